//! The paper's flow, through the public API.

mod accuracy;
mod certified;
mod formats;
mod stops;

use rootflow::rug::Complex;
use rootflow::{ExactPolynomial, Options, Polynomial};

/// Reads the coefficients with the highest power first.
fn descending(coefficients: &[i32]) -> Polynomial {
    ExactPolynomial::from_ascending(coefficients.iter().rev().copied()).into()
}

fn starting_at(points: &[(f64, f64)]) -> Options {
    Options::new().digits(12).start(points.iter().map(|&point| Complex::with_val(53, point)))
}
