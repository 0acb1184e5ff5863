//! Solving for the roots in a region, their rounded values and their condition numbers.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::locate::locate;
use super::round::round;
use super::{Condition, Discs, ExactRoots, conditions, conditions_of_discs};
use crate::error::Error;
use crate::number::{FloatType, Rounded};
use crate::options::Options;
use crate::polynomial::{ExactPolynomial, Polynomial};
use crate::region::{Count, Location, Region};
use crate::runtime::progress::Monitor;
use crate::solution::Solution;
use crate::solve::RootSet;
use crate::uncertain;

/// The digits that every root gets before it is known whether it will be printed.
pub(super) const LOCATING_DIGITS: u32 = 10;
/// The digits that irrational coefficients are solved to, in turn, until their discs decide.
const FURTHER_DIGITS: [u32; 4] = [25, 100, 400, 1600];

/// What a solve is to find out beyond the discs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wishes {
    pub region: Option<Region>,
    pub round: Option<FloatType>,
    pub condition: bool,
}

/// The answers to [`Wishes`]. Each list has one entry for each printed root.
#[derive(Clone, Debug, Default)]
pub(crate) struct Details {
    selected: Option<(Region, Count, Vec<Location>)>,
    rounded: Option<Vec<Rounded>>,
    conditions: Option<Vec<Condition>>,
}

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
    let selected = wishes.region.clone().map(|region| (region, count, locations()));
    let mut roots = ExactRoots { set: &mut set, ids, options, monitor };
    let rounded = wishes.round.map(|to| round(&mut roots, to)).transpose()?;
    let conditions = wishes.condition.then(|| conditions(exact, &mut roots)).transpose()?;
    Ok(solution.with(Details { selected, rounded, conditions }))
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
                return Ok(solution.with(details));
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
        details.selected = Some((region.clone(), count, kept));
    }
    details.rounded = wishes.round.map(|to| round(&mut Discs(solution), to)).transpose()?;
    Ok(details)
}

impl Solution {
    /// Returns the region that [`Options::region`] chose the roots from.
    pub fn region(&self) -> Option<&Region> {
        self.details.selected.as_ref().map(|(region, ..)| region)
    }

    /// Returns the count of all the roots with respect to that region.
    pub fn count(&self) -> Option<Count> {
        self.details.selected.as_ref().map(|(_, count, _)| *count)
    }

    /// Returns for each of [`Self::roots`] whether it is inside that region or on its boundary.
    pub fn locations(&self) -> Option<&[Location]> {
        self.details.selected.as_ref().map(|(.., locations)| &locations[..])
    }

    /// Returns each of [`Self::roots`] correctly rounded, if [`Options::round`] asked for that.
    pub fn rounded(&self) -> Option<&[Rounded]> {
        self.details.rounded.as_deref()
    }

    /// Returns the condition of each of [`Self::roots`], if [`Options::condition`] asked for it.
    pub fn conditions(&self) -> Option<&[Condition]> {
        self.details.conditions.as_deref()
    }

    /// Keeps the details, and adds them to the certificate.
    fn with(mut self, details: Details) -> Self {
        if let Some((region, _, locations)) = &details.selected {
            self.selection = Some(region.to_string());
            let names = locations.iter().map(|location| location.to_string().into());
            self.annotations.push(("location", names.collect()));
        }
        if let Some(rounded) = &details.rounded {
            self.annotations.push(("rounded", rounded.iter().map(rounded_json).collect()));
        }
        if let Some(conditions) = &details.conditions {
            for (place, (key, _)) in Condition::Cluster.keys().into_iter().enumerate() {
                let values: Vec<Value> =
                    conditions.iter().map(|c| c.keys()[place].1.take()).collect();
                if !values.iter().all(Value::is_null) {
                    self.annotations.push((key, values));
                }
            }
        }
        Self { details, ..self }
    }
}

fn rounded_json(root @ Rounded { re, im }: &Rounded) -> Value {
    json!({
        "type": root.float_type().to_string(),
        "re": re.to_string(),
        "im": im.to_string(),
        "re_hex": re.hex(),
        "im_hex": im.hex(),
        "re_range": re.range().to_string(),
        "im_range": im.range().to_string(),
    })
}
