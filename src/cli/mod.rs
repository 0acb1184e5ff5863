//! Parses the arguments and runs one command.
//!
//! It is in the library so that both the binary and the Python package can call it. It is no part of
//! the library's interface, and uses only what that makes public.

mod allocation;
mod arguments;
mod batch;
mod choice;
mod commands;
mod destination;
mod flags;
mod outcome;
mod progress;
mod reading;
mod session;
mod watch;
mod words;

use std::ffi::OsString;
use std::io::Write;

use clap::{CommandFactory, Parser, Subcommand};

pub use allocation::{GuardedAllocator, before_exhaustion, guard_big_numbers};
use commands::{check, completions, coq, count, flow, gauss, generate, man, solve, verify};
use outcome::{Fault, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  rootflow \"x^2 - 2\"
  rootflow solve \"x^5 - x - 1\" --digits 50 --format json --output proof.json
  rootflow verify proof.json
  rootflow gen wilkinson 20 | rootflow solve -

Exit codes:
  0  certified
  1  not certified, or a claim does not hold
  2  bad input, too little memory, or output that could not be written";

/// All complex roots of a polynomial, to any number of digits, with proof.
///
/// With a polynomial in place of a command, rootflow runs `solve`.
#[derive(Parser)]
#[command(name = "rootflow", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

// Deferred, so that a run builds the arguments of its own command only.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Find all the roots of a polynomial, and prove a disc around each
    Solve(solve::Solve),
    /// Prove a saved certificate again, from that file alone
    Verify(verify::Verify),
    /// Write a saved certificate as a file that Coq checks
    Coq(coq::Coq),
    /// Grade another solver's roots against certified ones
    Check(check::Check),
    /// Count the roots inside a region, on its boundary and outside it, exactly
    Count(count::Count),
    /// Solve one polynomial a line, in parallel, and write one certificate a line
    Batch(batch::Batch),
    /// Estimate the roots by integrating Calogero's equation as his paper gives it
    Flow(flow::Flow),
    /// Find the nodes and weights of a Gauss quadrature rule, and prove both
    Gauss(gauss::Gauss),
    /// Print a polynomial of a well-known family
    Gen(generate::Generate),
    /// Print a completion script for a shell
    Completions(completions::Completions),
    /// Print the manual page, in roff
    Man(man::Man),
}

/// Returns the exit code. It can be called once in a process, whose signals it takes over.
pub fn run(arguments: Vec<OsString>) -> u8 {
    guard_big_numbers();
    let outcome = match Cli::try_parse_from(words::with_command(arguments, Command::has_subcommand))
    {
        Ok(cli) => cli.command.run(),
        Err(message) => show(&message),
    };
    outcome.unwrap_or_else(Fault::report) as u8
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Self::Solve(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Coq(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Count(command) => command.run(),
            Self::Batch(command) => command.run(),
            Self::Flow(command) => command.run(),
            Self::Gauss(command) => command.run(),
            Self::Gen(command) => command.run(),
            Self::Completions(command) => command.run(Cli::command()),
            Self::Man(command) => command.run(Cli::command()),
        }
    }
}

/// Prints clap's help, version or complaint.
fn show(message: &clap::Error) -> Outcome {
    let printed = message.print().and_then(|()| std::io::stdout().flush());
    if message.use_stderr() {
        return Ok(Status::Refused);
    }
    destination::judge_write("standard output", printed).map(|()| Status::Success)
}
