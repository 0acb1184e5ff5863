//! Exact division.

use std::collections::BTreeMap;

use rug::Integer;

use super::kronecker::Slots;
use super::modular::{Field, Image};
use super::polynomial::ExactPolynomial;
use super::stride::gcd_of_powers;
use crate::number::Gaussian;
use crate::runtime::progress::Monitor;

/// Long division is used for a divisor of so few terms, or a dividend with gaps so wide.
const FEW_TERMS: usize = 4;
const WIDE_GAP: usize = 64;

impl ExactPolynomial {
    /// `P / divisor`, or `None` if that is not a polynomial.
    pub(crate) fn divided_exactly(&self, divisor: &Self) -> Option<Self> {
        let divisor_lead = divisor.leading()?;
        let Some(lead) = self.leading() else { return Some(Self::default()) };
        let zeros = self.lowest_power().checked_sub(divisor.lowest_power())?;
        let step = gcd_of_powers(self.spacing(), divisor.spacing()).max(1);
        let [a, b] = [self, divisor].map(|p| p.compressed(step).primitive());
        if a.degree() < b.degree() {
            return None;
        }
        let quotient = if b.terms().len() <= FEW_TERMS || a.terms().len() * WIDE_GAP < a.degree() {
            sparse_quotient(&a, &b)
        } else if b.is_real() {
            packed_quotient(&a, &b)
        } else {
            packed_quotient(&(&a * &b.conj()), &(&b * &b.conj()).primitive())
        }?;
        let scale = lead * &(divisor_lead * quotient.leading()?).recip()?;
        Some(quotient.scaled(&scale).inflated(step).shifted(zeros))
    }

    /// The quotient and the remainder by a non-zero `divisor`.
    pub(super) fn long_division(&self, divisor: &Self) -> (Self, Self) {
        let (lead, lower) = divisor.terms().split_last().expect("the divisor is not zero");
        let inverse = lead.coefficient.recip().expect("no term is zero");
        let mut rest: BTreeMap<usize, Gaussian> =
            self.terms().iter().map(|term| (term.power, term.coefficient.clone())).collect();
        let mut quotient = Vec::new();
        while let Some(top) = rest.last_entry().filter(|top| *top.key() >= lead.power) {
            let (shift, factor) = (top.key() - lead.power, &top.remove() * &inverse);
            if !factor.is_zero() {
                for term in lower {
                    let value = rest.entry(term.power + shift).or_default();
                    *value = &*value - &(&term.coefficient * &factor);
                }
                quotient.push((shift, factor));
            }
        }
        (Self::from_terms(quotient), Self::from_terms(rest))
    }
}

/// Long division, which swells when it fails. A trial modulo a prime almost always fails first.
fn sparse_quotient(a: &ExactPolynomial, b: &ExactPolynomial) -> Option<ExactPolynomial> {
    let images = Field::all_for_degree(a.degree())
        .find_map(|field| Image::new(a, field).zip(Image::new(b, field)));
    let trial = images.and_then(|(a, b)| a.divided(&b, &Monitor::default()).ok());
    if trial.is_some_and(|(_, remainder)| !remainder.is_zero()) {
        return None;
    }
    let (quotient, remainder) = a.long_division(b);
    remainder.is_zero().then_some(quotient)
}

/// Divides an integral `a` by a real primitive `b` through their values at a power of two.
///
/// By Gauss's lemma a quotient is integral, so the values must divide. If they do, and the digits
/// `q` are so short that `q b` fits the slots, then `q b` and `a` have equal digits and are equal.
/// A true quotient is at most `2^deg * |a|_2` high (Mignotte), which ends the search for a width.
fn packed_quotient(a: &ExactPolynomial, b: &ExactPolynomial) -> Option<ExactPolynomial> {
    let one = Integer::from(1);
    let summand_bits = u64::from(a.terms().len().max(b.terms().len()).ilog2() + 1);
    let divisor_bits = b.height_bits(&one) + summand_bits;
    let mignotte_bits = (a.degree() - b.degree()) as u64 + a.height_bits(&one) + summand_bits;
    let mut limbs = Slots::limbs_for(a.height_bits(&one).max(divisor_bits) + 2 * summand_bits);
    loop {
        let slots = Slots { lowest: 0, step: 1, limbs };
        let ([re, im], [divisor, _]) = (slots.pack(a, &one), slots.pack(b, &one));
        let divide = |part: Integer| {
            let (quotient, rest): (Integer, Integer) = part.div_rem_ref(&divisor).into();
            rest.is_zero().then_some(quotient)
        };
        let quotient = ExactPolynomial::from_terms(slots.unpack(&[divide(re)?, divide(im)?], &one));
        if Slots::limbs_for(quotient.height_bits(&one) + divisor_bits) <= limbs {
            return Some(quotient);
        }
        if Slots::limbs_for(mignotte_bits + divisor_bits) <= limbs {
            return None;
        }
        limbs *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, polynomial};
    use super::*;

    #[test]
    fn undoes_a_product_and_refuses_a_remainder() {
        for_seeds(150, |rng| {
            let (m, n) = (rng.usize(..12), rng.usize(1..12));
            let (quotient, divisor) = (polynomial(rng, m), polynomial(rng, n));
            let product = &quotient * &divisor;
            assert_eq!(product.divided_exactly(&divisor), Some(quotient));
            assert_eq!((&product + &polynomial(rng, n - 1)).divided_exactly(&divisor), None);
            assert_eq!(product.divided_exactly(&ExactPolynomial::default()), None);
        });
    }

    #[test]
    fn the_quotient_may_be_far_higher_than_the_dividend() {
        let divisor = ExactPolynomial::from_ascending([-1, 1]).pow(30);
        let quotient = ExactPolynomial::from_ascending([1; 20]).pow(30);
        assert_eq!((&quotient * &divisor).divided_exactly(&divisor), Some(quotient));
    }
}
