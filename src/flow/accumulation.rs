//! The point at which the roots of a cluster accumulate.
//!
//! If the roots close in on a point scale after scale, their centroid lies near the outermost one, and
//! starts around it resolve one scale only. Schröder's step `z - L/D`, with `L = sum 1/(z - r)` and
//! `D = sum 1/(z - r)^2`, goes to the middle of the `L^2/D` roots that look like one from `z`. It
//! crosses a scale for the price of three values, and at the end one Newton polygon shows them all.

use rug::Complex;

use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::number::{Magnitude, Pow2, Wide, sum_on_grid};
use crate::runtime::progress::Monitor;

/// A step is taken to this many bits. A deeper gap is crossed faster as a cluster of its own.
const STEP_BITS: f64 = 40.0;
/// A step must bring each root that it aims at this many bits nearer.
const LEAST_GAIN: f64 = 1.0;
/// The roots that look like one must be more than one, and their number must be about real.
const FEWEST: f64 = 1.5;
const MOST_IMAGINARY: f64 = 0.5;

/// Moves `point`, which is about `distance` from `count` roots, as long as several lie closer
/// together than that. Returns it with `|P|` there, which was `size` at first.
pub(super) fn deepest_point(
    polynomial: &Evaluator,
    (mut point, mut size): (Complex, Magnitude),
    mut distance: Magnitude,
    count: usize,
    monitor: &Monitor,
) -> Result<(Complex, Magnitude), Stop> {
    let value_at = |order: usize, point: &Complex, size: Magnitude| {
        let tolerance = (size >> STEP_BITS).floor();
        let value = match order {
            0 => polynomial.value(point, tolerance, monitor),
            _ => polynomial.taylor_coefficient(order).value(point, tolerance, monitor),
        };
        value.map(|value| Wide::from_complex(&value))
    };
    let mut value = value_at(0, &point, size)?;
    for _ in 0..4 * count {
        let unit: Pow2 = distance.floor();
        let scaled = |order: usize| {
            let coefficient = value_at(order, &point, size / distance.powf(order as f64))?;
            Ok::<_, Stop>((coefficient / value).in_units(-unit.log2() * order as i64))
        };
        let first = scaled(1)?;
        let second = first * first - 2.0 * scaled(2)?;
        let seen = first * first / second;
        if !(seen.re > FEWEST && seen.re < count as f64 + 1.0 && seen.im.abs() < MOST_IMAGINARY) {
            break;
        }
        let step = Wide::new(-first / second, unit.log2());
        let next =
            sum_on_grid(&point, &step.to_complex(), (Magnitude::from(step) >> STEP_BITS).floor())?;
        let least = size >> (seen.re * (STEP_BITS - 8.0));
        let next_value = value_at(0, &next, least)?;
        let gain = size.bits_above(next_value.into()) / seen.re;
        if gain < LEAST_GAIN || Magnitude::from(next_value) < least {
            break;
        }
        (point, value, size, distance) =
            (next, next_value, next_value.into(), Magnitude::from(step) >> gain);
    }
    Ok((point, size))
}
