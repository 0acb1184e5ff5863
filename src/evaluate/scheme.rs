//! Fixed-point evaluation with an error that is known beforehand.
//!
//! Let `|z| <= r`, let `P` have degree `N` and `T` terms, each at most `2^M` at modulus `r`, and
//! let `2^t` be the tolerance. There are two sources of error, and each gets `2^(t-1)`.
//!
//! **Powers.** `z^j` is stored with a fresh error of at most `u r^j`, where `u = 2^-bits`. By
//! induction over `z^(a+b) = z^a z^b`, its whole error is at most `((1+u)^(2j-1) - 1) r^j`. The
//! term `a_k z^k` meets powers whose exponents add up to `k`, so all terms together are off by at
//! most `((1+u)^(2N) - 1) T 2^M <= 4 N u T 2^M`, since `2Nu <= 1/2`.
//!
//! **Sums.** A block with base `k` is summed with errors of at most `2^(t-2) / (r^k C)` for each
//! operation, where `C = 3T + 2` bounds the number of operations in all blocks. Such an error is
//! later multiplied by stored powers of modulus at most `(1+u)^(2N) r^k <= 2 r^k`.
//!
//! The logarithms are doubles below `2^30` in modulus, so their rounding errors stay far below the
//! one spare bit in each formula. The kernels hold integers of any length and their exponents are
//! `i64`, so nothing overflows or underflows.

use super::coefficients::Coefficients;
use super::plan::Plan;
use crate::error::Stop;
use crate::number::Pow2;
use crate::runtime::progress::Monitor;

/// One operation of a kernel is off by at most `2^SLACK` units of the sum's last limb.
pub(super) const SLACK: i64 = 9;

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

/// How finely to work at points of modulus at most `2^log2_radius`.
pub(super) struct Accuracy {
    log2_radius: f64,
    /// The precision of the powers, relative to `r^j`.
    pub bits: i64,
    /// The error allowed in one operation of the block with base 0.
    operation_error: Pow2,
}

impl Accuracy {
    pub fn new(coefficients: &Coefficients, log2_radius: f64, tolerance: Pow2) -> Self {
        let terms = &coefficients.terms;
        let sizes = terms.iter().map(|term| term.log2_modulus + term.power as f64 * log2_radius);
        let largest = Pow2::new(sizes.fold(f64::MIN, f64::max).ceil() as i64 + 1);
        let depth = (largest * Pow2::above_count(terms.len()) / tolerance).max(Pow2::ONE);
        Self {
            log2_radius,
            bits: (depth * Pow2::above_count(coefficients.degree())).log2() + 3,
            operation_error: (tolerance >> 2) / Pow2::above_count(3 * terms.len() + 2),
        }
    }

    /// The last limb to keep, if one operation may be off by `2^log2_error`.
    #[inline(always)]
    fn floor<K: Kernel>(log2_error: f64) -> i64 {
        // The cast rounds towards zero, so up by less than a bit; one more bit is spare.
        (log2_error as i64 - 2 - SLACK).div_euclid(K::LIMB_BITS)
    }

    #[inline(always)]
    fn power_floor<K: Kernel>(&self, exponent: usize) -> i64 {
        // A power takes two operations: the product and the finish.
        Self::floor::<K>(exponent as f64 * self.log2_radius - (self.bits + 1) as f64)
    }

    #[inline(always)]
    fn block_floor<K: Kernel>(&self, base: usize) -> i64 {
        Self::floor::<K>(self.operation_error.log2() as f64 - base as f64 * self.log2_radius)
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
    let check_mask: usize = if accuracy.bits > 20_000 { 0 } else { 255 };
    let mut powers = Vec::with_capacity(plan.powers.len() + 1);
    powers.push(kernel.point(accuracy.power_floor::<K>(1)));
    for power in &plan.powers {
        if powers.len() & check_mask == 0 {
            monitor.check()?;
        }
        let mut product = K::Number::default();
        kernel.begin(accuracy.power_floor::<K>(power.exponent));
        kernel.add_product(&powers[power.factors[0]], &powers[power.factors[1]]);
        kernel.finish(&mut product);
        powers.push(product);
    }
    let mut sum = K::Number::default();
    for (index, block) in plan.blocks.iter().enumerate() {
        if (index + 1) & check_mask == 0 {
            monitor.check()?;
        }
        kernel.begin(accuracy.block_floor::<K>(block.base));
        if let Some(slot) = block.carry {
            kernel.add_product(&powers[slot], &sum);
        }
        for term in block.terms.clone() {
            match plan.slots[term] {
                Some(slot) => kernel.add_coefficient_times(term, &powers[slot as usize]),
                None => kernel.add_coefficient(term),
            }
        }
        kernel.finish(&mut sum);
    }
    Ok(sum)
}
