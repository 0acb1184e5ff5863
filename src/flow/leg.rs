//! One leg: the paths of all the points that are not yet at a root.

use rug::Complex;

use super::field::{DoubleField, Field, MpcField, PathScalar, Weights};
use super::nodes::Nodes;
use super::survey::Surroundings;
use super::track::{self, End};
use crate::error::Stop;
use crate::number::{Magnitude, Pow2, Wide, sum_on_grid};
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// The `w_j` of a leg, in the arithmetic that it runs in.
pub(super) enum LegWeights {
    Doubles(Weights),
    Mpc(Vec<Complex>),
}

pub(super) struct Leg<'a> {
    pub nodes: &'a Nodes<'a>,
    pub surroundings: &'a [Surroundings],
    pub weights: LegWeights,
    /// A move below this fraction of the gap to the next point is not worth making.
    pub negligible: f64,
    pub trace: bool,
}

/// Where one path led.
pub(super) struct Arrival {
    pub end: End,
    /// The new point, unless the path stayed.
    pub point: Option<Complex>,
    /// How far the point can move without losing anything.
    pub blur: Magnitude,
    pub steps: usize,
    pub rejected_steps: usize,
    /// The places on the way, if they were asked for.
    pub trail: Vec<Complex>,
}

impl Leg<'_> {
    pub fn run(&self, paths: &[usize], monitor: &Monitor) -> Result<Vec<Arrival>, Stop> {
        monitor.begin(Stage::Flow, paths.len());
        let per_pole = if matches!(self.weights, LegWeights::Doubles(_)) { 12.0 } else { 5e4 };
        let cycles = 3000.0 + per_pole * self.nodes.points.len() as f64;
        parallel::map_with(paths, cycles, DoubleField::default, |field, &n| {
            monitor.check()?;
            let unit = self.surroundings[n].gap.floor().log2();
            let arrival = match &self.weights {
                LegWeights::Doubles(weights) => {
                    field.focus(self.nodes, weights, n, unit);
                    self.follow(field, n, unit)
                }
                LegWeights::Mpc(weights) => {
                    self.follow(&MpcField::new(self.nodes.points, weights, n, unit), n, unit)
                }
            };
            monitor.advance(1);
            arrival
        })
    }

    fn follow<F: Field>(&self, field: &F, n: usize, unit: i64) -> Result<Arrival, Stop> {
        // Short points keep the next residuals cheap.
        let moved = |offset: &F::Scalar, blur: f64| {
            let grid = Wide::new(blur.max(f64::MIN_POSITIVE).into(), unit).exponent - 1;
            sum_on_grid(
                &self.nodes.points[n],
                &(offset.to_complex() << unit as isize),
                Pow2::new(grid),
            )
        };
        let mut trail = Vec::new();
        let path = track::follow(field, self.negligible, |place| {
            trail.extend(self.trace.then(|| moved(&place.offset, 1e-6).ok()).flatten());
        });
        let point =
            (path.end != End::Stayed).then(|| moved(&path.offset, path.blur)).transpose()?;
        trail.extend(point.iter().filter(|_| self.trace).cloned());
        let blur = Magnitude::new(path.blur.max(f64::MIN_POSITIVE)) << unit as f64;
        Ok(Arrival {
            end: path.end,
            point,
            blur,
            steps: path.steps,
            rejected_steps: path.rejected_steps,
            trail,
        })
    }
}
