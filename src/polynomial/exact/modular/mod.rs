//! Polynomials modulo small primes, where coefficients cannot swell, and the way back.

mod eliminate;
mod field;
mod image;
mod lift;
mod reconstruct;

pub(super) use field::Field;
pub(super) use image::Image;
pub(super) use lift::{Luck, lift};
