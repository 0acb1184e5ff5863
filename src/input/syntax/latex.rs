//! The operators of LaTeX and of textbooks. Each becomes the call that a language would write.

use super::cursor::{Parsed, Parser};
use super::token::{Token, name_of, names};
use super::tree::{Joint, Kind, Node};
use super::unexpected::unexpected;
use crate::input::fault::{Outcome, fault};
use crate::input::names::family_symbol;

fn is_operator(node: &Node) -> bool {
    node.kind == Kind::Call && ["sum", "prod", "diff"].contains(&node.parts[0].text)
}

fn unclear_reach<T>(factor: &Node) -> Outcome<T> {
    let message = "this factor could be inside the operator before it, or outside";
    Err(fault(factor.text, message).hint("put brackets around the operator or its operand"))
}

/// The base and the exponent of the one thing in a bracket.
fn raised<'n, 'a>(node: &'n Node<'a>) -> (&'a str, Option<&'n Node<'a>>) {
    match node.shape() {
        (Kind::Power, [base, exponent]) => (base.text, Some(exponent)),
        _ => (node.text, None),
    }
}

/// The variable and the order, if a fraction is `d^n/dx^n`.
fn differential<'a>(top: &Node<'a>, bottom: &Node<'a>) -> Option<(&'a str, Option<&'a str>)> {
    let is_d = |text: &str| ["d", "\\partial"].contains(&text.trim_matches(['{', '}']));
    let ([top], [bottom]) = (&*top.parts, &*bottom.parts) else { return None };
    let (variable, power) = match (bottom.shape(), raised(bottom)) {
        ((Kind::Product, [d, variable]), _) if is_d(d.text) && variable.joint == Joint::Beside => {
            raised(variable)
        }
        (_, (both, power)) => {
            (both.strip_prefix('d').filter(|name| name.chars().count() == 1)?, power)
        }
    };
    let order = |power: Option<&Node<'a>>| power.map(|power| power.text.trim_matches(['{', '}']));
    let (d, top_power) = raised(top);
    (is_d(d) && order(top_power) == order(power) && names(variable).count() == 1)
        .then(|| (variable, power.map(|power| power.text)))
}

impl<'a> Parser<'a> {
    pub fn call(
        &mut self,
        name: &'static str,
        start: usize,
        mut parts: Vec<Node<'a>>,
    ) -> Parsed<'a> {
        parts.insert(0, Node::new(Kind::Name, name, Vec::new()));
        self.node(Kind::Call, start, parts)
    }

    /// A group, or without braces one digit or letter, as in `\frac12`.
    fn argument(&mut self) -> Parsed<'a> {
        let is_character = self.tokens.written().starts_with(|c: char| c.is_ascii_alphanumeric());
        if !is_character {
            return self.bracket(false);
        }
        self.tokens.shorten(1);
        self.leaf(if self.tokens.current == Token::Number { Kind::Number } else { Kind::Name })
    }

    /// The rest of `{a \over b}` or `{n \choose k}`, which must fill its braces.
    #[inline(never)]
    pub fn stacked(&mut self, start: usize, top: Node<'a>) -> Parsed<'a> {
        let (mark, is_first) =
            (self.tokens.written(), self.tokens.text[..start].trim_end().ends_with('{'));
        self.word = None;
        self.tokens.advance();
        let parts = vec![top, self.sum()?];
        if !is_first || self.tokens.current != Token::Close('}') {
            return Err(fault(mark, "cannot tell how far this reaches")
                .hint("write \\frac{a}{b} or \\binom{n}{k}"));
        }
        if mark == "\\over" {
            self.node(Kind::Fraction, start, parts)
        } else {
            self.call("binomial", start, parts)
        }
    }

    /// `\frac{a}{b}`, `\binom{n}{k}`, or `\frac{d}{dx}` and the product after it.
    #[inline(never)]
    pub fn fraction(&mut self) -> Parsed<'a> {
        let (start, is_binomial) = (self.tokens.start, self.tokens.written().ends_with("binom"));
        self.tokens.advance();
        let parts = vec![self.argument()?, self.argument()?];
        if is_binomial {
            return self.call("binomial", start, parts);
        }
        let Some((variable, order)) = differential(&parts[0], &parts[1]) else {
            return self.node(Kind::Fraction, start, parts);
        };
        let operand = self.nested(Self::product)?;
        if let (Kind::Product, [first, rest @ ..]) = operand.shape()
            && let Some(factor) =
                rest.iter().find(|factor| first.kind == Kind::Bracket || is_operator(factor))
        {
            return unclear_reach(factor);
        }
        let mut parts = vec![operand, Node::new(Kind::Name, variable, Vec::new())];
        parts.extend(order.map(|order| Node::new(Kind::Folded, order, Vec::new())));
        self.call("diff", start, parts)
    }

    /// `\sum_{k=0}^{n}` or `\prod`, and the product after it.
    #[inline(never)]
    pub fn iterated(&mut self) -> Parsed<'a> {
        let (start, written) = (self.tokens.start, self.tokens.written());
        self.tokens.advance();
        let is_sum = written.starts_with("\\sum") || written.starts_with('∑');
        let early = written.ends_with('^').then(|| self.upper_limit()).transpose()?;
        if early.is_some() && (self.tokens.written() != "_" || !self.tokens.take(Token::Name)) {
            return Err(unexpected(self.tokens, "`_` and the lower limit"));
        }
        let lower = self.bracket(false)?;
        let (text, mut parts) = (lower.text, Vec::from(lower.parts));
        let index = match &parts[..] {
            [only] if only.has_joint(Joint::Equals) => only.parts[0].text,
            _ => return Err(fault(text, "expected an index and its first value, as in {k=0}")),
        };
        parts.push(match early {
            Some(upper) => upper,
            None if self.tokens.take(Token::Caret) => self.upper_limit()?,
            None => return Err(unexpected(self.tokens, "`^` and the upper limit")),
        });
        self.indices.push(index);
        let operand = self.nested(Self::product)?;
        self.indices.pop();
        // A sum is linear, so it does not matter whether a constant factor is inside it.
        if let (false, (Kind::Product, [_, .., last])) = (is_sum, operand.shape())
            && (is_operator(last)
                || !names(last.text)
                    .any(|name| name.len() <= 2 && name.contains(index) || name == name_of(index)))
        {
            return unclear_reach(last);
        }
        parts.push(operand);
        self.call(if is_sum { "sum" } else { "prod" }, start, parts)
    }

    fn upper_limit(&mut self) -> Parsed<'a> {
        match self.tokens.current {
            Token::Number => self.leaf(Kind::Number),
            Token::Name => self.leaf(Kind::Name),
            _ => self.bracket(false),
        }
    }

    /// Whether a name such as `T_5` is followed by its argument, perhaps after primes or parameters.
    pub fn opens_symbol(&self, name: &str) -> bool {
        let mut ahead = self.tokens;
        while family_symbol(name).is_some() && ahead.take(Token::Prime) {}
        let has_parameters = ahead.current == Token::Caret
            && ahead.next().written() == "{"
            && ahead.next().next().written() == "(";
        // `T_1(T_1 - 1)` is a product.
        let is_plain =
            || name == self.plain_name || ahead.all().take(4).any(|later| later.written() == name);
        family_symbol(name).is_some()
            && (has_parameters || ahead.current == Token::Open(')'))
            && !ahead.on_new_line
            && !is_plain()
    }

    #[inline(never)]
    pub fn symbol(&mut self, start: usize, name: Node<'a>) -> Parsed<'a> {
        let mut parts = vec![name];
        while self.tokens.current == Token::Prime {
            parts.push(self.leaf(Kind::Prime)?);
        }
        if self.tokens.take(Token::Caret) {
            let outer = Vec::from(self.bracket(false)?.parts);
            match <[Node; 1]>::try_from(outer) {
                Ok([inner]) if inner.kind == Kind::Bracket => parts.extend(inner.parts),
                _ => return Err(fault(parts[0].text, "expected parameters such as ^{(1, 2)}")),
            }
        }
        parts.push(self.bracket(false)?);
        self.node(Kind::Symbol, start, parts)
    }
}
