//! Starting points. Any distinct ones would do; those near the roots' moduli save legs.

use std::f64::consts::TAU;

use rug::Complex;

use super::nodes::{Nodes, Row};
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::number::{Magnitude, OutOfRange, Polygon, Pow2, sum_on_grid};
use crate::runtime::progress::Monitor;

/// A start is placed to this many bits of the distance to its neighbours: short points are cheap.
const SHORT_BITS: i64 = 12;

/// Points on the circles of a Newton polygon around `centre`, turned at random so that they are not
/// symmetric about the real axis, which would make paths collide.
pub(super) fn on_circles(
    polygon: &Polygon,
    centre: &Complex,
    random: &mut fastrand::Rng,
) -> Result<Vec<Complex>, OutOfRange> {
    let mut points = Vec::new();
    let mut turn = random.f64();
    for circle in polygon.circles() {
        let grid = (circle.radius.floor() / Pow2::above_count(circle.count)) >> SHORT_BITS;
        let count = circle.count as f64;
        // The golden angle spreads the points of many small circles evenly.
        turn += (0.382 + 0.05 * random.f64()) / count;
        for k in 0..circle.count {
            let offset = circle.radius.at_angle(TAU * (turn + k as f64 / count));
            points.push(sum_on_grid(centre, &offset.to_complex(), grid)?);
        }
    }
    Ok(points)
}

/// `point`, moved in a random direction by about `distance`.
pub(super) fn nudged(
    point: &Complex,
    distance: Magnitude,
    random: &mut fastrand::Rng,
) -> Result<Complex, OutOfRange> {
    let offset = (distance >> random.f64()).at_angle(TAU * random.f64());
    sum_on_grid(point, &offset.to_complex(), distance.floor() >> SHORT_BITS)
}

/// As many starts as the degree: the best of the `given` points, and some of `spare` if those are
/// too few.
pub(super) fn from_given(
    polynomial: &Evaluator,
    mut given: Vec<Complex>,
    spare: Vec<Complex>,
    monitor: &Monitor,
) -> Result<Vec<Complex>, Stop> {
    // Points far outside the circles are of no use, and may be beyond the range of the arithmetic.
    let radii: Vec<_> = polynomial.polygon().circles().map(|circle| circle.radius).collect();
    let useful = radii[0] >> 8.0..radii[radii.len() - 1] << 8.0;

    given.retain(|point| useful.contains(&Magnitude::of(point)));
    if given.len() > spare.len() {
        given = nearest_to_roots(polynomial, &given, monitor)?;
    }
    let (missing, count) = (spare.len() - given.len(), spare.len());
    given.extend((0..missing).map(|k| spare[k * count / missing].clone()));
    Ok(given)
}

/// The points with the shortest Newton steps, one for each root.
fn nearest_to_roots(
    polynomial: &Evaluator,
    points: &[Complex],
    monitor: &Monitor,
) -> Result<Vec<Complex>, Stop> {
    let derivative = polynomial.taylor_coefficient(1);
    let mut steps: Vec<(Magnitude, Magnitude, usize)> = Vec::new();
    for (n, point) in points.iter().enumerate() {
        let (modulus, bits) = (Magnitude::of(point), f64::from(point.prec().0.max(point.prec().1)));
        let tolerance = (polynomial.polygon().largest_term(modulus) >> (2.0 * bits + 64.0)).floor();
        let value = Magnitude::of(&polynomial.value(point, tolerance, monitor)?);
        let slope =
            Magnitude::of(&derivative.value(point, tolerance / modulus.floor(), monitor)?);
        let step = (value / slope).max(modulus >> bits);
        steps.push((step / modulus, step, n));
    }
    steps.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (nodes, mut row) = (Nodes::new(points), Row::default());
    let mut chosen: Vec<usize> = Vec::new();
    for (_, step, n) in steps {
        monitor.check()?;
        nodes.fill(n, &mut row);
        if chosen.len() < polynomial.degree()
            && chosen.iter().all(|&j| row.size[j] as f64 / 2.0 > step.log2() + 2.0)
        {
            chosen.push(n);
        }
    }
    Ok(chosen.into_iter().map(|n| points[n].clone()).collect())
}
