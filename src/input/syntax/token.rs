//! The tokens, in all their spellings.

use super::tree::Joint;
use crate::input::literal::{self, Literal};
use crate::input::names::{Meaning, is_mathematical, meaning};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) enum Token {
    Number,
    Name,
    Text,
    Superscript,
    Ellipsis,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Factorial,
    Prime,
    Transpose,
    Reversal,
    Dot,
    Relation(Joint),
    Separator(Joint),
    /// An opening bracket, by the one that closes it.
    Open(char),
    Close(char),
    /// LaTeX's `\frac`.
    Fraction,
    Unknown,
    End,
}

/// The digits in order, then the signs.
pub(in crate::input) const SUPERSCRIPTS: [char; 12] =
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁺', '⁻'];

/// A cursor on the tokens of `text`.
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

/// The names in a text, outside its strings.
pub(in crate::input) fn names(text: &str) -> impl Iterator<Item = &str> {
    let names = Tokens::new(text).all().filter(|tokens| tokens.current == Token::Name);
    names.map(|tokens| name_of(tokens.written()))
}

/// Skips one mark that only arranges the text: a line continuation, LaTeX's spacing and sizing,
/// Rust's `&`, or the `big` of a Julia literal.
fn after_layout(text: &str) -> Option<&str> {
    match text.chars().next()? {
        '$' | '\u{200B}' | '\u{2061}' | '\u{2062}' => Some(&text[text.ceil_char_boundary(1)..]),
        '.' => text.strip_prefix("...")?.trim_start_matches(' ').strip_prefix('\n'),
        '&' => Some(&text[1..]).filter(|rest| rest.starts_with('[') || rest.starts_with("str")),
        'b' => text.strip_prefix("big").filter(|rest| rest.starts_with('"')),
        '\\' => match text[1..].split_at(letters(&text[1..])) {
            ("", rest) => rest.strip_prefix([',', ';', ':', '!', ' ', '\n', '(', ')', '[', ']']),
            (
                "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
                | "mathrm" | "displaystyle",
                rest,
            ) => Some(rest),
            _ => None,
        },
        _ => None,
    }
}

fn letters(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_alphabetic).count()
}

const LONG_MARKS: [(&str, Token); 15] = [
    ("**", Token::Caret),
    (".^", Token::Caret),
    (".*", Token::Times),
    ("\\*", Token::Times),
    ("//", Token::Over),
    ("./", Token::Over),
    (".'", Token::Transpose),
    ("...", Token::Ellipsis),
    ("..", Token::Ellipsis),
    ("[::-1]", Token::Reversal),
    ("==", Token::Relation(Joint::Equals)),
    (":=", Token::Relation(Joint::Equals)),
    ("<-", Token::Relation(Joint::Gets)),
    ("->", Token::Relation(Joint::Arrow)),
    ("!=", Token::Unknown),
];

fn scan(text: &str, touches_operand: bool) -> (Token, usize) {
    let Some(first) = text.chars().next() else { return (Token::End, 0) };
    if matches!(first, '0'..='9' | '.')
        && let Some(literal) = Literal::scan(text)
    {
        return (Token::Number, literal.length);
    }
    if text.as_bytes().get(1).is_some_and(u8::is_ascii_punctuation)
        && let Some((mark, token)) = LONG_MARKS.iter().find(|(mark, _)| text.starts_with(mark))
    {
        return (*token, mark.len());
    }
    let token = match first {
        '+' => Token::Plus,
        // The bar of a drawn fraction is no run of signs.
        '-' if is_bar(text) => return (Token::Unknown, run(text, |c| c == '-')),
        '-' | '−' | '–' | '‐' | '‑' => Token::Minus,
        '*' | '·' | '⋅' | '∙' | '•' | '×' | '∗' => Token::Times,
        '/' | '÷' | '⁄' | '∕' => Token::Over,
        '^' => Token::Caret,
        '!' => Token::Factorial,
        '=' => Token::Relation(Joint::Equals),
        '→' => Token::Relation(Joint::Arrow),
        ':' => Token::Relation(Joint::Colon),
        ',' => Token::Separator(Joint::Comma),
        ';' => Token::Separator(Joint::Semicolon),
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(first),
        '…' | '⋮' | '⋯' => Token::Ellipsis,
        '~' => Token::Transpose,
        '.' if touches_operand && letters(&text[1..]) > 0 => Token::Dot,
        '\'' if touches_operand => Token::Prime,
        '"' | '\'' => return string(text).map_or((Token::Unknown, 1), |end| (Token::Text, end)),
        // These stand alone, so that `2πx` is a product.
        'π' | '√' | 'ℯ' | 'ⅈ' | '∞' => Token::Name,
        '\\' | '%' => return command(&text[..1 + letters(&text[1..])]),
        _ if is_letter(first) => return (Token::Name, name(text)),
        _ if SUPERSCRIPTS.contains(&first) => {
            return (Token::Superscript, run(text, |c| SUPERSCRIPTS.contains(&c)));
        }
        _ => Token::Unknown,
    };
    (token, first.len_utf8())
}

fn is_bar(text: &str) -> bool {
    text.strip_prefix("--").is_some_and(|rest| rest.starts_with(['-', ' ', '\n']))
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// Raised letters, as in `xⁿ`, are no part of a name.
fn is_letter(c: char) -> bool {
    let is_raised = matches!(c, 'ʰ'..='˿' | 'ᴬ'..='ᵪ' | 'ⁱ' | 'ⁿ' | 'ª' | 'º');
    c == '_' || c.is_alphabetic() && !is_raised && !"πℯⅈ".contains(c)
}

/// The length of the string that opens `text`, if it ends on its line.
pub(in crate::input) fn string(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at).filter(|&&byte| byte != b'\n')? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

/// The length of a name, such as `x_{1}`, `np.array`, `Complex{BigFloat}` or `vec!`.
fn name(text: &str) -> usize {
    let word = |text| run(text, |c| is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉'));
    let mut end = word(text);
    if text[end..].starts_with('.') && meaning(&text[..end]) == Meaning::Module {
        while text[end..].strip_prefix('.').is_some_and(|rest| letters(rest) > 0) {
            end += 1 + word(&text[end + 1..]);
        }
    }
    let (stem, rest) = text.split_at(end);
    end + match rest.as_bytes() {
        [b'{', ..] if stem.ends_with('_') || ["Complex", "Rational"].contains(&stem) => {
            let inside = run(&rest[1..], |c| c.is_ascii_alphanumeric());
            if rest[1 + inside..].starts_with('}') { inside + 2 } else { 0 }
        }
        [b'!', ..] if stem == "vec" => 1,
        [b':', b':', b'n', b'e', b'w', ..] => 5,
        _ => 0,
    }
}

/// A word of LaTeX such as `\cdot`, or of Maxima such as `%pi`.
fn command(written: &str) -> (Token, usize) {
    let token = match &written[1..] {
        "cdot" | "times" | "ast" => Token::Times,
        "div" => Token::Over,
        "frac" | "dfrac" | "tfrac" => Token::Fraction,
        "dots" | "cdots" | "ldots" => Token::Ellipsis,
        name if is_mathematical(name) => Token::Name,
        _ => Token::Unknown,
    };
    (token, written.len())
}
