//! One thread that draws the progress bar, and enforces Ctrl-C and the time limit.
//!
//! The library stops by itself at its next check. But a blocked read or one huge multiplication
//! has no check in it, so the watch ends the process if the work does not stop in time.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use rootflow::{Cancel, Stop};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::destination::REPLACING;
use super::outcome::{Fault, Status, tell};
use super::progress::Progress;

const STACK_BYTES: usize = 1 << 20;
const TICK: Duration = Duration::from_millis(50);
/// How long the work gets to stop by itself and hand over its estimates.
const GRACE: Duration = Duration::from_millis(750);

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    /// Nothing would be gained by waiting for the work to stop.
    Reading,
    Computing,
    /// The answer is known, and the time limit no longer applies.
    Writing,
}

pub struct Watch {
    pub progress: Arc<Progress>,
    pub cancel: Cancel,
    deadline: Option<Instant>,
    phase: Mutex<Phase>,
}

impl Watch {
    /// Starts watching. If the work must be abandoned, `last_words` reports that.
    pub fn start(
        progress: Progress,
        time_limit: Option<Duration>,
        last_words: impl FnOnce(Stop) -> Status + Send + 'static,
    ) -> Result<Arc<Self>, Fault> {
        let watch = Arc::new(Self {
            progress: Arc::new(progress),
            cancel: Cancel::new(),
            deadline: time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            phase: Mutex::new(Phase::Reading),
        });
        let failed = |cause| Fault::Refused(format!("cannot watch for Ctrl-C: {cause}"));
        // A write past `ulimit -f` then fails like any other, and does not kill the process.
        #[cfg(unix)]
        signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default())
            .map_err(failed)?;
        let interrupted = Arc::new(AtomicBool::new(false));
        let (own, flag) = (watch.clone(), interrupted.clone());
        let keeper = thread::Builder::new().stack_size(STACK_BYTES);
        // Without the thread there is no bar, and a signal ends the process in its usual way.
        if keeper.spawn(move || own.keep(&flag, last_words)).is_ok() {
            for signal in [SIGINT, SIGTERM] {
                signal_hook::flag::register(signal, interrupted.clone()).map_err(failed)?;
            }
        }
        Ok(watch)
    }

    /// Never returns if the work has been abandoned, so only one thread writes the output.
    pub fn enter(&self, phase: Phase) {
        *self.phase.lock().unwrap_or_else(PoisonError::into_inner) = phase;
        if phase == Phase::Writing {
            self.progress.clear();
        }
    }

    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    fn keep(&self, interrupted: &AtomicBool, last_words: impl FnOnce(Stop) -> Status) {
        let mut waiting: Option<(Phase, Instant)> = None;
        loop {
            thread::sleep(TICK);
            self.progress.draw();
            let phase = self.phase.lock().unwrap_or_else(PoisonError::into_inner);
            let stop = if interrupted.load(Relaxed) {
                self.cancel.cancel();
                Stop::Cancelled
            } else if *phase != Phase::Writing && self.time_left() == Some(Duration::ZERO) {
                Stop::TimeLimit
            } else {
                continue;
            };
            waiting.take_if(|(during, _)| *during != *phase);
            let (_, since) = waiting.get_or_insert((*phase, Instant::now()));
            if *phase != Phase::Reading && since.elapsed() < GRACE {
                continue;
            }
            self.progress.clear();
            if *phase != Phase::Writing {
                std::process::exit(last_words(stop) as i32);
            }
            let _no_temporary_file = REPLACING.lock();
            tell("error: interrupted while writing the output");
            std::process::exit(Status::Unproved as i32);
        }
    }
}
