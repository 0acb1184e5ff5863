//! The polynomials that an expression can call by name.

use rug::Rational;

use super::bernoulli::bernoulli;
use super::cyclotomic::{self, cyclotomic};
use super::hypergeometric::{
    bessel, chebyshev, gegenbauer, hermite, jacobi, laguerre, monic_hermite,
};
use crate::error::InputError;
use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::budget::{Budget, TERM_BITS, check_degree, check_size};
use crate::polynomial::expansion::expand::log2;

/// A sequence of polynomials, in the normalisation of the DLMF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Named {
    Legendre,
    ChebyshevT,
    ChebyshevU,
    /// The physicists' `H_n`.
    Hermite,
    /// The probabilists' `He_n`.
    HermiteE,
    /// Its one parameter may be left out, and is then 0.
    Laguerre,
    Jacobi,
    Gegenbauer,
    /// `y_n`, with `y_n(0) = 1`.
    Bessel,
    /// `x^n y_n(1/x)`.
    ReverseBessel,
    Bernoulli,
    Cyclotomic,
}

impl Named {
    /// The member with index `n`, which is its degree but for cyclotomic and degenerate ones.
    pub fn polynomial(
        self,
        n: u32,
        parameters: &[Rational],
        budget: &mut Budget,
    ) -> Result<ExactPolynomial, InputError> {
        self.check(n, parameters, budget)?;
        Ok(match (self, parameters) {
            (Self::Legendre, []) => gegenbauer(n, &(1, 2).into()),
            (Self::ChebyshevT, []) => chebyshev(n),
            (Self::ChebyshevU, []) => gegenbauer(n, Rational::ONE),
            (Self::Hermite, []) => hermite(n),
            (Self::HermiteE, []) => monic_hermite(n),
            (Self::Laguerre, []) => laguerre(n, &Rational::new()),
            (Self::Laguerre, [alpha]) => laguerre(n, alpha),
            (Self::Jacobi, [alpha, beta]) => jacobi(n, alpha, beta),
            (Self::Gegenbauer, [lambda]) => gegenbauer(n, lambda),
            (Self::Bessel, []) => bessel(n),
            (Self::ReverseBessel, []) => bessel(n).reversed(),
            (Self::Bernoulli, []) => bernoulli(n),
            (Self::Cyclotomic, []) if n > 0 => cyclotomic(n),
            (Self::Cyclotomic, []) => {
                return Err(InputError::new("cyclotomic polynomials are numbered from 1"));
            }
            _ => {
                let wanted = match self {
                    Self::Jacobi => "two parameters",
                    Self::Gegenbauer => "one parameter",
                    Self::Laguerre => "at most one parameter",
                    _ => "no parameter",
                };
                let message = format!("this polynomial takes {wanted} besides its degree");
                return Err(InputError::new(message));
            }
        })
    }

    /// Refuses a member that would be too large, from an estimate of its coefficients' length.
    fn check(self, n: u32, parameters: &[Rational], budget: &mut Budget) -> Result<(), InputError> {
        let degree = if self == Self::Cyclotomic { cyclotomic::degree(n) as f64 } else { n.into() };
        check_degree(degree)?;
        let bits_a_degree = match self {
            Self::Cyclotomic => return budget.work(degree * TERM_BITS),
            Self::ChebyshevT | Self::ChebyshevU => 1.0,
            Self::Legendre | Self::Gegenbauer => 2.0,
            Self::Jacobi => 3.0,
            _ => degree.max(1.0).log2(),
        };
        // A parameter a = p/q enters as C(n + a, n), which has powers of q above and below.
        let growth = |a: &Rational| {
            let (p, q) = (log2(a.numer()), log2(a.denom()));
            (p - q - degree.max(1.0).log2()).max(0.0) + 3.0 * q
        };
        let bits = degree * degree * (bits_a_degree + parameters.iter().map(growth).sum::<f64>());
        check_size(bits)?;
        budget.work(bits + degree * TERM_BITS)
    }
}
