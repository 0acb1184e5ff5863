//! Counting the roots in a region.

use super::ExactRoots;
use super::details::{LOCATING_DIGITS, answer_inexact};
use super::locate::locate;
use crate::error::Error;
use crate::options::{Options, Wishes};
use crate::polynomial::Polynomial;
use crate::region::{Count, Region};
use crate::solve::RootSet;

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
    options.run(|monitor| {
        let Some(exact) = options.exact_coefficients(polynomial) else {
            let mut options = options.clone().digits(LOCATING_DIGITS);
            options.wishes = Wishes { region: Some(region.clone()), ..Wishes::default() };
            let solution = answer_inexact(polynomial, &options, monitor)?;
            return Ok(solution.count().expect("a region was given"));
        };
        let mut set = RootSet::isolate(exact, LOCATING_DIGITS, options, monitor)?;
        let mut roots = ExactRoots::all(&mut set, options, monitor);
        let mut count = Count::default();
        for (index, location) in locate(&mut roots, region)?.into_iter().enumerate() {
            count.add(location, roots.multiplicity(index));
        }
        Ok(count)
    })
}
