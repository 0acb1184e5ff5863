//! `rootflow verify`.

mod saved;

use std::io;
use std::path::Path;

use clap::{ArgGroup, Args, ValueHint};
use rootflow::{Options, input};

use self::saved::Saved;
use crate::cli::arguments::{RunArgs, TextOrJson};
use crate::cli::outcome::{Fault, Outcome, Status};
use crate::cli::reading::ReadArgs;
use crate::cli::session::Session;
use crate::cli::words::has_leading_minus;

const EXAMPLES: &str = "\
Examples:
  rootflow solve \"x^5 - x - 1\" --format json --output proof.json
  rootflow verify proof.json
  rootflow verify proof.json --polynomial \"x^5 - x - 1\"
  rootflow gen random 10 --count 100 | rootflow batch - | rootflow verify -";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("reading").args(["ascending", "basis", "as_f64", "poles", "matrix"]).multiple(true).requires("polynomial"))]
pub struct Verify {
    /// A file saved by `solve --format json` or `batch`, or - for standard input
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
        let open = |path: &str| Saved::open(path).map_err(|cause| unreadable(path, &cause));
        // The usual loader has the best words for a missing file or a directory.
        let saved = session.read(&self.certificate, |path| match path {
            _ if path == "-" || Path::new(path).metadata().is_ok_and(|file| !file.is_dir()) => {
                Ok(open(path))
            }
            _ => input::load_text(path).map(|text| Ok(Saved::One(text.into_bytes()))),
        })??;
        let expected =
            self.polynomial.map(|text| session.polynomial(&text, &self.read)).transpose()?;
        match saved {
            Saved::One(bytes) => {
                let json = input::decode(&bytes)?;
                let verdict = session.compute(Options::new(), |options| match expected {
                    Some(polynomial) => rootflow::verify_for(&json, polynomial, options),
                    None => rootflow::verify(&json, options),
                })?;
                session.print_either(verdict, || verdict.to_json())?;
                Ok(Status::of(verdict.is_proved()))
            }
            Saved::Many(mut lines) => {
                let verdicts = session.compute(Options::new(), |options| {
                    rootflow::verify_lines(&mut lines, expected, options)
                })?;
                lines.finish().map_err(|cause| unreadable(&self.certificate, &cause))?;
                session.print_either(verdicts, || verdicts.to_json())?;
                let is_malformed = verdicts.failures().iter().any(|line| line.claim.is_none());
                Ok(if is_malformed { Status::Refused } else { Status::of(verdicts.is_proved()) })
            }
        }
    }
}

fn unreadable(path: &str, cause: &io::Error) -> Fault {
    let name = if path == "-" { "standard input" } else { path };
    Fault::Refused(format!("cannot read {name}: {cause}"))
}
