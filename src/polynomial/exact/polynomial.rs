//! Polynomials over the Gaussian rationals.

use std::sync::Arc;

use crate::number::Gaussian;

/// One non-zero term of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The power of the variable.
    pub power: usize,
    /// Its coefficient.
    pub coefficient: Gaussian,
}

/// A polynomial with exact coefficients, stored sparsely. Clones share their terms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ExactPolynomial {
    /// Strictly ascending powers, no zero coefficient.
    terms: Arc<Vec<Term>>,
}

impl ExactPolynomial {
    /// Builds the sum of `coefficient * x^power`, given in any order.
    ///
    /// Any degree can be built, but one above the [limit](crate::limits::MAX_DEGREE) is refused
    /// wherever roots are asked for. A product whose degree overflows becomes `x^usize::MAX`, and
    /// a term of that power never cancels, so that it is refused too.
    pub fn from_terms<C: Into<Gaussian>>(terms: impl IntoIterator<Item = (usize, C)>) -> Self {
        let mut terms: Vec<Term> = terms
            .into_iter()
            .map(|(power, coefficient)| Term { power, coefficient: coefficient.into() })
            .collect();
        terms.sort_by_key(|term| term.power);
        terms.dedup_by(|next, kept| {
            let same = next.power == kept.power;
            if same && (kept.power < usize::MAX || kept.coefficient.is_zero()) {
                kept.coefficient = &kept.coefficient + &next.coefficient;
            }
            same
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self { terms: Arc::new(terms) }
    }

    /// Builds a polynomial from its coefficients, the constant term first.
    pub fn from_ascending<C: Into<Gaussian>>(coefficients: impl IntoIterator<Item = C>) -> Self {
        Self::from_terms(coefficients.into_iter().enumerate())
    }

    /// Returns the non-zero terms in ascending order of power.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// Returns the degree, which is 0 for every constant, zero included.
    pub fn degree(&self) -> usize {
        self.terms.last().map_or(0, |term| term.power)
    }

    /// Returns whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Returns whether every coefficient is real.
    pub fn is_real(&self) -> bool {
        self.terms.iter().all(|term| term.coefficient.is_real())
    }
}
