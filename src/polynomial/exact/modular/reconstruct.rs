//! Rational reconstruction: guessing fractions from their residues.

use rug::{Integer, Rational};

use crate::error::Stop;
use crate::number::Gaussian;
use crate::polynomial::exact::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

/// Guesses a monic polynomial from the real and imaginary parts of its coefficients, in turn.
///
/// The coefficients share most of their denominators, so those found so far are multiplied in.
pub(super) fn monic_from_residues(
    parts: &[Integer],
    modulus: &Integer,
    monitor: &Monitor,
) -> Result<Option<ExactPolynomial>, Stop> {
    let mut common = Integer::from(1);
    let mut values = vec![Rational::new(); parts.len()];
    for (value, part) in values.iter_mut().zip(parts).rev().filter(|(_, part)| !part.is_zero()) {
        let residue = Integer::from(part * &common).div_rem_round(modulus.clone()).1;
        let Some((numerator, denominator)) = small_fraction(residue, modulus, monitor)? else {
            return Ok(None);
        };
        common *= denominator;
        *value = Rational::from((numerator, &common));
    }
    let mut values = values.into_iter();
    let coefficients = std::iter::from_fn(|| Some(Gaussian::new(values.next()?, values.next()?)));
    Ok(Some(ExactPolynomial::from_ascending(coefficients)))
}

/// A pair `n, d` with `n = d * residue`, and `|n d|` too far below the modulus to be chance.
///
/// Such a pair is a row of the extended Euclidean algorithm, just before a large quotient.
fn small_fraction(
    residue: Integer,
    modulus: &Integer,
    monitor: &Monitor,
) -> Result<Option<(Integer, Integer)>, Stop> {
    // A quotient exceeds T with probability about 1/T, and there are fewer quotients than bits.
    let surprising = 8 + 2 * modulus.significant_bits().ilog2();
    let (mut previous, mut current) =
        ((modulus.clone(), Integer::new()), (residue, Integer::from(1)));
    while !current.0.is_zero() {
        monitor.check()?;
        if previous.0.significant_bits() >= current.0.significant_bits() + surprising {
            return Ok(Some(current));
        }
        let (quotient, remainder) = <(Integer, Integer)>::from(previous.0.div_rem_ref(&current.0));
        let next = (remainder, previous.1 - quotient * &current.1);
        previous = std::mem::replace(&mut current, next);
    }
    Ok(None)
}
