//! Estimated sizes, over any range. They guide the search and choose precisions.

use std::ops::{Div, Mul, Shl, Shr};

use rug::Complex;

use super::pow2::Pow2;
use super::wide::Wide;

/// An estimate of a positive number, held as its logarithm. It is rounded, so it bounds nothing.
///
/// The operators act on the number, not on its logarithm: `a * b` is a product, `a >> 3.0` is `a / 8`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Magnitude(f64);

/// `log2 |z|`, over MPFR's whole range: minus infinity for zero, plus infinity if not finite.
fn log2_modulus(z: &Complex) -> f64 {
    if z.real().is_finite() && z.imag().is_finite() {
        Wide::from_complex(z).log2()
    } else {
        f64::INFINITY
    }
}

impl Magnitude {
    pub const ZERO: Self = Self(f64::NEG_INFINITY);
    pub const ONE: Self = Self(0.0);
    pub const INFINITE: Self = Self(f64::INFINITY);

    pub const fn from_log2(log2: f64) -> Self {
        Self(log2)
    }

    pub fn new(value: f64) -> Self {
        Self(value.log2())
    }

    /// `|z|`.
    pub fn of(z: &Complex) -> Self {
        Self(log2_modulus(z))
    }

    pub const fn log2(self) -> f64 {
        self.0
    }

    /// The power of two at or below it.
    pub fn floor(self) -> Pow2 {
        Pow2::new(self.finite_log2().floor() as i64)
    }

    /// The power of two at or above it.
    pub fn ceil(self) -> Pow2 {
        Pow2::new(self.finite_log2().ceil() as i64)
    }

    fn finite_log2(self) -> f64 {
        self.0.clamp(Pow2::ZERO.log2() as f64, -Pow2::ZERO.log2() as f64)
    }

    /// How many bits it stands above `other`.
    pub fn bits_above(self, other: Self) -> f64 {
        self.0 - other.0
    }

    pub fn powf(self, exponent: f64) -> Self {
        Self(self.0 * exponent)
    }

    pub fn squared(self) -> Self {
        self.powf(2.0)
    }

    pub fn sqrt(self) -> Self {
        self.powf(0.5)
    }

    pub fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    pub fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    pub fn total_cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.total_cmp(&other.0)
    }

    /// The complex number of this modulus at an angle.
    pub fn at_angle(self, angle: f64) -> Wide {
        Wide::from_polar(self.0, angle)
    }
}

impl From<Pow2> for Magnitude {
    fn from(power: Pow2) -> Self {
        Self(power.log2() as f64)
    }
}

impl From<Wide> for Magnitude {
    fn from(z: Wide) -> Self {
        Self(z.log2())
    }
}

#[expect(clippy::suspicious_arithmetic_impl, reason = "the logarithms add")]
impl Mul for Magnitude {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

#[expect(clippy::suspicious_arithmetic_impl, reason = "the logarithms subtract")]
impl Div for Magnitude {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Shl<f64> for Magnitude {
    type Output = Self;
    fn shl(self, bits: f64) -> Self {
        self.mul(Self(bits))
    }
}

impl Shr<f64> for Magnitude {
    type Output = Self;
    fn shr(self, bits: f64) -> Self {
        self.div(Self(bits))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn just_below_a_power_of_two() {
        assert_eq!(log2_modulus(&(Complex::with_val(200, 8) - 1e-30)), 3.0);
    }
}
