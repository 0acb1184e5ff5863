//! Polynomials, as users give them and with exact coefficients.

mod algebra;
mod basis;
mod budget;
mod coefficient;
mod display;
mod exact;
mod expand;
mod given;
mod value;

pub use basis::Basis;
pub(crate) use budget::{Budget, check_degree};
pub use coefficient::Coefficient;
pub use exact::{ExactPolynomial, Term};
pub(crate) use given::Enclosure;
pub use given::Polynomial;
pub(crate) use value::{Function, Value};
