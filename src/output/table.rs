//! The table for a person to read.

use std::fmt::{self, Formatter};

use rug::float::Round;
use rug::{Float, Rational};

use super::columns::{Column, further_columns, quantity_columns, rounded_columns};
use super::listing::Listing;
use crate::certify::Root;
use crate::number::Decimal;
use crate::polynomial::{ExactPolynomial, Polynomial};
use crate::solution::Solution;

/// A cell longer than this plus twice the digits runs over its column. Otherwise two roots that
/// need a million digits to be told apart would pad every other row to a million.
const SLACK: usize = 200;

pub(super) fn write(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let points = listing.points();
    let rows = points.len();
    let mut columns = vec![
        signed(Column::new("real part", &points, |point| point.re)),
        signed(Column::new("imaginary part", &points, |point| point.im)),
    ];
    let Some(solution) = listing.solution() else {
        columns.push(Column::new("multiplicity (not certified)", &points, |p| p.multiplicity));
        aligned(&columns, rows, SLACK, out)?;
        return out.write_str(&listing.conclusion());
    };
    heading(solution, out)?;
    columns.push(Column::new("radius", solution.roots(), Root::radius));
    columns.push(Column::new("multiplicity", solution.roots(), |root| {
        let remark = if root.is_isolated() { "" } else { " (cluster)" };
        fmt::from_fn(move |out| write!(out, "{}{remark}", root.multiplicity()))
    }));
    let mut quantities: Vec<_> = quantity_columns(solution).into_iter().map(signed).collect();
    let mut rounded = rounded_columns(solution);
    // Nodes are real and simple, which leaves room for the weights beside them.
    if solution.rule().is_some() {
        columns.retain(|column| matches!(&*column.name, " real part" | "radius"));
        columns[0].name = " node".into();
        columns.append(&mut quantities);
        rounded.retain(|column| !column.name.starts_with("im"));
        rounded.iter_mut().for_each(|column| column.name = column.name.replacen("re", "node", 1));
    }
    columns.extend(further_columns(solution));
    let widest = SLACK + 2 * solution.digits() as usize;
    aligned(&columns, rows, widest, out)?;
    aligned(&quantities, rows, widest, out)?;
    let is_news =
        |column: &Column| (0..rows).any(|row| !matches!(&*column.text(row), "normal" | "zero"));
    let rounded = rounded.into_iter().filter(is_news).map(signed);
    aligned(&rounded.collect::<Vec<_>>(), rows, SLACK, out)?;
    out.write_str(&listing.conclusion())
}

fn heading(solution: &Solution, out: &mut Formatter<'_>) -> fmt::Result {
    solution.rule().iter().try_for_each(|rule| writeln!(out, "rule         {rule}"))?;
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
fn signed(Column { name, append }: Column<'_>) -> Column<'_> {
    let append = move |row, line: &mut String| {
        let start = line.len();
        append(row, line);
        if !line[start..].starts_with('-') {
            line.insert(start, ' ');
        }
    };
    Column { name: format!(" {name}"), append: Box::new(append) }
}

/// Writes the names, the rows and a blank line; or nothing if there are no cells.
fn aligned(columns: &[Column], rows: usize, widest: usize, out: &mut Formatter<'_>) -> fmt::Result {
    if rows == 0 || columns.is_empty() {
        return Ok(());
    }
    let mut line = String::new();
    let width = |column: &Column| {
        let lengths = (0..rows).map(|row| {
            line.clear();
            (column.append)(row, &mut line);
            line.len()
        });
        lengths.filter(|&length| length <= widest).fold(column.name.len(), usize::max)
    };
    let widths: Vec<usize> = columns.iter().map(width).collect();
    // Padding by `{:width$}` is slower, and panics beyond 65,535.
    let spaces = " ".repeat(widths.iter().max().map_or(0, |widest| widest + 2));
    for row in std::iter::once(None).chain((0..rows).map(Some)) {
        line.clear();
        for (column, width) in columns.iter().zip(&widths) {
            let start = line.len();
            match row {
                None => line += &column.name,
                Some(row) => (column.append)(row, &mut line),
            }
            line += &spaces[..width.saturating_sub(line.len() - start) + 2];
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
