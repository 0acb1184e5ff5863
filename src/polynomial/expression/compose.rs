//! Putting one expression in place of the variable of another.

use std::collections::BTreeMap;

use super::ratio::{Outcome, Ratio};
use super::value::Value;
use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::exact::{ExactPolynomial, Term};
use crate::polynomial::expansion::budget::{Budget, check_degree, check_size};
use crate::polynomial::expansion::expand;

impl Ratio {
    /// The value at `x = inner`.
    pub fn compose(self, inner: Self, budget: &mut Budget) -> Outcome {
        if inner.as_value() == Some(&Value::variable()) {
            return Ok(self);
        }
        let (numerator, divisors) = self.into_parts();
        let top = value_at(numerator, &inner, budget)?;
        let bottom = value_at(divisors.denominator, &inner, budget)?.reciprocal(budget)?;
        let mut composed = Self::product(vec![top, bottom], budget)?;
        for former in divisors.former {
            composed =
                composed.restricted_by(value_at(former, &inner, budget)?.reciprocal(budget)?);
        }
        Ok(composed.restricted_by(inner))
    }
}

fn value_at(outer: Value, inner: &Ratio, budget: &mut Budget) -> Outcome {
    let mut terms = Vec::new();
    for part in outer.into_formula()?.factored_parts() {
        check(part.exact, inner)?;
        let exact = terms_at(part.exact.terms(), 0, &mut Powers::of(inner), budget)?;
        let mut factors = vec![Value::from(part.constant).into(), exact];
        for (bracket, power) in part.brackets {
            let base = value_at(bracket.clone().into(), inner, budget)?;
            factors.push(base.power(Gaussian::from(power).into(), budget)?);
        }
        terms.push(Ratio::product(factors, budget)?);
    }
    Ratio::sum(terms, budget)
}

/// Refuses before the first step if the highest power of `inner` is past the limits.
fn check(outer: &ExactPolynomial, inner: &Ratio) -> Result<(), InputError> {
    let n = outer.degree() as f64;
    let denominator = inner.divisors.iter().map(|divisors| &divisors.denominator);
    denominator.chain([&inner.numerator]).try_for_each(|value| match value {
        Value::Exact(exact) => expand::check_power(exact, outer.degree() as u32),
        Value::Formula(_) | Value::Scientific(_) => check_degree(n * value.degree_bound() as f64),
        Value::Term(0, _) => Ok(()),
        Value::Term(power, coefficient) => {
            check_degree(n * *power as f64)?;
            let powers: f64 = outer.terms().iter().map(|term| term.power as f64).sum();
            check_size(powers * (expand::bits(coefficient) - 3.0) / 2.0)
        }
    })
}

/// The powers of a ratio that have been asked for. Halving asks for few different ones.
struct Powers<'a> {
    base: &'a Ratio,
    known: BTreeMap<usize, Ratio>,
}

impl<'a> Powers<'a> {
    fn of(base: &'a Ratio) -> Self {
        Self { base, known: BTreeMap::new() }
    }

    fn times(&mut self, factor: Ratio, power: usize, budget: &mut Budget) -> Outcome {
        if !self.known.contains_key(&power) {
            let exponent = Gaussian::from(power as u64).into();
            self.known.insert(power, self.base.clone().power(exponent, budget)?);
        }
        Ratio::product(vec![factor, self.known[&power].clone()], budget)
    }
}

/// The sum of the terms, with every power lowered by `base`, as `low + inner^m high`.
fn terms_at(terms: &[Term], base: usize, powers: &mut Powers, budget: &mut Budget) -> Outcome {
    // The powers of a monomial cost nothing to multiply by, so halving would only repeat work.
    if terms.len() == 1 || matches!(powers.base.as_value(), Some(Value::Term(1.., _))) {
        let at =
            |term: &Term| powers.times(term.coefficient.clone().into(), term.power - base, budget);
        return Ratio::sum(terms.iter().map(at).collect::<Result<_, _>>()?, budget);
    }
    let (low, high) = terms.split_at(terms.len() / 2);
    let middle = high[0].power;
    let upper = terms_at(high, middle, powers, budget)?;
    let halves =
        vec![terms_at(low, base, powers, budget)?, powers.times(upper, middle - base, budget)?];
    Ratio::sum(halves, budget)
}
