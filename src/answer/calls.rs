//! The calls that ask one question of a polynomial.

use super::solver::Solver;
use crate::error::Error;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::region::{Count, Region};
use crate::solution::Solution;

/// Finds all the complex roots of a polynomial, and proves a disc around each.
///
/// The discs are disjoint, each holds exactly its `multiplicity` of roots, and each radius is at
/// most `10^-digits` of the centre's modulus. A non-zero constant has no roots. Under an
/// [uncertainty](Options::uncertainty), [`Solution::digits`] may be fewer than were asked for.
///
/// # Errors
///
/// [`Error::ZeroPolynomial`]; [`Error::Invalid`] for options out of range;
/// [`Error::OutOfMemory`]; and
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
    Solver::new(polynomial.clone()).solve(options)
}

/// Counts the roots inside a region, on its boundary and outside it, exactly and with multiplicity.
///
/// Roots get the precision that their distance from the boundary calls for, whatever digits the
/// options ask for. A root on the boundary is proved to be there by exact algebra.
///
/// # Errors
///
/// Fails as [`solve`](crate::solve()) does. With uncertain or irrational coefficients, it is
/// [`Error::NotCertified`] if a root's disc cannot be kept off the boundary.
///
/// # Examples
///
/// ```
/// use rootflow::{Options, Region};
///
/// let lehmer = "x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1".parse()?;
/// let count = rootflow::count(&lehmer, &Region::unit_disc(), &Options::new())?;
/// assert_eq!((count.inside, count.on_boundary, count.outside), (1, 8, 1));
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn count(polynomial: &Polynomial, region: &Region, options: &Options) -> Result<Count, Error> {
    Solver::new(polynomial.clone()).count(region, options)
}
