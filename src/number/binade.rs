//! Bounds that are powers of two. They are integers, so arithmetic on them cannot round.

use rug::{Complex, Float};

/// The exponent that stands for zero: below any of MPFR's, and safe to add a few times.
pub(crate) const OF_ZERO: i64 = -(1 << 40);

fn exponent(x: &Float) -> i64 {
    assert!(x.is_finite(), "only finite numbers have bounds");
    x.get_exp().map_or(OF_ZERO, i64::from)
}

/// An `e` with `|z| < 2^e`.
///
/// MPFR's exponent `k` of a part means `2^(k-1) <= |part| < 2^k`, and `|z| <= sqrt 2 max |part|`.
/// If `z` is a rounded result, the bound also holds for the exact one: rounding is monotone and
/// keeps powers of two.
pub(crate) fn above(z: &Complex) -> i64 {
    exponent(z.real()).max(exponent(z.imag())) + 1
}

/// An `e` with `2^e <= |z|`, unless `z` is zero.
pub(crate) fn below(z: &Complex) -> Option<i64> {
    z.real().get_exp().max(z.imag().get_exp()).map(|exponent| i64::from(exponent) - 1)
}

/// An `e` with `|a - b| < 2^e`.
pub(crate) fn above_distance(a: &Complex, b: &Complex) -> i64 {
    above(&Complex::with_val(32, a - b))
}

/// The least `e` with `count <= 2^e`.
pub(crate) fn above_count(count: usize) -> i64 {
    i64::from(count.next_power_of_two().ilog2())
}

/// `2^exponent`.
pub(crate) fn power_of_two(exponent: i64) -> Float {
    let power = Float::with_val(2, 1) << exponent as isize;
    assert!(power.is_normal(), "exponents stay within MPFR's range");
    power
}

/// A number of bits as a precision that MPFR accepts.
pub(crate) fn precision(bits: i64) -> u32 {
    bits.clamp(2, i64::from(i32::MAX) - 1024) as u32
}

/// `a + b`, with each part rounded to about `2^grid`, and so no longer than it needs to be.
///
/// The error is below `2^grid`: each part of the sum is below `2^top`, keeps `top - grid` bits,
/// and so moves by at most `2^(grid - 1)`.
pub(crate) fn sum_on_grid(a: &Complex, b: &Complex, grid: i64) -> Complex {
    let part = |a: &Float, b: &Float| {
        let top = exponent(a).max(exponent(b)) + 1;
        if top < grid { Float::new(2) } else { Float::with_val(precision(top - grid), a + b) }
    };
    Complex::from((part(a.real(), b.real()), part(a.imag(), b.imag())))
}
