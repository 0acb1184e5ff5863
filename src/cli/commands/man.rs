//! `rootflow man`.

use std::io::{self, Write};

use clap::{Args, Command};
use clap_mangen::roff::{Roff, roman};

use crate::cli::destination::Destination;
use crate::cli::outcome::{Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  rootflow man > rootflow.1";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Man {}

impl Man {
    pub fn run(self, root: Command) -> Outcome {
        let page = page(root).expect("writing to memory cannot fail");
        Destination::open(None)?.write(String::from_utf8_lossy(&page))?;
        Ok(Status::Success)
    }
}

/// One page, with a section for each command.
fn page(root: Command) -> io::Result<Vec<u8>> {
    let mut root = root.disable_help_subcommand(true);
    root.build();
    let mut page = Vec::new();
    let man = clap_mangen::Man::new(root.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    verbatim_examples(&root, &mut page)?;
    for command in root.get_subcommands() {
        let man = clap_mangen::Man::new(command.clone());
        let mut parts = Vec::new();
        man.render_synopsis_section(&mut parts)?;
        man.render_description_section(&mut parts)?;
        man.render_options_section(&mut parts)?;
        writeln!(page, ".SH \"ROOTFLOW {}\"", command.get_name().to_uppercase())?;
        page.extend(String::from_utf8_lossy(&parts).replace("\n.SH ", "\n.SS ").bytes());
        verbatim_examples(command, &mut page)?;
    }
    Ok(page)
}

fn verbatim_examples(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control("PP", []).control("nf", []);
    for line in command.get_after_help().map(ToString::to_string).unwrap_or_default().lines() {
        roff.text([roman(line)]);
    }
    roff.control("fi", []).to_writer(page)
}
