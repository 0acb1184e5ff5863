//! Starting points. Any distinct ones would do; those near the roots' moduli save legs.

use std::f64::consts::TAU;

use rug::Complex;

use super::nodes::{Nodes, Row};
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::number::binade::{above_count, sum_on_grid};
use crate::number::{Polygon, Wide};
use crate::runtime::progress::Monitor;

/// Points on the circles of a Newton polygon around `centre`, turned at random so that they are not
/// symmetric about the real axis, which would make paths collide.
pub(super) fn on_circles(
    polygon: &Polygon,
    centre: &Complex,
    random: &mut fastrand::Rng,
) -> Vec<Complex> {
    let mut points = Vec::new();
    let mut turn = random.f64();
    for circle in polygon.circles() {
        let grid = circle.log2_radius as i64 - above_count(circle.count) - 12;
        let count = circle.count as f64;
        // The golden angle spreads the points of many small circles evenly.
        turn += (0.382 + 0.05 * random.f64()) / count;
        points.extend((0..circle.count).map(|k| {
            let offset = Wide::from_polar(circle.log2_radius, TAU * (turn + k as f64 / count));
            sum_on_grid(centre, &offset.to_complex(), grid)
        }));
    }
    points
}

/// `point`, moved in a random direction by about `2^distance`.
pub(super) fn nudged(point: &Complex, distance: f64, random: &mut fastrand::Rng) -> Complex {
    let offset = Wide::from_polar(distance - random.f64(), TAU * random.f64());
    sum_on_grid(point, &offset.to_complex(), distance as i64 - 12)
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
    let radii: Vec<f64> = polynomial.polygon().circles().map(|circle| circle.log2_radius).collect();
    let useful = radii[0] - 8.0..radii[radii.len() - 1] + 8.0;
    given.retain(|point| point.real().is_finite() && point.imag().is_finite());
    given.retain(|point| useful.contains(&Wide::from_complex(point).log2()));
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
    let mut steps: Vec<(f64, f64, usize)> = Vec::new();
    for (n, point) in points.iter().enumerate() {
        let (modulus, bits) =
            (Wide::from_complex(point).log2(), f64::from(point.prec().0.max(point.prec().1)));
        let tolerance = (polynomial.polygon().largest_term(modulus) - 2.0 * bits - 64.0) as i64;
        let value = Wide::from_complex(&polynomial.value(point, tolerance, monitor)?).log2();
        let slope =
            Wide::from_complex(&derivative.value(point, tolerance - modulus as i64, monitor)?)
                .log2();
        let step = (value - slope).max(modulus - bits);
        steps.push((step - modulus, step, n));
    }
    steps.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (nodes, mut row) = (Nodes::new(points), Row::default());
    let mut chosen: Vec<usize> = Vec::new();
    for (_, step, n) in steps {
        monitor.check()?;
        nodes.fill(n, &mut row);
        if chosen.len() < polynomial.degree()
            && chosen.iter().all(|&j| row.size[j] as f64 / 2.0 > step + 2.0)
        {
            chosen.push(n);
        }
    }
    Ok(chosen.into_iter().map(|n| points[n].clone()).collect())
}
