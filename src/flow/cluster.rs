//! New starting points for a cluster.
//!
//! A leg shrinks `m` points around a cluster of `m` roots by only `1/m` of its bits. The cluster
//! looks like a simple root of `P^(m-1)`, so Newton's method finds its centre quickly, and the
//! Newton polygon of `P` expanded there gives starts at the right distance. The flow does the rest.

use rug::Complex;

use super::start;
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::number::binade::{precision, sum_on_grid};
use crate::number::{Polygon, Wide, quotient};
use crate::progress::Monitor;

/// Each doubles the digits, so more would exceed the range of the arithmetic.
const MOST_STEPS: usize = 40;

pub(super) struct Cluster {
    pub members: Vec<usize>,
    /// `log2` of a bound on the distance from the first member to the others.
    pub reach: f64,
    /// `log2` of the distance from there to the nearest point outside.
    pub clearance: f64,
    /// An estimate of `log2 |P^(m) / m!|` inside.
    pub curvature: f64,
    pub seed: u64,
}

fn log2(z: &Complex) -> f64 {
    Wide::from_complex(z).log2()
}

/// Returns starts for the members and `log2` of their radius, if that is much smaller than now.
pub(super) fn reseed(
    polynomial: &Evaluator,
    points: &[Complex],
    cluster: &Cluster,
    monitor: &Monitor,
) -> Result<Option<(Vec<Complex>, f64)>, Stop> {
    let mut random = fastrand::Rng::with_seed(cluster.seed);
    let Some(centre) = find_centre(polynomial, points, cluster, &mut random, monitor)? else {
        return Ok(None);
    };
    let m = cluster.members.len();
    let mut sizes = vec![(0, centre.lowest)];
    for order in 1..m {
        // A coefficient below the chord of the polygon does not shape it.
        let chord = centre.lowest + (centre.highest - centre.lowest) * order as f64 / m as f64;
        let value =
            polynomial.taylor_coefficient(order).value(&centre.point, chord as i64 - 3, monitor)?;
        sizes.extend(Some((order, log2(&value))).filter(|&(_, size)| size > chord));
    }
    sizes.push((m, centre.highest));
    let polygon = Polygon::new(sizes);
    let radius = polygon.circles().fold(f64::MIN, |widest, circle| widest.max(circle.log2_radius));
    let smaller = radius < cluster.reach - 2.0;
    Ok(smaller.then(|| (start::on_circles(&polygon, &centre.point, &mut random), radius)))
}

/// A point well inside the cluster, with `log2` of the Taylor coefficients 0 and `m` there.
struct Centre {
    point: Complex,
    lowest: f64,
    highest: f64,
}

fn find_centre(
    polynomial: &Evaluator,
    points: &[Complex],
    cluster: &Cluster,
    random: &mut fastrand::Rng,
    monitor: &Monitor,
) -> Result<Option<Centre>, Stop> {
    let m = cluster.members.len();
    let (below_top, top) = (polynomial.taylor_coefficient(m - 1), polynomial.taylor_coefficient(m));
    let first = &points[cluster.members[0]];
    let offsets = cluster.members.iter().map(|&n| Complex::with_val(64, &points[n] - first));
    let mean = offsets.fold(Complex::new(64), |sum, offset| sum + offset) / m as u32;
    let mut point = sum_on_grid(first, &mean, cluster.reach as i64 - 16);
    let (mut error, mut highest) = (cluster.reach - 2.0, cluster.curvature - 64.0);
    for _ in 0..MOST_STEPS {
        let aim = error + (error - cluster.clearance).min(-4.0) - 4.0;
        let slope = top.value(&point, (highest + aim - error) as i64 - 8, monitor)?;
        if log2(&slope) < highest - 4.0 {
            return Ok(None);
        }
        highest = log2(&slope);
        let value = below_top.value(&point, (highest + aim) as i64 - 4, monitor)?;
        let step = quotient(&value, &(slope * m as u32), precision((error - aim) as i64 + 16));
        let length = log2(&step).max(aim);
        if length > error + 2.0 {
            return Ok(None);
        }
        // The nudge keeps the point off a root, where the lowest coefficient would never show.
        error = (2.0 * length - cluster.clearance + 2.0).clamp(aim, length);
        point = start::nudged(&sum_on_grid(&point, &-step, aim as i64 - 4), aim - 2.0, random);
        // The roots' mean distance is |t_0 / t_m|^(1/m). Stop once the error is well below it.
        let visible = highest + m as f64 * (error + 1.0);
        let lowest = log2(&polynomial.value(&point, visible as i64 - 4, monitor)?);
        if lowest > visible {
            let smaller = (lowest - highest) / (m as f64) < cluster.reach - 2.0;
            return Ok(smaller.then_some(Centre { point, lowest, highest }));
        }
    }
    Ok(None)
}
