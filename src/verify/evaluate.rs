//! Bounds on the modulus of a polynomial at a point.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use rug::float::Round;
use rug::{Complex, Float, Rational};

use super::number::{BOUND_BITS, Exact, down, sum_up, up};
use super::{Proof, too_large};
use crate::progress::Monitor;

pub struct Evaluator {
    /// Highest power first. There is at least one.
    terms: Vec<(usize, Exact)>,
    /// Upper bounds on the moduli of the coefficients.
    moduli: Vec<(usize, Float)>,
    /// The coefficients, rounded to each precision that has been asked for.
    rounded: Mutex<HashMap<u32, Arc<[Complex]>>>,
}

impl Evaluator {
    pub fn new(terms: Vec<(usize, Exact)>) -> Self {
        let moduli = terms.iter().map(|(k, a)| (*k, a.modulus(BOUND_BITS, Round::Up))).collect();
        Self { terms, moduli, rounded: Mutex::default() }
    }

    /// The derivative, for a polynomial that is not constant.
    pub fn derivative(&self) -> Self {
        let scaled = |k: usize, a: &Exact| Exact { re: a.re.clone() * k, im: a.im.clone() * k };
        let varying = self.terms.iter().filter(|term| term.0 > 0);
        Self::new(varying.map(|(k, a)| (k - 1, scaled(*k, a))).collect())
    }

    /// Returns a lower and an upper bound on |F(point)|, working with at least `bits >= 64` bits.
    ///
    /// MPC rounds each part correctly, so each operation multiplies its result by some 1 + d with
    /// |d| <= u = 2^-bits. In Horner's rule of degree n, a term meets one such factor from its
    /// coefficient, at most n from the point, n from products and n + 1 from sums. So the error is
    /// at most ((1 + u)^(3n + 2) - 1) S <= (6n + 4) u S, where S is the sum of |a_k| |point|^k.
    ///
    /// Coefficients, and u, lie within 2^(+-2^27), and |point|^n is kept within 2^(+-2^29). So
    /// nothing overflows, and all underflows (2^(-2^30) each) together stay below the spare u S.
    pub fn bounds(&self, point: &Exact, bits: u32, monitor: &Monitor) -> Proof<[Float; 2]> {
        let degree = self.terms[0].0;
        let modulus = point.modulus(BOUND_BITS, Round::Up);
        if degree as u64 * (u64::from(modulus.get_exp().unwrap_or(0).unsigned_abs()) + 1) > 1 << 29 {
            return Err(too_large("the powers of a centre are out of range").into());
        }
        // Few distinct precisions, so that few tables are kept.
        let bits = bits.next_multiple_of((bits.next_power_of_two() / 16).max(64)) - 1;
        let (z, mut value) = (point.nearest(bits), Complex::new(bits));
        for (index, coefficient) in self.rounded(bits).iter().enumerate() {
            if bits > 10_000 || index % 1024 == 0 {
                monitor.check()?;
            }
            value += coefficient;
            match self.gap(index) {
                0 => {}
                1 => value *= &z,
                gap => value *= power(&z, gap),
            }
        }
        let error = up(BOUND_BITS, &sum_up(&self.moduli, &modulus) * (6 * degree as u64 + 5)) >> bits;
        // Shortened first: a correctly rounded modulus of long parts can take as long as a product.
        let [low, high] = [Round::Down, Round::Up].map(|round| {
            let part = |x: &Float| Float::with_val_round(BOUND_BITS, &*x.as_abs(), round).0;
            let (re, im) = (part(value.real()), part(value.imag()));
            Float::with_val_round(BOUND_BITS, re.hypot_ref(&im), round).0
        });
        let low = down(BOUND_BITS, &low - &error).max(&Float::new(BOUND_BITS));
        Ok([low, up(BOUND_BITS, &high + &error)])
    }

    /// Decides F(point) = 0 by Horner's rule in exact arithmetic.
    ///
    /// At a root, the partial results are the coefficients of F / (x - point). Their denominators
    /// divide F's common one (Gauss's lemma) and their moduli are at most the sum of F's. So a
    /// partial result much longer than all of F shows that the point is no root.
    pub fn vanishes(&self, point: &Exact, monitor: &Monitor) -> Proof<bool> {
        let longest = 6 * self.terms.iter().map(|term| term.1.size() + 1).sum::<u64>();
        let mut value = Exact::default();
        for (index, (_, coefficient)) in self.terms.iter().enumerate() {
            value.re += &coefficient.re;
            value.im += &coefficient.im;
            for _ in 0..self.gap(index) {
                monitor.check()?;
                if value.size() > longest {
                    return Ok(false);
                }
                value = value.times(point);
            }
        }
        Ok(value.is_zero())
    }

    /// The step from one term's power down to the next one's, or to zero.
    fn gap(&self, index: usize) -> usize {
        self.terms[index].0 - self.terms.get(index + 1).map_or(0, |next| next.0)
    }

    fn rounded(&self, bits: u32) -> Arc<[Complex]> {
        // An integer is exact in its own length.
        let length = |x: &Rational| match x.is_integer() {
            true => x.numer().significant_bits().clamp(1, bits),
            false => bits,
        };
        let round = |a: &Exact| Complex::with_val((length(&a.re), length(&a.im)), (&a.re, &a.im));
        let mut tables = self.rounded.lock().unwrap_or_else(PoisonError::into_inner);
        let table = tables.entry(bits);
        table.or_insert_with(|| self.terms.iter().map(|term| round(&term.1)).collect()).clone()
    }
}

/// Squares and multiplies. The result carries `exponent - 1` rounding factors.
fn power(base: &Complex, exponent: usize) -> Complex {
    let mut result = base.clone();
    for bit in (0..exponent.ilog2()).rev() {
        result.square_mut();
        if exponent >> bit & 1 == 1 {
            result *= base;
        }
    }
    result
}
