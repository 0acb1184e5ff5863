//! Powers of two, the form in which the proofs pass bounds on. Arithmetic on them cannot round.

use std::ops::{Div, Mul, Shl, Shr};

use rug::{Complex, Float, Rational};

/// The number `2^exponent`, exactly: a radius, a tolerance or the step of a grid.
///
/// The operators act on the number, not on its logarithm: `a * b` is a product, `a << 3` is `8 a`.
/// An unproved size is a `Magnitude`, which becomes one of these only by an explicit rounding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Pow2(i64);

impl Pow2 {
    pub const ONE: Self = Self(0);
    /// Stands for zero: below any of MPFR's numbers, and safe to multiply a few times.
    pub const ZERO: Self = Self(-(1 << 40));

    #[inline]
    pub const fn new(exponent: i64) -> Self {
        Self(exponent)
    }

    #[inline]
    pub const fn log2(self) -> i64 {
        self.0
    }

    /// A bound with `|x| < bound`: MPFR's exponent `k` means `2^(k-1) <= |x| < 2^k`.
    pub fn above_part(x: &Float) -> Self {
        assert!(x.is_finite(), "only finite numbers have bounds");
        x.get_exp().map_or(Self::ZERO, |exponent| Self(exponent.into()))
    }

    /// A bound with `|z| < bound`, since `|z| <= sqrt 2 max |part|`.
    ///
    /// If `z` is a rounded result, it also holds for the exact one: rounding is monotone and keeps
    /// powers of two.
    pub fn above(z: &Complex) -> Self {
        Self::above_part(z.real()).max(Self::above_part(z.imag())) << 1
    }

    /// A bound with `bound <= |z|`, unless `z` is zero.
    pub fn below(z: &Complex) -> Option<Self> {
        z.real().get_exp().max(z.imag().get_exp()).map(|exponent| Self(i64::from(exponent) - 1))
    }

    /// A bound with `|a - b| < bound`.
    pub fn above_distance(a: &Complex, b: &Complex) -> Self {
        Self::above(&Complex::with_val(32, a - b))
    }

    /// The least one with `count <= bound`.
    pub fn above_count(count: usize) -> Self {
        Self(count.next_power_of_two().ilog2().into())
    }

    #[inline]
    pub fn squared(self) -> Self {
        self * self
    }

    pub fn to_float(self) -> Float {
        let power = Float::with_val(2, 1) << self.0 as isize;
        assert!(power.is_normal(), "exponents stay within MPFR's range");
        power
    }

    pub fn to_rational(self) -> Rational {
        Rational::from(1) << self.0 as isize
    }
}

#[expect(clippy::suspicious_arithmetic_impl, reason = "the exponents add")]
impl Mul for Pow2 {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

#[expect(clippy::suspicious_arithmetic_impl, reason = "the exponents subtract")]
impl Div for Pow2 {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Shl<i64> for Pow2 {
    type Output = Self;
    #[inline]
    fn shl(self, bits: i64) -> Self {
        self.mul(Self(bits))
    }
}

impl Shr<i64> for Pow2 {
    type Output = Self;
    #[inline]
    fn shr(self, bits: i64) -> Self {
        self.div(Self(bits))
    }
}
