//! Numbers on their way from and to Python.

use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use rootflow::num_complex::Complex64;
use rootflow::rug::{Complex, Float};
use rootflow::{Coefficient, Error, Gaussian, input};

/// A list of exact complex numbers.
#[derive(FromPyObject)]
pub enum Numbers {
    /// A list for the library's reader, which bounds its size before it writes it out.
    Text(PyBackedStr),
    /// The bytes of a `complex128` array.
    Doubles(PyBackedBytes),
}

impl Numbers {
    pub fn exact(&self) -> Result<Vec<Gaussian>, Error> {
        let fault = || Error::Invalid("a number is NaN or infinite".into());
        match self {
            Self::Text(text) => input::roots(text),
            Self::Doubles(bytes) => {
                doubles(bytes).map(|z| z.to_exact().ok_or_else(fault)).collect()
            }
        }
    }

    /// Starting points, each to all its own digits and to at least `bits` bits.
    pub fn points(&self, bits: u32) -> Result<Vec<Complex>, Error> {
        let convert = |point: &Gaussian| {
            let own = point.re.numer().significant_bits().max(point.im.numer().significant_bits());
            point.to_complex(own.max(bits) + 64)
        };
        Ok(self.exact()?.iter().map(convert).collect())
    }
}

/// The pairs of 64-bit words in the bytes of an array.
pub fn pairs(bytes: &[u8]) -> impl Iterator<Item = [u64; 2]> {
    bytes.as_chunks().0.as_chunks().0.iter().map(|pair| pair.map(u64::from_ne_bytes))
}

pub fn doubles(bytes: &[u8]) -> impl Iterator<Item = Complex64> {
    pairs(bytes).map(|[re, im]| Complex64::new(f64::from_bits(re), f64::from_bits(im)))
}

/// Rounds a decimal to `bits` bits, and returns a significand in hex and a power of two. Python's
/// own conversion takes quadratic time.
#[pyfunction]
pub fn binary(py: Python<'_>, decimal: &str, bits: u32) -> Option<(String, i32)> {
    py.detach(|| {
        let rounded = Float::with_val(bits, Float::parse(decimal).ok()?);
        let (significand, power) = rounded.to_integer_exp()?;
        Some((significand.to_string_radix(16), power))
    })
}
