//! Well-known families of polynomials, with exact coefficients.

mod bernoulli;
mod cyclotomic;
mod gallery;
mod hypergeometric;
mod named;
#[cfg(test)]
mod tests;

pub use gallery::Family;
pub(crate) use hypergeometric::rising;
pub(crate) use named::Named;
