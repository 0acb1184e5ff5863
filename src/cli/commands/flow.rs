//! `rootflow flow`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use rootflow::Options;
use rootflow::limits::MAX_FLOW_DIGITS;
use rootflow::plot::Plot;

use crate::cli::arguments::{INPUT_HELP, RunArgs, TextOrJson, digits, svg_file};
use crate::cli::destination::Destination;
use crate::cli::outcome::{Outcome, Status};
use crate::cli::reading::ReadArgs;
use crate::cli::session::Session;
use crate::cli::words::has_leading_minus;

const EXAMPLES: &str = "\
Examples:
  rootflow flow \"x^5 - x - 1\" --digits 40
  rootflow flow \"x^2 + 1\" --start \"[1+i, -1-2i]\" --trajectory paths.csv --plot paths.svg";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Flow {
    #[arg(help = INPUT_HELP, allow_hyphen_values = has_leading_minus(), value_hint = ValueHint::FilePath)]
    input: String,
    /// Aim for this many significant digits. They are estimated, not proved
    #[arg(short, long, value_name = "D", default_value_t = 30, allow_negative_numbers = true, value_parser = digits())]
    digits: u32,
    /// The points y(0), one for each root: a list or a file
    #[arg(long, value_name = "POINTS", allow_hyphen_values = has_leading_minus(), value_hint = ValueHint::FilePath)]
    start: Option<String>,
    /// Pick other random starting points
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Get all the digits from one uninterrupted pass, not from repeated ones. It is far slower
    #[arg(long)]
    single_pass: bool,
    #[command(flatten)]
    print: TextOrJson,
    /// Save the paths, with the columns t, path, re and im
    #[arg(long, value_name = "FILE.csv")]
    trajectory: Option<PathBuf>,
    /// Draw the paths from their starts to the roots
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file())]
    plot: Option<PathBuf>,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    run: RunArgs,
}

impl Flow {
    pub fn run(self) -> Outcome {
        let output = self.run.open_output()?;
        let plot = Destination::beside(self.plot.as_deref(), &[&output])?;
        let taken: Vec<_> = plot.iter().chain([&output]).collect();
        let trajectory = Destination::beside(self.trajectory.as_deref(), &taken)?;
        let inputs = [Some(&*self.input), self.start.as_deref()];
        let session = Session::start(&self.run, output, self.print.format, &inputs)?;
        let polynomial = session.polynomial(&self.input, &self.read)?;
        let mut options = Options::new()
            .digits(self.digits)
            .seed(self.seed)
            .single_pass(self.single_pass)
            .trace(trajectory.is_some());
        if let Some(start) = &self.start {
            let bits = 4 * self.digits.min(MAX_FLOW_DIGITS);
            options = options.start(session.start_points(start, bits)?);
        }
        let estimate = session.compute(options, |options| rootflow::flow(polynomial, options))?;
        session.print_about(polynomial, format_args!("\n{estimate}"), || estimate.to_json())?;
        if let Some(trajectory) = trajectory {
            trajectory.write(estimate.trajectory_csv())?;
        }
        if let Some(plot) = plot {
            plot.write(Plot::of_flow(estimate).title(polynomial.summary()).to_svg())?;
        }
        Ok(Status::Success)
    }
}
