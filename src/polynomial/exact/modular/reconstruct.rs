//! Rational reconstruction: guessing fractions from their residues.

use rug::Integer;

use crate::error::Stop;
use crate::number::Gaussian;
use crate::polynomial::exact::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

/// Guesses a multiple of a monic polynomial, where `part(2k)` and `part(2k + 1)` are the residues of
/// the real and imaginary part of coefficient `k`. A wrong guess mostly fails at the first few.
///
/// The coefficients share most of their denominators, so those found so far are multiplied in.
pub(super) fn from_monic_residues(
    degree: usize,
    part: impl Fn(usize) -> Integer,
    modulus: &Integer,
    monitor: &Monitor,
) -> Result<Option<ExactPolynomial>, Stop> {
    let (mut common, mut fractions) = (Integer::from(1), Vec::new());
    for index in (0..2 * (degree + 1)).rev() {
        let part = part(index);
        if part.is_zero() {
            continue;
        }
        let residue = (part * &common).div_rem_round(modulus.clone()).1;
        let Some((numerator, denominator)) = small_fraction(residue, modulus, monitor)? else {
            return Ok(None);
        };
        common *= &denominator;
        fractions.push((index, numerator, denominator));
    }
    // Over the last common denominator, a numerator gains the factors that were found after it.
    let mut later = Integer::from(1);
    let terms = fractions.into_iter().rev().map(|(index, numerator, denominator)| {
        let value = numerator * &later;
        later *= denominator;
        (index / 2, if index % 2 == 0 { Gaussian::from(value) } else { Gaussian::new(0, value) })
    });
    Ok(Some(ExactPolynomial::from_terms(terms)))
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
