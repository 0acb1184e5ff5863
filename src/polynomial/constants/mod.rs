//! Polynomials whose coefficients involve constants such as `pi` and `sqrt(2)`.
//!
//! A formula is a sum of exact polynomials, each times a product of atoms. Like products are
//! collected, so `pi - pi` and `sqrt(2)^2` are exact. Every constant atom is real, so a formula
//! splits into real and imaginary parts term by term.

mod apply;
mod coprime;
mod enclose;
mod enclosure;
mod formula;
mod function;
mod ring;
mod structure;
#[cfg(test)]
mod tests;

pub(crate) use enclosure::Enclosure;
pub(super) use formula::Formula;
pub(crate) use function::Function;
