//! Placing points at random: on circles, or a little off another point.

use std::f64::consts::TAU;

use rug::Complex;

use crate::number::{Magnitude, OutOfRange, Polygon, Pow2, sum_on_grid};

/// A start is placed to this many bits of the distance to its neighbours: short points are cheap.
pub(super) const SHORT_BITS: i64 = 12;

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
