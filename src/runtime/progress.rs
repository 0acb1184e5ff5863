//! Watching and stopping a computation.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::time::Instant;

use crate::error::Stop;

/// A stage of the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Exact algebra: zero roots, repeated factors.
    Reduce,
    /// Evaluating the polynomial at the start of a leg.
    Residuals,
    /// Following the paths of the flow.
    Flow,
    /// Newton's method.
    Polish,
    /// Proving the discs.
    Certify,
    /// Proving a saved certificate again.
    Verify,
    /// Computing the determinant whose zeros are wanted.
    Determinant,
}

impl fmt::Display for Stage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Reduce => "reduce",
            Self::Residuals => "residuals",
            Self::Flow => "flow",
            Self::Polish => "polish",
            Self::Certify => "certify",
            Self::Verify => "verify",
            Self::Determinant => "determinant",
        })
    }
}

/// Receives progress reports, possibly from several threads at once.
pub trait Observer: Send + Sync {
    /// A pass of `stage` begins, with `total` units of work. A stage may have many passes.
    fn begin(&self, _stage: Stage, _total: u64) {}
    /// `units` more units of the current pass are done.
    fn advance(&self, _units: u64) {}
    /// Leg number `leg` of the flow begins, with `settled` of `total` points already at a root.
    fn leg(&self, _leg: usize, _settled: usize, _total: usize) {}
}

/// A flag that stops the computations holding a clone of it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Returns a flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Raises the flag.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Returns whether the flag is raised.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The link from one running computation to its caller. The default never stops it.
#[derive(Clone, Default)]
pub(crate) struct Monitor {
    pub observer: Option<Arc<dyn Observer>>,
    pub cancel: Cancel,
    pub deadline: Option<Instant>,
    pub tally: Arc<Tally>,
}

/// The evaluations of polynomials in one computation.
#[derive(Default)]
pub(crate) struct Tally {
    count: AtomicUsize,
    most_bits: AtomicU64,
}

impl Tally {
    pub fn record(&self, count: usize, bits: u64) {
        self.count.fetch_add(count, Ordering::Relaxed);
        self.most_bits.fetch_max(bits, Ordering::Relaxed);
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
        }
    }

    pub fn advance(&self, units: usize) {
        if let Some(observer) = &self.observer {
            observer.advance(units as u64);
        }
    }

    pub fn leg(&self, leg: usize, settled: usize, total: usize) {
        if let Some(observer) = &self.observer {
            observer.leg(leg, settled, total);
        }
    }
}
