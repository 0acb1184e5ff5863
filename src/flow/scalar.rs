//! The complex numbers that the flow is integrated in.

use num_complex::Complex64;
use rug::Complex;

/// Complex arithmetic. A result has the precision of the left operand.
pub(crate) trait Scalar: Clone {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    /// Divides by `2^order - 1`, the weight in Richardson's formula.
    fn over_halving_gain(&self, order: u32) -> Self;
}

impl Scalar for Complex64 {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn over_halving_gain(&self, order: u32) -> Self {
        self / (f64::from(order).exp2() - 1.0)
    }
}

impl Scalar for Complex {
    fn plus(&self, other: &Self) -> Self {
        Self::with_val(self.prec(), self + other)
    }

    fn minus(&self, other: &Self) -> Self {
        Self::with_val(self.prec(), self - other)
    }

    fn over_halving_gain(&self, order: u32) -> Self {
        self.clone() / ((rug::Integer::from(1) << order) - 1u32)
    }
}
