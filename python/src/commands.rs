//! The calls whose results Python gets whole, as the JSON and the text of their commands.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use rootflow::limits::MAX_FLOW_DIGITS;
use rootflow::plot::Plot;
use rootflow::{Options, Region, input};

use crate::numbers::Numbers;
use crate::run::{Run, Weight};
use crate::solution::Solution;
use crate::source::Problem;

#[pyfunction]
pub fn load_text(py: Python, run: &Run, path: PathBuf) -> PyResult<String> {
    run.perform(py, Weight::Heavy, move |_| input::load_text(&path))
}

/// What the user should be told about the reading of a list of roots.
#[pyfunction]
pub fn root_notes(py: Python, run: &Run, text: PyBackedStr) -> PyResult<Vec<String>> {
    run.perform(py, Weight::Heavy, move |_| Ok(input::root_list(&text)?.notes))
}

#[pyfunction]
pub fn count(py: Python, run: &Run, problem: &Problem, region: String) -> PyResult<String> {
    let kept = problem.0.clone();
    run.perform(py, Weight::Heavy, move |means| {
        let region: Region = region.parse()?;
        Ok(rootflow::count(&kept.polynomial, &region, &means.options())?.to_json())
    })
}

/// Returns JSON, text, any picture and the true roots.
#[pyfunction]
pub fn check(
    py: Python,
    run: &Run,
    problem: &Problem,
    given: Numbers,
    plot: bool,
) -> PyResult<(String, String, Option<String>, Solution)> {
    let kept = problem.0.clone();
    run.perform(py, Weight::Heavy, move |means| {
        let given = given.exact()?;
        let report = kept.with_solver(|solver| solver.check(&given, &means.options()))?;
        let svg = plot.then(|| Plot::of_solution(report.solution()).given(given).to_svg());
        let text = format!("polynomial   {}\n\n{report}", kept.polynomial.summary());
        Ok((report.to_json(), text, svg, Solution(Arc::new(report.solution().clone()))))
    })
}

/// Returns JSON and text.
#[pyfunction]
pub fn verify(
    py: Python,
    run: &Run,
    certificate: PyBackedStr,
    problem: Option<&Problem>,
) -> PyResult<(String, String)> {
    let kept = problem.map(|problem| problem.0.clone());
    run.perform(py, Weight::Heavy, move |means| {
        let verdict = match &kept {
            Some(kept) => rootflow::verify_for(&certificate, &kept.polynomial, &means.options())?,
            None => rootflow::verify(&certificate, &means.options())?,
        };
        Ok((verdict.to_json(), verdict.to_string()))
    })
}

/// Returns JSON, text, any picture and any paths as CSV.
#[pyfunction]
pub fn flow(
    py: Python,
    run: &Run,
    problem: &Problem,
    start: Option<Numbers>,
    plot: bool,
    trajectory: bool,
) -> PyResult<(String, String, Option<String>, Option<String>)> {
    let (kept, bits) = (problem.0.clone(), 4 * run.digits.min(MAX_FLOW_DIGITS));
    run.perform(py, Weight::Heavy, move |means| {
        let start = start.as_ref().map(|start| start.points(bits)).transpose()?;
        let options = start.into_iter().fold(means.options().trace(trajectory), Options::start);
        let found = rootflow::flow(&kept.polynomial, &options)?;
        let svg = plot.then(|| Plot::of_flow(&found).title(kept.polynomial.summary()).to_svg());
        Ok((found.to_json(), found.to_string(), svg, trajectory.then(|| found.trajectory_csv())))
    })
}
