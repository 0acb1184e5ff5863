//! Sums, products, quotients and whole powers of formulas.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use super::formula::{Formula, Kind, Outcome, Product};
use super::function::Function;
use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::budget::{check_degree, check_number, check_size};
use crate::polynomial::expansion::{Budget, expand};

/// A factor with more parts stays in brackets: `n` factors could otherwise give `2^n` parts.
const MOST_PARTS: usize = 24;
/// The highest power of an atom.
const MOST_POWER: u32 = 1 << 24;

impl Formula {
    pub fn sum(formulas: impl IntoIterator<Item = Self>, budget: &mut Budget) -> Outcome {
        let mut gathered = BTreeMap::<Product, Vec<_>>::new();
        for formula in formulas {
            budget.work(formula.bits())?;
            for (product, exact) in formula.parts {
                let terms = exact.terms().iter().map(|term| (term.power, term.coefficient.clone()));
                gathered.entry(product).or_default().extend(terms);
            }
        }
        let mut parts = BTreeMap::new();
        for (product, terms) in gathered {
            parts.extend(
                Some((product, expand::sum(terms, budget)?)).filter(|part| !part.1.is_zero()),
            );
        }
        Ok(Self { parts })
    }

    pub fn times(&self, other: &Self, budget: &mut Budget) -> Outcome {
        check_degree((self.degree_bound() + other.degree_bound()) as f64)?;
        let (left, right) = (self.shortened(budget)?, other.shortened(budget)?);
        let mut products = Vec::new();
        for (a, p) in &left.parts {
            for (b, q) in &right.parts {
                budget.work(a.bits() + b.bits())?;
                let mut atoms = a.atoms.clone();
                b.atoms
                    .iter()
                    .for_each(|(atom, power)| *atoms.entry(atom.clone()).or_default() += power);
                let common = a.radicand.clone().gcd(&b.radicand);
                let rest =
                    Integer::from(&a.radicand / &common) * Integer::from(&b.radicand / &common);
                check_number(rest.significant_digits::<bool>() as f64)?;
                let (outside, radicand) = take_out_squares(rest);
                let exact = expand::times(p, q, budget)?;
                let exact = expand::times(
                    &exact,
                    &ExactPolynomial::from_ascending([outside * common]),
                    budget,
                )?;
                products.push(Self::settled(Product { atoms, radicand }, exact, budget)?);
            }
        }
        Self::sum(products, budget)
    }

    /// Brackets a long sum. A constant's two parts are bracketed apart, to keep its atoms real.
    fn shortened(&self, budget: &mut Budget) -> Outcome {
        budget.work(self.bits())?;
        if self.parts.len() <= MOST_PARTS {
            return Ok(self.clone());
        }
        if self.degree_bound() > 0 || self.is_real() {
            return self.clone().into_atom(Kind::Group, budget);
        }
        let (re, im) = self.split();
        Self::sum([re.shortened(budget)?, im.shortened(budget)?.scaled(0, 1)], budget)
    }

    /// `product * exact`, with squared roots and short brackets multiplied out.
    fn settled(mut product: Product, exact: ExactPolynomial, budget: &mut Budget) -> Outcome {
        let mut released = Vec::new();
        for (atom, power) in &mut product.atoms {
            check_power(power.unsigned_abs())?;
            let (count, kept) = match atom.kind {
                Kind::Call(Function::Sqrt) => (*power / 2, *power % 2),
                Kind::Group if atom.argument.parts.len() <= MOST_PARTS => (*power, 0),
                _ => continue,
            };
            if count > 0 {
                released.push(atom.argument.power(count.unsigned_abs(), budget)?);
                *power = kept;
            }
        }
        product.atoms.retain(|_, power| *power != 0);
        released.iter().try_fold(Self::single(product, exact), |all, next| all.times(next, budget))
    }

    pub fn power(&self, exponent: u32, budget: &mut Budget) -> Outcome {
        check_degree(self.degree_bound() as f64 * f64::from(exponent))?;
        check_power(exponent)?;
        if self.degree_bound() > 0 && self.parts.len() > 1 {
            // The binomial coefficients alone are this large.
            check_size(f64::from(exponent).powi(2))?;
        }
        expand::by_squaring(Self::number(1, 0), self, exponent, |a, b| a.times(b, budget))
    }

    /// The reciprocal of a constant.
    pub fn reciprocal(&self, budget: &mut Budget) -> Outcome {
        if self.parts.is_empty() {
            return Err(InputError::new("division by zero"));
        }
        let Some((number, product)) = self.as_multiple() else {
            if self.is_real() {
                return self.clone().into_atom(Kind::Group, budget)?.reciprocal(budget);
            }
            let inverse_norm = self.norm(budget)?.reciprocal(budget)?;
            return self.map(ExactPolynomial::conj).times(&inverse_norm, budget);
        };
        // Opposite powers will cancel, which is sound only if no atom is zero.
        Self::single(product.clone(), ExactPolynomial::one()).is_positive("a divisor", budget)?;
        let atoms = product.atoms.iter().map(|(atom, power)| (atom.clone(), -power)).collect();
        let radicand = product.radicand.clone();
        let number: Gaussian =
            expand::reciprocal(&number.scaled(&Rational::from(&radicand)), budget)?;
        Self::settled(
            Product { atoms, radicand },
            ExactPolynomial::from_ascending([number]),
            budget,
        )
    }

    /// The squared modulus of a constant.
    pub(super) fn norm(&self, budget: &mut Budget) -> Outcome {
        let (re, im) = self.split();
        Self::sum([re.times(&re, budget)?, im.times(&im, budget)?], budget)
    }
}

/// Returns `(a, b)` with `a^2 b = n`. `b` is 1 if it can be, and has no small square factor.
pub(super) fn take_out_squares(mut n: Integer) -> (Integer, Integer) {
    let mut outside = Integer::from(1);
    for factor in 2..256u32 {
        if n < factor * factor {
            break;
        }
        if n.is_divisible_u(factor * factor) {
            let count = n.remove_factor_mut(&(factor * factor).into());
            outside *= Integer::from(Integer::u_pow_u(factor, count));
        }
    }
    if n.is_perfect_square() { (outside * n.sqrt(), 1.into()) } else { (outside, n) }
}

fn check_power(power: u32) -> Result<(), InputError> {
    if power > MOST_POWER {
        return Err(InputError::new(format!(
            "a constant's power is above the limit of {MOST_POWER}"
        )));
    }
    Ok(())
}
