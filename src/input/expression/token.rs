//! The tokens of an expression, in all their spellings.

use crate::input::literal::Literal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(Literal<'a>),
    Name(&'a str),
    Superscript(&'a str),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Factorial,
    Equals,
    /// An opening bracket, by the one that closes it.
    Open(char),
    Close(char),
    /// LaTeX's `\frac`.
    Fraction,
    Unknown(&'a str),
    End,
}

/// The digits in order, then the signs.
pub(super) const SUPERSCRIPTS: [char; 12] =
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁺', '⁻'];

/// A cursor on the tokens of `text`.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    pub current: Token<'a>,
    /// Where the current token begins.
    pub start: usize,
    end: usize,
    /// Where the token before it ended.
    pub last_end: usize,
    /// Whether a line ended just before the current token.
    pub on_new_line: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, start: usize) -> Self {
        let mut tokens = Self {
            text,
            current: Token::End,
            start,
            end: start,
            last_end: start,
            on_new_line: false,
        };
        tokens.advance();
        tokens
    }

    /// The current token as it was written.
    pub fn written(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// Whether nothing stands between the current token and the one before it.
    pub fn is_glued(&self) -> bool {
        self.start == self.last_end
    }

    /// Returns the current token and moves to the next.
    pub fn advance(&mut self) -> Token<'a> {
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
        let (token, length) = scan(rest);
        self.start = self.text.len() - rest.len();
        self.end = self.start + length;
        std::mem::replace(&mut self.current, token)
    }

    /// Moves past the current token if it is `token`.
    pub fn take(&mut self, token: Token) -> bool {
        let found = self.current == token;
        if found {
            self.advance();
        }
        found
    }
}

/// Skips one mark that only arranges the text: a line continuation, or LaTeX's spacing and sizing.
fn after_layout(text: &str) -> Option<&str> {
    match text.chars().next()? {
        '$' | '\u{200B}' | '\u{2061}' | '\u{2062}' => Some(&text[text.ceil_char_boundary(1)..]),
        '.' => text.strip_prefix("...")?.trim_start_matches(' ').strip_prefix('\n'),
        '\\' => {
            let (command, rest) = text[1..].split_at(letters(&text[1..]));
            match command {
                "" => rest.strip_prefix([',', ';', ':', '!', ' ', '\n', '(', ')', '[', ']']),
                "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
                | "mathrm" | "displaystyle" => Some(rest),
                _ => None,
            }
        }
        _ => None,
    }
}

fn letters(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_alphabetic).count()
}

fn scan(text: &str) -> (Token<'_>, usize) {
    let Some(first) = text.chars().next() else { return (Token::End, 0) };
    if matches!(first, '0'..='9' | '.')
        && let Some(literal) = Literal::scan(text)
    {
        return (Token::Number(literal), literal.length);
    }
    let span =
        |belongs: fn(char) -> bool| &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())];
    let token = match (first, text.as_bytes().get(1)) {
        ('*', Some(b'*')) | ('.', Some(b'^')) => return (Token::Caret, 2),
        ('.' | '\\', Some(b'*')) => return (Token::Times, 2),
        ('/' | '.', Some(b'/')) => return (Token::Over, 2),
        ('=', Some(b'=')) | (':', Some(b'=')) => return (Token::Equals, 2),
        ('!', Some(b'=')) => return (Token::Unknown("!="), 2),
        ('+', _) => Token::Plus,
        ('-' | '−' | '–' | '‐' | '‑', _) => Token::Minus,
        ('*' | '·' | '⋅' | '∙' | '•' | '×' | '∗', _) => Token::Times,
        ('/' | '÷' | '⁄' | '∕', _) => Token::Over,
        ('^', _) => Token::Caret,
        ('!', _) => Token::Factorial,
        ('=', _) => Token::Equals,
        ('(', _) => Token::Open(')'),
        ('[', _) => Token::Open(']'),
        ('{', _) => Token::Open('}'),
        (')' | ']' | '}', _) => Token::Close(first),
        // These stand alone, so that `2πx` is a product.
        ('π' | '√' | 'ℯ' | 'ⅈ', _) => Token::Name(&text[..first.len_utf8()]),
        (';', _) if text[1..].trim_start().is_empty() => return (Token::End, text.len()),
        ('\\' | '%', _) => return command(&text[..1 + letters(&text[1..])]),
        _ if first.is_alphabetic() || first == '_' => {
            let name =
                span(|c| c.is_alphabetic() && c != 'π' || matches!(c, '0'..='9' | '₀'..='₉' | '_'));
            let length =
                name.len() + if name.ends_with('_') { subscript(&text[name.len()..]) } else { 0 };
            return (Token::Name(&text[..length]), length);
        }
        _ if SUPERSCRIPTS.contains(&first) => {
            let raised = span(|c| SUPERSCRIPTS.contains(&c));
            return (Token::Superscript(raised), raised.len());
        }
        _ => Token::Unknown(&text[..first.len_utf8()]),
    };
    (token, first.len_utf8())
}

/// The length of the `{1}` in LaTeX's `x_{1}`, or 0.
fn subscript(text: &str) -> usize {
    let Some(inside) = text.strip_prefix('{') else { return 0 };
    let length = inside.bytes().take_while(u8::is_ascii_alphanumeric).count();
    if inside[length..].starts_with('}') { length + 2 } else { 0 }
}

/// A word of LaTeX such as `\cdot`, or of Maxima such as `%pi`.
fn command(written: &str) -> (Token<'_>, usize) {
    let token = match &written[1..] {
        "cdot" | "times" | "ast" => Token::Times,
        "div" => Token::Over,
        "frac" | "dfrac" | "tfrac" => Token::Fraction,
        name if super::names::is_known(name) => Token::Name(name),
        _ => Token::Unknown(written),
    };
    (token, written.len())
}
