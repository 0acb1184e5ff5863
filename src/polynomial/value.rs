//! The value of a part of an expression, and arithmetic on it within the limits.

use rug::Integer;

use super::budget::{Budget, check_degree};
use super::{ExactPolynomial, Polynomial, expand};
use crate::error::InputError;
use crate::number::Gaussian;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    /// A power and its coefficient. Nearly every part of a long expression is one.
    Term(usize, Gaussian),
    /// Two terms or more.
    Exact(ExactPolynomial),
}

type Outcome = Result<Value, InputError>;

impl From<Gaussian> for Value {
    fn from(constant: Gaussian) -> Self {
        Self::Term(0, constant)
    }
}

impl From<ExactPolynomial> for Value {
    fn from(exact: ExactPolynomial) -> Self {
        match exact.terms() {
            [] => Gaussian::default().into(),
            [only] => Self::Term(only.power, only.coefficient.clone()),
            _ => Self::Exact(exact),
        }
    }
}

impl Value {
    pub fn variable() -> Self {
        Self::Term(1, 1.into())
    }

    pub fn pi() -> Outcome {
        Err(InputError::new("only rational coefficients are read"))
    }

    pub fn apply(self, _: Function, _: &mut Budget) -> Outcome {
        Self::pi()
    }

    pub fn into_polynomial(self) -> Result<Polynomial, InputError> {
        Ok(self.into_exact().into())
    }

    fn into_exact(self) -> ExactPolynomial {
        match self {
            Self::Term(power, coefficient) => ExactPolynomial::from_terms([(power, coefficient)]),
            Self::Exact(exact) => exact,
        }
    }

    fn constant(&self) -> Option<&Gaussian> {
        match self {
            Self::Term(power, value) if *power == 0 || value.is_zero() => Some(value),
            _ => None,
        }
    }

    fn integer(&self) -> Option<&Integer> {
        self.constant().filter(|c| c.is_real() && c.re.is_integer()).map(|c| c.re.numer())
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Term(power, coefficient) => Self::Term(power, -coefficient),
            Self::Exact(exact) => Self::Exact(-exact),
        }
    }

    pub fn sum(mut values: Vec<Self>, budget: &mut Budget) -> Outcome {
        if values.len() == 1 {
            return Ok(values.remove(0));
        }
        let mut terms = Vec::with_capacity(values.len());
        for value in values {
            match value {
                Self::Term(power, coefficient) => terms.push((power, coefficient)),
                Self::Exact(exact) => {
                    budget.work(expand::bits_of(&exact))?;
                    terms.extend(exact.terms().iter().map(|t| (t.power, t.coefficient.clone())));
                }
            }
        }
        Ok(expand::sum(terms, budget)?.into())
    }

    pub fn product(mut values: Vec<Self>, budget: &mut Budget) -> Outcome {
        if values.len() == 1 {
            return Ok(values.remove(0));
        }
        let (mut power, mut constants, mut factors) = (0, Vec::new(), Vec::new());
        for value in values {
            match value {
                Self::Term(more, coefficient) => {
                    power += more;
                    check_degree(power as f64)?;
                    constants.extend((!expand::is_one(&coefficient)).then_some(coefficient));
                }
                Self::Exact(exact) => factors.push(exact),
            }
        }
        let term = Self::Term(power, expand::constant_product(constants, budget)?);
        if factors.is_empty() {
            return Ok(term);
        }
        factors.push(term.into_exact());
        Ok(expand::product(factors, budget)?.into())
    }

    pub fn reciprocal(self, budget: &mut Budget) -> Outcome {
        let Some(constant) = self.constant() else {
            let fault = InputError::new("dividing by the variable does not give a polynomial");
            return Err(fault.hint("multiply through by the denominator"));
        };
        Ok(expand::reciprocal(constant, budget)?.into())
    }

    pub fn factorial(self, budget: &mut Budget) -> Outcome {
        let Some(n) = self.integer().filter(|n| !n.is_negative()) else {
            return Err(InputError::new("a factorial needs a whole number that is not negative"));
        };
        let n = n.to_u32().unwrap_or(u32::MAX);
        budget.number(f64::from(n) * f64::from(n.max(1)).log2())?;
        Ok(Gaussian::from(Integer::from(Integer::factorial(n))).into())
    }

    pub fn power(self, exponent: Self, budget: &mut Budget) -> Outcome {
        if exponent.constant().is_none() {
            let fault =
                InputError::new("the variable is in an exponent, so this is not a polynomial");
            return Err(fault.hint("a power is a whole number, as in x^3"));
        }
        let Some(whole) = exponent.integer() else {
            let fault = InputError::new("a fractional power does not give a polynomial");
            return Err(fault.hint("substitute a new variable: with x = t^2, x^(1/2) is t"));
        };
        if whole.is_negative() {
            if self.constant().is_none() {
                let fault = InputError::new("a negative power does not give a polynomial");
                return Err(fault.hint("multiply through by the opposite power"));
            }
            return self.reciprocal(budget)?.power(exponent.negated(), budget);
        }
        match self {
            Self::Term(power, coefficient) => {
                let power = power.saturating_mul(whole.to_usize().unwrap_or(usize::MAX));
                check_degree(power as f64)?;
                Ok(Self::Term(power, expand::constant_power(coefficient, whole, budget)?))
            }
            Self::Exact(exact) => {
                Ok(expand::power(&exact, whole.to_u32().unwrap_or(u32::MAX), budget)?.into())
            }
        }
    }
}
