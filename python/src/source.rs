//! From the description that `rootflow/_polynomials.py` makes to the polynomial itself.

use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use rootflow::input::{self, ReadOptions, Subject};
use rootflow::rug::Rational;
use rootflow::{Error, Matrix, Polynomial, Solver, Term};

use crate::means::Means;
use crate::numbers::{Numbers, doubles, pairs};
use crate::run::{Run, Weight};
use crate::series;

/// Work within these sizes is [`Weight::Light`].
const LIGHT_DEGREE: usize = 32;
const LIGHT_DIGITS: u32 = 200;
const LIGHT_BITS: u32 = 2200;

/// Each variant has the attributes of its namesake in `rootflow/_sources.py`.
#[derive(FromPyObject)]
pub enum Source {
    Doubles { descending: PyBackedBytes },
    Text { text: PyBackedStr, how: How },
    Series { family: String, coefficients: Numbers, ends: Numbers },
    Matrix { size: usize, places: PyBackedBytes, entries: Numbers },
}

#[derive(FromPyObject)]
pub struct How {
    ascending: bool,
    basis: String,
    as_f64: bool,
    poles: bool,
    matrix: bool,
}

/// The notes on a reading, what its roots stand for, and the number of infinite ones.
#[derive(IntoPyObject)]
pub struct Remarks(Vec<String>, &'static str, usize);

impl Source {
    pub fn weight(&self) -> Weight {
        let most_bytes = 16 * (LIGHT_DEGREE + 1);
        Weight::light_if(
            matches!(self, Self::Doubles { descending } if descending.len() <= most_bytes),
        )
    }

    pub fn read(&self, means: &Means) -> Result<(Polynomial, Remarks), Error> {
        let plain = |polynomial, what: Subject| (polynomial, Remarks(Vec::new(), what.name(), 0));
        Ok(match self {
            Self::Doubles { descending } => {
                plain(Polynomial::from_descending(doubles(descending))?, Subject::Roots)
            }
            Self::Text { text, how } => {
                let list = ReadOptions::new().ascending(how.ascending).basis(how.basis.parse()?);
                let how = list.as_f64(how.as_f64).poles(how.poles).matrix(how.matrix);
                let read = input::read_with(text, &how, &means.options())?;
                (read.polynomial, Remarks(read.notes, read.subject.name(), read.infinite))
            }
            Self::Series { family, coefficients, ends } => {
                let (coefficients, ends) = (coefficients.exact()?, ends.exact()?);
                plain(
                    series::expand(family, coefficients, &ends, || means.check())?,
                    Subject::Roots,
                )
            }
            Self::Matrix { size, places, entries } => {
                let entries = pairs(places).zip(entries.exact()?);
                let entries = entries.map(|([row, column], z)| (row as usize, column as usize, z));
                let found =
                    Matrix::from_entries(*size, entries)?.characteristic(&means.options())?;
                plain(found.polynomial, Subject::Eigenvalues)
            }
        })
    }
}

/// A polynomial, with its roots once they are isolated.
#[pyclass(frozen, module = "rootflow._native")]
pub struct Problem(pub Arc<Kept>);

pub struct Kept {
    pub polynomial: Polynomial,
    solver: Mutex<Option<Solver>>,
}

impl Kept {
    /// Runs `work` on the kept solver, or on a new one if that is in use. It never waits, since the
    /// user may be work that was left behind, or a thread that a `fork` did not copy.
    pub fn with_solver<T>(&self, work: impl FnOnce(&mut Solver) -> T) -> T {
        let fresh = || Solver::new(self.polynomial.clone());
        match self.solver.try_lock() {
            Ok(mut kept) => work(kept.get_or_insert_with(fresh)),
            Err(_) => work(&mut fresh()),
        }
    }
}

/// How heavy it is to find or to print the roots of a polynomial.
pub fn weight(polynomial: &Polynomial, digits: u32) -> Weight {
    let is_short =
        |x: &Rational| x.numer().significant_bits() + x.denom().significant_bits() <= LIGHT_BITS;
    let is_light = |term: &Term| is_short(&term.coefficient.re) && is_short(&term.coefficient.im);
    Weight::light_if(
        polynomial.degree() <= LIGHT_DEGREE
            && digits <= LIGHT_DIGITS
            && polynomial.exact().is_some_and(|exact| exact.terms().iter().all(is_light)),
    )
}

#[pyfunction]
pub fn read(py: Python, run: &Run, source: Source) -> PyResult<(Problem, Remarks)> {
    run.perform(py, source.weight(), move |means| {
        let (polynomial, remarks) = source.read(&means)?;
        Ok((Problem(Arc::new(Kept { polynomial, solver: Mutex::default() })), remarks))
    })
}
