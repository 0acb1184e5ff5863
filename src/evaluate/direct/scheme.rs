//! Fixed-point evaluation with an error that is known beforehand.
//!
//! Let `|z| <= r`, and let `2^t` be the tolerance. The terms that are left out add up to at most
//! `2^(t-2)`. Of the others there are `T`, with powers up to `N`, each at most `2^M` at modulus `r`.
//!
//! **Powers cost at most `2^(t-2)`.** `z^j` is stored with a fresh error of at most `u r^j`, where
//! `u = 2^-bits`. By induction over `z^(a+b) = z^a z^b`, its whole error is at most
//! `((1+u)^(2j-1) - 1) r^j`. The term `a_k z^k` meets powers whose exponents add up to `k`, so all
//! terms together are off by at most `((1+u)^(2N) - 1) T 2^M <= 4 N u T 2^M`, since `2Nu <= 1/2`.
//!
//! **Sums cost at most `2^(t-1)`.** A block with base `k` is summed with errors of at most
//! `2^(t-2) / (r^k C)` for each operation, where `C = 3T + 2` bounds the number of operations in
//! all blocks. Such an error is later multiplied by stored powers of modulus at most
//! `(1+u)^(2N) r^k <= 2 r^k`.
//!
//! The kernels hold integers of any length and their exponents are `i64`, so nothing overflows or
//! underflows.

use std::borrow::Cow;
use std::ops::Range;

use super::plan::{Plan, Power, Table};
use crate::error::Stop;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::envelope::Term;
use crate::evaluate::upper::Upper;
use crate::number::Pow2;
use crate::runtime::progress::Monitor;

/// One operation of a kernel is off by at most `2^SLACK` units of the sum's last limb.
pub(super) const SLACK: i64 = 9;
/// Above this many bits, one product takes long enough to look at the clock after it.
const SLOW_BITS: i64 = 20_000;
const MOST_KEPT_BITS: i64 = 1 << 18;

/// Sums of products in fixed point. Limb `n` of a number has the weight `2^(n LIMB_BITS)`.
pub(super) trait Kernel {
    const LIMB_BITS: i64;
    type Number: Default;

    /// Starts a sum whose last limb is `floor`.
    fn begin(&mut self, floor: i64);
    fn add_product(&mut self, a: &Self::Number, b: &Self::Number);
    fn add_square(&mut self, a: &Self::Number);
    fn add_coefficient_times(&mut self, term: usize, factor: &Self::Number);
    /// Adds the coefficient of `term`, if there is one, and ends the sum: two operations.
    fn finish(&mut self, term: Option<usize>, sum: &mut Self::Number);
}

/// Which terms to sum, and how finely, at points of modulus at most `radius`.
pub(super) struct Accuracy<'a> {
    radius: Upper,
    pub terms: &'a [Term],
    /// The index of the first of them.
    pub first: usize,
    /// The precision of the powers, relative to `r^j`.
    pub bits: i64,
    /// The error allowed in one operation of the block with base 0.
    operation_error: Pow2,
}

impl<'a> Accuracy<'a> {
    /// `kept` holds the indices of all the terms that matter for `demand`.
    pub fn new(coefficients: &'a Coefficients, demand: Demand, kept: Range<usize>) -> Self {
        let (first, terms) = (kept.start, &coefficients.terms[kept]);
        let highest = Pow2::above_count(terms.last().map_or(0, |term| term.power));
        let ratio = demand.depth * Pow2::above_count(terms.len()) * highest;
        let operation_error = (demand.tolerance >> 2) / Pow2::above_count(3 * terms.len() + 2);
        Self { radius: demand.radius, terms, first, bits: ratio.log2() + 4, operation_error }
    }

    fn highest_power(&self) -> usize {
        self.terms.last().map_or(0, |term| term.power)
    }

    /// A relative error of 2 to the minus this in a coefficient costs its operation under a unit.
    ///
    /// Times its stored power and `r^base`, the coefficient is at most `2 * 2^M`. A unit times `r^base`
    /// is above `2^(t-3) / (8T 2^(SLACK + limb_bits))`, and `2^bits >= 16 T 2^(M-t)`.
    pub fn coefficient_bits(&self, limb_bits: i64) -> i64 {
        self.bits + SLACK + limb_bits + 3
    }

    /// The last limb to keep in the block with this base.
    #[inline(always)]
    pub fn block_floor(&self, base: usize, limb_bits: i64) -> i64 {
        floor(self.operation_error / self.radius.pow(base), limb_bits)
    }
}

/// The last limb to keep, if one operation may be off by `error`.
#[inline(always)]
fn floor(error: Pow2, limb_bits: i64) -> i64 {
    (error >> SLACK).log2().div_euclid(limb_bits)
}

/// Some polynomials at one point, or at one in each lane. They share its powers, which are as fine
/// as any of them needs.
///
/// What takes a kernel is inlined, so that it is compiled for the kernel's instructions.
pub(super) struct Scheme<'a> {
    plans: &'a [&'a Plan],
    accuracies: &'a [Accuracy<'a>],
    table: Cow<'a, Table>,
    bits: i64,
    /// The clock is read at each count that has none of these bits.
    check_mask: usize,
    monitor: &'a Monitor,
}

impl<'a> Scheme<'a> {
    /// The table of each plan extends that of the one before.
    pub fn new(
        plans: &'a [&'a Plan],
        accuracies: &'a [Accuracy<'a>],
        monitor: &'a Monitor,
    ) -> Self {
        let (mut table, mut bits) = (Cow::Borrowed(&plans[plans.len() - 1].table), 0);
        for (plan, accuracy) in plans.iter().zip(accuracies) {
            assert!(accuracy.radius == accuracies[0].radius, "one radius bounds the shared powers");
            if let Some(base @ 1..) = accuracy.terms.first().map(|term| plan.base(term.power)) {
                table.to_mut().add(base);
            }
            bits = bits.max(accuracy.bits);
        }
        let check_mask = if bits > SLOW_BITS { 0 } else { 255 };
        Self { plans, accuracies, table, bits, check_mask, monitor }
    }

    /// Whether the numbers take little enough memory to be kept for the next evaluation.
    pub fn is_small(&self) -> bool {
        self.bits * (self.table.powers.len() as i64 + 2) <= MOST_KEPT_BITS
    }

    /// Fills `numbers` with the powers, after one place for the sum. `point` writes the point without
    /// its limbs below a floor.
    #[inline(always)]
    pub fn store_powers<K: Kernel>(
        &self,
        kernel: &mut K,
        numbers: &mut Vec<K::Number>,
        point: impl FnOnce(i64, &mut K::Number),
    ) -> Result<(), Stop> {
        // `r^j` is above half of its ceiling. A power takes two operations: product and finish.
        let error = |exponent| self.accuracies[0].radius.pow(exponent).ceil() >> (self.bits + 2);
        let highest = self.accuracies.iter().map(Accuracy::highest_power).max().unwrap_or(0);
        numbers.resize_with(numbers.len().max(self.table.powers.len() + 2), Default::default);
        let powers = &mut numbers[1..];
        point(floor(error(1), K::LIMB_BITS), &mut powers[0]);
        for (slot, &Power { exponent, factors: [a, b] }) in (1..).zip(&self.table.powers) {
            if slot & self.check_mask == 0 {
                self.monitor.check()?;
            }
            // Higher powers serve only terms that are left out.
            if exponent <= highest {
                kernel.begin(floor(error(exponent), K::LIMB_BITS));
                if a == b {
                    kernel.add_square(&powers[a])
                } else {
                    kernel.add_product(&powers[a], &powers[b])
                }
                kernel.finish(None, &mut powers[slot]);
            }
        }
        Ok(())
    }

    /// The value of the polynomial with this index, whose coefficients the kernel holds.
    #[inline(always)]
    pub fn sum<'b, K: Kernel>(
        &self,
        kernel: &mut K,
        index: usize,
        numbers: &'b mut [K::Number],
    ) -> Result<&'b K::Number, Stop> {
        let (plan, accuracy) = (self.plans[index], &self.accuracies[index]);
        let (sum, powers) = numbers.split_first_mut().expect("the powers are stored");
        // The blocks run from the highest to the one with base 0, which may be empty.
        let (mut terms, mut base, mut carry) =
            (accuracy.terms, plan.base(accuracy.highest_power()), None);
        for count in 1.. {
            if count & self.check_mask == 0 {
                self.monitor.check()?;
            }
            kernel.begin(accuracy.block_floor(base, K::LIMB_BITS));
            if let Some((_, slot)) = carry {
                kernel.add_product(&powers[slot], sum);
            }
            let mut at_base = None;
            while let [lower @ .., term] = terms
                && term.power >= base
            {
                let index = accuracy.first + lower.len();
                match plan.slots[term.power - base] {
                    Some(slot) => kernel.add_coefficient_times(index, &powers[slot]),
                    None => at_base = Some(index),
                }
                terms = lower;
            }
            kernel.finish(at_base, sum);
            if base == 0 {
                break;
            }
            let gap = base - terms.last().map_or(0, |term| plan.base(term.power));
            if carry.is_none_or(|(last_gap, _)| last_gap != gap) {
                carry = Some((gap, self.table.find(gap).expect("the table holds every gap")));
            }
            base -= gap;
        }
        Ok(sum)
    }
}
