//! Exact evaluation.

use super::polynomial::{ExactPolynomial, Term};
use crate::number::Gaussian;

impl ExactPolynomial {
    /// `P(point)`.
    pub(crate) fn value_at(&self, point: &Gaussian) -> Gaussian {
        value_over_power(self.terms(), 0, point)
    }
}

/// The sum of the terms at `point`, with every power lowered by `base`.
///
/// Halving keeps the operands of equal size, where Horner's rule would take quadratic time.
fn value_over_power(terms: &[Term], base: usize, point: &Gaussian) -> Gaussian {
    match terms {
        [] => Gaussian::default(),
        [term] => &term.coefficient * &power(point, term.power - base),
        _ => {
            let (low, high) = terms.split_at(terms.len() / 2);
            let middle = high[0].power;
            let upper = &value_over_power(high, middle, point) * &power(point, middle - base);
            &value_over_power(low, base, point) + &upper
        }
    }
}

pub(super) fn power(base: &Gaussian, exponent: usize) -> Gaussian {
    (0..usize::BITS - exponent.leading_zeros()).rev().fold(Gaussian::from(1), |value, bit| {
        let square = &value * &value;
        if exponent >> bit & 1 == 1 { &square * base } else { square }
    })
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, point, polynomial};
    use super::*;

    #[test]
    fn agrees_with_horner() {
        for_seeds(30, |rng| {
            let (p, z) = (polynomial(rng, 13), point(rng));
            let horner = p.dense().iter().rev().fold(Gaussian::default(), |v, c| &(&v * &z) + c);
            assert_eq!(p.value_at(&z), horner);
        });
    }
}
