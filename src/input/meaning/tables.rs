//! Tells a header from a title and row labels from data, and reads columns without names.

use super::cells::{MOST_COLUMNS, counts_from, is_number, is_numbered, unclear, wholes};
use super::context::{Interpreter, List};
use crate::input::fault::{At, Outcome, fault};
use crate::input::layout::lines::{is_header, unquoted};
use crate::input::layout::roles::{Role, role, says};
use crate::input::layout::table::{Table, cell};
use crate::input::literal;
use crate::input::options::Content;
use crate::polynomial::Value;

/// Whether one row stands under names such as `coef_2,coef_1,coef_0`.
fn names_each_entry(table: &Table) -> bool {
    let is_numbered =
        |name: &&str| role(name) == Some(Role::Value) && name.ends_with(char::is_numeric);
    matches!(&table.rows[..], [row] if row.len() == table.header.len())
        && table.header.iter().all(is_numbered)
}

impl Interpreter<'_> {
    /// Reads a table, and says whether its heading was a header and not a title.
    pub fn table(&mut self, mut table: Table, heading: &str) -> Outcome<(List, bool)> {
        let had_header = self.drop_row_labels(&mut table)?;
        let width = table.rows.iter().map(Vec::len).max().unwrap_or(0);
        let has_role =
            |wanted| table.header.iter().take(MOST_COLUMNS).any(|name| role(name) == Some(wanted));
        // Words with spaces between them may be a title, whatever they say.
        let is_title = table.separator == ' '
            && !has_role(Role::Im)
            && (table.header.len() > width
                || width > 1 && table.rows.len() == 1 && !is_header(heading));
        let is_named = table.header.len() >= width
            && (has_role(Role::Re) || has_role(Role::Value))
            && !is_title
            && !names_each_entry(&table);
        let (mut list, is_header) = match is_named {
            true => (self.named_columns(&table)?, true),
            false => self.unnamed_columns(&mut table, heading, width)?,
        };
        self.scale(&table, &mut list.values)?;
        Ok((list, is_header && !had_header))
    }

    /// Applies MATLAB's common factor.
    pub(super) fn scale(&mut self, table: &Table, values: &mut [Value]) -> Outcome<()> {
        let Some(text) = table.scale else { return Ok(()) };
        let factor = self.cell(text)?;
        if factor.constant().is_none() {
            return Err(fault(text, "expected a common factor such as 1.0e+03"));
        }
        values.iter_mut().try_for_each(|value| {
            self.budget.work(factor.bits()).at(text)?;
            *value =
                Value::product(vec![value.clone(), factor.clone()], &mut self.budget).at(text)?;
            Ok(())
        })
    }

    /// Drops the row labels that pandas and R write under a blank name or under none, and the
    /// numbers that pandas gives to columns. Says whether it found those.
    pub(super) fn drop_row_labels(&mut self, table: &mut Table) -> Outcome<bool> {
        let Some((first, rest)) = table.rows.split_first() else { return Ok(false) };
        let numbers = first.strip_prefix(&[""]).unwrap_or(first);
        let is_numbers = numbers
            .iter()
            .enumerate()
            .all(|(column, name)| literal::whole(unquoted(name)) == Some(column));
        let is_python =
            |row: &Vec<&str>| row.len() == 1 && row[0].trim_end_matches(')').ends_with('j');
        let is_labelled =
            is_numbers && !rest.is_empty() && rest.iter().all(|row| row.len() == numbers.len() + 1);
        let is_pandas = is_labelled
            || first == &["0"]
                && !rest.is_empty()
                && rest.iter().all(is_python)
                && self.content == Content::Roots;
        if is_pandas {
            table.rows.remove(0);
            table.header.clear();
        } else if first == &["0"]
            && self.content == Content::Roots
            && table.header.is_empty()
            && rest.iter().flatten().all(|cell| cell.contains('.'))
            && !rest.is_empty()
        {
            self.notes
                .add("the first line was read as the root 0, though pandas writes it as a header");
        }
        let is_wider = table.rows.iter().all(|row| row.len() == table.header.len() + 1);
        let has_blank_name = table.header.first() == Some(&"")
            && table.rows.iter().all(|row| !cell(row, 0).is_empty());
        let is_counted =
            is_numbered(table, 0) || self.content == Content::Roots && table.has_labels();
        let names_all = is_wider
            && table.header.len() > 1
            && table.header.iter().all(|name| role(name).is_some());
        if is_counted && (is_labelled || table.is_indexed || has_blank_name || names_all) {
            table.drop_columns(1);
            table.header.drain(..usize::from(has_blank_name));
        } else if is_labelled || table.is_indexed {
            let fault =
                fault(cell(&table.rows[0], 0), "the first column could hold powers or row numbers");
            return Err(
                fault.hint("add a header: `power,coefficient`, or save it without the index")
            );
        }
        Ok(is_pandas)
    }

    fn unnamed_columns(
        &mut self,
        table: &mut Table,
        heading: &str,
        width: usize,
    ) -> Outcome<(List, bool)> {
        let (mut list, has_names) = (List::default(), table.header.len() == width);
        if has_names
            && table.rows.len() == 1
            && self.content != Content::Roots
            && self.labelled(&table.header, &mut list)?
        {
            return self.row(table, list).map(|list| (list, true));
        }
        // A first row with one bad cell is no header.
        if has_names && table.separator != ' ' && table.header.iter().any(|name| is_number(name)) {
            table.header.iter().try_for_each(|name| self.cell(name).map(drop))?;
        }
        // A spreadsheet's data need not begin in its first column.
        let blank = |row: &Vec<&str>| row.iter().take_while(|cell| cell.is_empty()).count();
        let margin =
            table.rows.iter().map(blank).min().filter(|_| table.rows.len() > 1).unwrap_or(0);
        table.drop_columns(margin);
        let list = match width - margin {
            _ if !table.header.is_empty() && is_header(heading) && !names_each_entry(table) => {
                Err(fault(heading, "cannot tell which columns this header names"))
            }
            _ if table.rows.len() == 1 => self.row(table, list),
            0 | 1 => self.rows(table, list, 0, None, None),
            2 => self
                .refuse_other_pairs(table)
                .and_then(|()| self.rows(table, list, 0, Some(1), None)),
            width => {
                let widest =
                    table.rows.iter().find(|row| row.len() == width).expect("it set the width");
                let hint = format!(
                    "give one entry a line, or name the columns `re` and `im`; for eigenvalues pass {}",
                    crate::error::option("matrix")
                );
                Err(fault(widest[0], format!("cannot tell what the {width} columns are"))
                    .hint(hint))
            }
        };
        Ok((list?, false))
    }

    /// Fails unless two columns without names can only be real and imaginary parts.
    fn refuse_other_pairs(&mut self, table: &Table) -> Outcome<()> {
        let (rows, is_roots) = (&table.rows, self.content == Content::Roots);
        let has_second = rows.iter().any(|row| row.get(1) != Some(&"0"));
        let is_ordered = |column| {
            wholes(table, column)
                .is_some_and(|p| p.is_sorted_by(|a, b| a < b) || p.is_sorted_by(|a, b| a > b))
        };
        let is_listed = || {
            (1..)
                .zip(rows)
                .all(|(n, row)| row[0] == format!("{n}.") && !cell(row, 1).ends_with('.'))
        };
        let is_shuffled = || {
            let is_label = |row: &Vec<&str>| {
                literal::whole(row[0]) < Some(rows.len()) && cell(row, 1).contains('.')
            };
            table.has_labels() && rows.iter().all(is_label)
        };
        let is_foreign = |name: &&&str| {
            role(name).is_some()
                || name.len() > 1 && table.separator != ' '
                || says(name, "abs modulus magnitude mag angle phase theta arg num den")
        };
        let (message, hint) = if !is_roots && has_second && is_ordered(0) {
            (
                "the first column could hold powers or real parts",
                "add a header: `power,coefficient` or `re,im`",
            )
        } else if table.header.is_empty()
            && rows[0] == ["0", "1"]
            && rows[1..].iter().flatten().all(|cell| cell.contains('.'))
        {
            (
                "this row could be the number i, or pandas' column names",
                "put the header `re,im` on the first line",
            )
        } else if has_second && (is_numbered(table, 0) || is_listed() || is_shuffled()) {
            (
                "the first column could hold row numbers or real parts",
                "add a header: `index,value` or `re,im`",
            )
        } else if counts_from(table, 1, 0)
            && matches!(table.header[..], [name] if role(name) == Some(Role::Value))
        {
            (
                "the second column could hold row numbers or imaginary parts",
                "add a header: `value,index` or `re,im`",
            )
        } else if let Some(name) =
            table.header.iter().find(is_foreign).filter(|_| table.header.len() == 2)
        {
            return Err(unclear(name));
        } else {
            if !is_roots || !table.header.is_empty() {
                self.notes.add("the two columns were read as real and imaginary parts");
            }
            return Ok(());
        };
        Err(fault(rows[0][0], message).hint(hint))
    }
}
