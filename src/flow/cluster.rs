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
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// Each doubles the digits, so more would exceed the range of the arithmetic.
const MOST_STEPS: usize = 40;

/// Fewer points cross any distance in a few legs.
const FEWEST_TO_RECENTRE: f64 = 16.0;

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

/// Starts around the roots' centroid, if the roots lie much nearer to it than to the origin.
pub(super) fn recentre(
    polynomial: &Evaluator,
    seed: u64,
    monitor: &Monitor,
) -> Result<Option<Vec<Complex>>, Stop> {
    let degree = polynomial.degree() as f64;
    let circles = || polynomial.polygon().circles();
    let mean_modulus =
        circles().map(|circle| circle.count as f64 * circle.log2_radius).sum::<f64>() / degree;
    // A lone outermost circle has the radius of the roots' sum.
    let centroid = circles()
        .last()
        .filter(|circle| circle.count == 1)
        .map(|circle| circle.log2_radius - degree.log2());
    if degree < FEWEST_TO_RECENTRE
        || !centroid.is_some_and(|size| (size - mean_modulus).abs() < 1.0)
    {
        return Ok(None);
    }
    let whole = Cluster {
        members: (0..polynomial.degree()).collect(),
        reach: mean_modulus,
        // Nothing is outside, but a finer first step would only cost precision.
        clearance: mean_modulus + degree.log2() + 8.0,
        curvature: log2(&polynomial.leading(53)),
        seed,
    };
    let guess = Guess { point: Complex::new(2), error: mean_modulus };
    Ok(starts(polynomial, &whole, guess, monitor)?.map(|(points, _)| points))
}

/// Returns starts for the members and `log2` of the widest circle among them, if the roots lie much
/// closer together than the members do.
pub(super) fn reseed(
    polynomial: &Evaluator,
    points: &[Complex],
    cluster: &Cluster,
    monitor: &Monitor,
) -> Result<Option<(Vec<Complex>, f64)>, Stop> {
    let first = &points[cluster.members[0]];
    let offsets = cluster.members.iter().map(|&n| Complex::with_val(64, &points[n] - first));
    let mean =
        offsets.fold(Complex::new(64), |sum, offset| sum + offset) / cluster.members.len() as u32;
    let point = sum_on_grid(first, &mean, cluster.reach as i64 - 16);
    starts(polynomial, cluster, Guess { point, error: cluster.reach - 2.0 }, monitor)
}

/// Where the centre is thought to be, and `log2` of how far off that may be.
struct Guess {
    point: Complex,
    error: f64,
}

fn starts(
    polynomial: &Evaluator,
    cluster: &Cluster,
    guess: Guess,
    monitor: &Monitor,
) -> Result<Option<(Vec<Complex>, f64)>, Stop> {
    let mut random = fastrand::Rng::with_seed(cluster.seed);
    let Some(centre) = find_centre(polynomial, cluster, guess, &mut random, monitor)? else {
        return Ok(None);
    };
    let m = cluster.members.len();
    let orders: Vec<usize> = (1..m).collect();
    let inner = parallel::map(&orders, 2000.0 * polynomial.degree() as f64, |&order| {
        // A coefficient below the chord of the polygon does not shape it.
        let chord = centre.lowest + (centre.highest - centre.lowest) * order as f64 / m as f64;
        let value =
            polynomial.taylor_coefficient(order).value(&centre.point, chord as i64 - 3, monitor)?;
        Ok(Some((order, log2(&value))).filter(|&(_, size)| size > chord))
    })?;
    let sizes = [(0, centre.lowest)].into_iter().chain(inner.into_iter().flatten());
    let polygon = Polygon::new(sizes.chain([(m, centre.highest)]));
    let radius = polygon.circles().fold(f64::MIN, |widest, circle| widest.max(circle.log2_radius));
    Ok(Some((start::on_circles(&polygon, &centre.point, &mut random), radius)))
}

/// A point well inside the cluster, with `log2` of the Taylor coefficients 0 and `m` there.
struct Centre {
    point: Complex,
    lowest: f64,
    highest: f64,
}

fn find_centre(
    polynomial: &Evaluator,
    cluster: &Cluster,
    Guess { mut point, mut error }: Guess,
    random: &mut fastrand::Rng,
    monitor: &Monitor,
) -> Result<Option<Centre>, Stop> {
    let m = cluster.members.len();
    let (below_top, top) = (polynomial.taylor_coefficient(m - 1), polynomial.taylor_coefficient(m));
    // A step turns an error e into at most about e^2 / 2^basin.
    let basin = cluster.clearance - ((m * (polynomial.degree() - m + 1)) as f64).log2();
    let mut highest = cluster.curvature - 64.0;
    for _ in 0..MOST_STEPS {
        let aim = error + (error - basin).min(-4.0) - 4.0;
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
        error = (2.0 * length - basin).min(length - 1.0).max(aim);
        point = start::nudged(&sum_on_grid(&point, &-step, aim as i64 - 4), aim - 2.0, random);
        // The roots' mean distance is |t_0 / t_m|^(1/m). Stop once the error is well below it.
        let visible = highest + m as f64 * (error + 3.0);
        let lowest = log2(&polynomial.value(&point, visible as i64 - 4, monitor)?);
        if lowest > visible {
            let smaller = (lowest - highest) / (m as f64) < cluster.reach - 2.0;
            return Ok(smaller.then_some(Centre { point, lowest, highest }));
        }
    }
    Ok(None)
}
