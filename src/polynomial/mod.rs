//! Polynomials, as users give them and with exact coefficients.

mod algebra;
mod basis;
mod budget;
mod coefficient;
mod display;
mod exact;
mod expand;
pub mod family;
mod formula;
mod given;
mod series;
mod value;

pub use basis::Basis;
pub(crate) use budget::{Budget, check_degree};
pub use coefficient::Coefficient;
pub use exact::{ExactPolynomial, Term};
pub(crate) use formula::Function;
pub(crate) use given::Enclosure;
pub use given::Polynomial;
pub(crate) use series::secular;
pub(crate) use value::Value;
