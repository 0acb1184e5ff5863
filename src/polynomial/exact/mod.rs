//! Exact algebra on [`ExactPolynomial`], one operation a file.

mod compose;
mod gcd;
mod kronecker;
mod modular;
mod polynomial;
mod primitive;
mod product;
mod quotient;
#[cfg(test)]
mod samples;
mod scientific;
mod square_free;
mod stride;
mod sum;
mod termwise;
mod value;

pub(crate) use modular::{Field, Lanes, Remainders};
pub use polynomial::{ExactPolynomial, Term};
pub(crate) use primitive::numerator_over;
pub(crate) use scientific::{Scientific, Ten};
