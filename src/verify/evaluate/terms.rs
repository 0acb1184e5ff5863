//! The polynomials that are evaluated: a given one, its derivatives, and that of its moduli.

use rug::ops::Pow;
use rug::{Complex, Float, Integer, Rational};

use crate::verify::certificate::Poly;
use crate::verify::number::Exact;

/// At least one non-zero term, highest power first. Coefficients are formed when they are needed.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    given: &'a [(usize, Exact)],
    poly: &'a Poly,
    order: usize,
    moduli: bool,
}

impl<'a> Terms<'a> {
    /// The derivative of an order up to the degree, divided by the factorial of that order.
    pub fn taylor(poly: &'a Poly, order: usize) -> Self {
        let given = &poly.terms[..poly.terms.partition_point(|term| term.0 >= order)];
        Self { given, poly, order, moduli: false }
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

    /// An `e` with `|coefficient| < 2^e`. It is at most 6 too high.
    pub fn height(self, index: usize) -> i64 {
        let length = |x: &Integer| i64::from(x.significant_bits());
        let Exact { re, im } = &self.given[index].1;
        let parts = [re, im].into_iter().filter(|part| !part.is_zero());
        let larger = parts.map(|part| length(part.numer()) - length(part.denom()) + 1).max();
        let binomial = length(&(self.binomial(index) - 1u8));
        // This fraction is within 10^-10 of log2 10, and a ten is below 10^8 in size.
        let ten = match i64::from(self.poly.ten(index)) {
            0 => 0,
            ten => (ten * 33_219_280_949).div_euclid(10_000_000_000) + 2,
        };
        larger.expect("terms are not zero") + i64::from(!im.is_zero()) + binomial + ten
    }

    /// The coefficient, after at most two roundings to `bits` bits.
    pub fn rounded(self, index: usize, bits: u32) -> Complex {
        // An integer is exact in its own length.
        let length = |x: &Rational| match x.is_integer() {
            true => x.numer().significant_bits().clamp(1, bits),
            false => bits,
        };
        let Exact { re, im } = &self.given[index].1;
        let given = match self.poly.ten(index) {
            0 => Complex::with_val((length(re), length(im)), (re, im)),
            // Three roundings with two more bits err by less than one without.
            ten => Complex::with_val(bits + 2, (re, im)) * Float::with_val(bits + 2, 10).pow(ten),
        };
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
