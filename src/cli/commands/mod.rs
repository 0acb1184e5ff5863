//! One command a file.

pub mod completions;
pub mod flow;
pub mod generate;
pub mod man;
pub mod solve;
pub mod verify;
