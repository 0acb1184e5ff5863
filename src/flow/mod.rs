//! Calogero's flow, which carries starting points to the roots.

mod cluster;
mod field;
mod leg;
mod nodes;
#[cfg(feature = "kernel-rates")]
mod rates;
mod restart;
pub(crate) mod richardson;
pub(crate) mod scalar;
mod search;
mod start;
mod survey;
#[cfg(test)]
mod tests;
mod track;
#[cfg(feature = "kernel-rates")]
mod workload;

use rug::Complex;

#[cfg(feature = "kernel-rates")]
pub use rates::kernel_rates;
pub(crate) use search::{Search, Settings};

use crate::number::Magnitude;

/// A point next to a simple root, with unproved estimates.
#[derive(Clone, Debug)]
pub(crate) struct Approximation {
    pub point: Complex,
    /// The distance to the root.
    pub error: Magnitude,
    /// The distance to the next root or to the origin, a little less.
    pub gap: Magnitude,
    /// The modulus of the derivative.
    pub slope: Magnitude,
}
