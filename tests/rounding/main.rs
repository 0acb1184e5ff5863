//! Reference values: correctly rounded roots, and condition numbers.

mod conditions;
#[path = "../constructed/mod.rs"]
mod constructed;
mod known;
mod random;
