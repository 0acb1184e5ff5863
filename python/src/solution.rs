//! Solutions, and the texts that Python gets of them.

use std::sync::Arc;

use pyo3::prelude::*;
use rootflow::plot::Plot;
use rootflow::{Error, Format, GaussRule, input};

use crate::numbers::Numbers;
use crate::run::{Run, Weight};
use crate::source::{Problem, weight};

#[pyclass(frozen, module = "rootflow._native")]
pub struct Solution(pub Arc<rootflow::Solution>);

#[pymethods]
impl Solution {
    /// The solution in a format of the command line, or as `svg` or `stats`.
    fn render(&self, py: Python, run: &Run, name: String) -> PyResult<String> {
        let solution = self.0.clone();
        let weight = weight(solution.polynomial(), solution.digits());
        run.perform(py, weight, move |_| {
            Ok(match &*name {
                "svg" => Plot::of_solution(&solution).to_svg(),
                "stats" => solution.stats().to_string(),
                _ => solution.display(format(&name)?).to_string(),
            })
        })
    }

    /// The count of all the roots as JSON, if they were chosen from a region.
    fn count(&self) -> Option<String> {
        self.0.count().map(|count| count.to_json())
    }
}

fn format(name: &str) -> Result<Format, Error> {
    Format::ALL.iter().copied().find(|format| format.name() == name).ok_or_else(|| {
        let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
        Error::Invalid(format!("the format must be one of {}", names.join(", ")))
    })
}

#[pyfunction]
pub fn solve(
    py: Python,
    run: &Run,
    problem: &Problem,
    start: Option<Numbers>,
) -> PyResult<Solution> {
    let kept = problem.0.clone();
    let is_light = start.is_none() && weight(&kept.polynomial, run.digits) == Weight::Light;
    run.perform(py, Weight::light_if(is_light), move |means| {
        let start = start.as_ref().map(|start| start.points(0)).transpose()?;
        let options = start.into_iter().fold(means.options(), rootflow::Options::start);
        Ok(Solution(Arc::new(kept.with_solver(|solver| solver.solve(&options))?)))
    })
}

#[pyfunction]
pub fn gauss(
    py: Python,
    run: &Run,
    family: String,
    points: usize,
    parameters: [Option<String>; 2],
) -> PyResult<Solution> {
    run.perform(py, Weight::Heavy, move |means| {
        let [alpha, beta] = parameters.each_ref().map(|text| text.as_deref().map(input::number));
        let rule = match (&*family, alpha.transpose()?, beta.transpose()?) {
            ("legendre", None, None) => GaussRule::legendre(points),
            ("hermite", None, None) => GaussRule::hermite(points),
            ("laguerre", alpha, None) => GaussRule::laguerre(points, alpha.unwrap_or_default()),
            ("jacobi", alpha, beta) => {
                GaussRule::jacobi(points, alpha.unwrap_or_default(), beta.unwrap_or_default())
            }
            _ => {
                let families =
                    "legendre, hermite, laguerre (with alpha) and jacobi (with alpha and beta)";
                return Err(Error::Invalid(format!("the families are {families}")));
            }
        };
        Ok(Solution(Arc::new(rootflow::gauss(&rule, &means.options())?)))
    })
}
