//! What the caller says about a text.

use crate::error::{InputError, option};
use crate::polynomial::Basis;

/// How to read a list of coefficients. Other forms of input say this themselves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub(super) ascending: bool,
    pub(super) basis: Basis,
}

impl ReadOptions {
    /// Returns the defaults: powers of the variable, the highest first.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether a list starts with the constant term.
    #[must_use]
    pub fn ascending(self, ascending: bool) -> Self {
        Self { ascending, ..self }
    }

    /// Sets the polynomials that the coefficients multiply.
    #[must_use]
    pub fn basis(self, basis: Basis) -> Self {
        Self { basis, ..self }
    }

    /// Fails if an option was set that `form` would ignore.
    pub(super) fn refuse_for(&self, form: &str) -> Result<(), InputError> {
        let name = option(match self {
            Self { ascending: true, .. } => "ascending",
            Self { basis: Basis::Monomial, .. } => return Ok(()),
            _ => "basis",
        });
        let message = format!("{name} applies to a list of coefficients, but this is {form}");
        Err(InputError::new(message).hint(format!("leave out {name}")))
    }
}

/// What a text is expected to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Content {
    Polynomial,
    Roots,
}
