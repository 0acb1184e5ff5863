//! Opens the output file of a batch, and finds where an earlier run stopped.

use std::fs::{self, File, TryLockError};
use std::io::{BufRead, BufReader};
use std::path::Path;

use rootflow::rug::Rational;
use rootflow::{Polynomial, Term};
use serde::Deserialize;

use super::Batch;
use super::journal::Tally;
use super::lines::{Line, Lines};
use super::record::quoted;
use crate::cli::arguments::SolveArgs;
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
        let saved = serde_json::from_slice::<Saved>(&text).ok();
        tally.add(saved.and_then(|saved| saved.status_for(&line, batch)).ok_or_else(|| {
            let number = line.number;
            refused(&format!("its record for line {number} is from other input or other options"))
        })?);
        kept_bytes += text.len() as u64;
        text.clear();
    }
    file.set_len(kept_bytes).map_err(failed)?;
    Ok(file)
}

/// What a record tells of the line and the options that it came from.
#[derive(Deserialize)]
struct Saved {
    status: String,
    input: Option<String>,
    digits: Option<u32>,
    polynomial: Option<SavedPolynomial>,
    selection: Option<String>,
    #[serde(default)]
    roots: Vec<SavedRoot>,
}

#[derive(Deserialize)]
struct SavedRoot {
    condition: Option<String>,
    rounded: Option<SavedRounding>,
}

#[derive(Deserialize)]
struct SavedRounding {
    r#type: String,
}

#[derive(Deserialize)]
struct SavedPolynomial {
    expression: Option<String>,
    uncertainty: Option<String>,
    terms: Vec<SavedTerm>,
}

#[derive(Deserialize, PartialEq)]
struct SavedTerm {
    power: usize,
    re: String,
    im: String,
}

impl Saved {
    /// The record's status, unless it cannot be the record of this line.
    fn status_for(&self, line: &Line, batch: &Batch) -> Option<Status> {
        match &*self.status {
            "error" => (self.input == Some(quoted(line))).then_some(Status::Refused),
            "not-certified" => Some(Status::Unproved),
            _ => {
                let is_same = self.polynomial.as_ref()?.is(&batch.read(line).ok()?.polynomial);
                (is_same && self.answers(&batch.solve)).then_some(Status::Success)
            }
        }
    }

    fn answers(&self, asked: &SolveArgs) -> bool {
        let (Some(polynomial), Some(digits)) = (&self.polynomial, self.digits) else {
            return false;
        };
        let uncertainty =
            asked.uncertainty.relative.as_ref().filter(|relative| !relative.is_zero());
        polynomial.uncertainty == uncertainty.map(Rational::to_string)
            && (digits == asked.digits || uncertainty.is_some() && digits < asked.digits)
            && self.selection == asked.region.as_ref().map(ToString::to_string)
            && self.roots.first().is_none_or(|root| {
                root.condition.is_some() == asked.condition
                    && root.rounded.as_ref().and_then(|to| to.r#type.parse().ok()) == asked.round
            })
    }
}

impl SavedPolynomial {
    fn is(&self, polynomial: &Polynomial) -> bool {
        let Some(exact) = polynomial.exact() else {
            return self.expression == Some(polynomial.to_string());
        };
        let as_saved = |Term { power, coefficient }: &Term| SavedTerm {
            power: *power,
            re: coefficient.re.to_string(),
            im: coefficient.im.to_string(),
        };
        self.terms == exact.terms().iter().rev().map(as_saved).collect::<Vec<_>>()
    }
}
