//! Exact arithmetic that estimates the size of each result before it computes it.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::budget::{Budget, TERM_BITS, check_degree, check_number, check_size};
use crate::error::InputError;
use crate::number::{Gaussian, Magnitude};
use crate::polynomial::exact::ExactPolynomial;

/// Combines neighbours until one is left. Operands stay alike in size, which is near-linear
/// where a running total is quadratic.
pub(crate) fn balanced<T, E>(
    mut items: Vec<T>,
    mut combine: impl FnMut(T, T) -> Result<T, E>,
) -> Result<Option<T>, E> {
    while items.len() > 1 {
        let mut pending = std::mem::take(&mut items).into_iter();
        while let Some(left) = pending.next() {
            items.push(match pending.next() {
                Some(right) => combine(left, right)?,
                None => left,
            });
        }
    }
    Ok(items.pop())
}

/// [`balanced`], for steps that cannot fail.
pub(crate) fn tree<T>(items: Vec<T>, combine: impl Fn(T, T) -> T) -> Option<T> {
    let Ok(whole) = balanced(items, |a, b| Ok::<_, std::convert::Infallible>(combine(a, b)));
    whole
}

pub(crate) fn is_one(value: &Gaussian) -> bool {
    value.is_real() && value.re == 1
}

/// `log2 |value|`, or 0 for zero.
pub(crate) fn log2(value: &Integer) -> f64 {
    let (fraction, exponent) = value.to_f64_exp();
    if value.is_zero() { 0.0 } else { fraction.abs().log2() + f64::from(exponent) }
}

pub(crate) fn bits(value: &Gaussian) -> f64 {
    let parts = [value.re.numer(), value.re.denom(), value.im.numer(), value.im.denom()];
    parts.iter().map(|part| part.significant_digits::<bool>()).sum::<usize>() as f64
}

/// The memory that a polynomial takes.
pub(crate) fn bits_of(polynomial: &ExactPolynomial) -> f64 {
    polynomial.terms().iter().map(|term| TERM_BITS + bits(&term.coefficient)).sum()
}

/// What bounds the size of a product or a power.
struct Shape {
    terms: f64,
    /// The highest power less the lowest.
    span: f64,
    /// The greatest common divisor of the gaps between powers.
    step: Integer,
    /// With `D` the common denominator, `D sum |D c_k|`. It at most multiplies in a product.
    height: Magnitude,
}

impl Shape {
    fn of(polynomial: &ExactPolynomial) -> Self {
        let terms = polynomial.terms();
        let lowest = terms.first().map_or(0, |term| term.power);
        let step = terms.iter().fold(Integer::new(), |g, t| g.gcd_u((t.power - lowest) as u32));
        let parts = || {
            let all = terms.iter().flat_map(|term| [&term.coefficient.re, &term.coefficient.im]);
            all.filter(|part| !part.is_zero())
        };
        let denominators = parts().filter(|part| !part.is_integer()).map(|p| p.denom().clone());
        let common = tree(denominators.collect(), |a, b| a.lcm(&b));
        let magnitude = |value: &Integer| Magnitude::from_log2(log2(value));
        let size = |part: &Rational| magnitude(part.numer()) / magnitude(part.denom());
        let largest = parts().map(size).reduce(Magnitude::max).unwrap_or(Magnitude::ONE);
        let shares: f64 = parts().map(|part| size(part).bits_above(largest).exp2()).sum();
        let norm = largest * Magnitude::new(shares.max(1.0));
        let height = norm * common.as_ref().map_or(Magnitude::ONE, magnitude).squared();
        let span = (polynomial.degree() - lowest) as f64;
        Self { terms: terms.len() as f64, span, step, height }
    }

    fn times(self, other: Self) -> Self {
        Self {
            terms: self.terms * other.terms,
            span: self.span + other.span,
            step: self.step.gcd(&other.step),
            height: self.height * other.height,
        }
    }

    /// The number of powers that can occur.
    fn slots(&self) -> f64 {
        self.span / self.step.to_f64().max(1.0) + 1.0
    }

    fn check(&self) -> Result<(), InputError> {
        check_size(self.terms.min(self.slots()) * self.height.log2())
    }
}

pub(crate) fn sum(
    mut terms: Vec<(usize, Gaussian)>,
    budget: &mut Budget,
) -> Result<ExactPolynomial, InputError> {
    terms.sort_by_key(|term| term.0);
    for alike in terms.chunk_by_mut(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
        let summands = alike.iter_mut().map(|term| std::mem::take(&mut term.1)).collect();
        let total = balanced(summands, |a, b| budget.work(bits(&a) + bits(&b)).map(|()| &a + &b))?;
        alike[0].1 = total.unwrap_or_default();
    }
    terms.retain(|term| !term.1.is_zero());
    check_size(terms.iter().map(|term| bits(&term.1)).sum())?;
    Ok(ExactPolynomial::from_terms(terms))
}

pub(crate) fn constant_product(
    factors: Vec<Gaussian>,
    budget: &mut Budget,
) -> Result<Gaussian, InputError> {
    let product = balanced(factors, |a, b| {
        let size = bits(&a) + bits(&b);
        check_number(size).and_then(|()| budget.work(size)).map(|()| &a * &b)
    })?;
    Ok(product.unwrap_or_else(|| 1.into()))
}

pub(crate) fn reciprocal(value: &Gaussian, budget: &mut Budget) -> Result<Gaussian, InputError> {
    if value.is_real() && !value.is_zero() {
        budget.work(bits(value))?;
        return Ok(value.re.clone().recip().into());
    }
    budget.number(4.0 * bits(value))?;
    value.recip().ok_or_else(|| InputError::new("division by zero"))
}

/// `base^exponent`, for an exponent that is not negative.
pub(crate) fn constant_power(
    base: Gaussian,
    exponent: &Integer,
    budget: &mut Budget,
) -> Result<Gaussian, InputError> {
    if is_one(&base) || base.is_zero() && !exponent.is_zero() {
        return Ok(base);
    }
    let constant = ExactPolynomial::from_ascending([base.clone()]);
    let is_unit = base.re.is_integer() && base.im.is_integer() && bits(&base) == 3.0;
    let exponent = if is_unit { exponent.mod_u(4) } else { exponent.to_u32().unwrap_or(u32::MAX) };
    if base.is_real() {
        budget.number(f64::from(exponent) * (log2(base.re.numer()) + log2(base.re.denom())))?;
        return Ok(base.re.pow(exponent).into());
    }
    budget.number(2.0 * f64::from(exponent) * Shape::of(&constant).height.log2())?;
    Ok(constant.pow(exponent).leading().cloned().unwrap_or_default())
}

pub(crate) fn product(
    mut factors: Vec<ExactPolynomial>,
    budget: &mut Budget,
) -> Result<ExactPolynomial, InputError> {
    factors.retain(|factor| factor.degree() > 0 || !factor.leading().is_some_and(is_one));
    check_product(factors.iter())?;
    Ok(balanced(factors, |a, b| times(&a, &b, budget))?.unwrap_or_else(ExactPolynomial::one))
}

/// Refuses a long product before its first step. `times` checks a short one.
pub(crate) fn check_product<'a>(
    factors: impl Iterator<Item = &'a ExactPolynomial> + Clone,
) -> Result<(), InputError> {
    check_degree(factors.clone().map(|factor| factor.degree() as f64).sum())?;
    if factors.clone().filter(|factor| factor.terms().len() > 1).count() <= 2 {
        return Ok(());
    }
    factors.map(Shape::of).reduce(Shape::times).iter().try_for_each(Shape::check)
}

pub(crate) fn power(
    base: &ExactPolynomial,
    exponent: u32,
    budget: &mut Budget,
) -> Result<ExactPolynomial, InputError> {
    check_power(base, exponent)?;
    by_squaring(ExactPolynomial::one(), base, exponent, |a, b| times(a, b, budget))
}

pub(crate) fn check_power(base: &ExactPolynomial, exponent: u32) -> Result<(), InputError> {
    let (n, shape) = (f64::from(exponent), Shape::of(base));
    check_degree(n * base.degree() as f64)?;
    // The ways to choose n of the terms, with repetition.
    let terms = (1..base.terms().len()).map(|k| (n + k as f64) / k as f64).product();
    Shape { terms, span: n * shape.span, height: shape.height.powf(n), ..shape }.check()
}

pub(crate) fn by_squaring<T>(
    one: T,
    base: &T,
    exponent: u32,
    mut times: impl FnMut(&T, &T) -> Result<T, InputError>,
) -> Result<T, InputError> {
    let mut value = one;
    for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
        value = times(&value, &value)?;
        if exponent >> bit & 1 == 1 {
            value = times(&value, base)?;
        }
    }
    Ok(value)
}

pub(crate) fn times(
    a: &ExactPolynomial,
    b: &ExactPolynomial,
    budget: &mut Budget,
) -> Result<ExactPolynomial, InputError> {
    const SMALL: f64 = 1e6;
    if a.is_zero() || b.is_zero() {
        return Ok(ExactPolynomial::default());
    }
    check_degree((a.degree() + b.degree()) as f64)?;
    // The product is made term by term or as one long integer, whichever is cheaper.
    let (m, n) = (a.terms().len() as f64, b.terms().len() as f64);
    let mut cost = bits_of(a) * n + bits_of(b) * m - m * n * TERM_BITS;
    if cost > SMALL {
        let shape = Shape::of(a).times(Shape::of(b));
        check_size((cost - m * n * TERM_BITS).min(shape.slots() * shape.height.log2()))?;
        cost = cost.min(shape.slots() * (TERM_BITS + shape.height.log2()));
    }
    budget.work(cost)?;
    Ok(a * b)
}

pub(crate) fn derivative(
    polynomial: &ExactPolynomial,
    order: u32,
    budget: &mut Budget,
) -> Result<ExactPolynomial, InputError> {
    let left = polynomial.terms().iter().filter(|term| term.power >= order as usize);
    let growth: f64 = left.map(|term| f64::from(order) * (term.power.max(1) as f64).log2()).sum();
    check_size(growth)?;
    budget.work(growth + bits_of(polynomial))?;
    Ok(polynomial.nth_derivative(order))
}
