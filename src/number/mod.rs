//! Number types: exact, printed, and floating point with a wide exponent.

pub(crate) mod binade;
mod decimal;
mod fixed;
mod gaussian;
mod ieee;
mod modulus;
mod polygon;
mod quotient;
mod site;
mod wide;

pub use decimal::Decimal;
pub(crate) use fixed::{exact_float, truncated_integer};
pub use gaussian::Gaussian;
pub(crate) use ieee::floor_log2;
pub use ieee::{FloatRange, FloatType, Rounded, RoundedPart};
pub(crate) use modulus::log2_modulus;
pub(crate) use polygon::Polygon;
pub(crate) use quotient::quotient;
pub(crate) use site::Site;
pub(crate) use wide::{Wide, exp2};
