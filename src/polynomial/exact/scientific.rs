//! Exact polynomials whose coefficients keep a power of ten that is not written out.
//!
//! Coefficients such as `1.5e-200000` are short as text and huge as integers. In this form a
//! polynomial of high degree can have them, and still be solved in near-linear time.

use std::fmt;
use std::sync::Arc;

use rug::ops::Pow;
use rug::{Complex, Float};

use super::modular::{Field, Image};
use super::polynomial::{ExactPolynomial, Term};
use crate::error::Stop;
use crate::number::Gaussian;
use crate::runtime::progress::{Monitor, Stage};

/// A prime makes coprime polynomials share a root only by rare chance.
const PRIMES_TRIED: usize = 3;

/// Ten to this power.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ten(pub i32);

impl fmt::Display for Ten {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "1e{}", self.0)
    }
}

/// Each coefficient is its significand times its power of ten.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scientific {
    significands: ExactPolynomial,
    /// One for each term, or none if all are `10^0`.
    tens: Arc<[Ten]>,
}

impl From<ExactPolynomial> for Scientific {
    fn from(significands: ExactPolynomial) -> Self {
        Self { significands, tens: Arc::default() }
    }
}

impl Scientific {
    /// Takes terms in strictly ascending order of power.
    pub fn from_ascending(mut terms: Vec<(usize, Gaussian, Ten)>) -> Self {
        assert!(terms.is_sorted_by(|a, b| a.0 < b.0), "each power has its own ten");
        terms.retain(|term| !term.1.is_zero());
        let tens: Vec<Ten> = terms.iter().map(|term| term.2).collect();
        Self::new(ExactPolynomial::from_terms(terms.into_iter().map(|t| (t.0, t.1))), tens)
    }

    fn new(significands: ExactPolynomial, tens: Vec<Ten>) -> Self {
        let is_plain = tens.iter().all(|&ten| ten == Ten(0));
        Self { significands, tens: if is_plain { Arc::default() } else { tens.into() } }
    }

    /// The polynomial itself, if no power of ten is kept.
    pub fn written_out(&self) -> Option<&ExactPolynomial> {
        self.tens.is_empty().then_some(&self.significands)
    }

    /// Another polynomial, with the same powers and the same angle of each coefficient.
    pub fn significands(&self) -> &ExactPolynomial {
        &self.significands
    }

    /// The term with this index, from the lowest, and its power of ten.
    pub fn term(&self, index: usize) -> (&Term, &Ten) {
        (&self.significands.terms()[index], self.tens.get(index).unwrap_or(&Ten(0)))
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Term, &Ten)> + ExactSizeIterator {
        (0..self.significands.terms().len()).map(|index| self.term(index))
    }

    pub fn degree(&self) -> usize {
        self.significands.degree()
    }

    /// The coefficient of a term, to about `bits` bits.
    pub fn rounded(&self, index: usize, bits: u32) -> Complex {
        match self.term(index) {
            (term, Ten(0)) => term.coefficient.to_complex(bits),
            (term, ten) => term.coefficient.to_complex(bits) * Float::with_val(bits, 10).pow(ten.0),
        }
    }

    pub fn negated(self) -> Self {
        Self { significands: -self.significands, ..self }
    }

    /// The `G` with `P(x) = G(x^k)`, where `k` divides every power.
    pub fn deflated(&self, k: usize) -> Self {
        Self { significands: self.significands.deflated(k), tens: self.tens.clone() }
    }

    /// The multiplicity of the root 0, and a multiple of the rest whose significands are Gaussian
    /// integers and whose tens are not negative. It is real if any multiple is.
    pub fn without_zero_roots(&self) -> (usize, Self) {
        let (zeros, rest) = self.significands.without_zero_roots();
        let least = self.tens.iter().min().map_or(0, |ten| ten.0);
        let tens = self.tens.iter().map(|ten| Ten(ten.0 - least)).collect();
        (zeros, Self::new(rest.primitive(), tens))
    }

    /// Whether primes show that the roots are simple, and that none is real unless the polynomial
    /// is. It must be a result of [`Self::without_zero_roots`], and not constant.
    ///
    /// A common factor of two polynomials divides their images, and keeps its degree if one of them
    /// does. A real root is shared with the conjugate, whose image is that in the conjugate field.
    pub fn is_plainly_simple(&self, monitor: &Monitor) -> Result<bool, Stop> {
        // Away from 0, x^k takes each value at distinct points, and is real if x is.
        let deflated = self.deflated(self.significands.stride());
        for field in Field::all_for_degree(deflated.degree()).take(PRIMES_TRIED) {
            let Some(image) = deflated.image(field) else { continue };
            let is_coprime = |other: Option<Image>| {
                monitor.begin(Stage::Reduce, deflated.degree());
                let common = other.map(|other| image.clone().gcd(other, monitor)).transpose()?;
                Ok::<_, Stop>(common.is_some_and(|common| common.degree() == 0))
            };
            if is_coprime(Some(image.derivative()))?
                && (self.significands.is_real() || is_coprime(deflated.image(field.conjugate()))?)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn image(&self, field: Field) -> Option<Image> {
        let factors = self.terms().filter(|(_, ten)| ten.0 > 0);
        let factors = factors.map(|(term, ten)| (term.power, field.power(10.0, ten.0 as u32)));
        Image::new(&self.significands, field).map(|image| image.with_factors(factors))
    }
}

#[cfg(test)]
impl Scientific {
    /// The naive twin.
    pub fn expanded(&self) -> ExactPolynomial {
        ExactPolynomial::from_terms(self.terms().map(|(term, ten)| {
            (term.power, term.coefficient.scaled(&rug::Rational::from(10).pow(ten.0)))
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, polynomial};
    use super::*;

    /// `p(10^step x)`.
    fn stretched(p: &ExactPolynomial, step: i32) -> Scientific {
        let term = |t: &Term| (t.power, t.coefficient.clone(), Ten(step * t.power as i32));
        Scientific::from_ascending(p.terms().iter().map(term).collect())
    }

    #[test]
    fn primes_pass_only_what_exact_algebra_finds_simple() {
        let monitor = &Monitor::default();
        for_seeds(60, |rng| {
            let real = ExactPolynomial::from_ascending([rng.i32(1..9), 1]);
            let p = &polynomial(rng, 6).shifted(rng.usize(..3)) * &real.pow(rng.u32(..3));
            let given = stretched(&p, rng.i32(-40..40));
            if p.terms().len() < 2 {
                return;
            }
            let (zeros, rest) = given.without_zero_roots();
            let exact = rest.expanded();
            assert_eq!(exact.shifted(zeros).monic(), given.expanded().monic());
            assert!(exact.parts().all(|part| part.is_integer()));
            let is_simple = exact.square_free_factors(monitor).unwrap().iter().all(|f| f.1 == 1)
                && (exact.is_real() || exact.real_factor(monitor).unwrap().degree() == 0);
            assert_eq!(rest.is_plainly_simple(monitor).unwrap(), is_simple, "{exact}");
        });
    }
}
