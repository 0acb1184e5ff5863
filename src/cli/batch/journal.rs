//! Writes the records of a batch in order, each as soon as those before it are written.

use std::collections::VecDeque;
use std::io::Write;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use rootflow::Observer;

use super::record::Record;
use crate::cli::destination::judge_write;
use crate::cli::outcome::{Fault, Status, tell};
use crate::cli::progress::Progress;

/// No line is begun while this many bytes of records wait behind a slow one.
const MOST_WAITING_BYTES: usize = 4 << 20;

pub struct Journal<'a> {
    name: String,
    progress: &'a Progress,
    /// The progress when this run began, which a resumed one did not make itself.
    began: (u64, Instant),
    quiet: bool,
    state: Mutex<State>,
    has_room: Condvar,
}

struct State {
    sink: Box<dyn Write + Send>,
    /// The records from number `tally.records` on. `None` is still being solved.
    waiting: VecDeque<Option<Record>>,
    waiting_bytes: usize,
    tally: Tally,
}

/// The records written so far.
#[derive(Default)]
pub struct Tally {
    records: u64,
    failures: u64,
    worst: Status,
}

impl Tally {
    pub fn add(&mut self, status: Status) {
        self.records += 1;
        self.failures += u64::from(status != Status::Success);
        self.worst = self.worst.max(status);
    }
}

impl<'a> Journal<'a> {
    pub fn new(
        name: String,
        sink: Box<dyn Write + Send>,
        tally: Tally,
        progress: &'a Progress,
        quiet: bool,
    ) -> Self {
        let state = Mutex::new(State { sink, waiting: VecDeque::new(), waiting_bytes: 0, tally });
        Self {
            name,
            progress,
            began: (progress.done(), Instant::now()),
            quiet,
            state,
            has_room: Condvar::new(),
        }
    }

    /// Waits for room, and returns the place of the next record.
    pub fn reserve(&self) -> u64 {
        let is_full = |state: &mut State| state.waiting_bytes >= MOST_WAITING_BYTES;
        let state = self.has_room.wait_while(self.state(), is_full);
        let mut state = state.unwrap_or_else(PoisonError::into_inner);
        state.waiting.push_back(None);
        state.tally.records + state.waiting.len() as u64 - 1
    }

    pub fn enter(&self, place: u64, record: Record) {
        let state = &mut *self.state();
        state.waiting_bytes += record.json.len();
        let was_full = state.waiting_bytes >= MOST_WAITING_BYTES;
        state.waiting[(place - state.tally.records) as usize] = Some(record);
        let mut ready = String::new();
        while let Some(Some(record)) = state.waiting.pop_front_if(|record| record.is_some()) {
            state.waiting_bytes -= record.json.len();
            state.tally.add(record.status);
            self.announce(&record, &state.tally);
            ready += &record.json;
        }
        let written = state.sink.write_all(ready.as_bytes()).and_then(|()| state.sink.flush());
        if written.is_err() {
            // Another thread may be blocked on a read or deep in a solve, so none is waited for.
            self.progress.clear();
            let judged = judge_write(&self.name, written);
            std::process::exit(judged.map_or_else(Fault::report, |()| state.tally.worst) as i32);
        }
        if was_full {
            self.has_room.notify_all();
        }
    }

    pub fn finish(&self) -> Status {
        let Tally { records, failures, worst } = self.state().tally;
        if failures > 0 {
            tell(format_args!("error: {failures} of {records} lines have no certificate"));
        }
        worst
    }

    fn announce(&self, record: &Record, tally: &Tally) {
        let line = record.line_number;
        for note in record.notes.iter().filter(|_| !self.quiet) {
            self.progress.tell(format_args!("note: line {line}: {note}"));
        }
        if let Some(complaint) = &record.complaint {
            self.progress.tell(format_args!("error: line {line}: {complaint}"));
        }
        self.progress.advance(record.span);
        if self.progress.is_shown() {
            self.progress.extrapolate(self.began.0, self.began.1);
        }
        self.progress.describe(format_args!("{} done, {} failed", tally.records, tally.failures));
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
