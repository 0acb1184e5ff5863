//! Polynomials, as users give them and with exact coefficients.
//!
//! Each part imports only from those before it:
//!
//! - `exact`: algebra over the Gaussian rationals, with no limit on size.
//! - `display`: sums of terms as text.
//! - `expansion`: that algebra within the limits, and series in other bases.
//! - `constants`: coefficients such as `pi` and `sqrt(2)`, and proved bounds on them.
//! - `family`: polynomials that have names.
//! - `given`: the public [`Polynomial`], exact or with constants.
//! - `expression`: the values that a reader computes with.

mod coefficient;
mod constants;
mod display;
mod exact;
mod expansion;
mod expression;
pub mod family;
mod given;

pub use coefficient::Coefficient;
pub(crate) use constants::{Enclosure, Function};
pub use exact::{ExactPolynomial, Term};
pub(crate) use exact::{Field, Lanes, Remainders, Scientific, Ten, numerator_over};
pub use expansion::Basis;
pub(crate) use expansion::{Budget, check_degree, is_too_large, secular};
pub use given::Polynomial;
pub(crate) use {
    expression::{Ratio, Value},
    family::Named,
};
