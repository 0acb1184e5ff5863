//! The module `rootflow._native`, whose types are stated in `rootflow/_native.pyi`.
//!
//! It takes text and arrays of doubles, and returns text and arrays of doubles. All that knows
//! Python's own types is written in Python.

mod commands;
mod fault;
mod means;
mod memory;
mod numbers;
mod rounded;
mod run;
mod series;
mod small;
mod solution;
mod source;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        commands::{check, count, flow, load_text, root_notes, verify},
        numbers::binary,
        rounded::{roots, rows, small_roots},
        run::Run,
        solution::{Solution, gauss, solve},
        source::{Problem, read},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_DEGREE: usize = rootflow::limits::MAX_DEGREE;
    #[pymodule_export]
    const MAX_DIGITS: u32 = rootflow::limits::MAX_DIGITS;
    #[pymodule_export]
    const MAX_MATRIX_SIZE: usize = rootflow::limits::MAX_MATRIX_SIZE;

    /// Runs the command line, which takes over the process's signals and may end it.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| rootflow::cli::run(arguments))
    }

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        rootflow::cli::guard_big_numbers();
        Ok(())
    }
}
