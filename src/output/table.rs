//! The table for a person to read.

use std::fmt::{self, Formatter};

use rug::Rational;

use super::listing::{Listing, annotations};
use crate::certify::Root;
use crate::number::Decimal;
use crate::polynomial::{ExactPolynomial, Polynomial};

/// A cell longer than this plus twice the digits runs over its column. Otherwise two roots that
/// need a million digits to be told apart would pad every other row to a million.
const SLACK: usize = 200;

type Column = (String, Vec<String>);

pub(super) fn write(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let points = listing.points();
    let signed = |part: &Decimal| format!("{}{part}", if part.is_negative() { "" } else { " " });
    let mut columns: Vec<Column> = vec![
        (" real part".into(), points.iter().map(|point| signed(point.re)).collect()),
        (" imaginary part".into(), points.iter().map(|point| signed(point.im)).collect()),
    ];
    let mut widest = SLACK;
    if let Some(solution) = listing.solution() {
        let polynomial = solution.polynomial();
        writeln!(out, "polynomial   {}", polynomial.summary())?;
        writeln!(out, "degree       {}", polynomial.degree())?;
        if let Some(relative) = solution.uncertainty() {
            writeln!(out, "uncertainty  {}, relative, on each coefficient", brief(relative))?;
        }
        writeln!(out)?;
        let column = |name: &str, cell: fn(&Root) -> String| {
            (name.into(), solution.roots().iter().map(cell).collect())
        };
        columns.push(column("radius", |root| root.radius().to_string()));
        columns.push(column("multiplicity", |root| {
            format!("{}{}", root.multiplicity(), if root.is_isolated() { "" } else { " (cluster)" })
        }));
        columns.extend(annotations(solution));
        widest += 2 * solution.digits() as usize;
    } else {
        let counts = points.iter().map(|point| point.multiplicity.to_string());
        columns.push(("multiplicity (not certified)".into(), counts.collect()));
    }
    if !points.is_empty() {
        aligned(&columns, widest, out)?;
        writeln!(out)?;
    }
    out.write_str(&listing.conclusion())
}

/// Writes the names and then the rows, each with its line end.
fn aligned(columns: &[Column], widest: usize, out: &mut Formatter<'_>) -> fmt::Result {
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
    for row in 0..=columns[0].1.len() {
        line.clear();
        for ((name, cells), width) in columns.iter().zip(&widths) {
            let cell = row.checked_sub(1).map_or(name, |row| &cells[row]);
            line.extend([cell, &spaces[..width.saturating_sub(cell.len()) + 2]]);
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// A number as it would be typed: `1e-20` and not a fraction of 21 digits.
pub(super) fn brief(number: &Rational) -> String {
    let decimal =
        Decimal::from_float(&rug::Float::with_val(128, number), 17, rug::float::Round::Nearest);
    if decimal.to_rational() != *number {
        return Polynomial::from(ExactPolynomial::from_ascending([number.clone()])).summary();
    }
    let (digits, point) = decimal.digits_and_point();
    let (first, rest) = digits.trim_end_matches('0').split_at(1);
    format!("{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, point - 1)
}
