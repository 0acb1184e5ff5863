//! Notation that would parse as a product, but may mean something else.

use super::token::{Token, Tokens};
use crate::error::InputError;
use crate::input::{literal, quoted};

/// Whether `[1]` or `(1)` comes next, which after a name is an index sooner than a factor.
pub(super) fn is_whole_in_brackets(mut ahead: Tokens) -> bool {
    let Token::Open(close) = ahead.current else { return false };
    ahead.advance();
    let is_whole = literal::whole(ahead.written()).is_some();
    ahead.advance();
    is_whole && ahead.current == Token::Close(close)
}

/// Fails if the factor `before` and the one that opens `ahead` could be one number.
pub(super) fn refuse_split_number(
    before: &str,
    mut ahead: Tokens,
    variable: Option<&str>,
) -> Result<(), InputError> {
    let number = before.trim_start_matches(['+', '-', '−', ' ']);
    let is_decimal = || number.contains('.') && number.parse::<f64>().is_ok();
    if ahead.is_glued() && is_whole_in_brackets(ahead) && is_decimal() {
        let fault =
            InputError::new("the digits in brackets could be an error bar, a period or a factor");
        return Err(fault.hint("write * for a product; --uncertainty carries measured errors"));
    }
    match ahead.advance() {
        Token::Fraction if literal::whole(number).is_some() && is_whole_in_brackets(ahead) => {
            let message = format!("{} and the fraction could be a mixed number", quoted(number));
            Err(InputError::new(message).hint("put + or * between them"))
        }
        Token::Name(letter @ ("e" | "E"))
            if variable != Some(letter)
                && number.ends_with(|c: char| c.is_ascii_digit() || c == '.')
                && is_signed_number(ahead) =>
        {
            let message = format!("`{letter}` could be Euler's number or mark an exponent");
            Err(InputError::new(message).hint("write 1.5e-3 without spaces, or 1.5*e - 3"))
        }
        _ => Ok(()),
    }
}

/// Whether a sign comes next, with a number right after it.
fn is_signed_number(mut ahead: Tokens) -> bool {
    matches!(ahead.advance(), Token::Plus | Token::Minus)
        && matches!(ahead.current, Token::Number(_))
        && ahead.is_glued()
}

/// Fails on LaTeX's `\sqrt[3]{8}`. `call` is the text up to the end of the first bracket.
pub(super) fn refuse_root_index(call: &str, next: Token) -> Result<(), InputError> {
    if call.trim_end().ends_with(']') && (call.starts_with(['\\', '√']) || next == Token::Open('}'))
    {
        let hint = "write a^(1/n), which is the principal root: complex for negative a";
        return Err(InputError::new("an n-th root is not read in this form").hint(hint));
    }
    Ok(())
}

/// Whether a hexadecimal number could be a power of x that lost its `^`, as `0x2` could.
pub(super) fn is_like_a_power(number: &str) -> bool {
    number.strip_prefix("0x").is_some_and(|power| literal::whole(power).is_some())
}
