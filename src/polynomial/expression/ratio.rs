//! Arithmetic on ratios of polynomials.
//!
//! Nothing cancels until the end, so that every cancelled factor can be named. A sum goes over
//! the least common denominator, which is no cancellation.

use super::cancel::{LowestTerms, lowest_terms};
use super::value::{Value, not_a_divisor};
use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::expansion::Budget;
use crate::polynomial::expansion::expand::balanced;

/// The value of an expression that may divide by the variable.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ratio {
    pub(super) numerator: Value,
    /// Absent from a polynomial, which nearly every part of a long expression is.
    pub(super) divisors: Option<Box<Divisors>>,
}

/// What an expression divides by. It is undefined exactly at their roots, and none is zero.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Divisors {
    pub denominator: Value,
    /// Earlier denominators that have left the denominator, as `x` has in `1/(1/x)`.
    pub former: Vec<Value>,
    /// Whether it is written in powers such as `z^-1`.
    pub has_negative_powers: bool,
}

pub(super) type Outcome = Result<Ratio, InputError>;

impl Default for Divisors {
    fn default() -> Self {
        Self { denominator: Value::one(), former: Vec::new(), has_negative_powers: false }
    }
}

impl Divisors {
    /// Takes over all that `other` records but its denominator, which it returns.
    fn absorb(&mut self, other: Self) -> Value {
        self.former.extend(other.former);
        self.has_negative_powers |= other.has_negative_powers;
        other.denominator
    }

    /// Sets a denominator that may lack roots of the old one, which it returns.
    fn replace(&mut self, denominator: Value) -> Value {
        let old = std::mem::replace(&mut self.denominator, denominator);
        self.former.extend(old.varies().then(|| old.clone()));
        old
    }
}

impl From<Value> for Ratio {
    fn from(numerator: Value) -> Self {
        Self { numerator, divisors: None }
    }
}

impl From<Gaussian> for Ratio {
    fn from(constant: Gaussian) -> Self {
        Value::from(constant).into()
    }
}

impl Ratio {
    fn new(numerator: Value, divisors: Divisors) -> Self {
        Self { numerator, divisors: Some(Box::new(divisors)) }
    }

    pub(super) fn into_parts(self) -> (Value, Divisors) {
        (self.numerator, self.divisors.map(|divisors| *divisors).unwrap_or_default())
    }

    /// The polynomial, if the expression never divided by the variable.
    pub fn as_value(&self) -> Option<&Value> {
        self.divisors.is_none().then_some(&self.numerator)
    }

    pub fn into_value(self) -> Result<Value, InputError> {
        self.divisors.is_none().then_some(self.numerator).ok_or_else(not_a_divisor)
    }

    /// The memory that it takes.
    pub fn bits(&self) -> f64 {
        let divisors = self.divisors.iter().flat_map(|d| d.former.iter().chain([&d.denominator]));
        divisors.chain([&self.numerator]).map(Value::bits).sum()
    }

    pub fn negated(self) -> Self {
        Self { numerator: self.numerator.negated(), ..self }
    }

    pub fn sum(mut terms: Vec<Self>, budget: &mut Budget) -> Outcome {
        let mut fractions: Vec<_> = terms.extract_if(.., |term| term.divisors.is_some()).collect();
        if fractions.is_empty() || !terms.is_empty() {
            let whole = Value::sum(terms.into_iter().map(|term| term.numerator).collect(), budget)?;
            if fractions.is_empty() {
                return Ok(whole.into());
            }
            fractions.push(whole.into());
        }
        Ok(balanced(fractions, |a, b| a.plus(b, budget))?.expect("there is a fraction"))
    }

    /// If `b/d = top/bottom` in lowest terms, `a/b + c/d = (a bottom + c top) / (b bottom)`.
    fn plus(self, other: Self, budget: &mut Budget) -> Outcome {
        let ((a, mut divisors), (c, others)) = (self.into_parts(), other.into_parts());
        let d = divisors.absorb(others);
        let LowestTerms { top, bottom, .. } = lowest_terms(&divisors.denominator, &d, budget)?;
        divisors.denominator = divisors.denominator.times(&bottom, budget)?;
        let terms = vec![a.times(&bottom, budget)?, c.times(&top, budget)?];
        Ok(Self::new(Value::sum(terms, budget)?, divisors))
    }

    pub fn product(factors: Vec<Self>, budget: &mut Budget) -> Outcome {
        let (mut all, mut denominators) = (None::<Divisors>, Vec::new());
        let numerators = factors.into_iter().map(|Self { numerator, divisors }| {
            denominators
                .extend(divisors.map(|divisors| all.get_or_insert_default().absorb(*divisors)));
            numerator
        });
        let numerator = Value::product(numerators.collect(), budget)?;
        let Some(all) = all else { return Ok(numerator.into()) };
        Ok(Self::new(
            numerator,
            Divisors { denominator: Value::product(denominators, budget)?, ..all },
        ))
    }

    pub fn reciprocal(self, budget: &mut Budget) -> Outcome {
        if self.divisors.is_none() && !self.numerator.varies() {
            return self.numerator.reciprocal(budget).map(Self::from);
        }
        let (divisor, mut divisors) = self.into_parts();
        if !divisor.varies() {
            let old = divisors.replace(Value::one());
            return Ok(Self::new(old.times(&divisor.reciprocal(budget)?, budget)?, divisors));
        }
        // This proves that it is not zero.
        divisor.clone().into_polynomial()?;
        Ok(Self::new(divisors.replace(divisor), divisors))
    }

    pub fn power(self, exponent: Value, budget: &mut Budget) -> Outcome {
        let varies = self.divisors.is_some() || self.numerator.varies();
        if varies && exponent.integer().is_some_and(|whole| whole.is_negative()) {
            let is_monomial = matches!(self.as_value(), Some(Value::Term(..)));
            let (numerator, mut divisors) = self.reciprocal(budget)?.into_parts();
            divisors.has_negative_powers |= is_monomial;
            return Self::new(numerator, divisors).power(exponent.negated(), budget);
        }
        let Some(mut divisors) = self.divisors else {
            return self.numerator.power(exponent, budget).map(Self::from);
        };
        if exponent.integer().is_none() {
            // A ratio is refused as the variable is, even if its numerator is constant.
            return Value::variable().power(exponent, budget).map(Self::from);
        }
        if exponent.is_zero() {
            divisors.replace(Value::one());
        }
        divisors.denominator = divisors.denominator.power(exponent.clone(), budget)?;
        Ok(Self::new(self.numerator.power(exponent, budget)?, *divisors))
    }

    /// If `b'/b = top/bottom` in lowest terms, `(a/b)' = (a' bottom - a top) / (b bottom)`.
    pub fn derivative(self, order: &Value, budget: &mut Budget) -> Outcome {
        let order = order.natural("the order of a derivative")?;
        let Self { mut numerator, divisors: Some(mut divisors) } = self else {
            return self.numerator.differentiated(order, budget).map(Self::from);
        };
        for _ in 0..order {
            if numerator.is_zero() {
                break;
            }
            let b = &mut divisors.denominator;
            let LowestTerms { top, bottom, .. } =
                lowest_terms(&b.differentiated(1, budget)?, b, budget)?;
            let slope = numerator.differentiated(1, budget)?.times(&bottom, budget)?;
            numerator = Value::sum(vec![slope, numerator.times(&top, budget)?.negated()], budget)?;
            *b = b.times(&bottom, budget)?;
        }
        Ok(Self::new(numerator, *divisors))
    }

    /// The same value, but undefined wherever `other` is.
    pub(super) fn restricted_by(self, other: Self) -> Self {
        let Some(mut others) = other.divisors else { return self };
        others.replace(Value::one());
        let (numerator, mut divisors) = self.into_parts();
        divisors.absorb(*others);
        Self::new(numerator, divisors)
    }
}
