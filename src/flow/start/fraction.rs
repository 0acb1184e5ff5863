//! The continued fraction of `P'/P` at infinity, from the leading coefficients alone.
//!
//! `P'/(N P) = 1 / (z - a_0 - b_1 / (z - a_1 - b_2 / ...))`. Cut off after `m` levels it is the Padé
//! approximant that matches the first `2m` power sums of the roots: a Gauss rule for them.

use rug::{Assign, Complex};

use crate::error::Stop;
use crate::number::{Magnitude, precision, quotient};
use crate::polynomial::Scientific;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// The bits of each `a` and `b` that are wanted. The poles depend on them mildly.
const WANTED_BITS: u32 = 64;
/// Two runs that agree to fewer bits may both be noise.
const TELLING_BITS: f64 = 16.0;
/// What a level cancels, as first guessed. Each failure doubles it.
const BITS_PER_LEVEL: u32 = 24;
/// More than this means that some `b` is zero, and the fraction breaks off.
const MOST_BITS_PER_LEVEL: u32 = 200;

/// `(a_k, b_k)` for each level, with `b_0 = 1`.
pub(super) type Levels = Vec<(Complex, Complex)>;

/// Where the expansion is made. About zero it is that of the reversed polynomial, in `1/z`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum About {
    Infinity,
    Zero,
}

pub(super) struct Fraction<'a> {
    polynomial: &'a Scientific,
    about: About,
    /// What a level cancels, as last seen.
    bits_per_level: u32,
}

impl<'a> Fraction<'a> {
    pub fn new(polynomial: &'a Scientific, about: About) -> Self {
        Self { polynomial, about, bits_per_level: BITS_PER_LEVEL }
    }

    /// The first `m` levels, with `2m < N`, unless the fraction breaks off.
    pub fn levels(&mut self, m: usize, monitor: &Monitor) -> Result<Option<Levels>, Stop> {
        while self.bits_per_level <= MOST_BITS_PER_LEVEL {
            let bits =
                precision(i64::from(self.bits_per_level) * m as i64 + i64::from(WANTED_BITS))?;
            // What rounding has done shows in the difference between two precisions.
            let cycles = (m * m) as f64 * f64::from(bits);
            let runs = parallel::map(&[bits, bits + WANTED_BITS], cycles, |&bits| {
                divide(self.first_coefficients(2 * m, bits), self.polynomial.degree(), monitor)
            })?;
            let Ok([Some(coarse), Some(fine)]) = <[_; 2]>::try_from(runs) else { break };
            let (rough, last) = (&coarse[m - 1].1, &fine[m - 1].1);
            let agreed =
                Magnitude::of(last).bits_above(Magnitude::of(&Complex::with_val(53, rough - last)));
            if agreed > TELLING_BITS {
                let lost = f64::from(bits) - agreed.min(bits.into());
                self.bits_per_level = (lost / m as f64) as u32 + 2;
                return Ok(Some(fine));
            }
            self.bits_per_level = (2 * self.bits_per_level).max(BITS_PER_LEVEL);
        }
        Ok(None)
    }

    fn first_coefficients(&self, count: usize, bits: u32) -> Vec<Complex> {
        let (terms, degree) = (self.polynomial.terms().len(), self.polynomial.degree());
        let mut first = vec![Complex::new(bits); count];
        let outer = count.min(terms);
        for term in (0..outer).chain(terms - outer..terms) {
            let power = self.polynomial.term(term).0.power;
            let index = if self.about == About::Zero { power } else { degree - power };
            if let Some(slot) = first.get_mut(index) {
                *slot = self.polynomial.rounded(term, bits);
            }
        }
        first
    }
}

/// Euclid's algorithm on `P` and `P'`, each remainder monic and cut to the terms that still matter.
fn divide(
    mut upper: Vec<Complex>,
    degree: usize,
    monitor: &Monitor,
) -> Result<Option<Levels>, Stop> {
    let bits = upper[0].prec().0;
    make_monic(&mut upper);
    let derivative = |(j, c): (usize, &Complex)| c.clone() * (degree - j) as u32 / degree as u32;
    let mut lower: Vec<Complex> = upper.iter().enumerate().map(derivative).collect();
    let (mut levels, mut b, mut product) =
        (Vec::new(), Complex::with_val(bits, 1), Complex::new(bits));
    loop {
        monitor.check()?;
        // upper = (z - a) lower - b next.
        let a = Complex::with_val(bits, &lower[1] - &upper[1]);
        let mut next: Vec<Complex> = upper.drain(2..lower.len()).collect();
        for (j, term) in next.iter_mut().enumerate() {
            product.assign(&a * &lower[j + 1]);
            *term -= &lower[j + 2];
            *term += &product;
        }
        levels.push((a, b));
        match next.first() {
            None => return Ok(Some(levels)),
            Some(first) if first.is_zero() => return Ok(None),
            Some(first) => b = -first.clone(),
        }
        make_monic(&mut next);
        (upper, lower) = (lower, next);
    }
}

fn make_monic(descending: &mut [Complex]) {
    let reciprocal = quotient(&Complex::with_val(2, 1), &descending[0], descending[0].prec().0);
    descending.iter_mut().for_each(|term| *term *= &reciprocal);
}
