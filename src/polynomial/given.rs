//! The polynomial that a user hands over.

use rug::Rational;

use super::coefficient::nearest_double;
use super::{Coefficient, ExactPolynomial, Term, check_degree};
use crate::error::{Error, InputError};
use crate::number::Gaussian;

/// A polynomial in one variable.
///
/// It is parsed from any form that [`input::read`](crate::input::read) accepts, and prints as an
/// expression that parses back to it.
///
/// ```
/// use rootflow::Polynomial;
///
/// let p: Polynomial = "(t - 1)(t + 0.5)".parse()?;
/// assert_eq!(p.to_string(), "x^2 - 1/2*x - 1/2");
/// assert_eq!(p, Polynomial::from_descending([1.0, -0.5, -0.5])?);
/// # Ok::<(), rootflow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial {
    exact: ExactPolynomial,
}

/// Every polynomial whose coefficients lie in given discs.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Enclosure {
    /// The centres of the discs.
    pub midpoint: ExactPolynomial,
    /// Each positive radius with its power, in ascending order of power.
    pub radii: Vec<(usize, Rational)>,
}

impl Polynomial {
    /// Builds a polynomial from its exact coefficients, the highest power first.
    ///
    /// # Errors
    ///
    /// Fails on NaN or infinity, and beyond the [limits](crate::limits).
    pub fn from_descending(
        coefficients: impl IntoIterator<Item = impl Coefficient>,
    ) -> Result<Self, Error> {
        Ok(ExactPolynomial::from_ascending(exact_values(coefficients)?.into_iter().rev()).into())
    }

    /// Builds a polynomial from its exact coefficients, the constant term first.
    ///
    /// # Errors
    ///
    /// Fails on NaN or infinity, and beyond the [limits](crate::limits).
    pub fn from_ascending(
        coefficients: impl IntoIterator<Item = impl Coefficient>,
    ) -> Result<Self, Error> {
        Ok(ExactPolynomial::from_ascending(exact_values(coefficients)?).into())
    }

    /// Rounds both parts of every coefficient to the nearest double, ties to even.
    ///
    /// # Errors
    ///
    /// Fails if a coefficient is too large for a double. One that is too small becomes zero.
    pub fn rounded_to_f64(&self) -> Result<Self, Error> {
        let terms = self.exact.terms().iter().map(|Term { power, coefficient }| {
            let parts = nearest_double(&coefficient.re).zip(nearest_double(&coefficient.im));
            parts.map(|(re, im)| (*power, Gaussian { re, im })).ok_or_else(|| {
                Error::Invalid(format!("the coefficient of x^{power} is too large for a double"))
            })
        });
        Ok(ExactPolynomial::from_terms(terms.collect::<Result<Vec<_>, _>>()?).into())
    }

    /// Returns the coefficients if they are all Gaussian rationals.
    pub fn exact(&self) -> Option<&ExactPolynomial> {
        Some(&self.exact)
    }

    /// Returns the degree, which is 0 for every constant.
    pub fn degree(&self) -> usize {
        self.exact.degree()
    }

    /// Returns whether every coefficient is known to be real.
    pub fn is_real(&self) -> bool {
        self.exact.is_real()
    }

    /// Encloses the coefficients, working with `bits` bits. Exact ones get no radius.
    pub(crate) fn enclose(&self, _bits: u32) -> Result<Enclosure, Error> {
        Ok(Enclosure { midpoint: self.exact.clone(), radii: Vec::new() })
    }
}

fn exact_values(
    coefficients: impl IntoIterator<Item = impl Coefficient>,
) -> Result<Vec<Gaussian>, InputError> {
    let values = coefficients.into_iter().enumerate().map(|(index, coefficient)| {
        check_degree(index as f64)?;
        let fault =
            || InputError::new(format!("the coefficient at index {index} is NaN or infinite"));
        coefficient.to_exact().ok_or_else(fault)
    });
    values.collect()
}

impl From<ExactPolynomial> for Polynomial {
    fn from(exact: ExactPolynomial) -> Self {
        Self { exact }
    }
}
