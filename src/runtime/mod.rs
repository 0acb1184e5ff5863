//! What every computation runs on: threads, instructions, progress reports and the count of costs.

pub(crate) mod memory;
pub(crate) mod parallel;
mod process;
pub(crate) mod progress;
pub(crate) mod simd;
pub(crate) mod stats;
pub(crate) mod threads;
