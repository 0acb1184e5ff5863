//! What the formats need to know of a result, certified or not.

use std::fmt::{self, Display};

use crate::certify::Root;
use crate::error::Unfinished;
use crate::number::{Decimal, FloatRange, RoundedPart};
use crate::region::Count;
use crate::solution::Solution;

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
            Self::Certified(solution) => {
                fmt::from_fn(|out| proved(solution, out).and_then(|()| remarks(solution, out)))
                    .to_string()
            }
            Self::Unproved(Unfinished { reason, estimates, .. }) => {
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
    let (Solution { roots, digits, .. }, selection) = (solution, solution.region());
    let count = |keep: fn(&Root) -> bool| -> usize {
        roots.iter().filter(|root| keep(root)).map(Root::multiplicity).sum()
    };
    let (total, real) = (count(|_| true), count(|root| root.is_real() == Some(true)));
    let place = if selection.is_some() { " in the region" } else { "" };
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
        let proviso = if solution.uncertainty().is_some() && real > 0 {
            " if the coefficients stay real"
        } else {
            ""
        };
        write!(out, " ({real} real{proviso})")?;
    }
    let plural = |digits: u32| format!("{digits} digit{}", if digits == 1 { "" } else { "s" });
    if solution.uncertainty().is_none() {
        return write!(out, ", to {}.", plural(*digits));
    }
    out.write_str(", throughout the uncertainty.")?;
    let supported = || roots.iter().filter_map(Root::digits);
    match supported().min().zip(supported().max()) {
        Some((least, most)) if least < most => {
            write!(out, " The data supports {least} to {}.", plural(most))
        }
        Some((digits, _)) => write!(out, " The data supports {}.", plural(digits)),
        None => Ok(()),
    }
}

/// What a reader of the closing line alone must not miss.
fn remarks(solution: &Solution, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let uses_symmetry = solution.region().is_some() || solution.rounded().is_some();
    if uses_symmetry && solution.uncertainty().is_some() && solution.polynomial.is_real() {
        out.write_str(" Places on an axis hold while the coefficients stay real.")?;
    }
    match solution.roots.iter().filter(|root| !root.is_isolated()).count() {
        0 => {}
        1 => out.write_str(" 1 disc is a cluster, whose roots may be distinct.")?,
        clusters => write!(out, " {clusters} discs are clusters, whose roots may be distinct.")?,
    }
    if let Some(Count { inside, on_boundary, outside, .. }) = solution.count() {
        write!(out, " Inside: {inside}, on the boundary: {on_boundary}, outside: {outside}.")?;
    }
    if solution.weights().is_some() {
        out.write_str(" The weights are proved to as many digits.")?;
    }
    let is_beyond = |weight: &RoundedPart| {
        matches!(weight.range(), FloatRange::Underflow | FloatRange::Overflow)
    };
    if let Some(((float_type, _), weights)) =
        solution.details.rounded.as_ref().zip(solution.rounded_weights())
        && weights.iter().any(is_beyond)
    {
        write!(out, " Some weights are beyond the range of {float_type}.")?;
    }
    let rounded = solution.rounded().unwrap_or_default();
    rounded.iter().find(|root| !root.is_in_range()).iter().try_for_each(|root| {
        write!(out, " Some parts are beyond the range of {}.", root.float_type())
    })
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
