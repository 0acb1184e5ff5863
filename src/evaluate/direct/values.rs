//! Running each group of points on its kernel.

use std::sync::OnceLock;

use rug::Complex;

use super::plan::Plan;
use super::schedule::{Group, Method, Schedule};
use super::scheme::Accuracy;
use super::{lanes, limbs, reference};
use crate::error::Stop;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::request::{Engine, Request};
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// What direct evaluation keeps for one polynomial from call to call.
#[derive(Default)]
pub(in crate::evaluate) struct Direct {
    plans: OnceLock<Vec<Plan>>,
    balanced: OnceLock<lanes::Balanced>,
}

impl Direct {
    /// Sorts the demands, and returns their values in that order.
    pub fn values(
        &self,
        coefficients: &Coefficients,
        engine: Engine,
        demands: &mut [Demand],
        requests: &[Request],
        monitor: &Monitor,
    ) -> Result<impl Iterator<Item = Complex> + use<>, Stop> {
        let groups = Schedule { coefficients, engine, plans: &self.plans }.groups(demands);
        let cycles = groups.iter().map(|group| group.cycles).sum::<f64>() / groups.len() as f64;
        let values = parallel::map(&groups, cycles, |group| {
            monitor.check()?;
            let points: Vec<&Complex> =
                group.members.iter().map(|member| requests[member.index].point).collect();
            let values = self.evaluate(coefficients, group, &points, monitor);
            monitor.advance(points.len());
            values
        })?;
        Ok(values.into_iter().flatten())
    }

    fn evaluate(
        &self,
        coefficients: &Coefficients,
        group: &Group,
        points: &[&Complex],
        monitor: &Monitor,
    ) -> Result<Vec<Complex>, Stop> {
        let accuracy = Accuracy::new(coefficients, group.joint, group.terms.clone());
        monitor.tally.record(points.len(), accuracy.bits as u64);
        match group.method {
            Method::Lanes(set, plan) => {
                let balanced = self.balanced.get_or_init(|| lanes::Balanced::new(coefficients));
                lanes::evaluate(set, balanced, plan, &accuracy, points, monitor)
            }
            Method::Limbs(plan) => points
                .iter()
                .map(|point| limbs::evaluate(coefficients, plan, &accuracy, point, monitor))
                .collect(),
            Method::Reference => points
                .iter()
                .map(|point| reference::evaluate(coefficients, &accuracy, point, monitor))
                .collect(),
        }
    }
}
