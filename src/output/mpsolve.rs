//! MPSolve's default output: `(0.15e1, -0.25e0)`, a line for each root with its repeats.
//!
//! It has no place for further quantities, so they follow as comments, in the same order.

use std::fmt::{self, Display, Formatter};

use super::columns::quantities;
use super::listing::{Listing, Point, joined};
use crate::number::Decimal;
use crate::solution::{Enclosed, Solution};

pub(super) fn write(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let mut points = listing.repeated();
    let is_zero = |point: &Point| point.re.is_zero() && point.im.is_zero();
    points.sort_by(|a, b| {
        is_zero(b).cmp(&is_zero(a)).then_with(|| match listing.solution() {
            Some(solution) => downwards(solution, a).cmp(&downwards(solution, b)),
            None => a.re.compare(b.re).then_with(|| b.im.compare(a.im)),
        })
    });
    if listing.solution().is_none() {
        write!(out, "! {}{}", listing.conclusion(), if points.is_empty() { "" } else { "\n" })?;
    }
    let lines = points.iter().map(|point| {
        fmt::from_fn(|out| match is_zero(point) {
            true => out.write_str("(0, 0)"),
            false => write!(out, "({}, {})", fraction(point.re), fraction(point.im)),
        })
    });
    joined(lines, "\n", out)?;
    for quantity in listing.solution().map(quantities).unwrap_or_default() {
        for point in &points {
            let Enclosed { value, radius } = (quantity.of_root)(point.index);
            write!(out, "\n! {} {value} +- {radius}", quantity.names[0])?;
        }
    }
    let rounded = listing.solution().and_then(|s| s.rounded().zip(s.rounded_weights()));
    rounded.iter().try_for_each(|(nodes, weights)| {
        points.iter().try_for_each(|&Point { index, .. }| {
            write!(out, "\n! rounded node {} weight {}", nodes[index].re, weights[index])
        })
    })
}

/// Orders by real part and then from the top down. Where real parts tie, the solution's own order
/// goes away from the axis.
fn downwards(solution: &Solution, point: &Point) -> (usize, isize) {
    let is_above = !point.im.is_zero() && !point.im.is_negative();
    let place = point.index as isize + 1;
    (solution.ranks[point.index], if is_above { -place } else { place })
}

fn fraction(number: &Decimal) -> impl Display {
    let (digits, point) = number.digits_and_point();
    let sign = if number.is_negative() { "-" } else { "" };
    let point = if number.is_zero() { 0 } else { point };
    fmt::from_fn(move |out| write!(out, "{sign}0.{}e{point}", digits.trim_end_matches('0')))
}
