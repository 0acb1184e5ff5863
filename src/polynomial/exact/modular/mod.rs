//! Polynomials modulo small primes, where coefficients cannot swell, and the way back.

mod eliminate;
mod field;
mod image;
mod lift;
mod reconstruct;
mod remainders;

pub(crate) use field::{Field, Lanes};
pub(super) use image::Image;
pub(super) use lift::{Luck, lift};
pub(crate) use remainders::Remainders;
