//! The arguments that say how a polynomial is read, and the heading that says what it stands for.

use clap::Args;
use rootflow::input::{Basis, ReadOptions, Subject};

use super::choice::one_of;

// How a polynomial is read.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// A list of coefficients starts with the constant term
    #[arg(long)]
    ascending: bool,
    /// The polynomials that a list of coefficients multiplies
    #[arg(long, default_value = "monomial", ignore_case = true, value_parser = one_of(Basis::ALL, Basis::name))]
    basis: Basis,
    /// Round the coefficients, or a matrix's entries, to doubles first, as other solvers see them
    #[arg(long)]
    as_f64: bool,
    /// Take the poles of a ratio, in place of its zeros
    #[arg(long)]
    poles: bool,
    /// The input is a square matrix: take its eigenvalues
    #[arg(long)]
    matrix: bool,
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        let options = ReadOptions::new().ascending(self.ascending).basis(self.basis);
        options.as_f64(self.as_f64).poles(self.poles).matrix(self.matrix)
    }
}

/// The line above the polynomial that says what its roots are, with its line end.
pub fn heading(subject: Subject, infinite: usize) -> String {
    let (what, whose) = match subject {
        Subject::Zeros => ("zeros of the ratio", "its numerator"),
        Subject::Poles => ("poles of the ratio", "its denominator"),
        Subject::Solutions => ("solutions of the equation", "its numerator"),
        Subject::Eigenvalues if infinite > 0 => ("finite eigenvalues", "the determinant"),
        Subject::Eigenvalues => ("eigenvalues", "the characteristic polynomial"),
        _ => return String::new(),
    };
    let more = if infinite > 0 { format!("infinite     {infinite}\n") } else { String::new() };
    format!("shown        the {what}, as the roots of {whose}\n{more}")
}
