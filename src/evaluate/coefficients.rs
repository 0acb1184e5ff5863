//! A polynomial's coefficients as integers, with their sizes.

use rug::Integer;

use crate::polynomial::ExactPolynomial;

pub(super) struct Coefficient {
    pub power: usize,
    pub re: Integer,
    pub im: Integer,
    /// `log2 |re + i im|`, to within `2^-20`.
    pub log2_modulus: f64,
}

/// The non-zero terms, of which there is at least one, in ascending order of power.
pub(super) struct Coefficients {
    pub terms: Vec<Coefficient>,
    pub real: bool,
    /// The mean length of a coefficient.
    pub mean_bits: f64,
}

impl Coefficient {
    fn new(power: usize, re: Integer, im: Integer) -> Self {
        let ((a, a_exponent), (b, b_exponent)) = (re.to_f64_exp(), im.to_f64_exp());
        let top = a_exponent.max(b_exponent);
        let square =
            |x: f64, exponent: u32| x * x * crate::number::exp2(-2 * i64::from(top - exponent));
        let log2_modulus =
            0.5 * (square(a, a_exponent) + square(b, b_exponent)).log2() + f64::from(top);
        Self { power, re, im, log2_modulus }
    }
}

impl Coefficients {
    pub fn new(polynomial: &ExactPolynomial) -> Self {
        Self::collect(polynomial.terms().iter().map(|term| {
            let (re, im) = (&term.coefficient.re, &term.coefficient.im);
            assert!(re.is_integer() && im.is_integer(), "denominators are cleared beforehand");
            Coefficient::new(term.power, re.numer().clone(), im.numer().clone())
        }))
    }

    fn collect(terms: impl Iterator<Item = Coefficient>) -> Self {
        let terms: Vec<Coefficient> = terms.collect();
        assert!(!terms.is_empty(), "the zero polynomial is not evaluated");
        Self {
            real: terms.iter().all(|term| term.im.is_zero()),
            mean_bits: terms.iter().map(|term| term.log2_modulus).sum::<f64>() / terms.len() as f64,
            terms,
        }
    }

    /// `P^(order) / order!`, whose coefficients are `binomial(k, order) a_k`.
    pub fn taylor_coefficient(&self, order: usize) -> Self {
        let (mut binomial, mut reached) = (Integer::from(1), order);
        Self::collect(self.terms.iter().filter(|term| term.power >= order).map(|term| {
            if term.power == reached + 1 {
                binomial *= term.power;
                binomial.div_exact_u_mut((term.power - order) as u32);
            } else {
                binomial = Integer::from(term.power).binomial(order as u32);
            }
            reached = term.power;
            let (re, im) = (&term.re * &binomial, &term.im * &binomial);
            Coefficient::new(term.power - order, re.into(), im.into())
        }))
    }

    pub fn leading(&self) -> &Coefficient {
        &self.terms[self.terms.len() - 1]
    }

    pub fn degree(&self) -> usize {
        self.leading().power
    }
}
