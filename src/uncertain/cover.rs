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
use crate::certify::{Circle, Counted, Family, Refusal};
use crate::error::{Obstacle, Stop};
use crate::number::log2_modulus;
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// The points tried on a circle before a proof is attempted.
const SAMPLES: u32 = 48;
/// The most that a disc is widened where there is room, relative to its radius.
const MOST_MARGIN: f64 = 0.125;
/// The least margin doubles every eight rounds, so the last disc is vast.
const ROUNDS: u32 = 400;

/// What a disc is drawn around.
struct Sketch {
    outline: Vec<Complex>,
    least_radius: Float,
    /// The rounds spent on it so far.
    round: u32,
}

/// A disc that seems to hold its roots.
struct Patch {
    sketch: Sketch,
    disc: Disc,
    state: State,
}

enum State {
    Drawn(Circle),
    Refused,
    Proved(Counted),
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
    let measure = |index: &usize| monitor.check().map(|()| landscape.reach_and_gap(*index));
    let measures = parallel::map(&indices, 300.0 * anchors.len() as f64, measure)?;

    let mut search = Search { landscape: &landscape, patches: Vec::new(), monitor };
    let mut crowded = Vec::new();
    for (index, (reach, gap)) in indices.into_iter().zip(measures) {
        let centre = anchors[index].point.clone();
        let size = log2_modulus(&centre);
        let wanted = ample.map_or(f64::NEG_INFINITY, |ample| (size - ample).min(gap - 7.0));
        let radius = |log: f64| Float::with_val(53, log.max(wanted).max(size - finest)).exp2();
        let outline = vec![centre.clone()];
        let sketch = Sketch { outline, least_radius: radius(reach - 1.0), round: 0 };
        // The first-order bound serves while neither T nor the other factors vary across it.
        let small = gap.min(size + 2.0 - (anchors.len() as f64).log2()) - 6.0;
        if anchors[index].exponent == 0 {
            let disc = Disc { centre, radius: Float::new(53) };
            search.patches.push(Patch { sketch, disc, state: State::Proved(family.zero()) });
        } else if reach.max(size - finest) < small {
            let (circle, disc) = Disc { centre, radius: radius(reach + 0.2) }.printed(2);
            search.patches.push(Patch { sketch, disc, state: State::Drawn(circle) });
        } else {
            crowded.push((reach, index, sketch));
        }
    }
    // The widest go first, since they cover many of the others.
    crowded.sort_by(|a, b| b.0.total_cmp(&a.0));
    monitor.begin(Stage::Certify, crowded.len());
    let mut covered = vec![false; anchors.len()];
    for (_, index, sketch) in crowded {
        if !covered[index] {
            search.grow(sketch)?.into_iter().for_each(|inside| covered[inside] = true);
        }
        monitor.advance(1);
    }
    search.prove()
}

struct Search<'a> {
    landscape: &'a Landscape<'a>,
    patches: Vec<Patch>,
    monitor: &'a Monitor,
}

impl Search<'_> {
    /// Proves the patches, and draws again those that are refused. Each has only so many rounds.
    fn prove(mut self) -> Result<Vec<Counted>, Stop> {
        let (family, monitor) = (self.landscape.family, self.monitor);
        while self.patches.iter().any(|patch| matches!(patch.state, State::Drawn(_))) {
            monitor.begin(Stage::Certify, self.patches.len());
            parallel::install(|| {
                self.patches.par_iter_mut().try_for_each(|patch| {
                    if let State::Drawn(circle) = &patch.state {
                        patch.state = match family.count(circle.clone(), monitor)? {
                            Ok(counted) => State::Proved(counted),
                            Err(Refusal(point)) => {
                                patch.sketch.outline.push(point);
                                State::Refused
                            }
                        };
                    }
                    monitor.advance(1);
                    monitor.check()
                })
            })?;
            let is_refused = |patch: &Patch| matches!(patch.state, State::Refused);
            while let Some(refused) = self.patches.iter().position(is_refused) {
                let Patch { sketch, .. } = self.patches.remove(refused);
                self.grow(Sketch { round: sketch.round + 4, ..sketch })?;
            }
        }
        let proved = |patch: Patch| match patch.state {
            State::Proved(counted) => Some(counted),
            _ => None,
        };
        Ok(self.patches.into_iter().filter_map(proved).collect())
    }

    /// Adds a patch around the sketch, in place of those it meets. Returns the roots inside.
    fn grow(&mut self, sketch: Sketch) -> Result<Vec<usize>, Stop> {
        let Sketch { mut outline, least_radius, round } = sketch;
        let family = self.landscape.family;
        let mut on_axis = false;
        for round in round..ROUNDS {
            self.monitor.check()?;
            let mut tight = Disc::around(&outline, on_axis);
            tight.radius.max_mut(&least_radius);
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
            if !edge.is_empty() || self.absorb(&disc, &mut outline) {
                outline.extend(edge);
                continue;
            }
            let inside = view.distances().filter(|root| root.1 < 1.0);
            let inside: Vec<_> = inside.map(|root| root.0).collect();
            outline.extend(inside.iter().map(|index| family.anchors()[*index].point.clone()));
            let sketch = Sketch { outline, least_radius, round };
            self.patches.push(Patch { sketch, disc, state: State::Drawn(circle) });
            return Ok(inside);
        }
        Err(Obstacle::NoConvergence.stop("no circle was found that the roots cannot cross"))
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
            outline.extend(patch.sketch.outline);
        }
        sticks_out
    }
}
