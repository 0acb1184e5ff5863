//! Leg after leg, until every point is next to a root of its own.

use std::time::Instant;

use rug::Complex;

use super::field::{MPC_BITS, Weights, mpc_weights};
use super::leg::{Leg, LegWeights};
use super::nodes::Nodes;
use super::restart::{self, History};
use super::survey::{Surroundings, survey};
use super::track::End;
use super::{Approximation, cluster, start};
use crate::error::{Obstacle, Stop};
use crate::evaluate::{Evaluator, Request};
use crate::number::{Magnitude, Pow2, Wide, sum_on_grid};
use crate::runtime::progress::{Monitor, Stage};
use crate::runtime::stats::Stats;

/// A given start often has this many bits beyond its accuracy.
const SPARE_BITS: f64 = 96.0;

/// How to run a search.
pub(crate) struct Settings {
    pub in_mpc: bool,
    pub seed: u64,
    /// A point is settled once `|w|` is below this fraction of the gap to the next point.
    pub closeness: Magnitude,
    pub trace: bool,
}

/// The flow on a square-free polynomial without a zero root. Its state outlives a failure.
pub(crate) struct Search<'a> {
    polynomial: &'a Evaluator,
    settings: Settings,
    random: fastrand::Rng,
    pub points: Vec<Complex>,
    /// `P` at each point with the tolerance it was computed to, until the point moves.
    residuals: Vec<Option<(Complex, Pow2)>>,
    history: Vec<History>,
    /// The places that each point has been, if traced.
    pub trails: Vec<Vec<Complex>>,
    stats: &'a mut Stats,
}

impl<'a> Search<'a> {
    pub fn new(
        polynomial: &'a Evaluator,
        settings: Settings,
        stats: &'a mut Stats,
    ) -> Result<Self, Stop> {
        let mut random = fastrand::Rng::with_seed(settings.seed);
        let points = start::on_circles(polynomial.polygon(), &Complex::new(2), &mut random)?;
        let (residuals, history) =
            (vec![None; points.len()], vec![History::default(); points.len()]);
        Ok(Self {
            polynomial,
            settings,
            random,
            points,
            residuals,
            history,
            trails: Vec::new(),
            stats,
        })
    }

    /// Improves on the default starts: by approximate roots, which may be too many, too few or
    /// wrong, or else by a better centre.
    pub fn choose_starts(
        &mut self,
        given: Option<Vec<Complex>>,
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        let (polynomial, silent) = (self.polynomial, monitor.silent());
        if let Some(given) = given {
            self.points = start::from_given(polynomial, given, self.points.clone(), &silent)?;
        } else if let Some(points) = cluster::recentre(polynomial, self.random.u64(..), &silent)? {
            self.points = points;
        }
        Ok(())
    }

    pub fn run(&mut self, monitor: &Monitor) -> Result<Vec<Approximation>, Stop> {
        if self.settings.trace {
            self.trails = self.points.iter().map(|point| vec![point.clone()]).collect();
        }
        // A leg gains tens of bits, so this is far more than cancellation in the terms can need.
        let height = self.polynomial.polygon().largest_term(Magnitude::ONE).log2() as usize;
        let most_legs = 1000 + 10 * self.points.len() + height;
        let mut stalled = false;
        for _ in 0..most_legs {
            let points = self.points.clone();
            let nodes = Nodes::new(&points);
            monitor.begin(Stage::Flow, points.len());
            let surroundings = survey(&nodes, monitor)?;
            if self.restart(&nodes, &surroundings, monitor)? {
                continue;
            }
            let in_mpc = self.settings.in_mpc || stalled;
            let weights = self.weigh(&surroundings, if in_mpc { MPC_BITS } else { 53 }, monitor)?;
            let unsettled = |&n: &usize| {
                Magnitude::from(weights[n]) > surroundings[n].gap * self.settings.closeness
            };
            let paths: Vec<usize> = (0..points.len()).filter(unsettled).collect();
            if paths.is_empty() {
                return self.conclude(&surroundings, &weights);
            }
            self.stats.legs += 1;
            monitor.leg(self.stats.legs, points.len() - paths.len(), points.len());
            let weights = if in_mpc {
                self.stats.paths_in_mpc += paths.len();
                let residuals: Vec<&Complex> =
                    self.residuals.iter().flatten().map(|(value, _)| value).collect();
                LegWeights::Mpc(mpc_weights(
                    &points,
                    &residuals,
                    &self.polynomial.leading(MPC_BITS),
                    monitor,
                )?)
            } else {
                self.stats.paths_in_doubles += paths.len();
                LegWeights::Doubles(Weights::new(&weights))
            };
            let (negligible, trace) =
                (self.settings.closeness.log2().exp2() / 4.0, self.settings.trace);
            let leg =
                Leg { nodes: &nodes, surroundings: &surroundings, weights, negligible, trace };
            stalled = !self.advance(&leg, &paths, monitor)?;
        }
        Err(Obstacle::NoConvergence.stop(format!("the flow did not settle in {most_legs} legs")))
    }

    /// Gives new starts to points that collided, or else to clusters. Returns whether any moved.
    fn restart(
        &mut self,
        nodes: &Nodes,
        surroundings: &[Surroundings],
        monitor: &Monitor,
    ) -> Result<bool, Stop> {
        let (history, random) = (&mut self.history[..], &mut self.random);
        let mut moves = restart::after_collisions(
            self.polynomial.polygon(),
            nodes,
            surroundings,
            history,
            random,
        )?;
        self.stats.collisions += moves.len();
        if moves.is_empty() {
            let clusters =
                restart::clusters(self.polynomial, nodes, surroundings, history, random, monitor)?;
            self.stats.reseeded_clusters += clusters.len();
            moves = clusters.into_iter().flatten().collect();
        }
        let moved = !moves.is_empty();
        for (n, point) in moves {
            if let Some(trail) = self.trails.get_mut(n) {
                trail.push(point.clone());
            }
            (self.points[n], self.residuals[n]) = (point, None);
        }
        Ok(moved)
    }

    /// Every `w_n`, good to `bits` bits or else far below the noise of a leg at that precision.
    fn weigh(
        &mut self,
        surroundings: &[Surroundings],
        bits: u32,
        monitor: &Monitor,
    ) -> Result<Vec<Wide>, Stop> {
        let started = Instant::now();
        let lead = Wide::from_complex(&self.polynomial.leading(53));
        let count = self.points.len();
        let (mut stale, mut requests) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for (n, (point, around)) in self.points.iter().zip(surroundings).enumerate() {
            let finest = around.gap.floor() >> (i64::from(bits) + 16);
            let tolerance = Pow2::new((lead * around.product).exponent) * finest;
            let good = |(value, had): &(Complex, Pow2)| {
                *had <= (tolerance << 12).max(Magnitude::of(value).floor() >> bits.into())
            };
            if !self.residuals[n].as_ref().is_some_and(good) {
                stale.push(n);
                requests.push(Request { point, tolerance });
            }
        }
        monitor.begin(Stage::Residuals, requests.len());
        let values = self.polynomial.values(&requests, monitor)?;
        for ((n, request), value) in stale.into_iter().zip(&requests).zip(values) {
            self.residuals[n] = Some((value, request.tolerance));
        }
        self.stats.residual_time += started.elapsed();
        let residuals = self.residuals.iter().flatten().map(|(value, _)| Wide::from_complex(value));
        Ok(residuals
            .zip(surroundings)
            .map(|(value, around)| value / (lead * around.product))
            .collect())
    }

    /// Runs a leg and moves the points. Returns whether any path got anywhere.
    fn advance(&mut self, leg: &Leg, paths: &[usize], monitor: &Monitor) -> Result<bool, Stop> {
        let mut progressed = false;
        for (&n, arrival) in paths.iter().zip(leg.run(paths, monitor)?) {
            self.stats.steps += arrival.steps;
            self.stats.rejected_steps += arrival.rejected_steps;
            progressed |= matches!(arrival.end, End::Landed | End::Faded);
            let Some(point) = arrival.point else { continue };
            let start = std::mem::replace(&mut self.points[n], point);
            self.history[n].record(arrival.end, arrival.blur, start, leg.surroundings[n].gap);
            self.residuals[n] = None;
            if let Some(trail) = self.trails.get_mut(n) {
                trail.extend(arrival.trail);
            }
        }
        Ok(progressed)
    }

    /// Ends every path by its local solution `b - w`, whose relative error is about the largest
    /// ratio of a weight to its gap.
    fn conclude(
        &self,
        surroundings: &[Surroundings],
        weights: &[Wide],
    ) -> Result<Vec<Approximation>, Stop> {
        let ratios =
            weights.iter().zip(surroundings).map(|(&w, around)| Magnitude::from(w) / around.gap);
        let gain = (ratios.fold(Magnitude::ONE >> 48.0, Magnitude::max) << 3.0).min(Magnitude::ONE);
        let lead = Wide::from_complex(&self.polynomial.leading(53));
        let approximation = |(n, (_, tolerance)): (usize, &(Complex, Pow2))| {
            let (point, gap) = (&self.points[n], surroundings[n].gap);
            let slope = Magnitude::from(lead * surroundings[n].product);
            let (noise, weight) =
                (Magnitude::from(*tolerance) / slope, Magnitude::from(weights[n]));
            if weight < noise << 1.0 {
                // A start that is better than its residual can show is taken to be about as accurate
                // as it is long. If it is not, Newton's method finds out.
                let length = f64::from(point.prec().0.max(point.prec().1)) - SPARE_BITS;
                let error = noise.min(Magnitude::of(point) >> length);
                return Ok(Approximation { point: point.clone(), error, gap, slope });
            }
            let error = (weight * gain).max(noise);
            let point = sum_on_grid(point, &(-weights[n]).to_complex(), error.floor() >> 2)?;
            Ok(Approximation { point, error, gap, slope })
        };
        self.residuals.iter().flatten().enumerate().map(approximation).collect()
    }
}
