//! Multiplying out what a user wrote, within the limits.

mod basis;
pub(super) mod budget;
pub(super) mod expand;
pub(super) mod scientific;
mod series;

pub use basis::Basis;
pub(super) use basis::by_name;
pub(crate) use budget::{Budget, check_degree, is_too_large};
pub(crate) use series::secular;
