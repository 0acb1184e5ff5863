//! The entry point.

use super::{Options, RootSet, Solution};
use crate::error::Error;
use crate::polynomial::{ExactPolynomial, Polynomial};
use crate::progress::Monitor;

/// Finds all the complex roots of a polynomial, and proves a disc around each.
///
/// The discs are disjoint, each holds exactly its `multiplicity` of roots, and each radius is at
/// most `10^-digits` of the centre's modulus. A non-zero constant has no roots.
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
    options.run(|monitor| match polynomial.exact() {
        Some(exact) if options.uncertainty.is_none() => {
            solve_as(exact, polynomial.clone(), options, monitor)
        }
        _ => Err(Error::Invalid("the coefficients must be exact".into())),
    })
}

pub(crate) fn solve_exact(
    polynomial: &ExactPolynomial,
    options: &Options,
    monitor: &Monitor,
) -> Result<Solution, Error> {
    solve_as(polynomial, polynomial.clone().into(), options, monitor)
}

fn solve_as(
    exact: &ExactPolynomial,
    given: Polynomial,
    options: &Options,
    monitor: &Monitor,
) -> Result<Solution, Error> {
    let mut roots = RootSet::isolate(exact, options.digits, options, monitor)?;
    Ok(roots.solution(given, options.digits, |_| true, monitor)?.0)
}
