//! Judges JSON Lines, and sums up the verdicts.

use std::collections::BTreeSet;
use std::fmt;

use rayon::prelude::*;
use serde::Serialize;

use super::claim::Claim;
use super::judge::judge;
use super::read::{REMARKS, is_comment};
use super::verdict::{DISCLAIMER, status, write_unproved};
use crate::error::{Error, InputError};
use crate::polynomial::Polynomial;
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// Lines are held in memory until they have so many bytes.
const BYTES_AT_ONCE: usize = 1 << 24;

/// A line that was not proved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FailedLine {
    /// Its number, from 1.
    pub line: u64,
    /// The first claim that was not proved, or `None` if the line is malformed or too large.
    pub claim: Option<Claim>,
    /// What is wrong.
    pub reason: String,
}

/// The outcome of checking many certificates, one on each line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Verdicts {
    format: &'static str,
    version: u32,
    status: &'static str,
    proved: u64,
    failures: Vec<FailedLine>,
    unproved_keys: Vec<String>,
}

pub fn judge_all(
    lines: impl Iterator<Item: AsRef<str> + Sync>,
    expected: Option<&Polynomial>,
    monitor: &Monitor,
) -> Result<Verdicts, Error> {
    let (mut proved, mut failures, mut unproved) = (0, Vec::new(), BTreeSet::new());
    let (mut lines, silent) = ((1..).zip(lines).peekable(), monitor.silent());
    while lines.peek().is_some() {
        let (mut held, mut bytes) = (Vec::new(), 0);
        while bytes < BYTES_AT_ONCE
            && let Some((number, line)) = lines.next()
        {
            monitor.check()?;
            let text = line.as_ref().trim_matches(['\u{feff}', '\x1a']);
            let is_title =
                proved == 0 && failures.is_empty() && held.is_empty() && !text.contains('{');
            if text.trim().is_empty() {
                continue;
            } else if is_comment(text) || is_title {
                unproved.insert(REMARKS.to_owned());
            } else {
                bytes += text.len() + size_of::<FailedLine>();
                held.push((number, line));
            }
        }
        monitor.begin(Stage::Verify, held.len());
        let judged = held.par_iter().map(|(_, line)| {
            let verdict = judge(line.as_ref(), expected, &silent);
            monitor.advance(1);
            verdict
        });
        for (&(line, _), verdict) in
            held.iter().zip(parallel::install(|| judged.collect::<Vec<_>>()))
        {
            let (claim, reason) = match verdict {
                Ok(verdict) => {
                    unproved.extend(verdict.unproved_keys().iter().cloned());
                    let Some(failure) = verdict.failure() else {
                        proved += 1;
                        continue;
                    };
                    (Some(failure.claim), failure.reason.clone())
                }
                Err(Error::Input(InputError { message, position, .. })) => {
                    let place = position.map(|place| format!(" (column {})", place.column));
                    (None, message + &place.unwrap_or_default())
                }
                Err(stop) => return Err(stop),
            };
            failures.push(FailedLine { line, claim, reason });
        }
    }
    if proved == 0 && failures.is_empty() {
        return Err(InputError::new("no line holds a certificate").into());
    }
    let (status, unproved_keys) = (status(failures.is_empty()), unproved.into_iter().collect());
    Ok(Verdicts {
        format: "rootflow-verdicts",
        version: 1,
        status,
        proved,
        failures,
        unproved_keys,
    })
}

impl Verdicts {
    /// Returns whether every line was proved.
    pub fn is_proved(&self) -> bool {
        self.failures.is_empty()
    }

    /// Returns the number of lines that were proved.
    pub fn proved(&self) -> u64 {
        self.proved
    }

    /// Returns the other lines, in order.
    pub fn failures(&self) -> &[FailedLine] {
        &self.failures
    }

    /// Returns the keys of which nothing was proved, on any line.
    pub fn unproved_keys(&self) -> &[String] {
        &self.unproved_keys
    }

    /// Returns the verdicts as indented JSON, with no final newline.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("verdicts hold only strings and integers")
    }
}

impl fmt::Display for Verdicts {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for FailedLine { line, claim, reason } in &self.failures {
            match claim {
                Some(claim) => writeln!(out, "line {line}: NOT PROVED ({claim}): {reason}.")?,
                None => writeln!(out, "line {line}: {reason}.")?,
            }
        }
        write_unproved(out, &self.unproved_keys)?;
        let (failed, proved) = (self.failures.len() as u64, self.proved);
        let note = if self.unproved_keys.is_empty() { "" } else { DISCLAIMER };
        match failed {
            0 => write!(out, "Proved: {proved} of {proved} certificates.{note}"),
            _ => write!(out, "NOT PROVED: {failed} of {} lines.", failed + proved),
        }
    }
}
