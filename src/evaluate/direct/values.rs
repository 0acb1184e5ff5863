//! Running each group of points on its kernel.

use std::array::from_fn;
use std::sync::OnceLock;

use rug::Complex;

use super::lanes::{self, Balanced};
use super::limbs;
use super::plan::Plan;
use super::schedule::{Group, Method, Schedule};
use super::scheme::Accuracy;
use crate::error::Stop;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::request::Request;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

/// Much longer coefficients are cut to this many bits for the lanes, where that is enough.
const HEAD_BITS: i64 = 768;

/// What direct evaluation keeps for one polynomial from call to call.
#[derive(Default)]
pub(in crate::evaluate) struct Kept {
    plans: OnceLock<Vec<Plan>>,
    /// For each of those, a plan for the derivative whose table extends its own.
    derivative_plans: OnceLock<Vec<Plan>>,
    /// The coefficients in full, and cut short.
    pub(super) balanced: [OnceLock<Balanced>; 2],
}

/// A polynomial, or a polynomial and its derivative, which then share the powers of each point.
pub(in crate::evaluate) struct Direct<'a, const K: usize> {
    pub set: InstructionSet,
    pub coefficients: [&'a Coefficients; K],
    pub kept: [&'a Kept; K],
}

impl<'a, const K: usize> Direct<'a, K> {
    pub(super) fn plans(&self) -> [&'a [Plan]; K] {
        const { assert!(K == 1 || K == 2) };
        let (kept, coefficients) = (self.kept[0], self.coefficients);
        let own = kept.plans.get_or_init(|| Plan::candidates(coefficients[0]));
        let extended = || own.iter().map(|plan| plan.extended(coefficients[K - 1])).collect();
        from_fn(|k| if k == 0 { &own[..] } else { kept.derivative_plans.get_or_init(extended) })
    }

    /// The estimated cost of these demands, at one point among enough like it to fill the lanes.
    pub fn cycles(&self, demands: [Demand; K]) -> f64 {
        let many = [demands; lanes::MOST_POINTS];
        let group = Schedule::new(self.set, self.coefficients, self.plans()).first_group(&many);
        group.cycles / group.members.len() as f64
    }

    /// Puts the value for each demand in `placed`, at the index of its request.
    pub fn serve(
        &self,
        demands: &mut [[Demand; K]],
        requests: &[Request],
        mut placed: [&mut [Option<Complex>]; K],
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        if demands.is_empty() {
            return Ok(());
        }
        let groups = Schedule::new(self.set, self.coefficients, self.plans()).groups(demands);
        let cycles = groups.iter().map(|group| group.cycles).sum::<f64>() / groups.len() as f64;
        let values = parallel::map(&groups, cycles, |group| {
            monitor.check()?;
            let count = group.members.len();
            let point = |n: usize| requests[group.members[n.min(count - 1)][0].index].point;
            let points: [&Complex; lanes::MOST_POINTS] = from_fn(point);
            let values = self.evaluate(group, &points[..count], monitor);
            monitor.advance(K * count);
            values
        })?;
        for (group, values) in groups.iter().zip(values) {
            let mut values = values.into_iter();
            for placed in &mut placed {
                group.members.iter().for_each(|member| placed[member[0].index] = values.next());
            }
        }
        Ok(())
    }

    /// The values of the first polynomial at all the points, and then those of the next.
    pub(super) fn evaluate(
        &self,
        group: &Group<K>,
        points: &[&Complex],
        monitor: &Monitor,
    ) -> Result<Vec<Complex>, Stop> {
        let Self { set, coefficients, kept } = *self;
        let accuracies: [Accuracy; K] =
            from_fn(|k| Accuracy::new(coefficients[k], group.joint[k], group.terms[k].clone()));
        accuracies.iter().for_each(|each| monitor.tally.record(points.len(), each.bits as u64));
        let balanced = |k: usize| {
            let cut = coefficients[k].mean_bits > 2.0 * HEAD_BITS as f64
                && accuracies[k].coefficient_bits(lanes::LIMB_BITS) <= HEAD_BITS;
            let prepare = || Balanced::new(coefficients[k], cut.then_some(HEAD_BITS));
            kept[k].balanced[usize::from(cut)].get_or_init(prepare)
        };
        let plans = |number: usize| self.plans().map(|plans| &plans[number]);
        let in_lanes = |plans: Option<&[&Plan]>| {
            let coefficients = &from_fn::<_, K, _>(balanced);
            lanes::evaluate(
                set,
                lanes::Call { coefficients, plans, accuracies: &accuracies, points, monitor },
            )
        };
        match group.method {
            Method::Lanes(number) => in_lanes(Some(&plans(number))),
            Method::Recurrence => in_lanes(None),
            Method::Limbs(number) => {
                limbs::evaluate(&coefficients, &plans(number), &accuracies, points[0], monitor)
            }
        }
    }
}
