//! Cuts text into entries, outside brackets and quotation marks.

use crate::input::clean::span;

/// Each character with its offset, and whether it stands outside all brackets and quotes.
fn levels(text: &str) -> impl Iterator<Item = (usize, char, bool)> {
    let (mut depth, mut quoted, mut escaped) = (0usize, false, false);
    text.char_indices().map(move |(at, c)| {
        match c {
            _ if escaped => escaped = false,
            '\\' => escaped = quoted,
            '"' => quoted = !quoted,
            '(' | '[' | '{' if !quoted => depth += 1,
            ')' | ']' | '}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        (at, c, depth == 0 && !quoted)
    })
}

/// The trimmed pieces between the outermost separators.
pub(super) fn pieces(text: &str, separates: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let cuts = levels(text).filter(move |&(_, c, outside)| outside && separates(c));
    let mut start = 0;
    cuts.map(|(at, c, _)| (at, c.len_utf8())).chain([(text.len(), 0)]).map(move |(at, width)| {
        let piece = &text[start..at];
        start = at + width;
        piece.trim()
    })
}

pub(super) fn has(text: &str, separator: char) -> bool {
    text.contains(separator) && levels(text).any(|(_, c, outside)| outside && c == separator)
}

/// For a text that opens with a bracket, what the bracket holds and what follows it.
pub(super) fn bracketed(text: &str) -> Option<(&str, &str)> {
    let close = [")", "]", "}"][["(", "[", "{"].iter().position(|open| text.starts_with(open))?];
    let (end, ..) = levels(text).find(|level| level.2)?;
    Some((&text[1..end], text[end..].strip_prefix(close)?))
}

/// The entries of a text that only spaces divide. As in MATLAB, `1 -2` is two and `1 - 2` is one.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    const OPERATORS: [char; 7] = ['+', '-', '−', '–', '*', '/', '^'];
    let mut words = pieces(text, char::is_whitespace).filter(|word| !word.is_empty()).peekable();
    std::iter::from_fn(move || {
        let first = words.next()?;
        let mut last = first;
        while let Some(next) = words.next_if(|next| {
            let is_decimal = || last.contains('.') && !last.ends_with(char::is_alphabetic);
            // PARI prints `1.5 E-30`, and Mathematica `1.5 I`.
            let is_suffix = *next == "I" || next.len() > 1 && next.starts_with('E');
            // The unit in `1 + 2 i` is no entry of its own.
            let is_unit = ["i", "I", "j", "im"].contains(next)
                && last.ends_with(|c: char| c.is_ascii_digit() || c == '.')
                && has_two_parts(through(text, first, last));
            // `1.5 e-3` stays whole, to be refused as ambiguous.
            let is_exponent = matches!(next.as_bytes(), [b'e', b'+' | b'-', b'0'..=b'9', ..]);
            last.ends_with(OPERATORS)
                || is_exponent
                || is_unit
                || next.starts_with(['*', '/', '^'])
                || next.trim_start_matches(OPERATORS).is_empty()
                || is_suffix && is_decimal()
        }) {
            last = next;
        }
        Some(through(text, first, last))
    })
}

/// The slice of `text` from `first` to `last`.
fn through<'a>(text: &'a str, first: &str, last: &str) -> &'a str {
    &text[span(text, first).start..span(text, last).end]
}

/// Whether `second` could be the imaginary part of `first`, as in `1.5 -2i`.
pub(super) fn are_parts(first: &str, second: &str) -> bool {
    let is_imaginary = |word: &str| word.ends_with(['i', 'j', 'I']) || word.ends_with("im");
    second.starts_with(['+', '-'])
        && is_imaginary(second)
        && !is_imaginary(first)
        && !has_two_parts(second)
}

fn has_two_parts(word: &str) -> bool {
    word.as_bytes().windows(2).any(|pair| b"+-".contains(&pair[1]) && !b"eE".contains(&pair[0]))
}

/// Rejoins the parts that numpy pads apart, as in `[1.  +0.5j 2.25+1.j]`.
///
/// A lone entry has no gap, so `[1. -2.j]` is a list of two.
pub(super) fn rejoin_numpy<'a>(text: &'a str, words: Vec<&'a str>) -> Vec<&'a str> {
    let is_numpy = |word: &&str| word.ends_with('j') && word.contains('.');
    if words.len() > 2 && words.iter().any(is_numpy) { rejoin_parts(text, words) } else { words }
}

/// Rejoins `1.0 -12.5i`, if that gives every entry both parts, as in a displayed complex array.
pub(super) fn rejoin_parts<'a>(text: &'a str, words: Vec<&'a str>) -> Vec<&'a str> {
    let (mut joined, mut rest) = (Vec::new(), &words[..]);
    loop {
        rest = match rest {
            [] => return joined,
            [whole, rest @ ..] if has_two_parts(whole) => {
                joined.push(whole);
                rest
            }
            [re, im, rest @ ..] if are_parts(re, im) => {
                joined.push(through(text, re, im));
                rest
            }
            _ => return words,
        };
    }
}
