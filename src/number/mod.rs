//! Number types: exact, printed, and floating point with a wide exponent.

mod decimal;
mod gaussian;
mod modulus;

pub use decimal::Decimal;
pub use gaussian::Gaussian;
pub(crate) use modulus::log2_modulus;
