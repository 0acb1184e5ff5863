//! What the integrator asks of an arithmetic.

use num_complex::Complex64;
use rug::Complex;

use crate::flow::cells::{Cell, Leaves, Summary};
use crate::flow::scalar::Scalar;
use crate::number::Pow2;

/// A path ends its leg at this offset, so that poles `2^50` times farther act as constants.
pub(in crate::flow) const FARTHEST: Pow2 = Pow2::new(140);

/// The arithmetic of a path, beyond what extrapolation needs.
pub(in crate::flow) trait PathScalar: Scalar {
    /// A number of the same precision.
    fn like(&self, value: Complex64) -> Self;
    fn to_double(&self) -> Complex64;
    fn to_complex(&self) -> Complex;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
}

/// `R` at one place.
pub(in crate::flow) struct Sample<S> {
    pub value: S,
    pub slope: S,
    /// The sum of the sizes of the terms, to which the error is proportional.
    pub bulk: f64,
}

/// `R` in the frame of one path.
pub(in crate::flow) trait Field {
    type Scalar: PathScalar;
    /// The error of `R` from rounding and truncation, as a fraction of its bulk.
    fn epsilon(&self) -> f64;
    /// The path's own `w`.
    fn weight(&self) -> &Self::Scalar;
    /// `R` without the path's own term.
    fn others(&self, offset: &Self::Scalar) -> Sample<Self::Scalar>;
}

/// The terms of `R` as a cell holds them, in one arithmetic.
pub(in crate::flow) trait Poles: Summary {
    const LEAVES: Leaves;
    type Scalar: PathScalar;
    /// Memory that serves path after path.
    type Scratch: Default;

    /// `R` for path `n`, with offsets in units of `unit`. It holds within the cell's room.
    fn field<'a>(
        cell: &'a Cell<Self>,
        n: usize,
        unit: Pow2,
        scratch: &'a mut Self::Scratch,
    ) -> impl Field<Scalar = Self::Scalar>;
}
