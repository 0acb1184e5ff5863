//! Searches for disjoint discs that between them hold every root of a family.
//!
//! A disc is drawn around an outline of points that a root can reach. Where its circle still
//! crosses reachable ground, the outline is pushed out; where it meets another disc, the two
//! outlines join. For a real family only discs on or above the axis are kept.

use std::f64::consts::TAU;

use num_complex::Complex64;
use rayon::prelude::*;
use rug::{Complex, Float};

use super::landscape::Landscape;
use super::outline::Disc;
use crate::certify::{Counted, Family, Refusal};
use crate::error::Stop;
use crate::number::log2_modulus;
use crate::progress::{Monitor, Stage};

/// The points tried on a circle before a proof is attempted.
const SAMPLES: u32 = 48;
/// The most that a disc is widened where there is room, relative to its radius.
const MOST_MARGIN: f64 = 0.125;
/// The least margin doubles every eight rounds, so the last disc is vast.
const ROUNDS: u32 = 400;

/// A proved disc, with what it was drawn around.
struct Patch {
    disc: Disc,
    outline: Vec<Complex>,
    counted: Counted,
}

/// A root to start from, with the logarithms of three lengths.
struct Seed {
    index: usize,
    reach: f64,
    gap: f64,
    /// The least radius that is wanted.
    floor: f64,
}

/// No radius is below `2^-finest` of its centre, nor without need below `2^-ample` of it.
pub fn cover(
    family: &Family<'_>,
    finest: f64,
    ample: Option<f64>,
    monitor: &Monitor,
) -> Result<Vec<Counted>, Stop> {
    let (landscape, anchors) = (Landscape::new(family), family.anchors());
    let mirrored = |index: &usize| family.is_real() && anchors[*index].root.im().is_negative();
    let indices: Vec<_> = (0..anchors.len()).filter(|index| !mirrored(index)).collect();
    monitor.begin(Stage::Certify, indices.len());
    let start = |index: usize| {
        monitor.check()?;
        let (reach, gap) = landscape.reach_and_gap(index);
        let size = log2_modulus(&anchors[index].point);
        let wanted = ample.map_or(f64::NEG_INFINITY, |ample| (size - ample).min(gap - 7.0));
        let seed = Seed { index, reach, gap, floor: wanted.max(size - finest) };
        let patch = alone(family, &seed, monitor)?;
        monitor.advance(patch.is_some().into());
        Ok((seed, patch))
    };
    let started: Vec<_> = indices.into_par_iter().map(start).collect::<Result<_, Stop>>()?;

    let mut search = Search { landscape: &landscape, patches: Vec::new(), monitor };
    let mut crowded = Vec::new();
    for (seed, patch) in started {
        crowded.extend(patch.is_none().then_some(seed));
        search.patches.extend(patch);
    }
    // The widest go first, since they cover many of the others.
    crowded.sort_by(|a, b| b.reach.total_cmp(&a.reach));
    let mut covered = vec![false; anchors.len()];
    for seed in crowded {
        if !covered[seed.index] {
            search.grow(&seed)?.into_iter().for_each(|index| covered[index] = true);
        }
        monitor.advance(1);
    }
    Ok(search.patches.into_iter().map(|patch| patch.counted).collect())
}

/// The disc of a root that stands well apart, if the first guess can be proved.
fn alone(family: &Family<'_>, seed: &Seed, monitor: &Monitor) -> Result<Option<Patch>, Stop> {
    let anchor = &family.anchors()[seed.index];
    let (centre, outline) = (anchor.point.clone(), vec![anchor.point.clone()]);
    if anchor.exponent == 0 {
        let disc = Disc { centre, radius: Float::new(53) };
        return Ok(Some(Patch { disc, outline, counted: family.zero() }));
    }
    let log_radius = (seed.reach + 0.2).max(seed.floor);
    // T grows across a disc that is not small beside its centre, which `reach` leaves out.
    let steepness = (family.anchors().len() as f64).log2() - log2_modulus(&centre);
    if log_radius > (seed.gap - 6.0).min(-steepness - 4.0) {
        return Ok(None);
    }
    let (circle, disc) = Disc { centre, radius: power_of_two(log_radius) }.printed(2);
    Ok(family.count(circle, monitor)?.ok().map(|counted| Patch { disc, outline, counted }))
}

struct Search<'a> {
    landscape: &'a Landscape<'a>,
    patches: Vec<Patch>,
    monitor: &'a Monitor,
}

impl Search<'_> {
    /// Adds a patch that holds the seed, in place of those it meets. Returns the roots inside.
    fn grow(&mut self, seed: &Seed) -> Result<Vec<usize>, Stop> {
        let family = self.landscape.family;
        let mut outline = vec![family.anchors()[seed.index].point.clone()];
        let least = power_of_two((seed.reach - 1.0).max(seed.floor));
        let mut on_axis = false;
        for round in 0..ROUNDS {
            self.monitor.check()?;
            let mut tight = Disc::around(&outline, on_axis);
            tight.radius.max_mut(&least);
            let margin = self.margin(&tight, on_axis).max((f64::from(round) / 8.0 - 8.0).exp2());
            tight.radius *= 1.0 + margin;
            let (circle, disc) = tight.printed(if margin >= MOST_MARGIN { 2 } else { 4 });
            if family.is_real() && !on_axis && *disc.centre.imag() <= disc.radius.clone() * 1.0001 {
                on_axis = true;
                continue;
            }

            let view = self.landscape.view(&disc.centre, &disc.radius);
            let sample = |k| Complex64::cis(TAU * f64::from(k) / f64::from(SAMPLES));
            let edge: Vec<_> = (0..SAMPLES).filter_map(|k| view.escape(sample(k))).collect();
            if !edge.is_empty() {
                outline.extend(edge);
                continue;
            }
            if self.absorb(&disc, &mut outline) {
                continue;
            }
            match family.count(circle, self.monitor)? {
                Err(Refusal(point)) => outline.push(point),
                Ok(counted) => {
                    let inside = view.distances().filter(|root| root.1 < 1.0);
                    let inside: Vec<_> = inside.map(|root| root.0).collect();
                    outline
                        .extend(inside.iter().map(|index| family.anchors()[*index].point.clone()));
                    self.patches.push(Patch { disc, outline, counted });
                    return Ok(inside);
                }
            }
        }
        Err(Stop::GaveUp("no circle was found that the roots cannot cross".into()))
    }

    /// A share of the room around a disc, relative to its radius. More makes the proof shorter.
    fn margin(&self, disc: &Disc, on_axis: bool) -> f64 {
        let view = self.landscape.view(&disc.centre, &disc.radius);
        let roots = view.distances().map(|root| root.1);
        let patches = self.patches.iter().map(|patch| disc.span_of(&patch.disc)[0]);
        let axis = (self.landscape.family.is_real() && !on_axis)
            .then(|| (disc.centre.imag().clone() / &disc.radius).to_f64());
        let beyond = roots.chain(patches).chain(axis).filter(|distance| *distance > 1.001);
        ((beyond.fold(f64::INFINITY, f64::min) - 1.0) / 4.0).min(MOST_MARGIN)
    }

    /// Takes over the patches that meet `disc`. Returns whether one reaches outside it.
    fn absorb(&mut self, disc: &Disc, outline: &mut Vec<Complex>) -> bool {
        let mut sticks_out = false;
        for patch in self.patches.extract_if(.., |patch| disc.span_of(&patch.disc)[0] < 1.000_001) {
            sticks_out |= disc.span_of(&patch.disc)[1] > 1.0;
            outline.extend(patch.outline);
        }
        sticks_out
    }
}

fn power_of_two(log: f64) -> Float {
    Float::with_val(53, log).exp2()
}
