//! The memory that solving takes, as measured on dense and sparse polynomials.

use crate::error::Error;
use crate::polynomial::ExactPolynomial;
use crate::runtime::memory::{self, Reservation, TRIFLING_BYTES};
use crate::runtime::parallel;

/// The search and the proof keep about this much for each root, whatever the digits.
const BYTES_PER_ROOT: f64 = 700.0;
/// An orbit's points, values and decimal text are as long as this many real numbers of its precision.
const NUMBERS_PER_ORBIT: f64 = 10.0;
/// So is the scratch space of one long product. An evaluation also stores about `2 sqrt N` powers.
const NUMBERS_PER_PRODUCT: f64 = 8.0;

/// What is about to be computed.
#[derive(Default)]
pub(super) struct Footprint {
    bytes: f64,
    /// The most that one thread works in.
    scratch_bytes: f64,
    orbits: usize,
}

impl Footprint {
    /// The search for the roots of these factors, and their proof to `digits` digits.
    pub fn of_factors<'a>(factors: impl Iterator<Item = &'a ExactPolynomial>, digits: u32) -> Self {
        let mut footprint = Self::default();
        factors.for_each(|factor| {
            footprint.add_factor(factor, f64::from(digits) * std::f64::consts::LOG2_10)
        });
        footprint
    }

    fn add_factor(&mut self, factor: &ExactPolynomial, bits: f64) {
        let is_even = || factor.terms().iter().all(|term| term.power % 2 == 0);
        let images = if factor.is_real() { 2 << usize::from(is_even()) } else { 1 };
        self.bytes += BYTES_PER_ROOT * factor.degree() as f64;
        self.add_orbits(factor.degree().div_ceil(images), factor, bits);
    }

    /// Adds the refinement of some of a factor's orbits to `bits` bits.
    pub fn add_orbits(&mut self, orbits: usize, factor: &ExactPolynomial, bits: f64) {
        let scratch = NUMBERS_PER_PRODUCT + 4.0 * (factor.terms().len() as f64).sqrt();
        self.bytes += NUMBERS_PER_ORBIT * orbits as f64 * bits / 8.0;
        self.scratch_bytes = self.scratch_bytes.max(scratch * bits / 8.0);
        self.orbits += orbits;
    }

    pub fn reserve(&self) -> Result<Reservation, Error> {
        let on = |threads: usize| (self.bytes + self.scratch_bytes * threads as f64) as u64;
        // Asking for the number of threads would start them.
        let is_small = on(self.orbits) < TRIFLING_BYTES;
        memory::reserve(on(if is_small { 1 } else { parallel::threads().min(self.orbits) }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_million_roots_at_thirty_digits_leave_half_of_two_gigabytes() {
        let mut footprint = Footprint::default();
        let complex = crate::Gaussian::new(1, 1);
        let factor = ExactPolynomial::from_terms([(0, complex.clone()), (1_000_000, complex)]);
        footprint.add_factor(&factor, 100.0);
        assert!((5e8..1e9).contains(&footprint.bytes), "{}", footprint.bytes);
    }
}
