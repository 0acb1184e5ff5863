//! Keeps the expansion of an input within the stated limits.

use crate::error::InputError;
use crate::limits::{MAX_DEGREE, MAX_EXPANDED_BITS, MAX_NUMBER_BITS, MAX_WORKING_BITS};

/// The bits that reading one input has produced so far. Sizes are checked before the work.
#[derive(Debug, Default)]
pub(crate) struct Budget {
    written: f64,
    /// The sizes of all intermediate results, which bound both the time and the memory.
    worked: f64,
}

/// The memory that a term takes besides its digits.
pub(crate) const TERM_BITS: f64 = 1024.0;

impl Budget {
    /// Allows for one written number that expands to `bits` bits.
    pub fn number(&mut self, bits: f64) -> Result<(), InputError> {
        check_number(bits)?;
        self.written += bits;
        check_size(self.written)
    }

    /// Allows for holding `count` more numbers or terms, however short.
    pub fn terms(&mut self, count: usize) -> Result<(), InputError> {
        self.work(count as f64 * TERM_BITS)
    }

    /// Fails if coefficients of `bits` bits in all, which are yet to be made, would not fit.
    pub fn foresee(bits: f64) -> Result<(), InputError> {
        check_size(bits)
    }

    /// The size of all intermediate results so far.
    pub fn worked(&self) -> f64 {
        self.worked
    }

    /// Allows for an intermediate result of `bits` bits.
    pub fn work(&mut self, bits: f64) -> Result<(), InputError> {
        self.worked += bits;
        if self.worked > MAX_WORKING_BITS as f64 {
            return Err(InputError::new(format!(
                "the steps of expanding this would be larger than the limit of {} MiB",
                MAX_WORKING_BITS >> 23
            )));
        }
        Ok(())
    }
}

pub(crate) fn check_degree(degree: f64) -> Result<(), InputError> {
    if degree > MAX_DEGREE as f64 {
        return Err(InputError::new(format!("the degree is above the limit of {MAX_DEGREE}")));
    }
    Ok(())
}

pub(crate) fn check_number(bits: f64) -> Result<(), InputError> {
    if bits > MAX_NUMBER_BITS as f64 {
        let millions = (MAX_NUMBER_BITS as f64 * std::f64::consts::LOG10_2 / 1e6) as u64;
        return Err(InputError::new(format!(
            "written out, this number would be longer than the limit of {millions} million digits"
        )));
    }
    Ok(())
}

pub(crate) fn check_size(bits: f64) -> Result<(), InputError> {
    if bits > MAX_EXPANDED_BITS as f64 { Err(too_large()) } else { Ok(()) }
}

pub(crate) fn too_large() -> InputError {
    InputError::new(format!(
        "expanded, the coefficients would be larger than the limit of {} MiB",
        MAX_EXPANDED_BITS >> 23
    ))
}

pub(crate) fn is_too_large(error: &InputError) -> bool {
    error.message == too_large().message
}
