//! Choosing among kinds of start.

use rug::Complex;

use super::budget::Budget;
use super::fraction::{About, Fraction};
use super::masses::Approximant;
use super::misfit::Candidate;
use super::rays;
use super::spread::{Spot, on_a_chain, on_segments};
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::flow::cluster;
use crate::flow::scatter::on_circles;
use crate::flow::search::Search;
use crate::flow::settings::Settings;
use crate::number::Magnitude;
use crate::polynomial::Scientific;
use crate::runtime::progress::Monitor;
use crate::runtime::stats::Stats;

/// A slighter bend in the polygon is noise, and would only interleave two circles' points.
const LEAST_BEND_BITS: f64 = 1.0;
/// The masses double while that leaves at most this share of the misfit, and while it is at most
/// `HOPELESS` times the best so far.
const PROGRESS: f64 = 0.8;
const HOPELESS: f64 = 1.5;
/// The poles of an approximant are found to this many bits of their gaps, and then one step more.
const POLE_BITS: f64 = 20.0;

/// The best starts that are cheap to find: on the circles of the Newton polygon, or, if those would
/// take many legs, along the roots' distribution, by a Padé approximant or else by rays.
pub(crate) fn best_starts(
    exact: &Scientific,
    polynomial: &Evaluator,
    settings: Settings,
    stats: &mut Stats,
    monitor: &Monitor,
) -> Result<Vec<Complex>, Stop> {
    let mut random = fastrand::Rng::with_seed(settings.seed);
    let circles = match cluster::recentre(polynomial, random.u64(..), monitor)? {
        Some(points) => points,
        None => on_circles(
            &polynomial.polygon().simplified(LEAST_BEND_BITS),
            &Complex::new(2),
            &mut random,
        )?,
    };
    let Some(mut budget) = Budget::new(polynomial.degree(), settings.in_mpc) else {
        return Ok(circles);
    };
    let samples = budget.samples();
    let mut best = Candidate::new(circles).sampled(polynomial, samples, monitor)?;
    for about in [About::Infinity, About::Zero] {
        let (mut fraction, mut previous) = (Fraction::new(exact, about), f64::INFINITY);
        let (mut failures, mut failures_allowed) = (0, 0);
        for m in budget.masses() {
            if !budget.pays_for_masses(m, best.misfit()) {
                break;
            }
            let Some(levels) = fraction.levels(m, monitor)? else { break };
            let mut least = f64::INFINITY;
            for points in
                following(&Approximant::new(&levels, about), polynomial, settings, stats, monitor)?
            {
                if !budget.is_content(best.misfit()) {
                    least = least.min(best.challenge(polynomial, points, samples, monitor)?);
                }
            }
            if least <= best.misfit() {
                budget.renew();
                // The misfit falls unevenly, so a fraction that has won is forgiven one failure.
                failures_allowed = 1;
            }
            if least <= (PROGRESS * previous).min(HOPELESS * best.misfit()) {
                (previous, failures) = (least, 0);
            } else if failures < failures_allowed {
                failures += 1;
            } else {
                break;
            }
        }
    }
    if budget.pays_for_evaluations(rays::EVALUATIONS, best.misfit())
        && let Some(points) = rays::on_a_curve(polynomial, monitor)?
    {
        best.challenge(polynomial, points, samples, monitor)?;
    }
    Ok(best.points)
}

/// Starts that follow the poles of `approximant`, which the flow finds too.
fn following(
    approximant: &Approximant,
    polynomial: &Evaluator,
    settings: Settings,
    stats: &mut Stats,
    monitor: &Monitor,
) -> Result<Vec<Vec<Complex>>, Stop> {
    let Some(exact) = approximant.coarse_polynomial().map(Scientific::from) else {
        return Ok(Vec::new());
    };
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
