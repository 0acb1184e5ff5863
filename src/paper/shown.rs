//! Unproved points as the decimals that are shown.

use std::f64::consts::LOG10_2;

use rug::ops::Pow;
use rug::{Complex, Float};

use crate::error::Estimate;
use crate::number::{Decimal, Magnitude};

/// The digits shown beyond those asked for, so that rounding takes little of the allowed error.
pub(super) const SPARE_DIGITS: u32 = 2;
/// A modulus this many decades short of a power of ten is shown as that power would be.
const NEARLY_A_POWER: f64 = 1e-9;

/// Rounds both parts at one decimal place, so that noise in the smaller shows as no digits.
pub(crate) fn rounded(point: &Complex, digits: u32) -> Estimate {
    let size = Magnitude::of(point).log2() * LOG10_2;
    let first = if size.is_finite() { (size + NEARLY_A_POWER).floor() as i32 } else { 0 };
    let last = first + 1 - (digits + SPARE_DIGITS) as i32;
    // A digit is under 4 bits.
    let bits = 4 * digits + 64;
    let scale = Float::with_val(bits, 10).pow(-last);
    let [re, im] = [point.real(), point.imag()].map(|part| {
        let units = Float::with_val(bits, part * &scale).to_integer().unwrap_or_default();
        Decimal::new(&units, last.into())
    });
    Estimate { re, im, multiplicity: 1 }
}

/// Those that show as real ascending, then the others by real part.
pub(super) fn in_order(points: &[Complex], digits: u32) -> Vec<Estimate> {
    let mut roots: Vec<_> = points.iter().map(|point| rounded(point, digits)).collect();
    roots.sort_by_cached_key(|Estimate { re, im, .. }| {
        (!im.is_zero(), re.to_rational(), im.to_rational().abs(), !im.is_negative())
    });
    roots
}
