//! The values of a polynomial at many points: enclosed in floating point, or decided exactly.
//!
//! Start at `values.rs`, which picks Horner's rule or a ring's Taylor series for each point.

mod exact;
mod horner;
mod polygon;
mod ring;
mod terms;
#[cfg(test)]
mod tests;
mod transform;
mod values;

pub use exact::vanishes;
pub use terms::Terms;
pub use values::{Request, values};
