//! Coefficients with powers of ten, rounded to binary.
//!
//! Of `10^t = 5^t 2^t`, only `5^t` is rounded, to nearest in `bits` bits. So each coefficient is off
//! by at most `2^-bits` of its rounded value, and so is each of a Taylor coefficient, which only has
//! an exact binomial beside it. At a point where no rounded term exceeds `L`, the `T` terms are then
//! off by at most `2^-bits T L` together. That gets half of the tolerance, and the kernels the rest.

use rug::{Float, Integer};

use super::coefficients::{Coefficients, SHIFT_STEP};
use super::demand::Demand;
use crate::error::{Obstacle, Stop};
use crate::limits::MAX_WORKING_BITS;
use crate::number::Pow2;
use crate::polynomial::{Scientific, Ten, Term};
use crate::runtime::parallel;

/// Enough for 30 digits of a well-conditioned root at any degree.
const FIRST_BITS: u32 = 640;
const CYCLES_PER_BIT: f64 = 15.0;

#[derive(Clone)]
pub(super) struct Rounding {
    given: Scientific,
    /// The Taylor coefficients that were taken of it, in turn.
    orders: Vec<usize>,
    bits: u32,
}

impl Rounding {
    /// The significands are Gaussian integers, and no power of ten is negative.
    pub fn new(given: Scientific) -> Self {
        Self { given, orders: Vec::new(), bits: FIRST_BITS }
    }

    pub fn taylor_coefficient(&self, order: usize) -> Self {
        Self { orders: [&self.orders[..], &[order]].concat(), ..self.clone() }
    }

    /// Whether the rounding costs no more than the half that a demand has for its tolerance.
    pub fn serves(&self, coefficients: &Coefficients, demand: &Demand) -> bool {
        demand.depth * Pow2::above_count(coefficients.terms.len()) <= Pow2::new(self.bits.into())
    }

    pub fn finer(&self) -> Result<Self, Stop> {
        let bits = self.bits.checked_mul(2);
        let fits =
            |&bits: &u32| u64::from(bits) * self.given.terms().len() as u64 <= MAX_WORKING_BITS;
        let bits = bits.filter(fits).ok_or_else(|| {
            Obstacle::TooLarge.stop("so many coefficients cannot be held to the precision needed")
        })?;
        Ok(Self { bits, ..self.clone() })
    }

    pub fn coefficients(&self) -> Coefficients {
        let terms: Vec<_> = self.given.terms().collect();
        let Ok(rounded) =
            parallel::map(&terms, CYCLES_PER_BIT * f64::from(self.bits), |&(term, ten)| {
                Ok::<_, std::convert::Infallible>(self.round(term, ten))
            });
        let given = Coefficients::rounded(rounded);
        self.orders.iter().fold(given, |lower, &order| lower.taylor_coefficient(order))
    }

    /// The power, and the coefficient as a Gaussian integer with a shift.
    fn round(&self, term: &Term, ten: &Ten) -> (usize, [Integer; 2], u32) {
        let (re, im) = (&term.coefficient.re, &term.coefficient.im);
        assert!(re.is_integer() && im.is_integer() && ten.0 >= 0, "denominators are cleared");
        let five = Float::with_val(self.bits, Float::u_pow_u(5, ten.0 as u32));
        let (significand, exponent) = five.to_integer_exp().expect("the power is within range");
        // The rounded power is a whole number, so a shift to the right drops only zeros.
        let shift = (exponent + ten.0).max(0) / SHIFT_STEP as i32 * SHIFT_STEP as i32;
        let factor = significand << (exponent + ten.0 - shift);
        (term.power, [re, im].map(|part| Integer::from(part.numer() * &factor)), shift as u32)
    }
}
