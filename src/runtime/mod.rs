//! What every computation runs on: threads, instructions, progress reports and the count of costs.

mod forecast;
pub(crate) mod memory;
mod observer;
pub(crate) mod parallel;
mod process;
pub(crate) mod progress;
pub(crate) mod simd;
pub(crate) mod stats;
pub(crate) mod threads;
