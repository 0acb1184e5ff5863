//! Proves that `roots` are the roots in a region or on its boundary, each where it is said to be.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use rug::Rational;

use super::sides::Sides;
use crate::verify::annotation::{Boundary, Location, Region};
use crate::verify::certificate::Certificate;
use crate::verify::claim::{Claim, Proof, require};

/// Returns the keys that stay open.
pub fn prove(certificate: &Certificate, sides: &mut Sides<'_, '_>) -> Proof<Vec<&'static str>> {
    let Some((_, region)) = &certificate.selection else { return Ok(Vec::new()) };
    let (listed, mut open) = (certificate.listed().len(), Vec::new());
    let locations = locate(region, certificate.discs.len(), sides)?;
    for (index, (disc, found)) in certificate.discs.iter().zip(locations).enumerate() {
        let selected = found.map(|found| (found == Location::Outside) == (index >= listed));
        let selected = sides.judge(selected);
        require(selected != Some(false), Claim::Selection, || {
            let place = if index < listed { "in the region" } else { "outside the region" };
            format!("{} is not proved to be {place}", disc.name)
        })?;
        let stated = disc.annotations().location;
        require(stated.zip(found).is_none_or(|(a, b)| a == b), Claim::Location, || {
            format!("the location of {} is wrong", disc.name)
        })?;
        if selected.is_none() {
            open.extend(stated.map(|_| "roots[].location").into_iter().chain(["selection"]));
        }
    }
    Ok(open)
}

/// A root is outside if it is on the wrong side of any of the region's boundaries.
fn locate(
    region: &Region,
    count: usize,
    sides: &mut Sides<'_, '_>,
) -> Proof<Vec<Option<Location>>> {
    let boundaries: Vec<(Boundary, Ordering)> = match region {
        Region::Side(boundary, inner) => vec![(boundary.clone(), *inner)],
        Region::Interval(ends) => {
            let ends = ends.iter().zip([Greater, Less]);
            let ends = ends.filter_map(|(end, inner)| Some((Boundary::Re(end.clone()?), inner)));
            [(Boundary::Im(Rational::new()), Equal)].into_iter().chain(ends).collect()
        }
    };
    let mut locations = vec![Some(Location::Inside); count];
    for (boundary, inner) in &boundaries {
        let left = (0..count).filter(|&index| locations[index] != Some(Location::Outside));
        let questions: Vec<_> = left.map(|index| (index, boundary)).collect();
        for (&(index, _), possible) in questions.iter().zip(sides.of(&questions)?) {
            locations[index] = match possible.into_inner() {
                (least, most) if least != most => None,
                (side, _) if side == *inner => locations[index],
                (Equal, _) => locations[index].and(Some(Location::OnBoundary)),
                _ => Some(Location::Outside),
            };
        }
    }
    Ok(locations)
}
