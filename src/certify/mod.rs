//! The proofs. They trust nothing from the search, and they alone construct a [`Root`].

mod exact;
mod grid;
mod isolation;
mod newton;
mod print;
mod root;
mod rouche;
mod squares;
mod symmetry;
#[cfg(test)]
mod tests;

pub(crate) use grid::{goal_for, grid_for};
pub(crate) use isolation::{Candidate, Isolation, Subject};
pub(crate) use newton::Ball;
pub(crate) use print::{Format, Part, Printed, RootId, print};
pub use root::Root;
pub(crate) use rouche::{Circle, Counted, Family, Refusal};
pub(crate) use symmetry::Symmetry;
