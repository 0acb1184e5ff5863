//! Complex division that is accurate in modulus, which costs less than rounding each part correctly.

use rug::{Complex, Float};

/// `a / b` with an error of at most `2^(2 - bits) |a / b|`.
///
/// Each part of `a conj(b)`, the norm of `b` and the division round once, by a factor within
/// `2^-bits` of 1, and `(1 + u)^2 / (1 - u) <= 1 + 4u` for `u <= 1/8`. Scaling `b` to about 1 is
/// exact, and keeps the products in the range of the operands.
pub(crate) fn quotient(a: &Complex, b: &Complex, bits: u32) -> Complex {
    let bits = bits.max(3);
    let shift = b.real().get_exp().max(b.imag().get_exp()).unwrap_or(0);
    let b = b.clone() >> shift;
    let norm = Float::with_val(bits, b.real().mul_add_mul_ref(b.real(), b.imag(), b.imag()));
    let re = Float::with_val(bits, a.real().mul_add_mul_ref(b.real(), a.imag(), b.imag()));
    let im = Float::with_val(bits, a.imag().mul_sub_mul_ref(b.real(), a.real(), b.imag()));
    Complex::from((re / &norm, im / &norm)) >> shift
}
