//! The cells of a table, once the roles of its columns are known.

use super::context::{Interpreter, List};
use crate::input::fault::{Fault, Outcome, fault, quoted};
use crate::input::layout::lines::{pieces, unquoted};
use crate::input::layout::table::{Table, cell};
use crate::input::literal;
use crate::input::options::Content;
use crate::polynomial::Value;

pub(super) const MOST_COLUMNS: usize = 64;

/// The cell of a key that a JSON record leaves out.
pub(super) const ABSENT: &str = "\0";

pub(super) fn is_number(cell: &str) -> bool {
    let digits = literal::sign(unquoted(cell).trim_start_matches('(')).1;
    literal::Literal::scan(digits).is_some_and(|number| {
        !digits[number.length..]
            .trim_start()
            .starts_with(|c: char| c.is_alphabetic() && !"ijI".contains(c))
    })
}

pub(super) fn wholes(table: &Table, column: usize) -> Option<Vec<usize>> {
    table.rows.iter().map(|row| literal::whole(unquoted(cell(row, column)))).collect()
}

/// Whether a column counts the rows from `first`.
pub(super) fn counts_from(table: &Table, column: usize, first: usize) -> bool {
    wholes(table, column)
        .is_some_and(|numbers| numbers.into_iter().eq(first..first + table.rows.len()))
}

pub(super) fn is_numbered(table: &Table, column: usize) -> bool {
    counts_from(table, column, 0) || counts_from(table, column, 1)
}

pub(super) fn unclear(name: &str) -> Fault {
    fault(name, format!("cannot tell what the column {} is", quoted(name)))
        .hint("remove it, or name the columns `re`, `im`, `value`, `power` or `multiplicity`")
}

impl Interpreter<'_> {
    pub(super) fn row(&mut self, table: &Table, mut list: List) -> Outcome<List> {
        if table.separator == ',' {
            self.watch_commas(table.rows[0].iter().copied())?;
        }
        for &text in &table.rows[0] {
            let value = self.table_cell(table, text)?;
            self.add(&mut list, text, value)?;
        }
        Ok(list)
    }

    /// `count` is the column of the powers or the multiplicities.
    pub(super) fn rows(
        &mut self,
        table: &Table,
        mut list: List,
        main: usize,
        im: Option<usize>,
        count: Option<usize>,
    ) -> Outcome<List> {
        let is_labelled = |row: &Vec<&str>| cell(row, main).contains('=');
        for row in &table.rows {
            let (text, given) = (cell(row, main), |column: Option<usize>| {
                column.map(|column| cell(row, column)).filter(|&cell| cell != ABSENT)
            });
            if text == ABSENT
                || is_labelled(row) != is_labelled(&table.rows[0]) && self.content == Content::Roots
            {
                return Err(fault(
                    row.iter().find(|&&cell| cell != ABSENT).unwrap_or(&text),
                    "this line or record is not like the others",
                ));
            }
            let mut value = self.table_cell(table, text)?;
            if let Some(im) = given(im) {
                let parts = [(value, text), (self.table_cell(table, im)?, im)];
                value = self.complex(parts)?;
            }
            self.add(&mut list, text, value)?;
            given(count).iter().try_for_each(|count| self.qualify(&mut list, count))?;
        }
        Ok(list)
    }

    pub(super) fn table_cell(&mut self, table: &Table, text: &str) -> Outcome<Value> {
        if table.decimal_commas && text.contains(',') {
            let hint = "write it with a decimal point and no thousands separator";
            let pointed = self.cell(&text.replace(',', "."));
            return pointed
                .map_err(|_| fault(text, format!("{} is not a number", quoted(text))).hint(hint));
        } else if table.separator != '\0'
            && text.starts_with(['[', '{'])
            && pieces(&text[1..], |c| c == ',').nth(1).is_some()
        {
            return Err(
                fault(text, "this list stands among other lines or entries").hint("give one list")
            );
        }
        self.cell(text)
    }
}
