//! A certificate as a Coq file, which proves it without trusting rootflow or GMP.
//!
//! `statement.v` says what is claimed, `checker.v` proves a checker sound, and `theorem.v` runs it on
//! the definitions that `data` writes between them.

mod data;
mod export;
mod hints;
mod numeral;

pub use export::{CoqFile, to_coq};
