//! The entry point.

use crate::error::Error;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::solution::Solution;

/// Finds all the complex roots of a polynomial, and proves a disc around each.
///
/// The discs are disjoint, each holds exactly its `multiplicity` of roots, and each radius is at
/// most `10^-digits` of the centre's modulus. A non-zero constant has no roots. Under an
/// [uncertainty](Options::uncertainty), [`Solution::digits`] may be fewer than were asked for.
///
/// # Errors
///
/// [`Error::ZeroPolynomial`]; [`Error::Invalid`] for options out of range; and
/// [`Error::NotCertified`], with the points reached, if the work stops before the proof.
///
/// # Examples
///
/// ```
/// let polynomial = "x^2 - 2".parse()?;
/// let solution = rootflow::solve(&polynomial, &rootflow::Options::new().digits(20))?;
/// assert!(solution.roots()[1].re().to_string().starts_with("1.41421356237309504880"));
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn solve(polynomial: &Polynomial, options: &Options) -> Result<Solution, Error> {
    options.run(|monitor| match options.exact_coefficients(polynomial) {
        Some(exact) => super::answer_exact(exact, polynomial, options, monitor),
        None => super::answer_inexact(polynomial, options, monitor),
    })
}
