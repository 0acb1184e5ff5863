//! `rootflow coq`.

use std::path::Path;

use clap::{Args, ValueHint};
use rootflow::{Format, Options, input};

use crate::cli::arguments::RunArgs;
use crate::cli::outcome::{Outcome, Status};
use crate::cli::session::Session;

const EXAMPLES: &str = "\
The export judges nothing: `coqc Roots.v` does.

Examples:
  rootflow solve \"x^5 - x - 1\" --format json --output proof.json
  rootflow coq proof.json --output Roots.v";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Coq {
    /// A file saved by `solve --format json`, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    certificate: String,
    #[command(flatten)]
    run: RunArgs,
}

impl Coq {
    pub fn run(self) -> Outcome {
        let inputs = [Some(&*self.certificate)];
        let session = Session::start(&self.run, self.run.open_output()?, Format::Text, &inputs)?;
        let json = session.read(&self.certificate, |path| input::load_text(path))?;
        let file = session.compute(Options::new(), |options| rootflow::to_coq(&json, options))?;
        if !file.uncovered_keys.is_empty() {
            let keys = file.uncovered_keys.join(", ");
            session.note(format_args!("the theorem says nothing about: {keys}"));
        }
        if self.run.output.as_deref().is_some_and(|path| path != "-" && !is_module_file(path)) {
            session.note(
                "coqc needs a name like Roots.v: a letter, then letters, digits or _, then .v",
            );
        }
        session.print(file.source.trim_end())?;
        Ok(Status::Success)
    }
}

/// Coq names a module after its file.
fn is_module_file(path: &Path) -> bool {
    let stem = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".v"));
    stem.is_some_and(|stem| {
        stem.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && stem.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
    })
}
