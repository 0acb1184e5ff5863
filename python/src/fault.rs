//! The library's errors as Python's exceptions.

use std::any::Any;

use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::{PyErr, import_exception};
use rootflow::{Error, Estimate, Obstacle};

import_exception!(rootflow._errors, NotCertifiedError);

pub fn exception(error: Error) -> PyErr {
    match error {
        Error::NotCertified(stopped) => {
            let parts = |z: &Estimate| (z.re.to_string(), z.im.to_string(), z.multiplicity);
            let estimates: Vec<_> = stopped.estimates.iter().map(parts).collect();
            let reason = stopped.reason.to_string();
            NotCertifiedError::new_err((reason, name(stopped.obstacle), estimates))
        }
        Error::OutOfMemory { .. } => PyMemoryError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string().replace("Solution::", "Solution.")),
    }
}

/// Says which row of an array an error is about.
pub fn in_row(row: usize, mut error: Error) -> Error {
    let placed = |message: &dyn std::fmt::Display| format!("row {row}: {message}");
    match &mut error {
        Error::NotCertified(stopped) => {
            stopped.reason = rootflow::Stop::GaveUp(placed(&stopped.reason));
            error
        }
        Error::OutOfMemory { .. } => error,
        _ => Error::Invalid(placed(&error)),
    }
}

pub fn of_panic(payload: Box<dyn Any + Send>) -> PyErr {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    PyRuntimeError::new_err(format!("this is a bug in rootflow: {cause}"))
}

fn name(obstacle: Obstacle) -> &'static str {
    match obstacle {
        Obstacle::TimeLimit => "time_limit",
        Obstacle::NoConvergence => "no_convergence",
        Obstacle::Collision => "collision",
        Obstacle::RepeatedRoot => "repeated_root",
        Obstacle::ProofFailed => "proof_failed",
        Obstacle::Undecided => "undecided",
        Obstacle::TooLarge => "too_large",
        _ => "other",
    }
}
