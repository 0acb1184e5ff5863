//! The number types that a polynomial can be built from.

use num_complex::{Complex32, Complex64};
use rug::{Complex, Float, Integer, Rational};

use crate::number::Gaussian;

/// A number that can be a coefficient. A float stands for its exact binary value.
pub trait Coefficient {
    /// Returns the exact value, or `None` for NaN and infinity.
    fn to_exact(&self) -> Option<Gaussian>;
}

impl<C: Coefficient> Coefficient for &C {
    fn to_exact(&self) -> Option<Gaussian> {
        C::to_exact(self)
    }
}

macro_rules! coefficient {
    ($($number:ty),* => $exact:expr) => {$(
        impl Coefficient for $number {
            fn to_exact(&self) -> Option<Gaussian> {
                let exact: fn(&Self) -> Option<Gaussian> = $exact;
                exact(self)
            }
        }
    )*};
}

coefficient!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
    => |&n| Some(Gaussian::new(n, 0)));
coefficient!(Integer, Rational => |n| Some(Gaussian::new(n, 0)));
coefficient!(Gaussian => |z| Some(z.clone()));
coefficient!(f32, f64 => |&x| Rational::try_from(x).ok().map(Gaussian::from));
coefficient!(Float => |x| x.to_rational().map(Gaussian::from));
coefficient!(Complex => Gaussian::from_complex);
coefficient!(Complex32, Complex64
    => |z| Some(Gaussian::new(z.re.to_exact()?.re, z.im.to_exact()?.re)));
