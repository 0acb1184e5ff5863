//! Polynomials written as formulas.

mod faults;
pub(super) mod names;
mod parser;
mod token;

use self::names::{Meaning, is_greek, meaning, names, skip_definition};
use self::parser::Parser;
use self::token::Tokens;
use super::{Reading, quoted};
use crate::error::InputError;
use crate::polynomial::Budget;

/// Reads an expression, an equation or a definition.
pub(super) fn read(text: &str) -> Result<Reading, InputError> {
    let mut tokens = Tokens::new(text, 0);
    let declared = skip_definition(&mut tokens);
    // `E` is Euler's number in Mathematica, but an energy if there is no other variable.
    let has_variable = names(tokens).any(|name| meaning(name) == Meaning::Variable);
    let variable = declared.or_else(|| (!has_variable && text.contains('E')).then_some("E"));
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
