//! `rootflow check`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use rootflow::input::Subject;
use rootflow::plot::Plot;

use crate::cli::arguments::{CommonArgs, INPUT_HELP, TextOrJson, digits, svg_file};
use crate::cli::destination::Destination;
use crate::cli::outcome::{Outcome, Status, tell};
use crate::cli::session::{Session, with_keys};
use crate::cli::words::has_leading_minus;

const EXAMPLES: &str = "\
Examples:
  rootflow check \"x^2 - 2\" \"[1.41421356, -1.414]\"
  echo \"[-0.+0.31622777j, 0.-0.31622777j]\" > numpy.txt
  rootflow check \"[1, 0, 0.1]\" numpy.txt --as-f64 --require-digits 7";

const PROVISO: &str =
    "\nThe backward error and the condition are those of the polynomial, not of the matrix.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[arg(help = INPUT_HELP, allow_hyphen_values = has_leading_minus(), value_hint = ValueHint::FilePath)]
    input: String,
    /// The other solver's roots as it printed them: a list, a file, or - for standard input
    #[arg(allow_hyphen_values = has_leading_minus(), value_hint = ValueHint::FilePath)]
    roots: String,
    /// Exit with 1 unless every root is matched to this many digits
    #[arg(long, value_name = "D")]
    require_digits: Option<u32>,
    /// Print the true roots to this many digits. The grades do not depend on it
    #[arg(short, long, value_name = "D", default_value_t = 30, allow_negative_numbers = true, value_parser = digits())]
    digits: u32,
    #[command(flatten)]
    print: TextOrJson,
    /// Draw the given roots among the true ones
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file())]
    plot: Option<PathBuf>,
    #[command(flatten)]
    common: CommonArgs,
}

impl Check {
    pub fn run(self) -> Outcome {
        let output = self.common.run.open_output()?;
        let plot = Destination::beside(self.plot.as_deref(), &[&output])?;
        let inputs = [Some(&*self.input), Some(&*self.roots)];
        let session = Session::start(&self.common.run, output, self.print.format, &inputs)?;
        let polynomial = session.polynomial(&self.input, &self.common.read)?;
        let given = session.roots(&self.roots)?;
        let options = self.common.search.options().digits(self.digits);
        let report =
            session.compute(options, |options| rootflow::check(polynomial, &given, options))?;
        let of_matrix = session.subject() == Subject::Eigenvalues;
        let proviso = if of_matrix { PROVISO } else { "" };
        session.print_about(
            polynomial,
            format_args!("\n{report}{proviso}"),
            || match of_matrix {
                true => with_keys(
                    &report.to_json(),
                    &["backward_error_of", "condition_of"].map(|key| (key, "polynomial".into())),
                ),
                false => report.to_json(),
            },
        )?;
        if let Some(plot) = plot {
            plot.write(Plot::of_solution(report.solution()).given(given).to_svg())?;
        }
        let unmet = self.require_digits.filter(|&digits| !report.meets(digits));
        if let Some(digits) = unmet {
            tell(format_args!("error: the roots are not matched one to one to {digits} digits"));
        }
        Ok(Status::of(unmet.is_none()))
    }
}
