//! Horner's rule in floating point.

use std::ops::Range;

use rayon::prelude::*;
use rug::{Assign, Complex, Float};

use super::terms::Terms;
use crate::runtime::progress::Monitor;
use crate::verify::claim::{Proof, too_large};
use crate::verify::number::{Exact, bits_of, most_bits};

/// Up to this precision, four rounded products take less time than MPC's correct rounding.
const SHORT_BITS: u32 = 1500;

/// Consecutive terms of a polynomial, with rounded coefficients.
pub struct Table<'a> {
    terms: Terms<'a>,
    first: usize,
    coefficients: Vec<Complex>,
}

impl<'a> Table<'a> {
    /// Rounds the terms in `range`, for sums of up to `bits` bits.
    pub fn new(terms: Terms<'a>, range: Range<usize>, bits: u32, monitor: &Monitor) -> Proof<Self> {
        if u64::from(bits) > most_bits(range.len()) {
            return Err(too_large("a disc needs too high a precision").into());
        }
        let (first, precision) = (range.start, precision(terms, bits));
        let round = |index| monitor.check().map(|()| terms.rounded(index, precision));
        let coefficients = range.into_par_iter().with_min_len(64).map(round);
        Ok(Self { terms, first, coefficients: coefficients.collect::<Result<_, _>>()? })
    }

    /// Adds the terms in `range`, with an error below 2^-bits of the largest.
    ///
    /// MPC rounds each part correctly, so each operation multiplies its result by some 1 + d with
    /// |d| <= u = 2^-precision, and `multiply` by three. At degree n, a term meets two such factors
    /// from its coefficient, at most n from the point, 3n from products and n + 1 from sums. So it errs
    /// by at most (1 + u)^(5n + 3) - 1 < (10n + 6) u of itself, which `precision` makes up for.
    ///
    /// Coefficients, and u, lie within 2^(+-2^28), and |point|^n within 2^(+-2^29). So nothing
    /// overflows, and all underflows (2^(-2^30) each) together stay below the slack in that bound.
    pub fn sum(
        &self,
        range: Range<usize>,
        point: &Exact,
        bits: u32,
        monitor: &Monitor,
    ) -> Proof<Complex> {
        let precision = precision(self.terms, bits);
        let (z, mut sum) = (point.nearest(precision), Complex::new(precision));
        let mut crossed = [(); 2].map(|()| Float::new(precision));
        for index in range.clone() {
            if bits > 10_000 || (index - range.start).is_multiple_of(1024) {
                monitor.check()?;
            }
            sum += &self.coefficients[index - self.first];
            let next = if index + 1 < range.end { self.terms.power(index + 1) } else { 0 };
            match self.terms.power(index) - next {
                0 => {}
                1 if precision <= SHORT_BITS => multiply(&mut sum, &z, &mut crossed),
                1 => sum *= &z,
                gap => sum *= power(&z, gap),
            }
        }
        Ok(sum)
    }
}

/// Multiplies a + bi by c + di. The parts err by at most 2u + u^2 times |ac| + |bd| and |ad| + |bc|,
/// whose squares add up to at most twice that of the product. So it errs by under 3u of itself.
fn multiply(number: &mut Complex, factor: &Complex, [ad, bd]: &mut [Float; 2]) {
    let ((a, b), c, d) = (number.as_mut_real_imag(), factor.real(), factor.imag());
    ad.assign(&*a * d);
    bd.assign(&*b * d);
    *a *= c;
    *a -= &*bd;
    *b *= c;
    *b += &*ad;
}

fn precision(terms: Terms<'_>, bits: u32) -> u32 {
    bits + bits_of(10 * terms.degree() + 6) + bits_of(terms.len())
}

/// Squares and multiplies. The result carries at most `exponent` rounding factors.
pub fn power(base: &Complex, exponent: usize) -> Complex {
    let mut result = Complex::with_val(base.prec(), 1);
    for bit in (0..bits_of(exponent)).rev() {
        result.square_mut();
        if exponent >> bit & 1 == 1 {
            result *= base;
        }
    }
    result
}
