//! The tokens, in all their spellings.

use super::tree::Joint;
use crate::input::literal::Literal;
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
    /// LaTeX's `\frac` or `\binom`.
    Fraction,
    /// LaTeX's `\sum_` or `\prod_`.
    Iterated,
    Unknown,
    End,
}

/// The digits in order, then the signs.
pub(in crate::input) const SUPERSCRIPTS: [char; 12] =
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁺', '⁻'];

/// Stands for the `\end` of a matrix in LaTeX, as a closing bracket.
pub(in crate::input) const MATRIX_END: char = '\\';

/// Skips one mark that only arranges the text: a line continuation, LaTeX's spacing and sizing,
/// Rust's `&`, or the `big` of a Julia literal.
pub(super) fn after_layout(text: &str) -> Option<&str> {
    match text.chars().next()? {
        '$' | '\u{200B}' | '\u{2061}' | '\u{2062}' => Some(&text[text.ceil_char_boundary(1)..]),
        '.' => text.strip_prefix("...")?.trim_start_matches(' ').strip_prefix('\n'),
        '&' => Some(&text[1..]).filter(|rest| rest.starts_with('[') || rest.starts_with("str")),
        'b' => text.strip_prefix("big").filter(|rest| rest.starts_with('"')),
        '\\' => match text[1..].split_at(letters(&text[1..])) {
            ("begin" | "end", rest) => {
                ["{equation}", "{equation*}"].iter().find_map(|it| rest.strip_prefix(it))
            }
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

pub(super) fn scan(text: &str, touches_operand: bool) -> (Token, usize) {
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
        _ if is_minus(first) && is_bar(text) => return (Token::Unknown, run(text, is_minus)),
        _ if is_minus(first) => Token::Minus,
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
        '∑' | '∏' if text[3..].starts_with('_') => return (Token::Iterated, 4),
        '"' | '\'' => {
            let unclosed = || (Token::Unknown, run(text, |c| c != '\n'));
            return string(text).map_or_else(unclosed, |end| (Token::Text, end));
        }
        // These stand alone, so that `2πx` is a product.
        'π' | '√' | 'ℯ' | 'ⅈ' | '∞' => Token::Name,
        '\\' | '%' => return command(text),
        _ if is_letter(first) => return (Token::Name, name(text)),
        _ if SUPERSCRIPTS.contains(&first) => {
            return (Token::Superscript, run(text, |c| SUPERSCRIPTS.contains(&c)));
        }
        _ => Token::Unknown,
    };
    (token, first.len_utf8())
}

pub(in crate::input) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–' | '‐' | '‑')
}

fn is_bar(text: &str) -> bool {
    let rest = text.strip_prefix(is_minus).and_then(|rest| rest.strip_prefix(is_minus));
    rest.is_some_and(|rest| rest.starts_with(|c| is_minus(c) || c == ' ' || c == '\n'))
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
    // No method takes a list, so in `P.Polynomial([` any prefix is a module.
    let takes_list = |rest: &str| rest[letters(rest)..].starts_with("([");
    if text[end..]
        .strip_prefix('.')
        .is_some_and(|rest| takes_list(rest) || meaning(&text[..end]) == Meaning::Module)
    {
        while text[end..].strip_prefix('.').is_some_and(|rest| letters(rest) > 0) {
            end += 1 + word(&text[end + 1..]);
        }
    }
    let (stem, rest) = text.split_at(end);
    end + match rest.as_bytes() {
        [b'{', ..] if stem.ends_with('_') || ["Complex", "Rational"].contains(&stem) => {
            let inside = run(&rest[1..], |c| c.is_ascii_alphanumeric() || "+- ".contains(c));
            if rest[1 + inside..].starts_with('}') { inside + 2 } else { 0 }
        }
        [b'!', ..] if stem == "vec" => 1,
        [b':', b':', b'n', b'e', b'w', ..] => 5,
        _ => 0,
    }
}

/// A word of LaTeX such as `\cdot`, or of Maxima such as `%pi`.
fn command(text: &str) -> (Token, usize) {
    let (written, rest) = text.split_at(1 + letters(&text[1..]));
    let then = |token, endings: &[&str]| match endings.iter().find(|end| rest.starts_with(**end)) {
        Some(ending) => (token, written.len() + ending.len()),
        None => (Token::Unknown, written.len()),
    };
    const MATRICES: [&str; 5] = ["{matrix}", "{pmatrix}", "{bmatrix}", "{vmatrix}", "{array}"];
    let token = match &written[1..] {
        "sum" | "prod" => return then(Token::Iterated, &["_", "^", "\\limits_", "\\limits^"]),
        // The letters only align the columns.
        "begin" if let Some(columns) = rest.strip_prefix("{array}{") => {
            let after = columns.trim_start_matches(['c', 'l', 'r']).strip_prefix('}');
            let opening = |after: &str| (Token::Open(MATRIX_END), text.len() - after.len());
            return after.map_or((Token::Unknown, written.len()), opening);
        }
        "begin" => return then(Token::Open(MATRIX_END), &MATRICES),
        "end" => return then(Token::Close(MATRIX_END), &MATRICES),
        letter if meaning(letter) == Meaning::Greek && rest.starts_with('_') => {
            return (Token::Name, 1 + name(&text[1..]));
        }
        "partial" | "det" => Token::Name,
        "cdot" | "times" | "ast" => Token::Times,
        "div" => Token::Over,
        "frac" | "dfrac" | "tfrac" | "binom" | "dbinom" | "tbinom" => Token::Fraction,
        "dots" | "cdots" | "ldots" => Token::Ellipsis,
        name if is_mathematical(name) => Token::Name,
        _ => Token::Unknown,
    };
    (token, written.len())
}
