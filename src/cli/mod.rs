//! Parses the arguments and runs one command.

use std::io::Write;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};
use rootflow::{Arithmetic, Error, Options};

/// All complex roots of a polynomial, to any number of digits, with proof.
#[derive(Parser)]
#[command(version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find and certify all roots
    Solve(Solve),
}

#[derive(Args)]
struct Solve {
    #[arg(allow_hyphen_values = true)]
    input: String,
    #[arg(long, default_value_t = 30)]
    digits: u32,
    #[arg(long, default_value = "text", value_parser = ["text", "json"])]
    format: String,
    #[arg(long)]
    threads: Option<usize>,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[arg(long, default_value = "auto", value_parser = ["auto", "mpc"])]
    arithmetic: String,
    #[arg(long)]
    stats: bool,
}

pub fn run() -> ExitCode {
    let Command::Solve(arguments) = Cli::parse().command;
    solve(&arguments).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(if matches!(error, Error::NotCertified(_)) { 1 } else { 2 })
    })
}

fn solve(arguments: &Solve) -> Result<ExitCode, Error> {
    let mut options = Options::new().digits(arguments.digits).seed(arguments.seed);
    if let Some(threads) = arguments.threads {
        options = options.threads(threads);
    }
    if arguments.arithmetic == "mpc" {
        options = options.arithmetic(Arithmetic::Mpc);
    }
    let reading = rootflow::input::load(&arguments.input, &Default::default())?;
    let solution = rootflow::solve(&reading.polynomial, &options)?;
    let text = if arguments.format == "json" {
        solution.to_json() + "\n"
    } else {
        let row = |r: &rootflow::Root| {
            format!("{} {} {} {}\n", r.re(), r.im(), r.radius(), r.multiplicity())
        };
        solution.roots().iter().map(row).collect()
    };
    let written = std::io::stdout().write_all(text.as_bytes());
    if arguments.stats {
        eprintln!("{}", solution.stats());
    }
    std::mem::forget(solution);
    Ok(if written.is_ok() { ExitCode::SUCCESS } else { ExitCode::from(2) })
}
