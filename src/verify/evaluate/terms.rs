//! The polynomials that are evaluated: a given one, its derivatives, and that of its moduli.

use rug::{Complex, Integer, Rational};

use crate::verify::certificate::Poly;
use crate::verify::number::Exact;

/// At least one non-zero term, highest power first. Coefficients are formed when they are needed.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    given: &'a [(usize, Exact)],
    order: usize,
    moduli: bool,
}

impl<'a> Terms<'a> {
    /// The derivative of an order up to the degree, divided by the factorial of that order.
    pub fn taylor(poly: &'a Poly, order: usize) -> Self {
        let given = &poly.terms[..poly.terms.partition_point(|term| term.0 >= order)];
        Self { given, order, moduli: false }
    }

    /// The sum of `|a_k| x^k`.
    pub fn moduli(poly: &'a Poly) -> Self {
        Self { moduli: true, ..Self::taylor(poly, 0) }
    }

    pub fn len(self) -> usize {
        self.given.len()
    }

    pub fn degree(self) -> usize {
        self.power(0)
    }

    pub fn power(self, index: usize) -> usize {
        self.given[index].0 - self.order
    }

    /// An `e` with `|coefficient| < 2^e`. It is at most 4 too high.
    pub fn height(self, index: usize) -> i64 {
        let length = |x: &Integer| i64::from(x.significant_bits());
        let Exact { re, im } = &self.given[index].1;
        let parts = [re, im].into_iter().filter(|part| !part.is_zero());
        let larger = parts.map(|part| length(part.numer()) - length(part.denom()) + 1).max();
        let binomial = length(&(self.binomial(index) - 1u8));
        larger.expect("terms are not zero") + i64::from(!im.is_zero()) + binomial
    }

    /// The coefficient, after at most two roundings to `bits` bits.
    pub fn rounded(self, index: usize, bits: u32) -> Complex {
        // An integer is exact in its own length.
        let length = |x: &Rational| match x.is_integer() {
            true => x.numer().significant_bits().clamp(1, bits),
            false => bits,
        };
        let Exact { re, im } = &self.given[index].1;
        let given = Complex::with_val((length(re), length(im)), (re, im));
        match self {
            Self { moduli: true, .. } => Complex::with_val(bits, given.abs_ref()),
            Self { order: 0, .. } => given,
            _ => Complex::with_val(bits, &given * &self.binomial(index)),
        }
    }

    fn binomial(self, index: usize) -> Integer {
        Integer::binomial_u(self.given[index].0 as u32, self.order as u32).into()
    }
}
