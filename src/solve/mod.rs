//! The pipeline from a polynomial to its certified roots.

mod estimate;
mod options;
mod repeat;
mod solution;
mod stats;

pub(crate) use estimate::rounded;
pub use estimate::{FlowEstimate, flow};
pub use options::{Arithmetic, Options};
pub(crate) use solution::Inexact;
pub use solution::Solution;
pub use stats::Stats;
