//! Starts from approximate roots, which may be too many, too few or wrong.

use std::f64::consts::TAU;

use rug::Complex;

use crate::error::Stop;
use crate::evaluate::{Evaluator, Request};
use crate::flow::nodes::Nodes;
use crate::flow::scatter::on_circles;
use crate::flow::survey::{self, survey};
use crate::number::{Magnitude, Pow2, Wide};
use crate::runtime::progress::Monitor;

/// A point this many bits outside the roots' circles is of no use, and may be beyond MPFR's range.
const OUTSIDE_BITS: f64 = 8.0;
/// Two points may stand for one root if they are within this many bits of a Newton step.
const SAME_ROOT_BITS: f64 = 2.0;

/// Of approximate roots of `G(x^k)`, those in one sector, if it holds enough for `G`.
///
/// The others would give the same points in `x^k` again, or spoil their even spacing. The sector's
/// edges keep away from the points, since rough ones lie on both sides of a line of roots.
pub(crate) fn one_sector(points: &[Complex], k: usize, needed: usize) -> Vec<&Complex> {
    let in_sectors = |point: &Complex| Wide::from_complex(point).mantissa.arg() / TAU * k as f64;
    let mut within: Vec<f64> =
        points.iter().map(|point| in_sectors(point).rem_euclid(1.0)).collect();
    within.sort_by(f64::total_cmp);
    within.extend(within.first().map(|first| first + 1.0));
    let widest = within.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    let edge = widest.map_or(0.0, |gap| gap[0].midpoint(gap[1]));
    let mut sectors = vec![Vec::new(); k];
    for point in points {
        sectors[((in_sectors(point) - edge).floor() as i64).rem_euclid(k as i64) as usize]
            .push(point);
    }
    let enough = sectors.into_iter().filter(|sector| sector.len() >= needed).min_by_key(Vec::len);
    enough.unwrap_or_else(|| points.iter().collect())
}

/// As many starts as the degree: the best of the `given` points, and default ones if those are too
/// few.
pub(crate) fn from_given(
    polynomial: &Evaluator,
    mut given: Vec<Complex>,
    seed: u64,
    monitor: &Monitor,
) -> Result<Vec<Complex>, Stop> {
    let (degree, polygon) = (polynomial.degree(), polynomial.polygon());
    let radii: Vec<_> = polygon.circles().map(|circle| circle.radius).collect();
    let useful = radii[0] >> OUTSIDE_BITS..radii[radii.len() - 1] << OUTSIDE_BITS;
    given.retain(|point| useful.contains(&Magnitude::of(point)));
    if given.len() > degree {
        return thinned(polynomial, given, monitor);
    }
    let missing = degree - given.len();
    if missing > 0 {
        let spare = on_circles(polygon, &Complex::new(2), &mut fastrand::Rng::with_seed(seed))?;
        given.extend((0..missing).map(|k| spare[k * degree / missing].clone()));
    }
    Ok(given)
}

/// One point for each root. Repeats of a better point go first, then those farthest from a root.
fn thinned(
    polynomial: &Evaluator,
    points: Vec<Complex>,
    monitor: &Monitor,
) -> Result<Vec<Complex>, Stop> {
    let mut ranked: Vec<_> =
        newton_steps(polynomial, &points, monitor)?.into_iter().zip(points).collect();
    ranked.sort_by(|(a, x), (b, y)| (*a / Magnitude::of(x)).total_cmp(&(*b / Magnitude::of(y))));
    let (mut steps, mut points): (Vec<Magnitude>, Vec<Complex>) = ranked.into_iter().unzip();
    while points.len() > polynomial.degree() {
        let all: Vec<usize> = (0..points.len()).collect();
        let around = survey(&Nodes::new(&points), &all, survey::LEAVES, monitor)?;
        let is_repeat = |&n: &usize| {
            around[n].nearest.is_some_and(|j| (j as usize) < n)
                && around[n].gap < steps[n] << SAME_ROOT_BITS
        };
        let surplus = points.len() - polynomial.degree();
        let mut dropped = vec![false; points.len()];
        all.into_iter().rev().filter(is_repeat).take(surplus).for_each(|n| dropped[n] = true);
        if !dropped.contains(&true) {
            points.truncate(polynomial.degree());
        }
        let kept = steps.into_iter().zip(points).zip(dropped).filter(|(_, dropped)| !dropped);
        (steps, points) = kept.map(|(kept, _)| kept).unzip();
    }
    Ok(points)
}

/// `|P/P'|` at each point, but no less than its last bit.
fn newton_steps(
    polynomial: &Evaluator,
    points: &[Complex],
    monitor: &Monitor,
) -> Result<Vec<Magnitude>, Stop> {
    let bits = |point: &Complex| f64::from(point.prec().0.max(point.prec().1));
    let requests = |per_modulus: bool| -> Vec<Request> {
        let tolerance = |point: &Complex| {
            let modulus = Magnitude::of(point);
            let finest = polynomial.polygon().largest_term(modulus) >> (2.0 * bits(point) + 64.0);
            finest.floor() / if per_modulus { modulus.floor() } else { Pow2::ONE }
        };
        points.iter().map(|point| Request { point, tolerance: tolerance(point) }).collect()
    };
    let values = polynomial.values(&requests(false), monitor)?;
    let slopes = polynomial.taylor_coefficient(1).values(&requests(true), monitor)?;
    let step = |(point, (value, slope)): (&Complex, (&Complex, &Complex))| {
        (Magnitude::of(value) / Magnitude::of(slope)).max(Magnitude::of(point) >> bits(point))
    };
    Ok(points.iter().zip(values.iter().zip(&slopes)).map(step).collect())
}
