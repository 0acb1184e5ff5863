//! What to tell someone whose text breaks the grammar. A hint is given only where it is true.

use super::token::{Token, Tokens, is_minus};
use super::tree::Joint;
use crate::input::fault::{Fault, fault, quoted};
use crate::limits::MAX_NESTING;

/// The current token stands where `expected` should.
pub(super) fn unexpected(tokens: Tokens, expected: &str) -> Fault {
    let written = tokens.written();
    let plain = fault(written, format!("expected {expected}, found {}", quoted(written)));
    let is_between_digits = tokens.text[..tokens.start].ends_with(|c: char| c.is_ascii_digit())
        && tokens.next().current == Token::Number
        && tokens.next().is_glued();
    match (tokens.current, written) {
        (Token::End, _) => fault(
            written,
            format!("the input ends where {expected} should follow: is it truncated?"),
        ),
        (Token::Unknown, _) if written.starts_with(['"', '\'']) => {
            fault(written, "this quotation mark is never closed: is the input truncated?")
        }
        (Token::Unknown, _) if written.starts_with(|c| is_minus(c) || c == '─') => {
            fault(written, "this line could hold the bars of fractions")
                .hint("keep the spaces that align them, or write the formula on one line")
        }
        (Token::Unknown, "<" | ">" | "≤" | "≥") if !tokens.text.contains("</") && !tokens.text.contains("=>") => {
            plain.hint("give a polynomial or an equation")
        }
        (Token::Unknown, "!=") => plain.hint("give an equation; after a factorial, put a space"),
        (Token::Separator(Joint::Comma), _) if is_between_digits => {
            plain.hint("write numbers with a decimal point and no thousands separator, and a list as [1, 0, -2]")
        }
        (Token::Number, _) if !expected.starts_with("an opening") && !written.starts_with('.') => plain.hint("write * for a product, or ^ for a power"),
        (Token::Close(_), _) if !is_balanced(tokens.text) => {
            plain.hint("check that the brackets pair up")
        }
        _ => plain,
    }
}

pub(super) fn too_deep(piece: &str) -> Fault {
    fault(piece, format!("the nesting is deeper than the limit of {MAX_NESTING}"))
        .hint("give the coefficients as a list")
}

fn is_balanced(text: &str) -> bool {
    let mut open = Vec::new();
    let closes_well = Tokens::new(text).all().all(|tokens| match tokens.current {
        Token::Open(close) => {
            open.push(close);
            true
        }
        Token::Close(close) => open.pop() == Some(close),
        _ => true,
    });
    closes_well && open.is_empty()
}
