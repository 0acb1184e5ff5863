//! Horner's rule in MPC: the plain twin of the fixed-point kernels.

use rug::Complex;
use rug::ops::CompleteRound;

use super::coefficients::Coefficients;
use super::demand::Demand;
use crate::error::Stop;
use crate::number::{Pow2, precision};

/// MPC rounds each part correctly, so an operation at `p` bits multiplies its exact result by some
/// `1 + d` with `|d| <= u = 2^-p`. Binary powering gives `z^g` with at most `g` such factors; with
/// the products and sums, each of the `T` terms meets at most `3N + 2 <= 5N` of them. The error is
/// therefore at most `10 N u T` times the largest term.
pub(super) fn evaluate(
    coefficients: &Coefficients,
    demand: &Demand,
    point: &Complex,
) -> Result<Complex, Stop> {
    let counts = [coefficients.degree(), coefficients.terms.len()].map(Pow2::above_count);
    let bits = precision((demand.depth * counts[0] * counts[1]).log2() + 4)?;
    let mut sum = Complex::new(bits);
    let mut reached = coefficients.degree();
    for (index, term) in coefficients.terms.iter().enumerate().rev() {
        multiply_by_power(&mut sum, point, reached - term.power);
        let shift = coefficients.shift(index).log2() as u32;
        let [re, im] = coefficients.parts(index).map(|part| part.clone() << shift);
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
