//! `rootflow gauss`.

use clap::{Args, ValueEnum};
use rootflow::rug::Rational;
use rootflow::{FloatType, Format, GaussRule, input};

use crate::cli::arguments::{RunArgs, SearchArgs, digits, float_type};
use crate::cli::choice::one_of;
use crate::cli::outcome::{Fault, Outcome, Status};
use crate::cli::session::Session;

const EXAMPLES: &str = "\
Examples:
  rootflow gauss legendre 20 --digits 50
  rootflow gauss laguerre 200 --alpha 1/2 --round f64 --format rust
  rootflow gauss jacobi 100 --alpha 2 --beta -0.5 --format json --output rule.json";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Gauss {
    /// The weight function and its range
    #[arg(value_enum, ignore_case = true)]
    family: Family,
    /// The number of nodes
    #[arg(value_name = "N", allow_negative_numbers = true)]
    points: usize,
    /// The exponent of x for laguerre, and of 1 - x for jacobi. It is exact, and above -1 [default: 0]
    #[arg(long, value_name = "A", allow_hyphen_values = true, value_parser = exponent)]
    alpha: Option<Rational>,
    /// The exponent of 1 + x for jacobi [default: 0]
    #[arg(long, value_name = "B", allow_hyphen_values = true, value_parser = exponent)]
    beta: Option<Rational>,
    /// Prove every node and weight to this many significant digits
    #[arg(short, long, value_name = "D", default_value_t = 30, allow_negative_numbers = true, value_parser = digits())]
    digits: u32,
    /// Also give each node and weight correctly rounded, in decimal and in hex
    #[arg(long, value_name = "TYPE", ignore_case = true, value_parser = float_type())]
    round: Option<FloatType>,
    /// How to print the rule. json is the certificate that `verify` proves again
    #[arg(long, default_value = "text", ignore_case = true, value_parser = one_of(Format::ALL, Format::name))]
    format: Format,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    run: RunArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Family {
    /// 1 on [-1, 1]
    Legendre,
    /// x^A exp(-x) on [0, inf)
    Laguerre,
    /// exp(-x^2) on (-inf, inf)
    Hermite,
    /// (1 - x)^A (1 + x)^B on [-1, 1]
    Jacobi,
}

impl Gauss {
    pub fn run(self) -> Outcome {
        let rule = match (self.family, self.alpha, self.beta) {
            (Family::Legendre, None, None) => GaussRule::legendre(self.points),
            (Family::Hermite, None, None) => GaussRule::hermite(self.points),
            (Family::Laguerre, alpha, None) => {
                GaussRule::laguerre(self.points, alpha.unwrap_or_default())
            }
            (Family::Jacobi, alpha, beta) => {
                GaussRule::jacobi(self.points, alpha.unwrap_or_default(), beta.unwrap_or_default())
            }
            _ => {
                return Err(Fault::Refused(
                    "--alpha applies to laguerre and jacobi only, and --beta to jacobi".into(),
                ));
            }
        };
        let session = Session::start(&self.run, self.run.open_output()?, self.format, &[])?;
        let options = self.search.options().digits(self.digits);
        let options = self.round.into_iter().fold(options, rootflow::Options::round);
        let solution = session.compute(options, |options| rootflow::gauss(&rule, options))?;
        session.print(solution.display(self.format))?;
        Ok(Status::Success)
    }
}

fn exponent(text: &str) -> Result<Rational, String> {
    input::number(text).map_err(|error| error.to_string())
}
