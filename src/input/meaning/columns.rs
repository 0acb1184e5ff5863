//! What the named columns of a table mean. Each has a role, or is named in a note or an error.

use super::cells::{MOST_COLUMNS, counts_from, is_number, unclear, wholes};
use super::context::{Interpreter, List};
use crate::input::fault::{Outcome, fault, quoted};
use crate::input::layout::lines::unquoted;
use crate::input::layout::roles::{Role, role, says, stated_powers};
use crate::input::layout::table::{Table, cell};
use crate::input::literal;
use crate::input::names::Order;
use crate::input::options::Content;

impl Interpreter<'_> {
    pub(super) fn named_columns(&mut self, table: &Table) -> Outcome<List> {
        let (header, is_roots) = (&table.header, self.content == Content::Roots);
        if let Some(name) = header.get(MOST_COLUMNS) {
            return Err(fault(
                name,
                format!("there are more columns than the limit of {MOST_COLUMNS}"),
            ));
        }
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
        if !is_roots && says(header[main], "root roots eigenvalue eigenvalues") {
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
                _ if cells().all(|cell| ["+", "-", "−"].contains(&cell)) => {
                    return Err(unclear(name));
                }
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
        // Counted down to 0, powers and row numbers give the same polynomial.
        let is_power = is_exponent
            || says(name, "i term")
            || wholes(table, column)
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
            (true, _, false) | (false, ..) if is_power => {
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
    pub(super) fn labelled(&mut self, labels: &[&str], list: &mut List) -> Outcome<bool> {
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
}
