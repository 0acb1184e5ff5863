//! Horner's rule in MPC: the plain twin of the fixed-point kernels.

use rug::Complex;
use rug::ops::CompleteRound;

use super::scheme::Accuracy;
use crate::error::Stop;
use crate::evaluate::coefficients::Coefficients;
use crate::number::precision;
use crate::runtime::progress::Monitor;

/// MPC rounds each part correctly, so an operation at `p` bits multiplies its exact result by some
/// `1 + d` with `|d| <= u = 2^-p`. Binary powering gives `z^g` with at most `g` such factors; with
/// the products and sums, a term meets at most `3N + 2` of them. The error is therefore at most
/// `2 (3N + 2) u T 2^M`, in the notation of `scheme`, with all the terms kept, which its `u` brings
/// within the tolerance. `Demand` keeps every exponent that matters far inside MPFR's range.
pub(super) fn evaluate(
    coefficients: &Coefficients,
    accuracy: &Accuracy,
    point: &Complex,
    monitor: &Monitor,
) -> Result<Complex, Stop> {
    let bits = precision(accuracy.bits)?;
    let mut sum = Complex::new(bits);
    let mut reached = coefficients.degree();
    for (index, term) in coefficients.terms.iter().enumerate().rev() {
        monitor.check()?;
        multiply_by_power(&mut sum, point, reached - term.power);
        let [re, im] = coefficients.parts(index);
        *sum.mut_real() += re;
        *sum.mut_imag() += im;
        reached = term.power;
    }
    multiply_by_power(&mut sum, point, reached);
    Ok(sum)
}

fn multiply_by_power(sum: &mut Complex, point: &Complex, exponent: usize) {
    if exponent == 1 {
        *sum *= point;
    } else if exponent > 1 {
        let mut power = point.square_ref().complete(sum.prec());
        for bit in (0..exponent.ilog2()).rev() {
            if exponent >> bit & 1 == 1 {
                power *= point;
            }
            if bit > 0 {
                power.square_mut();
            }
        }
        *sum *= power;
    }
}
