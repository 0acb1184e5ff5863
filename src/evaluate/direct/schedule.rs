//! Which points are evaluated together, on which kernel, by which plan.
//!
//! Only a group's `joint` demand and its `terms` enter a bound. All else is an estimate of cost.

use std::ops::Range;
use std::sync::OnceLock;

use super::lanes;
use super::plan::Plan;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::runtime::simd::InstructionSet;

/// Leaving out low terms costs a power of the point, which takes about as long as this many.
const FEWEST_LOW_TERMS: usize = 16;
/// The most limbs in a table of powers.
const TABLE_LIMBS: f64 = (1 << 23) as f64;

/// A group may need this many times the limbs of its widest member, and `SHARED_LIMBS` more.
const SHARED_WIDTH: f64 = 1.5;
const SHARED_LIMBS: f64 = 4.0;
/// The guard limbs that a kernel may add to the estimated width.
const SPARE_LIMBS: f64 = 8.0;

// The cost model, in processor cycles.
/// Taking a point into a kernel's form and its value out of it.
const CONVERSION: f64 = 1000.0;
const CONVERSION_PER_LIMB: f64 = 30.0;
/// A product of two limbs, by whether one factor is real.
const REAL_LIMB_PRODUCT: f64 = 3.0;
const COMPLEX_LIMB_PRODUCT: f64 = 5.0;
const ROW_OF_PRODUCTS: f64 = 10.0;
/// The carries that end a sum.
const FINISH: f64 = 60.0;
const FINISH_PER_LIMB: f64 = 6.0;
const STORING_A_POWER: f64 = 100.0;
/// Beyond this many limbs GMP's products cost less than their area.
const SUBQUADRATIC_LIMBS: f64 = 200.0;

#[derive(Clone, Copy)]
pub(super) enum Method<'a> {
    Lanes(InstructionSet, &'a Plan),
    Limbs(&'a Plan),
}

/// Requests that share one pass over the coefficients.
pub(super) struct Group<'a> {
    pub members: &'a [Demand],
    /// Covers every member.
    pub joint: Demand,
    /// The indices of the terms to sum: at least those that matter for `joint`.
    pub terms: Range<usize>,
    pub method: Method<'a>,
    pub cycles: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Schedule<'a> {
    pub coefficients: &'a Coefficients,
    pub set: InstructionSet,
    pub plans: &'a OnceLock<Vec<Plan>>,
}

/// The length of the working numbers, in limbs of the vector kernel.
fn width(demand: Demand) -> f64 {
    demand.depth.log2() as f64 / lanes::LIMB_BITS as f64 + 2.0
}

impl<'a> Schedule<'a> {
    /// Puts every demand in one group. Points of like modulus need like precision at every step.
    pub fn groups(self, demands: &'a mut [Demand]) -> Vec<Group<'a>> {
        demands.sort_unstable_by_key(|demand| (demand.real, demand.radius, demand.index));
        let (mut groups, mut rest) = (Vec::new(), &*demands);
        while !rest.is_empty() {
            let (count, joint) = self.companions(rest);
            groups.push(self.cheapest(&rest[..count], joint));
            rest = &rest[count..];
        }
        groups
    }

    /// The cost of one demand, among enough like it to fill the lanes.
    pub fn cycles_each(self, demand: Demand) -> f64 {
        let count = self.companions(&[demand; lanes::MOST_POINTS]).0;
        self.cheapest(&[demand; lanes::MOST_POINTS][..count], demand).cycles / count as f64
    }

    /// How many of the first demands to put in the lanes together, and their joint demand.
    fn companions(self, demands: &[Demand]) -> (usize, Demand) {
        let first = demands[0];
        let (mut count, mut joint, mut widest) = (1, first, width(first));
        for &next in demands.iter().take(lanes::capacity(self.set, first.real)).skip(1) {
            widest = widest.max(width(next));
            let wider = joint.with(next, self.coefficients);
            let allowed =
                (SHARED_WIDTH * widest + SHARED_LIMBS).min(lanes::WIDEST as f64 - SPARE_LIMBS);
            if next.real != first.real || width(wider) > allowed {
                break;
            }
            (count, joint) = (count + 1, wider);
        }
        (count, joint)
    }

    fn cheapest(self, members: &'a [Demand], joint: Demand) -> Group<'a> {
        let (coefficients, width) = (self.coefficients, width(joint));
        let powers = coefficients.powers_that_matter(joint.radius, joint.tolerance);
        let mut terms = coefficients.with_powers(powers);
        if terms.start < FEWEST_LOW_TERMS {
            terms.start = 0;
        }
        let share = terms.len() as f64 / coefficients.terms.len() as f64;
        let fits = |plan: &&Plan| plan.table.powers.len() as f64 * width < TABLE_LIMBS;
        let (plan, cycles) = (self.plans.get_or_init(|| Plan::candidates(coefficients)).iter())
            .filter(|plan| plan.block_length == 1 || fits(plan))
            .map(|plan| (plan, self.cycles(plan, joint, width, share)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .expect("plain Horner is always a candidate");
        let conversions = members.len() as f64 * (CONVERSION + CONVERSION_PER_LIMB * width);
        let method =
            if members.len() > 1 { Method::Lanes(self.set, plan) } else { Method::Limbs(plan) };
        Group { members, joint, terms, method, cycles: cycles + conversions }
    }

    /// The cost of `plan` on this share of the terms.
    fn cycles(self, plan: &Plan, demand: Demand, width: f64, share: f64) -> f64 {
        let coefficients = self.coefficients;
        let limbs = |bits: f64| (bits / lanes::LIMB_BITS as f64 + 1.0).min(width);
        let power = |exponent: f64| limbs(exponent * f64::from(demand.point_bits));
        // Limb products that reach the kept limbs, and a fixed cost for each row of them.
        let product = |a: f64, b: f64, each: f64| {
            let (rows, cut) = (a.min(b), (a + b - width).max(0.0));
            let area = a * b - cut * cut / 2.0;
            each * area * (SUBQUADRATIC_LIMBS / rows).min(1.0).sqrt() + ROW_OF_PRODUCTS * rows
        };
        let each = |real: bool| if real { REAL_LIMB_PRODUCT } else { COMPLEX_LIMB_PRODUCT };
        let (by_point, by_coefficient) = (each(demand.real), each(coefficients.real));
        let finish = FINISH_PER_LIMB * width + FINISH;
        let (blocks, length) = (plan.blocks as f64, plan.block_length as f64);
        let gap = coefficients.degree() as f64 / blocks;
        let stored = product(power(gap / 4.0), power(gap / 2.0), by_point) + STORING_A_POWER;
        let joined = product(width, power(gap), by_point);
        let scaled = product(limbs(coefficients.mean_bits), power(length / 2.0), by_coefficient);
        plan.table.powers.len() as f64 * (stored + finish)
            + share * (blocks * (joined + finish) + plan.scaled_terms as f64 * scaled)
    }
}
