//! Searches for disjoint discs that between them hold every root of a family.
//!
//! A disc is drawn around an outline of points that a root can reach. Where its circle still
//! crosses reachable ground, the outline is pushed out; where it meets another disc, the two
//! outlines join. For a real family only discs on or above the axis are kept.
//!
//! The search is bounded: a disc that outgrows one which plainly holds all the roots, or that uses
//! up its rounds, ends it, and that one disc is the answer.

use std::f64::consts::TAU;

use num_complex::Complex64;
use rug::{Complex, Float};

use super::landscape::Landscape;
use super::outline::Drawn;
use crate::certify::{Circle, Counted, Family, Refusal};
use crate::error::{Obstacle, Stop};
use crate::number::Magnitude;
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// The points tried on a circle before a proof is attempted.
const SAMPLES: u32 = 48;
/// The most that a disc is widened where there is room, relative to its radius.
const MOST_MARGIN: f64 = 0.125;
/// The least margin starts at `2^-8` and doubles every eight rounds, so the last disc is vast.
const ROUNDS: u32 = 200;
/// A refused proof costs its disc this many rounds.
const ROUNDS_PER_REFUSAL: u32 = 4;
/// A disc that is wider than it need be stays this many bits below the gap to the next root.
const AMPLE_GAP_BITS: f64 = 7.0;
/// A root stands apart if its reach is this many bits below the gap and below `4 |z| / N`.
const APART_BITS: f64 = 6.0;
/// Such a root gets this many bits more than its first-order bound.
const FIRST_ORDER_BITS: f64 = 0.2;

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
    disc: Drawn,
    state: State,
}

enum State {
    Unproved(Circle),
    Refused,
    Proved(Counted),
}

/// No radius is below `finest` times its centre, nor without need below `ample` times it.
pub fn cover(
    family: &Family<'_>,
    finest: Magnitude,
    ample: Option<Magnitude>,
    monitor: &Monitor,
) -> Result<Vec<Counted>, Stop> {
    let (landscape, anchors) = (Landscape::new(family), family.anchors());
    let mirrored = |index: &usize| family.is_real() && anchors[*index].root.im().is_negative();
    let indices: Vec<_> = (0..anchors.len()).filter(|index| !mirrored(index)).collect();
    monitor.begin(Stage::Certify, indices.len());
    let measure = |index: &usize| {
        monitor.advance(1);
        monitor.check().map(|()| landscape.reach_and_gap(*index))
    };
    let measures = parallel::map(&indices, 300.0 * anchors.len() as f64, measure)?;

    let mut search =
        Search { landscape: &landscape, patches: Vec::new(), outermost: None, monitor };
    let mut crowded = Vec::new();
    for (index, (reach, gap)) in indices.into_iter().zip(measures) {
        let centre = anchors[index].point.clone();
        let size = Magnitude::of(&centre);
        let wanted =
            ample.map_or(Magnitude::ZERO, |ample| (size * ample).min(gap >> AMPLE_GAP_BITS));
        let radius = |least: Magnitude| {
            Float::with_val(53, least.max(wanted).max(size * finest).log2()).exp2()
        };
        let outline = vec![centre.clone()];
        let sketch = Sketch { outline, least_radius: radius(reach >> 1.0), round: 0 };
        // The first-order bound serves while neither T nor the other factors vary across it.
        let small = gap.min(size * Magnitude::new(4.0 / anchors.len() as f64)) >> APART_BITS;
        if anchors[index].exponent == 0 {
            let disc = Drawn { centre, radius: Float::new(53) };
            search.patches.push(Patch { sketch, disc, state: State::Proved(family.zero()) });
        } else if reach.max(size * finest) < small {
            let (circle, disc) =
                Drawn { centre, radius: radius(reach << FIRST_ORDER_BITS) }.printed(2);
            search.patches.push(Patch { sketch, disc, state: State::Unproved(circle) });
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
            let Some(inside) = search.grow(sketch)? else { return search.all_in_one() };
            inside.into_iter().for_each(|inside| covered[inside] = true);
        }
        monitor.advance(1);
    }
    search.prove()
}

struct Search<'a> {
    landscape: &'a Landscape<'a>,
    patches: Vec<Patch>,
    /// The disc that holds all the roots, once it has been looked for.
    outermost: Option<Option<Counted>>,
    monitor: &'a Monitor,
}

impl Search<'_> {
    /// Proves the patches, and draws again those that are refused. Each has only so many rounds.
    ///
    /// One that is drawn again may swallow many others, so few are proved until refusals cease.
    fn prove(mut self) -> Result<Vec<Counted>, Stop> {
        let (family, monitor) = (self.landscape.family, self.monitor);
        let mut at_once = 2;
        monitor.begin(Stage::Certify, self.patches.len());
        loop {
            let unproved =
                self.patches.iter().enumerate().filter_map(|(index, patch)| match &patch.state {
                    State::Unproved(circle) => Some((index, circle.clone())),
                    _ => None,
                });
            let circles: Vec<_> = unproved.take(at_once).collect();
            if circles.is_empty() {
                break;
            }
            let count = |(_, circle): &(usize, Circle)| {
                monitor.check()?;
                family.count(circle.clone(), monitor).inspect(|_| monitor.advance(1))
            };
            let counts = parallel::map(&circles, 5000.0 * family.anchors().len() as f64, count)?;
            at_once = if counts.iter().all(Result::is_ok) { at_once.saturating_mul(4) } else { 2 };
            for ((index, _), count) in circles.into_iter().zip(counts) {
                let patch = &mut self.patches[index];
                patch.state = count.map_or_else(
                    |Refusal(point)| {
                        patch.sketch.outline.push(point);
                        State::Refused
                    },
                    State::Proved,
                );
            }
            let is_refused = |patch: &Patch| matches!(patch.state, State::Refused);
            while let Some(refused) = self.patches.iter().position(is_refused) {
                let Patch { sketch, .. } = self.patches.remove(refused);
                if self
                    .grow(Sketch { round: sketch.round + ROUNDS_PER_REFUSAL, ..sketch })?
                    .is_none()
                {
                    return self.all_in_one();
                }
            }
        }
        let proved = |patch: Patch| match patch.state {
            State::Proved(counted) => Some(counted),
            _ => None,
        };
        Ok(self.patches.into_iter().filter_map(proved).collect())
    }

    fn all_in_one(self) -> Result<Vec<Counted>, Stop> {
        let why = "no circle was found that the roots cannot cross; the uncertainty may be too close to 1";
        Ok(vec![self.outermost.flatten().ok_or_else(|| Obstacle::Undecided.stop(why))?])
    }

    /// Adds a patch around the sketch, in place of those it meets. Returns the roots inside, or
    /// `None` if the search should end.
    fn grow(&mut self, sketch: Sketch) -> Result<Option<Vec<usize>>, Stop> {
        let Sketch { mut outline, least_radius, round } = sketch;
        let family = self.landscape.family;
        if self.outermost.is_none() {
            self.outermost = Some(family.outermost(self.monitor)?);
        }
        let widest = self.outermost.iter().flatten().next().map(|disc| disc.radius().to_float(53));
        let mut on_axis = false;
        for round in round..ROUNDS {
            self.monitor.check()?;
            let mut tight = Drawn::around(&outline, on_axis);
            tight.radius.max_mut(&least_radius);
            let margin = self.margin(&tight, on_axis).max((f64::from(round) / 8.0 - 8.0).exp2());
            tight.radius *= 1.0 + margin;
            if !tight.radius.is_finite()
                || widest.as_ref().is_some_and(|widest| tight.radius > *widest)
            {
                break;
            }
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
            self.patches.push(Patch { sketch, disc, state: State::Unproved(circle) });
            return Ok(Some(inside));
        }
        Ok(None)
    }

    /// A share of the room around a disc, relative to its radius. More makes the proof shorter.
    fn margin(&self, disc: &Drawn, on_axis: bool) -> f64 {
        let view = self.landscape.view(&disc.centre, &disc.radius);
        let roots = view.distances().map(|root| root.1);
        let patches = self.patches.iter().map(|patch| disc.span_of(&patch.disc)[0]);
        let axis = (self.landscape.family.is_real() && !on_axis)
            .then(|| (disc.centre.imag().clone() / &disc.radius).to_f64());
        let beyond = roots.chain(patches).chain(axis).filter(|distance| *distance > 1.001);
        ((beyond.fold(f64::INFINITY, f64::min) - 1.0) / 4.0).min(MOST_MARGIN)
    }

    /// Takes over the patches that meet `disc`. Returns whether one reaches outside it.
    fn absorb(&mut self, disc: &Drawn, outline: &mut Vec<Complex>) -> bool {
        let mut sticks_out = false;
        for patch in self.patches.extract_if(.., |patch| disc.span_of(&patch.disc)[0] < 1.000_001) {
            sticks_out |= disc.span_of(&patch.disc)[1] > 1.0;
            outline.extend(patch.sketch.outline);
        }
        sticks_out
    }
}
