//! Measures a solver in doubles, the textbook quadratic formula, against certified roots.

use rootflow::{Error, Options, Polynomial, solve};

fn textbook_roots([a, b, c]: [f64; 3]) -> [f64; 2] {
    let root = (b * b - 4.0 * a * c).sqrt();
    [(-b - root) / (2.0 * a), (-b + root) / (2.0 * a)]
}

fn main() -> Result<(), Error> {
    for b in [-3.0, -1e4, -1e8] {
        // Doubles convert exactly, so both solvers see the same polynomial.
        let coefficients = [1.0, b, 1.0];
        let solution = solve(&Polynomial::from_descending(coefficients)?, &Options::new())?;
        for (computed, root) in textbook_roots(coefficients).into_iter().zip(solution.roots()) {
            let reference = root.to_complex64().re;
            let error = (computed / reference - 1.0).abs();
            println!("b = {b:e}: root {reference:e}, relative error {error:.1e}");
        }
    }
    Ok(())
}
