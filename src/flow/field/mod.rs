//! The function `R(y) = 1 + sum w_j / (y - b_j)`, whose level lines are the paths of the flow.
//!
//! Each path sees it in a frame of its own: as a function of the offset `u = y - b_n`, in units of
//! about the distance to the next point, and times a power of two that makes the largest term
//! about 1. That is what lets doubles hold tight clusters and roots of any size.

mod doubles;
mod mpc;

use num_complex::Complex64;
use rug::Complex;

pub(super) use self::doubles::{DoubleField, Weights};
pub(super) use self::mpc::{MPC_BITS, MpcField, mpc_weights};
use super::scalar::Scalar;

/// A path ends its leg at this offset, so that poles beyond `2^50` times more act as constants.
pub(super) const FARTHEST: i64 = 140;

/// The arithmetic of a path, beyond what extrapolation needs.
pub(super) trait PathScalar: Scalar {
    /// The relative error of a few operations.
    const EPSILON: f64;
    fn from_double(value: Complex64) -> Self;
    fn to_double(&self) -> Complex64;
    fn to_complex(&self) -> Complex;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
}

/// `R` at one place.
pub(super) struct Sample<S> {
    pub value: S,
    pub slope: S,
    /// The sum of the sizes of the terms, to which the rounding error is proportional.
    pub bulk: f64,
}

/// `R` in the frame of one path.
pub(super) trait Field {
    type Scalar: PathScalar;
    /// The path's own `w`.
    fn weight(&self) -> &Self::Scalar;
    /// `R` without the path's own term.
    fn others(&self, offset: &Self::Scalar) -> Sample<Self::Scalar>;
}
