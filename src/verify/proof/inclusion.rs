//! Proves that each disc holds a root of its factor.
//!
//! F'/F at c is the sum of 1/(c - root) over the n roots. If every root were further than r from
//! c, then r |F'(c)| < n |F(c)|. So n |F(c)| <= r |F'(c)| puts a root in the disc.

use std::collections::HashSet;

use rayon::prelude::*;
use rug::Float;

use super::geometry::place;
use crate::runtime::progress::Monitor;
use crate::verify::certificate::{Disc, Poly};
use crate::verify::claim::{Claim, Proof, require, too_large};
use crate::verify::evaluate::{Request, Terms, values, vanishes};
use crate::verify::number::{BOUND_BITS, down, size, up};

/// The bits that are first allowed for cancellation. They suffice for a well-conditioned root.
const FIRST_GUARD: u32 = 24;

/// Raises the precision until the inequality is seen to hold or to fail for every disc.
pub fn prove(poly: &Poly, discs: &[&Disc], monitor: &Monitor) -> Proof {
    let mut open = without_mirror_images(poly, discs);
    let (mut guard, mut failed) = (FIRST_GUARD, None);
    while !open.is_empty() {
        let outcomes = attempt(poly, &open, guard, monitor)?;
        // Only the discs before a failure can still change which one is named.
        let failure = outcomes.iter().position(|outcome| *outcome == Some(false));
        failed = failure.map(|index| open[index].name).or(failed);
        let before = open.into_iter().zip(outcomes).take(failure.unwrap_or(usize::MAX));
        open = before.filter(|(_, outcome)| outcome.is_none()).map(|(disc, _)| disc).collect();
        guard *= 2;
    }
    require(failed.is_none(), Claim::Inclusion, || {
        format!("{} is not proved to hold a root", failed.unwrap_or_default())
    })
}

/// For a real factor, the proof for a disc serves its mirror image too.
fn without_mirror_images<'a>(poly: &Poly, discs: &[&'a Disc]) -> Vec<&'a Disc> {
    let real = poly.is_real();
    let upper = discs.iter().filter(|disc| real && disc.centre.im.is_positive());
    let images: HashSet<_> = upper.map(|disc| place(disc, -1)).collect();
    discs.par_iter().copied().filter(|disc| !images.contains(&place(disc, 1))).collect()
}

/// Whether each disc passes, where `guard` bits beyond its accuracy show it.
fn attempt(
    poly: &Poly,
    discs: &[&Disc],
    guard: u32,
    monitor: &Monitor,
) -> Proof<Vec<Option<bool>>> {
    let (degree, poly_size, bits) = (poly.degree, poly.size(), BOUND_BITS + guard);
    let moduli = |order, requests: Vec<Request<'_>>| -> Proof<Vec<[Float; 2]>> {
        let found = values(Terms::taylor(poly, order), &requests, monitor)?;
        Ok(found.into_par_iter().map(|value| value.moduli(bits)).collect())
    };
    // Past the length of the exact values, only a tie is still undecided. A centre that is itself
    // a root needs no inequality, however small its radius.
    let (settled, rest): (Vec<usize>, Vec<usize>) = (0..discs.len()).partition(|&index| {
        let Disc { centre, radius, .. } = discs[index];
        let exact_length = degree as u64 * centre.size() + size(radius) + poly_size;
        radius.is_zero() || u64::from(guard) > 4 * exact_length + 1024
    });
    if !settled.is_empty() && !poly.is_written_out() {
        return Err(too_large("an exact root needs the powers of ten written out").into());
    }
    let mut outcomes = vec![None; discs.len()];
    let exactly = settled.par_iter().map(|&index| vanishes(poly, &discs[index].centre, monitor));
    // The first that is no root fails the claim, and exact values can be long.
    let refuted = exactly.enumerate().find_first(|(_, is_root)| !matches!(is_root, Ok(true)));
    let proved = refuted.as_ref().map_or(settled.len(), |(place, _)| *place);
    settled[..proved].iter().for_each(|&index| outcomes[index] = Some(true));
    if let Some((place, is_root)) = refuted {
        outcomes[settled[place]] = Some(is_root?);
    }

    let at = |index: usize, depth| Request::at(&discs[index].centre, depth);
    let slopes = moduli(1, rest.iter().map(|&index| at(index, guard)).collect())?;
    let worth_going_on = |(index, slope): (usize, [Float; 2])| {
        // So many bits cancel in F. A short centre cannot cancel many.
        let accuracy = discs[index].centre.size().min(discs[index].ball().accuracy().into()) as u32;
        (!slope[0].is_zero() || guard >= accuracy).then_some((index, accuracy + guard, slope))
    };
    let rest: Vec<_> = rest.into_par_iter().zip(slopes).filter_map(worth_going_on).collect();
    let residuals = moduli(0, rest.iter().map(|(index, depth, _)| at(*index, *depth)).collect())?;
    for ((index, _, [least_slope, most_slope]), [least, most]) in rest.into_iter().zip(residuals) {
        let radius = &discs[index].radius;
        let (narrow, wide) = (down(bits, radius), up(bits, radius));
        if up(bits, &most * degree) <= down(bits, &least_slope * &narrow) {
            outcomes[index] = Some(true);
        } else if down(bits, &least * degree) > up(bits, &most_slope * &wide) {
            outcomes[index] = Some(false);
        }
    }
    Ok(outcomes)
}
