//! Number types: exact, printed, and floating point with a wide exponent.

mod decimal;
mod gaussian;

pub use decimal::Decimal;
pub use gaussian::Gaussian;
