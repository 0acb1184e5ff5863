//! Answers about the isolated roots of an exact polynomial.

use std::collections::HashMap;

use rug::Rational;

use crate::certify::{Root, RootId};
use crate::error::Error;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::query::{self, ExactRoots, Oracle, locate, ordered_solution};
use crate::region::{Boundary, Count, Location, Region};
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;
use crate::solution::{Polar, Selection, Solution};
use crate::solve::RootSet;

/// The solution with all that the options ask for, and the identity of each of its roots.
pub(crate) fn solution_of(
    set: &mut RootSet,
    polynomial: &Polynomial,
    options: &Options,
    monitor: &Monitor,
) -> Result<(Solution, Vec<Option<RootId>>), Error> {
    let (wishes, mut roots) = (&options.wishes, ExactRoots::all(set, options, monitor));
    let (mut count, mut located) = (Count::default(), HashMap::new());
    if let Some(region) = &wishes.region {
        let locations;
        (count, locations) = count_in(&mut roots, region)?;
        located.extend(roots.ids.iter().copied().zip(locations));
    }
    let is_kept = |id: &Option<RootId>| located.get(id) != Some(&Location::Outside);
    let mut digits = HashMap::new();
    if wishes.polar {
        roots.ids.retain(is_kept);
        // This moves each disc off the real axis, unless its root is real.
        let axis = Boundary::Im(Rational::new());
        let sides =
            roots.sides(&(0..roots.len()).map(|index| (index, &axis)).collect::<Vec<_>>())?;
        let needed = |index| query::polar_digits(&roots.disc(index), options.digits);
        digits.extend((0..sides.len()).map(|index| (roots.ids[index], needed(index))));
    }
    let digits_of = |id| is_kept(&id).then(|| digits.get(&id).copied().unwrap_or(options.digits));
    let (mut solution, mut roots) = ordered_solution(set, polynomial, digits_of, options, monitor)?;
    solution.details.polar = polar_forms(&solution, options, monitor)?;
    let details = &mut solution.details;
    details.selection = wishes.region.clone().map(|region| Selection {
        region,
        count,
        locations: roots.ids.iter().map(|id| located[id]).collect(),
    });
    if let Some(to) = wishes.round {
        details.rounded = Some((to, query::round(&mut roots, to)?));
    }
    if let Some(exact) = polynomial.exact().filter(|_| wishes.condition) {
        details.conditions = Some(query::conditions(exact, &mut roots)?);
    }
    Ok((solution, roots.ids))
}

pub(super) fn count_in(
    roots: &mut ExactRoots,
    region: &Region,
) -> Result<(Count, Vec<Location>), Error> {
    let (mut count, locations) = (Count::default(), locate(roots, region)?);
    (0..)
        .zip(&locations)
        .for_each(|(index, &location)| count.add(location, roots.multiplicity(index)));
    Ok((count, locations))
}

/// The polar form of each disc, if the options ask for it.
pub(super) fn polar_forms(
    solution: &Solution,
    options: &Options,
    monitor: &Monitor,
) -> Result<Option<Vec<Polar>>, Error> {
    let form = |root: &Root| {
        // Under an uncertainty a root is real only while the coefficients are.
        let is_on_axis = root.is_real() == Some(true) && solution.uncertainty().is_none();
        monitor.check().map(|()| query::polar(root, is_on_axis, options.digits))
    };
    let cycles = 20_000.0 + 200.0 * f64::from(options.digits);
    Ok(options.wishes.polar.then(|| parallel::map(&solution.roots, cycles, form)).transpose()?)
}
