//! A formula as a polynomial in the variable: its factors, coefficients and derivative.

use super::formula::{Formula, Outcome, Product};
use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::{Budget, expand};

/// One part of a formula: the product of all three.
pub(crate) struct Part<'a> {
    pub constant: Formula,
    /// The brackets that hold the variable, with their powers.
    pub brackets: Vec<(&'a Formula, u32)>,
    pub exact: &'a ExactPolynomial,
}

impl Formula {
    /// The parts whose sum it is.
    pub fn factored_parts(&self) -> impl Iterator<Item = Part<'_>> {
        self.parts.iter().map(|(product, exact)| {
            let mut constant = product.clone();
            constant.atoms.retain(|atom, _| atom.degree == 0);
            // Only constants are ever inverted, so these powers are positive.
            let varying = product.atoms.iter().filter(|(atom, _)| atom.degree > 0);
            Part {
                constant: Self::single(constant, ExactPolynomial::one()),
                brackets: varying
                    .map(|(atom, power)| (&atom.argument, power.unsigned_abs()))
                    .collect(),
                exact,
            }
        })
    }

    /// Whether it is plainly a constant times one exact polynomial.
    pub fn is_multiple_of_exact(&self) -> bool {
        self.parts.len() == 1 && self.parts.keys().all(|product| product.degree() == 0)
    }

    /// The highest power, its coefficient and the other terms, unless brackets hide them.
    pub fn split_leading(&self) -> Option<(usize, Self, Self)> {
        self.parts.keys().all(|product| product.degree() == 0).then(|| {
            let degree = self.degree_bound();
            let leading = |p: &ExactPolynomial| {
                ExactPolynomial::from_ascending(p.coefficient(degree).cloned())
            };
            (degree, self.map(leading), self.map(|p| p - &leading(p).shifted(degree)))
        })
    }

    /// The first derivative, by the product rule.
    pub fn derivative(&self, budget: &mut Budget) -> Outcome {
        let mut terms = Vec::new();
        for (product, exact) in &self.parts {
            terms.push(Self::single(product.clone(), expand::derivative(exact, 1, budget)?));
            for (atom, &power) in product.atoms.iter().filter(|(atom, _)| atom.degree > 0) {
                let mut lowered: Product = product.clone();
                lowered.atoms.insert(atom.clone(), power - 1);
                lowered.atoms.retain(|_, power| *power != 0);
                let outer = Self::single(lowered, exact.scaled(&power.into()));
                terms.push(outer.times(&atom.argument.derivative(budget)?, budget)?);
            }
        }
        Self::sum(terms, budget)
    }
}
