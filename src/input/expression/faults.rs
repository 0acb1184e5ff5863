//! What to tell someone whose expression cannot be read.

use super::token::{Token, Tokens};
use crate::error::InputError;
use crate::input::quoted;

/// The current token stands where `expected` should.
pub(super) fn unexpected(tokens: &Tokens, expected: &str) -> InputError {
    let found = quoted(tokens.written());
    let fault = InputError::new(format!("expected {expected}, found {found}"));
    match tokens.current {
        Token::End => InputError::new(format!(
            "the input ends where {expected} should follow: is it truncated?"
        )),
        Token::Unknown("∞") => not_finite("∞"),
        Token::Unknown(",") => fault.hint("write decimals with a point, and a list as [1, 0, -2]"),
        Token::Unknown("." | "…") => fault.hint("write every term out"),
        Token::Unknown("'" | "\"") => fault.hint("leave out the quotation marks"),
        Token::Unknown("<" | ">") => fault.hint("give a polynomial or an equation"),
        Token::Unknown("!=") => fault.hint("give an equation; after a factorial, put a space"),
        Token::Equals => fault.hint("an equation has one `=`, outside all brackets"),
        Token::Close(_) => fault.hint("check that the brackets pair up"),
        _ => fault,
    }
}

pub(in crate::input) fn not_finite(name: &str) -> InputError {
    InputError::new(format!("{} is not a finite number", quoted(name)))
        .hint("NaN and infinity have no exact value; check the step that produced it")
}

pub(super) fn two_variables(first: &str, second: &str) -> InputError {
    let (short, long) = if first.len() < second.len() { (first, second) } else { (second, first) };
    let hint = match (long.strip_prefix(short), long.strip_suffix(short)) {
        _ if long.len() > 16 => "use one variable, and numbers for the rest".into(),
        (Some(power), _) if power.bytes().all(|byte| byte.is_ascii_digit()) => {
            format!("for a power write {short}^{power}")
        }
        (Some(factor), _) | (_, Some(factor)) => format!("for a product write {factor}*{short}"),
        _ => format!("replace `{first}` or `{second}` by its value"),
    };
    let (first, second) = (quoted(first), quoted(second));
    InputError::new(format!("there are two variables, {first} and {second}")).hint(hint)
}

pub(super) fn unknown_function(name: &str) -> InputError {
    InputError::new(format!("unknown function {}", quoted(name)))
        .hint("the functions are sqrt, exp, log, sin and cos, of constants")
}

pub(super) fn exponent_or_variable(literal: &str, letter: char) -> InputError {
    let message =
        format!("in {}, `{letter}` could be the variable or mark an exponent", quoted(literal));
    InputError::new(message).hint(format!("write 2*{letter} for a product, or rename the variable"))
}

pub(super) fn indexed(name: &str) -> InputError {
    InputError::new(format!("the number in brackets after `{name}` could be an index or a factor"))
        .hint(format!("write {name} alone for the variable, or use * for a product"))
}
