//! Leg after leg, until every point is next to a root of its own.

use std::time::Instant;

use rug::Complex;

use super::approximation::Approximation;
use super::field::{Depth, DoublePoles, MpcPoles, Poles, mpc_weight};
use super::leg::{Arrival, Leg};
use super::nodes::Nodes;
use super::residuals::Residuals;
use super::restart::{self, History, Move};
use super::survey::{self, Surroundings, product_error, survey};
use super::track::End;
use crate::error::{Obstacle, Stop};
use crate::evaluate::Evaluator;
use crate::number::{Magnitude, Wide, sum_on_grid};
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};
use crate::runtime::stats::Stats;

/// A given start often has this many bits beyond its accuracy.
const SPARE_BITS: f64 = 96.0;
/// A leg in MPC goes this many bits deeper than settling needs, for the margin above its noise.
const MARGIN_BITS: f64 = 14.0;
/// The least further depth after a leg in which paths faded.
const DEEPENING: u32 = 32;
/// Deeper legs cost more for each bit than further ones, and their values would not fit doubles.
const DEEPEST: Depth = Depth(250);

/// Doubles cross fewer bits than this well within the limit on legs.
const LONG_POINT_BITS: u32 = 4096;

/// How to run a search.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub in_mpc: bool,
    /// The legs without a landing after which doubles hand long points over to MPC.
    pub patience: usize,
    pub seed: u64,
    /// A point is settled once `|w|` is below this fraction of the gap to the next point.
    pub closeness: Magnitude,
    pub trace: bool,
}

/// The flow on a square-free polynomial without a zero root. Its state outlives a failure.
pub(crate) struct Search<'a> {
    points: Vec<Complex>,
    /// The places that each point has been, if traced.
    trails: Vec<Vec<Complex>>,
    legs: Legs<'a>,
}

/// What one leg hands to the next, beside the points.
struct Legs<'a> {
    polynomial: &'a Evaluator,
    settings: Settings,
    random: fastrand::Rng,
    residuals: Residuals,
    history: Vec<History>,
    /// No path of the last leg got anywhere, so the next runs in MPC.
    stalled: bool,
    /// The legs since a path last landed.
    fruitless: usize,
    /// The bits by which a leg in MPC goes deeper, since earlier ones faded.
    further_depth: u32,
    stats: &'a mut Stats,
}

enum Outcome {
    Moves(Vec<Move>),
    Settled(Vec<Approximation>),
}

impl<'a> Search<'a> {
    /// Takes one start for each root.
    pub fn new(
        polynomial: &'a Evaluator,
        points: Vec<Complex>,
        settings: Settings,
        stats: &'a mut Stats,
    ) -> Self {
        let traced = points.iter().filter(|_| settings.trace);
        let legs = Legs {
            polynomial,
            settings,
            random: fastrand::Rng::with_seed(!settings.seed),
            residuals: Residuals::new(points.len()),
            history: vec![History::default(); points.len()],
            stalled: false,
            fruitless: 0,
            further_depth: 0,
            stats,
        };
        Self { trails: traced.map(|point| vec![point.clone()]).collect(), points, legs }
    }

    pub fn into_points_and_trails(self) -> (Vec<Complex>, Vec<Vec<Complex>>) {
        (self.points, self.trails)
    }

    pub fn run(&mut self, monitor: &Monitor) -> Result<Vec<Approximation>, Stop> {
        // A leg gains tens of bits, so this is far more than cancellation in the terms can need.
        let height = self.legs.polynomial.polygon().largest_term(Magnitude::ONE).log2() as usize;
        let most_legs = 1000 + 10 * self.points.len() + height;
        for _ in 0..most_legs {
            let moves =
                match self.legs.next(&Nodes::new(&self.points), &mut self.trails, monitor)? {
                    Outcome::Settled(roots) => return Ok(roots),
                    Outcome::Moves(moves) => moves,
                };
            for (n, point) in moves {
                if let Some(trail) = self.trails.get_mut(n) {
                    trail.push(point.clone());
                }
                self.points[n] = point;
                self.legs.residuals.forget(n);
            }
        }
        Err(Obstacle::NoConvergence.stop(format!("the flow did not settle in {most_legs} legs")))
    }
}

impl Legs<'_> {
    /// Gives some points new starts, or runs a leg, or finds that none is needed.
    fn next(
        &mut self,
        nodes: &Nodes,
        trails: &mut [Vec<Complex>],
        monitor: &Monitor,
    ) -> Result<Outcome, Stop> {
        let Settings { closeness, trace, .. } = self.settings;
        let mut paths: Vec<usize> = (0..nodes.points.len()).collect();
        monitor.begin(Stage::Flow, paths.len());
        let surroundings = &survey(nodes, &paths, survey::LEAVES, monitor)?;
        let restarts = self.restarts(nodes, surroundings, monitor)?;
        if !restarts.is_empty() {
            return Ok(Outcome::Moves(restarts));
        }

        let in_mpc = self.needs_mpc(nodes.points);
        let below_gaps = (MARGIN_BITS - closeness.log2()) as u32 + self.further_depth;
        let bits = if in_mpc { below_gaps.max(f64::MANTISSA_DIGITS) } else { f64::MANTISSA_DIGITS };
        let started = Instant::now();
        let weights = self.residuals.weigh(
            self.polynomial,
            nodes.points,
            surroundings,
            (bits, in_mpc),
            |n| self.history[n].has_landed(),
            monitor,
        )?;
        self.stats.residual_time += started.elapsed();
        let ratio = |n: usize| Magnitude::from(weights[n]) / surroundings[n].gap;
        let worst = paths.iter().map(|&n| ratio(n)).fold(Magnitude::ZERO, Magnitude::max);
        paths.retain(|&n| ratio(n) > closeness);
        if paths.is_empty() {
            return self
                .conclude(nodes.points, surroundings, &weights, worst)
                .map(Outcome::Settled);
        }

        self.stats.legs += 1;
        monitor.leg(self.stats.legs, weights.len() - paths.len(), weights.len());
        let leg = Leg { nodes, surroundings, negligible: closeness.log2().exp2() / 4.0, trace };
        let arrivals = if in_mpc {
            self.stats.paths_in_mpc += paths.len();
            let depth = Depth(below_gaps + worst.log2().max(0.0) as u32).min(DEEPEST);
            let weights = self.weights_in_mpc(nodes.points, &weights, &paths, depth, monitor)?;
            leg.run(&MpcPoles::new(&weights, depth), MpcPoles::LEAVES, &paths, monitor)?
        } else {
            self.stats.paths_in_doubles += paths.len();
            leg.run(&DoublePoles::new(&weights), DoublePoles::LEAVES, &paths, monitor)?
        };
        let count = |end: End| arrivals.iter().filter(|arrival| arrival.end == end).count();
        self.stats.landings += count(End::Landed);
        self.fruitless = if count(End::Landed) == 0 { self.fruitless + 1 } else { 0 };
        self.stalled = count(End::Landed) + count(End::Faded) == 0;
        self.further_depth = match count(End::Faded) + usize::from(self.stalled) {
            0 => 0,
            _ => (2 * self.further_depth).clamp(DEEPENING, DEEPEST.0),
        };
        Ok(Outcome::Moves(self.record(&paths, arrivals, surroundings, trails)))
    }

    /// Doubles give way where they stall, or creep through so many bits that the legs could run
    /// out. A deep leg in MPC goes several times as far.
    fn needs_mpc(&self, points: &[Complex]) -> bool {
        let is_long = |n: usize| {
            !self.history[n].has_landed()
                && points[n].prec().0.max(points[n].prec().1) > LONG_POINT_BITS
        };
        self.settings.in_mpc
            || self.stalled
            || (self.fruitless >= self.settings.patience && (0..points.len()).any(is_long))
    }

    /// New starts for points that collided, or else for clusters.
    fn restarts(
        &mut self,
        nodes: &Nodes,
        surroundings: &[Surroundings],
        monitor: &Monitor,
    ) -> Result<Vec<Move>, Stop> {
        let (history, random) = (&mut self.history[..], &mut self.random);
        let polygon = self.polynomial.polygon();
        let moves =
            restart::after_collisions(polygon, nodes.points, surroundings, history, random)?;
        self.stats.collisions += moves.len();
        if !moves.is_empty() {
            return Ok(moves);
        }
        let clusters = restart::clusters(self.polynomial, nodes, history, random, monitor)?;
        self.stats.reseeded_clusters += clusters.len();
        Ok(clusters.into_iter().flatten().collect())
    }

    /// The weights of the moving points afresh in MPC. The others are too small to need more bits.
    fn weights_in_mpc(
        &self,
        points: &[Complex],
        rounded: &[Wide],
        paths: &[usize],
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<Vec<Complex>, Stop> {
        let lead = self.polynomial.leading(depth.precision());
        let moving = parallel::map(paths, 250.0 * points.len() as f64, |&n| {
            monitor.check().map(|()| mpc_weight(points, n, self.residuals.in_full(n), &lead))
        })?;
        let widened = |w: &Wide| Complex::with_val(depth.precision(), w.to_complex());
        let mut weights: Vec<Complex> = rounded.iter().map(widened).collect();
        paths.iter().zip(moving).for_each(|(&n, weight)| weights[n] = weight);
        Ok(weights)
    }

    fn record(
        &mut self,
        paths: &[usize],
        arrivals: Vec<Arrival>,
        surroundings: &[Surroundings],
        trails: &mut [Vec<Complex>],
    ) -> Vec<Move> {
        let moves = paths.iter().zip(arrivals).filter_map(|(&n, arrival)| {
            self.stats.steps += arrival.steps as usize;
            self.stats.rejected_steps += arrival.rejected_steps as usize;
            let point = arrival.point?;
            self.history[n].record(
                arrival.end,
                arrival.leeway,
                arrival.offset,
                surroundings[n].gap,
            );
            if let Some(trail) = trails.get_mut(n) {
                trail.extend(arrival.trail);
            }
            Some((n, point))
        });
        moves.collect()
    }

    /// Ends every path by its local solution `b - w`, whose relative error is about the `worst`
    /// ratio of a weight to its gap.
    fn conclude(
        &self,
        points: &[Complex],
        surroundings: &[Surroundings],
        weights: &[Wide],
        worst: Magnitude,
    ) -> Result<Vec<Approximation>, Stop> {
        let gain = (worst.max(product_error(points.len())) << 3.0).min(Magnitude::ONE);
        let lead = Wide::from_complex(&self.polynomial.leading(53));
        let indices: Vec<usize> = (0..points.len()).collect();
        parallel::map(&indices, 600.0, |&n| {
            let (point, gap) = (&points[n], surroundings[n].gap);
            let slope = Magnitude::from(lead * surroundings[n].product);
            let noise = Magnitude::from(self.residuals.tolerance(n)) / slope;
            if Magnitude::from(weights[n]) < noise << 1.0 {
                // A start that is better than its residual can show is taken to be about as accurate
                // as it is long. If it is not, Newton's method finds out.
                let length = f64::from(point.prec().0.max(point.prec().1)) - SPARE_BITS;
                let error = noise.min(Magnitude::of(point) >> length);
                return Ok(Approximation { point: point.clone(), error, gap, slope });
            }
            let error = (Magnitude::from(weights[n]) * gain).max(noise);
            let point = sum_on_grid(point, &(-weights[n]).to_complex(), error.floor() >> 2)?;
            Ok(Approximation { point, error, gap, slope })
        })
    }
}
