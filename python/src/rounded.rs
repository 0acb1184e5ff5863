//! The correctly rounded roots of one polynomial or of many.

use std::iter::{repeat, repeat_n};
use std::panic::resume_unwind;
use std::sync::{Mutex, PoisonError};
use std::thread::{self, ScopedJoinHandle};
use std::time::Instant;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyByteArray;
use rootflow::num_complex::Complex64;
use rootflow::{Error, Observer, Options, Polynomial, Rounded};

use crate::fault::in_row;
use crate::means::Means;
use crate::numbers::doubles;
use crate::run::{Run, STACK_BYTES, Weight};
use crate::small;
use crate::source::{Problem, Source, weight};

/// The bytes of a `complex128` array, and whether every part is within the range of doubles.
type Answer<'py> = (Bound<'py, PyByteArray>, bool);

/// The rows of a 2-D array.
#[derive(FromPyObject)]
pub enum Rows {
    /// The bytes of a `complex128` array, each row with its highest power first.
    Doubles(PyBackedBytes),
    Each(Vec<Source>),
}

/// Rounds the roots of a polynomial of doubles, if that takes only microseconds.
#[pyfunction]
pub fn small_roots<'py>(
    py: Python<'py>,
    run: &Run,
    descending: &[u8],
) -> PyResult<Option<Answer<'py>>> {
    let found = run.allows_doubles.then(|| py.detach(|| small::rounded_roots(doubles(descending))));
    let Some(roots) = found.flatten() else { return Ok(None) };
    let mut bytes = vec![0; 16 * roots.len()];
    store(&mut bytes, roots);
    Ok(Some((array(py, &bytes)?, true)))
}

/// Rounds the roots of one polynomial.
#[pyfunction]
pub fn roots<'py>(py: Python<'py>, run: &Run, problem: &Problem) -> PyResult<Answer<'py>> {
    let kept = problem.0.clone();
    let (bytes, fits) = run.perform(py, weight(&kept.polynomial, 0), move |means| {
        let mut bytes = vec![0; 16 * kept.polynomial.degree()];
        let fits = fill(&mut bytes, &kept.polynomial, &means.options())?;
        Ok((bytes, fits))
    })?;
    Ok((array(py, &bytes)?, fits))
}

/// Rounds the roots of each row into an array of this shape. The places left over hold NaN.
#[pyfunction]
pub fn rows<'py>(
    py: Python<'py>,
    run: &Run,
    rows: Rows,
    shape: (usize, usize),
) -> PyResult<Answer<'py>> {
    let (allows_doubles, (count, width)) = (run.allows_doubles, shape);
    let (bytes, fits) = run.perform(py, Weight::Heavy, move |means| {
        let mut bytes = vec![0; 16 * width * count];
        let fits = fill_rows(&mut bytes, count, &means, |place, index, workers| {
            let polynomial = match &rows {
                Rows::Each(sources) => sources[index].read(&means)?.0,
                Rows::Doubles(all) => {
                    let length = 16 * (width + 1);
                    let row = || doubles(&all[index * length..][..length]);
                    if allows_doubles && let Some(roots) = small::rounded_roots(row()) {
                        store(place, roots);
                        return Ok(true);
                    }
                    Polynomial::from_descending(row())?
                }
            };
            fill(place, &polynomial, &means.for_part(workers))
        })?;
        Ok((bytes, fits))
    })?;
    Ok((array(py, &bytes)?, fits))
}

fn array<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, bytes.len(), |array| {
        array.copy_from_slice(bytes);
        Ok(())
    })
}

fn store(bytes: &mut [u8], roots: impl IntoIterator<Item = Complex64>) {
    let padded = roots.into_iter().chain(repeat(Complex64::new(f64::NAN, f64::NAN)));
    for (place, part) in bytes.as_chunks_mut().0.iter_mut().zip(padded.flat_map(|z| [z.re, z.im])) {
        *place = part.to_ne_bytes();
    }
}

fn fill(bytes: &mut [u8], polynomial: &Polynomial, options: &Options) -> Result<bool, Error> {
    let solution = rootflow::solve(polynomial, options)?;
    let rounded = solution.rounded().expect("the options ask for rounding");
    let pairs = rounded.iter().zip(solution.roots());
    store(bytes, pairs.flat_map(|(z, root)| repeat_n(z.to_complex64(), root.multiplicity())));
    Ok(rounded.iter().all(Rounded::is_in_range))
}

/// Calls `fill_row` with each row's place and index, and the number of threads at work.
///
/// Threads take the rows in order and finish what they took, so the first bad row is the one named.
fn fill_rows(
    bytes: &mut [u8],
    count: usize,
    means: &Means,
    fill_row: impl Fn(&mut [u8], usize, usize) -> Result<bool, Error> + Sync,
) -> Result<bool, Error> {
    let (workers, started) = (means.threads.min(count).max(1), Instant::now());
    let width = bytes.len().checked_div(count).unwrap_or(0);
    let mut places = bytes.chunks_mut(width.max(1));
    let queue =
        Mutex::new(Some((0..count).map(|index| (index, places.next().unwrap_or_default()))));
    let queue = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let take = || queue().as_mut()?.next();
    let work = || {
        let mut fits = true;
        while let Some((index, place)) = take() {
            let done = index as f64 / count as f64;
            let left = (index > workers).then(|| started.elapsed().mul_f64((1.0 - done) / done));
            means.progress.overall(done, left);
            let filled = means.check().and_then(|()| fill_row(place, index, workers));
            fits &= filled.inspect_err(|_| *queue() = None).map_err(|error| (index, error))?;
        }
        Ok(fits)
    };
    let outcomes: Vec<Result<bool, (usize, Error)>> = thread::scope(|scope| {
        let start = |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let helpers: Vec<_> = (1..workers).map(start).filter_map(Result::ok).collect();
        let join =
            |helper: ScopedJoinHandle<_>| helper.join().unwrap_or_else(|why| resume_unwind(why));
        [work()].into_iter().chain(helpers.into_iter().map(join)).collect()
    });
    let fits = outcomes.iter().all(|outcome| matches!(outcome, Ok(true)));
    let first = outcomes.into_iter().filter_map(Result::err).min_by_key(|(index, _)| *index);
    first.map_or(Ok(fits), |(index, error)| Err(in_row(index, error)))
}
