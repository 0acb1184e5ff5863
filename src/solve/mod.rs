//! The pipeline from a polynomial to its certified roots.

mod options;
mod stats;

pub use options::{Arithmetic, Options};
pub use stats::Stats;
