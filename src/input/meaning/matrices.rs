//! Square matrices, in brackets or in a table.

use super::calls::{keyword, unknown_argument};
use super::context::Interpreter;
use crate::input::fault::{At, Outcome, fault, quoted};
use crate::input::layout::lines::unquoted;
use crate::input::layout::roles::says;
use crate::input::layout::table::{Table, cell};
use crate::input::literal;
use crate::input::names::Meaning;
use crate::input::options::Content;
use crate::input::problem::Problem;
use crate::input::syntax::parser;
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::matrix::Matrix;
use crate::number::Gaussian;
use crate::polynomial::{Ratio, Value};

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

impl<'a> Interpreter<'a> {
    /// Whether a node calls itself a matrix, or works on one. `is_named` says that its name or title
    /// does.
    pub fn is_matrix<'n>(&'n self, node: &'n Node<'n>, is_named: bool) -> bool {
        const MOST_VISITS: usize = 64;
        let mut pending = vec![(node, is_named)];
        for _ in 0..MOST_VISITS {
            let Some((node, mut is_named)) = pending.pop() else { break };
            is_named |= node.kind == Kind::Name && says(node.text, "matrix");
            let value = self.resolved(node);
            let (is_one, inner) = match (value.shape(), value.called()) {
                (_, Some(Meaning::Eigenvalues | Meaning::Determinant | Meaning::Identity)) => {
                    return true;
                }
                _ if value.is_bracket('\\') => (has_two_dimensions(value), &[][..]),
                ((_, [_, first, rest @ ..]), Some(Meaning::Matrix)) => {
                    is_named = true;
                    let is_single =
                        matches!(&*first.parts, [row] if is_row(row) && row.parts.len() == 1);
                    let has_more = rest.first().is_some_and(|second| {
                        keyword(second).is_none_or(|(name, _)| name != "dtype")
                    });
                    (
                        is_single
                            || has_more
                            || first.kind == Kind::Text && first.text.contains(';'),
                        &value.parts[1..2],
                    )
                }
                ((_, [_, _, ..]), Some(Meaning::Array | Meaning::Same | Meaning::Solver(_))) => {
                    (false, &value.parts[1..2])
                }
                (
                    (Kind::Bracket, parts @ [_])
                    | (
                        Kind::Prime
                        | Kind::Transposed
                        | Kind::Plus
                        | Kind::Minus
                        | Kind::Sum
                        | Kind::Product
                        | Kind::Relation,
                        parts,
                    ),
                    _,
                ) => (false, parts),
                _ => (is_named && has_two_dimensions(value), &[][..]),
            };
            if is_one {
                return true;
            }
            pending.extend(inner.iter().take(MOST_VISITS).map(|part| (part, is_named)));
        }
        false
    }

    /// What is left without the calls and the `= 0` that only ask for the roots of a determinant.
    fn asked_of<'n>(&mut self, mut node: &'n Node<'n>) -> Outcome<&'n Node<'n>>
    where
        'a: 'n,
    {
        let mut is_solved = false;
        loop {
            node = self.resolved(node);
            let (inner, solves) = match (node.shape(), node.called()) {
                _ if let Some(only) = node.wrapped() => (only, false),
                ((Kind::Relation, [left, zero]), _)
                    if zero.text == "0" && zero.joint == Joint::Equals =>
                {
                    (left, true)
                }
                ((_, [_, first, rest @ ..]), Some(Meaning::Solver(_))) => {
                    self.pass_over(rest)?;
                    self.has_varied = false;
                    (first, true)
                }
                ((_, [name, ..]), Some(Meaning::Eigenvalues))
                    if name.text.starts_with(['c', 'C']) =>
                {
                    return Ok(node);
                }
                (_, Some(Meaning::Determinant)) => return Ok(node),
                _ if is_solved => {
                    return Err(fault(
                        node.text,
                        "expected a determinant or a characteristic polynomial",
                    ));
                }
                _ => return Ok(node),
            };
            (node, is_solved) = (inner, is_solved || solves);
        }
    }

    pub(super) fn matrix(&mut self, node: &Node) -> Outcome<Problem> {
        self.content = Content::Matrix;
        let node = self.asked_of(node)?;
        let (Some(known @ (Meaning::Eigenvalues | Meaning::Determinant)), [name, first, rest @ ..]) =
            (node.called(), &*node.parts)
        else {
            let rows = self.matrix_rows(node)?;
            return square(node.text, rows, self.has_varied);
        };
        let mut rows = self.matrix_rows(first)?;
        let (others, rest) = rest.split_at(
            rest.iter()
                .take_while(|other| self.is_list(other) || self.is_matrix(other, true))
                .count(),
        );
        let others =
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
        if is_pencil
            && others.len() > usize::from(name.text.contains("eig") && name.text != "mateigen")
            || !is_pencil && others.is_empty()
        {
            return Err(unknown_argument(&node.parts[node.parts.len() - 1]));
        }
        for (power, other) in (1..).zip(others) {
            let factor = Value::Term(power, Gaussian::from(if is_pencil { -1 } else { 1 }));
            let term = self.times(other, &factor, node)?;
            rows = self.plus(rows, term, node)?;
        }
        square(node.text, rows, has_variable)
    }

    fn times(&mut self, mut rows: Rows, factor: &Value, node: &Node) -> Outcome<Rows> {
        for entry in rows.iter_mut().flatten().filter(|entry| !entry.is_zero()) {
            self.budget.work(factor.bits()).at(node.text)?;
            *entry = Value::product(vec![entry.clone(), factor.clone()], &mut self.budget)
                .at(node.text)?;
        }
        Ok(rows)
    }

    fn plus(&mut self, mut rows: Rows, other: Rows, node: &Node) -> Outcome<Rows> {
        if !other.iter().map(Vec::len).eq(rows.iter().map(Vec::len)) {
            return Err(fault(node.text, "the matrices differ in size"));
        }
        for (entry, more) in rows.iter_mut().flatten().zip(other.into_iter().flatten()) {
            *entry = Value::sum(vec![entry.clone(), more], &mut self.budget).at(node.text)?;
        }
        Ok(rows)
    }

    /// One matrix times scalars. Languages disagree on the product of two.
    fn multiple(&mut self, node: &Node, factors: &[Node]) -> Outcome<Rows> {
        let (matrices, scalars): (Vec<_>, Vec<_>) =
            factors.iter().partition(|factor| self.is_matrix(factor, true));
        let matrix = match matrices[..] {
            [matrix] if matrix.joint != Joint::Over && !node.text.contains("//") => matrix,
            _ => return Err(fault(node.text, "expected one matrix, times or over scalars")),
        };
        for pair in factors.windows(2) {
            self.watch_product(&pair[0], &pair[1], None)?;
        }
        let scalars =
            scalars.into_iter().map(|scalar| self.factor(scalar)).collect::<Outcome<_>>()?;
        let factor =
            Ratio::product(scalars, &mut self.budget).and_then(Ratio::into_value).at(node.text)?;
        let rows = self.matrix_rows(matrix)?;
        self.times(rows, &factor, node)
    }

    fn identity(&mut self, size: &Node) -> Outcome<Rows> {
        let order = self.value(size)?.integer().and_then(|order| order.to_usize());
        let order = order.ok_or_else(|| fault(size.text, "expected the size of the matrix"))?;
        Matrix::check_size(order).and_then(|()| self.budget.terms(order * order)).at(size.text)?;
        let row = |row| {
            (0..order).map(|column| Gaussian::from(i32::from(row == column)).into()).collect()
        };
        Ok((0..order).map(row).collect())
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
            _ if let Some(only) = node.wrapped() => this.matrix_rows(only),
            ((_, [_, size]), Some(Meaning::Identity)) => this.identity(size),
            ((Kind::Plus, [inner]), _) => this.matrix_rows(inner),
            ((Kind::Minus, [inner]), _) => {
                let rows = this.matrix_rows(inner)?;
                this.times(rows, &Gaussian::from(-1).into(), node)
            }
            ((Kind::Product, factors), _) => this.multiple(node, factors),
            ((Kind::Sum, [first, rest @ ..]), _) => {
                rest.iter().try_fold(this.matrix_rows(first)?, |sum, term| {
                    let rows = this.matrix_rows(term)?;
                    this.plus(sum, rows, term)
                })
            }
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
            (_, Some(width @ 1..), [flat, rest @ ..])
                if arguments.iter().filter_map(size).all(|other| other == width) =>
            {
                // R fills columns, where the others fill rows.
                let by_rows = match rest
                    .iter()
                    .map(|other| keyword(other).map(|(name, value)| (name, value.text)))
                    .collect::<Vec<_>>()[..]
                {
                    [] => self.resolved(flat).called() != Some(Meaning::Items),
                    [Some(("byrow", "TRUE" | "T"))] => true,
                    [Some(("byrow", "FALSE" | "F"))] => false,
                    _ => return Err(unknown_argument(rest[rest.len() - 1])),
                };
                let entries = self.nested(std::slice::from_ref(flat))?.concat();
                let rows = entries.chunks(width).map(<[_]>::to_vec).collect();
                Ok(if by_rows { rows } else { transposed(rows) })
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
        // A table may name its rows as it names its columns.
        let names = table.header.strip_prefix(&[""]).unwrap_or(&table.header);
        if table.rows.iter().map(|row| unquoted(cell(row, 0))).eq(names.iter().copied())
            && table.rows.iter().all(|row| row.len() == names.len() + 1)
        {
            table.drop_columns(1);
        }
        let is_place = |row: &Vec<&str>| matches!(row[..], [place, value] if place.starts_with('(') && place.contains(',') && !value.contains(','));
        if let Some(first) = table.rows.first().filter(|_| table.rows.iter().all(is_place)) {
            let fault = fault(first[0], "this could be a place in a sparse matrix, or an entry");
            return Err(fault.hint("save a sparse matrix in the Matrix Market format"));
        }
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
