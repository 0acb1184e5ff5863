//! Does the work of one call without the GIL, and keeps Python responsive meanwhile.
//!
//! Reading and a single huge product have no check for cancellation in them. So work runs on a
//! thread of its own, which never calls Python and can be left behind.

use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rootflow::{Arithmetic, Error, Obstacle, Options, Stop, input};

use crate::fault::{exception, of_panic};
use crate::means::{Means, Progress};
use crate::memory::Alarm;

const TICK: Duration = Duration::from_millis(50);
/// How long work gets after its time limit to stop by itself and hand over its estimates.
const GRACE: Duration = Duration::from_millis(750);
/// As much as a main thread has.
pub const STACK_BYTES: usize = 8 << 20;

/// Light work checks the clock often and allocates little. It gets one tick on the caller's
/// thread first, since a thread costs as much as a small solve.
#[derive(Clone, Copy, PartialEq)]
pub enum Weight {
    Light,
    Heavy,
}

impl Weight {
    pub fn light_if(is_light: bool) -> Self {
        if is_light { Self::Light } else { Self::Heavy }
    }
}

/// The settings and the clock of one call.
#[pyclass(frozen, module = "rootflow._native")]
pub struct Run {
    options: Options,
    pub digits: u32,
    pub allows_doubles: bool,
    threads: Option<usize>,
    deadline: Option<Instant>,
    /// Called at each tick with the stage, the fraction done and the seconds left.
    report: Option<Py<PyAny>>,
}

#[pymethods]
impl Run {
    #[new]
    #[pyo3(signature = (
        threads, time_limit, report, *, digits=30, seed=0, arithmetic="auto", region=None,
        round=None, condition=false, polar=false, uncertainty=None, trace=false, single_pass=false
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        threads: Option<usize>,
        time_limit: Option<f64>,
        report: Option<Py<PyAny>>,
        digits: u32,
        seed: u64,
        arithmetic: &str,
        region: Option<&str>,
        round: Option<&str>,
        condition: bool,
        polar: bool,
        uncertainty: Option<&str>,
        trace: bool,
        single_pass: bool,
    ) -> PyResult<Self> {
        let arithmetic = match arithmetic {
            "auto" => Arithmetic::Auto,
            "mpc" => Arithmetic::Mpc,
            "doubles" => Arithmetic::Doubles,
            _ => return Err(PyValueError::new_err("arithmetic must be auto, mpc or doubles")),
        };
        let mut options = (Options::new().digits(digits).seed(seed).arithmetic(arithmetic))
            .condition(condition)
            .polar(polar)
            .trace(trace)
            .single_pass(single_pass);
        if let Some(region) = region {
            options = options.region(region.parse().map_err(exception)?);
        }
        if let Some(to) = round {
            options = options.round(to.parse().map_err(exception)?);
        }
        if let Some(relative) = uncertainty {
            options = options.uncertainty(input::number(relative).map_err(exception)?);
        }
        let limit = time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        let allows_doubles = arithmetic == Arithmetic::Doubles;
        Ok(Self { options, digits, allows_doubles, threads, deadline, report })
    }
}

impl Run {
    pub fn perform<T: Send + 'static>(
        &self,
        py: Python<'_>,
        weight: Weight,
        work: impl Fn(Means) -> Result<T, Error> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let alarm = Alarm::new();
        if weight == Weight::Light {
            let tick = Instant::now() + TICK;
            let means = self.means(1, Some(self.deadline.map_or(tick, |end| end.min(tick))));
            let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| work(means))));
            match outcome.map_err(of_panic)? {
                Err(error)
                    if error.obstacle() == Some(Obstacle::TimeLimit)
                        && !self.is_past_deadline_by(Duration::ZERO) => {}
                result => return result.map_err(exception),
            }
        }
        let means = self.means(self.threads.unwrap_or_else(all_threads), self.deadline);
        let (cancel, progress) = (means.cancel.clone(), means.progress.clone());
        let (sender, receiver) = sync_channel(1);
        // The work is dropped before the answer is sent. Letting go of Python's objects takes a lock,
        // which a `fork` just after the call must not find held.
        let work = AssertUnwindSafe(move || work(means));
        let answer = move || drop(sender.send(catch_unwind(work)));
        thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(answer)
            .map_err(|cause| PyRuntimeError::new_err(format!("cannot start a thread: {cause}")))?;
        let outcome = self.wait(py, receiver, &progress, &alarm).inspect_err(|_| cancel.cancel());
        outcome?.map_err(of_panic)?.map_err(exception)
    }

    fn means(&self, threads: usize, deadline: Option<Instant>) -> Means {
        let (options, is_watched) = (self.options.clone(), self.report.is_some());
        let (cancel, progress) = Default::default();
        Means { options, threads, deadline, cancel, progress, is_watched }
    }

    fn wait<T: Send>(
        &self,
        py: Python<'_>,
        mut receiver: Receiver<T>,
        progress: &Progress,
        alarm: &Alarm,
    ) -> PyResult<T> {
        loop {
            let receiver = &mut receiver;
            if let Ok(outcome) = py.detach(move || receiver.recv_timeout(TICK)) {
                return Ok(outcome);
            }
            py.check_signals()?;
            if alarm.has_rung() {
                return Err(PyMemoryError::new_err("rootflow ran out of memory"));
            }
            if self.is_past_deadline_by(GRACE) {
                return Err(exception(Stop::TimeLimit.into()));
            }
            if let Some(report) = &self.report {
                let (stage, fraction, left) = *progress.state();
                let stage = stage.map(|stage| stage.to_string()).unwrap_or_default();
                report.call1(py, (stage, fraction, left.map(|left| left.as_secs_f64())))?;
            }
        }
    }

    fn is_past_deadline_by(&self, margin: Duration) -> bool {
        self.deadline.is_some_and(|deadline| deadline.elapsed() > margin)
    }
}

/// As many as rayon would start for the command line.
fn all_threads() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    asked.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
}
