//! A real polynomial at short complex points, in real arithmetic (Goertzel's recurrence).
//!
//! For `z = x + iy`, let `b_k = a_k + 2x b_(k+1) - |z|^2 b_(k+2)`. This divides `P` by a quadratic
//! that vanishes at `z`, and leaves `P(z) = a_0 + z b_1 - |z|^2 b_2`. It takes about 60% of the limb
//! products of Horner's rule.
//!
//! `2x` and `|z|^2` are exact. So an error in step `k` is the same as one in `a_k`, and reaches the
//! result times `z^k`, as `scheme` assumes of the block with base `k`. A step has two real products,
//! as a part of a complex one does, and so counts as one operation. `steps` keeps their number within
//! the scheme's `3T + 2`.

use pulp::Simd;

use super::balanced::Balanced;
use super::column::LIMB_BITS;
use super::sum::{Long, Numbers, Sum};
use crate::error::Stop;
use crate::evaluate::demand::Demand;
use crate::evaluate::direct::scheme::Accuracy;
use crate::evaluate::envelope::Term;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::negated;

/// Longer points are cheaper in blocks, and their exact squares might not fit the lanes.
const LONGEST_POINT: i64 = 1000;

/// The number of steps for these terms, if the recurrence may be used.
pub(in crate::evaluate::direct) fn steps(terms: &[Term], demand: Demand) -> Option<usize> {
    let highest = terms.last()?.power;
    (highest <= 3 * terms.len() && demand.point_bits() <= LONGEST_POINT).then_some(highest + 2)
}

/// `2x` and `-|z|^2`, exactly.
#[inline(always)]
pub(super) fn quadratic<S: Simd>(
    simd: S,
    sum: &mut Sum<S>,
    parts: &[Numbers<S>; 2],
    out: &mut [Numbers<S>; 2],
) {
    let (two, [twice, norm]) = ([[simd.splat_f64s(2.0); 2]], out);
    sum.base = parts[0].low - 1;
    sum.add_product(simd, parts[0].view(), Long { low: 0, limbs: &two[..] }, false);
    sum.finish(simd, Long::default(), false, twice);
    let lowest = parts.iter().filter(|part| !part.limbs.is_empty()).map(|part| part.low).min();
    sum.base = 2 * lowest.unwrap_or(0) - 1;
    for part in parts {
        sum.add_product(simd, part.view(), part.view(), false);
    }
    sum.finish(simd, Long::default(), false, norm);
    for side in norm.limbs.as_flattened_mut() {
        *side = negated(simd, *side);
    }
}

pub(super) struct Recurrence<'a, S: Simd> {
    /// `x` and `y`.
    pub parts: &'a [Numbers<S>; 2],
    pub quadratic: &'a [Numbers<S>; 2],
    pub coefficients: &'a Balanced,
    pub accuracy: &'a Accuracy<'a>,
}

impl<S: Simd> Recurrence<'_, S> {
    /// Leaves the real parts of the values in `b[0]`, and the imaginary parts in `b[1]`.
    #[inline(always)]
    pub fn run(
        &self,
        simd: S,
        sum: &mut Sum<S>,
        b: &mut [Numbers<S>; 2],
        monitor: &Monitor,
    ) -> Result<(), Stop> {
        let Self { parts: [x, y], quadratic: [twice, norm], coefficients, accuracy } = *self;
        let (mut terms, [last, before]) = (accuracy.terms, b);
        last.limbs.clear();
        before.limbs.clear();
        for power in (0..=terms.last().map_or(0, |term| term.power)).rev() {
            if power % 256 == 255 {
                monitor.check()?;
            }
            sum.base = accuracy.block_floor(power, LIMB_BITS) - 1;
            sum.add_product(
                simd,
                if power > 0 { twice.view() } else { x.view() },
                last.view(),
                false,
            );
            sum.add_product(simd, norm.view(), before.view(), false);
            let mut constant = Long::default();
            if let [lower @ .., term] = terms
                && term.power == power
            {
                (terms, constant) = (lower, coefficients.term(accuracy.first + lower.len()));
            }
            sum.finish(simd, constant, true, before);
            std::mem::swap(last, before);
        }
        sum.add_product(simd, y.view(), before.view(), false);
        sum.finish(simd, Long::default(), false, before);
        Ok(())
    }
}
