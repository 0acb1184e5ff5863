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

use super::plan::Plan;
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

/// Sums of products in fixed point. Limb `n` of a number has the weight `2^(n LIMB_BITS)`.
pub(super) trait Kernel {
    const LIMB_BITS: i64;
    type Number: Default;

    /// The point, without its limbs below `floor`.
    fn point(&self, floor: i64) -> Self::Number;
    /// Starts a sum whose last limb is `floor`.
    fn begin(&mut self, floor: i64);
    fn add_product(&mut self, a: &Self::Number, b: &Self::Number);
    fn add_coefficient(&mut self, term: usize);
    fn add_coefficient_times(&mut self, term: usize, factor: &Self::Number);
    fn finish(&mut self, sum: &mut Self::Number);
}

/// Which terms to sum, and how finely, at points of modulus at most `radius`.
pub(super) struct Accuracy<'a> {
    radius: Upper,
    terms: &'a [Term],
    /// The index of the first of them.
    first: usize,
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

    /// The last limb to keep, if one operation may be off by `error`.
    #[inline(always)]
    fn floor<K: Kernel>(error: Pow2) -> i64 {
        (error >> SLACK).log2().div_euclid(K::LIMB_BITS)
    }

    #[inline(always)]
    fn power_floor<K: Kernel>(&self, exponent: usize) -> i64 {
        // `r^j` is above half of its ceiling. A power takes two operations: product and finish.
        Self::floor::<K>(self.radius.pow(exponent).ceil() >> (self.bits + 2))
    }

    #[inline(always)]
    fn block_floor<K: Kernel>(&self, base: usize) -> i64 {
        Self::floor::<K>(self.operation_error / self.radius.pow(base))
    }
}

/// Runs `plan` on `kernel`. It is inlined so that it is compiled for the kernel's instructions.
#[inline(always)]
pub(super) fn run<K: Kernel>(
    kernel: &mut K,
    plan: &Plan,
    accuracy: &Accuracy,
    monitor: &Monitor,
) -> Result<K::Number, Stop> {
    let (mut sum, mut terms) = (K::Number::default(), accuracy.terms);
    let (Some(lowest), Some(highest)) = (terms.first(), terms.last()) else { return Ok(sum) };
    let mut table = Cow::Borrowed(&plan.table);
    if plan.base(lowest.power) > 0 {
        table.to_mut().add(plan.base(lowest.power));
    }
    let check_mask: usize = if accuracy.bits > SLOW_BITS { 0 } else { 255 };
    let mut powers = Vec::with_capacity(table.powers.len() + 1);
    powers.push(kernel.point(accuracy.power_floor::<K>(1)));
    for power in &table.powers {
        if powers.len() & check_mask == 0 {
            monitor.check()?;
        }
        let mut product = K::Number::default();
        // Higher powers serve only terms that are left out.
        if power.exponent <= highest.power {
            kernel.begin(accuracy.power_floor::<K>(power.exponent));
            kernel.add_product(&powers[power.factors[0]], &powers[power.factors[1]]);
            kernel.finish(&mut product);
        }
        powers.push(product);
    }
    // The blocks run from the highest to the one with base 0, which may be empty.
    let (mut base, mut carry) = (plan.base(highest.power), None);
    for count in 1.. {
        if count & check_mask == 0 {
            monitor.check()?;
        }
        kernel.begin(accuracy.block_floor::<K>(base));
        if let Some((_, slot)) = carry {
            kernel.add_product(&powers[slot], &sum);
        }
        while let [lower @ .., term] = terms
            && term.power >= base
        {
            let index = accuracy.first + lower.len();
            match plan.slots[term.power - base] {
                Some(slot) => kernel.add_coefficient_times(index, &powers[slot]),
                None => kernel.add_coefficient(index),
            }
            terms = lower;
        }
        kernel.finish(&mut sum);
        if base == 0 {
            break;
        }
        let gap = base - terms.last().map_or(0, |term| plan.base(term.power));
        if carry.is_none_or(|(last_gap, _)| last_gap != gap) {
            carry = Some((gap, table.find(gap).expect("the table holds every gap")));
        }
        base -= gap;
    }
    Ok(sum)
}
