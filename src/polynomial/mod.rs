//! Polynomials, as users give them and with exact coefficients.

mod algebra;
mod basis;
mod budget;
mod exact;
mod given;

pub use basis::Basis;
pub(crate) use budget::{Budget, check_degree};
pub use exact::{ExactPolynomial, Term};
pub(crate) use given::Enclosure;
pub use given::Polynomial;
