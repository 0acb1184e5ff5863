//! The value of a part of an expression, and arithmetic on it within the limits.

use rug::Integer;

use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::constants::{Formula, Function};
use crate::polynomial::exact::{ExactPolynomial, Scientific, Ten};
use crate::polynomial::expansion::budget::{Budget, TERM_BITS, check_degree, too_large};
use crate::polynomial::expansion::scientific::{self, Monomial};
use crate::polynomial::expansion::{Basis, expand};
use crate::polynomial::given::{Form, Polynomial};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    /// A power and its coefficient. Nearly every part of a long expression is one.
    Term(usize, Gaussian),
    /// Two terms or more.
    Exact(ExactPolynomial),
    /// Terms with powers of ten that are not written out. Little can be computed with them.
    Scientific(Scientific),
    /// Something that is not known to be rational.
    Formula(Formula),
}

pub(super) type Outcome = Result<Value, InputError>;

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

impl From<Scientific> for Value {
    fn from(polynomial: Scientific) -> Self {
        polynomial.written_out().cloned().map_or(Self::Scientific(polynomial), Self::from)
    }
}

impl From<Formula> for Value {
    fn from(formula: Formula) -> Self {
        formula.into_exact().map_or_else(Self::Formula, Self::from)
    }
}

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Self {
        match polynomial.0 {
            Form::Rational(rational) => rational.into(),
            Form::Formula { formula, .. } => Self::Formula(formula),
        }
    }
}

impl Value {
    pub fn variable() -> Self {
        Self::Term(1, 1.into())
    }

    pub fn one() -> Self {
        Self::Term(0, 1.into())
    }

    /// `significand * 10^ten`, where the power is not written out.
    pub fn scientific(significand: Integer, ten: i64, budget: &mut Budget) -> Outcome {
        scientific::monomial(0, significand.into(), ten, budget).map(Self::from)
    }

    pub fn pi(budget: &mut Budget) -> Outcome {
        Formula::pi(budget).map(Self::from)
    }

    /// The sum of `coefficients[k]` times the `k`th polynomial of the basis.
    pub fn series(coefficients: Vec<Self>, basis: Basis, budget: &mut Budget) -> Outcome {
        let count = coefficients.len();
        let (mut rational, mut parts) = (Vec::with_capacity(count), Vec::new());
        for (k, coefficient) in coefficients.into_iter().enumerate() {
            if let Self::Term(_, number) = coefficient {
                rational.push(number);
                continue;
            }
            rational.push(Gaussian::default());
            let unit = (0..count).map(|j| u8::from(j == k).into());
            let member = match basis {
                Basis::Monomial => Self::Term(k, 1.into()),
                _ => basis.expand(unit.collect(), budget)?.into(),
            };
            parts.push(Self::product(vec![coefficient, member], budget)?);
        }
        parts.push(basis.expand(rational, budget)?.into());
        Self::sum(parts, budget)
    }

    pub fn apply(self, function: Function, budget: &mut Budget) -> Outcome {
        if self.varies() {
            let message = format!("{} of the variable does not give a polynomial", function.name());
            return Err(InputError::new(message).hint("functions apply to constants only"));
        }
        self.into_formula()?.apply(function, budget).map(Self::from)
    }

    pub fn into_polynomial(self) -> Result<Polynomial, InputError> {
        match self {
            Self::Term(power, coefficient) => Ok(monomial(power, coefficient).into()),
            Self::Exact(exact) => Ok(exact.into()),
            Self::Scientific(polynomial) => Ok(Polynomial(Form::Rational(polynomial))),
            Self::Formula(formula) => Polynomial::from_formula(formula),
        }
    }

    pub(super) fn into_formula(self) -> Result<Formula, InputError> {
        match self {
            Self::Term(power, coefficient) => Ok(monomial(power, coefficient).into()),
            Self::Exact(exact) => Ok(exact.into()),
            Self::Scientific(_) => Err(too_large()),
            Self::Formula(formula) => Ok(formula),
        }
    }

    /// The terms of all the values, if one of them keeps powers of ten.
    fn monomials(
        values: &[Self],
        budget: &mut Budget,
    ) -> Result<Option<Vec<Monomial>>, InputError> {
        if !values.iter().any(|value| matches!(value, Self::Scientific(_))) {
            return Ok(None);
        }
        let mut terms = Vec::with_capacity(values.len());
        for value in values {
            match value {
                Self::Term(power, coefficient) => terms.push((*power, coefficient.clone(), Ten(0))),
                Self::Exact(exact) => terms.extend(scientific::monomials(&exact.clone().into())),
                Self::Scientific(polynomial) => terms.extend(scientific::monomials(polynomial)),
                Self::Formula(_) => return Err(too_large()),
            }
        }
        budget.work(terms.iter().map(|term| expand::bits(&term.1)).sum())?;
        Ok(Some(terms))
    }

    /// The degree, unless the leading terms of a formula cancel.
    pub(super) fn degree_bound(&self) -> usize {
        match self {
            Self::Term(_, coefficient) if coefficient.is_zero() => 0,
            Self::Term(power, _) => *power,
            Self::Exact(exact) => exact.degree(),
            Self::Scientific(polynomial) => polynomial.degree(),
            Self::Formula(formula) => formula.degree_bound(),
        }
    }

    /// Whether it holds the variable.
    pub fn varies(&self) -> bool {
        self.degree_bound() > 0
    }

    pub fn is_zero(&self) -> bool {
        self.constant().is_some_and(Gaussian::is_zero)
    }

    pub fn is_real(&self) -> bool {
        match self {
            Self::Term(_, coefficient) => coefficient.is_real(),
            Self::Exact(exact) => exact.is_real(),
            Self::Scientific(polynomial) => polynomial.significands().is_real(),
            Self::Formula(formula) => formula.is_real(),
        }
    }

    /// The memory that it takes.
    pub fn bits(&self) -> f64 {
        match self {
            Self::Term(_, coefficient) => TERM_BITS + expand::bits(coefficient),
            Self::Exact(exact) => expand::bits_of(exact),
            Self::Scientific(polynomial) => expand::bits_of(polynomial.significands()),
            Self::Formula(formula) => formula.bits(),
        }
    }

    /// The value, if it is a Gaussian rational.
    pub fn constant(&self) -> Option<&Gaussian> {
        match self {
            Self::Term(power, value) if *power == 0 || value.is_zero() => Some(value),
            _ => None,
        }
    }

    /// The value, if it is a whole number.
    pub fn integer(&self) -> Option<&Integer> {
        self.constant().filter(|c| c.is_real() && c.re.is_integer()).map(|c| c.re.numer())
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Term(power, coefficient) => Self::Term(power, -coefficient),
            Self::Exact(exact) => Self::Exact(-exact),
            Self::Scientific(polynomial) => Self::Scientific(polynomial.negated()),
            Self::Formula(formula) => Self::Formula(formula.negated()),
        }
    }

    pub fn sum(mut values: Vec<Self>, budget: &mut Budget) -> Outcome {
        if values.len() == 1 {
            return Ok(values.remove(0));
        }
        if let Some(terms) = Self::monomials(&values, budget)? {
            return scientific::sum(terms, budget).map(Self::from);
        }
        let (mut terms, mut formulas) = (Vec::with_capacity(values.len()), Vec::new());
        for value in values {
            match value {
                Self::Term(power, coefficient) => terms.push((power, coefficient)),
                Self::Exact(exact) => {
                    budget.work(expand::bits_of(&exact))?;
                    terms.extend(exact.terms().iter().map(|t| (t.power, t.coefficient.clone())));
                }
                other => formulas.push(other.into_formula()?),
            }
        }
        let exact = expand::sum(terms, budget)?;
        if formulas.is_empty() {
            return Ok(exact.into());
        }
        formulas.push(exact.into());
        Formula::sum(formulas, budget).map(Self::from)
    }

    pub fn product(mut values: Vec<Self>, budget: &mut Budget) -> Outcome {
        if values.len() == 1 {
            return Ok(values.remove(0));
        }
        if let Some(terms) = Self::monomials(&values, budget)? {
            // Every value has a term, so equal counts show that each has only one.
            if terms.len() > values.len() {
                return Err(too_large());
            }
            return scientific::product(terms, budget).map(Self::from);
        }
        let (mut power, mut constants, mut factors) = (0, Vec::new(), Vec::new());
        let mut formulas = Vec::new();
        for value in values {
            match value {
                Self::Term(more, coefficient) => {
                    power += more;
                    check_degree(power as f64)?;
                    constants.extend((!expand::is_one(&coefficient)).then_some(coefficient));
                }
                Self::Exact(exact) => factors.push(exact),
                other => formulas.push(other.into_formula()?),
            }
        }
        let coefficient = expand::constant_product(constants, budget)?;
        if factors.is_empty() && formulas.is_empty() {
            return Ok(Self::Term(power, coefficient));
        }
        factors.push(monomial(power, coefficient));
        let exact = expand::product(factors, budget)?;
        match expand::balanced(formulas, |a, b| a.times(&b, budget))? {
            Some(formula) => formula.times(&exact.into(), budget).map(Self::from),
            None => Ok(exact.into()),
        }
    }

    /// The product of two values that are needed again.
    pub fn times(&self, other: &Self, budget: &mut Budget) -> Outcome {
        Self::product(vec![self.clone(), other.clone()], budget)
    }

    pub fn reciprocal(self, budget: &mut Budget) -> Outcome {
        if self.varies() {
            return Err(not_a_divisor());
        }
        match self.constant() {
            Some(constant) => expand::reciprocal(constant, budget).map(Self::from),
            None => self.into_formula()?.reciprocal(budget).map(Self::from),
        }
    }

    pub fn power(self, exponent: Self, budget: &mut Budget) -> Outcome {
        if exponent.varies() {
            let fault =
                InputError::new("the variable is in an exponent, so this is not a polynomial");
            return Err(fault.hint("a power is a whole number, as in x^3"));
        }
        let Some(whole) = exponent.integer() else {
            if !self.varies() {
                return self
                    .into_formula()?
                    .raised_to(&exponent.into_formula()?, budget)
                    .map(Self::from);
            }
            let fault = InputError::new("a fractional power does not give a polynomial");
            return Err(fault.hint("substitute a new variable: with x = t^2, x^(1/2) is t"));
        };
        if whole.is_negative() {
            if self.varies() {
                let fault = InputError::new("a negative power does not give a polynomial");
                return Err(fault.hint("multiply through by the opposite power"));
            }
            return self.reciprocal(budget)?.power(exponent.negated(), budget);
        }
        let saturated = whole.to_u32().unwrap_or(u32::MAX);
        match self {
            Self::Term(power, coefficient) => {
                let power = power.saturating_mul(whole.to_usize().unwrap_or(usize::MAX));
                check_degree(power as f64)?;
                Ok(Self::Term(power, expand::constant_power(coefficient, whole, budget)?))
            }
            Self::Exact(exact) => expand::power(&exact, saturated, budget).map(Self::from),
            other => other.into_formula()?.power(saturated, budget).map(Self::from),
        }
    }
}

pub(super) fn not_a_divisor() -> InputError {
    InputError::new("dividing by the variable does not give a polynomial")
        .hint("multiply through by the denominator")
}

fn monomial(power: usize, coefficient: Gaussian) -> ExactPolynomial {
    ExactPolynomial::from_terms([(power, coefficient)])
}
