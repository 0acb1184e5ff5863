//! `rootflow count`.

use clap::{Args, ValueHint};
use rootflow::Region;

use crate::cli::arguments::{CommonArgs, INPUT_HELP, REGIONS, TextOrJson, UncertaintyArg};
use crate::cli::outcome::{Outcome, Status};
use crate::cli::session::Session;
use crate::cli::words::has_leading_minus;

const EXAMPLES: &str = "\
Examples:
  rootflow count \"x^5 - x - 1\" --in real
  rootflow count \"x^3 + 2x^2 + 3x + 4\" --in left-half-plane --format json
  rootflow count \"x^4 - 5x^2 + 4\" --in interval:-1,1.5";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Count {
    #[arg(help = INPUT_HELP, allow_hyphen_values = has_leading_minus(), value_hint = ValueHint::FilePath)]
    input: String,
    #[arg(long = "in", value_name = "REGION", help = format!("Where to count: {REGIONS}"))]
    region: Region,
    #[command(flatten)]
    uncertainty: UncertaintyArg,
    #[command(flatten)]
    print: TextOrJson,
    #[command(flatten)]
    common: CommonArgs,
}

impl Count {
    pub fn run(self) -> Outcome {
        let session = Session::start(
            &self.common.run,
            self.common.run.open_output()?,
            self.print.format,
            &[],
        )?;
        let polynomial = session.polynomial(&self.input, &self.common.read)?;
        let (region, options) =
            (&self.region, self.uncertainty.apply(self.common.search.options()));
        let count =
            session.compute(options, |options| rootflow::count(polynomial, region, options))?;
        if self.uncertainty.relative.is_some() {
            session.note_measure("--uncertainty");
        }
        session.print_about(
            polynomial,
            format_args!("region       {region}\n\n{count}"),
            || count.to_json(),
        )?;
        Ok(Status::Success)
    }
}
