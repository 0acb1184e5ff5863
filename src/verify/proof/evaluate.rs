//! The value of a polynomial at a point: bounded in floating point, or decided exactly.

use rug::float::Round;
use rug::{Complex, Float, Rational};

use crate::runtime::progress::Monitor;
use crate::verify::certificate::Poly;
use crate::verify::claim::{Proof, too_large};
use crate::verify::number::{BOUND_BITS, Exact, down, gap, sum_up, up};

/// A polynomial with rounded coefficients, highest power first. There is at least one.
pub struct Rounded {
    coefficients: Vec<Complex>,
    /// The powers, with upper bounds on the moduli of the exact coefficients.
    moduli: Vec<(usize, Float)>,
}

impl Rounded {
    pub fn new(terms: impl Iterator<Item = (usize, Exact)>, bits: u32) -> Self {
        // An integer is exact in its own length.
        let length = |x: &Rational| match x.is_integer() {
            true => x.numer().significant_bits().clamp(1, bits),
            false => bits,
        };
        let round = |(power, a): (usize, Exact)| {
            let rounded = Complex::with_val((length(&a.re), length(&a.im)), (&a.re, &a.im));
            (rounded, (power, a.modulus(BOUND_BITS, Round::Up)))
        };
        let (coefficients, moduli) = terms.map(round).unzip();
        Self { coefficients, moduli }
    }

    /// Bounds |F(point)| from below and above. `bits` is at least 60, and at most that of `new`.
    ///
    /// MPC rounds each part correctly, so each operation multiplies its result by some 1 + d with
    /// |d| <= u = 2^-bits. In Horner's rule of degree n, a term meets one such factor from its
    /// coefficient, at most n from the point, n from products and n + 1 from sums. So the error is
    /// at most ((1 + u)^(3n + 2) - 1) S <= (6n + 4) u S, where S is the sum of |a_k| |point|^k.
    ///
    /// Coefficients, and u, lie within 2^(+-2^27), and |point|^n is kept within 2^(+-2^29). So
    /// nothing overflows, and all underflows (2^(-2^30) each) together stay below the spare u S.
    pub fn bounds(&self, point: &Exact, bits: u32, monitor: &Monitor) -> Proof<[Float; 2]> {
        let degree = self.moduli[0].0 as u64;
        let modulus = point.modulus(BOUND_BITS, Round::Up);
        if degree * (u64::from(modulus.get_exp().unwrap_or(0).unsigned_abs()) + 1) > 1 << 29 {
            return Err(too_large("the powers of a centre are out of range").into());
        }
        let (z, mut value) = (point.nearest(bits), Complex::new(bits));
        for (index, coefficient) in self.coefficients.iter().enumerate() {
            if bits > 10_000 || index % 1024 == 0 {
                monitor.check()?;
            }
            value += coefficient;
            match gap(&self.moduli, index) {
                0 => {}
                1 => value *= &z,
                gap => value *= power(&z, gap),
            }
        }
        let error = up(BOUND_BITS, &sum_up(&self.moduli, &modulus) * (6 * degree + 5)) >> bits;
        let low = down(BOUND_BITS, &down(BOUND_BITS, value.abs_ref()) - &error);
        let high = up(BOUND_BITS, &up(BOUND_BITS, value.abs_ref()) + &error);
        Ok([low.max(&Float::new(BOUND_BITS)), high])
    }
}

/// Decides F(point) = 0 by Horner's rule in exact arithmetic.
///
/// At a root, the partial results are the coefficients of F / (x - point). Their denominators
/// divide F's common one (Gauss's lemma) and their moduli are at most the sum of F's. So a partial
/// result much longer than all of F shows that the point is no root.
pub fn vanishes(poly: &Poly, point: &Exact, monitor: &Monitor) -> Proof<bool> {
    let longest = 8 * poly.size();
    let mut value = Exact::default();
    for (index, (_, coefficient)) in poly.terms.iter().enumerate() {
        value.re += &coefficient.re;
        value.im += &coefficient.im;
        for _ in 0..gap(&poly.terms, index) {
            monitor.check()?;
            if value.size() > longest {
                return Ok(false);
            }
            value = value.times(point);
        }
    }
    Ok(value.is_zero())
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
