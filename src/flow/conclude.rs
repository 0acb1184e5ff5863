//! From settled points to approximations of the roots.

use super::approximation::Approximation;
use super::cells::{Leaves, SNUG};
use super::field::{DoublePoles, Poles};
use super::leg::{Arrival, Leg};
use super::residuals::Residuals;
use super::scene::Scene;
use super::survey::product_error;
use super::track::End;
use crate::error::Stop;
use crate::number::{Magnitude, Wide, sum_on_grid};
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// A given start often has this many bits beyond its accuracy.
const SPARE_BITS: f64 = 96.0;
/// The local solution is off by at most about this many bits more than the worst weight suggests.
const SUM_BITS: f64 = 3.0;
/// A landing is off by at most about this many bits more than its leeway.
const LEEWAY_BITS: f64 = 2.0;

/// All the points, each with a weight that is a small part of its gap.
pub(super) struct Settled<'a> {
    pub scene: Scene<'a>,
    pub residuals: &'a Residuals,
    pub weights: &'a [Wide],
    /// The largest ratio of a weight to its gap.
    pub worst: Magnitude,
}

impl Settled<'_> {
    /// Ends every path by its local solution `b - w`. Where that would waste bits of the weight, a
    /// path `may_land` instead, which costs far less than a step of Newton's method on `P`.
    pub fn conclude(&self, may_land: bool, monitor: &Monitor) -> Result<Vec<Approximation>, Stop> {
        let (Scene { polynomial, nodes, surroundings, mirrors }, weights) =
            (self.scene, self.weights);
        let count = nodes.points.len();
        let rounding = product_error(count);
        let gain = (self.worst.max(rounding) << SUM_BITS).min(Magnitude::ONE);
        let lead = Wide::from_complex(&polynomial.leading(53));
        let slope = |n: usize| Magnitude::from(lead * surroundings[n].product);
        let noise = |n: usize| Magnitude::from(self.residuals.tolerance(n)) / slope(n);

        let is_wasted = |&n: &usize| Magnitude::from(weights[n]) * gain > noise(n) << SUM_BITS;
        let candidates = 0..if may_land && self.worst > rounding { count } else { 0 };
        let paths: Vec<usize> = candidates.filter(is_wasted).collect();
        let land = |paths: &[usize]| match paths {
            [] => Ok(Vec::new()),
            _ => Leg { nodes, surroundings, negligible: 0.0, trace: false }.run(
                &DoublePoles::new(weights, rounding),
                Leaves { filled: SNUG, ..DoublePoles::LEAVES },
                paths,
                monitor,
            ),
        };
        let arrivals = mirrors.sharing(&paths, land, Arrival::reflected)?;

        parallel::map(&Vec::from_iter(0..count), 600.0, |&n| {
            let (point, gap, weight) = (&nodes.points[n], surroundings[n].gap, weights[n].into());
            let (slope, noise) = (slope(n), noise(n));
            let arrival = paths.binary_search(&n).map(|path| &arrivals[path]);
            let (point, error) = match arrival {
                Ok(Arrival { end: End::Landed, point: Some(end), leeway, .. }) => {
                    (end.clone(), (rounding * weight).max(*leeway << LEEWAY_BITS).max(noise))
                }
                // A start that is better than its residual can show is taken to be about as
                // accurate as it is long. If it is not, Newton's method finds out.
                _ if noise << 1.0 > weight => {
                    let length = f64::from(point.prec().0.max(point.prec().1)) - SPARE_BITS;
                    (point.clone(), noise.min(Magnitude::of(point) >> length))
                }
                _ => {
                    let error = (gain * weight).max(noise);
                    (sum_on_grid(point, &(-weights[n]).to_complex(), error.floor() >> 2)?, error)
                }
            };
            Ok(Approximation { point, error, gap, slope })
        })
    }
}
