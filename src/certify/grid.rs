//! The decimal grid that a centre is printed on.

use std::f64::consts::LOG2_10;

use rug::ops::Pow;
use rug::{Float, Integer};

use crate::number::{Magnitude, Pow2};

/// The multiples of `10^exponent`.
pub(super) struct Grid {
    pub exponent: i64,
    /// `10^|exponent|`.
    scale: Integer,
}

/// The printed radius in grid steps: at least `1.25 N` and 2, with two significant digits.
///
/// The centre is within one step of the root. The factor `N` lets a checker prove the disc again
/// from `N |F/F'|` at the printed centre.
pub(super) fn radius_in_steps(degree: usize) -> u64 {
    let least = (5 * degree as u64).div_ceil(4).max(2);
    least.next_multiple_of(10u64.pow(least.ilog10().saturating_sub(1)))
}

/// The exponent of the coarsest grid on which the printed radius stays a little below `widest`.
pub(crate) fn grid_for(degree: usize, widest: Magnitude) -> i64 {
    ((widest.log2() - (radius_in_steps(degree) as f64 + 1.0).log2() - 0.01) / LOG2_10).floor()
        as i64
}

/// The radius of a ball that is small enough to be printed on the grid of this exponent.
pub(crate) fn goal_for(exponent: i64) -> Pow2 {
    Magnitude::from_log2(exponent as f64 * LOG2_10).floor() >> 3
}

impl Grid {
    pub fn new(exponent: i64) -> Self {
        let power =
            u32::try_from(exponent.unsigned_abs()).expect("exponents come from MPFR's range");
        Self { exponent, scale: Integer::from(10).pow(power) }
    }

    /// A `b` with `b <= step <= 2b`, from `2^(bits-1) <= scale < 2^bits`.
    pub fn below_step(&self) -> Pow2 {
        let bits = i64::from(self.scale.significant_bits());
        Pow2::new(if self.exponent >= 0 { bits - 1 } else { -bits })
    }

    /// The whole number of steps nearest to `x`, by exact arithmetic: `floor(x / step + 1/2)`.
    pub fn steps(&self, x: &Float) -> Integer {
        let (mantissa, exponent) = x.to_integer_exp().expect("centres are finite");
        if mantissa.is_zero() {
            return mantissa;
        }
        let twice = if self.exponent <= 0 {
            (mantissa * &self.scale) << (exponent + 1)
        } else {
            rug::ops::DivRounding::div_floor(mantissa << (exponent + 1), &self.scale)
        };
        (twice + 1u32) >> 1
    }
}
