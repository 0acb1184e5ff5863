//! A root's condition number.

use std::fmt;

use crate::number::Decimal;

/// The sensitivity of a root to relative changes of the coefficients, to three digits.
///
/// It prints as the condition number, which is `inf` unless the root is simple or 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// A relative change `e` of each coefficient moves the root by up to about `e` times this,
    /// relatively. It is 0 for the root 0, which no such change moves.
    Finite(Decimal),
    /// The root has multiplicity `m > 1`, and moves by up to about `e^(1/m)` times this.
    Multiple(Decimal),
    /// The disc holds roots that cannot be told apart, and may be one multiple root.
    Cluster,
}

impl Condition {
    /// Returns the condition number, which is infinite also if it is too large for a double.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Finite(number) => number.to_f64(),
            _ => f64::INFINITY,
        }
    }

    /// The factor of `e^(1/m)`, for a multiple root.
    pub(crate) fn holder(&self) -> Option<&Decimal> {
        match self {
            Self::Multiple(factor) => Some(factor),
            _ => None,
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(number) => out.pad(&number.to_string()),
            _ => out.pad("inf"),
        }
    }
}
