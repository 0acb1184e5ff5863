//! Which points are evaluated together, on which kernel, by which plan.
//!
//! Only `log2_radius` and `tolerance` enter a bound. All else here is an estimate of cost.

use rug::Complex;

use super::plan::Plan;
use super::{Engine, Evaluator, Request, lanes};
use crate::error::Stop;
use crate::number::{Magnitude, OutOfRange, Pow2, log2_modulus};
use crate::runtime::simd::InstructionSet;

/// The largest exponent that may arise, a quarter of MPFR's.
const RANGE: f64 = (1u32 << 28) as f64;
/// Covers the rounding in a computed `log2 |z|`, which is below `2^-23`.
const LOG_MARGIN: f64 = 1.0 / (1 << 20) as f64;
/// The most limbs in a table of powers.
const TABLE_LIMBS: f64 = (1 << 23) as f64;

/// A group may need this many times the limbs of its widest member, and `SHARED_LIMBS` more.
const SHARED_WIDTH: f64 = 1.5;
const SHARED_LIMBS: f64 = 4.0;
/// The guard limbs that a kernel may add to the estimated width.
const SPARE_LIMBS: f64 = 8.0;

// The cost model, in processor cycles.
const MPC_TERM_PER_LIMB: f64 = 400.0;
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
    Reference,
}

/// Requests that share one pass over the coefficients.
pub(super) struct Group<'a> {
    pub members: Vec<usize>,
    /// At least `log2 |z|` for every member.
    pub log2_radius: f64,
    /// At most the tolerance of every member.
    pub tolerance: Pow2,
    pub method: Method<'a>,
    pub cycles: f64,
}

#[derive(Clone, Copy)]
struct Demand {
    index: usize,
    real: bool,
    log2_radius: f64,
    tolerance: Pow2,
    point_bits: f64,
}

impl Demand {
    fn new(evaluator: &Evaluator, index: usize, request: &Request) -> Result<Self, Stop> {
        let point: &Complex = request.point;
        let degree = evaluator.degree().max(1) as f64;
        // Any radius serves for zero, and a larger one than needed for a point that is next to it.
        let log2_radius = log2_modulus(point).max(-RANGE / degree / 2.0) + LOG_MARGIN;

        // A partial sum is at most the sum of all terms at `|z|` or at 1, and the value that of all at `|z|`.
        let largest = evaluator.polygon.largest_term(Magnitude::from_log2(log2_radius.max(0.0)));
        if largest.log2().max(log2_radius) > RANGE
            || (request.tolerance.log2() as f64).abs() > RANGE
        {
            return Err(OutOfRange.into());
        }
        Ok(Self {
            index,
            real: evaluator.coefficients.real && point.imag().is_zero(),
            log2_radius,
            tolerance: request.tolerance,
            point_bits: f64::from(point.prec().0.max(point.prec().1)),
        })
    }

    /// A demand that covers both.
    fn with(self, other: Self) -> Self {
        Self {
            log2_radius: self.log2_radius.max(other.log2_radius),
            tolerance: self.tolerance.min(other.tolerance),
            point_bits: self.point_bits.max(other.point_bits),
            ..self
        }
    }

    /// The length of the working numbers, in limbs of the vector kernel.
    fn width(self, evaluator: &Evaluator) -> f64 {
        let largest = evaluator.polygon.largest_term(Magnitude::from_log2(self.log2_radius));
        let bits = largest.bits_above(self.tolerance.into());
        bits.max(0.0) / lanes::LIMB_BITS as f64 + 2.0
    }
}

/// Puts every request in one group. Points of like modulus need like precision at every step.
pub(super) fn groups<'a>(
    evaluator: &'a Evaluator,
    requests: &[Request],
) -> Result<Vec<Group<'a>>, Stop> {
    let mut demands = Vec::with_capacity(requests.len());
    for (n, request) in requests.iter().enumerate() {
        demands.push(Demand::new(evaluator, n, request)?);
    }
    demands.sort_by(|a, b| a.real.cmp(&b.real).then(a.log2_radius.total_cmp(&b.log2_radius)));
    let mut groups = Vec::new();
    let mut rest = &demands[..];
    while !rest.is_empty() {
        let (count, joint) = companions(evaluator, rest);
        let members: Vec<usize> = rest[..count].iter().map(|demand| demand.index).collect();
        let (method, cycles) = cheapest(evaluator, joint, count);
        let Demand { log2_radius, tolerance, .. } = joint;
        groups.push(Group { members, log2_radius, tolerance, method, cycles });
        rest = &rest[count..];
    }
    Ok(groups)
}

/// How many of the first demands to put in the lanes together, and their joint demand.
fn companions(evaluator: &Evaluator, demands: &[Demand]) -> (usize, Demand) {
    let first = demands[0];
    let Engine::FixedPoint(set) = evaluator.engine else { return (1, first) };
    let (mut count, mut joint, mut widest) = (1, first, first.width(evaluator));
    for &next in demands.iter().take(lanes::capacity(set, first.real)).skip(1) {
        widest = widest.max(next.width(evaluator));
        let width = joint.with(next).width(evaluator);
        let allowed =
            (SHARED_WIDTH * widest + SHARED_LIMBS).min(lanes::WIDEST as f64 - SPARE_LIMBS);
        if next.real != first.real || width > allowed {
            break;
        }
        (count, joint) = (count + 1, joint.with(next));
    }
    (count, joint)
}

fn cheapest(evaluator: &Evaluator, demand: Demand, count: usize) -> (Method<'_>, f64) {
    let width = demand.width(evaluator);
    let Engine::FixedPoint(set) = evaluator.engine else {
        return (
            Method::Reference,
            evaluator.coefficients.terms.len() as f64 * MPC_TERM_PER_LIMB * width,
        );
    };
    let plans = evaluator.plans.get_or_init(|| Plan::candidates(&evaluator.coefficients));
    let (plan, cycles) = plans
        .iter()
        .filter(|plan| plan.block_length == 1 || plan.powers.len() as f64 * width < TABLE_LIMBS)
        .map(|plan| (plan, cycles(evaluator, plan, demand, width)))
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .expect("plain Horner is always a candidate");
    let conversions = count as f64 * (CONVERSION + CONVERSION_PER_LIMB * width);
    (if count > 1 { Method::Lanes(set, plan) } else { Method::Limbs(plan) }, cycles + conversions)
}

fn cycles(evaluator: &Evaluator, plan: &Plan, demand: Demand, width: f64) -> f64 {
    let coefficients = &evaluator.coefficients;
    let limbs = |bits: f64| (bits / lanes::LIMB_BITS as f64 + 1.0).min(width);
    let power = |exponent: f64| limbs(exponent * demand.point_bits);
    // Limb products that reach the kept limbs, and a fixed cost for each row of them.
    let product = |a: f64, b: f64, each: f64| {
        let area = a * b - (a + b - width).max(0.0).powi(2) / 2.0;
        each * area * (SUBQUADRATIC_LIMBS / a.min(b)).min(1.0).sqrt() + ROW_OF_PRODUCTS * a.min(b)
    };
    let by_point = if demand.real { REAL_LIMB_PRODUCT } else { COMPLEX_LIMB_PRODUCT };
    let by_coefficient = if coefficients.real { REAL_LIMB_PRODUCT } else { COMPLEX_LIMB_PRODUCT };
    let finish = FINISH_PER_LIMB * width + FINISH;
    let (blocks, length) = (plan.blocks.len() as f64, plan.block_length as f64);
    let gap = coefficients.degree() as f64 / blocks;
    plan.powers.len() as f64
        * (product(power(gap / 4.0), power(gap / 2.0), by_point) + finish + STORING_A_POWER)
        + blocks * (product(width, power(gap), by_point) + finish)
        + plan.scaled_terms as f64
            * product(limbs(coefficients.mean_bits), power(length / 2.0), by_coefficient)
}
