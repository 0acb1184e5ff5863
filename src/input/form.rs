//! Tells which form a text is written in, and has it interpreted.

use super::fault::{Notes, Outcome, fault};
use super::layout::lines::{self, from_line, headings, is_data, is_header, is_prose, lines};
use super::layout::roles::{Role, role, says_ascending};
use super::layout::table::{Table, is_tabular, position};
use super::layout::{comments, drawn, own, session};
use super::meaning::context::{Interpreter, List};
use super::names::Order;
use super::options::{Content, ReadOptions};
use super::pol;
use super::reading::{Reading, RootList};
use super::syntax::parser;
use super::syntax::tree::{Kind, Node};
use crate::error::InputError;
use crate::polynomial::{Ratio, Value};

pub(super) fn polynomial(text: &str, options: &ReadOptions) -> Result<Reading, InputError> {
    if pol::is_pol(text) {
        options.refuse_for("a .pol file, whose header gives the order and the basis")?;
        return pol::read(text);
    }
    let (value, notes) = cleaned(text, Content::Polynomial, |text, notes| {
        if lines(text).next().is_none() {
            let hint = "give an expression such as x^2 - 2, or a list such as [1, 0, -2]";
            return Err(InputError::new("the input is empty").hint(hint).into());
        }
        formula_or_list(text, options, notes)
    })?;
    Ok(Reading { polynomial: value.into_value()?.into_polynomial()?, notes: notes.0 })
}

pub(super) fn roots(text: &str) -> Result<RootList, InputError> {
    let (list, notes) = cleaned(text, Content::Roots, root_list)?;
    let exact = |value| match value {
        Value::Term(_, root) => root,
        _ => unreachable!("the interpreter admits only rational roots"),
    };
    Ok(RootList { roots: list.values.into_iter().map(exact).collect(), notes: notes.0 })
}

/// Runs `read` on the text without its comments and prompts.
fn cleaned<T>(
    text: &str,
    content: Content,
    read: impl FnOnce(&str, Notes) -> Outcome<T>,
) -> Result<T, InputError> {
    let mut notes = Notes::default();
    let mut text =
        comments::without_comments(text, &mut notes).map_err(|fault| fault.placed_in(text))?;
    session::strip(&mut text, content, &mut notes);
    read(&text, notes).map_err(|fault| fault.placed_in(&text))
}

fn root_list(text: &str, notes: Notes) -> Outcome<(List, Notes)> {
    let options = ReadOptions::new();
    let (titles, body) = headings(text, Content::Roots);
    let statements = parser::script(body);
    let mut reader = Interpreter::new(text, Content::Roots, &options, notes);
    let list = if let Some(table) = own::table(text)? {
        reader.table(table, "")?.0
    } else if lines(text).next().is_none() {
        return Err(InputError::new("found no roots").hint("write [] for an empty list").into());
    } else if is_table(&reader, &titles, body, &statements) {
        table(&mut reader, titles, body)?
    } else {
        let list = reader.root_list(statements.as_ref().map_err(Clone::clone)?)?;
        lines::skip(&titles, list.values.len(), &mut reader.notes).map(|()| list)?
    };
    Ok((list, reader.notes))
}

fn formula_or_list(text: &str, options: &ReadOptions, mut notes: Notes) -> Outcome<(Ratio, Notes)> {
    let (titles, body) = headings(text, Content::Polynomial);
    // Above a formula only prose is a title, and the last line never is.
    let is_passed = |title: &&&str| {
        is_prose(title, body) && (!body.is_empty() || Some(*title) != titles.last())
    };
    let prose = &titles[..titles.iter().take_while(is_passed).count()];
    let formula = titles.get(prose.len()).map_or(body, |first| from_line(text, first));
    let has_header = titles.last().is_some_and(|last| is_header(last));
    if !has_header && let Some(line) = drawn::flattened(formula)? {
        lines::skip(prose, 0, &mut notes)?;
        let read = |statements: Vec<Node>| {
            let mut reader = Interpreter::new(&line, Content::Polynomial, options, notes);
            Ok((reader.formula(&statements)?, reader.notes))
        };
        return parser::script(&line).and_then(read).map_err(|fault| fault.placed_in(&line).into());
    }
    let (mut statements, reader) =
        (parser::script(body), Interpreter::new(text, Content::Polynomial, options, notes));
    if is_table(&reader, &titles, body, &statements) {
        drop(statements);
        let mut reader = reader;
        let list = table(&mut reader, titles, body)?;
        return Ok((reader.series(body.trim_start(), list, None)?.into(), reader.notes));
    }
    let is_list = matches!(statements.as_deref(), Ok([only]) if reader.is_list(reader.assignment(only).map_or(only, |(_, value)| value)) || only.kind == Kind::Call && !reader.has_variable(only.text));
    if !is_list && formula.len() != body.len() {
        statements = parser::script(formula);
    }
    let (statements, skipped) = (statements?, if is_list { &titles } else { prose });
    let mut reader = reader;
    if let Some(title) =
        skipped.iter().find(|title| says_ascending(title) && is_list && !options.ascending)
    {
        let hint = format!("pass {}, or remove the title", crate::error::option("ascending"));
        return Err(
            fault(title, "the title suggests that the constant term comes first").hint(hint)
        );
    }
    let value = reader.formula(&statements)?;
    lines::skip(skipped, 0, &mut reader.notes)?;
    Ok((value, reader.notes))
}

/// Whether the text below the headings is rows of entries, and not what the grammar made of it.
fn is_table(
    reader: &Interpreter,
    titles: &[&str],
    body: &str,
    parsed: &Outcome<Vec<Node>>,
) -> bool {
    let (content, first) = (reader.content, lines(body).next().unwrap_or(""));
    let is_named = titles.last().is_some_and(|last| {
        is_header(last)
            || !last.contains(' ')
                && role(last) == Some(Role::Value)
                && !last.contains(['(', '[', '='])
    });
    let has_rows = || is_named || content == Content::Roots || is_tabular(body);
    let is_list = |node| reader.is_list(reader.assignment(node).map_or(node, |(_, value)| value));
    match parsed.as_deref() {
        _ if position(first).is_some() => true,
        Ok([only]) if is_list(only) => false,
        Ok([only]) if content == Content::Roots => {
            is_data(first, content) || only.kind != Kind::Call
        }
        Ok([only]) => {
            (is_named && titles.len() == 1 && is_header(titles[0])
                || !reader.has_variable(only.text) && !reader.is_in_energy(only.text))
                && has_rows()
                && (only.kind != Kind::Call || is_data(first, content))
        }
        Ok([first, ..]) if first.kind == Kind::Preamble => false,
        Ok([first, ..]) if reader.assignment(first).is_some() => {
            content == Content::Roots && !is_list(first) && is_data(first.text, content)
        }
        Ok(_) => has_rows(),
        Err(_) => {
            first.matches(['(', '[', '{']).count() == first.matches([')', ']', '}']).count()
                && has_rows()
                && !first.contains("= [")
        }
    }
}

fn table<'a>(
    reader: &mut Interpreter<'a>,
    mut titles: Vec<&'a str>,
    body: &'a str,
) -> Outcome<List> {
    let heading = titles.last().copied().filter(|last| !lines::is_label(last));
    if lines(body).next().is_none() {
        return Err(fault(titles.last().unwrap_or(&body), "no numbers follow this line"));
    }
    let table = Table::cut(reader.text, heading, body, &mut reader.notes)?;
    let (mut list, is_header) = reader.table(table, heading.unwrap_or(""))?;
    titles.pop_if(|last| is_header && Some(*last) == heading);
    if titles.iter().chain(&heading).any(|title| says_ascending(title)) {
        list.order = Order::SeemsAscending;
    } else if titles.iter().any(|title| title.contains("-element ")) {
        list.order = Order::Doubtful("Julia's coeffs");
    }
    lines::skip(&titles, list.values.len(), &mut reader.notes).map(|()| list)
}
