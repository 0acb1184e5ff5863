//! One path of the flow, `dy/ds = R/R'`, from its pole until `R` sinks into rounding noise.
//!
//! On the path `R = -e^s`, with `s` falling from infinity. The integrator is written once, for
//! doubles and for MPC.

use num_complex::Complex64;

use super::field::{FARTHEST, Field, PathScalar};
use super::richardson::extrapolate;
use super::scalar::Scalar;
use crate::number::exp2;

/// `R` says nothing below this multiple of its rounding error.
const NOISE_MARGIN: f64 = 30.0;
/// The local solution at the pole is used within this fraction of its range.
const POLE_RADIUS: f64 = 0.45;
/// The error allowed in a step, as a fraction of `|R/R'|`, the scale on which the field changes.
const TOLERANCE: f64 = 0.3;
/// A step may miss its target in `ln R` by this much; the next one steers back.
const LARGEST_MISS: f64 = 0.6;
/// Next to a simple zero `R/R'` has slope 1. Within this of 1, the end is near.
const END_SLOPE: f64 = 0.35;
/// Steps shrink below this only where two paths meet, at a zero of `R'`.
const SHORTEST_STRIDE: f64 = 1e-7;
const MOST_STEPS: usize = 600;
/// The length in `s` of a path's first step.
const FIRST_STRIDE: f64 = 0.8;
/// The next stride is this fraction of the one that would just meet the tolerance.
const CAUTION: f64 = 0.9;
/// The stride may double after a step that missed by less than this.
const GOOD_MISS: f64 = 0.2;
/// A step aims no lower than this many times the rounding error, safely inside the noise.
const LOWEST_AIM: f64 = NOISE_MARGIN / 4.0;
/// The part of a miss that is put down to rounding, as a multiple of the relative error of `R`.
const MISS_FROM_NOISE: f64 = NOISE_MARGIN / 10.0;
/// Where a path fades, it is known to this fraction of the scale of the field.
const FADED_LEEWAY: f64 = 1.0 / 64.0;
/// The factor by which `R` must fall in each step of a landing, which tightens as Newton's does.
const LANDING_FALLS: [f64; 9] = [0.5, 0.3, 0.2, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum End {
    /// It did not set out: its pole is below the noise, or already at a zero.
    #[default]
    Stayed,
    /// At a simple zero of `R`.
    Landed,
    /// Where this leg's precision ran out.
    Faded,
    /// On another path.
    Collided,
    /// At the edge of its room, from where it can go on in a wider field.
    Strayed,
}

pub(super) struct Path<S> {
    pub offset: S,
    pub end: End,
    /// How far the end point can move without losing anything.
    pub leeway: f64,
    /// Richardson steps. A landing is none.
    pub steps: usize,
    pub rejected_steps: usize,
    /// The length of the next step, once the path has left its pole.
    stride: Option<f64>,
}

/// A place on a path, with `R` there.
pub(super) struct Place<S> {
    pub offset: S,
    pub value: S,
    slope: S,
    noise: f64,
}

pub(super) fn modulus(z: &impl PathScalar) -> f64 {
    let z = z.to_double();
    let norm = z.norm_sqr();
    if norm.is_normal() { norm.sqrt() } else { z.norm() }
}

impl<S: PathScalar> Place<S> {
    pub fn new(field: &impl Field<Scalar = S>, offset: S) -> Self {
        let others = field.others(&offset);
        let own = field.weight().over(&offset);
        let slope = others.slope.minus(&own.over(&offset));
        let noise =
            field.epsilon() * (others.bulk + modulus(&own) + modulus(&offset) * modulus(&slope));
        Self { value: others.value.plus(&own), slope, noise, offset }
    }

    fn velocity(&self) -> S {
        self.value.over(&self.slope)
    }

    fn is_noise(&self) -> bool {
        modulus(&self.value) < NOISE_MARGIN * self.noise
    }
}

/// Follows the path of `field`'s own pole, or goes on with one that `strayed`. The next pole is at
/// least one unit away, and the field holds within `room`.
///
/// It stays if it would move less than `negligible`. `visit` sees every accepted place.
pub(super) fn follow<F: Field>(
    field: &F,
    strayed: Option<Path<F::Scalar>>,
    room: f64,
    negligible: f64,
    mut visit: impl FnMut(&Place<F::Scalar>),
) -> Path<F::Scalar> {
    let mut path = strayed.unwrap_or_else(|| {
        let offset = field.weight().like(Complex64::ZERO);
        Path { offset, end: End::Strayed, leeway: 0.0, steps: 0, rejected_steps: 0, stride: None }
    });
    let (mut place, mut landing) = if path.stride.is_some() {
        (Place::new(field, path.offset.clone()), None)
    } else {
        let Some((place, arrived)) = leave_pole(field, negligible) else {
            return Path { end: End::Stayed, ..path };
        };
        if modulus(&place.offset) > room {
            return path;
        }
        visit(&place);
        let landing = if arrived { land(field, &place) } else { None };
        (place, landing)
    };
    let mut stride = path.stride.unwrap_or(FIRST_STRIDE);
    path.end = loop {
        if let Some((offset, leeway)) = landing {
            if modulus(&offset) > room {
                break End::Strayed;
            }
            return Path { offset, leeway, end: End::Landed, ..path };
        }
        let is_far_out = modulus(&place.offset) > exp2(FARTHEST.log2());
        if place.is_noise() || is_far_out || path.steps + path.rejected_steps >= MOST_STEPS {
            break End::Faded;
        }
        if stride < SHORTEST_STRIDE {
            break End::Collided;
        }
        match step(field, &place, &mut stride) {
            Step::Landed(end) => landing = Some(end),
            Step::Rejected => path.rejected_steps += 1,
            Step::Accepted(next) if modulus(&next.offset) > room => break End::Strayed,
            Step::Accepted(next) => {
                (place, path.steps) = (next, path.steps + 1);
                visit(&place);
            }
        }
    };
    let leeway = modulus(&place.offset).min(modulus(&place.velocity())) * FADED_LEEWAY;
    Path { offset: place.offset, leeway, stride: Some(stride), ..path }
}

/// Takes the local solution `u = -w / (e^s + R_n)` to the edge of its range, or to its end, and
/// says whether that is the end.
fn leave_pole<F: Field>(field: &F, negligible: f64) -> Option<(Place<F::Scalar>, bool)> {
    let others = field.others(&field.weight().like(Complex64::ZERO));
    let (weight, rest) = (modulus(field.weight()), others.value.to_double());
    let radius = POLE_RADIUS * (weight / modulus(&others.slope)).sqrt().min(1.0);
    let edge = weight / radius;
    let noise = NOISE_MARGIN * field.epsilon() * others.bulk;
    if edge.max(modulus(&rest)) < noise || weight <= negligible * modulus(&rest) {
        return None;
    }
    // The greatest e^s at which |e^s + R_n| = edge, if there is one.
    let level = ((edge * edge - rest.im * rest.im).sqrt() - rest.re).max(0.0);
    let denominator = field.weight().like((-level).into()).minus(&others.value);
    let place = Place::new(field, field.weight().over(&denominator));
    (modulus(&place.offset) > 0.0 && place.noise.is_finite()).then_some((place, level == 0.0))
}

enum Step<S> {
    Accepted(Place<S>),
    Rejected,
    Landed((S, f64)),
}

/// One Euler step against two of half the length, extrapolated. It adapts `stride`.
fn step<F: Field>(field: &F, from: &Place<F::Scalar>, stride: &mut f64) -> Step<F::Scalar> {
    let value = from.value.to_double();
    let length = stride.min((modulus(&value) / from.noise / LOWEST_AIM).ln());
    // The imaginary part of the step in s turns R back to the negative axis.
    let h = Complex64::new(-length, -(-value).arg().clamp(-length, length));
    let half = field.weight().like(h / 2.0);
    let velocity = from.velocity();
    let first = half.times(&velocity);
    let middle = Place::new(field, from.offset.plus(&first));
    let middle_velocity = middle.velocity();
    let bend = middle_velocity.minus(&velocity).over(&first).to_double();
    if modulus(&(bend - 1.0)) < END_SLOPE
        && let Some(end) = land(field, &middle)
    {
        return Step::Landed(end);
    }
    let coarse = middle.offset.plus(&first);
    let fine = middle.offset.plus(&half.times(&middle_velocity));
    let better = extrapolate(&coarse, &fine, 1);
    let error = modulus(&better.error) / modulus(&velocity);
    if error <= TOLERANCE {
        let next = Place::new(field, better.value);
        let ratio = next.value.over(&from.value).to_double();
        let miss = modulus(&(Complex64::new(modulus(&ratio).ln(), ratio.arg()) - h));
        // A short step must hit all the better, or it could hop to and fro across a zero of R'.
        if miss <= LARGEST_MISS.min(length + MISS_FROM_NOISE * next.noise / modulus(&next.value)) {
            *stride = length
                * (CAUTION * (TOLERANCE / error).sqrt()).min(if miss < GOOD_MISS {
                    2.0
                } else {
                    1.0
                });
            return Step::Accepted(next);
        }
    }
    *stride = length * 0.5;
    Step::Rejected
}

/// Ends a path by Newton's method on `u R`, which has no pole at the start. Returns the zero and
/// its leeway, or nothing if `R` does not fall as it does next to a simple zero.
fn land<F: Field>(field: &F, from: &Place<F::Scalar>) -> Option<(F::Scalar, f64)> {
    let newton = |place: &Place<F::Scalar>| {
        let slope = place.slope.plus(&place.value.over(&place.offset));
        place.offset.minus(&place.value.over(&slope))
    };
    let (mut offset, mut before) = (newton(from), modulus(&from.value));
    for allowed in LANDING_FALLS {
        let place = Place::new(field, offset);
        let (now, leeway) = (modulus(&place.value), place.noise / modulus(&place.slope));
        let fall = now / before;
        if !leeway.is_finite() || !(place.is_noise() || fall < allowed) {
            return None;
        }
        // Convergence is quadratic, so the next value need not be computed to be known as noise.
        if place.is_noise() || now * fall * fall < place.noise {
            let end = newton(&place);
            return modulus(&end).is_finite().then_some((end, leeway));
        }
        (offset, before) = (newton(&place), now);
    }
    None
}
