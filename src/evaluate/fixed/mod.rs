//! Numbers of modulus about 1 in fixed point, where every operation has one bound on its error.
//!
//! [`Arithmetic`] is the contract, which `doubles` keeps in vectors, `words` on any processor, and
//! `integers` at any length. `complex` and `series` are written once for all, and `choice` picks one.

mod arithmetic;
mod choice;
mod complex;
mod doubles;
mod integers;
mod series;
#[cfg(test)]
mod tests;
mod words;

pub(super) use arithmetic::Arithmetic;
pub(super) use choice::{Task, product_cycles, run};
pub(super) use complex::{Element, Pair, Single};
pub(super) use series::Series;
