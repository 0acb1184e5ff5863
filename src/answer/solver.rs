//! A polynomial together with what is known of its roots.

use std::borrow::Cow;
use std::fmt;

use rug::Complex;

use super::exact::{count_in, solution_of};
use super::inexact;
use crate::error::Error;
use crate::options::{LOCATING_DIGITS, Options, Wishes};
use crate::polynomial::{Polynomial, check_degree};
use crate::query::ExactRoots;
use crate::region::{Count, Region};
use crate::runtime::progress::Monitor;
use crate::solution::Solution;
use crate::solve::RootSet;

/// For the progress reports: the usual shares of the time that questions about the roots take, and
/// that circles for inexact coefficients do.
pub(crate) const SHARE_OF_QUESTIONS: f64 = 0.25;
const SHARE_OF_CIRCLES: f64 = 0.85;

/// Keeps the roots of one polynomial, so that more digits or another question need no new search.
///
/// The first call finds and isolates the roots, and later ones only refine them. Each call takes its
/// own [`Options`], but the seed, start, arithmetic and trace matter only to the search. A call that
/// fails or is cancelled leaves the solver usable.
///
/// Irrational or uncertain coefficients are enclosed and proved afresh by each call, starting from
/// the roots of the last.
///
/// ```
/// use rootflow::{Options, Region, Solver};
///
/// let mut solver = Solver::new("x^5 - x - 1".parse()?);
/// assert_eq!(solver.count(&Region::real(), &Options::new())?.inside, 1);
/// assert_eq!(solver.solve(&Options::new().digits(1000))?.digits(), 1000);
/// # Ok::<(), rootflow::Error>(())
/// ```
pub struct Solver {
    polynomial: Polynomial,
    /// The roots of exact coefficients, once they are isolated.
    isolated: Option<RootSet>,
    /// The roots that the last call with inexact coefficients found.
    starts: Vec<Complex>,
}

impl Solver {
    /// Takes the polynomial. No work is done yet.
    pub fn new(polynomial: Polynomial) -> Self {
        Self { polynomial, isolated: None, starts: Vec::new() }
    }

    /// Returns the polynomial.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// Does what [`solve`](crate::solve()) does. The last digits of a centre may depend on earlier calls.
    ///
    /// # Errors
    ///
    /// Fails as that function does.
    pub fn solve(&mut self, options: &Options) -> Result<Solution, Error> {
        let most = if options.wishes.region.is_some() { LOCATING_DIGITS } else { u32::MAX };
        if options.wishes.condition {
            self.polynomial.require_written_out("a condition number")?;
        }
        options.run(|monitor| {
            match self.exact_roots(options.first_digits().min(most), options, monitor)? {
                Some((set, polynomial)) => Ok(solution_of(set, polynomial, options, monitor)?.0),
                None => self.solve_inexact(options, monitor),
            }
        })
    }

    /// Does what [`count`](crate::count()) does.
    ///
    /// # Errors
    ///
    /// Fails as that function does.
    pub fn count(&mut self, region: &Region, options: &Options) -> Result<Count, Error> {
        options.run(|monitor| {
            if let Some((set, _)) = self.exact_roots(LOCATING_DIGITS, options, monitor)? {
                return Ok(count_in(&mut ExactRoots::all(set, options, monitor), region)?.0);
            }
            let mut options = options.clone().digits(LOCATING_DIGITS);
            options.wishes = Wishes { region: Some(region.clone()), ..Wishes::default() };
            Ok(self.solve_inexact(&options, monitor)?.count().expect("a region was given"))
        })
    }

    /// The isolated roots, unless the coefficients are inexact. A search aims at `digits` digits.
    pub(crate) fn exact_roots(
        &mut self,
        digits: u32,
        options: &Options,
        monitor: &Monitor,
    ) -> Result<Option<(&mut RootSet, &Polynomial)>, Error> {
        check_degree(self.polynomial.degree() as f64)?;
        let Some(exact) = options.exact_coefficients(&self.polynomial) else {
            self.polynomial.require_written_out("an uncertainty")?;
            monitor.keep_back(SHARE_OF_CIRCLES);
            return Ok(None);
        };
        let Wishes { region, round, condition, polar } = &options.wishes;
        if region.is_some() || round.is_some() || *condition || *polar {
            monitor.keep_back(SHARE_OF_QUESTIONS);
        }
        if self.isolated.is_none() {
            self.isolated = Some(RootSet::isolate(exact, digits, &self.warm(options), monitor)?);
        }
        Ok(self.isolated.as_mut().map(|set| (set, &self.polynomial)))
    }

    pub(crate) fn solve_inexact(
        &mut self,
        options: &Options,
        monitor: &Monitor,
    ) -> Result<Solution, Error> {
        if let Some(set) = &self.isolated {
            self.starts = set.ids().map(|id| set.ball(id).centre).collect();
        }
        let solution = inexact::solution(&self.polynomial, &self.warm(options), monitor)?;
        self.starts = solution.starts().collect();
        Ok(solution)
    }

    fn warm<'a>(&self, options: &'a Options) -> Cow<'a, Options> {
        match self.starts.is_empty() {
            true => Cow::Borrowed(options),
            false => Cow::Owned(options.clone().start(self.starts.iter().cloned())),
        }
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Solver").field("polynomial", &self.polynomial).finish_non_exhaustive()
    }
}
