//! Calogero's flow, which carries starting points to the roots.

mod accumulation;
mod approximation;
mod arithmetic;
mod cells;
mod cluster;
mod conclude;
mod field;
mod leg;
mod mirrors;
mod nodes;
mod outlook;
#[cfg(feature = "kernel-rates")]
mod rates;
mod relay;
mod residuals;
mod restart;
pub(crate) mod richardson;
pub(crate) mod scalar;
mod scatter;
mod scene;
mod search;
mod series;
mod settings;
mod significant;
mod start;
mod survey;
#[cfg(test)]
mod tests;
mod track;
#[cfg(feature = "kernel-rates")]
mod workload;

pub(crate) use approximation::Approximation;
#[cfg(feature = "kernel-rates")]
pub use rates::kernel_rates;
pub(crate) use search::Search;
pub(crate) use settings::Settings;
pub(crate) use start::{best_starts, from_given, one_sector};
