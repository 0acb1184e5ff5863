//! Lists in brackets, and the operations on them that programming languages write.

use super::calls::{keyword, unknown_argument};
use super::context::{Interpreter, List};
use super::entries::shortened;
use crate::input::fault::{Outcome, fault, quoted};
use crate::input::literal;
use crate::input::names::{Meaning, NumberType, Order, meaning};
use crate::input::options::Content;
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::polynomial::Value;

impl Interpreter<'_> {
    pub(super) fn list(&mut self, node: &Node) -> Outcome<List> {
        let node = self.resolved(node);
        self.deeper(node, |this| match node.shape() {
            _ if node.is_object() => this.object(node),
            (Kind::Bracket, [only]) if this.is_wrapped(node, only) => this.list(only),
            (Kind::Bracket, parts) => this.bracket(node, parts),
            (Kind::Call, [name, arguments @ ..]) => this.list_call(node, name.text, arguments),
            (Kind::Transposed, [inner]) => this.plain(inner),
            (Kind::Reversed, [inner]) => this.reversed(inner),
            (Kind::Prime, [inner]) => match this.plain(inner)? {
                list if list.values.iter().all(Value::is_real) => Ok(list),
                _ => Err(fault(node.text, "the closing ' would conjugate the complex entries")
                    .hint("leave it out, or write .'")),
            },
            (Kind::Sum | Kind::Product | Kind::Plus, _) => this.python_list(node),
            _ => Err(fault(node.text, format!("expected a list, found {}", quoted(node.text)))),
        })
    }

    /// A list whose entries state no powers, so that it can be rearranged.
    pub(super) fn plain(&mut self, node: &Node) -> Outcome<List> {
        let list = self.list(node)?;
        if list.powers.is_empty() {
            Ok(list)
        } else {
            Err(fault(node.text, "expected a list without powers"))
        }
    }

    fn reversed(&mut self, node: &Node) -> Outcome<List> {
        let mut list = self.plain(node)?;
        list.values.reverse();
        Ok(list)
    }

    /// Whether a bracket only holds another list. The root `[[1, 2]]` is a pair of parts.
    fn is_wrapped(&mut self, node: &Node, only: &Node) -> bool {
        let is_pair = self.content == Content::Roots
            && only.kind == Kind::Bracket
            && only.parts.len() == 2
            && only.has_joint(Joint::Comma)
            && !only.is_object()
            && !node.is_bracket('(');
        if is_pair && !only.is_bracket('(') {
            self.notes
                .add("the two numbers in the inner bracket were read as the parts of one root");
        }
        node.is_bracket('(') && (!node.is_tuple() || self.is_list(only))
            || !is_pair && !only.is_bracket('(') && !only.is_object() && self.is_list(only)
    }

    fn bracket(&mut self, node: &Node, parts: &[Node]) -> Outcome<List> {
        let is_divided = node.has_separator();
        if node.has_joint(Joint::Semicolon)
            && (node.has_joint(Joint::Comma) || node.has_joint(Joint::Space))
        {
            let fault = fault(node.text, "this is a matrix, or has decimal commas, and not a list");
            return Err(fault.hint(matrix_hint()));
        } else if let Some(part) = parts
            .iter()
            .find(|part| part.joint == Joint::Line)
            .filter(|_| node.has_joint(Joint::Comma))
        {
            return Err(
                fault(part.text, "the line break could leave one entry or two").hint("add a comma")
            );
        } else if parts.iter().any(is_record) {
            return self.records(parts);
        }
        // numpy may break the line after its `...`, as MATLAB does to go on.
        if parts.len() == 6 && !is_divided && node.text.contains("...") {
            return Err(shortened(parts[3].text));
        }
        let lines = 1 + parts.iter().filter(|part| part.joint == Joint::Line).count();
        if lines > 1
            && parts.len() == lines * lines
            && parts.iter().step_by(lines).skip(1).all(|part| part.joint == Joint::Line)
        {
            self.notes.add("the lines in the bracket were read as one list, and not as a matrix");
        }
        let mut list = self.entries(parts)?;
        if node.is_bracket('{') {
            list.order = Order::Doubtful("Mathematica's CoefficientList");
        }
        Ok(list)
    }

    fn entries(&mut self, parts: &[Node]) -> Outcome<List> {
        self.watch_commas(parts.iter().map(|part| part.text))?;
        let mut list = List { values: Vec::with_capacity(parts.len()), ..List::default() };
        let is_pair = |part: &Node| part.kind == Kind::Bracket && part.parts.len() == 2;
        let is_counted = |part: &Node| {
            is_pair(part)
                && part.is_bracket('(')
                && literal::whole(part.parts[1].text).is_some_and(|count| count > 0)
        };
        // Sage gives `[(root, multiplicity), ...]`.
        let has_counts =
            self.content == Content::Roots && !parts.is_empty() && parts.iter().all(is_counted);
        if has_counts && !parts.iter().any(|pair| pair.parts[0].text.contains(['.', 'I', '/'])) {
            let fault =
                fault(parts[0].text, "these pairs could be (re, im) or (root, multiplicity)");
            return Err(fault.hint("write a + b*i, and repeat a multiple root"));
        } else if has_counts {
            self.notes.add("each pair was read as a root and its multiplicity");
        } else if self.content != Content::Roots && parts.iter().any(is_pair) {
            self.notes.add("each pair was read as the real and imaginary parts of a coefficient, and not as a row of a matrix or a term with its power");
        }
        for part in parts {
            let value = self.entry(if has_counts { &part.parts[0] } else { part })?;
            self.add(&mut list, part.text, value)?;
            if has_counts {
                self.qualify(&mut list, part.parts[1].text)?;
            }
        }
        Ok(list)
    }

    #[inline(never)]
    fn list_call(&mut self, node: &Node, name: &str, arguments: &[Node]) -> Outcome<List> {
        match (meaning(name), arguments) {
            (Meaning::Items, _) => {
                let order = Order::Doubtful(if name == "c" {
                    "R's polyroot"
                } else {
                    "Mathematica's CoefficientList"
                });
                Ok(List { order, ..self.entries(arguments)? })
            }
            (Meaning::Reverse, [only]) => self.reversed(only),
            (Meaning::Number(_), [only]) if node.text.ends_with(']') => {
                Ok(List { order: Order::Doubtful("Julia's coeffs"), ..self.typed(only, name)? })
            }
            (known @ (Meaning::Array | Meaning::Matrix), [first, rest @ ..]) => {
                let element = self.element_type(rest)?;
                let first = self.resolved(first);
                let is_row = |row: &Node| row.kind == Kind::Bracket && row.parts.len() > 1;
                match first.shape() {
                    (Kind::Bracket, [row]) if known == Meaning::Matrix && is_row(row) => {
                        self.typed(row, element)
                    }
                    (Kind::Bracket, rows @ [row, _, ..])
                        if is_row(row) && (known == Meaning::Matrix || rows.len() == 2) =>
                    {
                        Err(fault(node.text, "this is a matrix, and not a list")
                            .hint(matrix_hint()))
                    }
                    _ => self.typed(first, element),
                }
            }
            (Meaning::Reverse, [_, extra, ..]) => Err(unknown_argument(extra)),
            _ => Err(self.unknown_call(name, arguments)),
        }
    }

    /// The type that the arguments after an array's entries give them.
    pub(super) fn element_type<'n>(&mut self, arguments: &'n [Node<'n>]) -> Outcome<&'n str> {
        let mut element = "object";
        for argument in arguments {
            match keyword(argument) {
                Some(("dtype", value)) => element = value.unquoted(),
                Some(_) => self.pass_over(std::slice::from_ref(argument))?,
                None if matches!(meaning(argument.text), Meaning::Number(_)) => {
                    element = argument.text
                }
                None => return Err(unknown_argument(argument)),
            }
        }
        Ok(element)
    }

    fn typed(&mut self, node: &Node, element: &str) -> Outcome<List> {
        let list = self.plain(node)?;
        check_type(node.text, &list.values, element).map(|()| list)
    }

    /// Python's `[a] + [b] * 9`. Arrays and MATLAB's vectors add and scale instead.
    #[inline(never)]
    fn python_list(&mut self, node: &Node) -> Outcome<List> {
        let node = self.resolved(node);
        self.deeper(node, |this| match node.shape() {
            (Kind::Sum, terms) => {
                let (mut list, mut lengths) = (List::default(), Vec::new());
                for term in terms {
                    let values = this.python_list(term)?.values;
                    lengths.push(values.len());
                    values
                        .into_iter()
                        .try_for_each(|value| this.add(&mut list, term.text, value))?;
                }
                let are_alike = lengths.iter().all(|&length| length > 1 && length == lengths[0]);
                let note = "`+` joined the lists, as in Python, and did not add their entries";
                this.watch_list_operator(node, are_alike, note).map(|()| list)
            }
            (Kind::Product, [left, right]) if right.joint == Joint::Times => {
                let (repeated, times) =
                    if this.is_list(left) { (left, right) } else { (right, left) };
                let mut list = this.python_list(repeated)?;
                let is_whole = !times.text.contains(['.', '/']) && !this.is_list(times);
                let count = if is_whole {
                    this.value(times)?.integer().and_then(|n| n.to_usize())
                } else {
                    None
                };
                let count = count.ok_or_else(|| {
                    fault(times.text, "a list can only be repeated a whole number of times")
                })?;
                let length = list.values.len();
                if length > 1 {
                    let note = "`*` repeated the list, as in Python, and did not scale its entries";
                    this.watch_list_operator(node, true, note)?;
                }
                this.repeat(&mut list, length, count.min(usize::MAX * length.min(1)), times.text)
                    .map(|()| list)
            }
            (Kind::Plus, [inner]) => this.python_list(inner),
            (Kind::Bracket, [inner]) if node.is_bracket('(') && !node.is_tuple() => {
                this.python_list(inner)
            }
            (Kind::Reversed, [inner]) => this.python_list(inner).map(|mut list| {
                list.values.reverse();
                list
            }),
            (Kind::Bracket, parts)
                if !node.is_bracket('{')
                    && !parts.iter().any(|part| this.is_list(part))
                    && !node.is_spaced()
                    && !node.has_joint(Joint::Semicolon) =>
            {
                this.plain(node)
            }
            _ => Err(fault(
                node.text,
                format!("cannot tell what this arithmetic does to {}", quoted(node.text)),
            )
            .hint("give the resulting list; only Python's own lists are joined and repeated")),
        })
    }
}

/// Whether an entry is an object with named fields. SymPy's solution `{x: 2}` is none.
fn is_record(node: &Node) -> bool {
    node.is_object() && node.parts[0].parts[0].kind == Kind::Text
}

/// Fails unless converting the entries to a type leaves them as they are.
pub(super) fn check_type(text: &str, entries: &[Value], element: &str) -> Outcome<()> {
    let keeps = |value: &Value| match meaning(element) {
        Meaning::Number(NumberType::Whole) => value.integer().is_some(),
        Meaning::Number(NumberType::Real) => value.is_real(),
        Meaning::Number(_) => true,
        _ => ["object", "double", "cdouble", "f8", "c16", "d"]
            .contains(&element.trim_start_matches('<')),
    };
    match entries.iter().all(keeps) {
        true => Ok(()),
        false => {
            Err(fault(text, format!("the type {} could change these entries", quoted(element))))
        }
    }
}

fn matrix_hint() -> String {
    format!(
        "give one row or one column, such as [1, 0.5]; for eigenvalues pass {}",
        crate::error::option("matrix")
    )
}
