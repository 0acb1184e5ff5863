//! Where spaces divide the entries of a list, and where they are part of one.

use super::token::{Token, Tokens};
use super::tree::{Joint, Kind, Node};
use crate::input::fault::span;

/// Whether the entry `word` ends before the current token. As in MATLAB, `1 -2` is two entries and
/// `1 - 2` is one.
pub(super) fn ends_before(word: &str, tokens: Tokens) -> bool {
    if tokens.is_glued() {
        return false;
    }
    let after_number = !tokens.on_new_line && word.ends_with(|c: char| c.is_numeric() || c == '.');
    let is_decimal = || word.rsplit(' ').next().is_some_and(|last| last.contains('.'));
    match tokens.written() {
        _ if matches!(tokens.current, Token::Plus | Token::Minus) => tokens.next().is_glued(),
        // Mathematica prints `1.5 I`, and the unit in `1 + 2 i` is no entry of its own.
        "I" if !tokens.on_new_line && is_decimal() => false,
        "i" | "I" | "j" | "im" => !(after_number && has_two_parts(word)),
        // `1.5 e-3` stays whole, to be refused as ambiguous.
        _ => !(after_number && marks_exponent(tokens) && tokens.next().is_glued()),
    }
}

/// Whether the current token is an `e` before a signed number.
pub(super) fn marks_exponent(tokens: Tokens) -> bool {
    matches!(tokens.written(), "e" | "E") && {
        let (sign, number) = (tokens.next(), tokens.next().next());
        matches!(sign.current, Token::Plus | Token::Minus)
            && number.current == Token::Number
            && number.is_glued()
    }
}

/// Whether the bracket that opens here has a comma of its own.
pub(super) fn has_comma(tokens: Tokens) -> bool {
    let mut depth = 0;
    let last = tokens.all().map(|tokens| tokens.current).find(|token| {
        depth += i32::from(matches!(token, Token::Open(_)));
        depth -= i32::from(matches!(token, Token::Close(_)));
        depth == 0 || depth == 1 && *token == Token::Separator(Joint::Comma)
    });
    last == Some(Token::Separator(Joint::Comma))
}

/// Whether `second` could be the imaginary part of `first`, as in `1.5 -2i`.
pub(in crate::input) fn are_parts(first: &str, second: &str) -> bool {
    let is_imaginary = |word: &str| word.ends_with(['i', 'j', 'I']) || word.ends_with("im");
    second.starts_with(['+', '-'])
        && is_imaginary(second)
        && !second.ends_with("pi")
        && !is_imaginary(first)
        && !has_two_parts(second)
}

fn has_two_parts(word: &str) -> bool {
    word.as_bytes().windows(2).any(|pair| b"+-".contains(&pair[1]) && !b"eE".contains(&pair[0]))
}

/// Joins `1.0 -12.5i`, if that gives every entry both parts, as in a displayed complex array.
pub(in crate::input) fn with_parts_joined<'a>(
    text: &'a str,
    words: Vec<Node<'a>>,
) -> Vec<Node<'a>> {
    let mut rest = &words[..];
    loop {
        rest = match rest {
            [] => break,
            [whole, rest @ ..] if has_two_parts(whole.text) => rest,
            [re, im, rest @ ..] if are_parts(re.text, im.text) => rest,
            _ => return words,
        };
    }
    grouped(text, words, Kind::Folded, |run, _| run.len() == 1 && !has_two_parts(run[0].text))
}

/// Settles what the spaces in a bracket mean.
pub(super) fn settled<'a>(text: &'a str, parts: Vec<Node<'a>>) -> Vec<Node<'a>> {
    let has = |joint| parts.iter().any(|part| part.joint == joint);
    let is_numpy = |part: &Node| part.text.ends_with('j') && part.text.contains('.');
    if has(Joint::Comma) && has(Joint::Space) {
        grouped(text, parts, Kind::Words, |_, next| next.joint == Joint::Space)
    } else if has(Joint::Comma) {
        parts
    } else if has(Joint::Semicolon) {
        grouped(
            text,
            parts,
            Kind::Words,
            |run, next| matches!(run, [re] if next.joint == Joint::Space && are_parts(re.text, next.text)),
        )
    } else if parts.len() > 2 && parts.iter().any(is_numpy) {
        // numpy pads the parts apart to align them. A lone entry has no gap: `[1. -2.j]` is two.
        with_parts_joined(text, parts)
    } else {
        parts
    }
}

/// Makes one node of each run of parts. `continues` says whether a run takes the next part.
fn grouped<'a>(
    text: &'a str,
    parts: Vec<Node<'a>>,
    kind: Kind,
    continues: impl Fn(&[Node], &Node) -> bool,
) -> Vec<Node<'a>> {
    let (mut groups, mut parts) = (Vec::new(), parts.into_iter().peekable());
    while let Some(first) = parts.next() {
        if !parts.peek().is_some_and(|next| continues(std::slice::from_ref(&first), next)) {
            groups.push(first);
            continue;
        }
        let (joint, start) = (first.joint, span(text, first.text).start);
        let mut run = vec![first];
        while let Some(next) = parts.next_if(|next| continues(&run, next)) {
            run.push(next);
        }
        let whole = &text[start..span(text, run[run.len() - 1].text).end];
        let kept = if kind == Kind::Folded { Vec::new() } else { run };
        groups.push(Node::new(kind, whole, kept).after(joint));
    }
    groups
}
