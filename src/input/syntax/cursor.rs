//! The parser's place in the text, and the limits on the tree that it builds.

use super::token::{Token, Tokens};
use super::tree::{Kind, Node};
use super::unexpected::{too_deep, unexpected};
use crate::input::fault::{Outcome, fault};
use crate::limits::{MAX_NESTING, MAX_WORKING_BITS};

/// The most levels of a tree. A bracket may add a sum, a product, a sign and a power.
pub(in crate::input) const MOST_LEVELS: usize = 5 * MAX_NESTING + 8;
const MOST_NODES: u64 = MAX_WORKING_BITS / 512;
/// The parts of a sum or list that are never folded.
const KEPT_PARTS: usize = 1024;

pub(super) struct Parser<'a> {
    pub tokens: Tokens<'a>,
    depth: usize,
    nodes: u64,
    /// Where the current entry began, if spaces divide entries here.
    pub word: Option<usize>,
    /// The last name that stood alone, and so is no function.
    pub plain_name: &'a str,
    /// The indices of the LaTeX sums around here.
    pub indices: Vec<&'a str>,
    /// The names that earlier statements defined as functions.
    pub functions: Vec<&'a str>,
}

pub(super) type Parsed<'a> = Outcome<Node<'a>>;

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            tokens: Tokens::new(text),
            depth: 0,
            nodes: 0,
            word: None,
            plain_name: "",
            indices: Vec::new(),
            functions: Vec::new(),
        }
    }

    pub fn end(&self) -> Outcome<()> {
        match self.tokens.current {
            Token::End => Ok(()),
            _ => Err(unexpected(self.tokens, "an operator")),
        }
    }

    pub fn since(&self, start: usize) -> &'a str {
        &self.tokens.text[start..self.tokens.last_end]
    }

    /// The node of everything from `start` to here.
    pub fn node(&mut self, kind: Kind, start: usize, parts: Vec<Node<'a>>) -> Parsed<'a> {
        let node = Node::new(kind, self.since(start), parts);
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return Err(fault(
                node.text,
                format!("the text is past the limit of {MOST_NODES} parts"),
            ));
        }
        if usize::from(node.height) > MOST_LEVELS { Err(too_deep(node.text)) } else { Ok(node) }
    }

    pub fn leaf(&mut self, kind: Kind) -> Parsed<'a> {
        let start = self.tokens.start;
        self.tokens.advance();
        self.node(kind, start, Vec::new())
    }

    /// A node of one part or more; `next` gives each later one, from the number so far.
    pub fn chain(
        &mut self,
        kind: Kind,
        first: fn(&mut Self) -> Parsed<'a>,
        next: fn(&mut Self, usize) -> Outcome<Option<Node<'a>>>,
    ) -> Parsed<'a> {
        let start = self.tokens.start;
        let first = first(self)?;
        let Some(second) = next(self, 1)? else { return Ok(first) };
        let mut parts = vec![first, second];
        while let Some(part) = next(self, parts.len())? {
            parts.push(part);
        }
        self.node(kind, start, parts)
    }

    /// Parses the part number `count` of a sum or list, and folds it if it comes late.
    pub fn part(&mut self, count: usize, parse: fn(&mut Self) -> Parsed<'a>) -> Parsed<'a> {
        let before = self.nodes;
        let node = parse(self)?;
        let is_structure = matches!(node.kind, Kind::Bracket | Kind::Relation) && !node.is_object();
        if count < KEPT_PARTS || node.parts.is_empty() || is_structure || !self.indices.is_empty() {
            return Ok(node);
        }
        self.nodes = before + 1;
        Ok(Node::new(Kind::Folded, node.text, Vec::new()))
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.tokens.written()));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }
}
