//! What `batch` takes.

use clap::{Args, ValueHint};

use crate::cli::arguments::{CommonArgs, SolveArgs};

const EXAMPLES: &str = "\
Examples:
  rootflow gen random 10 --count 100 > many.txt
  rootflow batch many.txt --digits 20 --output roots.jsonl
  rootflow batch many.txt --digits 20 --output roots.jsonl --resume";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("output", |arg| arg.help("Write to FILE in place of standard output, a line at a time")))]
#[command(mut_arg("time_limit", |arg| arg.help("Give up on a polynomial after this long, and go on to the next")))]
#[command(mut_arg("arithmetic", |arg| arg.default_value("doubles")))]
pub struct Batch {
    /// Expressions or lists of coefficients, one a line; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) file: String,
    #[command(flatten)]
    pub(super) solve: SolveArgs,
    /// Keep the records that the --output file has already, and add the rest
    #[arg(long, requires = "output")]
    pub(super) resume: bool,
    /// The only format: one JSON record a line
    #[arg(long, hide = true, value_parser = ["json"])]
    format: Option<String>,
    #[command(flatten)]
    pub(super) common: CommonArgs,
}
