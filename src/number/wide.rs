//! Complex doubles with an exponent that does not overflow.

use std::ops::{Div, Mul, Neg};

use num_complex::Complex64;
use rug::{Complex, Float};

use super::pow2::Pow2;

/// `mantissa * 2^exponent`, rounded to nearest. A bound that uses it must add a margin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wide {
    /// The larger part is in `[1, 2)`, unless the number is zero.
    pub mantissa: Complex64,
    pub exponent: i64,
}

/// `2^exponent`: zero below the normal doubles, and the largest power above them.
#[inline(always)]
pub(crate) fn exp2(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).clamp(0, 2046) as u64) << 52)
}

impl Wide {
    pub const ZERO: Self = Self { mantissa: Complex64::new(0.0, 0.0), exponent: Pow2::ZERO.log2() };
    pub const ONE: Self = Self { mantissa: Complex64::new(1.0, 0.0), exponent: 0 };

    /// `value * 2^exponent`. A subnormal value counts as zero.
    #[inline(always)]
    pub fn new(value: Complex64, exponent: i64) -> Self {
        match (value.re.abs().max(value.im.abs()).to_bits() >> 52) as i64 {
            0 => Self::ZERO,
            biased => {
                Self { mantissa: value * exp2(1023 - biased), exponent: exponent + biased - 1023 }
            }
        }
    }

    /// `2^log2_modulus * e^(i angle)`.
    pub fn from_polar(log2_modulus: f64, angle: f64) -> Self {
        let whole = log2_modulus.floor();
        Self::new(Complex64::from_polar((log2_modulus - whole).exp2(), angle), whole as i64)
    }

    pub fn from_complex(z: &Complex) -> Self {
        let Some(top) = z.real().get_exp().max(z.imag().get_exp()) else { return Self::ZERO };
        let part = |x: &Float| {
            let (mantissa, exponent) = x.to_f64_exp();
            mantissa * exp2(i64::from(exponent) - i64::from(top))
        };
        Self::new(Complex64::new(part(z.real()), part(z.imag())), top.into())
    }

    pub fn to_complex(self) -> Complex {
        Complex::with_val(53, (self.mantissa.re, self.mantissa.im)) << self.exponent as isize
    }

    pub fn conj(self) -> Self {
        Self { mantissa: self.mantissa.conj(), ..self }
    }

    /// The number in units of `2^unit`.
    pub fn in_units(self, unit: i64) -> Complex64 {
        self.mantissa * exp2(self.exponent - unit)
    }

    /// `log2` of the modulus.
    pub fn log2(self) -> f64 {
        0.5 * self.mantissa.norm_sqr().log2() + self.exponent as f64
    }
}

impl Mul for Wide {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;
    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}
