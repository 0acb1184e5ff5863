//! Vectors modulo a prime, and the linear combinations that all the work comes down to.

use std::ops::Range;

use pulp::{Simd, WithSimd};

use crate::polynomial::{Field, Lanes};
use crate::runtime::simd;

/// So many products and a residue add up exactly, and are reduced once.
pub(super) const GROUP: usize = 6;

/// Residues, which are zero outside a known range. That keeps banded matrices cheap.
#[derive(Clone)]
pub(super) struct Vector {
    values: Vec<f64>,
    support: Range<usize>,
}

impl Vector {
    pub fn new(values: Vec<f64>) -> Self {
        let start = values.iter().position(|&value| value != 0.0).unwrap_or(0);
        let end = values.iter().rposition(|&value| value != 0.0).map_or(0, |last| last + 1);
        Self { values, support: start..end }
    }

    pub fn unit(length: usize, index: usize) -> Self {
        let mut values = vec![0.0; length];
        values[index] = 1.0;
        Self { values, support: index..index + 1 }
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The index of the first value that is not zero.
    pub fn first(&self) -> Option<usize> {
        self.support.clone().next()
    }

    /// The multiple by a residue other than zero.
    pub fn scaled(mut self, factor: f64, field: Field) -> Self {
        self.values[self.support.clone()]
            .iter_mut()
            .for_each(|value| *value = field.mul(*value, factor));
        self
    }
}

/// Adds each multiple of a vector to `target`, which has their length.
pub(super) fn add_multiples<'a>(
    target: &mut [f64],
    multiples: impl Iterator<Item = (f64, &'a Vector)>,
    field: Field,
) {
    let mut multiples =
        multiples.filter(|(factor, vector)| *factor != 0.0 && !vector.support.is_empty());
    while let Some((factor, first)) = multiples.next() {
        let (mut factors, mut sources) = ([0.0; GROUP], [first; GROUP]);
        let Range { mut start, mut end } = first.support;
        factors[0] = factor;
        for (index, (factor, vector)) in (1..GROUP).zip(&mut multiples) {
            (factors[index], sources[index]) = (factor, vector);
            (start, end) = (start.min(vector.support.start), end.max(vector.support.end));
        }
        // Whole vectors of the processor spare a remainder.
        let range = start / 8 * 8..end.next_multiple_of(8).min(target.len());
        let sources = sources.map(|vector| &vector.values[range.clone()]);
        simd::dispatch(AddMultiples { field, target: &mut target[range], factors, sources });
    }
}

/// Every operation is exact but the estimate of a quotient, so all instruction sets give
/// congruent results.
struct AddMultiples<'a> {
    field: Field,
    target: &'a mut [f64],
    factors: [f64; GROUP],
    sources: [&'a [f64]; GROUP],
}

impl WithSimd for AddMultiples<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { field, target, factors, sources } = self;
        let (whole, tail) = S::as_mut_simd_f64s(target);
        let count = whole.len();
        for (index, value) in (count * S::F64_LANES..).zip(tail) {
            let products =
                factors.iter().zip(sources).map(|(factor, source)| factor * source[index]);
            *value = field.reduce(products.fold(*value, |sum, product| sum + product));
        }
        let lanes = Lanes::new(simd, field);
        let mut terms = [(simd.splat_f64s(0.0), &[][..]); GROUP];
        for k in 0..GROUP {
            terms[k] = (simd.splat_f64s(factors[k]), &S::as_simd_f64s(sources[k]).0[..count]);
        }
        for (index, value) in whole.iter_mut().enumerate() {
            let mut sum = *value;
            for (factor, source) in terms {
                sum = simd.mul_add_e_f64s(factor, source[index], sum);
            }
            *value = lanes.reduce(sum);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::simd::InstructionSet;

    #[test]
    fn every_instruction_set_agrees_with_integers_at_the_largest_residues() {
        let (field, mut rng) = (Field::first(), fastrand::Rng::with_seed(1));
        let (prime, largest) = (i64::from(field.prime), i64::from(field.prime) / 2 + 2);
        for set in InstructionSet::available() {
            for length in 0..40 {
                let mut draw = || (largest - rng.i64(0..3)) as f64;
                let factors = [(); GROUP].map(|()| draw());
                let [before, sources @ ..] =
                    [(); GROUP + 1].map(|()| (0..length).map(|_| draw()).collect::<Vec<_>>());
                let mut after = before.clone();
                let sources = sources.each_ref().map(Vec::as_slice);
                set.run(AddMultiples { field, target: &mut after, factors, sources });
                for k in 0..length {
                    let sum: i64 =
                        (0..GROUP).map(|j| factors[j] as i64 * sources[j][k] as i64).sum();
                    assert_eq!((sum + before[k] as i64 - after[k] as i64) % prime, 0, "{set}");
                    assert!(after[k].fract() == 0.0 && after[k].abs() as i64 <= largest);
                }
            }
        }
    }
}
