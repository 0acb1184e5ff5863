//! The paper's method as written: one coupled equation, integrated from `t = 0` to 1 in MPC.

mod equation;
mod estimate;
mod pass;
mod repeat;
mod rule;
mod start;
mod tableau;
#[cfg(test)]
mod tests;

use rug::Complex;

pub(crate) use estimate::rounded;
pub use estimate::{FlowEstimate, flow};
pub(crate) use pass::{Collision, Halt, Pass, Sample};
pub(crate) use start::{check_start, random_start};

use crate::polynomial::ExactPolynomial;

/// The paper's `c_1 .. c_N`: the coefficients below the leading one, divided by it.
pub(crate) fn monic_coefficients(polynomial: &ExactPolynomial, bits: u32) -> Vec<Complex> {
    let mut ascending: Vec<_> = polynomial.dense().iter().map(|c| c.to_complex(bits)).collect();
    let Some(leading) = ascending.pop() else { return ascending };
    ascending.into_iter().rev().map(|c| c / &leading).collect()
}

/// `y(t)` in the order of `start`, with the relative error of each step below `2^-bits`.
#[cfg(test)]
pub(crate) fn coupled_solution(
    polynomial: &ExactPolynomial,
    start: &[Complex],
    t: &rug::Rational,
    bits: u32,
) -> Result<Vec<Complex>, Halt> {
    let mut pass = Pass::new(&monic_coefficients(polynomial, 2 * bits), start, bits);
    pass.advance_to(t, &crate::runtime::progress::Monitor::default())?;
    Ok(pass.now().y.clone())
}
