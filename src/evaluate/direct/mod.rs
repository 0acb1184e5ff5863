//! Summing the terms at each point, at any precision.
//!
//! The points are grouped (`schedule`, `cost`), and one algorithm (`plan`, `scheme`) runs on one of two
//! fixed-point kernels (`lanes`, `limbs`).

mod cost;
mod lanes;
mod limbs;
mod mpn;
mod plan;
mod schedule;
mod scheme;
mod scratch;
#[cfg(test)]
mod tests;
mod values;
#[cfg(feature = "kernel-rates")]
mod workload;

pub(super) use values::{Direct, Kept};
#[cfg(feature = "kernel-rates")]
pub(crate) use workload::workload;
