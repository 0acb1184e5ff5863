//! The arguments that say how a polynomial is read.

use clap::Args;
use rootflow::Error;
use rootflow::input::{Basis, ReadOptions, Reading};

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
    /// Round the coefficients to doubles first, as other solvers see them
    #[arg(long)]
    as_f64: bool,
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        ReadOptions::new().ascending(self.ascending).basis(self.basis)
    }

    /// Turns the polynomial that was read into the one to work on.
    pub fn apply(&self, mut reading: Reading) -> Result<Reading, Error> {
        if self.as_f64 {
            if self.basis != Basis::Monomial {
                let why = "--as-f64 rounds the coefficients of the powers of x, which a solver working in \
                           another basis never sees; leave it out, and give the list's doubles in full or in hex";
                return Err(Error::Invalid(why.into()));
            }
            let degree = reading.polynomial.degree();
            reading.polynomial = reading.polynomial.rounded_to_f64()?;
            let rounded = reading.polynomial.degree();
            if rounded < degree {
                reading.notes.push(format!(
                    "as doubles the leading coefficients are zero, so the degree is {rounded}, not {degree}"
                ));
            }
        }
        Ok(reading)
    }
}
