//! How a caller watches and stops a computation.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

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
    /// An estimate for the whole call: the `fraction` done, and the time left once there is enough
    /// to go by.
    ///
    /// These reports come one at a time, and at most about 40 a second. Within a call `fraction`
    /// never falls, and a call that succeeds ends with 1.
    fn overall(&self, _fraction: f64, _time_left: Option<Duration>) {}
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
