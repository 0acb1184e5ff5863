//! What one request asks of the arithmetic, and whether that is within its range.

use num_complex::Complex64;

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
    /// A positive multiple of `z`, to 50 bits. It is given exactly when `radius` is close to `|z|`.
    pub direction: Option<Complex64>,
    pub tolerance: Pow2,
    /// A bound on the ratio of any term to the tolerance, and at least 1.
    pub depth: Pow2,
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
        let rough = Wide::from_complex(point);
        let own = (!point.is_zero()).then(|| Upper::of(rough)).filter(|&own| own > least);
        let radius = own.unwrap_or(least);
        if radius.steps() > widest || tolerance.log2().abs() > RANGE {
            return Err(OutOfRange);
        }
        // A partial sum is at most the sum of all terms at `|z|` or at 1.
        let largest = coefficients.envelope.largest_term(radius).ceil();
        if largest.max(coefficients.largest).log2() > RANGE {
            return Err(OutOfRange);
        }
        Ok(Self {
            index,
            real: coefficients.real && point.imag().is_zero(),
            radius,
            direction: own.map(|_| rough.mantissa),
            tolerance,
            depth: (largest / tolerance).max(Pow2::ONE),
            point_bits: point.prec().0.max(point.prec().1),
        })
    }

    /// A demand that covers both, for sums of the terms.
    pub fn with(self, other: Self, coefficients: &Coefficients) -> Self {
        let (radius, tolerance) =
            (self.radius.max(other.radius), self.tolerance.min(other.tolerance));
        Self {
            radius,
            tolerance,
            depth: (coefficients.envelope.largest_term(radius).ceil() / tolerance).max(Pow2::ONE),
            point_bits: self.point_bits.max(other.point_bits),
            ..self
        }
    }
}
