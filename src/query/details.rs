//! Solving for the roots in a region, their rounded values and their condition numbers.

use std::collections::HashMap;

use super::locate::locate;
use super::round::round;
use super::{Discs, ExactRoots, conditions, conditions_of_discs};
use crate::error::Error;
use crate::options::{Options, Wishes};
use crate::polynomial::{ExactPolynomial, Polynomial};
use crate::region::{Count, Location};
use crate::runtime::progress::Monitor;
use crate::solution::{Details, Selection, Solution};
use crate::solve::RootSet;
use crate::uncertain;

/// The digits that every root gets before it is known whether it will be printed.
pub(super) const LOCATING_DIGITS: u32 = 10;
/// The digits that irrational coefficients are solved to, in turn, until their discs decide.
const FURTHER_DIGITS: [u32; 4] = [25, 100, 400, 1600];

pub(crate) fn answer_exact(
    exact: &ExactPolynomial,
    given: &Polynomial,
    options: &Options,
    monitor: &Monitor,
) -> Result<Solution, Error> {
    let Options { wishes, digits, .. } = options;
    let at_first = if wishes.region.is_some() { LOCATING_DIGITS.min(*digits) } else { *digits };
    let mut set = RootSet::isolate(exact, at_first, options, monitor)?;
    let (mut count, mut located) = (Count::default(), HashMap::new());
    if let Some(region) = &wishes.region {
        let mut roots = ExactRoots::all(&mut set, options, monitor);
        for (index, location) in locate(&mut roots, region)?.into_iter().enumerate() {
            count.add(location, roots.multiplicity(index));
            located.insert(roots.ids[index], location);
        }
    }
    let keep = |id| located.get(&id) != Some(&Location::Outside);
    let (solution, ids) = set.solution(given.clone(), *digits, keep, monitor)?;
    let locations = || ids.iter().map(|id| located[id]).collect();
    let selection =
        wishes.region.clone().map(|region| Selection { region, count, locations: locations() });
    let mut roots = ExactRoots { set: &mut set, ids, options, monitor };
    let rounded = wishes.round.map(|to| round(&mut roots, to).map(|all| (to, all))).transpose()?;
    let conditions = wishes.condition.then(|| conditions(exact, &mut roots)).transpose()?;
    Ok(Solution { details: Details { selection, rounded, conditions, polar: None }, ..solution })
}

pub(crate) fn answer_inexact(
    polynomial: &Polynomial,
    options: &Options,
    monitor: &Monitor,
) -> Result<Solution, Error> {
    let mut further = FURTHER_DIGITS.into_iter().filter(|&digits| digits > options.digits);
    let mut deeper = options.clone();
    loop {
        let mut solution = uncertain::solve(polynomial, &deeper, monitor)?;
        match decide(&mut solution, &options.wishes) {
            Ok(mut details) => {
                if options.wishes.condition {
                    details.conditions = Some(conditions_of_discs(&solution, options, monitor)?);
                }
                solution.digits = solution.digits.min(options.digits);
                return Ok(Solution { details, ..solution });
            }
            // Under an uncertainty the data set the radii, and more digits change nothing.
            Err(undecided) => match further.next().filter(|_| solution.uncertainty().is_none()) {
                Some(digits) => deeper.digits = digits,
                None => return Err(undecided),
            },
        }
    }
}

/// Selects and rounds the roots, if their discs are small enough.
fn decide(solution: &mut Solution, wishes: &Wishes) -> Result<Details, Error> {
    let mut details = Details::default();
    if let Some(region) = &wishes.region {
        let assumes_real_coefficients =
            solution.uncertainty().is_some() && solution.polynomial.is_real();
        let (mut count, mut kept) =
            (Count { assumes_real_coefficients, ..Count::default() }, Vec::new());
        let locations = locate(&mut Discs(solution), region)?;
        for (root, location) in std::mem::take(&mut solution.roots).into_iter().zip(locations) {
            count.add(location, root.multiplicity());
            if location == Location::Outside {
                solution.omitted.push(root);
            } else {
                solution.roots.push(root);
                kept.push(location);
            }
        }
        details.selection = Some(Selection { region: region.clone(), count, locations: kept });
    }
    details.rounded =
        wishes.round.map(|to| round(&mut Discs(solution), to).map(|all| (to, all))).transpose()?;
    Ok(details)
}
