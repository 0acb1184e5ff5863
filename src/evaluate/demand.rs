//! What one request asks of the arithmetic, and whether that is within its range.

use num_complex::Complex64;

use super::coefficients::Coefficients;
use super::digits::Scaled;
use super::request::Request;
use super::upper::{FRACTION_BITS, Upper};
use crate::number::{OutOfRange, Pow2, Wide};

/// The largest exponent that may arise, a quarter of MPFR's.
const RANGE: i64 = 1 << 28;
/// The leading bits of a point that its modulus and direction are taken from.
const HEAD_BITS: i64 = 62;

#[derive(Clone, Copy)]
pub(super) struct Demand {
    /// The place of the request among the others.
    pub index: usize,
    /// If set, the point and the polynomial are both real.
    pub real: bool,
    /// At least `|z|`.
    pub radius: Upper,
    /// A positive multiple of `z`, to 50 bits. It is given exactly when `radius` is close to `|z|`.
    pub direction: Option<Complex64>,
    pub tolerance: Pow2,
    /// A bound on the ratio of any term to the tolerance, and at least 1.
    pub depth: Pow2,
    /// The weight of the lowest bit that is set in either part of `z`.
    pub last_bit: Pow2,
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
        let parts = [point.real(), point.imag()];
        let top = parts.map(Pow2::above_part).into_iter().fold(Pow2::ZERO, Pow2::max);
        let [(re, re_last), (im, im_last)] = parts.map(|part| {
            Scaled::with_float(part, Pow2::ONE, |part| {
                let head = part.bits_from(top.log2() - HEAD_BITS) as i64 as f64;
                (
                    if part.negative { -head } else { head },
                    part.bits().map(|bits| Pow2::new(bits.start)),
                )
            })
        });
        let rough = Wide::new(Complex64::new(re, im), top.log2() - HEAD_BITS);
        let own = (!point.is_zero()).then(|| Upper::of(rough)).filter(|&own| own > least);
        let radius = own.unwrap_or(least);
        if radius.steps() > widest {
            return Err(OutOfRange);
        }
        let direction = own.map(|_| rough.mantissa);
        let last_bit = re_last.into_iter().chain(im_last).fold(radius.ceil(), Pow2::min);
        let (real, depth) = (coefficients.real && point.imag().is_zero(), Pow2::ONE);
        Self { index, real, radius, direction, tolerance, depth, last_bit }
            .of(coefficients, tolerance)
    }

    /// The demand of the same point on the same polynomial, or on a derivative.
    pub fn of(self, coefficients: &Coefficients, tolerance: Pow2) -> Result<Self, OutOfRange> {
        // Rounded coefficients take the other half.
        let tolerance = tolerance >> i64::from(coefficients.is_rounded());
        // A partial sum is at most the sum of all terms at `|z|` or at 1.
        let largest = coefficients.envelope.largest_term(self.radius).ceil();
        if largest.max(coefficients.largest).log2() > RANGE || tolerance.log2().abs() > RANGE {
            return Err(OutOfRange);
        }
        Ok(Self { tolerance, depth: (largest / tolerance).max(Pow2::ONE), ..self })
    }

    /// A demand that covers both, for sums of the terms.
    pub fn with(self, other: Self, coefficients: &Coefficients) -> Self {
        let (radius, tolerance) =
            (self.radius.max(other.radius), self.tolerance.min(other.tolerance));
        Self {
            radius,
            tolerance,
            depth: (coefficients.envelope.largest_term(radius).ceil() / tolerance).max(Pow2::ONE),
            last_bit: self.last_bit.min(other.last_bit),
            ..self
        }
    }

    /// The length of the point in fixed point.
    pub fn point_bits(self) -> i64 {
        (self.radius.ceil() / self.last_bit).log2()
    }
}
