//! Conversions between MPFR's floats and scaled integers.

use rug::{Float, Integer};

/// `integer * 2^exponent`, exactly. The result must lie in MPFR's range.
pub(crate) fn exact_float(integer: &Integer, exponent: i64) -> Float {
    let float = Float::with_val(integer.significant_bits().max(2), integer) << exponent as isize;
    assert!(float.is_normal() || integer.is_zero(), "exponents stay within MPFR's range");
    float
}

/// An integer and a `low >= floor` such that `integer * 2^(low limb_bits)` is within
/// `2^(floor limb_bits)` of the finite `x`. `low` is as high as the bits of `x` allow.
pub(crate) fn truncated_integer(x: &Float, floor: i64, limb_bits: i64) -> (Integer, i64) {
    let (integer, exponent) = x.to_integer_exp().expect("points are finite");
    let Some(zeros) = integer.find_one(0) else { return (integer, floor) };
    let low = (i64::from(exponent) + i64::from(zeros)).div_euclid(limb_bits).max(floor);
    (integer << (i64::from(exponent) - low * limb_bits) as isize, low)
}
