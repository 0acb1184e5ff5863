//! `rootflow completions`.

use clap::{Args, Command};
use clap_complete::Shell;

use crate::cli::destination::Destination;
use crate::cli::outcome::{Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  rootflow completions bash > rootflow.bash && source rootflow.bash
  rootflow completions zsh > _rootflow
  rootflow completions fish > rootflow.fish";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut root: Command) -> Outcome {
        // clap_complete panics on a failed write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut root, "rootflow", &mut script);
        Destination::open(None)?.write(String::from_utf8_lossy(&script))?;
        Ok(Status::Success)
    }
}
