//! The polynomial that a user hands over.

use rug::Rational;

use super::ExactPolynomial;
use crate::error::Error;

/// A polynomial in one variable.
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

impl From<ExactPolynomial> for Polynomial {
    fn from(exact: ExactPolynomial) -> Self {
        Self { exact }
    }
}
