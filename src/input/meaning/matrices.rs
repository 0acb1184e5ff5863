//! Square matrices, in brackets or in a table.

use super::calls::{keyword, unknown_argument};
use super::context::Interpreter;
use crate::input::fault::{At, Outcome, fault, quoted};
use crate::input::layout::roles::says;
use crate::input::layout::table::Table;
use crate::input::literal;
use crate::input::names::Meaning;
use crate::input::options::Content;
use crate::input::problem::Problem;
use crate::input::syntax::parser;
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::matrix::Matrix;
use crate::number::Gaussian;
use crate::polynomial::Value;

type Rows = Vec<Vec<Value>>;

fn is_row(node: &Node) -> bool {
    node.is_bracket('[')
        || node.is_bracket('{')
        || node.is_bracket('(') && node.parts.len() > 1
        || matches!(node.called(), Some(Meaning::Array | Meaning::Items))
}

/// Whether a bracket has several rows and several columns.
fn has_two_dimensions(node: &Node) -> bool {
    let breaks = node
        .parts
        .iter()
        .filter(|part| matches!(part.joint, Joint::Semicolon | Joint::Line))
        .count();
    match node.shape() {
        (Kind::Bracket, [first, _, ..]) if is_row(first) => first.parts.len() > 1,
        (Kind::Bracket, parts) => {
            breaks > 0
                && parts.len() > breaks + 1
                && (node.has_joint(Joint::Semicolon) || parts.len() == (breaks + 1).pow(2))
        }
        _ => false,
    }
}

impl Interpreter<'_> {
    /// Whether a node calls itself a matrix. `is_named` says that its name or title does.
    pub fn is_matrix<'n>(&'n self, mut node: &'n Node<'n>, mut is_named: bool) -> bool {
        for _ in 0..8 {
            is_named |= node.kind == Kind::Name && says(node.text, "matrix");
            let value = self.resolved(node);
            node = match (value.shape(), value.called()) {
                (_, Some(Meaning::Eigenvalues | Meaning::Determinant)) => return true,
                _ if value.is_bracket('\\') => return has_two_dimensions(value),
                ((_, [_, only]), Some(Meaning::Matrix)) if matches!(&*only.parts, [row] if is_row(row) && row.parts.len() == 1) =>
                {
                    return true;
                }
                ((_, [_, only]), Some(Meaning::Matrix)) if only.kind == Kind::Text => {
                    return only.text.contains(';');
                }
                ((_, [_, _, second, ..]), Some(Meaning::Matrix))
                    if keyword(second).is_none_or(|(name, _)| name != "dtype") =>
                {
                    return true;
                }
                ((_, [_, first, ..]), Some(known @ (Meaning::Matrix | Meaning::Array))) => {
                    is_named |= known == Meaning::Matrix;
                    first
                }
                ((Kind::Bracket | Kind::Prime | Kind::Transposed, [only]), _) => only,
                _ => return is_named && has_two_dimensions(value),
            };
        }
        false
    }

    pub(super) fn matrix(&mut self, node: &Node) -> Outcome<Problem> {
        self.content = Content::Matrix;
        let node = self.resolved(node);
        let (Some(known @ (Meaning::Eigenvalues | Meaning::Determinant)), [name, first, rest @ ..]) =
            (node.called(), &*node.parts)
        else {
            let rows = self.matrix_rows(node)?;
            return square(node.text, rows, self.has_varied);
        };
        let mut rows = self.matrix_rows(first)?;
        let (others, rest) =
            rest.split_at(rest.iter().take_while(|other| self.is_list(other)).count());
        let mut others =
            others.iter().map(|other| self.matrix_rows(other)).collect::<Outcome<Vec<_>>>()?;
        if self.has_varied != (known == Meaning::Determinant) {
            let needs =
                if self.has_varied { "constant entries" } else { "entries with the variable" };
            return Err(fault(name.text, format!("{} needs {needs} here", quoted(name.text)))
                .hint("give the matrix alone"));
        }
        let has_variable = self.has_varied || !others.is_empty();
        self.pass_over(rest)?;
        // `eig(A, B)` is the pencil A - x B, and `polyeig(A, B, C)` is A + x B + x^2 C.
        let is_pencil = name.text != "polyeig";
        if is_pencil && others.len() > usize::from(name.text.contains("eig"))
            || !is_pencil && others.is_empty()
        {
            return Err(unknown_argument(&node.parts[node.parts.len() - 1]));
        }
        for (power, other) in (1..).zip(&mut others) {
            if !other.iter().map(Vec::len).eq(rows.iter().map(Vec::len)) {
                return Err(fault(node.text, "the matrices differ in size"));
            }
            for (entry, more) in rows.iter_mut().flatten().zip(other.drain(..).flatten()) {
                let factor = Value::Term(power, Gaussian::from(if is_pencil { -1 } else { 1 }));
                let term = Value::product(vec![more, factor], &mut self.budget).at(node.text)?;
                *entry = Value::sum(vec![entry.clone(), term], &mut self.budget).at(node.text)?;
            }
        }
        square(node.text, rows, has_variable)
    }

    fn matrix_rows(&mut self, node: &Node) -> Outcome<Rows> {
        let node = self.resolved(node);
        self.deeper(node, |this| match (node.shape(), node.called()) {
            ((Kind::Text, _), _) => this.lines_of(&parser::entries(node.unquoted())?),
            ((Kind::Bracket, [only]), _) if node.is_bracket('(') || only.is_bracket('\\') => {
                this.matrix_rows(only)
            }
            ((Kind::Bracket, rows), _)
                if !node.is_bracket('\\') && rows.iter().all(|row| is_row(this.resolved(row))) =>
            {
                this.nested(rows)
            }
            ((Kind::Bracket, entries), _) => this.lines_of(entries),
            ((Kind::Transposed, [inner]), _) => this.matrix_rows(inner).map(transposed),
            ((Kind::Prime, [inner]), _) => match this.matrix_rows(inner)? {
                rows if rows.iter().flatten().all(Value::is_real) => Ok(transposed(rows)),
                _ => Err(fault(node.text, "the closing ' would conjugate the complex entries")
                    .hint("leave it out, or write .'")),
            },
            ((_, [name, only]), Some(Meaning::Array))
                if name.text == "T" || name.text.ends_with("transpose") =>
            {
                this.matrix_rows(only).map(transposed)
            }
            ((_, [name, only]), Some(Meaning::Number(_))) if only.is_bracket('[') => {
                this.typed_rows(only, name.text)
            }
            ((_, [_, arguments @ ..]), Some(Meaning::Matrix | Meaning::Array)) => {
                this.constructed_matrix(node, arguments)
            }
            _ => Err(fault(node.text, format!("expected a matrix, found {}", quoted(node.text)))
                .hint("write one as [1 2; 3 4] or [[1, 2], [3, 4]]")),
        })
    }

    /// `Matrix(rows)`, Maxima's `matrix(row, row)`, and a flat list with its size.
    fn constructed_matrix(&mut self, node: &Node, arguments: &[Node]) -> Outcome<Rows> {
        let is_ring =
            |first: &Node| ["ZZ", "QQ", "RR", "CC", "RDF", "CDF", "SR"].contains(&first.text);
        let arguments = &arguments[usize::from(arguments.first().is_some_and(is_ring))..];
        let size = |argument: &Node| match keyword(argument) {
            Some(("nrow" | "ncol", size)) => literal::whole(size.text),
            _ => literal::whole(argument.text),
        };
        let others: Vec<_> = arguments.iter().filter(|argument| size(argument).is_none()).collect();
        match (arguments, arguments.iter().find_map(size), &others[..]) {
            ([_, _, ..], None, _) if arguments.iter().all(is_row) => self.nested(arguments),
            ([first, rest @ ..], None, _) => {
                let element = self.element_type(rest)?;
                self.typed_rows(first, element)
            }
            // R fills columns where the others fill rows, which leaves the eigenvalues as they are.
            (_, Some(width @ 1..), [flat, rest @ ..])
                if arguments.iter().filter_map(size).all(|other| other == width)
                    && rest.iter().all(|other| other.text.starts_with("byrow")) =>
            {
                Ok(self
                    .nested(std::slice::from_ref(flat))?
                    .concat()
                    .chunks(width)
                    .map(<[_]>::to_vec)
                    .collect())
            }
            _ => Err(fault(
                node.text,
                "expected the rows of a square matrix, or its size and its entries",
            )),
        }
    }

    fn typed_rows(&mut self, node: &Node, element: &str) -> Outcome<Rows> {
        let rows = self.matrix_rows(node)?;
        rows.iter()
            .try_for_each(|row| super::lists::check_type(node.text, row, element))
            .map(|()| rows)
    }

    /// One list for each row.
    fn nested(&mut self, rows: &[Node]) -> Outcome<Rows> {
        let row = |row| {
            let row = self.resolved(row);
            match row.kind {
                Kind::Bracket if !row.has_joint(Joint::Semicolon) => {
                    row.parts.iter().map(|entry| self.entry(entry)).collect()
                }
                Kind::Bracket => Err(fault(row.text, "blocks of a matrix are not read")),
                _ => self.plain(row).map(|list| list.values),
            }
        };
        rows.iter().map(row).collect()
    }

    /// Entries whose rows end at a semicolon or a line end.
    fn lines_of(&mut self, entries: &[Node]) -> Outcome<Rows> {
        let has_commas = entries.iter().any(|entry| entry.joint == Joint::Comma);
        let lines =
            entries.chunk_by(|_, next| !matches!(next.joint, Joint::Semicolon | Joint::Line));
        // Without commas every space divides: `[1 -2i; 3 4]` has two columns.
        let apart = |entry| match entry {
            &Node { kind: Kind::Words, ref parts, .. } if !has_commas => &parts[..],
            _ => std::slice::from_ref(entry),
        };
        lines
            .map(|line| line.iter().flat_map(apart).map(|entry| self.entry(entry)).collect())
            .collect()
    }

    pub fn matrix_table(&mut self, mut table: Table) -> Outcome<Problem> {
        self.content = Content::Matrix;
        self.drop_row_labels(&mut table)?;
        let mut rows = Vec::new();
        for row in &table.rows {
            Matrix::check_size(row.len().max(rows.len()).max(1)).at(row.first().unwrap_or(&""))?;
            let mut values = match row[..] {
                // Sage, PARI and mpmath print each row in brackets.
                [only] if only.starts_with('[') => self.nested(&parser::entries(only)?)?.concat(),
                _ => {
                    row.iter().map(|cell| self.table_cell(&table, cell)).collect::<Outcome<_>>()?
                }
            };
            self.scale(&table, &mut values)?;
            rows.extend((!values.is_empty()).then_some(values));
        }
        square(table.rows.iter().flatten().next().unwrap_or(&""), rows, self.has_varied)
    }
}

/// Rows of unequal length stay as they are, to be refused.
fn transposed(rows: Rows) -> Rows {
    match rows.iter().all(|row| row.len() == rows.len()) {
        true => (0..rows.len())
            .map(|column| rows.iter().map(|row| row[column].clone()).collect())
            .collect(),
        false => rows,
    }
}

fn square(text: &str, rows: Rows, has_variable: bool) -> Outcome<Problem> {
    let size = rows.len();
    if let Some((row, entries)) = (1..).zip(&rows).find(|(_, entries)| entries.len() != size) {
        let message = format!(
            "the matrix is not square: its height is {size}, but row {row} has length {}",
            entries.len()
        );
        return Err(fault(text, message));
    }
    Matrix::check_size(size).at(text)?;
    let entries = rows.into_iter().flatten().enumerate().filter(|(_, entry)| !entry.is_zero());
    let entries = entries
        .map(|(place, entry)| Ok((place / size, place % size, entry.into_polynomial().at(text)?)));
    Ok(Problem::Matrix { size, entries: entries.collect::<Outcome<_>>()?, has_variable })
}
