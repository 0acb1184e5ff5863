//! What the columns of a table mean. Each has a role, or is named in a note or an error.

use super::context::{Interpreter, List};
use crate::input::fault::{At, Fault, Outcome, fault, quoted};
use crate::input::layout::lines::{is_header, pieces, unquoted};
use crate::input::layout::roles::{Role, role, says, stated_powers};
use crate::input::layout::table::Table;
use crate::input::literal;
use crate::input::names::Order;
use crate::input::options::Content;
use crate::polynomial::Value;

/// The cell of a key that a JSON record leaves out.
pub(super) const ABSENT: &str = "\0";

fn cell<'t>(row: &[&'t str], column: usize) -> &'t str {
    let last = row.last().copied().unwrap_or("");
    row.get(column).copied().unwrap_or(&last[last.len()..])
}

fn is_number(cell: &str) -> bool {
    let digits = literal::sign(unquoted(cell).trim_start_matches('(')).1;
    literal::Literal::scan(digits).is_some_and(|number| {
        !digits[number.length..]
            .trim_start()
            .starts_with(|c: char| c.is_alphabetic() && !"ijI".contains(c))
    })
}

fn wholes(table: &Table, column: usize) -> Option<Vec<usize>> {
    table.rows.iter().map(|row| literal::whole(unquoted(cell(row, column)))).collect()
}

/// Whether a column counts the rows from `first`.
fn counts_from(table: &Table, column: usize, first: usize) -> bool {
    wholes(table, column)
        .is_some_and(|numbers| numbers.into_iter().eq(first..first + table.rows.len()))
}

fn is_numbered(table: &Table, column: usize) -> bool {
    counts_from(table, column, 0) || counts_from(table, column, 1)
}

fn unclear(name: &str) -> Fault {
    fault(name, format!("cannot tell what the column {} is", quoted(name)))
        .hint("remove it, or name the columns `re`, `im`, `value`, `power` or `multiplicity`")
}

impl Interpreter<'_> {
    /// Reads a table, and says whether its heading was a header and not a title.
    pub fn table(&mut self, mut table: Table, heading: &str) -> Outcome<(List, bool)> {
        let had_header = self.drop_row_labels(&mut table)?;
        let width = table.rows.iter().map(Vec::len).max().unwrap_or(0);
        let has_role = |wanted| table.header.iter().take(64).any(|name| role(name) == Some(wanted));
        // Words with spaces between them may be a title, whatever they say.
        let is_title = table.separator == ' '
            && !has_role(Role::Im)
            && (table.header.len() > width
                || width > 1 && table.rows.len() == 1 && !is_header(heading));
        let is_named = table.header.len() >= width
            && (has_role(Role::Re) || has_role(Role::Value))
            && !is_title;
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
            table.rows.iter_mut().for_each(|row| _ = row.remove(0));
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

    pub(super) fn named_columns(&mut self, table: &Table) -> Outcome<List> {
        let (header, is_roots) = (&table.header, self.content == Content::Roots);
        // Beside `re` and `im`, a column such as `real` or `f64_im` is something else.
        let is_plain = header.contains(&"re") && header.contains(&"im");
        let roles: Vec<_> = header
            .iter()
            .map(|name| match role(name) {
                Some(Role::Re | Role::Im | Role::Value) if is_plain && name.len() > 2 => None,
                role => role,
            })
            .collect();
        let column = |role| roles.iter().position(|&found| found == Some(role));
        let (im, mut count) =
            (column(Role::Im), column(if is_roots { Role::Multiplicity } else { Role::Power }));
        let main = column(Role::Re)
            .or(column(Role::Value))
            .ok_or_else(|| fault(header[0], "no column or field is named `re` or `value`"))?;
        if !is_roots && says(header[main], "root roots") {
            return Err(fault(header[main], "this column holds roots, and not coefficients"));
        }
        let (mut list, is_own) = (List::default(), is_plain && header.contains(&"radius"));
        for (other, &name) in header.iter().enumerate() {
            let cells = || {
                table
                    .rows
                    .iter()
                    .map(|row| unquoted(cell(row, other)))
                    .filter(|cell| !cell.is_empty())
            };
            let is_whole = || wholes(table, other).is_some();
            match roles[other] {
                _ if [Some(main), im, count].contains(&Some(other)) || cells().next().is_none() => {
                }
                Some(Role::Index) if is_whole() && (is_roots || count.is_some()) => {}
                Some(Role::Index) if is_whole() => count = self.index_as_power(table, other)?,
                Some(Role::Multiplicity) => return Err(unclear(name)),
                twin if twin.is_some()
                    && twin != Some(Role::Aside)
                    && roles[..other].contains(&twin) =>
                {
                    return Err(unclear(name));
                }
                _ if is_own => {}
                _ if !is_roots
                    && count.is_none()
                    && self.labelled(&cells().collect::<Vec<_>>(), &mut list)? => {}
                // Numbers could be imaginary parts, and whole ones could be powers.
                role if role != Some(Role::Aside)
                    && cells().any(is_number)
                    && (im.is_none() || !is_roots && count.is_none() && is_whole()) =>
                {
                    return Err(unclear(name));
                }
                _ => self.notes.add(format!("the column or field {} was ignored", quoted(name))),
            }
        }
        self.rows(table, list, main, im, count)
    }

    /// Decides whether a column such as `k` holds powers, and then returns it.
    fn index_as_power(&mut self, table: &Table, column: usize) -> Outcome<Option<usize>> {
        let name = table.header[column];
        let is_exponent = ["k", "n", "order"].iter().any(|power| power.eq_ignore_ascii_case(name));
        let counts_down = wholes(table, column)
            .is_some_and(|numbers| numbers.into_iter().eq((0..table.rows.len()).rev()));
        match (is_exponent, counts_from(table, column, 0), counts_from(table, column, 1)) {
            (false, false, true) => Ok(None),
            (false, true, _) => {
                self.notes.add(format!(
                    "the column {} was read as row numbers, and not as powers",
                    quoted(name)
                ));
                Ok(None)
            }
            (true, _, false) | (false, ..) if is_exponent || counts_down => {
                self.notes.add(format!("the column {} was read as the powers", quoted(name)));
                Ok(Some(column))
            }
            _ => Err(fault(
                name,
                format!("the column {} could hold powers or row numbers", quoted(name)),
            )
            .hint("name it `power`, or remove it")),
        }
    }

    /// Takes what labels such as `x^2` or `a2` say of the powers, and says whether they state them.
    fn labelled(&mut self, labels: &[&str], list: &mut List) -> Outcome<bool> {
        if let Some(powers) = stated_powers(labels) {
            list.powers = powers;
            return Ok(true);
        }
        let subscript = |label: &&str| {
            let digits =
                label.strip_prefix(char::is_alphabetic)?.trim_start_matches(char::is_alphabetic);
            literal::whole(digits.trim_matches(['_', '[', ']', '(', ')', '{', '}']))
        };
        let subscripts: Vec<_> =
            labels.iter().map(subscript).collect::<Option<_>>().unwrap_or_default();
        let steps_by = |step: isize| {
            subscripts.windows(2).all(|pair| pair[0].checked_add_signed(step) == Some(pair[1]))
        };
        if !steps_by(1) && !steps_by(-1) {
            return Err(fault(labels[0], "the numbers in these labels could be powers")
                .hint("add a column `power`, or remove them"));
        } else if labels.len() > 1
            && (subscript(&labels[0]) == Some(0) || says(labels[0], "const constant intercept"))
        {
            list.order = Order::SeemsAscending;
        }
        Ok(false)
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
        table.rows.iter_mut().for_each(|row| drop(row.drain(..margin)));
        let list = match width - margin {
            _ if !table.header.is_empty() && is_header(heading) => {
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
        } else if has_second && is_numbered(table, 0) {
            (
                "the first column could hold row numbers or real parts",
                "add a header: `index,value` or `re,im`",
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

    fn row(&mut self, table: &Table, mut list: List) -> Outcome<List> {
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
    fn rows(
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
