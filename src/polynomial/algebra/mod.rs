//! Exact algebra on [`ExactPolynomial`](super::ExactPolynomial), one operation a file.

mod kronecker;
mod primitive;
mod product;
#[cfg(test)]
mod samples;
mod stride;
mod sum;
mod termwise;
mod value;
