//! Grading another solver's answer against certified roots.

mod assign;
mod backward;
mod forward;
mod grade;
mod matching;
mod report;

use self::grade::{Task, written_digits};
pub use self::report::{Grade, Missed, Report, Status};
use crate::answer::{SHARE_OF_QUESTIONS, Solver};
use crate::error::Error;
use crate::limits::MAX_DIGITS;
use crate::number::Gaussian;
use crate::options::{Options, Wishes};
use crate::polynomial::Polynomial;
use crate::query::{Discs, conditions, conditions_of_discs, ordered_solution};
use crate::runtime::progress::Monitor;

/// Irrational coefficients are solved this many times, each to four times the digits.
const ATTEMPTS: usize = 3;

/// Grades approximations to the roots of a polynomial, given in any order.
///
/// They are matched one to one with the true roots, with multiplicity. Each gets a proved bound on
/// its error, and the roots get whatever precision makes that bound sharp. The digits in `options`
/// only set how the true roots are printed.
///
/// # Errors
///
/// Fails as [`solve`](crate::solve()) does, and if the options state an uncertainty. A wrong answer
/// is no error: see [`Report::meets`].
///
/// # Examples
///
/// ```
/// use rootflow::{Options, input};
///
/// let given = input::roots("[1.41421356, -1.414]")?;
/// let report = rootflow::check(&"x^2 - 2".parse()?, &given, &Options::new())?;
/// assert_eq!(report.grades()[0].correct_digits, 8.7);
/// assert!(report.meets(3) && !report.meets(4));
/// # Ok::<(), rootflow::Error>(())
/// ```
pub fn check(
    polynomial: &Polynomial,
    given: &[Gaussian],
    options: &Options,
) -> Result<Report, Error> {
    Solver::new(polynomial.clone()).check(given, options)
}

impl Solver {
    /// Does what [`check`] does.
    ///
    /// # Errors
    ///
    /// Fails as that function does.
    pub fn check(&mut self, given: &[Gaussian], options: &Options) -> Result<Report, Error> {
        if options.uncertainty.as_ref().is_some_and(|relative| !relative.is_zero()) {
            let why = "answers are graded against one polynomial, so an uncertainty does not apply";
            return Err(Error::Invalid(why.into()));
        }
        self.polynomial().require_written_out("grading")?;
        options.run(|monitor| {
            monitor.keep_back(2.0 * SHARE_OF_QUESTIONS);
            let Some((set, polynomial)) = self.exact_roots(options.digits, options, monitor)?
            else {
                return self.check_irrational(given, options, monitor);
            };
            let (solution, mut roots) =
                ordered_solution(set, polynomial, |_| Some(options.digits), options, monitor)?;
            let conditions = conditions(polynomial.exact().expect("it was isolated"), &mut roots)?;
            let task = Task { solution: &solution, conditions, given, options, monitor };
            let (grades, _) = task.grade(&mut roots)?;
            Ok(Report::new(solution, given, grades))
        })
    }

    /// Solves to more digits than were given, and again if a point is as good as that.
    fn check_irrational(
        &mut self,
        given: &[Gaussian],
        options: &Options,
        monitor: &Monitor,
    ) -> Result<Report, Error> {
        let mut digits = options.digits.max(written_digits(given) as u32 + 15);
        let mut attempts = 1..ATTEMPTS;
        loop {
            let mut deeper = options.clone().digits(digits.min(MAX_DIGITS));
            deeper.wishes = Wishes::default();
            let solution = self.solve_inexact(&deeper, monitor)?;
            let conditions = conditions_of_discs(&solution, options, monitor)?;
            let task = Task { solution: &solution, conditions, given, options, monitor };
            let (grades, sharp) = task.grade(&mut Discs(&solution))?;
            if sharp || attempts.next().is_none() {
                return Ok(Report::new(solution, given, grades));
            }
            digits *= 4;
        }
    }
}
