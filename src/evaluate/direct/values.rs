//! Running each group of points on its kernel.

use std::sync::OnceLock;

use rug::Complex;

use super::plan::Plan;
use super::schedule::{Group, Method, Schedule};
use super::scheme::Accuracy;
use super::{lanes, limbs};
use crate::error::Stop;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::request::Request;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

/// What direct evaluation keeps for one polynomial from call to call.
#[derive(Default)]
pub(in crate::evaluate) struct Direct {
    plans: OnceLock<Vec<Plan>>,
    balanced: OnceLock<lanes::Balanced>,
}

impl Direct {
    /// The estimated cost of one demand among many like it.
    pub fn cycles(&self, coefficients: &Coefficients, set: InstructionSet, demand: Demand) -> f64 {
        Schedule { coefficients, set, plans: &self.plans }.cycles_each(demand)
    }

    /// Sorts the demands, and returns their values in that order.
    pub fn values(
        &self,
        coefficients: &Coefficients,
        set: InstructionSet,
        demands: &mut [Demand],
        requests: &[Request],
        monitor: &Monitor,
    ) -> Result<impl Iterator<Item = Complex> + use<>, Stop> {
        let groups = Schedule { coefficients, set, plans: &self.plans }.groups(demands);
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
        }
    }
}
