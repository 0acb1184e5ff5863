//! Multiplying out what a user wrote, within the limits.

mod basis;
pub(super) mod budget;
pub(super) mod expand;
mod series;

pub use basis::Basis;
pub(super) use basis::by_name;
pub(crate) use budget::{Budget, check_degree};
pub(crate) use series::secular;
