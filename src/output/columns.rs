//! What options add to each root, for the table, CSV and code. Cells are made as they are written.

use std::fmt::{Display, Write};

use crate::number::{Rounded, RoundedPart};
use crate::solution::{Condition, Enclosed, Solution};

type Append<'a> = Box<dyn Fn(usize, &mut String) + 'a>;

/// A name, and a cell for each disc.
pub(super) struct Column<'a> {
    pub name: String,
    /// Appends the cell of a row to a line.
    pub append: Append<'a>,
}

impl<'a> Column<'a> {
    pub fn new<T, Cell: Display>(
        name: &str,
        items: &'a [T],
        cell: impl Fn(&'a T) -> Cell + 'a,
    ) -> Self {
        Self::by_row(name.into(), move |row| cell(&items[row]))
    }

    fn by_row<Cell: Display>(name: String, cell: impl Fn(usize) -> Cell + 'a) -> Self {
        let append = move |row, line: &mut String| {
            write!(line, "{}", cell(row)).expect("a string takes any text");
        };
        Self { name, append: Box::new(append) }
    }

    pub fn text(&self, row: usize) -> String {
        let mut text = String::new();
        (self.append)(row, &mut text);
        text
    }
}

/// A real number that each root has, with a proved radius.
pub(super) struct Quantity<'a> {
    /// Its name and the plural of that.
    pub names: [&'static str; 2],
    pub of_root: Box<dyn Fn(usize) -> &'a Enclosed + 'a>,
}

pub(super) fn quantities(solution: &Solution) -> Vec<Quantity<'_>> {
    let mut all = Vec::new();
    let mut add = |names, of_root| all.push(Quantity { names, of_root });
    if let Some(polar) = solution.polar() {
        add(["modulus", "moduli"], Box::new(|index| &polar[index].modulus));
        add(["angle", "angles"], Box::new(|index| &polar[index].angle));
    }
    if let Some(weights) = solution.weights() {
        add(["weight", "weights"], Box::new(|index| &weights[index]));
    }
    all
}

/// Each quantity, followed by its radius.
pub(super) fn quantity_columns(solution: &Solution) -> Vec<Column<'_>> {
    let pairs = quantities(solution).into_iter().zip(quantities(solution));
    let columns = pairs.flat_map(|(Quantity { names: [name, _], of_root }, again)| {
        [
            Column::by_row(name.into(), move |row| &of_root(row).value),
            Column::by_row(format!("{name}_radius"), move |row| &(again.of_root)(row).radius),
        ]
    });
    columns.collect()
}

/// The columns that an uncertainty, a region and condition numbers add.
pub(super) fn further_columns(solution: &Solution) -> Vec<Column<'_>> {
    let mut columns = Vec::new();
    if solution.uncertainty().is_some() {
        columns.push(Column::new("digits", solution.roots(), |root| {
            root.digits().map_or("inf".into(), |digits| digits.to_string())
        }));
    }
    columns.extend(solution.locations().map(|all| Column::new("location", all, |one| one)));
    if let Some(conditions) = solution.conditions() {
        columns.push(Column::new("condition", conditions, |one| one));
        if conditions.iter().any(|condition| condition.holder().is_some()) {
            columns.push(Column::new("holder_condition", conditions, |condition| {
                Condition::holder(condition).map(ToString::to_string).unwrap_or_default()
            }));
        }
    }
    columns
}

/// The rounded parts in decimal, then in hex, then where they fall in the type's range.
pub(super) fn rounded_columns(solution: &Solution) -> Vec<Column<'_>> {
    let Some((float_type, rounded)) = &solution.details.rounded else { return Vec::new() };
    // `f64_re` would pass for a second column `re` when the file is read back.
    let bits = float_type.to_string().replace('f', "");
    let named = |name: &str, cell: fn(&Rounded) -> String| {
        Column::new(&name.replace('#', &bits), rounded, cell)
    };
    let mut columns = vec![
        named("re#", |root| root.re.to_string()),
        named("im#", |root| root.im.to_string()),
        named("re#_hex", |root| root.re.hex()),
        named("im#_hex", |root| root.im.hex()),
        named("re#_range", |root| root.re.range().to_string()),
        named("im#_range", |root| root.im.range().to_string()),
    ];
    if let Some(weights) = solution.rounded_weights() {
        columns.extend([
            Column::new(&format!("weight{bits}"), weights, |weight| weight),
            Column::new(&format!("weight{bits}_hex"), weights, RoundedPart::hex),
            Column::new(&format!("weight{bits}_range"), weights, RoundedPart::range),
        ]);
    }
    columns
}
