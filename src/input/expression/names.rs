//! What the names in an expression stand for.

use super::token::{Token, Tokens};
use crate::polynomial::Function;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) enum Meaning {
    ImaginaryUnit,
    Pi,
    E,
    Function(Function),
    /// A function that could pass for a variable times a bracket.
    Unsupported,
    NotFinite,
    Variable,
}

pub(in crate::input) fn meaning(name: &str) -> Meaning {
    const NOT_FINITE: [&str; 8] =
        ["nan", "nanj", "nanim", "inf", "infj", "infinity", "infty", "indeterminate"];
    match name {
        "x" => Meaning::Variable,
        "i" | "I" | "j" | "im" | "ⅈ" => Meaning::ImaginaryUnit,
        "pi" | "Pi" | "PI" | "π" => Meaning::Pi,
        "e" | "E" | "ℯ" => Meaning::E,
        "sqrt" | "Sqrt" | "√" => Meaning::Function(Function::Sqrt),
        "exp" | "Exp" => Meaning::Function(Function::Exp),
        "log" | "Log" | "ln" => Meaning::Function(Function::Log),
        "sin" | "Sin" => Meaning::Function(Function::Sin),
        "cos" | "Cos" => Meaning::Function(Function::Cos),
        "arg" | "Arg" => Meaning::Function(Function::Arg),
        "tan" | "Tan" | "cot" | "abs" | "Abs" | "sinh" | "cosh" | "tanh" | "asin" | "acos"
        | "atan" | "log2" | "log10" | "cbrt" | "conj" => Meaning::Unsupported,
        "NA" | "oo" | "ComplexInfinity" => Meaning::NotFinite,
        _ if NOT_FINITE.iter().any(|word| word.eq_ignore_ascii_case(name)) => Meaning::NotFinite,
        _ => Meaning::Variable,
    }
}

pub(in crate::input) fn is_greek(name: &str) -> bool {
    const LETTERS: &str = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho \
                           sigma tau phi chi psi omega";
    LETTERS.split(' ').any(|letter| letter.eq_ignore_ascii_case(name))
}

pub(in crate::input) fn is_known(name: &str) -> bool {
    meaning(name) != Meaning::Variable || is_greek(name)
}

/// The names from the current token on.
pub(super) fn names(mut tokens: Tokens<'_>) -> impl Iterator<Item = &str> {
    let all = std::iter::from_fn(move || Some(tokens.advance()).filter(|&next| next != Token::End));
    all.filter_map(|token| if let Token::Name(name) = token { Some(name) } else { None })
}

/// Moves past an opening `p(x) =`, `p[x_] :=` or `y =`, and returns the variable if it names one.
pub(super) fn skip_definition<'a>(tokens: &mut Tokens<'a>) -> Option<&'a str> {
    let mut ahead = *tokens;
    let Token::Name(defined) = ahead.advance() else { return None };
    let mut variable = None;
    if let Token::Open(close) = ahead.current {
        ahead.advance();
        let Token::Name(name) = ahead.advance() else { return None };
        variable = Some(name.trim_end_matches('_'));
        if !ahead.take(Token::Close(close)) || variable == Some(defined) {
            return None;
        }
    }
    if !ahead.take(Token::Equals) || meaning(defined) != Meaning::Variable {
        return None;
    }
    // `x = 3`, `x = x^2 - 1` and `x(pi) = 1` are equations.
    let is_variable = |name: &str| meaning(name) == Meaning::Variable;
    let defines = names(ahead).all(|name| name != defined)
        && (variable.is_some_and(is_variable)
            || names(ahead).any(|name| is_variable(name) || Some(name) == variable));
    if defines {
        *tokens = ahead;
    }
    variable.filter(|_| defines)
}
