//! Exact complex numbers.

use std::ops::{Add, Mul, Neg, Sub};

use rug::{Complex, Integer, Rational};

/// An exact complex number with rational parts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian {
    /// The real part.
    pub re: Rational,
    /// The imaginary part.
    pub im: Rational,
}

impl Gaussian {
    /// Returns `re + i im`.
    pub fn new(re: impl Into<Rational>, im: impl Into<Rational>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    /// Returns whether both parts are zero.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Returns whether the imaginary part is zero.
    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// Returns the complex conjugate.
    pub fn conj(&self) -> Self {
        Self::new(self.re.clone(), -self.im.clone())
    }

    /// Returns the square of the modulus.
    pub fn norm(&self) -> Rational {
        self.re.clone().square() + self.im.clone().square()
    }

    /// Returns the reciprocal, or `None` for zero.
    pub fn recip(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.conj().scaled(&self.norm().recip()))
    }

    /// Returns the product with a real number.
    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::new(&self.re * factor, &self.im * factor)
    }

    /// Rounds each part to the nearest number of `bits` bits.
    pub fn to_complex(&self, bits: u32) -> Complex {
        Complex::with_val(bits, (&self.re, &self.im))
    }

    /// Returns the exact value of `value`, or `None` if it is not finite.
    pub fn from_complex(value: &Complex) -> Option<Self> {
        Some(Self::new(value.real().to_rational()?, value.imag().to_rational()?))
    }
}

macro_rules! from_real {
    ($($real:ty),*) => {$(
        impl From<$real> for Gaussian {
            fn from(re: $real) -> Self {
                Self::new(re, 0)
            }
        }
    )*};
}
from_real!(i8, i16, i32, i64, i128, u8, u16, u32, u64, u128, Integer, Rational);

impl Add for &Gaussian {
    type Output = Gaussian;
    fn add(self, other: Self) -> Gaussian {
        Gaussian::new(&self.re + &other.re, &self.im + &other.im)
    }
}

impl Sub for &Gaussian {
    type Output = Gaussian;
    fn sub(self, other: Self) -> Gaussian {
        Gaussian::new(&self.re - &other.re, &self.im - &other.im)
    }
}

impl Mul for &Gaussian {
    type Output = Gaussian;
    fn mul(self, other: Self) -> Gaussian {
        if other.is_real() {
            return self.scaled(&other.re);
        }
        let (by_re, by_im) = (self.scaled(&other.re), self.scaled(&other.im));
        Gaussian::new(by_re.re - by_im.im, by_re.im + by_im.re)
    }
}

impl Neg for Gaussian {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}
