//! A cursor on the tokens of a text.

pub(in crate::input) use super::scan::{MATRIX_END, SUPERSCRIPTS, Token, is_minus, string};
use super::scan::{after_layout, scan};
use crate::input::literal;

#[derive(Clone, Copy)]
pub(in crate::input) struct Tokens<'a> {
    pub text: &'a str,
    pub current: Token,
    /// Where the current token begins.
    pub start: usize,
    end: usize,
    /// Where the token before it ended.
    pub last_end: usize,
    /// Whether a line ended just before the current token.
    pub on_new_line: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, current: Token::End, start: 0, end: 0, last_end: 0, on_new_line: false }.next()
    }

    /// The current token as it was written.
    pub fn written(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// Whether nothing stands between the current token and the one before it.
    pub fn is_glued(&self) -> bool {
        self.start == self.last_end
    }

    /// The cursor one token on.
    pub fn next(mut self) -> Self {
        self.advance();
        self
    }

    /// Returns the current token and moves to the next.
    pub fn advance(&mut self) -> Token {
        (self.on_new_line, self.last_end) = (false, self.end);
        let mut rest = &self.text[self.end..];
        loop {
            let trimmed = rest.trim_start();
            self.on_new_line |= rest[..rest.len() - trimmed.len()].contains('\n');
            rest = trimmed;
            match after_layout(rest) {
                Some(after) => rest = after,
                None => break,
            }
        }
        self.start = self.text.len() - rest.len();
        let ends_operand =
            matches!(self.current, Token::Close(_) | Token::Name | Token::Number | Token::Prime);
        let (token, length) = scan(rest, ends_operand && self.is_glued());
        self.end = self.start + length;
        std::mem::replace(&mut self.current, token)
    }

    /// Moves past the current token if it is `token`.
    pub fn take(&mut self, token: Token) -> bool {
        self.current == token && self.advance() == token
    }

    /// Cuts the current token short, so that its rest is scanned anew.
    pub fn shorten(&mut self, length: usize) {
        self.end = self.start + length;
    }

    /// Moves to the first token at or after a byte offset.
    pub fn skip_to(&mut self, offset: usize) {
        self.end = offset;
        self.advance();
    }

    /// The cursor at this token and at each later one.
    pub fn all(self) -> impl Iterator<Item = Self> {
        let all = std::iter::successors(Some(self), |tokens| Some(tokens.next()));
        all.take_while(|tokens| tokens.current != Token::End)
    }

    /// The cursor after `[1]` or `(1)`, if that comes next.
    pub fn after_index(self) -> Option<Self> {
        let Token::Open(close) = self.current else { return None };
        let mut ahead = self.next();
        literal::whole(ahead.written())?;
        ahead.advance();
        ahead.take(Token::Close(close)).then_some(ahead)
    }
}

/// The name that a token spells, as `\pi` and `%pi` spell `pi`.
pub(in crate::input) fn name_of(written: &str) -> &str {
    written.trim_start_matches(['\\', '%'])
}

/// The name and the parameter, if the text is `f(x)` or `f[x_]`.
pub(in crate::input) fn signature(text: &str) -> Option<(&str, &str)> {
    let head = Tokens::new(text);
    let inner = head.next().next();
    let shape = (head.current, head.next().current, inner.current, inner.next().next().current);
    matches!(shape, (Token::Name, Token::Open(_), Token::Name, Token::End))
        .then(|| (name_of(head.written()), name_of(inner.written()).trim_end_matches('_')))
}

/// The names in a text, outside its strings.
pub(in crate::input) fn names(text: &str) -> impl Iterator<Item = &str> {
    let names = Tokens::new(text).all().filter(|tokens| tokens.current == Token::Name);
    names.map(|tokens| name_of(tokens.written()))
}

/// The text with its superscripts and subscripts on the line.
pub(in crate::input) fn lowered(text: &str) -> String {
    let place =
        |c| SUPERSCRIPTS.iter().copied().position(|s| s == c).or(('₀'..='₉').position(|s| s == c));
    text.chars().map(|c| place(c).map_or(c, |place| b"0123456789+-"[place].into())).collect()
}
