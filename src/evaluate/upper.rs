//! Upper bounds that are fine enough to be raised to the millionth power.

use std::f64::consts::{LOG2_E, SQRT_2};
use std::ops::{Div, Mul};

use num_complex::Complex64;
use rug::Integer;

use crate::number::{Magnitude, Pow2, Wide, exp2};

/// The bits after the point in the logarithm of an [`Upper`].
pub(super) const FRACTION_BITS: u32 = 30;
const STEPS_IN_A_BIT: f64 = (1u64 << FRACTION_BITS) as f64;

/// The number `2^(steps / 2^30)`, exactly, standing above a modulus. Its arithmetic cannot round.
///
/// As with [`Pow2`], the operators act on the number and not on its logarithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Upper {
    steps: i64,
}

/// `log2 x` to within `2^-39`, for a positive normal `x`. It is `2 atanh` of a number below 0.172,
/// whose series leaves less than `2^-40` after seven terms. No library's logarithm is as
/// repeatable, or has a stated error.
fn log2(x: f64) -> f64 {
    let exponent = ((x * SQRT_2).to_bits() >> 52) as i64 - 1023;
    let mantissa = x * exp2(-exponent);
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let coefficients = [13.0, 11.0, 9.0, 7.0, 5.0, 3.0, 1.0].map(|odd: f64| 1.0 / odd);
    let series = coefficients.iter().fold(0.0, |sum, next| sum * (ratio * ratio) + next);
    exponent as f64 + 2.0 * LOG2_E * ratio * series
}

impl Upper {
    pub const ONE: Self = Self { steps: 0 };

    pub const fn from_steps(steps: i64) -> Self {
        Self { steps }
    }

    pub const fn steps(self) -> i64 {
        self.steps
    }

    /// A bound on the modulus of a number that `z` gives to 50 bits, and less than three steps
    /// above it. `z` is not zero.
    pub fn of(z: Wide) -> Self {
        // The logarithm is not negative, so the cast rounds down. Half a step covers its error.
        let steps = (0.5 * log2(z.mantissa.norm_sqr()) * STEPS_IN_A_BIT + 0.5) as i64 + 1;
        Self { steps: steps + (z.exponent << FRACTION_BITS) }
    }

    /// A bound on `|re + i im|`, which is not zero.
    pub fn of_parts([re, im]: [&Integer; 2]) -> Self {
        let ((re, re_exponent), (im, im_exponent)) = (re.to_f64_exp(), im.to_f64_exp());
        let top = re_exponent.max(im_exponent);
        let part = |x: f64, exponent: u32| x * exp2(-i64::from(top - exponent));
        Self::of(Wide::new(
            Complex64::new(part(re, re_exponent), part(im, im_exponent)),
            top.into(),
        ))
    }

    /// A bound on a positive count.
    pub fn of_count(count: usize) -> Self {
        Self::of(Wide::new(Complex64::from(count as f64), 0))
    }

    pub fn pow(self, exponent: usize) -> Self {
        Self { steps: self.steps * exponent as i64 }
    }

    /// The power of two at or above it.
    pub fn ceil(self) -> Pow2 {
        Pow2::new(-(-self.steps >> FRACTION_BITS))
    }

    /// About the modulus that it was made from. A power of two comes back exactly.
    pub fn estimate(self) -> Magnitude {
        Magnitude::from_log2((self.steps - 1) as f64 / STEPS_IN_A_BIT)
    }
}

impl From<Pow2> for Upper {
    fn from(power: Pow2) -> Self {
        Self { steps: power.log2() << FRACTION_BITS }
    }
}

#[expect(clippy::suspicious_arithmetic_impl, reason = "the logarithms add")]
impl Mul for Upper {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self { steps: self.steps + other.steps }
    }
}

/// Dividing by an upper bound gives a lower one, so the quotient is rounded down.
impl Div<Upper> for Pow2 {
    type Output = Self;
    fn div(self, bound: Upper) -> Self {
        self / bound.ceil()
    }
}

#[cfg(test)]
mod tests {
    use rug::Float;

    use super::*;

    #[test]
    fn stands_just_above_the_modulus() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let mut draw = || {
                let top = [1, 181, u64::MAX, random.u64(..)][random.usize(..4)];
                (Integer::from(top) << random.u32(..90)) - random.u8(..2)
            };
            let (re, im) = (draw() + 1, draw() * random.i32(-1..=1));
            let norm = Float::with_val(400, Integer::from(&re * &re) + &im * &im);
            let excess = Upper::of_parts([&re, &im]).steps - (norm.log2() << (FRACTION_BITS - 1));
            assert!(excess > 0.25 && excess < 2, "{re} {im}: {excess}");
        }
    }
}
