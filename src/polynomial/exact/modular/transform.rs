//! Products modulo a prime by the number-theoretic transform.
//!
//! `x^n - 1` splits in halves, as far as the field has roots of unity, into factors `x^block - w`.
//! A product is then made modulo each factor. Any field serves, and one with more roots is faster.

use std::convert::Infallible;

use super::butterflies::{BlockProducts, Butterflies, LEAST_BLOCK};
use super::field::Field;
use super::image::Image;
use crate::runtime::parallel;
use crate::runtime::simd::InstructionSet;

/// A piece of this many doubles stays in the first cache through all its levels.
const CACHED: usize = 2048;
/// With so few terms in a factor, a product is made term by term.
const FEW_TERMS: usize = 8;
/// About the cycles that a transform takes for each coefficient.
const CYCLES: f64 = 8.0;

pub(super) struct Transform {
    field: Field,
    set: InstructionSet,
    /// `roots[2k]^2 = roots[k] = -roots[2k + 1]^2`, from `roots[0] = 1`; and their inverses.
    roots: [Vec<f64>; 2],
}

/// The order of the roots of unity that products of polynomials of this degree can use.
pub(super) fn order_for(degree: usize) -> usize {
    ((2 * degree + 2).next_power_of_two() / LEAST_BLOCK).max(4)
}

impl Transform {
    /// Prepares for factors up to this degree.
    pub fn new(field: Field, degree: usize) -> Self {
        let order = order_for(degree).min(field.highest_order());
        let root = field.root_of_unity(order);
        let roots = [root, field.inverse(root)].map(|root| {
            let squares = std::iter::successors(Some(root), |&root| Some(field.mul(root, root)));
            let steps: Vec<f64> = squares.take(order.ilog2() as usize - 1).collect();
            steps.iter().rev().fold(vec![1.0], |mut roots, &step| {
                (0..roots.len()).for_each(|k| roots.push(field.mul(roots[k], step)));
                roots
            })
        });
        Self { field, set: InstructionSet::current(), roots }
    }

    pub fn product(&self, a: &Image, b: &Image) -> Image {
        if a.residues.len().min(b.residues.len()) <= FEW_TERMS {
            return a.times_term_by_term(b);
        }
        self.sums_of_products(&[a, b], &[&[(0, 1)]], a.degree() + b.degree()).remove(0)
    }

    /// For each list of pairs of indices, the sum of those products of `factors`.
    ///
    /// Only the sums need be of at most this `degree`, since the work is modulo some `x^n - 1`.
    pub fn sums_of_products(
        &self,
        factors: &[&Image],
        sums: &[&[(usize, usize)]],
        degree: usize,
    ) -> Vec<Image> {
        let (field, length) = (self.field, (degree + 1).next_power_of_two().max(LEAST_BLOCK));
        let block = (length / (2 * self.roots[0].len())).max(LEAST_BLOCK);
        let cycles = CYCLES * length as f64;
        let Ok(spectra) = parallel::map(factors, cycles, |factor| {
            let mut values = factor.folded(length);
            self.run(&mut values, 0, block, true);
            Ok::<_, Infallible>(values)
        });
        let (scale, roots) = (field.inverse((length / block) as f64), &self.roots[0]);
        let Ok(sums) = parallel::map(sums, 2.0 * cycles, |pairs| {
            let mut values = vec![0.0; length];
            for &(a, b) in *pairs {
                let (a, b) = (&spectra[a], &spectra[b]);
                self.set.run(BlockProducts { field, sum: &mut values, a, b, scale, block, roots });
            }
            self.run(&mut values, 0, block, false);
            Ok::<_, Infallible>(Image::from_residues(values, field))
        });
        sums
    }

    /// Transforms piece number `index` of its level, depth first so that the caches serve.
    fn run(&self, values: &mut [f64], index: usize, block: usize, forwards: bool) {
        let (field, roots) = (self.field, &self.roots[usize::from(!forwards)]);
        if values.len() <= CACHED.max(block) {
            return self.set.run(Butterflies {
                field,
                values,
                index,
                part: block,
                roots,
                forwards,
            });
        }
        let part = values.len() / 2;
        if forwards {
            self.set.run(Butterflies { field, values, index, part, roots, forwards });
        }
        for (index, half) in (2 * index..).zip(values.chunks_exact_mut(part)) {
            self.run(half, index, block, forwards);
        }
        if !forwards {
            self.set.run(Butterflies { field, values, index, part, roots, forwards });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_agrees_with_the_product_term_by_term_in_any_field() {
        let mut rng = fastrand::Rng::with_seed(1);
        let rich = Field::all_for_order(1 << 16).take(1);
        for field in Field::all().take(3).chain(rich) {
            let largest = i64::from(field.prime) / 2 + 2;
            for lengths in [[9, 9], [16, 17], [17, 17], [100, 411], [60, 4100]] {
                let mut draw =
                    |_| [largest, -largest, rng.i64(-largest..largest)][rng.usize(..3)] as f64;
                let [a, b] =
                    lengths.map(|n| Image::from_residues((0..n).map(&mut draw).collect(), field));
                let expected = a.times_term_by_term(&b);
                for set in InstructionSet::available() {
                    let transform = Transform { set, ..Transform::new(field, b.degree()) };
                    assert!(transform.product(&a, &b).minus(&expected).is_zero(), "{set}");
                }
            }
        }
    }
}
