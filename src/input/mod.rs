//! Reads polynomials and lists of roots in the forms that people have them.

mod clean;
mod coefficients;
mod decode;
mod drawn;
mod expression;
mod form;
mod list;
mod literal;
mod pol;
mod region;
mod roots;
mod source;

use rug::Rational;

use crate::error::{Error, InputError};
use crate::polynomial::{Budget, Polynomial};

pub use crate::polynomial::Basis;
pub use decode::decode;
pub use roots::{load_roots, roots};
pub use source::load_text;

/// How to read a list of coefficients. Other forms of input say this themselves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    ascending: bool,
    basis: Basis,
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
    fn refuse_for(&self, form: &str) -> Result<(), InputError> {
        let flag = match self {
            Self { ascending: true, .. } => "--ascending",
            Self { basis: Basis::Monomial, .. } => return Ok(()),
            _ => "--basis",
        };
        let message = format!("{flag} applies to a list of coefficients, but this is {form}");
        Err(InputError::new(message).hint(format!("leave out {flag}")))
    }
}

/// A polynomial as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The polynomial.
    pub polynomial: Polynomial,
    /// What the user should be told about the reading, a sentence each.
    pub notes: Vec<String>,
}

/// Reads an expression, a list of coefficients or the text of an MPSolve .pol file.
///
/// # Errors
///
/// Fails if the text is malformed, ambiguous or beyond the [limits](crate::limits), or if an
/// option does not apply to it.
pub fn read(text: &str, options: &ReadOptions) -> Result<Reading, Error> {
    Ok(form::read(&decode::normalised(text.into()), options)?)
}

impl std::str::FromStr for Polynomial {
    type Err = Error;

    /// Reads as [`read`] does with the default options, and drops the notes.
    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(read(text, &ReadOptions::new())?.polynomial)
    }
}

/// Reads a command-line argument: the polynomial itself, a file name, or `-` for standard input.
///
/// # Errors
///
/// Fails as [`load_text`] and [`read`] do. An argument that looks like a file name is never
/// taken for an expression.
pub fn load(argument: &str, options: &ReadOptions) -> Result<Reading, Error> {
    source::with_text(argument, |text| read(text, options))
}

/// Reads one exact real number, such as `1e-20` or `1/3`.
///
/// # Errors
///
/// Fails if the text is anything else.
pub fn number(text: &str) -> Result<Rational, Error> {
    let value = literal::rational(text.trim(), &mut Budget::default())?;
    Ok(value.ok_or_else(|| InputError::new(format!("{} is not a number", quoted(text))))?)
}

/// Adds a note, unless it is there already.
fn note_once(notes: &mut Vec<String>, note: &str) {
    if !notes.iter().any(|known| known == note) {
        notes.push(note.into());
    }
}

/// Quotes a piece of the input for a message, shortened and without control characters.
fn quoted(text: &str) -> String {
    let shown: String =
        text.chars().take(32).map(|c| if c.is_control() { '?' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(32).is_some() { "..." } else { "" })
}
