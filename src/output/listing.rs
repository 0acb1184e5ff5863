//! What the formats need to know of a result, certified or not.

use std::fmt::{self, Display};

use crate::certify::Root;
use crate::error::Unfinished;
use crate::number::{Decimal, Rounded};
use crate::query::Condition;
use crate::region::Count;
use crate::solution::Solution;

/// A name, and a cell for each disc.
pub(super) type Column = (String, Vec<String>);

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
    let uses_symmetry = solution.selection.is_some() || solution.rounded().is_some();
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
    let rounded = solution.rounded().unwrap_or_default();
    rounded.iter().find(|root| !root.is_in_range()).iter().try_for_each(|root| {
        write!(out, " Some parts are beyond the range of {}.", root.float_type())
    })
}

pub(super) fn column<T>(name: &str, items: &[T], cell: impl Fn(&T) -> String) -> Column {
    (name.into(), items.iter().map(cell).collect())
}

/// The columns that an uncertainty, a region and condition numbers add.
pub(super) fn further_columns(solution: &Solution) -> Vec<Column> {
    let mut columns = Vec::new();
    if solution.uncertainty().is_some() {
        let digits = |root: &Root| root.digits().map_or("inf".into(), |digits| digits.to_string());
        columns.push(column("digits", &solution.roots, digits));
    }
    columns.extend(solution.locations().map(|all| column("location", all, ToString::to_string)));
    if let Some(conditions) = solution.conditions() {
        columns.push(column("condition", conditions, ToString::to_string));
        let holder = column("holder_condition", conditions, |condition| match condition {
            Condition::Multiple(factor) => factor.to_string(),
            _ => String::new(),
        });
        columns.extend(Some(holder).filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty())));
    }
    columns
}

/// The rounded parts in decimal, then in hex, then where they fall in the type's range.
pub(super) fn rounded_columns(solution: &Solution) -> Vec<Column> {
    let Some(rounded @ [first, ..]) = solution.rounded() else { return Vec::new() };
    // `f64_re` would pass for a second column `re` when the file is read back.
    let bits = first.float_type().to_string().replace('f', "");
    let named =
        |name: &str, cell: fn(&Rounded) -> String| column(&name.replace('#', &bits), rounded, cell);
    vec![
        named("re#", |root| root.re.to_string()),
        named("im#", |root| root.im.to_string()),
        named("re#_hex", |root| root.re.hex()),
        named("im#_hex", |root| root.im.hex()),
        named("re#_range", |root| root.re.range().to_string()),
        named("im#_range", |root| root.im.range().to_string()),
    ]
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
