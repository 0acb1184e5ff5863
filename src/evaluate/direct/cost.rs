//! What a plan costs, in processor cycles. Nothing here enters a bound.

use super::lanes::LIMB_BITS;
use super::plan::Plan;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;

/// The most limbs in a table of powers.
const TABLE_LIMBS: f64 = (1 << 23) as f64;
/// Taking a point into a kernel's form and its value out of it.
const CONVERSION: f64 = 700.0;
const CONVERSION_PER_LIMB: f64 = 15.0;
/// Beyond this many limbs GMP's products cost less than their area.
const SUBQUADRATIC_LIMBS: f64 = 200.0;
/// What is left of a table's cost, since half of its complex products are squares.
const WITH_SQUARES: f64 = 0.7;
/// The share of the terms that is summed is rounded up, by at most about one over this.
const SHARES: usize = 32;

/// A kernel's costs. The arrays are for no, one and two complex factors.
struct Prices {
    limb_product: [f64; 3],
    row: [f64; 3],
    product: f64,
    /// The carries that end a sum.
    finish: f64,
    finish_per_limb: f64,
}

const LANES: Prices = Prices {
    limb_product: [2.6, 2.6, 4.8],
    row: [8.0, 8.0, 14.0],
    product: 30.0,
    finish: 70.0,
    finish_per_limb: 5.0,
};
const LIMBS: Prices = Prices {
    limb_product: [1.0, 2.0, 4.0],
    row: [20.0, 40.0, 80.0],
    product: 60.0,
    finish: 150.0,
    finish_per_limb: 6.0,
};

/// All that a group's cost depends on, in round figures. Lengths are in limbs of the lanes.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Shape {
    in_lanes: bool,
    real: bool,
    width: f64,
    point_bits: f64,
    share: f64,
}

impl Shape {
    pub fn new(coefficients: &Coefficients, demand: Demand, terms: usize, in_lanes: bool) -> Self {
        let all = coefficients.terms.len();
        let step = (all / SHARES).min(terms / 4 + 1).next_power_of_two();
        Self {
            in_lanes,
            real: demand.real,
            width: (demand.depth.log2() / LIMB_BITS + 2) as f64,
            point_bits: (demand.point_bits() | 7) as f64,
            share: terms.next_multiple_of(step) as f64 / all as f64,
        }
    }

    pub fn conversion_cycles(self, points: usize) -> f64 {
        points as f64 * (CONVERSION + CONVERSION_PER_LIMB * self.width)
    }

    /// The cost of storing the powers, unless they take too much memory. Plain Horner's never do.
    pub fn table_cycles(self, coefficients: &Coefficients, plan: &Plan) -> Option<f64> {
        let (count, gap) = (plan.table.powers.len() as f64, gap(coefficients, plan));
        let product = self.product(self.power(gap / 8.0), self.power(gap / 2.0), self.by_point());
        let squares = if self.real || !self.in_lanes { 1.0 } else { WITH_SQUARES };
        let fits = plan.block_length == 1 || count * self.width < TABLE_LIMBS;
        fits.then(|| count * (squares * product + self.finish()))
    }

    pub fn sum_cycles(self, coefficients: &Coefficients, plan: &Plan) -> f64 {
        let joined = self.product(self.width, self.power(gap(coefficients, plan)), self.by_point());
        let factor = self.power(plan.block_length as f64 / 2.0);
        let complex = usize::from(!self.real) + usize::from(!coefficients.real);
        let scaled = self.product(self.limbs(coefficients.mean_bits), factor, complex);
        self.share
            * (plan.blocks as f64 * (joined + self.finish()) + plan.scaled_terms as f64 * scaled)
    }

    pub fn recurrence_cycles(self, steps: usize) -> f64 {
        let product = |exponent: f64| self.product(self.width, self.power(exponent), 0);
        steps as f64 * (product(1.0) + product(2.0) + self.finish())
    }

    fn prices(self) -> &'static Prices {
        if self.in_lanes { &LANES } else { &LIMBS }
    }

    fn limbs(self, bits: f64) -> f64 {
        (bits / LIMB_BITS as f64 + 1.0).min(self.width)
    }

    fn power(self, exponent: f64) -> f64 {
        self.limbs(exponent * self.point_bits)
    }

    fn by_point(self) -> usize {
        2 * usize::from(!self.real)
    }

    /// Only the limb products that reach the kept limbs count.
    fn product(self, a: f64, b: f64, complex: usize) -> f64 {
        let (rows, cut, prices) = (a.min(b), (a + b - self.width - 1.0).max(0.0), self.prices());
        let long = !self.in_lanes && rows > SUBQUADRATIC_LIMBS;
        let saving = if long { (SUBQUADRATIC_LIMBS / rows).sqrt() } else { 1.0 };
        let area = (a * b - cut * cut / 2.0) * saving;
        prices.limb_product[complex] * area + prices.row[complex] * rows + prices.product
    }

    fn finish(self) -> f64 {
        self.prices().finish_per_limb * self.width + self.prices().finish
    }
}

/// The mean distance from one block to the next.
fn gap(coefficients: &Coefficients, plan: &Plan) -> f64 {
    coefficients.degree() as f64 / plan.blocks as f64
}
