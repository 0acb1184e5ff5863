//! The table that rootflow prints for people, which holds more than the roots.

use super::table::Table;
use crate::input::fault::{Outcome, fault};

/// Returns the parts and the multiplicities, if the text is such a table.
pub(in crate::input) fn table(text: &str) -> Outcome<Option<Table<'_>>> {
    const MOST_OPENING_LINES: usize = 16;
    let is_header =
        |line: &str| line.starts_with("real part  ") && line.contains(" imaginary part");
    let mut lines = text.lines().map(str::trim);
    let Some(header) = lines.by_ref().take(MOST_OPENING_LINES).find(|line| is_header(line)) else {
        return Ok(None);
    };
    let mut names = header.split("  ").map(str::trim).filter(|name| !name.is_empty());
    let multiplicity = names.position(|name| name.starts_with("multiplicity"));
    let columns: Vec<_> = [0, 1].into_iter().chain(multiplicity).collect();
    let is_conclusion = |line: &str| {
        ["Certified: ", "NOT CERTIFIED: ", "An estimate"].iter().any(|word| line.starts_with(word))
    };
    let rows = lines
        .by_ref()
        .take_while(|row| !row.is_empty())
        .map(|row| columns.iter().map_while(|&column| row.split_whitespace().nth(column)).collect())
        .collect();
    // Tables of rounded values may follow, and then the closing line.
    let rest: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
    match (rest.iter().find(|line| is_header(line)), rest.last()) {
        (Some(line), _) | (_, Some(line)) if !is_conclusion(line) => {
            Err(fault(line, "this line follows the table of roots"))
        }
        _ => Ok(Some(Table {
            header: ["re", "im", "multiplicity"][..columns.len()].into(),
            rows,
            ..Table::default()
        })),
    }
}
