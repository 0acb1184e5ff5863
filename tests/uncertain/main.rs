//! Coefficients that are uncertain, or not rational.

mod constants;
mod forged;
mod perturbed;

use rootflow::rug::Rational;
use rootflow::{Options, Polynomial, Solution, solve, verify_for};

fn number(text: &str) -> Rational {
    rootflow::input::number(text).unwrap()
}

fn wilkinson() -> String {
    (1..=20).map(|k| format!("(x - {k})")).collect()
}

/// Solves, and insists that the checker agrees.
fn verified(polynomial: &Polynomial, options: &Options) -> Solution {
    let solution =
        solve(polynomial, options).unwrap_or_else(|error| panic!("{polynomial}: {error}"));
    let verdict = verify_for(&solution.to_json(), polynomial, options).unwrap();
    assert!(verdict.is_proved() && verdict.unproved_keys().is_empty(), "{verdict}");
    solution
}

fn within(expression: &str, relative: &str) -> Solution {
    verified(&expression.parse().unwrap(), &Options::new().uncertainty(number(relative)))
}

fn multiplicities(solution: &Solution) -> Vec<usize> {
    solution.roots().iter().map(|root| root.multiplicity()).collect()
}
