//! Factorials, binomials, derivatives and named polynomials of values.

use rug::Integer;

use super::value::{Outcome, Value};
use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::expansion::budget::check_degree;
use crate::polynomial::expansion::{Budget, expand};
use crate::polynomial::family::Named;

impl Value {
    /// A whole number that is not negative. One too large for a `u32` is past every limit anyway.
    pub(super) fn natural(&self, what: &str) -> Result<u32, InputError> {
        let fault = || InputError::new(format!("{what} needs a whole number that is not negative"));
        let whole = self.integer().filter(|n| !n.is_negative()).ok_or_else(fault)?;
        Ok(whole.to_u32().unwrap_or(u32::MAX))
    }

    pub fn factorial(self, budget: &mut Budget) -> Outcome {
        let n = self.natural("a factorial")?;
        budget.number(f64::from(n) * f64::from(n.max(1)).log2())?;
        Ok(Gaussian::from(Integer::from(Integer::factorial(n))).into())
    }

    /// `top (top - 1) ... (top - k + 1) / k!` for a whole `k`, and zero for a negative one.
    pub fn binomial(top: Self, bottom: &Self, budget: &mut Budget) -> Outcome {
        let fault = || InputError::new("the lower entry of a binomial must be a whole number");
        let k = bottom.integer().ok_or_else(fault)?;
        match top.integer() {
            Some(n) if n.is_negative() && k.is_negative() => {
                Err(InputError::new("systems disagree on the binomial of two negative numbers"))
            }
            _ if k.is_negative() => Ok(Gaussian::default().into()),
            Some(n) => whole_binomial(n, k, budget).map(|value| Gaussian::from(value).into()),
            None => {
                let divisor = bottom.clone().factorial(budget)?.reciprocal(budget)?;
                let count = bottom.natural("a binomial")?;
                check_degree(if top.varies() { count.into() } else { 0.0 })?;
                budget.work(f64::from(count) * top.bits())?;
                let factor = |j| Self::sum(vec![top.clone(), (-Gaussian::from(j)).into()], budget);
                let factors = (0..count).map(factor).collect::<Result<_, _>>()?;
                Self::product(factors, budget)?.times(&divisor, budget)
            }
        }
    }

    /// The derivative of this order.
    pub(super) fn differentiated(&self, order: u32, budget: &mut Budget) -> Outcome {
        let mut formula = self.clone().into_formula()?;
        for done in 0..order {
            formula = match formula.into_exact() {
                Ok(exact) => return Ok(expand::derivative(&exact, order - done, budget)?.into()),
                Err(formula) => formula.derivative(budget)?,
            };
        }
        Ok(formula.into())
    }

    /// The member of a named sequence, as a polynomial in the variable.
    pub fn named(named: Named, degree: &Self, parameters: &[Self], budget: &mut Budget) -> Outcome {
        let rational =
            |value: &Self| value.constant().filter(|c| c.is_real()).map(|c| c.re.clone());
        let fault =
            || InputError::new("the parameters of a named polynomial must be rational numbers");
        let parameters: Vec<_> =
            parameters.iter().map(rational).collect::<Option<_>>().ok_or_else(fault)?;
        let n = degree.natural("the degree of a named polynomial")?;
        Ok(named.polynomial(n, &parameters, budget)?.into())
    }
}

/// `C(n, k)` for `k >= 0`.
fn whole_binomial(n: &Integer, k: &Integer, budget: &mut Budget) -> Result<Integer, InputError> {
    // C(-n, k) = (-1)^k C(n + k - 1, k).
    let top = if n.is_negative() { Integer::from(k - n) - 1u8 } else { n.clone() };
    if top < *k {
        return Ok(Integer::new());
    }
    let shorter = Integer::from(&top - k).min(k.clone());
    // C(n, k) <= (e n / k)^k.
    let bits_each = expand::log2(&top) - expand::log2(&shorter) + std::f64::consts::LOG2_E;
    budget.number(shorter.to_f64() * bits_each)?;
    let size = top.binomial(shorter.to_u32().expect("it is below the limit on bits"));
    Ok(if n.is_negative() && k.is_odd() { -size } else { size })
}
