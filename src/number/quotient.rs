//! Complex division that is accurate in modulus, which costs less than rounding each part correctly.

use rug::{Complex, Float};

use super::wide::Wide;

/// Up to this many bits, doubles are enough.
const MOST_BITS_IN_DOUBLES: u32 = 51;

/// `a / b` with an error of at most `2^(2 - bits) |a / b|`.
///
/// Each part of `a conj(b)`, the norm of `b` and the division round once, by a factor within
/// `2^-bits` of 1, and `(1 + u)^2 / (1 - u) <= 1 + 4u` for `u <= 1/8`. Scaling `b` to about 1 is
/// exact, and keeps the products in the range of the operands.
///
/// In doubles, with `u = 2^-53`, each operand is off by `u`, `a conj(b)` by `3u`, the norm by `2u` and
/// the division by `u`. That is about `8u`, and `16u` are allowed.
pub(crate) fn quotient(a: &Complex, b: &Complex, bits: u32) -> Complex {
    let bits = bits.max(3);
    if a.imag().is_zero() && b.imag().is_zero() {
        return Complex::from((Float::with_val(bits, a.real() / b.real()), Float::new(2)));
    }
    if bits <= MOST_BITS_IN_DOUBLES && !a.is_zero() && !b.is_zero() {
        return (Wide::from_complex(a) / Wide::from_complex(b)).to_complex();
    }
    let shift = b.real().get_exp().max(b.imag().get_exp()).unwrap_or(0);
    let b = b.clone() >> shift;
    let norm = Float::with_val(bits, b.real().mul_add_mul_ref(b.real(), b.imag(), b.imag()));
    let re = Float::with_val(bits, a.real().mul_add_mul_ref(b.real(), a.imag(), b.imag()));
    let im = Float::with_val(bits, a.imag().mul_sub_mul_ref(b.real(), a.real(), b.imag()));
    Complex::from((re / &norm, im / &norm)) >> shift
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_its_bound_on_either_side_of_doubles() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let mut part = || {
                let scale = [0, 0, random.i32(-60..60), random.i32(-5000..5000)][random.usize(..4)];
                Float::with_val(128, random.i128(..)) << scale
            };
            let (mut a, mut b) = (Complex::from((part(), part())), Complex::from((part(), part())));
            if random.u8(..4) == 0 {
                (*a.mut_imag(), *b.mut_imag()) = (Float::new(2), Float::new(2));
            }
            let bits = random.u32(48..56);
            let ratio = Complex::with_val(200, &quotient(&a, &b, bits) * &b) / a - 1u32;
            assert!(*ratio.abs().real() <= Float::with_val(2, 4) >> bits);
        }
    }
}
