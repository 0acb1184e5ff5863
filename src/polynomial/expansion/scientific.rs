//! The arithmetic that leaves powers of ten unwritten: sums, and products of single terms.
//!
//! Beside a power of ten the significand stays a Gaussian integer, so a certificate can spell it.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::budget::{Budget, check_degree, check_number, too_large};
use super::expand::{bits, constant_product};
use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::exact::{Scientific, Ten};

/// A power, a significand and its power of ten.
pub(crate) type Monomial = (usize, Gaussian, Ten);

pub(crate) fn monomials(polynomial: &Scientific) -> impl Iterator<Item = Monomial> {
    polynomial.terms().map(|(term, &ten)| (term.power, term.coefficient.clone(), ten))
}

pub(crate) fn sum(mut terms: Vec<Monomial>, budget: &mut Budget) -> Result<Scientific, InputError> {
    terms.retain(|term| !term.1.is_zero());
    terms.sort_by_key(|&(power, _, ten)| (power, ten));
    let mut sums: Vec<Monomial> = Vec::with_capacity(terms.len());
    for (power, significand, ten) in terms {
        let Some((_, total, least)) = sums.last_mut().filter(|last| last.0 == power) else {
            sums.push((power, significand, ten));
            continue;
        };
        let places = ten.0.abs_diff(least.0);
        budget.number(digits_in_bits(places) + bits(&significand) + bits(total))?;
        *total = &*total + &significand.scaled(&Rational::from(Integer::from(10).pow(places)));
    }
    let is_spelt = |(_, Gaussian { re, im }, ten): &Monomial| {
        *ten == Ten(0) || re.is_integer() && im.is_integer()
    };
    if sums.iter().all(is_spelt) { Ok(Scientific::from_ascending(sums)) } else { Err(too_large()) }
}

pub(crate) fn product(
    factors: Vec<Monomial>,
    budget: &mut Budget,
) -> Result<Scientific, InputError> {
    let power: usize = factors.iter().map(|factor| factor.0).sum();
    let ten: i64 = factors.iter().map(|factor| i64::from(factor.2.0)).sum();
    check_degree(power as f64)?;
    let significand = constant_product(factors.into_iter().map(|f| f.1).collect(), budget)?;
    monomial(power, significand, ten, budget)
}

/// One term, which is within the limit on a number as if it were written out.
pub(crate) fn monomial(
    power: usize,
    significand: Gaussian,
    ten: i64,
    budget: &mut Budget,
) -> Result<Scientific, InputError> {
    let places = u32::try_from(ten.unsigned_abs()).unwrap_or(u32::MAX);
    check_number(digits_in_bits(places) + bits(&significand))?;
    sum(vec![(power, significand, Ten(ten as i32))], budget)
}

fn digits_in_bits(digits: u32) -> f64 {
    f64::from(digits) * std::f64::consts::LOG2_10
}
