//! The pipeline from a polynomial to its certified roots.

mod options;
mod solution;
mod stats;

pub use options::{Arithmetic, Options};
pub use solution::Solution;
pub use stats::Stats;
