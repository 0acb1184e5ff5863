//! Products and powers.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::Mul;

use rug::Integer;

use super::kronecker::Slots;
use super::polynomial::ExactPolynomial;
use super::stride::gcd_of_powers;
use crate::number::Gaussian;
use crate::runtime::parallel;

/// With so few terms in a factor, it does not pay even to find the common denominators.
const FEW_TERMS: usize = 3;
/// Without denominators, packing may pay from this many pairs of terms.
const MANY_PAIRS: usize = 100;

impl Mul for &ExactPolynomial {
    type Output = ExactPolynomial;
    fn mul(self, other: Self) -> ExactPolynomial {
        if self.degree().checked_add(other.degree()).is_none() {
            return ExactPolynomial::from_terms([(usize::MAX, 1)]);
        }
        for (short, long) in [(self, other), (other, self)] {
            if let [term] = short.terms() {
                return long.scaled(&term.coefficient).shifted(term.power);
            }
        }
        let (m, n) = (self.terms().len(), other.terms().len());
        let is_integral = |p: &ExactPolynomial| p.parts().all(|part| part.is_integer());
        if m.min(n) > FEW_TERMS || m * n > MANY_PAIRS && is_integral(self) && is_integral(other) {
            let packed = PackedProduct::plan(self, other);
            if packed.cost() < schoolbook_cost(self, other) {
                return packed.run();
            }
        }
        schoolbook(self, other)
    }
}

impl ExactPolynomial {
    /// `P^exponent`. The caller bounds the size of the result.
    pub(crate) fn pow(&self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Self::one(), |value, bit| {
            let square = &value * &value;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }
}

fn schoolbook(a: &ExactPolynomial, b: &ExactPolynomial) -> ExactPolynomial {
    let mut sums = BTreeMap::<usize, Gaussian>::new();
    for left in a.terms() {
        for right in b.terms() {
            let product = &left.coefficient * &right.coefficient;
            let sum = sums.entry(left.power + right.power).or_default();
            sum.re += product.re;
            sum.im += product.im;
        }
    }
    ExactPolynomial::from_terms(sums)
}

/// Roughly in nanoseconds: an overhead for each pair of terms, and a product for each pair of limbs.
fn schoolbook_cost(a: &ExactPolynomial, b: &ExactPolynomial) -> f64 {
    let limbs = |p: &ExactPolynomial| {
        let sizes =
            p.parts().map(|part| part.numer().as_limbs().len() + part.denom().as_limbs().len());
        sizes.sum::<usize>() as f64
    };
    let (terms_a, terms_b) = (a.terms().len() as f64, b.terms().len() as f64);
    let by_pairs_of_limbs = limbs(a) * limbs(b);
    let by_fast_products =
        PackedProduct::COST_OF_A_LIMB * (limbs(a) * terms_b + limbs(b) * terms_a);
    300.0 * terms_a * terms_b + by_pairs_of_limbs.min(by_fast_products)
}

/// A product as products of long integers.
struct PackedProduct<'a> {
    factors: [&'a ExactPolynomial; 2],
    denominators: [Integer; 2],
    slots: Slots,
}

impl<'a> PackedProduct<'a> {
    const COST_OF_A_LIMB: f64 = 150.0;

    fn plan(a: &'a ExactPolynomial, b: &'a ExactPolynomial) -> Self {
        let denominators = [a.common_denominator(), b.common_denominator()];
        // A part of the product is a sum of two products of parts for each term of the shorter.
        let summands = 2 * a.terms().len().min(b.terms().len());
        let bits = a.height_bits(&denominators[0])
            + b.height_bits(&denominators[1])
            + u64::from(summands.ilog2() + 1);
        let slots = Slots {
            lowest: a.lowest_power() + b.lowest_power(),
            step: gcd_of_powers(a.spacing(), b.spacing()).max(1),
            limbs: Slots::limbs_for(bits),
        };
        Self { factors: [a, b], denominators, slots }
    }

    fn cost(&self) -> f64 {
        let degree = self.factors[0].degree() + self.factors[1].degree();
        let count = ((degree - self.slots.lowest) / self.slots.step) as f64 + 1.0;
        count * (300.0 + Self::COST_OF_A_LIMB * self.slots.limbs as f64)
    }

    /// With `X` the square root of a slot's base, a factor is `E(X^2) + X O(X^2)` at `X` and
    /// `E(X^2) - X O(X^2)` at `-X`. The two products of those values are half as long as one at
    /// `X^2` and independent, and their sum and difference are the even and the odd terms.
    fn run(&self) -> ExactPolynomial {
        let half_slot = 32 * self.slots.limbs;
        let values = |index: usize| {
            let factor = self.factors[index];
            let slots = Slots { lowest: factor.lowest_power(), ..self.slots }.by_parity();
            let [even, odd] = slots.map(|slots| slots.pack(factor, &self.denominators[index]));
            sum_and_difference(even, odd.map(|part| part << half_slot))
        };
        // GMP squares faster than it multiplies, when it is handed one operand twice.
        let (a, b) = (values(0), (self.factors[0] != self.factors[1]).then(|| values(1)));
        let [plus, minus] = on_both_sides(self.cost(), |side| {
            let ([re, im], [c, d]) = (&a[side], &b.as_ref().unwrap_or(&a)[side]);
            [Integer::from(re * c) - im * d, Integer::from(re * d) + im * c]
        });
        drop((a, b));
        let [even, odd] = sum_and_difference(plus, minus);
        let packed = [even.map(|part| part >> 1u32), odd.map(|part| part >> (half_slot + 1))];
        let denominator = Integer::from(&self.denominators[0] * &self.denominators[1]);
        let slots = self.slots.by_parity();
        let terms = on_both_sides(self.cost() / 8.0, |side| {
            slots[side].unpack(&packed[side], &denominator)
        });
        ExactPolynomial::from_terms(terms.into_iter().flatten())
    }
}

fn sum_and_difference([a, b]: [Integer; 2], [c, d]: [Integer; 2]) -> [[Integer; 2]; 2] {
    [[Integer::from(&a + &c), Integer::from(&b + &d)], [a - c, b - d]]
}

/// Does `work` for 0 and for 1, on two threads if it is long.
fn on_both_sides<T: Send + Debug>(cost: f64, work: impl Fn(usize) -> T + Send + Sync) -> [T; 2] {
    // Reading a short input should not start threads.
    const WORTH_SHARING: f64 = 1e7;
    let cycles = if cost < WORTH_SHARING { 0.0 } else { cost };
    let Ok(both) = parallel::map(&[0, 1], cycles, |&side| Ok::<_, Infallible>(work(side)));
    both.try_into().expect("there are two")
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, point, polynomial};
    use super::*;

    #[test]
    fn both_methods_agree_and_values_multiply() {
        for_seeds(200, |rng| {
            let (m, n, k) = (rng.usize(..14), rng.usize(..14), rng.usize(1..4));
            let a = polynomial(rng, m).map_powers(|power| power * k + n % 3);
            let (b, z) = (polynomial(rng, n).inflated(k), point(rng));
            let product = schoolbook(&a, &b);
            assert_eq!(PackedProduct::plan(&a, &b).run(), product);
            assert_eq!((&a * &b).value_at(&z), &a.value_at(&z) * &b.value_at(&z));
        });
    }

    #[test]
    fn powers_give_the_binomial_coefficients() {
        let binomials = (0..=200).map(|k| Integer::from(200).binomial(k));
        let base = ExactPolynomial::from_ascending([1, 1]);
        assert_eq!(base.pow(200), ExactPolynomial::from_ascending(binomials));
        assert_eq!(base.pow(0), ExactPolynomial::one());
    }

    #[test]
    fn a_degree_that_overflows_neither_wraps_nor_cancels() {
        let [a, b] =
            [0, 1].map(|k| ExactPolynomial::from_terms([(0, 1), (usize::MAX / 2 + 1 + k, 1)]));
        assert_eq!((&(&a * &a) - &(&a * &b)).degree(), usize::MAX);
    }

    #[test]
    fn wide_gaps_are_never_filled() {
        let sparse = ExactPolynomial::from_terms([0, 1, 5, 1 << 30, 1 << 40].map(|k| (k, 1)));
        assert_eq!(sparse.pow(2).terms().len(), 15);
    }
}
