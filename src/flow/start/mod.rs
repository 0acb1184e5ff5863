//! Starting points. Any distinct ones would do; those that follow the roots save legs.

mod budget;
mod choose;
mod fraction;
mod given;
mod masses;
mod misfit;
mod rays;
mod spread;

pub(crate) use choose::best_starts;
pub(crate) use given::{from_given, one_sector};
