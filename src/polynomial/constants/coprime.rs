//! A proof that two polynomials with constants have no common root.
//!
//! Euclid's algorithm runs on discs that hold the true coefficients. While the leading disc of
//! each divisor excludes zero, the true remainders have the same steps and lie in the discs, and
//! the terms that a step cancels are truly zero. A last remainder that is a constant other than
//! zero then proves the claim.

use super::enclosure::Enclosure;
use super::formula::Formula;
use crate::error::InputError;
use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::Budget;

/// The precisions that are tried in turn. Each step of the algorithm loses a few bits.
const PRECISIONS: [u32; 3] = [128, 1024, 4096];

impl Formula {
    /// Whether two non-zero formulas are proved coprime. `false` proves nothing.
    pub fn is_proved_coprime_to(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<bool, InputError> {
        for bits in PRECISIONS {
            let (a, b) = (self.enclose(bits)?, other.enclose(bits)?);
            budget.terms(a.degree() + b.degree())?;
            if ends_in_a_constant(coefficients(&a), coefficients(&b), bits, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Each coefficient as a constant, the lowest first.
fn coefficients(polynomial: &Enclosure) -> Vec<Enclosure> {
    let constant = |power| {
        let (centre, radius) = polynomial.disc(power);
        Enclosure::around(centre, radius)
    };
    (0..=polynomial.degree()).map(constant).collect()
}

fn ends_in_a_constant(
    mut a: Vec<Enclosure>,
    mut b: Vec<Enclosure>,
    bits: u32,
    budget: &mut Budget,
) -> Result<bool, InputError> {
    let zero = Enclosure::from(ExactPolynomial::default());
    loop {
        while b.pop_if(|top| *top == zero).is_some() {}
        let Some((inverse, lower)) =
            b.split_last().and_then(|(top, lower)| Some((top.reciprocal()?, lower)))
        else {
            return Ok(false);
        };
        if lower.is_empty() {
            return Ok(true);
        }
        let minus_inverse = Enclosure { midpoint: -inverse.midpoint, ..inverse }.rounded(bits)?;
        while a.len() > lower.len() {
            let factor = a.pop().expect("it is the longer").times(&minus_inverse, bits, budget)?;
            for (target, source) in a.iter_mut().rev().zip(lower.iter().rev()) {
                let parts = [target.clone(), factor.times(source, bits, budget)?];
                *target = Enclosure::sum(&parts, bits, budget)?;
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
}
