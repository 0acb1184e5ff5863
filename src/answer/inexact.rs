//! Answers about a polynomial whose coefficients are uncertain or irrational, from fixed discs.

use super::exact::polar_forms;
use crate::error::Error;
use crate::options::{Options, Wishes};
use crate::polynomial::Polynomial;
use crate::query::{Discs, conditions_of_discs, locate, polar_digits, round};
use crate::region::{Count, Location};
use crate::runtime::progress::Monitor;
use crate::solution::{Selection, Solution};
use crate::uncertain;

/// The digits that irrational coefficients are solved to, in turn, until their discs decide.
const FURTHER_DIGITS: [u32; 4] = [25, 100, 400, 1600];

pub(super) fn solution(
    polynomial: &Polynomial,
    options: &Options,
    monitor: &Monitor,
) -> Result<Solution, Error> {
    let mut deeper = options.clone().digits(options.first_digits());
    loop {
        let mut solution = uncertain::solve(polynomial, &deeper, monitor)?;
        // Under an uncertainty the data set the radii, and more digits change nothing.
        let can_deepen = solution.uncertainty().is_none();
        if let Err(undecided) = decide(&mut solution, &options.wishes) {
            let further =
                FURTHER_DIGITS.into_iter().find(|&digits| can_deepen && digits > deeper.digits);
            deeper.digits = further.ok_or(undecided)?;
            continue;
        }
        let for_polar = solution.roots.iter().filter(|_| options.wishes.polar && can_deepen);
        let needed = for_polar.map(|root| polar_digits(&root.disc(), options.digits)).max();
        if let Some(digits) = needed.filter(|&digits| digits > deeper.digits) {
            deeper.digits = digits;
            continue;
        }
        if options.wishes.condition {
            solution.details.conditions = Some(conditions_of_discs(&solution, options, monitor)?);
        }
        solution.details.polar = polar_forms(&solution, options, monitor)?;
        solution.digits = solution.digits.min(options.digits);
        return Ok(solution);
    }
}

/// Selects and rounds the roots, if their discs are small enough.
fn decide(solution: &mut Solution, wishes: &Wishes) -> Result<(), Error> {
    if let Some(region) = wishes.region.clone() {
        let assumes_real_coefficients =
            solution.uncertainty().is_some() && solution.polynomial.is_real();
        let mut count = Count { assumes_real_coefficients, ..Count::default() };
        let mut locations = locate(&mut Discs(solution), &region)?;
        solution
            .roots
            .iter()
            .zip(&locations)
            .for_each(|(root, &at)| count.add(at, root.multiplicity()));
        solution.omit(|index| locations[index] == Location::Outside);
        locations.retain(|&location| location != Location::Outside);
        solution.details.selection = Some(Selection { region, count, locations });
    }
    if let Some(to) = wishes.round {
        solution.details.rounded = Some((to, round(&mut Discs(solution), to)?));
    }
    Ok(())
}
