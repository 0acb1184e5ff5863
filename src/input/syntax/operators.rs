//! The rules of the grammar for operators, from the loosest to the tightest.

use super::cursor::{Parsed, Parser};
use super::token::Token;
use super::tree::{Joint, Kind, Node};
use super::words;
use crate::input::fault::Outcome;

impl<'a> Parser<'a> {
    pub fn relation(&mut self) -> Parsed<'a> {
        self.chain(Kind::Relation, Self::sum, |parser, _| {
            let Token::Relation(joint) = parser.tokens.current else { return Ok(None) };
            let written = parser.tokens.written();
            if written != "=" {
                parser.word = None;
            }
            parser.tokens.advance();
            // In `eqn = x^2 == 2` the `==` binds first.
            let side = if written == "=" { parser.comparison() } else { parser.sum() };
            Ok(Some(side?.after(joint)))
        })
    }

    fn comparison(&mut self) -> Parsed<'a> {
        self.chain(Kind::Relation, Self::sum, |parser, _| {
            if parser.tokens.written() != "==" {
                return Ok(None);
            }
            parser.tokens.advance();
            Ok(Some(parser.sum()?.after(Joint::Equals)))
        })
    }

    pub fn ends_word(&self) -> bool {
        self.word.is_some_and(|start| words::ends_before(self.since(start), self.tokens))
    }

    pub fn sum(&mut self) -> Parsed<'a> {
        self.chain(Kind::Sum, Self::product, |parser, count| {
            let goes_on = matches!(parser.tokens.current, Token::Plus | Token::Minus);
            (goes_on && !parser.ends_word()).then(|| parser.part(count, Self::product)).transpose()
        })
    }

    pub fn product(&mut self) -> Parsed<'a> {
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
            Token::Name if ["for", "in"].contains(&self.tokens.written()) => return Ok(None),
            Token::Name if after_digit && words::marks_exponent(self.tokens) => {
                Joint::BesideExponent
            }
            Token::Name | Token::Open(_) | Token::Fraction | Token::Iterated => Joint::Beside,
            // `x 2` may have lost its `^`, and `1.5 x 10^3` may be one number, unlike `k! 2^k`.
            Token::Number
                if !after_digit
                    && self.tokens.written() != "10"
                    && self.tokens.next().current == Token::Caret =>
            {
                Joint::Beside
            }
            // Nor is `2^n 3!` one number.
            Token::Number
                if self.tokens.next().current == Token::Factorial
                    && self
                        .since(0)
                        .trim_end_matches(|c: char| c.is_ascii_digit())
                        .ends_with(['^', '}', '!']) =>
            {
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
}
