//! Polynomials, as users give them and with exact coefficients.

mod algebra;
mod exact;
mod given;

pub use exact::{ExactPolynomial, Term};
pub(crate) use given::Enclosure;
pub use given::Polynomial;
