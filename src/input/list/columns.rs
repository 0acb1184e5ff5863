//! What the columns of a table mean.

use super::entry::unquoted;
use super::{Content, Reader};
use crate::error::InputError;
use crate::input::clean::span;
use crate::input::{literal, quoted};
use crate::polynomial::check_degree;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Value,
    Re,
    Im,
    Power,
    Multiplicity,
}

/// What a column or a JSON field of this name holds.
pub(super) fn role(name: &str) -> Option<Role> {
    let name = name.to_lowercase();
    let words = || name.split(|c: char| !c.is_alphanumeric());
    let says = |names: &str| words().any(|word| names.split(' ').any(|name| name == word));
    [
        ("re real realpart", Role::Re),
        ("im imag imaginary imagpart imaginarypart", Role::Im),
        ("power degree deg exponent", Role::Power),
        ("multiplicity mult", Role::Multiplicity),
        ("coefficient coefficients coeff coeffs coef coefs value values root roots", Role::Value),
    ]
    .into_iter()
    .find_map(|(names, role)| says(names).then_some(role))
    .filter(|_| !says("is error hex"))
}

/// Whether a column of this name can be ignored.
fn is_aside(name: &str) -> bool {
    const NAMES: &str =
        " # i k n id no nr idx index order row term radius error residual condition";
    NAMES.split(' ').any(|aside| aside.eq_ignore_ascii_case(name))
}

fn is_number(cell: &str) -> bool {
    unquoted(cell).replace(',', ".").parse::<f64>().is_ok()
}

/// Whether the first column counts the rows, from 0 or from 1.
fn is_numbered(rows: &[Vec<&str>]) -> bool {
    let numbers = rows.iter().map(|row| literal::whole(unquoted(row.first()?)));
    (0..2).any(|first| numbers.clone().eq((first..first + rows.len()).map(Some)))
}

/// Drops the row numbers that pandas and R write under a blank name, or under none.
fn without_row_numbers<'h, 'a>(header: &'h [&'a str], rows: &mut [Vec<&str>]) -> &'h [&'a str] {
    let names = match header {
        ["", names @ ..] => names,
        // Two names are no mere title.
        [_, _, ..] if header.iter().all(|name| role(name).is_some()) => header,
        _ => return header,
    };
    if !is_numbered(rows) || rows.iter().any(|row| row.len() != names.len() + 1) {
        return header;
    }
    rows.iter_mut().for_each(|row| _ = row.remove(0));
    names
}

impl<'a> Reader<'a> {
    /// Reads the rows, and says whether the header named their columns.
    pub(super) fn columns(
        &mut self,
        header: &[&'a str],
        mut rows: Vec<Vec<&'a str>>,
    ) -> Result<bool, InputError> {
        let header = without_row_numbers(header, &mut rows);
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        // Beside `re` and `im`, a column such as `real` or `f64_im` is something else.
        let is_plain = header.contains(&"re") && header.contains(&"im");
        let is_rival =
            |name: &str, role| is_plain && name.len() > 2 && matches!(role, Role::Re | Role::Im);
        let roles: Vec<_> = header
            .iter()
            .take(64)
            .map(|name| role(name).filter(|&role| !is_rival(name, role)))
            .collect();
        let column = |role| roles.iter().position(|&found| found == Some(role));
        let is_unique = |role| roles.iter().filter(|&&found| found == Some(role)).count() == 1;
        // Beside a lone column of values, a column of numbers could be their imaginary parts.
        let is_accounted_for = |(index, name): (usize, &&str)| {
            let has_numbers =
                || rows.iter().filter_map(|row| row.get(index)).any(|cell| is_number(cell));
            role(name).is_some() || is_aside(name) || !has_numbers()
        };
        let names_columns = header.len() >= width
            && header.len() <= roles.len()
            && (is_unique(Role::Im)
                || header.len() == width && header.iter().enumerate().all(is_accounted_for));
        let main = [Role::Re, Role::Value].into_iter().find(|&role| is_unique(role));
        if let Some(main) = main.and_then(column).filter(|_| names_columns) {
            let extra = match self.content {
                Content::Roots => column(Role::Multiplicity),
                Content::Coefficients => column(Role::Power),
            };
            let index = header.iter().position(|name| ["k", "n", "order"].contains(name));
            let first_index = index.and_then(|index| rows.first()?.get(index));
            self.list.constant_first = extra.is_none() && first_index == Some(&"0");
            return self.named(&rows, main, column(Role::Im), extra).map(|()| true);
        }
        // A first row with one bad cell is not a header. `x^2, x, 1` is.
        if header.len() == width
            && header.iter().any(|name| is_number(name))
            && !header.iter().any(|name| name.contains('^'))
            && !self.text[span(self.text, header[0]).end..]
                .trim_start_matches(' ')
                .starts_with(char::is_alphanumeric)
        {
            header.iter().try_for_each(|cell| self.entry(cell).map(drop))?;
        }
        // A spreadsheet's data need not begin in its first column.
        let blank = |row: &Vec<&str>| row.iter().take_while(|cell| cell.is_empty()).count();
        let margin = rows.iter().map(blank).min().filter(|_| rows.len() > 1).unwrap_or(0);
        rows.iter_mut().for_each(|row| drop(row.drain(..margin)));
        match width - margin {
            _ if rows.len() == 1 => self.row(header, &rows[0])?,
            0 | 1 => self.named(&rows, 0, None, None)?,
            2 => self.unnamed_pairs(header, &rows)?,
            width => {
                let widest = rows.iter().find(|row| row.len() == width).expect("it set the width");
                let fault = InputError::new(format!("cannot tell what the {width} columns are"));
                let hint =
                    "give one entry a line, or a header that names the columns `re` and `im`";
                return Err(self.at(widest[0], fault.hint(hint)));
            }
        }
        Ok(false)
    }

    fn named(
        &mut self,
        rows: &[Vec<&'a str>],
        main: usize,
        im: Option<usize>,
        extra: Option<usize>,
    ) -> Result<(), InputError> {
        let needed = main.max(im.unwrap_or(0)).max(extra.unwrap_or(0)) + 1;
        for row in rows.iter().filter(|row| !row.is_empty()) {
            if row.len() < needed {
                let message =
                    format!("this row has {} of {needed} columns: is it truncated?", row.len());
                return Err(self.at(row[0], InputError::new(message).hint("write 0 for zero")));
            }
            self.record(row[main], im.map(|im| row[im]), extra.map(|extra| row[extra]))?;
        }
        Ok(())
    }

    /// Adds one entry. `extra` is the multiplicity of a root, or the power of a coefficient.
    pub(super) fn record(
        &mut self,
        main: &'a str,
        im: Option<&'a str>,
        extra: Option<&'a str>,
    ) -> Result<(), InputError> {
        match im {
            Some(im) => self.pair(main, im, 0).and_then(|value| self.add(main, value))?,
            None => self.push(main)?,
        }
        let Some(extra) = extra else { return Ok(()) };
        if self.content == Content::Roots {
            return self.repeat_last(extra);
        }
        let power = self.count(extra, "a power")?;
        check_degree(power as f64).map_err(|fault| self.at(extra, fault))?;
        self.list.powers.push(power);
        Ok(())
    }

    fn row(&mut self, header: &[&'a str], cells: &[&'a str]) -> Result<(), InputError> {
        let is_constant = |name: &&&str| {
            let stem = name.trim_start_matches(char::is_alphabetic).trim_start_matches(['_', '^']);
            stem == "0" || name.to_lowercase().starts_with("const")
        };
        if header.len() == cells.len() {
            self.list.constant_first = header.first().filter(is_constant).is_some();
        }
        cells.iter().try_for_each(|cell| self.push(cell))
    }

    fn unnamed_pairs(
        &mut self,
        header: &[&'a str],
        rows: &[Vec<&'a str>],
    ) -> Result<(), InputError> {
        let has_second = rows.iter().any(|row| row.get(1) != Some(&"0"));
        if self.content == Content::Coefficients {
            let powers: Option<Vec<_>> =
                rows.iter().map(|row| literal::whole(unquoted(row.first()?))).collect();
            let is_ordered =
                |p: Vec<usize>| p.is_sorted_by(|a, b| a < b) || p.is_sorted_by(|a, b| a > b);
            if powers.is_some_and(is_ordered) && has_second {
                let fault = InputError::new("the first column could hold powers or real parts");
                return Err(
                    self.at(rows[0][0], fault.hint("add a header: `power,coefficient` or `re,im`"))
                );
            }
            self.list.notes.push("the two columns were read as real and imaginary parts".into());
        }
        let is_decimal = |cell: &&str| cell.contains('.');
        if header.is_empty() && rows[0] == ["0", "1"] && rows[1..].iter().flatten().all(is_decimal)
        {
            let fault = InputError::new("this row could be the number i, or pandas' column names");
            return Err(self.at(rows[0][0], fault.hint("put the header `re,im` on the first line")));
        }
        if is_numbered(rows) && has_second {
            let fault = InputError::new("the first column could hold row numbers or real parts");
            return Err(self.at(rows[0][0], fault.hint("add a header: `index,value` or `re,im`")));
        }
        if let &[first, second] = header
            && [first, second].iter().any(|name| role(name).is_some() || is_aside(name))
        {
            let message = format!(
                "cannot tell what the columns {} and {} are",
                quoted(first),
                quoted(second)
            );
            return Err(self.at(
                first,
                InputError::new(message).hint("name them `re` and `im`, or one of them `value`"),
            ));
        }
        self.named(rows, 0, Some(1), None)
    }
}
