//! `rootflow verify`.

use clap::{ArgGroup, Args, ValueHint};
use rootflow::{Options, input};

use crate::cli::arguments::{RunArgs, TextOrJson};
use crate::cli::outcome::{Outcome, Status};
use crate::cli::reading::ReadArgs;
use crate::cli::session::Session;
use crate::cli::words::has_leading_minus;

const EXAMPLES: &str = "\
Examples:
  rootflow solve \"x^5 - x - 1\" --format json --output proof.json
  rootflow verify proof.json
  rootflow verify proof.json --polynomial \"x^5 - x - 1\"";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("reading").args(["ascending", "basis", "as_f64"]).multiple(true).requires("polynomial"))]
pub struct Verify {
    /// A file saved by `solve --format json`, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    certificate: String,
    /// Insist that the certificate is about this polynomial
    #[arg(long, value_name = "INPUT", allow_hyphen_values = has_leading_minus(), value_hint = ValueHint::FilePath)]
    polynomial: Option<String>,
    #[command(flatten)]
    print: TextOrJson,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    run: RunArgs,
}

impl Verify {
    pub fn run(self) -> Outcome {
        let inputs = [Some(&*self.certificate), self.polynomial.as_deref()];
        let session =
            Session::start(&self.run, self.run.open_output()?, self.print.format, &inputs)?;
        let json = session.read(&self.certificate, |path| input::load_text(path))?;
        let expected =
            self.polynomial.map(|text| session.polynomial(&text, &self.read)).transpose()?;
        let verdict = session.compute(Options::new(), |options| match expected {
            Some(polynomial) => rootflow::verify_for(&json, polynomial, options),
            None => rootflow::verify(&json, options),
        })?;
        session.print_either(verdict, || verdict.to_json())?;
        Ok(Status::of(verdict.is_proved()))
    }
}
