//! Choosing how many bits a number keeps.

use rug::{Complex, Float};

use super::pow2::Pow2;

/// MPFR's limit on every platform, less room for the guard bits of its own functions.
const MOST_BITS: i64 = i32::MAX as i64 - 1024;

/// A number is too long, too large or too small for MPFR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OutOfRange;

/// A precision of at least `bits` bits. A bound may rest on it, so it is never cut short.
pub(crate) fn precision(bits: i64) -> Result<u32, OutOfRange> {
    if bits > MOST_BITS { Err(OutOfRange) } else { Ok(bits.max(2) as u32) }
}

/// `a + b`, with each part rounded to about `grid`, and so no longer than it needs to be.
///
/// The error is below `grid`: each part of the sum is below `top`, keeps `log2(top / grid)` bits,
/// and so moves by at most `grid / 2`.
pub(crate) fn sum_on_grid(a: &Complex, b: &Complex, grid: Pow2) -> Result<Complex, OutOfRange> {
    let part = |a: &Float, b: &Float| {
        let top = Pow2::above_part(a).max(Pow2::above_part(b)) << 1;
        if top < grid {
            return Ok(Float::new(2));
        }
        Ok(Float::with_val(precision((top / grid).log2())?, a + b))
    };
    Ok(Complex::from((part(a.real(), b.real())?, part(a.imag(), b.imag())?)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_precision_beyond_mpfr_is_refused_not_cut() {
        assert_eq!(precision(-5), Ok(2));
        assert_eq!(precision(1 << 30), Ok(1 << 30));
        assert_eq!(precision(1 << 31), Err(OutOfRange));
        let one = Complex::with_val(2, 1);
        assert_eq!(sum_on_grid(&one, &one, Pow2::new(-(1 << 32))), Err(OutOfRange));
    }
}
