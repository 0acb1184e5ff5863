//! Reads polynomials and lists of roots in the forms that people have them.
//!
//! A proof about another polynomial would be a false one, so no text goes unread. Comments and
//! titles are passed over, layouts such as tables are cut up, and one grammar must cover all the
//! rest. What its interpreters do not know is an error, and what has a second reading gets a note.

mod decode;
mod exponents;
mod fault;
mod form;
mod layout;
mod literal;
mod market;
mod meaning;
mod names;
mod options;
mod pol;
mod problem;
mod reading;
mod region;
mod source;
mod syntax;

pub use crate::polynomial::Basis;
pub use decode::decode;
pub use literal::number;
pub use options::ReadOptions;
pub use reading::{Reading, RootList, Subject};
pub use source::load_text;

use crate::error::Error;
use crate::number::Gaussian;
use crate::options::Options;
use crate::polynomial::Polynomial;

/// Reads an expression, a list of coefficients, the text of an MPSolve .pol file, or a problem
/// that reduces exactly to a polynomial: a ratio, a rational equation or a matrix.
///
/// # Errors
///
/// Fails if the text is malformed, ambiguous or beyond the [limits](crate::limits), or if an
/// option does not apply to it.
///
/// ```
/// use rootflow::input::{self, ReadOptions, Subject};
///
/// let poles = input::read("(s + 1)/(s^2 + 3s + 5)", &ReadOptions::new().poles(true))?;
/// assert_eq!(poles.polynomial, "x^2 + 3x + 5".parse()?);
/// let matrix = input::read("[0 1; -2 -3]", &ReadOptions::new().matrix(true))?;
/// assert_eq!(matrix.polynomial, "x^2 + 3x + 2".parse()?);
/// assert_eq!(matrix.subject, Subject::Eigenvalues);
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn read(text: &str, options: &ReadOptions) -> Result<Reading, Error> {
    read_with(text, options, &Options::new())
}

/// Reads as [`read`] does, with the threads, observer and stops of `work` for a determinant.
///
/// # Errors
///
/// Fails as [`read`] does, or if the work is stopped.
pub fn read_with(text: &str, options: &ReadOptions, work: &Options) -> Result<Reading, Error> {
    let text = decode::normalised(text.into());
    let (problem, notes) = exponents::problem(&text, options)?;
    drop(text);
    problem.reduce(notes, options, work)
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
    load_with(argument, options, &Options::new())
}

/// Reads a command-line argument as [`load`] does, and its text as [`read_with`] does.
///
/// # Errors
///
/// Fails as they do.
pub fn load_with(argument: &str, options: &ReadOptions, work: &Options) -> Result<Reading, Error> {
    source::with_text(argument, |text| read_with(text, options, work))
}

/// Reads a list of roots exactly as written, in order, each as often as its stated multiplicity.
///
/// It takes what numpy, pandas, MATLAB, Octave, Julia, mpmath, PARI, Sage, Mathematica, R, MPSolve
/// and rootflow print, as well as two columns, CSV and JSON.
///
/// # Errors
///
/// Fails if the text is malformed, ambiguous or beyond the [limits](crate::limits). A root that is
/// NaN or infinite is an error too: it has no distance from a true root, and dropping it would
/// renumber the rest.
pub fn root_list(text: &str) -> Result<RootList, Error> {
    Ok(form::roots(&decode::normalised(text.into()))?)
}

/// Reads a command-line argument: a list of roots, a file name, or `-` for standard input.
///
/// # Errors
///
/// Fails as [`load_text`] and [`root_list`] do.
pub fn load_root_list(argument: &str) -> Result<RootList, Error> {
    source::with_text(argument, root_list)
}

/// Reads as [`root_list`] does, and drops the notes.
///
/// # Errors
///
/// Fails as [`root_list`] does.
///
/// ```
/// use rootflow::{Gaussian, input};
///
/// let roots = input::roots("array([-0.+1.j,  0.-1.j])")?;
/// assert_eq!(roots, [Gaussian::new(0, 1), Gaussian::new(0, -1)]);
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn roots(text: &str) -> Result<Vec<Gaussian>, Error> {
    Ok(root_list(text)?.roots)
}

/// Reads as [`load_root_list`] does, and drops the notes.
///
/// # Errors
///
/// Fails as [`load_root_list`] does.
pub fn load_roots(argument: &str) -> Result<Vec<Gaussian>, Error> {
    Ok(load_root_list(argument)?.roots)
}
