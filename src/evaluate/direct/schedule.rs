//! Which points are evaluated together, on which kernel, by which plan.
//!
//! Only a group's `joint` demands and its `terms` enter a bound. All else is an estimate of cost.
//! Everything comes `K` times over: once for each polynomial that is evaluated at the same points.

use std::array::from_fn;
use std::ops::Range;

use super::cost::Shape;
use super::lanes;
use super::plan::Plan;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::runtime::simd::InstructionSet;

/// Leaving out low terms costs a power of the point, which takes about as long as this many.
const FEWEST_LOW_TERMS: usize = 16;
/// A group may need this many times the limbs of its widest member, and `SHARED_LIMBS` more.
const SHARED_WIDTH: f64 = 1.5;
const SHARED_LIMBS: f64 = 4.0;
/// The guard limbs that a kernel may add to the estimated width.
const SPARE_LIMBS: f64 = 8.0;
/// Up to this width the lanes are the faster kernel even for one point.
const LONE_WIDTH: f64 = 40.0;
/// The recurrence saves too little on fewer terms to be worth considering.
const FEWEST_FOR_RECURRENCE: usize = 24;

/// The numbers are those of plans.
#[derive(Clone, Copy)]
pub(super) enum Method {
    Lanes(usize),
    Limbs(usize),
    Recurrence,
}

/// Requests that share one pass over the coefficients.
pub(super) struct Group<'a, const K: usize> {
    pub members: &'a [[Demand; K]],
    /// Covers every member.
    pub joint: [Demand; K],
    /// The indices of the terms to sum: at least those that matter for `joint`.
    pub terms: [Range<usize>; K],
    pub method: Method,
    pub cycles: f64,
}

pub(super) struct Schedule<'a, const K: usize> {
    set: InstructionSet,
    coefficients: [&'a Coefficients; K],
    plans: [&'a [Plan]; K],
    /// The last group's shape, plan and cost, which most often serve again.
    last: Option<([Shape; K], usize, f64)>,
}

/// The length of the longest working numbers, in limbs of the vector kernel.
fn width(demands: &[Demand]) -> f64 {
    let bits = demands.iter().map(|demand| demand.depth.log2()).max().unwrap_or(0);
    bits as f64 / lanes::LIMB_BITS as f64 + 2.0
}

fn is_real(demands: &[Demand]) -> bool {
    demands.iter().all(|demand| demand.real)
}

impl<'a, const K: usize> Schedule<'a, K> {
    pub fn new(
        set: InstructionSet,
        coefficients: [&'a Coefficients; K],
        plans: [&'a [Plan]; K],
    ) -> Self {
        Self { set, coefficients, plans, last: None }
    }

    /// Puts every demand in one group. Points of like modulus need like precision at every step.
    pub fn groups<'b>(&mut self, demands: &'b mut [[Demand; K]]) -> Vec<Group<'b, K>> {
        demands.sort_unstable_by_key(|each| (is_real(each), each[0].radius, each[0].index));
        let (mut groups, mut rest) = (Vec::new(), &*demands);
        while !rest.is_empty() {
            let group = self.first_group(rest);
            rest = &rest[group.members.len()..];
            groups.push(group);
        }
        groups
    }

    pub fn first_group<'b>(&mut self, demands: &'b [[Demand; K]]) -> Group<'b, K> {
        let real = is_real(&demands[0]);
        let group = self.in_blocks(self.companions(demands, lanes::capacity(self.set, real)));
        let suits = |(coefficients, terms): (&&Coefficients, &Range<usize>)| {
            coefficients.real && terms.len() >= FEWEST_FOR_RECURRENCE
        };
        if real || !self.set.has_fma() || !self.coefficients.iter().zip(&group.terms).all(suits) {
            return group;
        }
        let each = |group: &Group<K>| group.cycles / group.members.len() as f64;
        let other = self.by_recurrence(self.companions(demands, lanes::capacity(self.set, true)));
        other.filter(|other| each(other) < each(&group)).unwrap_or(group)
    }

    /// Up to `most` of the first demands, as a group whose method is still to be chosen.
    fn companions<'b>(&self, demands: &'b [[Demand; K]], most: usize) -> Group<'b, K> {
        let (mut count, mut joint, mut widest) = (1, demands[0], width(&demands[0]));
        for next in demands.iter().take(most).skip(1) {
            widest = widest.max(width(next));
            let wider = from_fn(|k| joint[k].with(next[k], self.coefficients[k]));
            let allowed =
                (SHARED_WIDTH * widest + SHARED_LIMBS).min(lanes::WIDEST as f64 - SPARE_LIMBS);
            if is_real(next) != is_real(&joint) || width(&wider) > allowed {
                break;
            }
            (count, joint) = (count + 1, wider);
        }
        let terms = from_fn(|k| {
            let powers =
                self.coefficients[k].powers_that_matter(joint[k].radius, joint[k].tolerance);
            let terms = self.coefficients[k].with_powers(powers);
            if terms.start < FEWEST_LOW_TERMS { 0..terms.end } else { terms }
        });
        Group { members: &demands[..count], joint, terms, method: Method::Recurrence, cycles: 0.0 }
    }

    fn shapes(&self, group: &Group<K>, in_lanes: bool) -> [Shape; K] {
        from_fn(|k| {
            Shape::new(self.coefficients[k], group.joint[k], group.terms[k].len(), in_lanes)
        })
    }

    fn in_blocks<'b>(&mut self, group: Group<'b, K>) -> Group<'b, K> {
        let count = group.members.len();
        let in_lanes = count > 1 || self.set.has_fma() && width(&group.joint) <= LONE_WIDTH;
        let shapes = self.shapes(&group, in_lanes);
        let cost = |plan: usize| {
            let sums =
                (0..K).map(|k| shapes[k].sum_cycles(self.coefficients[k], &self.plans[k][plan]));
            let table = shapes[0].table_cycles(self.coefficients[0], &self.plans[K - 1][plan])?;
            Some((shapes, plan, table + sums.sum::<f64>()))
        };
        let cheapest =
            || (0..self.plans[0].len()).filter_map(cost).min_by(|a, b| a.2.total_cmp(&b.2));
        self.last = self.last.filter(|last| last.0 == shapes).or_else(cheapest);
        let (_, plan, cycles) = self.last.expect("plain Horner is always a candidate");
        let method = if in_lanes { Method::Lanes(plan) } else { Method::Limbs(plan) };
        let conversions: f64 = shapes.iter().map(|shape| shape.conversion_cycles(count)).sum();
        Group { method, cycles: cycles + conversions, ..group }
    }

    fn by_recurrence<'b>(&self, mut group: Group<'b, K>) -> Option<Group<'b, K>> {
        for (k, shape) in self.shapes(&group, true).into_iter().enumerate() {
            let steps =
                lanes::steps(&self.coefficients[k].terms[group.terms[k].clone()], group.joint[k])?;
            group.cycles +=
                shape.recurrence_cycles(steps) + shape.conversion_cycles(group.members.len());
        }
        Some(group)
    }
}
