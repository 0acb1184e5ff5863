//! `rootflow gen`.

use std::fmt;
use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use rootflow::family::Family;

use crate::cli::choice::one_of;
use crate::cli::destination::Destination;
use crate::cli::outcome::{Fault, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  rootflow gen wilkinson 20 | rootflow solve -
  rootflow gen mandelbrot 63 --format pol --output mandelbrot.pol
  rootflow gen random 10 --seed 7 --count 100 | rootflow batch -";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Generate {
    /// The family
    #[arg(value_parser = FamilyParser)]
    family: Family,
    /// The degree. For mandelbrot it is one less than a power of two
    #[arg(value_name = "N", allow_negative_numbers = true)]
    degree: usize,
    /// Pick the random polynomial
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print this many random polynomials, one a line, from consecutive seeds
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = value_parser!(u64).range(1..))]
    count: u64,
    /// Print an expression, or MPSolve's file format
    #[arg(long, value_enum, ignore_case = true, default_value_t = Form::Expression)]
    format: Form,
    /// Write to FILE in place of standard output. It is replaced whole or not at all
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Form {
    #[value(alias = "text", alias = "expr")]
    Expression,
    Pol,
}

impl Generate {
    pub fn run(self) -> Outcome {
        let Self { family, degree, seed, count, format, .. } = self;
        if count > 1 && (family != Family::Random || format == Form::Pol) {
            return Err(Fault::Refused("--count applies to random expressions only".into()));
        }
        let output = Destination::open(self.output.as_deref())?;
        let first = family.polynomial(degree, seed)?;
        let expressions = fmt::from_fn(|out| {
            writeln!(out, "{first}")?;
            (1..count).try_for_each(|offset| {
                let next = family.polynomial(degree, seed.wrapping_add(offset));
                writeln!(out, "{}", next.expect("the degree was accepted once"))
            })
        });
        match format {
            Form::Expression => output.write(expressions)?,
            Form::Pol => output.write(first.to_pol())?,
        }
        Ok(Status::Success)
    }
}

/// Lists the names of the families, and accepts their other spellings too.
#[derive(Clone)]
struct FamilyParser;

impl clap::builder::TypedValueParser for FamilyParser {
    type Value = Family;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<Family, clap::Error> {
        let explain = |_| one_of(Family::ALL, Family::name).parse_ref(command, argument, value);
        value.to_string_lossy().parse().or_else(explain)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = clap::builder::PossibleValue>>> {
        Some(Box::new(Family::ALL.iter().map(|family| family.name().into())))
    }
}
