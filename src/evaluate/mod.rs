//! The value of a polynomial at many points, each to a stated absolute error.
//!
//! [`Evaluator::values`] and [`Evaluator::values_and_slopes`] are the interface. A call works out
//! which terms and how many bits each point needs (`demand`), from exact bounds on the terms
//! (`upper`, `envelope`). Then it either sums those terms (`direct`) or, where many points share many
//! terms, interpolates (`rings`, `fixed`).

mod batch;
mod coefficients;
mod compiled;
mod demand;
mod digits;
mod direct;
mod envelope;
mod evaluator;
mod fixed;
#[cfg(test)]
mod reference;
mod request;
mod rings;
mod rounding;
#[cfg(test)]
mod tests;
mod upper;

#[cfg(feature = "kernel-rates")]
pub(crate) use direct::workload;
pub(crate) use evaluator::Evaluator;
pub(crate) use request::{Engine, Request};
