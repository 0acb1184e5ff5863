//! Polynomials written as formulas.

mod faults;
mod lookalikes;
pub(super) mod names;
mod parser;
mod token;

use self::names::{Meaning, is_greek, meaning, names, skip_definition};
use self::parser::{NO_VARIABLE, Parser};
use self::token::Tokens;
use super::{Reading, note_once, quoted};
use crate::error::InputError;
use crate::polynomial::{Budget, Value};

/// Reads an expression, an equation or a definition.
pub(super) fn read(text: &str) -> Result<Reading, InputError> {
    let mut tokens = Tokens::new(text, 0);
    let declared = skip_definition(&mut tokens);
    let variable = declared.or_else(|| is_in_energy(tokens).then_some("E"));
    let mut budget = Budget::default();
    let mut parser = Parser::new(text, tokens, variable, &mut budget);
    let value = parser.equation()?;
    let mut notes = parser.notes;
    match parser.variable {
        _ if declared.is_some() => {}
        Some(name) if name.chars().count() > 1 && !is_greek(name) && !name.contains('_') => {
            notes.push(format!("{} was read as the name of the variable", quoted(name)));
        }
        Some(_) => {}
        None => notes.extend(names(tokens).find(|name| name.len() == 1).map(|name| {
            format!(
                "`{name}` was read as a constant; to make it the variable, begin with `p({name}) =`"
            )
        })),
    }
    Ok(Reading { polynomial: value.into_polynomial()?, notes })
}

/// Reads the part `span` of `text`, which has no variable. New remarks join `notes`.
pub(super) fn constant(
    text: &str,
    span: std::ops::Range<usize>,
    budget: &mut Budget,
    notes: &mut Vec<String>,
) -> Result<Value, InputError> {
    let tokens = Tokens::new(&text[..span.end], span.start);
    let mut parser = Parser::new(text, tokens, Some(NO_VARIABLE), budget);
    let value = parser.entry()?;
    parser.notes.iter().for_each(|note| note_once(notes, note));
    Ok(value)
}

/// The names in a text that are neither constants nor functions.
pub(super) fn variables(text: &str) -> impl Iterator<Item = &str> {
    names(Tokens::new(text, 0)).filter(|name| meaning(name) == Meaning::Variable)
}

pub(super) fn has_constant(text: &str) -> bool {
    names(Tokens::new(text, 0)).any(|name| meaning(name) != Meaning::Variable)
}

/// `E` is Euler's number in Mathematica, but an energy if there is no other variable.
fn is_in_energy(tokens: Tokens) -> bool {
    names(tokens).all(|name| meaning(name) != Meaning::Variable)
        && names(tokens).any(|name| name == "E")
}

pub(super) fn names_energy(text: &str) -> bool {
    is_in_energy(Tokens::new(text, 0))
}
