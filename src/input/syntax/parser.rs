//! The grammar, by recursive descent. Each entry point takes its whole text or fails.
//!
//! ```text
//! script   = relation {(";" | line end) relation}
//! relation = sum {("=" | "<-" | "->" | ":") sum}
//! sum      = product {product that opens with a sign}
//! product  = signed {("*" | "/") signed | power}
//! signed   = {"+" | "-"} power
//! power    = atom {"!" | "'" | "~" | "[::-1]" | "." name [bracket]} ["^" signed | superscript]
//! atom     = number | string | name [bracket] | bracket | root | an operator of LaTeX
//! bracket  = open [item {("," | ";" | spaces) item}] close
//! item     = relation ["for" name "in" relation | ("\over" | "\choose") sum]
//! ```

use super::cursor::Parser;
use super::token::{Token, Tokens, names, signature};
use super::tree::{Joint, Kind, Node};
use crate::input::fault::{Outcome, fault};
use crate::input::names::{Meaning, meaning};

const MOST_STATEMENTS: usize = 1000;

/// The openings of statements that compute nothing. The later ones are in rootflow's own scripts.
const PREAMBLES: [&str; 10] = [
    "import ",
    "from ",
    "using ",
    "syms ",
    "with workdps(",
    "if hasattr(sys, \"set_int_max_str_digits\")",
    "sys.set_int_max_str_digits(",
    "root_values = complex(str2double(",
    "unproved_values = complex(str2double(",
    "mp.dps =",
];

/// The length of the preamble that opens `text`.
pub(in crate::input) fn preamble(text: &str) -> Option<usize> {
    // SymPy's `x, k = symbols('x k')`.
    let line = text[..text.floor_char_boundary(200)].split([';', '\n']).next()?;
    if let Some((left, right)) = line.split_once("symbols(").filter(|(left, _)| left.contains(','))
    {
        let (count, quoted) = (left.matches(',').count() + 1, right.split(['\'', '"']).nth(1)?);
        return names(left).take(count).eq(names(quoted)).then_some(line.len());
    }
    // The names that take the results, in `w, v = eig(A)` and `[V, D] = eig(A)`.
    if let Some((left, right)) = line.split_once('=')
        && left.contains(',')
        && left.chars().all(|c| c.is_alphanumeric() || "_~, []".contains(c))
        && right.split('(').next().is_some_and(|name| meaning(name.trim()) == Meaning::Eigenvalues)
    {
        return Some(left.len() + 1);
    }
    let rest = PREAMBLES.iter().find_map(|opening| text.strip_prefix(opening))?;
    let tail = &rest[..rest.find([';', '\n']).unwrap_or(rest.len())];
    let is_plain = !tail.contains(['^', '+', '-', '=', '[']);
    is_plain.then_some(text.len() - rest.len() + tail.len())
}

pub(in crate::input) fn script(text: &str) -> Outcome<Vec<Node<'_>>> {
    let (mut parser, mut statements) = (Parser::new(text), Vec::new());
    loop {
        while parser.tokens.take(Token::Separator(Joint::Semicolon)) {}
        let Tokens { current, start, .. } = parser.tokens;
        if current == Token::End {
            return Ok(statements);
        } else if statements.len() == MOST_STATEMENTS {
            let message = format!("there are more statements than the limit of {MOST_STATEMENTS}");
            return Err(fault(parser.tokens.written(), message));
        } else if let Some(length) = preamble(&text[start..]) {
            parser.tokens.skip_to(start + length);
            statements.push(parser.node(Kind::Preamble, start, Vec::new())?);
            continue;
        }
        let statement = parser.relation()?;
        if let (Kind::Relation, [head, _]) = statement.shape() {
            parser.functions.extend(signature(head.text).map(|(name, _)| name));
        }
        statements.push(statement);
        if !parser.tokens.on_new_line && parser.tokens.written() != ";" {
            parser.end()?;
        }
    }
}

/// Parses one relation, in which spaces divide nothing.
pub(in crate::input) fn single(text: &str) -> Outcome<Node<'_>> {
    let mut parser = Parser::new(text);
    let node = parser.relation()?;
    parser.end().map(|()| node)
}

/// Parses the inside of a list.
pub(in crate::input) fn entries(text: &str) -> Outcome<Vec<Node<'_>>> {
    let mut parser = Parser::new(text);
    let parts = parser.items(true, false)?;
    parser.end().map(|()| parts)
}
