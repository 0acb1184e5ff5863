//! What comes next in a search: new starts, a leg, or the end.
//!
//! Once most points have landed, the few others flow among themselves: the landed ones count as exact
//! roots, whose weights vanish. That is only a short cut, since the search ends by weighing all.

use std::time::Instant;

use rug::{Complex, Float};

use super::approximation::Approximation;
use super::arithmetic::{Experience, InMpc};
use super::conclude::Settled;
use super::field::{Depth, DoublePoles, MpcPoles, Poles, mpc_weight};
use super::leg::{Arrival, Leg};
use super::mirrors::Mirrors;
use super::nodes::Nodes;
use super::outlook::Outlook;
use super::residuals::Residuals;
use super::restart::{self, History, Move};
use super::scene::Scene;
use super::settings::Settings;
use super::survey::product_error;
use super::track::End;
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::number::{Magnitude, Pow2, Wide};
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};
use crate::runtime::stats::Stats;

/// The points that have not landed flow alone when they are at most one in this many.
const FEW_LEFT: usize = 4;
/// If they take more legs than this, the landed points may not be as good as they seemed.
const MOST_LEGS_ALONE: usize = 12;
/// Once all are weighed, that is known. So at most one in this many may then flow alone again.
const VERY_FEW_LEFT: usize = 32;
const MOST_RETURNS: usize = 3;
/// So few need no leg but the last, if their weights are this many bits below their gaps.
const NEARLY_SETTLED_BITS: f64 = 10.0;

/// Fewer points are too near the axis to pair up.
const FEWEST_TO_PAIR: usize = 48;
/// Twins whose weights differ by this many bits have paths of their own.
const LOPSIDED_BITS: f64 = 4.0;
/// A path that lands within this many bits of its leeway from the axis has found a real root.
const ON_AXIS_BITS: f64 = 4.0;

/// So few stay until their weights show them settled: their legs are often ill-conditioned.
const CHEAP_TO_WEIGH: usize = 64;

/// What one leg hands to the next, beside the points.
pub(super) struct Relay<'a> {
    polynomial: &'a Evaluator,
    settings: Settings,
    random: fastrand::Rng,
    outlook: Outlook,
    mirrors: Mirrors,
    /// The points to survey next, ascending, unless that is all of them.
    left: Option<Vec<usize>>,
    legs_alone: usize,
    returns: usize,
    residuals: Residuals,
    history: Vec<History>,
    experience: Experience,
    stats: &'a mut Stats,
}

pub(super) enum Outcome {
    Moves(Vec<Move>),
    Settled(Vec<Approximation>),
}

impl<'a> Relay<'a> {
    pub fn new(polynomial: &'a Evaluator, settings: Settings, stats: &'a mut Stats) -> Self {
        let count = polynomial.degree();
        Self {
            polynomial,
            settings,
            random: fastrand::Rng::with_seed(!settings.seed),
            outlook: Outlook::new(count),
            mirrors: Mirrors::default(),
            left: None,
            legs_alone: 0,
            returns: 0,
            residuals: Residuals::new(count),
            history: vec![History::default(); count],
            experience: Experience::default(),
            stats,
        }
    }

    /// Moves the starts into conjugate pairs, where those can share their work.
    pub fn pair_up(&mut self, starts: &mut [Complex], monitor: &Monitor) -> Result<(), Stop> {
        let Settings { in_pairs, in_mpc, .. } = self.settings;
        if in_pairs && !in_mpc && self.polynomial.is_real() && starts.len() >= FEWEST_TO_PAIR {
            self.mirrors = Mirrors::pair_up(starts, monitor)?;
        }
        Ok(())
    }

    /// Forgets what depends on the places of these of all the `nodes`.
    pub fn before_moving(&mut self, nodes: &Nodes, moving: &[usize]) {
        self.outlook.leaving(nodes, moving);
        moving.iter().for_each(|&n| self.residuals.forget(n));
    }

    pub fn after_moving(&mut self, points: &[Complex], moved: &[usize]) {
        self.mirrors.part(moved, |a, b| *points[a].as_conj() == points[b]);
    }

    /// Gives some points new starts, or runs a leg, or finds that none is needed.
    pub fn next(
        &mut self,
        nodes: &Nodes,
        trails: &mut [Vec<Complex>],
        monitor: &Monitor,
    ) -> Result<Outcome, Stop> {
        let (Settings { closeness, trace, .. }, count) = (self.settings, nodes.points.len());
        let watched = self.survey(nodes, monitor)?;
        let restarts = self.restarts(nodes, &watched, monitor)?;
        self.left = self.few_left(&watched, count);
        if !restarts.is_empty() || (self.left.is_none() && watched.len() < count) {
            return Ok(Outcome::Moves(restarts));
        }

        let poles = self.left.clone().unwrap_or(watched);
        let moving = poles.iter().filter(|&&n| !self.history[n].has_landed());
        let in_mpc = self.experience.needs_mpc(&self.settings, moving.map(|&n| &nodes.points[n]));
        let weights = self.weigh(nodes, &poles, in_mpc, monitor)?;
        let ratios = || {
            poles
                .iter()
                .zip(&weights)
                .map(|(&n, &w)| (n, Magnitude::from(w) / self.outlook.surroundings[n].gap))
        };
        let worst = ratios().fold(Magnitude::ZERO, |worst, (_, ratio)| worst.max(ratio));
        // A point that was sent back joins any leg, but causes none: it may have no way to go.
        let moves = |&(n, ratio): &(usize, _)| {
            closeness < ratio || (closeness < worst && self.history[n].was_sent_back())
        };
        let paths: Vec<usize> = ratios().filter(moves).map(|(n, _)| n).collect();
        let are_very_few = self.left.is_none() && paths.len() <= count / VERY_FEW_LEFT;
        let can_land =
            are_very_few && in_mpc.is_none() && worst < Magnitude::ONE >> NEARLY_SETTLED_BITS;
        if paths.is_empty() && self.left.take().is_some() {
            self.legs_alone = MOST_LEGS_ALONE;
            return Ok(Outcome::Moves(Vec::new()));
        } else if paths.is_empty() || can_land {
            let Self { polynomial, outlook: Outlook { surroundings, .. }, mirrors, .. } = self;
            let scene = Scene { polynomial, nodes, surroundings, mirrors };
            let settled = Settled { scene, residuals: &self.residuals, weights: &weights, worst };
            return settled.conclude(in_mpc.is_none(), &monitor.silent()).map(Outcome::Settled);
        }

        if are_very_few && self.returns < MOST_RETURNS {
            paths.iter().for_each(|&n| self.history[n].unsettle());
            (self.left, self.legs_alone, self.returns) = (Some(paths), 0, self.returns + 1);
            return Ok(Outcome::Moves(Vec::new()));
        }

        self.stats.legs += 1;
        self.legs_alone += usize::from(self.left.is_some());
        monitor.leg(self.stats.legs, count - paths.len(), count);
        let few = self
            .left
            .as_ref()
            .map(|left| nodes.subset(&left.iter().map(|&n| n as u32).collect::<Vec<_>>()));
        let negligible = closeness.log2().exp2() / 4.0;
        let leg = Leg {
            nodes: few.as_ref().unwrap_or(nodes),
            surroundings: &self.outlook.surroundings,
            negligible,
            trace,
        };
        let arrivals = if let Some(in_mpc) = in_mpc {
            self.stats.paths_in_mpc += paths.len();
            let depth = in_mpc.depth(poles.len(), worst);
            let weights =
                self.weights_in_mpc(nodes.points, (&poles, &weights), &paths, depth, monitor)?;
            leg.run(&MpcPoles::new(&weights, depth), MpcPoles::LEAVES, &paths, monitor)?
        } else {
            let size = |n: usize| Magnitude::from(self.outlook.surroundings[n].product);
            self.mirrors.part(&paths, |a, b| size(a).bits_above(size(b)).abs() < LOPSIDED_BITS);
            let poles = DoublePoles::new(&weights, product_error(count));
            let run = |paths: &[usize]| {
                self.stats.paths_in_doubles += paths.len();
                leg.run(&poles, DoublePoles::LEAVES, paths, monitor)
            };
            self.mirrors.sharing(&paths, run, Arrival::reflected)?
        };
        let moves = self.record(&paths, arrivals, trails);
        if self.left.is_some() && poles.len() > CHEAP_TO_WEIGH {
            self.left = Some(paths);
        }
        Ok(Outcome::Moves(moves))
    }

    /// Brings the surroundings of the points that are left, or of all, up to date. Returns those.
    fn survey(&mut self, nodes: &Nodes, monitor: &Monitor) -> Result<Vec<usize>, Stop> {
        let watched = self.left.take().unwrap_or_else(|| (0..nodes.points.len()).collect());
        monitor.begin(Stage::Flow, watched.len());
        self.outlook.refresh(nodes, &watched, &self.mirrors, monitor)?;
        Ok(watched)
    }

    /// The `watched` points that are not at a root, if there are some and they are to flow alone.
    fn few_left(&self, watched: &[usize], count: usize) -> Option<Vec<usize>> {
        let is_checked = watched.len() < count.min(CHEAP_TO_WEIGH);
        let is_left = |&n: &usize| {
            is_checked
                || !self.history[n]
                    .is_at_a_root(self.outlook.surroundings[n].gap, self.settings.closeness)
        };
        let left: Vec<usize> = watched.iter().copied().filter(is_left).collect();
        (self.legs_alone < MOST_LEGS_ALONE && (1..=count / FEW_LEFT).contains(&left.len()))
            .then_some(left)
    }

    /// New starts for points that collided, or else for clusters.
    fn restarts(
        &mut self,
        nodes: &Nodes,
        watched: &[usize],
        monitor: &Monitor,
    ) -> Result<Vec<Move>, Stop> {
        let Self { polynomial, outlook: Outlook { surroundings, .. }, history, random, .. } = self;
        let moves = restart::after_collisions(
            polynomial.polygon(),
            nodes.points,
            surroundings,
            watched,
            history,
            random,
        )?;
        self.stats.collisions += moves.len();
        if !moves.is_empty() {
            return Ok(moves);
        }
        let clusters = restart::clusters(polynomial, nodes, history, random, monitor)?;
        self.stats.reseeded_clusters += clusters.len();
        if !clusters.is_empty() {
            self.experience.after_reseeding();
        }
        Ok(clusters.into_iter().flatten().collect())
    }

    fn weigh(
        &mut self,
        nodes: &Nodes,
        poles: &[usize],
        in_mpc: Option<InMpc>,
        monitor: &Monitor,
    ) -> Result<Vec<Wide>, Stop> {
        let started = Instant::now();
        let accuracy =
            (in_mpc.map_or(0, |InMpc(bits)| bits).max(f64::MANTISSA_DIGITS), in_mpc.is_some());
        let has_landed = |n: usize| self.history[n].has_landed();
        let Self { polynomial, outlook: Outlook { surroundings, .. }, mirrors, .. } = self;
        let scene = Scene { polynomial, nodes, surroundings, mirrors };
        let weights = self.residuals.weigh(scene, poles, accuracy, has_landed, monitor);
        self.stats.residual_time += started.elapsed();
        weights
    }

    /// The weights of the moving points afresh in MPC. The others are too small to need more bits.
    fn weights_in_mpc(
        &self,
        points: &[Complex],
        (poles, rounded): (&[usize], &[Wide]),
        paths: &[usize],
        depth: Depth,
        monitor: &Monitor,
    ) -> Result<Vec<Complex>, Stop> {
        let lead = self.polynomial.leading(depth.precision());
        let places: Vec<usize> = (0..poles.len()).collect();
        parallel::map(&places, 250.0 * points.len() as f64, |&place| {
            monitor.check()?;
            Ok(match paths.binary_search(&poles[place]) {
                Ok(path) => {
                    mpc_weight(points, paths[path], self.residuals.in_full(paths[path]), &lead)
                }
                Err(_) => Complex::with_val(depth.precision(), rounded[place].to_complex()),
            })
        })
    }

    fn record(
        &mut self,
        paths: &[usize],
        arrivals: Vec<Arrival>,
        trails: &mut [Vec<Complex>],
    ) -> Vec<Move> {
        let count = |end: End| arrivals.iter().filter(|arrival| arrival.end == end).count();
        self.stats.landings += count(End::Landed);
        self.experience.after_leg(count(End::Landed), count(End::Faded));
        let moves = paths.iter().zip(arrivals).filter_map(|(&n, arrival)| {
            self.stats.steps += arrival.steps as usize;
            self.stats.rejected_steps += arrival.rejected_steps as usize;
            let mut point = arrival.point?;
            // A real polynomial is far cheaper to evaluate at a real point.
            if arrival.end == End::Landed
                && self.polynomial.is_real()
                && Pow2::above_part(point.imag()) < (arrival.leeway << ON_AXIS_BITS).floor()
            {
                *point.mut_imag() = Float::new(2);
            }
            self.history[n].record(
                arrival.end,
                arrival.leeway,
                arrival.offset,
                self.outlook.surroundings[n].gap,
            );
            if let Some(trail) = trails.get_mut(n) {
                trail.extend(arrival.trail);
            }
            Some((n, point))
        });
        moves.collect()
    }
}
