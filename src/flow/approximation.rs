//! What the flow hands on.

use rug::Complex;

use crate::number::Magnitude;

/// A point next to a simple root, with unproved estimates.
#[derive(Clone, Debug)]
pub(crate) struct Approximation {
    pub point: Complex,
    /// The distance to the root.
    pub error: Magnitude,
    /// The distance to the next root or to the origin, a little less.
    pub gap: Magnitude,
    /// The modulus of the derivative.
    pub slope: Magnitude,
}
