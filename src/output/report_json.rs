//! The grades of another solver's answer as JSON, as docs/check.md defines it.

use rug::Rational;
use serde::Serialize;

use super::json::{List, Text, shown};
use super::report::{name, terminating};
use crate::check::{Missed, Report, Status};
use crate::limits::MAX_DIGITS;

#[derive(Serialize)]
struct Keys<'a> {
    degree: usize,
    one_to_one: bool,
    correct_digits: f64,
    roots: List<'a, GradeEntry<'a>>,
    missed: List<'a, RootEntry<'a>>,
    duplicated: List<'a, PointEntry>,
    spurious: List<'a, PointEntry>,
}

#[derive(Serialize)]
struct GradeEntry<'a> {
    re: String,
    im: String,
    status: &'static str,
    correct_digits: f64,
    exact: bool,
    error_bound: Option<Text<'a>>,
    backward_error: Text<'a>,
    condition: Option<Text<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    backward_error_is_bound: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    holder_condition: Option<Text<'a>>,
    root: Option<RootEntry<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    duplicate_of: Option<RootEntry<'a>>,
}

#[derive(Serialize)]
struct RootEntry<'a> {
    re: Text<'a>,
    im: Text<'a>,
    radius: Text<'a>,
    multiplicity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    times: Option<usize>,
}

#[derive(Serialize)]
struct PointEntry {
    index: usize,
    re: String,
    im: String,
}

impl Report {
    /// Returns the report as indented JSON, with no final newline.
    ///
    /// `correct_digits` is a number, and JSON has no infinity: an exact root gets
    /// [`MAX_DIGITS`] and `"exact": true`. Other numbers that are not counts are strings.
    pub fn to_json(&self) -> String {
        let keys = Keys {
            degree: self.solution().polynomial().degree(),
            one_to_one: self.is_one_to_one(),
            correct_digits: finite(self.correct_digits()),
            roots: List::lazy(self.grades().len(), |index| self.grade_entry(index)),
            missed: List::lazy(self.missed().len(), |index| {
                let Missed { root, times } = self.missed()[index];
                RootEntry { times: Some(times), ..self.root_entry(root) }
            }),
            duplicated: self.points(|status| matches!(status, Status::Duplicated(_))),
            spurious: self.points(|status| status == Status::Spurious),
        };
        serde_json::to_string_pretty(&keys).expect("every key is a string")
    }

    fn points(&self, wanted: fn(Status) -> bool) -> List<'_, PointEntry> {
        let indices: Vec<usize> =
            (0..self.grades().len()).filter(|&index| wanted(self.grades()[index].status)).collect();
        List::lazy(indices.len(), move |place| {
            let (index, point) = (indices[place], &self.given()[indices[place]]);
            PointEntry { index, re: exact(&point.re), im: exact(&point.im) }
        })
    }

    fn grade_entry(&self, index: usize) -> GradeEntry<'_> {
        let (point, grade) = (&self.given()[index], &self.grades()[index]);
        GradeEntry {
            re: exact(&point.re),
            im: exact(&point.im),
            status: name(grade.status),
            correct_digits: finite(grade.correct_digits),
            exact: grade.correct_digits.is_infinite(),
            error_bound: grade.error_bound.as_ref().map(shown),
            backward_error: shown(&grade.backward_error),
            condition: grade.condition.as_ref().map(shown),
            backward_error_is_bound: grade.backward_error_is_bound,
            holder_condition: grade
                .condition
                .as_ref()
                .and_then(|condition| condition.holder())
                .map(shown),
            root: grade.root.map(|root| self.root_entry(root)),
            duplicate_of: match grade.status {
                Status::Duplicated(root) => Some(self.root_entry(root)),
                _ => None,
            },
        }
    }

    fn root_entry(&self, index: usize) -> RootEntry<'_> {
        let root = &self.solution().roots()[index];
        let [re, im, radius] = [root.re(), root.im(), root.radius()].map(shown);
        RootEntry { re, im, radius, multiplicity: root.multiplicity(), times: None }
    }
}

fn finite(digits: f64) -> f64 {
    if digits.is_finite() { digits } else { MAX_DIGITS.into() }
}

fn exact(x: &Rational) -> String {
    terminating(x).map_or_else(|| x.to_string(), |decimal| decimal.to_string())
}
