//! How a computation reports its progress, and learns that it should stop.

use std::f64::consts::LOG2_10;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::forecast::{Counts, Forecast, cost};
pub use super::observer::{Cancel, Observer, Stage};
use crate::error::Stop;

/// The link from one running computation to its caller. The default never stops it.
#[derive(Clone, Default)]
pub(crate) struct Monitor {
    pub observer: Option<Arc<dyn Observer>>,
    pub cancel: Cancel,
    pub deadline: Option<Instant>,
    pub tally: Arc<Tally>,
}

/// The work done in one computation.
pub(crate) struct Tally {
    /// The evaluations of polynomials: their number, highest precision and cost.
    count: AtomicUsize,
    most_bits: AtomicU64,
    work: AtomicU64,
    /// The units done in the current pass.
    units: AtomicU64,
    started: Instant,
    forecast: Mutex<Forecast>,
}

impl Default for Tally {
    fn default() -> Self {
        let (count, most_bits, work, units, forecast) = Default::default();
        Self { count, most_bits, work, units, started: Instant::now(), forecast }
    }
}

impl Tally {
    pub fn record(&self, count: usize, bits: u64) {
        self.count.fetch_add(count, Ordering::Relaxed);
        self.most_bits.fetch_max(bits, Ordering::Relaxed);
        self.work.fetch_add((count as f64 * cost(bits as f64)) as u64, Ordering::Relaxed);
    }

    fn counts(&self) -> Counts {
        let [units, work, most_bits] =
            [&self.units, &self.work, &self.most_bits].map(|count| count.load(Ordering::Relaxed));
        Counts { units, work: work as f64, most_bits: most_bits as f64 }
    }

    /// Their number and their highest precision.
    pub fn read(&self) -> (usize, u64) {
        (self.count.load(Ordering::Relaxed), self.most_bits.load(Ordering::Relaxed))
    }
}

impl Monitor {
    /// Fails once the computation should stop. Every long loop calls this.
    pub fn check(&self) -> Result<(), Stop> {
        if self.cancel.is_cancelled() {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::TimeLimit)
        } else {
            Ok(())
        }
    }

    /// The same limits, for inner work that is not worth a report.
    pub fn silent(&self) -> Self {
        Self { observer: None, ..self.clone() }
    }

    pub fn begin(&self, stage: Stage, total: usize) {
        if let Some(observer) = &self.observer {
            observer.begin(stage, total as u64);
            self.tally.units.store(0, Ordering::Relaxed);
            self.plan(|forecast| forecast.begin_pass(stage, total as u64, self.tally.counts()));
        }
    }

    pub fn advance(&self, units: usize) {
        let Some(observer) = &self.observer else { return };
        observer.advance(units as u64);
        self.tally.units.fetch_add(units as u64, Ordering::Relaxed);
        // No worker waits for another's report.
        if let Ok(mut forecast) = self.tally.forecast.try_lock()
            && let Some((fraction, left)) =
                forecast.report(self.tally.counts(), self.tally.started.elapsed())
        {
            observer.overall(fraction, left);
        }
    }

    pub fn leg(&self, leg: usize, settled: usize, total: usize) {
        if let Some(observer) = &self.observer {
            observer.leg(leg, settled, total);
            let settled = settled as f64 / total.max(1) as f64;
            self.plan(|forecast| forecast.begin_leg(settled, self.tally.counts()));
        }
    }

    /// Expects this share of the whole computation to come after the roots are found.
    pub fn keep_back(&self, share: f64) {
        self.plan(|forecast| forecast.keep_back(share));
    }

    /// Until the result is dropped, the work is finding the roots of a factor of this degree. It is
    /// taken from `degrees_left`, which counts the factors still to come too.
    #[must_use]
    pub fn finding_roots(&self, degree: usize, degrees_left: &mut usize, digits: u32) -> impl Drop {
        struct Task<'a>(&'a Monitor);
        impl Drop for Task<'_> {
            fn drop(&mut self) {
                self.0.plan(Forecast::end_roots);
            }
        }
        *degrees_left -= degree;
        // The cost grows about as the square of the degree.
        let share = 1.0 / (1.0 + (*degrees_left as f64 / degree as f64).powi(2));
        self.plan(|forecast| forecast.begin_roots(share, f64::from(digits) * LOG2_10));
        Task(self)
    }

    /// Reports that the computation has succeeded.
    pub fn finish(&self) {
        self.observer.iter().for_each(|observer| observer.overall(1.0, Some(Duration::ZERO)));
    }

    fn plan(&self, change: impl FnOnce(&mut Forecast)) {
        if self.observer.is_some() {
            change(&mut self.tally.forecast.lock().unwrap_or_else(PoisonError::into_inner));
        }
    }
}
