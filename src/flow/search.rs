//! Leg after leg, until every point is next to a root of its own.

use rug::Complex;

use super::approximation::Approximation;
use super::nodes::Nodes;
use super::relay::{Outcome, Relay};
use super::settings::Settings;
use crate::error::{Obstacle, Stop};
use crate::evaluate::Evaluator;
use crate::number::Magnitude;
use crate::runtime::progress::Monitor;
use crate::runtime::stats::Stats;

/// The flow on a square-free polynomial without a zero root. Its state outlives a failure.
pub(crate) struct Search<'a> {
    points: Vec<Complex>,
    /// The places that each point has been, if traced.
    trails: Vec<Vec<Complex>>,
    relay: Relay<'a>,
    most_legs: usize,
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
        // A leg gains tens of bits, so this is far more than cancellation in the terms can need.
        let height = polynomial.polygon().largest_term(Magnitude::ONE).log2() as usize;
        Self {
            trails: traced.map(|point| vec![point.clone()]).collect(),
            relay: Relay::new(polynomial, settings, stats),
            most_legs: 1000 + 10 * points.len() + height,
            points,
        }
    }

    pub fn into_points_and_trails(self) -> (Vec<Complex>, Vec<Vec<Complex>>) {
        (self.points, self.trails)
    }

    pub fn run(&mut self, monitor: &Monitor) -> Result<Vec<Approximation>, Stop> {
        let most_legs = self.most_legs;
        self.relay.pair_up(&mut self.points, monitor)?;
        let mut nodes = Nodes::new(&self.points);
        for _ in 0..most_legs {
            let moves = match self.relay.next(&nodes, &mut self.trails, monitor)? {
                Outcome::Settled(roots) => return Ok(roots),
                Outcome::Moves(moves) => moves,
            };
            let moved: Vec<usize> = moves.iter().map(|&(n, _)| n).collect();
            self.relay.before_moving(&nodes, &moved);
            let released = nodes.released();
            for (n, point) in moves {
                if let Some(trail) = self.trails.get_mut(n) {
                    trail.push(point.clone());
                }
                self.points[n] = point;
            }
            self.relay.after_moving(&self.points, &moved);
            nodes = released.updated(&self.points, moved);
        }
        Err(Obstacle::NoConvergence.stop(format!("the flow did not settle in {most_legs} legs")))
    }
}
