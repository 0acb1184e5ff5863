//! Step-halving Richardson extrapolation.

use super::scalar::Scalar;

/// A value with the leading term of its error removed.
pub(crate) struct Extrapolated<S> {
    pub value: S,
    /// The term removed, which estimates the error of the finer input.
    pub error: S,
}

/// Combines results from steps `h` and `h/2` of a method whose error starts with `c h^order`.
///
/// From `coarse = y + c h^p` and `fine = y + c h^p / 2^p` follows
/// `y = fine + (fine - coarse) / (2^p - 1)`.
pub(crate) fn extrapolate<S: Scalar>(coarse: &S, fine: &S, order: u32) -> Extrapolated<S> {
    let error = fine.minus(coarse).over_halving_gain(order);
    Extrapolated { value: fine.plus(&error), error }
}
