//! `rootflow solve`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use rootflow::Format;
use rootflow::plot::Plot;

use crate::cli::arguments::{CommonArgs, INPUT_HELP, SolveArgs, svg_file};
use crate::cli::choice::one_of;
use crate::cli::destination::Destination;
use crate::cli::outcome::{Fault, Outcome, Status, tell};
use crate::cli::session::Session;
use crate::cli::words::has_leading_minus;

const EXAMPLES: &str = "\
Examples:
  rootflow solve \"x^5 - x - 1\" --digits 50
  rootflow solve \"[1, 0, -2]\" --round f64 --format python
  rootflow solve \"x^7 - 7x + 3\" --in real --condition
  rootflow solve \"x^7 - 7x + 3\" --format json --output proof.json --plot roots.svg
  rootflow solve \"x^7 - 7x + 3\" --start proof.json --digits 1000
  rootflow solve \"x^3 - 2x + 1.0887\" --uncertainty 1e-4";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    #[arg(help = INPUT_HELP, allow_hyphen_values = has_leading_minus(), value_hint = ValueHint::FilePath)]
    input: String,
    #[command(flatten)]
    solve: SolveArgs,
    /// Start from these approximate roots, or from an earlier certificate
    #[arg(long, value_name = "ROOTS", allow_hyphen_values = has_leading_minus(), value_hint = ValueHint::FilePath)]
    start: Option<String>,
    /// How to print the roots. json is the certificate that `verify` proves again
    #[arg(long, default_value = "text", ignore_case = true, value_parser = one_of(Format::ALL, Format::name))]
    format: Format,
    /// Draw the roots, their discs and the paths of the flow
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file())]
    plot: Option<PathBuf>,
    /// Show legs, steps, arithmetic, precision and the time of each stage on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    common: CommonArgs,
}

impl Solve {
    pub fn run(self) -> Outcome {
        if self.format == Format::Mpsolve && (self.solve.round.is_some() || self.solve.condition) {
            return Err(Fault::Refused(
                "--format mpsolve has no place for --round or --condition".into(),
            ));
        }
        let output = self.common.run.open_output()?;
        let plot = Destination::beside(self.plot.as_deref(), &[&output])?;
        let inputs = [Some(&*self.input), self.start.as_deref()];
        let session = Session::start(&self.common.run, output, self.format, &inputs)?;
        let polynomial = session.polynomial(&self.input, &self.common.read)?;
        let mut options = self.solve.apply(self.common.search.options()).trace(plot.is_some());
        if let Some(start) = &self.start {
            options = options.start(session.start_points(start, 0)?);
        }
        let solution = session.compute(options, |options| rootflow::solve(polynomial, options))?;
        if self.format == Format::Mpsolve && solution.uncertainty().is_some() {
            session.note("--format mpsolve shows neither the radii nor which roots are clusters");
        }
        let measures = [
            ("--uncertainty", solution.uncertainty().is_some()),
            ("--condition", self.solve.condition),
        ];
        measures.iter().filter(|flag| flag.1).for_each(|flag| session.note_measure(flag.0));
        let heading = if self.format == Format::Text { session.heading() } else { String::new() };
        session.print(format_args!("{heading}{}", solution.display(self.format)))?;
        if self.stats {
            tell(solution.stats());
        }
        if let Some(plot) = plot {
            plot.write(Plot::of_solution(solution).to_svg())?;
        }
        Ok(Status::Success)
    }
}
