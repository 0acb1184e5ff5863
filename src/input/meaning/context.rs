//! What the interpreters share: the variable, the names that were assigned, the budget and the notes.

use rug::Integer;

use crate::input::fault::{Notes, Outcome, fault};
use crate::input::names::{Meaning, Order, meaning};
use crate::input::options::{Content, ReadOptions};
use crate::input::reading::Subject;
use crate::input::syntax::cursor::MOST_LEVELS;
use crate::input::syntax::token::{Token, Tokens, name_of};
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::polynomial::{Budget, Value};

pub(in crate::input) struct Interpreter<'a> {
    pub text: &'a str,
    pub content: Content,
    pub options: &'a ReadOptions,
    pub budget: Budget,
    pub notes: Notes,
    pub(super) bindings: Vec<Binding<'a>>,
    /// The names in the imports.
    pub(super) modules: Vec<&'a str>,
    /// The indices of the sums and products around here, with their values.
    pub(super) indices: Vec<(String, Integer)>,
    /// Those of the sums and products that have ended.
    pub(super) past_indices: std::collections::HashSet<String>,
    /// What is asked of a ratio.
    pub(super) subject: Subject,
    pub(super) variable: Option<String>,
    /// Whether the variable has been used, if only by a list of coefficients.
    pub(super) has_varied: bool,
    /// Whether a list has taken the options.
    pub(super) has_series: bool,
    /// Whether there is something like `1/2x`, which in a ratio may be meant as `1/(2x)`.
    pub(super) has_bare_quotient: bool,
    /// Whether this is an entry of a list, which has no variable.
    pub(super) in_entry: bool,
    /// The letters of the label that the roots have, as in `x1 = 2`.
    pub(super) label: Option<String>,
    /// The first number for each letter that marked an exponent, by its place in the text.
    pub(super) exponent_letters: Vec<(char, &'a str)>,
    depth: usize,
}

/// An assignment before the last statement.
pub(super) struct Binding<'a> {
    pub name: &'a str,
    pub value: &'a Node<'a>,
    /// The `x` of `f(x) = ...`.
    pub parameter: Option<&'a str>,
    pub has_variable: bool,
    pub is_list: bool,
    pub is_used: std::cell::Cell<bool>,
}

/// The entries in the order written, and what the text says about them.
#[derive(Default)]
pub(in crate::input) struct List {
    pub values: Vec<Value>,
    /// The power of each value, if they are stated.
    pub powers: Vec<usize>,
    pub order: Order,
}

impl<'a> Interpreter<'a> {
    pub fn new(text: &'a str, content: Content, options: &'a ReadOptions, notes: Notes) -> Self {
        Self {
            text,
            content,
            options,
            budget: Budget::default(),
            notes,
            bindings: Vec::new(),
            modules: Vec::new(),
            indices: Vec::new(),
            past_indices: Default::default(),
            subject: Subject::Zeros,
            variable: None,
            has_varied: false,
            has_series: false,
            has_bare_quotient: false,
            in_entry: false,
            label: None,
            exponent_letters: Vec::new(),
            depth: 0,
        }
    }

    /// The offset of a piece, unless it was rewritten and so lies outside the text.
    pub(super) fn offset(&self, piece: &str) -> Option<usize> {
        let offset = piece.as_ptr().addr().checked_sub(self.text.as_ptr().addr())?;
        (offset <= self.text.len()).then_some(offset)
    }

    pub(super) fn index(&self, name: &str) -> Option<&Integer> {
        self.indices.iter().rfind(|index| index.0 == name).map(|index| &index.1)
    }

    /// Whether a name is an index or was assigned.
    pub(super) fn is_bound(&self, name: &str) -> bool {
        self.index(name).is_some() || self.binding(name).is_some()
    }

    /// The latest assignment to a name that ends before this use of it.
    pub(super) fn binding(&self, name: &str) -> Option<&Binding<'a>> {
        self.bindings.iter().rfind(|binding| {
            binding.name == name
                && self.index(name).is_none()
                && binding.value.text.as_bytes().as_ptr_range().end <= name.as_ptr()
        })
    }

    /// The node, or what was assigned to it if it is a name.
    pub(super) fn resolved<'n>(&self, mut node: &'n Node<'n>) -> &'n Node<'n>
    where
        'a: 'n,
    {
        while node.kind == Kind::Name
            && let Some(binding) = self.binding(node.text)
        {
            binding.is_used.set(true);
            node = binding.value;
        }
        node
    }

    /// Runs one level of a recursion. Names and strings can lead deeper than the tree does.
    pub(super) fn deeper<T>(
        &mut self,
        node: &Node,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.depth > MOST_LEVELS {
            return Err(fault(node.text, "the names and strings nest deeper than the limit"));
        }
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }

    /// Whether a piece of text has a name that must be the variable.
    pub fn has_variable(&self, text: &str) -> bool {
        Tokens::new(text).all().filter(|tokens| tokens.current == Token::Name).any(|tokens| {
            let name = name_of(tokens.written());
            let is_called = || matches!(tokens.next().current, Token::Open(_));
            let is_keyword = || name.len() > 2 && tokens.next().written() == "=";
            match meaning(name) {
                _ if self.index(name).is_some() => false,
                _ if let Some(binding) = self.binding(name) => binding.has_variable,
                Meaning::Symbol | Meaning::Transfer | Meaning::Family(..) if is_called() => true,
                known if known.takes_arguments() => {
                    !known.is_reserved() && !is_called() && name.len() == 1
                }
                known => !known.is_reserved() && !is_keyword(),
            }
        })
    }

    /// Whether a statement is a list, or assigns one.
    pub fn holds_list(&self, statement: &Node) -> bool {
        self.is_list(self.assignment(statement).map_or(statement, |(_, value)| value))
    }

    /// Tells a list, or an operation on one, from brackets that only group.
    pub fn is_list(&self, node: &Node) -> bool {
        self.is_list_within(node, 8)
    }

    /// Operations that nest deeper are taken for arithmetic, where a list is an error.
    fn is_list_within(&self, node: &Node, levels: usize) -> bool {
        let is_list = |part| levels > 0 && self.is_list_within(part, levels - 1);
        match node.shape() {
            (Kind::Name, _) => self.binding(node.text).is_some_and(|binding| binding.is_list),
            (Kind::Bracket, [only]) if node.is_bracket('(') => node.is_tuple() || is_list(only),
            // To other solvers `(1, 2)` is one root.
            (Kind::Bracket, [_, _]) if node.is_bracket('(') => self.content != Content::Roots,
            (Kind::Bracket, parts) if parts.len() > 1 && !node.is_spaced() => true,
            (Kind::Bracket, [only]) if node.is_object() || is_list(only) => true,
            (Kind::Bracket, _) => {
                self.content == Content::Roots
                    || !self.has_variable(node.text)
                    || node.has_separator()
            }
            (Kind::Call, [name, first, rest @ ..]) => match meaning(name.text) {
                Meaning::Array | Meaning::Items | Meaning::Reverse | Meaning::Matrix => true,
                Meaning::Number(_) => {
                    rest.is_empty() && node.text.ends_with(']') && first.is_bracket('[')
                }
                _ => false,
            },
            (
                Kind::Prime | Kind::Transposed | Kind::Reversed | Kind::Plus | Kind::Minus,
                [inner],
            ) => is_list(inner),
            (Kind::Sum | Kind::Product, parts) => {
                !node.has_joint(Joint::Beside)
                    && parts.iter().any(is_list)
                    && !self.has_variable(node.text)
            }
            _ => false,
        }
    }
}
