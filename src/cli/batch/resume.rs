//! Opens the output file of a batch, and finds where an earlier run stopped.

use std::fs::{self, File, TryLockError};
use std::io::{BufRead, BufReader};
use std::path::Path;

use rootflow::Options;
use serde::Deserialize;

use super::arguments::Batch;
use super::journal::Tally;
use super::lines::{Line, Lines};
use super::record::quoted;
use crate::cli::outcome::{Fault, Status};

const RECORD_START: &[u8] = br#"{"format": "rootflow-"#;

/// Returns the file, ready for the record of the next of `lines`. `tally` counts those it keeps.
pub fn open(
    batch: &Batch,
    path: &Path,
    name: &str,
    lines: &mut Lines,
    tally: &mut Tally,
) -> Result<File, Fault> {
    let failed = |error| Fault::Write(name.into(), error);
    let refused = |why: &str| Fault::Refused(format!("cannot resume {name}: {why}"));
    let input = if batch.file == "-" { "/dev/stdin" } else { &batch.file };
    if fs::canonicalize(input).is_ok_and(|input| input == path) {
        return Err(Fault::Refused(format!("{name} is the input too; write to another file")));
    }
    let file = File::options().read(true).append(true).create(true).open(path).map_err(failed)?;
    // Two runs would double the records. A file system without locks is no reason to refuse.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(Fault::Refused(format!("another batch is writing {name}")));
    }
    let options = batch.solve.apply(Options::new());
    let (mut reader, mut text, mut kept_bytes) = (BufReader::new(&file), Vec::new(), 0);
    while batch.resume && reader.read_until(b'\n', &mut text).map_err(failed)? > 0 {
        if text.iter().zip(RECORD_START).any(|(a, b)| a != b) {
            return Err(refused("it holds something other than the records of a batch"));
        }
        if !text.ends_with(b"\n") {
            break;
        }
        let Some(line) = lines.next() else {
            lines.finish()?;
            return Err(refused("it has more records than the input has polynomials"));
        };
        tally.add(status_of(&text, &line, batch, &options).ok_or_else(|| {
            let number = line.number;
            refused(&format!("its record for line {number} is from other input or other options"))
        })?);
        kept_bytes += text.len() as u64;
        text.clear();
    }
    file.set_len(kept_bytes).map_err(failed)?;
    Ok(file)
}

/// The status of a saved record, unless it cannot be the record of this line.
fn status_of(record: &[u8], line: &Line, batch: &Batch, options: &Options) -> Option<Status> {
    let Head { status, input } = serde_json::from_slice(record).ok()?;
    match &*status {
        "error" => (input == Some(quoted(line))).then_some(Status::Refused),
        "not-certified" => Some(Status::Unproved),
        _ => rootflow::is_answer_to(record, &batch.read(line, options).ok()?.polynomial, options)
            .then_some(Status::Success),
    }
}

/// What tells the kinds of record apart.
#[derive(Deserialize)]
struct Head {
    status: String,
    input: Option<String>,
}
