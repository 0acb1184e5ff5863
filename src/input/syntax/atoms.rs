//! The rules of the grammar for names, calls and brackets.

use super::cursor::{Parsed, Parser};
use super::token::{MATRIX_END, Token, name_of};
use super::tree::{Joint, Kind, Node};
use super::unexpected::unexpected;
use super::words;
use crate::input::fault::{Outcome, fault};
use crate::input::names::{Meaning, meaning};

/// What divides the entries of a matrix in LaTeX.
const LATEX_MARKS: [(&str, Joint); 2] = [("&", Joint::Comma), ("\\\\", Joint::Semicolon)];

impl<'a> Parser<'a> {
    pub fn atom(&mut self) -> Parsed<'a> {
        match self.tokens.current {
            Token::Number => self.leaf(Kind::Number),
            Token::Text => self.leaf(Kind::Text),
            Token::Ellipsis => self.leaf(Kind::Ellipsis),
            Token::Name => self.name(),
            Token::Open(_) if self.tokens.written() == "\\begin{vmatrix}" => {
                let (start, matrix) = (self.tokens.start, self.bracket(false)?);
                self.call("det", start, vec![matrix])
            }
            Token::Open(close) => self.bracket("]}".contains(close)),
            Token::Fraction => self.fraction(),
            Token::Iterated => self.iterated(),
            _ => Err(unexpected(self.tokens, "a number, the variable or a bracket")),
        }
    }

    fn name(&mut self) -> Parsed<'a> {
        let start = self.tokens.start;
        // In LaTeX's sums `kx` is a product.
        let written = self.tokens.written();
        let is_pair = written.len() == 2 && written.bytes().all(|byte| byte.is_ascii_alphabetic());
        if is_pair
            && meaning(written) == Meaning::Free
            && self.indices.iter().any(|index| index.len() == 1 && written.contains(index))
        {
            self.tokens.shorten(1);
        }
        let name = self.leaf(Kind::Name)?;
        let is_square = self.tokens.current == Token::Open(']');
        if name.text == "√" || name.text == "\\sqrt" {
            let mut parts = if is_square { vec![self.bracket(false)?] } else { Vec::new() };
            parts.push(self.nested(Self::atom)?);
            return self.node(Kind::Root, start, parts);
        } else if name.text == "\\det" {
            let matrix = self.nested(Self::atom)?;
            return self.call("det", start, vec![matrix]);
        } else if self.functions.contains(&name.text)
            && matches!(self.tokens.current, Token::Open(_))
            && !self.tokens.on_new_line
        {
            let parts = vec![name, self.bracket(false)?];
            return self.node(Kind::Applied, start, parts);
        } else if self.opens_symbol(name_of(name.text)) {
            return self.symbol(start, name);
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
        let inner = self.tokens.next();
        match meaning(name) {
            // SymPy's `S(1)` and `S('1/2')`, and Mathematica's `N[Solve[...]]` and `N[{...}]`.
            _ if name == "S"
                && self.plain_name != name
                && self.tokens.is_glued()
                && (self.tokens.after_index().is_some() || inner.current == Token::Text) =>
            {
                true
            }
            _ if name == "N"
                && self.tokens.written() == "["
                && (inner.written() == "{"
                    || inner.current == Token::Name && inner.written().len() > 2) =>
            {
                true
            }
            Meaning::Free => name.len() > 2 && name != self.plain_name && !self.ends_word(),
            known => known.takes_arguments() && (name.len() > 1 || words::has_comma(self.tokens)),
        }
    }

    pub fn bracket(&mut self, spaces_divide: bool) -> Parsed<'a> {
        let (start, written) = (self.tokens.start, self.tokens.written());
        let Token::Open(close) = self.tokens.current else {
            return Err(unexpected(self.tokens, "an opening bracket"));
        };
        let closing = || if close == MATRIX_END { "`\\end`".into() } else { format!("`{close}`") };
        self.tokens.advance();
        let parts = self.nested(|parser| parser.items(spaces_divide, close == MATRIX_END))?;
        if self.tokens.current == Token::End {
            let fault = fault(written, "this bracket is never closed: is the input truncated?");
            return Err(fault.hint(format!("add the missing {}", closing())));
        } else if !self.tokens.take(Token::Close(close)) {
            return Err(unexpected(self.tokens, &closing()));
        }
        self.node(Kind::Bracket, start, words::settled(self.tokens.text, parts))
    }

    fn item(&mut self) -> Parsed<'a> {
        let (start, first) = (self.tokens.start, self.relation()?);
        match self.tokens.written() {
            "for" => self.generator(start, first),
            "\\over" | "\\choose" => self.stacked(start, first),
            _ => Ok(first),
        }
    }

    #[inline(never)]
    fn generator(&mut self, start: usize, term: Node<'a>) -> Parsed<'a> {
        self.word = None;
        self.tokens.advance();
        if self.tokens.current != Token::Name || self.tokens.next().written() != "in" {
            return Err(unexpected(self.tokens, "an index and `in`"));
        }
        let index = self.leaf(Kind::Name)?;
        self.tokens.advance();
        let range = self.relation()?;
        self.node(Kind::Generator, start, vec![term, index, range])
    }

    pub fn items(&mut self, spaces_divide: bool, is_latex: bool) -> Outcome<Vec<Node<'a>>> {
        let (outer, mut parts, mut joint) = (self.word, Vec::new(), Joint::First);
        while !matches!(self.tokens.current, Token::Close(_) | Token::End) {
            if let Token::Separator(_) = self.tokens.current {
                return Err(
                    fault(self.tokens.written(), "an entry is empty").hint("write 0 for zero")
                );
            }
            self.word = spaces_divide.then_some(self.tokens.start);
            parts.push(self.part(parts.len(), Self::item)?.after(joint));
            joint = match self.tokens.current {
                Token::Separator(joint) => {
                    self.tokens.advance();
                    joint
                }
                _ if is_latex
                    && let Some((mark, joint)) = LATEX_MARKS.iter().find(|(mark, _)| {
                        self.tokens.text[self.tokens.start..].starts_with(mark)
                    }) =>
                {
                    self.tokens.skip_to(self.tokens.start + mark.len());
                    *joint
                }
                _ if !spaces_divide || self.tokens.is_glued() => break,
                _ if self.tokens.on_new_line => Joint::Line,
                _ => Joint::Space,
            };
        }
        self.word = outer;
        Ok(parts)
    }
}
