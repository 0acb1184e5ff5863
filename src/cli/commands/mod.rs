//! One command a file.

pub mod check;
pub mod completions;
pub mod coq;
pub mod count;
pub mod flow;
pub mod gauss;
pub mod generate;
pub mod man;
pub mod solve;
pub mod verify;
