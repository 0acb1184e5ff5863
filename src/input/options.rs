//! What the caller says about a text.

use crate::error::{InputError, option};
use crate::polynomial::Basis;

/// What a text leaves unsaid: the order and the basis of a list, or the problem that it poses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub(super) ascending: bool,
    pub(super) basis: Basis,
    pub(super) poles: bool,
    pub(super) matrix: bool,
    pub(super) as_f64: bool,
    /// Set where the numbers are too large to write out.
    pub(super) keeps_exponents: bool,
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

    /// Sets whether a ratio gives its poles, in place of its zeros.
    #[must_use]
    pub fn poles(self, poles: bool) -> Self {
        Self { poles, ..self }
    }

    /// Sets whether the text is a square matrix, even if it does not call itself one.
    #[must_use]
    pub fn matrix(self, matrix: bool) -> Self {
        Self { matrix, ..self }
    }

    /// Sets whether the coefficients, or the entries of a matrix, are first rounded to doubles.
    #[must_use]
    pub fn as_f64(self, as_f64: bool) -> Self {
        Self { as_f64, ..self }
    }

    /// Fails if an option for lists was set that `form` would ignore.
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
    Matrix,
}
