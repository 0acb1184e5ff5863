//! Starts for roots that lie on a curve around the origin.
//!
//! Away from the roots `log P` is smooth. Across a curve of them `v = z P'/P` jumps, and the jump `J`
//! gives their density: `Im(J d log z) / 2 pi` lie on a piece of the curve. So a search along a few
//! rays finds both the curve and how to fill it.

use std::f64::consts::{LN_2, TAU};

use num_complex::Complex64;
use rug::Complex;

use super::spread::zigzag;
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::flow::scatter::SHORT_BITS;
use crate::flow::significant::significant_values;
use crate::number::{Magnitude, Pow2, Wide, sum_on_grid};
use crate::runtime::progress::Monitor;

const RAYS: usize = 48;
const HALVINGS: usize = 6;
/// The evaluations of `P` and `P'` that the search takes.
pub(super) const EVALUATIONS: usize = 2 * RAYS * (2 + HALVINGS + 4);
/// The two sides are sampled where `P` on one has outgrown the other's continuation by `e^CLEARANCE`.
const CLEARANCE: f64 = 6.0;
/// A jump below this share of the degree means that the ray crosses no curve.
const FAINT: f64 = 0.02;
/// The jumps must account for the degree to within this factor.
const ACCOUNTED: f64 = 1.25;
/// A wider range of moduli is not one curve, and the Newton polygon describes it well.
const WIDEST_RANGE: f64 = 16.0;

/// What is seen at `z = e^(radius + i angle)`.
#[derive(Clone, Copy)]
struct Probe {
    radius: f64,
    /// `ln |P|`.
    height: f64,
    /// `z P'/P`, whose real part is the slope of the height.
    slope: Complex64,
    /// `|P|` over its largest term.
    cancelled: Magnitude,
}

/// Where a ray meets the curve, as `log z`, and the jump there.
#[derive(Clone, Copy)]
struct Crossing {
    place: Complex64,
    jump: Complex64,
}

/// No ray lies on the real axis, where roots often do.
fn angle(ray: usize) -> f64 {
    TAU * (ray as f64 + 0.5) / RAYS as f64
}

fn point(logarithm: Complex64, resolution: f64) -> Result<Complex, Stop> {
    let z = Wide::from_polar(logarithm.re / LN_2, logarithm.im);
    let grid = (Pow2::new(z.exponent) * Magnitude::new(resolution).floor()) >> SHORT_BITS;
    Ok(sum_on_grid(&Complex::new(2), &z.to_complex(), grid)?)
}

/// Starts along the curve, if the rays find one that holds about all the roots.
pub(super) fn on_a_curve(
    polynomial: &Evaluator,
    monitor: &Monitor,
) -> Result<Option<Vec<Complex>>, Stop> {
    let degree = polynomial.degree();
    let Some(crossings) = crossings(polynomial, monitor)? else { return Ok(None) };
    let is_faint = |crossing: &Crossing| crossing.jump.norm() < FAINT * degree as f64;
    // Each piece has its two ends, with the density of roots at each.
    let piece = |ray: usize| {
        let (mut from, mut to) = (crossings[ray], crossings[(ray + 1) % RAYS]);
        to.place.im = angle(ray + 1);
        if is_faint(&from) {
            from.place.re = to.place.re;
        } else if is_faint(&to) {
            to.place.re = from.place.re;
        }
        let density = |end: Crossing| ((end.jump * (to.place - from.place)).im / TAU).max(0.0);
        (
            [from.place, to.place],
            [from, to].map(|end| if is_faint(&end) { 0.0 } else { density(end) }),
        )
    };
    let pieces: Vec<_> = (0..RAYS).map(piece).collect();
    let scale = degree as f64 / pieces.iter().map(|(_, [a, b])| a.midpoint(*b)).sum::<f64>();
    if !(1.0 / ACCOUNTED..ACCOUNTED).contains(&scale) {
        return Ok(None);
    }
    let (mut points, mut behind) = (Vec::with_capacity(degree), 0.0);
    for ([from, to], densities) in pieces {
        let [a, b] = densities.map(|density| density * scale);
        while let wanted = points.len() as f64 + 0.5 - behind
            && wanted < a.midpoint(b)
        {
            // The density is linear along the piece.
            let density = (a * a + 2.0 * (b - a) * wanted).sqrt();
            let gap = (to - from) / density.max(1.0);
            let along = from + (to - from) * (2.0 * wanted / (a + density));
            points.push(point(along + gap * zigzag(points.len()), gap.norm())?);
        }
        behind += a.midpoint(b);
    }
    Ok((points.len() == degree).then_some(points))
}

fn crossings(polynomial: &Evaluator, monitor: &Monitor) -> Result<Option<Vec<Crossing>>, Stop> {
    let radii: Vec<f64> =
        polynomial.polygon().circles().map(|circle| circle.radius.log2() * LN_2).collect();
    let (inner, outer) = (radii[0] - LN_2, radii[radii.len() - 1] + LN_2);
    if outer - inner > WIDEST_RANGE {
        return Ok(None);
    }
    let ends =
        [inner, outer].map(|radius| probe(polynomial, |_| (radius, Magnitude::ONE), monitor));
    let [inside, outside] = ends;
    let (Some(inside), Some(outside)) = (inside?, outside?) else { return Ok(None) };
    let mut brackets: Vec<[Probe; 2]> = inside.into_iter().zip(outside).map(Into::into).collect();
    let cancelled = |[a, b]: [Probe; 2]| a.cancelled.min(b.cancelled);
    for _ in 0..HALVINGS {
        let middle = |ray: usize| {
            (brackets[ray][0].radius.midpoint(brackets[ray][1].radius), cancelled(brackets[ray]))
        };
        let Some(middles) = probe(polynomial, middle, monitor)? else { return Ok(None) };
        for ([a, b], middle) in brackets.iter_mut().zip(middles) {
            let is_inward = (middle.slope - a.slope).norm() > (b.slope - middle.slope).norm();
            *if is_inward { b } else { a } = middle;
        }
    }
    let mut sides = Vec::new();
    for steps in [-2.0, -1.0, 1.0, 2.0] {
        let beside = |ray: usize| {
            let [a, b] = brackets[ray];
            let step =
                CLEARANCE / (b.slope - a.slope).norm().max(CLEARANCE) + (b.radius - a.radius) / 8.0;
            (kink([a, b]) + steps * step, cancelled([a, b]))
        };
        let Some(side) = probe(polynomial, beside, monitor)? else { return Ok(None) };
        sides.push(side);
    }
    let crossing = |ray: usize| {
        let [far_inside, inside, outside, far_outside] = [0, 1, 2, 3].map(|side| sides[side][ray]);
        let radius = kink([inside, outside]);
        let continued = |near: Probe, far: Probe| {
            near.slope
                + (near.slope - far.slope) * ((radius - near.radius) / (near.radius - far.radius))
        };
        let jump = continued(outside, far_outside) - continued(inside, far_inside);
        Crossing { place: Complex64::new(radius, angle(ray)), jump }
    };
    Ok(Some((0..RAYS).map(crossing).collect()))
}

/// Where the tangents to the height meet, kept between the two probes.
fn kink([a, b]: [Probe; 2]) -> f64 {
    let width = b.radius - a.radius;
    let from_a = (a.height - b.height + b.slope.re * width) / (b.slope.re - a.slope.re);
    a.radius + from_a.max(0.0).min(width)
}

/// One probe on each ray, at a radius that comes with a guess of what cancels there.
fn probe(
    polynomial: &Evaluator,
    place: impl Fn(usize) -> (f64, Magnitude),
    monitor: &Monitor,
) -> Result<Option<Vec<Probe>>, Stop> {
    // A real polynomial looks the same in the lower half plane.
    let probed = if polynomial.is_real() { RAYS / 2 } else { RAYS };
    let places: Vec<(f64, Magnitude)> = (0..probed).map(place).collect();
    let resolution = 1.0 / polynomial.degree() as f64;
    let points = places
        .iter()
        .enumerate()
        .map(|(ray, &(radius, _))| point(Complex64::new(radius, angle(ray)), resolution));
    let points: Vec<Complex> = points.collect::<Result<_, _>>()?;
    let largest_term =
        |of: &Evaluator, ray: usize| of.polygon().largest_term(Magnitude::of(&points[ray]));
    let values_of = |of: &Evaluator| {
        let expected: Vec<_> =
            (0..probed).map(|ray| (&points[ray], largest_term(of, ray) * places[ray].1)).collect();
        significant_values(of, &expected, monitor)
    };
    let (values, slopes) = (values_of(polynomial)?, values_of(&polynomial.taylor_coefficient(1))?);
    let probe = |ray: usize| {
        let (value, slope) = (values[ray]?, slopes[ray]?);
        Some(Probe {
            radius: places[ray].0,
            height: value.log2() * LN_2,
            slope: (Wide::from_complex(&points[ray]) * slope / value).in_units(0),
            cancelled: Magnitude::from(value) / largest_term(polynomial, ray),
        })
    };
    let reflected = |probe: Probe| Probe { slope: probe.slope.conj(), ..probe };
    let either =
        |ray: usize| if ray < probed { probe(ray) } else { probe(RAYS - 1 - ray).map(reflected) };
    Ok((0..RAYS).map(either).collect())
}
