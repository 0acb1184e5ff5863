//! The inner loop of Euclid's algorithm: two elimination steps in one pass.

use pulp::{Simd, WithSimd};

use super::field::{Field, Lanes};

/// Replaces `target` by `keep * target + (low + high * x) * source`, as far as `target` reaches.
///
/// Every operation is exact but the estimate of a quotient, so all instruction sets give
/// congruent results.
pub(super) struct Eliminate<'a> {
    pub field: Field,
    /// No longer than `source`.
    pub target: &'a mut [f64],
    pub source: &'a [f64],
    pub keep: f64,
    pub low: f64,
    pub high: f64,
}

impl WithSimd for Eliminate<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { field, target, source, keep, low, high } = self;
        let Some((first, target)) = target.split_first_mut() else { return };
        *first = field.reduce(keep * *first + low * source[0]);

        let (target, target_tail) = S::as_mut_simd_f64s(target);
        let length = target.len() * S::F64_LANES + target_tail.len();
        let (level, level_tail) = S::as_simd_f64s(&source[1..=length]);
        let (below, below_tail) = S::as_simd_f64s(&source[..length]);
        for ((value, level), below) in target_tail.iter_mut().zip(level_tail).zip(below_tail) {
            *value = field.reduce(keep * *value + low * level + high * below);
        }

        let (keep, low, high) =
            (simd.splat_f64s(keep), simd.splat_f64s(low), simd.splat_f64s(high));
        let lanes = Lanes::new(simd, field);
        for ((value, &level), &below) in target.iter_mut().zip(level).zip(below) {
            let sum = simd.mul_add_e_f64s(low, level, simd.mul_f64s(keep, *value));
            *value = lanes.reduce(simd.mul_add_e_f64s(high, below, sum));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::simd::InstructionSet;

    #[test]
    fn every_instruction_set_agrees_with_integers_at_the_largest_residues() {
        let field = Field::first();
        let (prime, mut rng) = (i64::from(field.prime), fastrand::Rng::with_seed(1));
        let largest = prime / 2 + 2;
        let mut draw = || [largest, -largest, rng.i64(-largest..largest)][rng.usize(..3)] as f64;
        for set in InstructionSet::available() {
            for length in 0..70 {
                let source: Vec<f64> = (0..length).map(|_| draw()).collect();
                let before: Vec<f64> = (0..length).map(|_| draw()).collect();
                let (keep, low, high, mut after) = (draw(), draw(), draw(), before.clone());
                set.run(Eliminate { field, target: &mut after, source: &source, keep, low, high });
                for k in 0..length {
                    let below = if k == 0 { 0 } else { source[k - 1] as i64 };
                    let exact = keep as i64 * before[k] as i64
                        + low as i64 * source[k] as i64
                        + high as i64 * below;
                    assert_eq!((exact - after[k] as i64) % prime, 0, "{set}");
                    assert!(after[k].fract() == 0.0 && after[k].abs() as i64 <= largest);
                }
            }
        }
    }
}
