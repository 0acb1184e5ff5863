//! Follows the paper's flow from points of our own choice, and prints its paths as SVG.

use std::f64::consts::TAU;

use rootflow::plot::Plot;
use rootflow::rug::Complex;
use rootflow::{Error, ExactPolynomial, Options};

fn main() -> Result<(), Error> {
    let polynomial = ExactPolynomial::from_terms([(7, 1), (1, -7), (0, 3)]).into();
    // Any distinct points will do. These lie on an ellipse, off its lines of symmetry.
    let start = (0..7).map(|k| {
        let (sin, cos) = (TAU * (f64::from(k) + 0.3) / 7.0).sin_cos();
        Complex::with_val(53, (2.6 * cos, 1.5 * sin))
    });
    let estimate = rootflow::flow(&polynomial, &Options::new().digits(15).start(start))?;
    print!("{}", Plot::of_flow(&estimate).title("x⁷ − 7x + 3").to_svg());
    Ok(())
}
