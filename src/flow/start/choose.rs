//! Choosing among kinds of start.

use rug::Complex;

use super::fraction::{About, Fraction};
use super::masses::Approximant;
use super::misfit::Candidate;
use super::rays;
use super::spread::{Spot, on_a_chain, on_segments};
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::flow::cluster;
use crate::flow::scatter::on_circles;
use crate::flow::search::{Search, Settings};
use crate::number::Magnitude;
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::runtime::stats::Stats;

/// Below this degree any start takes few legs.
const LEAST_DEGREE: usize = 64;
/// Failed trials may cost this share of the legs that they could save.
const WAGER: f64 = 0.4;
/// The bits of misfit that one leg removes.
const ONE_LEG: f64 = 45.0;
/// The masses double while that leaves at most this share of the misfit, and while it is at most
/// `HOPELESS` times the best so far.
const PROGRESS: f64 = 0.8;
const HOPELESS: f64 = 1.5;
const FEWEST_MASSES: usize = 8;
/// A mass stands for at least this many roots, which keeps the coarse polynomial cheap.
const ROOTS_PER_MASS: usize = 6;
/// The poles of an approximant are found to this many bits of their gaps, and then one step more.
const POLE_BITS: f64 = 20.0;

/// The best starts that are cheap to find: on the circles of the Newton polygon, or, if those would
/// take many legs, along the roots' distribution, by a Padé approximant or else by rays.
pub(crate) fn best_starts(
    exact: &ExactPolynomial,
    polynomial: &Evaluator,
    settings: Settings,
    stats: &mut Stats,
    monitor: &Monitor,
) -> Result<Vec<Complex>, Stop> {
    let (degree, mut random) = (polynomial.degree(), fastrand::Rng::with_seed(settings.seed));
    let circles = match cluster::recentre(polynomial, random.u64(..), monitor)? {
        Some(points) => points,
        None => on_circles(polynomial.polygon(), &Complex::new(2), &mut random)?,
    };
    let is_worth = |cycles: f64, misfit: f64| {
        cycles < WAGER * misfit / ONE_LEG * leg_cycles(degree, settings.in_mpc)
    };
    // The misfit of the circles is at most a few bits for each root.
    if degree < LEAST_DEGREE || !is_worth(trial_cycles(degree, FEWEST_MASSES), 3.0 * degree as f64)
    {
        return Ok(circles);
    }
    let mut best = Candidate::new(polynomial, circles, monitor)?;
    let mut wasted = 0.0;
    for about in [About::Infinity, About::Zero] {
        let mut fraction = Fraction::new(exact, about);
        let (mut m, mut previous) = (FEWEST_MASSES, f64::INFINITY);
        while best.misfit() > ONE_LEG && m * ROOTS_PER_MASS <= degree {
            if !is_worth(wasted + trial_cycles(degree, m), best.misfit()) {
                break;
            }
            wasted += trial_cycles(degree, m);
            let Some(levels) = fraction.levels(m, monitor)? else { break };
            let mut least = f64::INFINITY;
            for points in
                following(&Approximant::new(&levels, about), polynomial, settings, stats, monitor)?
            {
                least = least.min(best.challenge(Candidate::new(polynomial, points, monitor)?));
                if best.misfit() <= ONE_LEG {
                    break;
                }
            }
            if least <= best.misfit() {
                wasted = 0.0;
            }
            if least > PROGRESS * previous || least > HOPELESS * best.misfit() {
                break;
            }
            (m, previous) = (2 * m, least);
        }
    }
    let cycles =
        wasted + leg_cycles(degree, false) * rays::EVALUATIONS as f64 / (2 * degree) as f64;
    if best.misfit() > 3.0 * ONE_LEG
        && is_worth(cycles, best.misfit())
        && let Some(points) = rays::on_a_curve(polynomial, monitor)?
    {
        best.challenge(Candidate::new(polynomial, points, monitor)?);
    }
    Ok(best.points)
}

/// About half is the residuals.
fn leg_cycles(degree: usize, in_mpc: bool) -> f64 {
    (degree * degree) as f64 * if in_mpc { 2000.0 } else { 100.0 }
}

/// The starts and their samples, and then the fraction, whose numbers grow with `m`.
fn trial_cycles(degree: usize, m: usize) -> f64 {
    5000.0 * degree as f64 + 80.0 * (m as f64).powi(3)
}

/// Starts that follow the poles of `approximant`, which the flow finds too.
fn following(
    approximant: &Approximant,
    polynomial: &Evaluator,
    settings: Settings,
    stats: &mut Stats,
    monitor: &Monitor,
) -> Result<Vec<Vec<Complex>>, Stop> {
    let Some(exact) = approximant.coarse_polynomial() else { return Ok(Vec::new()) };
    let (coarse, degree) = (polynomial.for_polynomial(&exact), polynomial.degree());
    let settings = Settings { trace: false, closeness: Magnitude::ONE >> POLE_BITS, ..settings };
    let mut own = Stats::default();
    let found = best_starts(&exact, &coarse, settings, &mut own, monitor)
        .and_then(|starts| Search::new(&coarse, starts, settings, &mut own).run(monitor));
    stats.coarse_legs += own.legs + own.coarse_legs;
    let poles: Vec<Complex> = match found {
        Ok(roots) => roots.into_iter().map(|root| root.point).collect(),
        Err(stop) if stop.is_failure() => return Ok(Vec::new()),
        Err(stop) => return Err(stop),
    };
    let masses = approximant.masses(&poles, degree);
    let placed = |spots: Vec<Spot>| {
        let points: Vec<Complex> =
            spots.into_iter().map(|spot| approximant.point(spot)).collect::<Option<_>>()?;
        (points.len() == degree).then_some(points)
    };
    Ok([on_a_chain(&masses, degree), on_segments(&masses, degree)]
        .into_iter()
        .filter_map(placed)
        .collect())
}
