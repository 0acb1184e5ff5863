//! What the formats need to know of a result, certified or not.

use std::fmt::{self, Display};

use serde_json::Value;

use crate::certify::Root;
use crate::error::Unfinished;
use crate::number::Decimal;
use crate::solve::Solution;

#[derive(Clone, Copy)]
pub(super) enum Listing<'a> {
    Certified(&'a Solution),
    Unproved(&'a Unfinished),
}

/// A centre or an estimate.
#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    /// Its place among the discs or the estimates.
    pub index: usize,
    pub re: &'a Decimal,
    pub im: &'a Decimal,
    pub multiplicity: usize,
}

impl<'a> Listing<'a> {
    pub fn solution(self) -> Option<&'a Solution> {
        match self {
            Self::Certified(solution) => Some(solution),
            Self::Unproved(_) => None,
        }
    }

    pub fn points(self) -> Vec<Point<'a>> {
        let point = |(index, (re, im, multiplicity))| Point { index, re, im, multiplicity };
        match self {
            Self::Certified(solution) => {
                let parts = solution.roots.iter().map(|r| (r.re(), r.im(), r.multiplicity()));
                parts.enumerate().map(point).collect()
            }
            Self::Unproved(unfinished) => {
                let parts = unfinished.estimates.iter().map(|e| (&e.re, &e.im, e.multiplicity));
                parts.enumerate().map(point).collect()
            }
        }
    }

    /// Each point as often as its multiplicity.
    pub fn repeated(self) -> Vec<Point<'a>> {
        let points = self.points().into_iter();
        points.flat_map(|point| std::iter::repeat_n(point, point.multiplicity)).collect()
    }

    /// One line that says what was proved.
    pub fn conclusion(self) -> String {
        match self {
            Self::Certified(solution) => fmt::from_fn(|out| proved(solution, out)).to_string(),
            Self::Unproved(Unfinished { reason, estimates }) => {
                let known = match estimates.len() {
                    0 => "No estimates are known.",
                    _ => "These points are unproved estimates, and may be far from any root.",
                };
                format!(
                    "NOT CERTIFIED: {}. {known}",
                    reason.to_string().replace(char::is_control, " ")
                )
            }
        }
    }
}

fn proved(solution: &Solution, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let Solution { roots, digits, selection, .. } = solution;
    let count = |keep: fn(&Root) -> bool| -> usize {
        roots.iter().filter(|root| keep(root)).map(Root::multiplicity).sum()
    };
    let (total, real) = (count(|_| true), count(|root| root.is_real() == Some(true)));
    let place = selection.as_ref().map_or(String::new(), |region| format!(" in {region}"));
    match (roots.len(), total) {
        (0, _) if selection.is_none() => {
            return out.write_str("Certified: a non-zero constant has no roots.");
        }
        (0, _) => return write!(out, "Certified: there are no roots{place}."),
        (1, 1) => write!(out, "Certified: 1 disc holds the only root{place}")?,
        (1, _) => write!(out, "Certified: 1 disc holds all {total} roots{place}")?,
        (discs, _) => {
            write!(out, "Certified: {discs} disjoint discs hold all {total} roots{place}")?
        }
    }
    if roots.iter().all(|root| root.is_real().is_some()) {
        write!(out, " ({real} real)")?;
    }
    let digits = fmt::from_fn(|out| match digits {
        0 => out.write_str("less than 1 digit"),
        1 => out.write_str("1 digit"),
        _ => write!(out, "{digits} digits"),
    });
    match solution.uncertainty() {
        None => write!(out, ", to {digits}.")?,
        Some(_) => write!(
            out,
            ", for every polynomial within the uncertainty. The data supports {digits} in the worst root."
        )?,
    }
    match roots.iter().filter(|root| !root.is_isolated()).count() {
        0 => Ok(()),
        1 => out.write_str(" 1 disc is a cluster, whose roots may be distinct."),
        clusters => write!(out, " {clusters} discs are clusters, whose roots may be distinct."),
    }
}

/// The further columns of a solution: each a name, and a plain cell for each disc.
pub(super) fn annotations(solution: &Solution) -> Vec<(String, Vec<String>)> {
    let mut columns = Vec::new();
    if solution.uncertainty().is_some() {
        let digits =
            |root: &Root| root.digits().map_or("exact".into(), |digits| digits.to_string());
        columns.push(("digits".into(), solution.roots.iter().map(digits).collect()));
    }
    let plain = |value: &Value| match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    };
    for (key, values) in &solution.annotations {
        match values.iter().find_map(Value::as_object) {
            None => columns.push((key.to_string(), values.iter().map(plain).collect())),
            Some(object) => columns.extend(object.keys().map(|part| {
                (format!("{key}_{part}"), values.iter().map(|value| plain(&value[part])).collect())
            })),
        }
    }
    columns
}

/// Writes the items with `separator` between them.
pub(super) fn joined<T: Display>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    out: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut before = "";
    items
        .into_iter()
        .try_for_each(|item| write!(out, "{}{item}", std::mem::replace(&mut before, separator)))
}
