//! The lowest terms of a fraction of two values. Every answer is proved.

use super::value::Value;
use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::constants::Formula;
use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::Budget;
use crate::runtime::progress::Monitor;

/// Coprime `top` and `bottom` with the quotient asked for, and the factor that both have lost.
pub(super) struct LowestTerms {
    pub top: Value,
    pub bottom: Value,
    pub common: Value,
}

/// Cancels `top / bottom`, where `bottom` is not zero.
pub(super) fn lowest_terms(
    top: &Value,
    bottom: &Value,
    budget: &mut Budget,
) -> Result<LowestTerms, InputError> {
    if top.is_zero() || top == bottom {
        let top = if top.is_zero() { top.clone() } else { Value::one() };
        return Ok(LowestTerms { top, bottom: Value::one(), common: bottom.clone() });
    }
    // A gcd and two divisions read their operands several times.
    budget.work(2.0 * (top.bits() + bottom.bits()))?;
    let pair = [top.clone().into_formula()?, bottom.clone().into_formula()?];
    let rational = rational_factor(&pair)?;
    let [a, b] = pair.map(|formula| match rational.degree() {
        0 => formula,
        _ => formula.map(|part| part.divided_exactly(&rational).expect("a gcd divides each part")),
    });
    let (top, bottom, common) = (Value::from(a.clone()), Value::from(b.clone()), rational.into());
    // A polynomial that is a constant times an exact one has no other factor to share with such.
    let is_settled =
        [&a, &b].iter().all(|f| f.is_multiple_of_exact()) || !top.varies() || !bottom.varies();
    if is_settled || a.is_proved_coprime_to(&b, budget)? {
        return Ok(LowestTerms { top, bottom, common });
    }
    let rest = by_euclid(top, bottom, budget)?;
    Ok(LowestTerms { common: common.times(&rest.common, budget)?, ..rest })
}

/// The gcd of the exact polynomials in all the parts.
fn rational_factor(formulas: &[Formula]) -> Result<ExactPolynomial, InputError> {
    let mut parts = formulas.iter().flat_map(Formula::factored_parts).map(|part| part.exact);
    let first = parts.next().cloned().unwrap_or_default();
    let gcd = parts.try_fold(first, |gcd, part| gcd.gcd(part, &Monitor::default()));
    gcd.map_err(|stop| InputError::new(stop.to_string()))
}

/// Euclid's algorithm on the constants as symbols. It ends at a remainder that is plainly zero.
fn by_euclid(top: Value, bottom: Value, budget: &mut Budget) -> Result<LowestTerms, InputError> {
    let (mut common, mut rest) = (top.clone(), bottom.clone());
    while !rest.is_zero() {
        let remainder = divide(&common, &rest, budget)?.remainder;
        common = std::mem::replace(&mut rest, remainder);
    }
    let (a, b) = (divide(&top, &common, budget)?, divide(&bottom, &common, budget)?);
    Ok(LowestTerms {
        top: a.quotient.times(&b.scale, budget)?,
        bottom: b.quotient.times(&a.scale, budget)?,
        common,
    })
}

/// `scale * dividend = quotient * divisor + remainder`, where `scale` is a constant other than zero.
struct Division {
    scale: Value,
    quotient: Value,
    remainder: Value,
}

/// Long division that multiplies through by the divisor's leading coefficient, since a quotient
/// of constants would not plainly cancel.
fn divide(dividend: &Value, divisor: &Value, budget: &mut Budget) -> Result<Division, InputError> {
    let (degree, lead, tail) = split_leading(divisor)?;
    // This proves that it is not zero.
    lead.clone().into_polynomial().map_err(|_| undecided())?;
    let (mut scale, mut quotient, mut remainder) =
        (Value::one(), Gaussian::default().into(), dividend.clone());
    while !remainder.is_zero() {
        let (power, top, lower) = split_leading(&remainder)?;
        let Some(shift) = power.checked_sub(degree) else { break };
        let term = top.times(&Value::Term(shift, 1.into()), budget)?;
        let parts = vec![lead.times(&lower, budget)?, term.times(&tail, budget)?.negated()];
        remainder = Value::sum(parts, budget)?;
        quotient = Value::sum(vec![lead.times(&quotient, budget)?, term], budget)?;
        scale = scale.times(&lead, budget)?;
    }
    Ok(Division { scale, quotient, remainder })
}

fn split_leading(value: &Value) -> Result<(usize, Value, Value), InputError> {
    let (degree, lead, tail) =
        value.clone().into_formula()?.split_leading().ok_or_else(undecided)?;
    Ok((degree, lead.into(), tail.into()))
}

fn undecided() -> InputError {
    InputError::new("cannot tell whether a numerator and a denominator with irrational constants have a common root")
        .hint("cancel or simplify them first")
}
