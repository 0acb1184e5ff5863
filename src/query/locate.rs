//! Where each root lies with respect to a region.

use std::cmp::Ordering;

use rug::Rational;

use super::oracle::Oracle;
use crate::error::Error;
use crate::region::{Boundary, Location, Region, Shape};

pub(crate) fn locate(roots: &mut impl Oracle, region: &Region) -> Result<Vec<Location>, Error> {
    let mut locations = vec![Location::Inside; roots.len()];
    match &region.0 {
        Shape::Side(boundary, inner) => narrow(roots, &mut locations, boundary, *inner)?,
        Shape::Interval(ends) => {
            let ends = ends.iter().zip([Ordering::Greater, Ordering::Less]);
            let ends: Vec<_> =
                ends.filter_map(|(end, inner)| Some((Boundary::Re(end.clone()?), inner))).collect();
            // Whether a root is real need not be known if it is plainly beyond an end.
            for (end, inner) in &ends {
                for (index, location) in locations.iter_mut().enumerate() {
                    if end.side(&roots.disc(index)) == Some(inner.reverse()) {
                        *location = Location::Outside;
                    }
                }
            }
            narrow(roots, &mut locations, &Boundary::Im(Rational::new()), Ordering::Equal)?;
            for (end, inner) in &ends {
                narrow(roots, &mut locations, end, *inner)?;
            }
        }
    }
    Ok(locations)
}

/// Moves out of `Inside` the roots that are not on the `inner` side of a boundary.
fn narrow(
    roots: &mut impl Oracle,
    locations: &mut [Location],
    boundary: &Boundary,
    inner: Ordering,
) -> Result<(), Error> {
    let inside = (0..locations.len()).filter(|&index| locations[index] == Location::Inside);
    let questions: Vec<_> = inside.map(|index| (index, boundary)).collect();
    for (&(index, _), side) in questions.iter().zip(roots.sides(&questions)?) {
        if side != inner {
            locations[index] = if side.is_eq() { Location::OnBoundary } else { Location::Outside };
        }
    }
    Ok(())
}
