//! Polynomials modulo small primes, where coefficients cannot swell, and the way back.

mod butterflies;
mod divide;
mod eliminate;
mod field;
mod half_gcd;
mod image;
mod lift;
mod reconstruct;
mod remainders;
#[cfg(test)]
mod samples;
mod transform;

pub(crate) use field::{Field, Lanes};
pub(super) use image::Image;
pub(super) use lift::{Luck, lift};
pub(crate) use remainders::Remainders;
