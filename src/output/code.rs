//! Roots as literals of another language.
//!
//! Each list has one entry for each root, repeated by multiplicity. A result that is not certified
//! gets another name, so that no test uses it by accident.

use std::fmt::{self, Formatter};

use super::columns::quantities;
use super::language::{Language, List};
use super::listing::{Listing, Point, joined};
use super::table::brief;
use crate::number::Decimal;
use crate::solution::Condition;

pub(super) fn write(
    language: &Language,
    listing: Listing<'_>,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    heading(language.comment, listing, out)?;
    let points = listing.repeated();
    let solution = listing.solution();
    let quantities = solution.map(quantities).unwrap_or_default();
    let printed = points.iter().flat_map(|point| {
        let values = quantities.iter().map(|quantity| &(quantity.of_root)(point.index).value);
        [point.re, point.im].into_iter().chain(values)
    });
    let asked = solution.map_or(0, |solution| solution.digits() as usize);
    let digits = printed.map(Decimal::significant_digits).fold(asked.max(17), usize::max);
    out.write_str(&(language.prelude)(digits))?;
    let mut write_list = |list: List, item: &dyn Fn(&Point) -> String| {
        let [open, close] = (language.brackets)(list, points.len());
        let indent = &open[..open.len() - open.trim_start().len()];
        write!(out, "\n{open}")?;
        if !points.is_empty() {
            let items = points.iter().map(|point| format!("\n{indent}    {}", item(point)));
            joined(items, language.separator, out)?;
            write!(out, "\n{indent}")?;
        }
        out.write_str(&close)
    };
    let root = |point: &Point| (language.root)(point, digits);
    let Some(solution) = solution else { return write_list(List::Estimates, &root) };
    write_list(List::Roots, &root)?;
    let radius = |point: &Point| solution.roots()[point.index].radius().to_string();
    write_list(List::Radii, &|point| (language.size)(&radius(point)))?;
    for quantity in &quantities {
        let of = |point: &Point| (quantity.of_root)(point.index);
        let [name, plural] = quantity.names;
        write_list(List::Values([name, plural]), &|point| {
            (language.real)(&of(point).value, digits)
        })?;
        write_list(List::RadiiOf(name), &|point| (language.size)(&of(point).radius.to_string()))?;
    }
    if let Some((float_type, rounded)) = &solution.details.rounded {
        let list = List::Rounded(*float_type);
        write_list(list, &|point| (language.rounded)(&rounded[point.index]))?;
        if let Some(weights) = solution.rounded_weights() {
            let list = List::RoundedWeights(*float_type);
            write_list(list, &|point| (language.rounded_real)(&weights[point.index], *float_type))?;
        }
    }
    solution.conditions().iter().try_for_each(|conditions| {
        write_list(List::Conditions, &|point| match &conditions[point.index] {
            Condition::Finite(number) => (language.size)(&number.to_string()),
            _ => language.infinite_size.into(),
        })
    })
}

fn heading([open, close]: [&str; 2], listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let mut lines = Vec::new();
    if let Some(solution) = listing.solution() {
        let polynomial = solution.polynomial().summary();
        lines.push(format!("The roots of {polynomial}, repeated by multiplicity."));
        lines.extend(solution.rule().map(|rule| format!("They are the nodes of {rule}.")));
        lines.extend(solution.region().map(|region| format!("The region is {region}.")));
        lines.extend(solution.uncertainty().map(|relative| {
            format!("Each coefficient has a relative uncertainty of {}.", brief(relative))
        }));
    }
    lines.push(listing.conclusion());
    joined(lines.iter().map(|line| format!("{open} {}{close}", inert(line))), "\n", out)
}

/// Text that cannot end a comment or open another.
fn inert(text: &str) -> String {
    text.replace(char::is_control, " ").replace("*)", "* )").replace("(*", "( *")
}
