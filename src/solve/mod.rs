//! The pipeline from a polynomial to its certified roots.

mod estimate;
mod factor;
mod locate;
mod options;
mod pipeline;
pub(crate) mod query;
mod reduce;
mod repeat;
mod root_set;
mod solution;
pub(crate) mod uncertain;

pub(crate) use estimate::rounded;
pub use estimate::{FlowEstimate, flow};
pub use options::{Arithmetic, Options};
pub use pipeline::solve;
pub(crate) use pipeline::solve_exact;
pub(crate) use root_set::RootSet;
pub(crate) use solution::Inexact;
pub use solution::Solution;
