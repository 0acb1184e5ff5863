//! Number types: exact, printed, and floating point with a wide exponent.

mod decimal;
pub(crate) mod directed;
mod disc;
mod fixed;
mod gaussian;
mod ieee;
mod magnitude;
mod polygon;
mod pow2;
mod precision;
mod quotient;
mod site;
mod site_tree;
mod wide;

pub use decimal::Decimal;
pub(crate) use disc::Disc;
pub(crate) use fixed::exact_float;
pub use gaussian::Gaussian;
pub(crate) use ieee::floor_log2;
pub use ieee::{FloatRange, FloatType, Rounded, RoundedPart};
pub(crate) use magnitude::Magnitude;
pub(crate) use polygon::Polygon;
pub(crate) use pow2::Pow2;
pub(crate) use precision::{OutOfRange, precision, sum_on_grid};
pub(crate) use quotient::quotient;
pub(crate) use site::Site;
pub(crate) use site_tree::SiteTree;
pub(crate) use wide::{Wide, exp2};
