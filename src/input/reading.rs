//! What was read, and what to tell the user about it.

use crate::number::Gaussian;
use crate::polynomial::Polynomial;

/// A polynomial as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The polynomial.
    pub polynomial: Polynomial,
    /// What the user should be told about the reading, a sentence each.
    pub notes: Vec<String>,
}

/// A list of roots as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RootList {
    /// The roots in the order written, each as often as its stated multiplicity.
    pub roots: Vec<Gaussian>,
    /// What the user should be told about the reading, a sentence each.
    pub notes: Vec<String>,
}
