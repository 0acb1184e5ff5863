//! New starting points for a cluster.
//!
//! A leg shrinks `m` points around a cluster of `m` roots by only `1/m` of its bits. The cluster
//! looks like a simple root of `P^(m-1)`, so Newton's method finds its centre quickly, and the
//! Newton polygon of `P` expanded there gives starts at the right distance. The flow does the rest.

use rug::Complex;

use super::accumulation::deepest_point;
use super::scatter;
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::number::{Magnitude, Polygon, precision, quotient, sum_on_grid};
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// Each doubles the digits, so more would exceed the range of the arithmetic.
const MOST_STEPS: usize = 40;

/// Fewer roots span too few scales to be worth following down.
const FEWEST_TO_ACCUMULATE: usize = 4;
/// Fewer points cross any distance in a few legs.
const FEWEST_TO_RECENTRE: f64 = 16.0;

/// New starts are worth having if they are this many bits closer together than the old points.
const SHRINK_BITS: f64 = 2.0;
/// Each Newton step aims to gain at least this many bits.
const LEAST_GAIN: f64 = 4.0;
/// Steps that shorten by fewer bits than this are not converging on a centre.
const LEAST_SHORTENING: f64 = 0.5;
/// A value is computed this many bits more finely than its use needs, and a point kept so.
const SPARE_BITS: i64 = 4;
/// The estimated curvature may be too high by this many bits.
const CURVATURE_DOUBT: f64 = 64.0;
/// The centre is good enough once its error is this many bits below the roots' mean distance.
const INSIDE_BITS: f64 = 3.0;
/// The bits to which the members' mean is kept, relative to their reach.
const MEAN_BITS: i64 = 16;
/// A larger cluster's polygon is drawn through so many orders at each end, and so many between.
const MOST_ORDERS: usize = 64;
const OUTER_ORDERS: usize = 8;
const INNER_ORDERS: usize = 16;
const CYCLES_PER_TERM: f64 = 2000.0;
/// The binomials in one Taylor coefficient may take this many bits. Beyond that the legs are cheaper.
const MOST_BINOMIAL_BITS: usize = 1 << 30;

pub(super) struct Cluster {
    pub members: Vec<usize>,
    /// The most that the first member is from the others.
    pub reach: Magnitude,
    /// The distance from there to the nearest point outside.
    pub clearance: Magnitude,
    /// `|P^(m) / m!|` inside.
    pub curvature: Magnitude,
    pub seed: u64,
}

/// New points, and the radius of the widest circle among them.
pub(super) type Starts = (Vec<Complex>, Magnitude);

/// Starts around the roots' centroid, if the roots lie much nearer to it than to the origin.
pub(super) fn recentre(
    polynomial: &Evaluator,
    seed: u64,
    monitor: &Monitor,
) -> Result<Option<Vec<Complex>>, Stop> {
    let degree = polynomial.degree() as f64;
    let circles = || polynomial.polygon().circles();
    let shares = circles().map(|circle| circle.radius.powf(circle.count as f64 / degree));
    let mean_modulus = shares.fold(Magnitude::ONE, |product, share| product * share);
    // A lone outermost circle has the radius of the roots' sum.
    let outermost = circles().last().filter(|circle| circle.count == 1);
    let centroid = outermost.map(|circle| circle.radius / Magnitude::new(degree));
    if degree < FEWEST_TO_RECENTRE
        || !centroid.is_some_and(|size| size.bits_above(mean_modulus).abs() < 1.0)
    {
        return Ok(None);
    }
    let whole = Cluster {
        members: (0..polynomial.degree()).collect(),
        reach: mean_modulus,
        // Nothing is outside, but a finer first step would only cost precision.
        clearance: (mean_modulus * Magnitude::new(degree)) << (2.0 * LEAST_GAIN),
        curvature: Magnitude::of(&polynomial.leading(53)),
        seed,
    };
    let guess = Guess { point: Complex::new(2), error: mean_modulus };
    Ok(starts(polynomial, &whole, guess, monitor)?.map(|(points, _)| points))
}

/// Starts for the members, if the roots lie much closer together than the members do.
pub(super) fn reseed(
    polynomial: &Evaluator,
    points: &[Complex],
    cluster: &Cluster,
    monitor: &Monitor,
) -> Result<Option<Starts>, Stop> {
    let first = &points[cluster.members[0]];
    let offsets = cluster.members.iter().map(|&n| Complex::with_val(64, &points[n] - first));
    let mean =
        offsets.fold(Complex::new(64), |sum, offset| sum + offset) / cluster.members.len() as u32;
    let point = sum_on_grid(first, &mean, cluster.reach.floor() >> MEAN_BITS)?;
    starts(polynomial, cluster, Guess { point, error: cluster.reach >> SHRINK_BITS }, monitor)
}

/// Where the centre is thought to be, and how far off that may be.
struct Guess {
    point: Complex,
    error: Magnitude,
}

fn starts(
    polynomial: &Evaluator,
    cluster: &Cluster,
    guess: Guess,
    monitor: &Monitor,
) -> Result<Option<Starts>, Stop> {
    let (m, degree) = (cluster.members.len(), polynomial.degree());
    if polynomial.term_count() * degree.min(m * degree.ilog2() as usize) > MOST_BINOMIAL_BITS {
        return Ok(None);
    }
    let mut random = fastrand::Rng::with_seed(cluster.seed);
    let Some(mut centre) = find_centre(polynomial, cluster, guess, &mut random, monitor)? else {
        return Ok(None);
    };
    if m >= FEWEST_TO_ACCUMULATE {
        let distance = (centre.lowest / centre.highest).powf(1.0 / m as f64);
        (centre.point, centre.lowest) =
            deepest_point(polynomial, (centre.point, centre.lowest), distance, m, monitor)?;
    }
    let is_sampled = |&order: &usize| {
        order.min(m - order) <= OUTER_ORDERS || order.is_multiple_of(m.div_ceil(INNER_ORDERS))
    };
    let orders: Vec<usize> = (1..m).filter(|order| m <= MOST_ORDERS || is_sampled(order)).collect();
    let inner = parallel::map(&orders, CYCLES_PER_TERM * polynomial.degree() as f64, |&order| {
        // A coefficient below the chord of the polygon does not shape it.
        let chord = centre.lowest * (centre.highest / centre.lowest).powf(order as f64 / m as f64);
        let tolerance = chord.floor() >> SPARE_BITS;
        let value =
            polynomial.taylor_coefficient(order).value(&centre.point, tolerance, monitor)?;
        Ok::<_, Stop>(Some((order, Magnitude::of(&value))).filter(|&(_, size)| size > chord))
    })?;
    let sizes = [(0, centre.lowest)].into_iter().chain(inner.into_iter().flatten());
    let polygon = Polygon::new(sizes.chain([(m, centre.highest)]));
    let radius =
        polygon.circles().map(|circle| circle.radius).fold(Magnitude::ZERO, Magnitude::max);
    Ok(Some((scatter::on_circles(&polygon, &centre.point, &mut random)?, radius)))
}

/// A point well inside the cluster, with the Taylor coefficients 0 and `m` there.
struct Centre {
    point: Complex,
    lowest: Magnitude,
    highest: Magnitude,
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
    // A step turns an error e into at most about e^2 / basin.
    let basin = cluster.clearance / Magnitude::new((m * (polynomial.degree() - m + 1)) as f64);
    let mut highest = cluster.curvature >> CURVATURE_DOUBT;
    let finely = |size: Magnitude| size.floor() >> SPARE_BITS;
    let (mut is_tight, mut last_length) = (false, Magnitude::INFINITE);
    for _ in 0..MOST_STEPS {
        let aim = (error.squared() / basin).min(error >> LEAST_GAIN) >> LEAST_GAIN;
        let slope = top.value(&point, finely(highest * aim / error) >> SPARE_BITS, monitor)?;
        // A vanishing curvature or a step that is too long shows that this is no cluster.
        if Magnitude::of(&slope) < highest >> LEAST_GAIN {
            return Ok(None);
        }
        highest = Magnitude::of(&slope);
        let value = below_top.value(&point, finely(highest * aim), monitor)?;
        let bits = precision(error.bits_above(aim) as i64 + MEAN_BITS)?;
        let step = quotient(&value, &(slope * m as u32), bits);
        let length = Magnitude::of(&step).max(aim);
        if length > (error << SHRINK_BITS).min(last_length >> LEAST_SHORTENING) {
            return Ok(None);
        }
        last_length = length;
        error = (length.squared() / basin).min(length >> 1.0).max(aim);
        // The nudge keeps the point off a root, where the lowest coefficient would never show.
        point = scatter::nudged(&sum_on_grid(&point, &-step, finely(aim))?, aim >> 2.0, random)?;
        // The roots' mean distance is |t_0 / t_m|^(1/m).
        let visible = highest * (error << INSIDE_BITS).powf(m as f64);
        let too_wide = highest * (cluster.reach >> SHRINK_BITS).powf(m as f64);
        let lowest_near =
            |size| polynomial.value(&point, finely(size), monitor).map(|it| Magnitude::of(&it));
        // A rough value shows most failures, for far less than the one that they would take.
        if !is_tight && visible < too_wide {
            if lowest_near(too_wide)? > too_wide {
                return Ok(None);
            }
            is_tight = true;
        }
        let lowest = lowest_near(visible)?;
        if lowest > visible {
            return Ok((lowest < too_wide).then_some(Centre { point, lowest, highest }));
        }
    }
    Ok(None)
}
