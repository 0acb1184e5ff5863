//! JSON objects and Python dictionaries. Every key has a role, or is named in a note or an error.

use std::collections::HashSet;

use super::cells::{ABSENT, MOST_COLUMNS};
use super::context::{Interpreter, List};
use crate::input::fault::{Outcome, fault, quoted};
use crate::input::layout::roles::{Role, is_setting, role, says, says_ascending};
use crate::input::layout::table::Table;
use crate::input::literal;
use crate::input::options::Content;
use crate::input::syntax::parser;
use crate::input::syntax::tree::{Joint, Kind, Node};

type Fields<'n> = Vec<(&'n str, &'n Node<'n>)>;

fn fields<'n>(object: &'n Node<'n>) -> Outcome<Fields<'n>> {
    let mut seen = HashSet::new();
    let field = |part: &'n Node<'n>| match part.shape() {
        (Kind::Relation, [key, value]) if value.joint == Joint::Colon => match seen
            .insert(key.unquoted())
        {
            true => Ok((key.unquoted(), value)),
            false => {
                Err(fault(key.text, format!("the key {} is given twice", quoted(key.unquoted()))))
            }
        },
        _ => Err(fault(part.text, format!("expected `key: value`, found {}", quoted(part.text)))),
    };
    object.parts.iter().map(field).collect()
}

impl Interpreter<'_> {
    #[inline(never)]
    pub(super) fn object(&mut self, object: &Node) -> Outcome<List> {
        let (fields, first) = (fields(object)?, &object.parts[0].parts[0]);
        if first.kind != Kind::Text || literal::whole(first.unquoted()).is_some() {
            return self.dictionary(object, first.kind == Kind::Text);
        }
        let field =
            |wanted: &str| fields.iter().find(|(key, _)| *key == wanted).map(|(_, value)| *value);
        let names = match self.content {
            Content::Roots => &["roots", "unproved_estimates", "zeros"][..],
            _ => &["coefficients", "coeffs", "polynomial", "terms"],
        };
        let main = names.iter().find_map(|name| Some((*name, field(name)?)));
        let is_column = |(key, value): &(&str, &Node)| {
            let is_rival =
                role(key) == Some(Role::Value) && main.is_some_and(|main| main.0 != *key);
            value.kind == Kind::Bracket
                && !is_rival
                && role(key).is_some_and(|role| role != Role::Aside)
        };
        let is_table =
            fields.iter().filter(|field| is_column(field)).count() > usize::from(main.is_some());
        let is_certificate =
            field("format").is_some_and(|name| name.unquoted() == "rootflow-certificate");
        let notes = self.notes.0.len();
        let mut list = match main {
            _ if is_table && !is_certificate => {
                self.column_lists(fields.iter().filter(|field| is_column(field)))?
            }
            Some((_, list)) => self.list(list)?,
            None => {
                return Err(fault(
                    object.text,
                    format!("the JSON object has no list `{}`", names[0]),
                ));
            }
        };
        if is_certificate && self.content == Content::Roots {
            // A certificate of a region lists the other roots apart.
            list.values.extend(
                field("omitted")
                    .map(|rest| self.list(rest))
                    .transpose()?
                    .unwrap_or_default()
                    .values,
            );
            self.notes.0.truncate(notes);
        }
        let is_read = |field: &(&str, &Node)| {
            if is_table { is_column(field) } else { main.is_some_and(|main| main.0 == field.0) }
        };
        for &(key, value) in fields.iter().filter(|field| !is_certificate && !is_read(field)) {
            self.other_key(key, value, &list)?;
        }
        Ok(list)
    }

    fn other_key(&mut self, key: &str, value: &Node, list: &List) -> Outcome<()> {
        let degree =
            list.powers.iter().max().copied().unwrap_or(list.values.len().saturating_sub(1));
        let remark = format!("{key}: {}", if value.kind == Kind::Text { value.text } else { "" });
        let is_polynomial = self.content != Content::Roots;
        match key {
            "real_coefficients" => {}
            "degree" if is_polynomial && literal::whole(value.unquoted()) == Some(degree) => {}
            "uncertainty" if is_polynomial => {
                let option = crate::error::option("uncertainty");
                self.notes.add(format!("the stated uncertainty is not applied: the coefficients are exact unless you pass {option}"));
            }
            _ if is_polynomial
                && (is_setting(&remark)
                    || says_ascending(&remark)
                    || matches!(role(key), Some(Role::Re | Role::Im | Role::Power))
                    || says(
                        key,
                        "expression polynomial terms coeffs coefficients coefficient values descending reversed first last endian den denominator offset",
                    )) =>
            {
                let fault = fault(key, format!("the field {} would be ignored", quoted(key)));
                return Err(fault.hint("give the expression or the list alone"));
            }
            _ => self.notes.add(format!("the field {} was ignored", quoted(key))),
        }
        Ok(())
    }

    /// `{power: coefficient}`, or SymPy's `{root: multiplicity}`.
    fn dictionary(&mut self, object: &Node, has_quoted_keys: bool) -> Outcome<List> {
        let mut list = List::default();
        let is_series =
            has_quoted_keys || object.parts.iter().any(|part| part.parts[1].text.contains('.'));
        for part in &object.parts {
            let [key, value] = [0, 1].map(|side| &part.parts[side]);
            let (entry, count) = match self.content {
                // pandas numbers the roots.
                Content::Roots if is_series => {
                    (value, self.count(key.text, "a row number").map(|_| "1")?)
                }
                Content::Roots if key.kind == Kind::Name && self.has_variable(key.text) => {
                    (part, "1")
                }
                Content::Roots => (key, value.text),
                // SymPy's `as_dict` has keys such as `(2,)`.
                _ => (
                    value,
                    if let (Kind::Bracket, [only]) = key.shape() { only.text } else { key.text },
                ),
            };
            let entry = self.entry(entry)?;
            self.add(&mut list, part.text, entry)?;
            self.qualify(&mut list, count)?;
        }
        if self.content == Content::Roots && !is_series {
            self.notes.add("the keys were read as roots, and the values as their multiplicities");
        } else if self.content != Content::Roots
            && list.powers.iter().copied().eq(0..list.powers.len())
        {
            self.notes.add("the keys were read as powers, and not as row numbers");
        }
        Ok(list)
    }

    /// `{"re": [...], "im": [...]}`.
    fn column_lists<'n>(
        &mut self,
        columns: impl Iterator<Item = &'n (&'n str, &'n Node<'n>)>,
    ) -> Outcome<List> {
        let mut table = Table::default();
        for &(key, column) in columns.take(MOST_COLUMNS + 1) {
            // pandas writes a column as an object, with the row numbers as its keys.
            let cells: Vec<_> = match column.is_object() {
                true => fields(column)?
                    .into_iter()
                    .enumerate()
                    .map(|(row, (label, cell))| match literal::whole(label) == Some(row) {
                        true => Ok(cell.text),
                        false => Err(fault(label, format!("expected the row number {row}"))),
                    })
                    .collect::<Outcome<_>>()?,
                false => column.parts.iter().map(|cell| cell.text).collect(),
            };
            if table.header.is_empty() {
                table.rows = vec![Vec::new(); cells.len()];
            } else if cells.len() != table.rows.len() {
                return Err(fault(column.text, "the lists of the object differ in length"));
            }
            table.header.push(key);
            table.rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
        }
        self.named_columns(&table)
    }

    /// `[{"re": 1, "im": 2}, ...]`, which is a table with its header in every row.
    #[inline(never)]
    pub(super) fn records(&mut self, items: &[Node]) -> Outcome<List> {
        let (mut table, mut bare) = (Table::default(), Vec::new());
        for item in items {
            let unfolded =
                (item.kind == Kind::Folded).then(|| parser::single(item.text)).transpose()?;
            let (record, mut row) = (unfolded.as_ref().unwrap_or(item), Vec::new());
            if !record.is_object() {
                bare.push((table.rows.len(), item.text));
            }
            // The pieces of an unfolded record outlive it, as pieces of the item.
            let lasting = |piece| &item.text[crate::input::fault::span(item.text, piece)];
            for (key, value) in if record.is_object() { fields(record)? } else { Vec::new() } {
                let column = table
                    .header
                    .iter()
                    .position(|known| *known == key)
                    .unwrap_or(table.header.len());
                if column == MOST_COLUMNS {
                    return Err(fault(
                        key,
                        format!("there are more keys than the limit of {MOST_COLUMNS}"),
                    ));
                }
                table.header.extend((column == table.header.len()).then(|| lasting(key)));
                row.resize(table.header.len(), ABSENT);
                row[column] = lasting(value.text);
            }
            table.rows.push(row);
        }
        table.rows.iter_mut().for_each(|row| row.resize(table.header.len(), ABSENT));
        let main =
            table.header.iter().position(|key| matches!(role(key), Some(Role::Re | Role::Value)));
        bare.into_iter().for_each(|(row, text)| table.rows[row][main.unwrap_or(0)] = text);
        self.named_columns(&table)
    }
}
