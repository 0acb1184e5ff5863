//! The arguments that several commands share.
//!
//! The groups have plain comments, since clap would show a doc comment as the command's summary.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use rootflow::input;
use rootflow::limits::MAX_DIGITS;
use rootflow::rug::Rational;
use rootflow::{Arithmetic, FloatType, Format, Options, Region};

use super::choice::one_of;
use super::destination::Destination;
use super::outcome::Fault;
use super::reading::ReadArgs;

pub const INPUT_HELP: &str = "An expression, a list of coefficients, a file (text, CSV, JSON or .pol), or - for standard input";
pub const REGIONS: &str = "real, interval:A,B, left-half-plane, right-half-plane, upper-half-plane, lower-half-plane, unit-disc or disc:RE,IM,R";

// What every command that runs the solver takes.
#[derive(Args)]
pub struct CommonArgs {
    #[command(flatten)]
    pub read: ReadArgs,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

// What is asked of each solve.
#[derive(Args)]
pub struct SolveArgs {
    /// Prove every root to this many significant digits
    #[arg(short, long, value_name = "D", default_value_t = 30, allow_negative_numbers = true, value_parser = digits())]
    pub digits: u32,
    #[arg(long = "in", value_name = "REGION", help = format!("Print only the roots in a region and on its boundary: {REGIONS}"))]
    pub region: Option<Region>,
    /// Also give both parts of each root correctly rounded, in decimal and in hex
    #[arg(long, value_name = "TYPE", ignore_case = true, value_parser = float_type())]
    pub round: Option<FloatType>,
    /// Also give each root's condition number
    #[arg(long)]
    pub condition: bool,
    /// Also give each root's modulus, and its angle in radians, to the same digits
    #[arg(long)]
    pub polar: bool,
    #[command(flatten)]
    pub uncertainty: UncertaintyArg,
}

impl SolveArgs {
    pub fn apply(&self, options: Options) -> Options {
        let options = self
            .uncertainty
            .apply(options)
            .digits(self.digits)
            .condition(self.condition)
            .polar(self.polar);
        let options = self.region.iter().cloned().fold(options, Options::region);
        self.round.into_iter().fold(options, Options::round)
    }
}

#[derive(Args)]
pub struct UncertaintyArg {
    /// Make the result hold for all coefficients within this relative error, such as 1e-16
    #[arg(long = "uncertainty", value_name = "E", allow_hyphen_values = true, value_parser = uncertainty)]
    pub relative: Option<Rational>,
}

impl UncertaintyArg {
    pub fn apply(&self, options: Options) -> Options {
        self.relative.iter().cloned().fold(options, Options::uncertainty)
    }
}

// How the roots are looked for.
#[derive(Args)]
#[command(next_help_heading = "Running")]
pub struct SearchArgs {
    /// Pick other starting points. One seed gives the same bytes at any number of threads
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The numbers that the flow is integrated in; auto is MPC up to degree 20, and doubles above
    #[arg(long, value_name = "KIND", default_value = "auto", ignore_case = true, value_parser = arithmetic())]
    arithmetic: Arithmetic,
}

impl SearchArgs {
    pub fn options(&self) -> Options {
        Options::new().seed(self.seed).arithmetic(self.arithmetic)
    }
}

// How a command runs.
#[derive(Args)]
#[command(next_help_heading = "Running")]
pub struct RunArgs {
    /// Write to FILE in place of standard output. It is replaced whole or not at all
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Work on this many threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop after this long, and print what is known as not certified
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Show no progress bar and no notes
    #[arg(short, long)]
    pub quiet: bool,
}

impl RunArgs {
    pub fn open_output(&self) -> Result<Destination, Fault> {
        Destination::open(self.output.as_deref())
    }
}

// The formats of a result that is not a list of certified roots.
#[derive(Args)]
pub struct TextOrJson {
    /// How to print the result
    #[arg(long, default_value = "text", ignore_case = true, value_parser = one_of(&[Format::Text, Format::Json], Format::name))]
    pub format: Format,
}

pub fn digits() -> impl TypedValueParser<Value = u32> {
    value_parser!(u32).range(1..=i64::from(MAX_DIGITS))
}

/// Parses the name of a plot, which must not promise another kind of picture.
pub fn svg_file() -> impl TypedValueParser<Value = PathBuf> {
    const OTHERS: [&str; 12] =
        ["png", "jpg", "jpeg", "gif", "webp", "bmp", "tif", "tiff", "pdf", "eps", "ps", "svgz"];
    PathBufValueParser::new().try_map(|path| match path.extension() {
        Some(kind) if OTHERS.iter().any(|other| kind.eq_ignore_ascii_case(other)) => {
            Err("plots are SVG, so end the name in .svg")
        }
        _ => Ok(path),
    })
}

fn arithmetic() -> impl TypedValueParser<Value = Arithmetic> {
    one_of(&[Arithmetic::Auto, Arithmetic::Mpc, Arithmetic::Doubles], |arithmetic| match arithmetic
    {
        Arithmetic::Mpc => "mpc",
        Arithmetic::Doubles => "doubles",
        _ => "auto",
    })
}

pub fn float_type() -> impl TypedValueParser<Value = FloatType> {
    PossibleValuesParser::new(["f64", "f32"])
        .try_map(|name| name.to_lowercase().parse::<FloatType>())
}

fn uncertainty(text: &str) -> Result<Rational, String> {
    let relative = input::number(text).map_err(|error| error.to_string())?;
    if relative.is_negative() { Err("it must not be negative".into()) } else { Ok(relative) }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("give a number of seconds, such as 60 or 0.5"),
    }
}
