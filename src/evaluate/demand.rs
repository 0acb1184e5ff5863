//! What one request asks of the arithmetic, and whether that is within its range.

use super::coefficients::Coefficients;
use super::request::Request;
use super::upper::{FRACTION_BITS, Upper};
use crate::number::{OutOfRange, Pow2, Wide};

/// The largest exponent that may arise, a quarter of MPFR's.
const RANGE: i64 = 1 << 28;

#[derive(Clone, Copy)]
pub(super) struct Demand {
    /// The place of the request among the others.
    pub index: usize,
    /// Whether the point and the polynomial are both real.
    pub real: bool,
    /// At least `|z|`.
    pub radius: Upper,
    pub tolerance: Pow2,
    pub point_bits: u32,
}

impl Demand {
    pub fn new(
        coefficients: &Coefficients,
        index: usize,
        &Request { point, tolerance }: &Request,
    ) -> Result<Self, OutOfRange> {
        if !point.real().is_finite() || !point.imag().is_finite() {
            return Err(OutOfRange);
        }
        let widest = (RANGE << FRACTION_BITS) / coefficients.degree().max(1) as i64;
        // Any radius serves for zero, and a larger one than needed for a point that is next to it.
        let least = Upper::from_steps(-widest / 2);
        let radius =
            if point.is_zero() { least } else { Upper::of(Wide::from_complex(point)).max(least) };
        // A partial sum is at most the sum of all terms at `|z|` or at 1.
        let largest = || coefficients.envelope.largest_term(radius.max(Upper::ONE));
        if radius.steps() > widest
            || largest().ceil().log2() > RANGE
            || tolerance.log2().abs() > RANGE
        {
            return Err(OutOfRange);
        }
        let real = coefficients.real && point.imag().is_zero();
        Ok(Self { index, real, radius, tolerance, point_bits: point.prec().0.max(point.prec().1) })
    }

    /// A demand that covers both.
    pub fn with(self, other: Self) -> Self {
        Self {
            radius: self.radius.max(other.radius),
            tolerance: self.tolerance.min(other.tolerance),
            point_bits: self.point_bits.max(other.point_bits),
            ..self
        }
    }

    /// A bound on the ratio of any term to the tolerance, and at least 1.
    pub fn depth(self, coefficients: &Coefficients) -> Pow2 {
        (coefficients.envelope.largest_term(self.radius).ceil() / self.tolerance).max(Pow2::ONE)
    }
}
