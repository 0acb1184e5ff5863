//! Exact matrices, and the polynomials whose roots are their eigenvalues.
//!
//! `characteristic` asks for the determinant of a matrix of polynomials. `scaling` clears its
//! denominators and bounds the answer, `digits` reduces it modulo a prime, `image` finds the
//! determinant there, and `modular` joins the primes. `direct` serves irrational entries.

mod characteristic;
mod digits;
mod direct;
mod echelon;
mod image;
mod krylov;
mod modular;
mod scaling;
mod square;
#[cfg(test)]
mod tests;
mod vector;

pub use characteristic::Characteristic;
pub use square::Matrix;
