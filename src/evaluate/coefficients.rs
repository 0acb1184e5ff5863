//! A polynomial's coefficients as integers, with bounds on their sizes.

use std::ops::Range;
use std::sync::OnceLock;

use rug::Integer;

use super::envelope::{Envelope, Term};
use super::upper::Upper;
use crate::number::Pow2;
use crate::polynomial::ExactPolynomial;

/// Every shift is a multiple of this, and so a whole number of any kernel's limbs.
pub(super) const SHIFT_STEP: u32 = 192;

/// The non-zero terms, of which there is at least one, in ascending order of power.
pub(super) struct Coefficients {
    pub terms: Vec<Term>,
    pub envelope: Envelope,
    /// A bound on every coefficient.
    pub largest: Pow2,
    pub real: bool,
    /// Whether the powers are odd, if they are all odd or all even.
    pub odd_powers: Option<bool>,
    /// The mean length of a coefficient.
    pub mean_bits: f64,
    store: Store,
    /// Rounded coefficients are those of the store times 2 to these powers. Exact ones have none.
    shifts: Vec<u32>,
}

/// Long coefficients may fill most of the memory, so they are copied only when they must be.
enum Store {
    Given(ExactPolynomial),
    /// The derivative of this polynomial, and its coefficients once they are needed in full.
    Derivative(ExactPolynomial, OnceLock<Vec<[Integer; 2]>>),
    Listed(Vec<[Integer; 2]>),
}

fn numerators(polynomial: &ExactPolynomial, term: usize) -> [&Integer; 2] {
    let coefficient = &polynomial.terms()[term].coefficient;
    [coefficient.re.numer(), coefficient.im.numer()]
}

fn listed((power, parts, shift): (usize, [Integer; 2], u32)) -> (Term, [Integer; 2]) {
    let size = Upper::of_parts(parts.each_ref()) * Pow2::new(shift.into()).into();
    (Term { power, size }, parts)
}

impl Coefficients {
    pub fn new(polynomial: &ExactPolynomial) -> Self {
        let terms = polynomial.terms().iter().map(|term| {
            let (re, im) = (&term.coefficient.re, &term.coefficient.im);
            assert!(re.is_integer() && im.is_integer(), "denominators are cleared beforehand");
            Term { power: term.power, size: Upper::of_parts([re.numer(), im.numer()]) }
        });
        Self::collect(terms.collect(), Store::Given(polynomial.clone()), Vec::new())
    }

    /// Takes each term's power, and its coefficient as a Gaussian integer with a shift.
    pub fn rounded(terms: Vec<(usize, [Integer; 2], u32)>) -> Self {
        let shifts = terms.iter().map(|term| term.2).collect();
        let (terms, parts) = terms.into_iter().map(listed).unzip();
        Self::collect(terms, Store::Listed(parts), shifts)
    }

    pub fn is_rounded(&self) -> bool {
        !self.shifts.is_empty()
    }

    /// The power of two that `factored` and `parts` leave out.
    pub fn shift(&self, term: usize) -> Pow2 {
        Pow2::new(self.shifts.get(term).map_or(0, |&shift| shift.into()))
    }

    fn collect(terms: Vec<Term>, store: Store, shifts: Vec<u32>) -> Self {
        assert!(!terms.is_empty(), "the zero polynomial is not evaluated");
        let bits: f64 = terms.iter().map(|term| term.size.estimate().log2()).sum();
        let bits = bits - shifts.iter().map(|&shift| f64::from(shift)).sum::<f64>();
        let (envelope, mean_bits) = (Envelope::new(&terms), bits / terms.len() as f64);
        let odd = |term: &Term| term.power % 2 == 1;
        let odd_powers = Some(odd(&terms[0])).filter(|&all| terms.iter().all(|t| odd(t) == all));
        let largest = envelope.largest_term(Upper::ONE).ceil();
        let mut new =
            Self { terms, envelope, largest, real: false, odd_powers, mean_bits, store, shifts };
        new.real = (0..new.terms.len()).all(|term| new.factored(term).0[1].is_zero());
        new
    }

    /// `P^(order) / order!`, whose coefficients are `binomial(k, order) a_k`.
    pub fn taylor_coefficient(&self, order: usize) -> Self {
        let kept = self.with_powers(order..self.degree() + 1);
        if let (Store::Given(polynomial), 1) = (&self.store, order) {
            let terms = self.terms[kept].iter().map(|&Term { power, size }| Term {
                power: power - 1,
                size: size * Upper::of_count(power),
            });
            let store = Store::Derivative(polynomial.clone(), OnceLock::new());
            return Self::collect(terms.collect(), store, Vec::new());
        }
        let shifts = self.shifts.get(kept.clone()).unwrap_or_default().to_vec();
        let (mut binomial, mut reached) = (Integer::from(1), order);
        let scaled = kept.map(|term| {
            let power = self.terms[term].power;
            if power == reached + 1 {
                binomial *= power;
                binomial.div_exact_u_mut((power - order) as u32);
            } else {
                binomial = Integer::from(power).binomial(order as u32);
            }
            reached = power;
            let parts = self.parts(term).map(|part| Integer::from(part * &binomial));
            listed((power - order, parts, self.shift(term).log2() as u32))
        });
        let (terms, parts) = scaled.unzip();
        Self::collect(terms, Store::Listed(parts), shifts)
    }

    /// A coefficient as a Gaussian integer times a factor, which costs no copy.
    pub fn factored(&self, term: usize) -> ([&Integer; 2], usize) {
        match &self.store {
            Store::Given(polynomial) => (numerators(polynomial, term), 1),
            Store::Derivative(polynomial, _) => {
                let constants = polynomial.terms().len() - self.terms.len();
                (numerators(polynomial, term + constants), self.terms[term].power + 1)
            }
            Store::Listed(parts) => (parts[term].each_ref(), 1),
        }
    }

    /// The real and imaginary parts of a coefficient.
    pub fn parts(&self, term: usize) -> [&Integer; 2] {
        let Store::Derivative(_, products) = &self.store else { return self.factored(term).0 };
        let product = |(parts, factor): ([&Integer; 2], usize)| {
            parts.map(|part| if part.is_zero() { Integer::new() } else { (part * factor).into() })
        };
        let all = || (0..self.terms.len()).map(|term| product(self.factored(term))).collect();
        products.get_or_init(all)[term].each_ref()
    }

    /// The indices of the terms with these powers.
    pub fn with_powers(&self, powers: Range<usize>) -> Range<usize> {
        let index = |power: usize| {
            // A term's index is at most its power, and less only by the powers that are missing.
            let (count, missing) = (self.terms.len(), self.degree() + 1 - self.terms.len());
            let (least, most) = (power.saturating_sub(missing).min(count), power.min(count));
            least + self.terms[least..most].partition_point(|term| term.power < power)
        };
        index(powers.start)..index(powers.end)
    }

    /// Powers outside of which all the terms together are at most a quarter of `tolerance`, at
    /// moduli up to `radius`.
    pub fn powers_that_matter(&self, radius: Upper, tolerance: Pow2) -> Range<usize> {
        self.envelope.powers_above((tolerance >> 2) / Pow2::above_count(self.terms.len()), radius)
    }

    pub fn degree(&self) -> usize {
        self.terms[self.terms.len() - 1].power
    }
}
