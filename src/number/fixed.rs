//! Conversions between MPFR's floats and scaled integers.

use rug::{Float, Integer};

/// `integer * 2^exponent`, exactly. The result must lie in MPFR's range.
pub(crate) fn exact_float(integer: &Integer, exponent: i64) -> Float {
    let float = Float::with_val(integer.significant_bits().max(2), integer) << exponent as isize;
    assert!(float.is_normal() || integer.is_zero(), "exponents stay within MPFR's range");
    float
}
