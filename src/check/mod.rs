//! Grading another solver's answer against certified roots.

mod assign;
mod backward;
mod forward;
mod grade;
mod matching;
mod report;

use std::f64::consts::LOG10_2;

use rug::Integer;

pub use self::report::{Grade, Missed, Report, Status};
use crate::error::Error;
use crate::limits::MAX_DIGITS;
use crate::number::Gaussian;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::query::{Discs, ExactRoots, conditions, conditions_of_discs};
use crate::runtime::progress::Monitor;
use crate::solve::RootSet;
use crate::uncertain;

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
    if options.uncertainty.as_ref().is_some_and(|relative| !relative.is_zero()) {
        let why = "answers are graded against one polynomial, so an uncertainty does not apply";
        return Err(Error::Invalid(why.into()));
    }
    options.run(|monitor| {
        let Some(exact) = polynomial.exact() else {
            return check_irrational(polynomial, given, options, monitor);
        };
        let mut set = RootSet::isolate(exact, options.digits, options, monitor)?;
        let (solution, ids) =
            set.solution(polynomial.clone(), options.digits, |_| true, monitor)?;
        let mut roots = ExactRoots { set: &mut set, ids, options, monitor };
        let conditions = conditions(exact, &mut roots)?;
        let task = grade::Task { solution: &solution, conditions, given, options, monitor };
        let (grades, _) = task.grade(exact, &mut roots)?;
        Ok(Report::new(solution, given, grades))
    })
}

/// Solves to more digits than were given, and again if a point is as good as that.
fn check_irrational(
    polynomial: &Polynomial,
    given: &[Gaussian],
    options: &Options,
    monitor: &Monitor,
) -> Result<Report, Error> {
    let mut digits = options.digits.max(written_digits(given) as u32 + 15);
    let mut attempts = 1..ATTEMPTS;
    loop {
        let deeper = options.clone().digits(digits.min(MAX_DIGITS));
        let solution = uncertain::solve(polynomial, &deeper, monitor)?;
        let conditions = conditions_of_discs(&solution, options, monitor)?;
        let inexact = solution.inexact.as_ref().expect("the coefficients are irrational");
        let task = grade::Task { solution: &solution, conditions, given, options, monitor };
        let (grades, sharp) = task.grade(&inexact.enclosure.midpoint, &mut Discs(&solution))?;
        if sharp || attempts.next().is_none() {
            return Ok(Report::new(solution, given, grades));
        }
        digits *= 4;
    }
}

/// About the most significant digits in any of the numbers, and at least those of a double.
fn written_digits(given: &[Gaussian]) -> f64 {
    let bits = given.iter().flat_map(|z| [&z.re, &z.im]).map(|part| {
        let odd = part.numer().clone().remove_factor(&Integer::from(2)).0;
        odd.remove_factor(&Integer::from(5)).0.significant_bits()
    });
    f64::from(bits.fold(53, u32::max)) * LOG10_2
}
