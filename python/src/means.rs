//! The link from running work to the call that waits for it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use rootflow::{Cancel, Error, Observer, Options, Stage, Stop};

/// What one attempt at the work may use.
pub struct Means {
    pub options: Options,
    pub threads: usize,
    pub deadline: Option<Instant>,
    pub cancel: Cancel,
    pub progress: Arc<Progress>,
    pub is_watched: bool,
}

impl Means {
    /// The options for a call of the library that starts now.
    pub fn options(&self) -> Options {
        let options = self.for_part(1);
        if self.is_watched { options.observer(self.progress.clone()) } else { options }
    }

    /// The same for one of several calls that run side by side. It reports no progress.
    pub fn for_part(&self, parts: usize) -> Options {
        let left = self.deadline.map(|end| end.saturating_duration_since(Instant::now()));
        // Naming a number of threads gets the call a pool of its own, so that it never waits behind
        // work that was left.
        let options = self.options.clone().threads(self.threads.div_ceil(parts));
        left.into_iter().fold(options.cancel(self.cancel.clone()), Options::time_limit)
    }

    /// Fails once the work should stop.
    pub fn check(&self) -> Result<(), Error> {
        if self.cancel.is_cancelled() {
            Err(Stop::Cancelled.into())
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::TimeLimit.into())
        } else {
            Ok(())
        }
    }
}

#[derive(Default)]
pub struct Progress(Mutex<(Option<Stage>, f64, Option<Duration>)>);

impl Progress {
    pub fn state(&self) -> MutexGuard<'_, (Option<Stage>, f64, Option<Duration>)> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Observer for Progress {
    fn begin(&self, stage: Stage, _: u64) {
        // The flow's stages come round in every leg, too fast to read.
        self.state().0 = Some(if stage == Stage::Residuals { Stage::Flow } else { stage });
    }

    fn overall(&self, fraction: f64, time_left: Option<Duration>) {
        let state = &mut *self.state();
        (state.1, state.2) = (fraction, time_left);
    }
}
