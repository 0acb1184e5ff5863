//! What one line of a batch becomes.
//!
//! A record holds no line number, so that it is the same however the input is split.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::RwLock;

use rootflow::input::{self, Reading};
use rootflow::{Error, Options, Stop};
use serde_json::Value;

use super::arguments::Batch;
use super::lines::Line;
use crate::cli::flags::{error_with_flags, with_flags};
use crate::cli::outcome::Status;

/// The characters of a bad line that its record repeats.
const QUOTED: usize = 200;

/// Shared while solving, and held alone by a line that found too little memory beside the others.
static MEMORY: RwLock<()> = RwLock::new(());

pub struct Record {
    pub line_number: u64,
    pub span: u64,
    /// With its line end.
    pub json: String,
    pub status: Status,
    pub notes: Vec<String>,
    /// Why it is not certified.
    pub complaint: Option<String>,
}

impl Batch {
    pub(super) fn read(&self, line: &Line, options: &Options) -> Result<Reading, Error> {
        input::read_with(&input::decode(&line.bytes)?, &self.common.read.options(), options)
    }

    pub(super) fn record(&self, line: &Line, options: &Options) -> Record {
        let mut notes = Vec::new();
        let solve = AssertUnwindSafe(|| {
            let reading = self.read(line, options)?;
            notes = reading.notes.iter().map(|note| with_flags(note)).collect();
            let solve = || Ok(rootflow::solve(&reading.polynomial, options)?.to_json_line());
            let beside_others = {
                let _shared = MEMORY.read();
                solve()
            };
            // A record must not depend on which lines were being solved at the time.
            let Err(Error::OutOfMemory { .. }) = beside_others else { return beside_others };
            let _alone = MEMORY.write();
            solve()
        });
        // The other threads would wait for ever for the record of a thread that panicked.
        let solved = catch_unwind(solve)
            .unwrap_or_else(|_| Err(Stop::GaveUp("an internal error in rootflow".into()).into()))
            .map_err(error_with_flags);
        let complaint = solved.as_ref().err().map(message);
        let (json, status) = match solved {
            Ok(json) => (json, Status::Success),
            Err(Error::NotCertified(unfinished)) => (unfinished.to_json_line(), Status::Unproved),
            Err(error) => (refusal(line, &error), Status::Refused),
        };
        Record {
            line_number: line.number,
            span: line.span,
            json: json + "\n",
            status,
            notes,
            complaint,
        }
    }
}

fn message(error: &Error) -> String {
    match error {
        Error::Input(fault) => match &fault.position {
            Some(position) => format!("{} (column {})", fault.message, position.column),
            None => fault.message.clone(),
        },
        other => other.to_string(),
    }
}

fn refusal(line: &Line, error: &Error) -> String {
    let hint = match error {
        Error::Input(fault) => fault.hint.as_deref(),
        _ => None,
    };
    let [message, hint, input] = [message(error).into(), hint.into(), Value::from(quoted(line))];
    format!(
        r#"{{"format": "rootflow-error", "version": 1, "status": "error", "error": {message}, "hint": {hint}, "input": {input}}}"#
    )
}

pub fn quoted(line: &Line) -> String {
    let text = String::from_utf8_lossy(&line.bytes);
    text.trim_start_matches('\u{FEFF}').chars().take(QUOTED).collect()
}
