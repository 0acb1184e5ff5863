//! Numbers of modulus about 1 in fixed point, where every operation has one bound on its error.
//!
//! [`Arithmetic`] is the contract, which `doubles` keeps in vectors, `words` on any processor, and
//! `integers` at any length. `complex` and `series` are written once for all, and `choice` picks one.
//!
//! Whatever takes an arithmetic is compiled sixteen times. So only the inner loops are inlined, and
//! the code around them keeps to plain loops and few types.

mod arithmetic;
mod choice;
mod complex;
mod doubles;
mod integers;
mod series;
#[cfg(test)]
mod tests;
mod words;

pub(super) use arithmetic::{Arithmetic, MOST_LANES};
pub(super) use choice::{Task, product_cycles, run};
pub(super) use complex::{Element, Pair, Single};
pub(super) use series::Series;
