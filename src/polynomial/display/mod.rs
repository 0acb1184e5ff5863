//! Polynomials as text.

mod summary;
mod terms;

pub(super) use summary::summary;
pub(super) use terms::{Summand, write_in_full};
