//! The entry points: they choose between exact and inexact coefficients, and ask the queries.

mod calls;
mod exact;
mod inexact;
mod solver;

pub use calls::{count, solve};
pub(crate) use exact::solution_of;
pub(crate) use solver::SHARE_OF_QUESTIONS;
pub use solver::Solver;
