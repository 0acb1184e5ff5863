//! The grammar, by recursive descent. Each entry point takes its whole text or fails.
//!
//! ```text
//! script   = relation {(";" | line end) relation}
//! relation = sum {("=" | "<-" | "->" | ":") sum}
//! sum      = product {product that opens with a sign}
//! product  = signed {("*" | "/") signed | power}
//! signed   = {"+" | "-"} power
//! power    = atom {"!" | "'" | "~" | "[::-1]" | "." name [bracket]} ["^" signed | superscript]
//! atom     = number | string | name [bracket] | bracket | "\frac" bracket bracket | root
//! bracket  = open [relation {("," | ";" | spaces) relation}] close
//! ```

use super::token::{Token, Tokens, name_of};
use super::tree::{Joint, Kind, Node};
use super::unexpected::{too_deep, unexpected};
use super::words;
use crate::input::fault::{Outcome, fault};
use crate::input::names::{Meaning, meaning};
use crate::limits::{MAX_NESTING, MAX_WORKING_BITS};

/// The most levels of a tree. A bracket may add a sum, a product, a sign and a power.
pub(in crate::input) const MOST_LEVELS: usize = 5 * MAX_NESTING + 8;
const MOST_NODES: u64 = MAX_WORKING_BITS / 512;
const MOST_STATEMENTS: usize = 1000;
/// The parts of a sum or list that are never folded.
const KEPT_PARTS: usize = 1024;

/// The openings of statements that compute nothing. The later ones are in rootflow's own scripts.
const PREAMBLES: [&str; 10] = [
    "import ",
    "from ",
    "using ",
    "syms ",
    "with workdps(",
    "if hasattr(sys, \"set_int_max_str_digits\")",
    "sys.set_int_max_str_digits(",
    "root_values = complex(str2double(",
    "unproved_values = complex(str2double(",
    "mp.dps =",
];

/// The length of the preamble that opens `text`.
pub(in crate::input) fn preamble(text: &str) -> Option<usize> {
    let rest = PREAMBLES.iter().find_map(|opening| text.strip_prefix(opening))?;
    let tail = &rest[..rest.find([';', '\n']).unwrap_or(rest.len())];
    let is_plain = !tail.contains(['^', '+', '-', '=', '[']);
    is_plain.then_some(text.len() - rest.len() + tail.len())
}

pub(in crate::input) fn script(text: &str) -> Outcome<Vec<Node<'_>>> {
    let (mut parser, mut statements) = (Parser::new(text), Vec::new());
    loop {
        while parser.tokens.take(Token::Separator(Joint::Semicolon)) {}
        let Tokens { current, start, .. } = parser.tokens;
        if current == Token::End {
            return Ok(statements);
        } else if statements.len() == MOST_STATEMENTS {
            let message = format!("there are more statements than the limit of {MOST_STATEMENTS}");
            return Err(fault(parser.tokens.written(), message));
        } else if let Some(length) = preamble(&text[start..]) {
            parser.tokens.skip_to(start + length);
            statements.push(parser.node(Kind::Preamble, start, Vec::new())?);
            continue;
        }
        statements.push(parser.relation()?);
        if !parser.tokens.on_new_line && parser.tokens.written() != ";" {
            parser.end()?;
        }
    }
}

/// Parses one relation, in which spaces divide nothing.
pub(in crate::input) fn single(text: &str) -> Outcome<Node<'_>> {
    let mut parser = Parser::new(text);
    let node = parser.relation()?;
    parser.end().map(|()| node)
}

/// Parses the inside of a list.
pub(in crate::input) fn entries(text: &str) -> Outcome<Vec<Node<'_>>> {
    let mut parser = Parser::new(text);
    let parts = parser.items(true)?;
    parser.end().map(|()| parts)
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    depth: usize,
    nodes: u64,
    /// Where the current entry began, if spaces divide entries here.
    word: Option<usize>,
    /// The last name that stood alone, and so is no function.
    plain_name: &'a str,
}

type Parsed<'a> = Outcome<Node<'a>>;

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self { tokens: Tokens::new(text), depth: 0, nodes: 0, word: None, plain_name: "" }
    }

    fn end(&self) -> Outcome<()> {
        match self.tokens.current {
            Token::End => Ok(()),
            _ => Err(unexpected(self.tokens, "an operator")),
        }
    }

    fn since(&self, start: usize) -> &'a str {
        &self.tokens.text[start..self.tokens.last_end]
    }

    /// The node of everything from `start` to here.
    fn node(&mut self, kind: Kind, start: usize, parts: Vec<Node<'a>>) -> Parsed<'a> {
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

    fn leaf(&mut self, kind: Kind) -> Parsed<'a> {
        let start = self.tokens.start;
        self.tokens.advance();
        self.node(kind, start, Vec::new())
    }

    /// A node of one part or more; `next` gives each later one, from the number so far.
    fn chain(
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
    fn part(&mut self, count: usize, parse: fn(&mut Self) -> Parsed<'a>) -> Parsed<'a> {
        let before = self.nodes;
        let node = parse(self)?;
        let is_structure = matches!(node.kind, Kind::Bracket | Kind::Relation) && !node.is_object();
        if count < KEPT_PARTS || node.parts.is_empty() || is_structure {
            return Ok(node);
        }
        self.nodes = before + 1;
        Ok(Node::new(Kind::Folded, node.text, Vec::new()))
    }

    fn relation(&mut self) -> Parsed<'a> {
        self.chain(Kind::Relation, Self::sum, |parser, _| {
            let Token::Relation(joint) = parser.tokens.current else { return Ok(None) };
            if parser.tokens.written() != "=" {
                parser.word = None;
            }
            parser.tokens.advance();
            Ok(Some(parser.sum()?.after(joint)))
        })
    }

    fn ends_word(&self) -> bool {
        self.word.is_some_and(|start| words::ends_before(self.since(start), self.tokens))
    }

    fn sum(&mut self) -> Parsed<'a> {
        self.chain(Kind::Sum, Self::product, |parser, count| {
            let goes_on = matches!(parser.tokens.current, Token::Plus | Token::Minus);
            (goes_on && !parser.ends_word()).then(|| parser.part(count, Self::product)).transpose()
        })
    }

    fn product(&mut self) -> Parsed<'a> {
        self.chain(Kind::Product, Self::signed, Self::next_factor)
    }

    fn next_factor(&mut self, _: usize) -> Outcome<Option<Node<'a>>> {
        let after_digit = self.since(0).ends_with(|c: char| c.is_ascii_digit() || c == '.');
        let joint = match self.tokens.current {
            Token::Times | Token::Over => {
                let joint =
                    if self.tokens.advance() == Token::Over { Joint::Over } else { Joint::Times };
                return Ok(Some(self.signed()?.after(joint)));
            }
            Token::Name if after_digit && words::marks_exponent(self.tokens) => {
                Joint::BesideExponent
            }
            Token::Name | Token::Open(_) | Token::Fraction => Joint::Beside,
            // `x 2` may have lost its `^`, but `k! 2^k` has not.
            Token::Number if !after_digit && self.tokens.next().current == Token::Caret => {
                Joint::Beside
            }
            _ => return Ok(None),
        };
        if self.tokens.on_new_line || self.ends_word() {
            return Ok(None);
        }
        Ok(Some(self.power()?.after(joint)))
    }

    fn signed(&mut self) -> Parsed<'a> {
        let (start, mut signs, mut negative) = (self.tokens.start, 0, false);
        while matches!(self.tokens.current, Token::Plus | Token::Minus) {
            negative ^= self.tokens.advance() == Token::Minus;
            signs += 1;
        }
        let node = self.power()?;
        match node.kind {
            _ if signs == 0 => Ok(node),
            Kind::Number if self.since(start).len() == node.text.len() + 1 => {
                Ok(Node { text: self.since(start), ..node })
            }
            _ => self.node(if negative { Kind::Minus } else { Kind::Plus }, start, vec![node]),
        }
    }

    fn power(&mut self) -> Parsed<'a> {
        let start = self.tokens.start;
        let base = self.atom()?;
        let base = self.suffixes(start, base)?;
        let exponent = match self.tokens.current {
            Token::Superscript => self.leaf(Kind::Superscript)?,
            Token::Caret => {
                self.tokens.advance();
                self.nested(Self::signed)?
            }
            _ => return Ok(base),
        };
        self.node(Kind::Power, start, vec![base, exponent])
    }

    fn suffixes(&mut self, start: usize, mut node: Node<'a>) -> Parsed<'a> {
        loop {
            let kind = match self.tokens.current {
                // `5!!` is a double factorial, and not the factorial of 120.
                Token::Factorial if node.kind != Kind::Factorial => Kind::Factorial,
                Token::Prime => Kind::Prime,
                Token::Transpose => Kind::Transposed,
                Token::Reversal => Kind::Reversed,
                Token::Dot => Kind::Call,
                _ => return Ok(node),
            };
            self.tokens.advance();
            let mut parts = vec![node];
            if kind == Kind::Call {
                parts.insert(0, self.leaf(Kind::Name)?);
                if self.tokens.current == Token::Open(')') && self.tokens.is_glued() {
                    parts.extend(self.bracket(false)?.parts);
                }
            }
            node = self.node(kind, start, parts)?;
        }
    }

    fn atom(&mut self) -> Parsed<'a> {
        match self.tokens.current {
            Token::Number => self.leaf(Kind::Number),
            Token::Text => self.leaf(Kind::Text),
            Token::Ellipsis => self.leaf(Kind::Ellipsis),
            Token::Name => self.name(),
            Token::Open(close) => self.bracket(close != ')'),
            Token::Fraction => {
                let start = self.tokens.start;
                self.tokens.advance();
                let parts = vec![self.bracket(false)?, self.bracket(false)?];
                self.node(Kind::Fraction, start, parts)
            }
            _ => Err(unexpected(self.tokens, "a number, the variable or a bracket")),
        }
    }

    fn name(&mut self) -> Parsed<'a> {
        let start = self.tokens.start;
        let name = self.leaf(Kind::Name)?;
        let is_square = self.tokens.current == Token::Open(']');
        if name.text == "√" || name.text == "\\sqrt" {
            let mut parts = if is_square { vec![self.bracket(false)?] } else { Vec::new() };
            parts.push(self.nested(Self::atom)?);
            return self.node(Kind::Root, start, parts);
        } else if !self.opens_arguments(name_of(name.text)) {
            self.plain_name = name.text;
            return Ok(name);
        }
        // Julia's `Float64[1, 2]` is a list, and Mathematica's `Complex[1, 2]` a call.
        let is_typed_list = is_square
            && matches!(meaning(name.text), Meaning::Number(_) | Meaning::Array)
            && !["Complex", "Rational"].contains(&name.text);
        let (bracket, mut parts) = (self.bracket(is_typed_list)?, vec![name]);
        if is_typed_list {
            parts.push(bracket);
        } else {
            parts.extend(bracket.parts);
        }
        self.node(Kind::Call, start, parts)
    }

    /// Tells `f(x)` from the product `x(x + 1)`.
    fn opens_arguments(&self, name: &str) -> bool {
        if !matches!(self.tokens.current, Token::Open(_)) || self.tokens.on_new_line {
            return false;
        }
        match meaning(name) {
            Meaning::Free => name.len() > 2 && name != self.plain_name && !self.ends_word(),
            known => known.takes_arguments() && (name.len() > 1 || words::has_comma(self.tokens)),
        }
    }

    fn bracket(&mut self, spaces_divide: bool) -> Parsed<'a> {
        let (start, written) = (self.tokens.start, self.tokens.written());
        let Token::Open(close) = self.tokens.current else {
            return Err(unexpected(self.tokens, "an opening bracket"));
        };
        self.tokens.advance();
        let parts = self.nested(|parser| parser.items(spaces_divide))?;
        if self.tokens.current == Token::End {
            let fault = fault(written, "this bracket is never closed: is the input truncated?");
            return Err(fault.hint(format!("add the missing `{close}`")));
        } else if !self.tokens.take(Token::Close(close)) {
            return Err(unexpected(self.tokens, &format!("`{close}`")));
        }
        self.node(Kind::Bracket, start, words::settled(self.tokens.text, parts))
    }

    fn items(&mut self, spaces_divide: bool) -> Outcome<Vec<Node<'a>>> {
        let (outer, mut parts, mut joint) = (self.word, Vec::new(), Joint::First);
        while !matches!(self.tokens.current, Token::Close(_) | Token::End) {
            if let Token::Separator(_) = self.tokens.current {
                return Err(
                    fault(self.tokens.written(), "an entry is empty").hint("write 0 for zero")
                );
            }
            self.word = spaces_divide.then_some(self.tokens.start);
            parts.push(self.part(parts.len(), Self::relation)?.after(joint));
            joint = match self.tokens.current {
                Token::Separator(joint) => {
                    self.tokens.advance();
                    joint
                }
                _ if !spaces_divide || self.tokens.is_glued() => break,
                _ if self.tokens.on_new_line => Joint::Line,
                _ => Joint::Space,
            };
        }
        self.word = outer;
        Ok(parts)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.tokens.written()));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }
}
