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
    /// What the roots of the polynomial are to the problem that the text poses.
    pub subject: Subject,
    /// The number of infinite eigenvalues, which only a pencil or a matrix polynomial has.
    pub infinite: usize,
}

/// What the roots of a polynomial stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subject {
    /// The text gave the polynomial itself.
    Roots,
    /// The zeros of a ratio in lowest terms.
    Zeros,
    /// The poles of a ratio in lowest terms.
    Poles,
    /// The solutions of an equation that divides by the variable, where it is defined.
    Solutions,
    /// The finite eigenvalues of a matrix, a pencil or a matrix polynomial.
    Eigenvalues,
}

impl Subject {
    /// Returns the name in lower case, such as `poles`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Roots => "roots",
            Self::Zeros => "zeros",
            Self::Poles => "poles",
            Self::Solutions => "solutions",
            Self::Eigenvalues => "eigenvalues",
        }
    }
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
