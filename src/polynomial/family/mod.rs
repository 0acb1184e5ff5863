//! Well-known families of polynomials, with exact coefficients.

mod gallery;

pub use gallery::Family;
