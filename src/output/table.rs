//! The table for a person to read.

use std::fmt::{self, Formatter};

use rug::float::Round;
use rug::{Float, Rational};

use super::listing::{Column, Listing, column, further_columns, rounded_columns};
use crate::number::Decimal;
use crate::polynomial::{ExactPolynomial, Polynomial};
use crate::solution::Solution;

/// A cell longer than this plus twice the digits runs over its column. Otherwise two roots that
/// need a million digits to be told apart would pad every other row to a million.
const SLACK: usize = 200;

pub(super) fn write(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let points = listing.points();
    let mut columns = vec![
        signed(column("real part", &points, |point| point.re.to_string())),
        signed(column("imaginary part", &points, |point| point.im.to_string())),
    ];
    let Some(solution) = listing.solution() else {
        columns
            .push(column("multiplicity (not certified)", &points, |p| p.multiplicity.to_string()));
        aligned(&columns, SLACK, out)?;
        return out.write_str(&listing.conclusion());
    };
    heading(solution, out)?;
    columns.push(column("radius", solution.roots(), |root| root.radius().to_string()));
    columns.push(column("multiplicity", solution.roots(), |root| {
        format!("{}{}", root.multiplicity(), if root.is_isolated() { "" } else { " (cluster)" })
    }));
    columns.extend(further_columns(solution));
    aligned(&columns, SLACK + 2 * solution.digits() as usize, out)?;
    let is_news = |(_, cells): &Column| cells.iter().any(|cell| cell != "normal" && cell != "zero");
    let rounded = rounded_columns(solution).into_iter().filter(is_news).map(signed);
    aligned(&rounded.collect::<Vec<_>>(), SLACK, out)?;
    out.write_str(&listing.conclusion())
}

fn heading(solution: &Solution, out: &mut Formatter<'_>) -> fmt::Result {
    writeln!(out, "polynomial   {}", solution.polynomial().summary())?;
    writeln!(out, "degree       {}", solution.polynomial().degree())?;
    if let Some(relative) = solution.uncertainty() {
        writeln!(out, "uncertainty  {}, relative, on each coefficient", brief(relative))?;
    }
    if let Some(region) = solution.region() {
        writeln!(out, "region       {region}")?;
    }
    writeln!(out)
}

/// Leaves room for the sign, so that the digits line up.
fn signed((name, mut cells): Column) -> Column {
    cells.iter_mut().filter(|cell| !cell.starts_with('-')).for_each(|cell| cell.insert(0, ' '));
    (format!(" {name}"), cells)
}

/// Writes the names, the rows and a blank line; or nothing if there are no rows.
fn aligned(columns: &[Column], widest: usize, out: &mut Formatter<'_>) -> fmt::Result {
    let Some(rows @ 1..) = columns.first().map(|(_, cells)| cells.len()) else { return Ok(()) };
    let width = |(name, cells): &Column| {
        cells
            .iter()
            .map(String::len)
            .filter(|&length| length <= widest)
            .fold(name.len(), usize::max)
    };
    let widths: Vec<usize> = columns.iter().map(width).collect();
    // Padding by `{:width$}` is slower, and panics beyond 65,535.
    let spaces = " ".repeat(widths.iter().max().map_or(0, |widest| widest + 2));
    let mut line = String::new();
    for row in 0..=rows {
        line.clear();
        for ((name, cells), width) in columns.iter().zip(&widths) {
            let cell = row.checked_sub(1).map_or(name, |row| &cells[row]);
            line.extend([cell, &spaces[..width.saturating_sub(cell.len()) + 2]]);
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    writeln!(out)
}

/// A number as it would be typed: `1e-20` and not a fraction of 21 digits.
pub(super) fn brief(number: &Rational) -> String {
    let decimal = Decimal::from_float(&Float::with_val(128, number), 17, Round::Nearest);
    if decimal.to_rational() != *number {
        return Polynomial::from(ExactPolynomial::from_ascending([number.clone()])).summary();
    }
    let (digits, point) = decimal.digits_and_point();
    let (first, rest) = digits.trim_end_matches('0').split_at(1);
    format!("{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, point - 1)
}
