//! The polynomials that a pass can aim at: `P`, and those on the line from a start to `P`.

use rug::{Complex, Float, Rational};

use super::field::Multiplier;
use crate::error::Error;
use crate::polynomial::Polynomial;

/// Bits kept beyond those asked for, against the rounding in a sum or quotient of coefficients.
const SPARE_BITS: u32 = 32;

/// A monic polynomial whose coefficients can be had to any precision.
#[derive(Clone, Copy)]
pub(crate) struct Target<'a> {
    polynomial: &'a Polynomial,
    /// The points `y(0)` and the time, unless that is 1.
    on_the_way: Option<(&'a [Complex], &'a Rational)>,
}

impl<'a> Target<'a> {
    /// `P` over its leading coefficient.
    pub fn new(polynomial: &'a Polynomial) -> Self {
        Self { polynomial, on_the_way: None }
    }

    /// The polynomial with coefficients `(1 - t) gamma(0) + t c`, whose zeros are `y(t)`.
    pub fn on_the_way(polynomial: &'a Polynomial, start: &'a [Complex], t: &'a Rational) -> Self {
        Self { polynomial, on_the_way: Some((start, t)).filter(|_| *t != 1) }
    }

    /// The coefficients below the leading one, by falling power, with at least `bits` bits.
    pub fn coefficients(&self, bits: u32) -> Result<Vec<Complex>, Error> {
        let bits = bits + SPARE_BITS;
        let dense = self.polynomial.enclose(bits)?.midpoint.dense();
        let mut descending = dense.iter().rev().map(|c| c.to_complex(bits));
        let leading = descending.next().filter(|_| dense.len() == self.polynomial.degree() + 1);
        let leading = leading.ok_or_else(|| {
            Error::Invalid("the leading coefficient cannot be told from zero".into())
        })?;
        let monic = descending.map(|c| c / &leading);
        let Some((start, t)) = self.on_the_way else { return Ok(monic.collect()) };
        let [t, rest] = [t, &Rational::from(1 - t)].map(|weight| Float::with_val(bits, weight));
        // Multiplying out `N` factors can cancel `N` bits.
        let gamma = coefficients_of(start, bits + start.len() as u32);
        Ok(monic.zip(gamma).map(|(c, gamma)| c * &t + gamma * &rest).collect())
    }
}

/// The coefficients `gamma_1 .. gamma_N` of the monic polynomial with these zeros.
pub(super) fn coefficients_of(zeros: &[Complex], bits: u32) -> Vec<Complex> {
    let (mut multiplier, mut term) = (Multiplier::new(bits), Complex::new(bits));
    let mut gamma = vec![Complex::with_val(bits, 1)];
    for zero in zeros {
        gamma.push(Complex::new(bits));
        for m in (1..gamma.len()).rev() {
            term.clone_from(&gamma[m - 1]);
            multiplier.multiply(&mut term, zero);
            gamma[m] -= &term;
        }
    }
    gamma.split_off(1)
}
