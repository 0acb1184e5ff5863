//! The pipeline from an exact polynomial to its certified roots.

mod factor;
pub(crate) mod locate;
mod polish;
mod reduce;
mod root_set;

pub(crate) use root_set::RootSet;

use crate::error::Error;
use crate::options::Options;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::solution::Solution;

/// All the roots, with nothing else that the options may ask for.
pub(crate) fn solve_exact(
    polynomial: &ExactPolynomial,
    options: &Options,
    monitor: &Monitor,
) -> Result<Solution, Error> {
    let mut roots = RootSet::isolate(polynomial, options.digits, options, monitor)?;
    Ok(roots.solution(polynomial.clone().into(), options.digits, |_| true, monitor)?.0)
}
