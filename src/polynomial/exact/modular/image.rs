//! A polynomial modulo one prime.

use std::ops::Range;

use super::eliminate::Eliminate;
use super::field::Field;
use crate::error::Stop;
use crate::polynomial::exact::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::runtime::simd;

/// Reading the clock costs as much as a short elimination, so it is read once in so many.
const STEPS_BETWEEN_CHECKS: usize = 64;

/// The image of a polynomial in a [`Field`].
#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub(super) field: Field,
    /// The constant term first. The last is not zero.
    pub(super) residues: Vec<f64>,
}

impl Image {
    /// Reduces a non-zero polynomial over the Gaussian integers, unless that lowers its degree.
    pub fn new(polynomial: &ExactPolynomial, field: Field) -> Option<Self> {
        let mut residues = vec![0.0; polynomial.degree() + 1];
        for term in polynomial.terms() {
            residues[term.power] = field.of_gaussian(&term.coefficient);
        }
        (residues[polynomial.degree()] != 0.0).then_some(Self { field, residues })
    }

    /// Multiplies the coefficients of these powers by factors that are not zero.
    pub fn with_factors(mut self, factors: impl Iterator<Item = (usize, f64)>) -> Self {
        for (power, factor) in factors {
            self.residues[power] = self.field.mul(self.residues[power], factor);
        }
        self
    }

    pub(super) fn from_residues(residues: Vec<f64>, field: Field) -> Self {
        Self { field, residues }.trimmed()
    }

    pub fn degree(&self) -> usize {
        self.residues.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.residues.is_empty()
    }

    pub fn derivative(&self) -> Self {
        let terms = self.residues.iter().enumerate().skip(1);
        let residues = terms.map(|(power, &value)| self.field.mul(power as f64, value)).collect();
        Self { field: self.field, residues }.trimmed()
    }

    pub fn minus(mut self, other: &Self) -> Self {
        self.residues.resize(self.residues.len().max(other.residues.len()), 0.0);
        for (value, other) in self.residues.iter_mut().zip(&other.residues) {
            *value = self.field.reduce(*value - other);
        }
        self.trimmed()
    }

    /// The terms with these powers, moved down so that the first is constant.
    pub(super) fn window(&self, powers: Range<usize>) -> Self {
        let [start, end] = [powers.start, powers.end].map(|power| power.min(self.residues.len()));
        Self::from_residues(self.residues[start..end].to_vec(), self.field)
    }

    /// The `length` coefficients of the remainder by `x^length - 1`.
    pub(super) fn folded(&self, length: usize) -> Vec<f64> {
        let (low, high) = self.residues.split_at(length.min(self.residues.len()));
        let mut values = vec![0.0; length];
        values[..low.len()].copy_from_slice(low);
        for chunk in high.chunks(length) {
            values
                .iter_mut()
                .zip(chunk)
                .for_each(|(sum, value)| *sum = self.field.reduce(*sum + value));
        }
        values
    }

    pub(super) fn times_term_by_term(&self, other: &Self) -> Self {
        let mut pair = [&self.residues, &other.residues];
        pair.sort_by_key(|residues| residues.len());
        let mut values = vec![0.0; pair[0].len() + pair[1].len()];
        for (power, factor) in pair[0].iter().enumerate() {
            let terms = values[power..].iter_mut().zip(pair[1]);
            terms.for_each(|(sum, value)| *sum = self.field.reduce(*sum + factor * value));
        }
        Self::from_residues(values, self.field)
    }

    /// The quotient and the remainder by a non-zero `divisor`, by long division.
    ///
    /// Zeros of the quotient cost nothing, which keeps sparse input cheap.
    pub(super) fn long_division(
        mut self,
        divisor: &Self,
        monitor: &Monitor,
    ) -> Result<(Self, Self), Stop> {
        let (field, degree) = (self.field, divisor.degree());
        let inverse = field.inverse(divisor.top(0));
        let mut quotient = vec![0.0; self.residues.len().saturating_sub(degree)];
        let mut steps = 0..;
        while self.residues.len() > degree {
            let shift = self.degree() - degree;
            quotient[shift] = field.mul(self.top(0), inverse);
            let (offset, high) = if shift == 0 { (0, 0.0) } else { (shift - 1, quotient[shift]) };
            if shift > 0 {
                let next = field.reduce(self.top(1) - high * divisor.top(1));
                quotient[offset] = field.mul(next, inverse);
            }
            self.eliminate(divisor, offset, [1.0, -quotient[offset], -high]);
            if steps.next().is_some_and(|step: usize| step.is_multiple_of(STEPS_BETWEEN_CHECKS)) {
                monitor.check()?;
            }
        }
        Ok((Self { field, residues: quotient }, self))
    }

    /// Runs Euclid's algorithm, but for constant factors, while `b` has a power from `least` up.
    ///
    /// It advances the monitor as the degree of `b` comes down.
    pub(super) fn euclid(
        [mut a, mut b]: [Self; 2],
        least: usize,
        monitor: &Monitor,
    ) -> Result<[Self; 2], Stop> {
        let mut reported = b.degree();
        while b.residues.len() > least {
            if a.degree() == b.degree() + 1 {
                a.cancel_top_two(&b);
            } else {
                a = a.long_division(&b, monitor)?.1;
            }
            std::mem::swap(&mut a, &mut b);
            if reported - b.degree() >= STEPS_BETWEEN_CHECKS {
                monitor.check()?;
                monitor.advance(reported - b.degree());
                reported = b.degree();
            }
        }
        monitor.advance(reported - b.degree());
        Ok([a, b])
    }

    /// The usual step of Euclid's algorithm, by a `divisor` of one degree less.
    ///
    /// The remainder is scaled by the square of the divisor's lead, which spares an inversion.
    fn cancel_top_two(&mut self, divisor: &Self) {
        let (field, lead) = (self.field, divisor.top(0));
        let low = field.reduce(self.top(0) * divisor.top(1) - self.top(1) * lead);
        self.eliminate(divisor, 0, [field.mul(lead, lead), low, field.mul(-self.top(0), lead)]);
    }

    /// Adds a multiple of `x^offset * divisor` that cancels every power from its degree up.
    fn eliminate(&mut self, divisor: &Self, offset: usize, [keep, low, high]: [f64; 3]) {
        self.residues.truncate(offset + divisor.degree());
        let (target, source) = (&mut self.residues[offset..], &divisor.residues[..]);
        simd::dispatch(Eliminate { field: self.field, target, source, keep, low, high });
        self.trim();
    }

    /// The coefficient `depth` places below the leading one.
    fn top(&self, depth: usize) -> f64 {
        self.residues.iter().rev().nth(depth).copied().unwrap_or(0.0)
    }

    pub(super) fn monic(mut self) -> Self {
        let inverse = self.field.inverse(self.top(0));
        self.residues.iter_mut().for_each(|value| *value = self.field.mul(*value, inverse));
        self
    }

    fn trim(&mut self) {
        while self.residues.pop_if(|value| *value == 0.0).is_some() {}
    }

    fn trimmed(mut self) -> Self {
        self.trim();
        self
    }
}
