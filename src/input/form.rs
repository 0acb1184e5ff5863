//! Tells which form a text is written in, and has it interpreted.

use super::fault::{Notes, Outcome, fault};
use super::layout::lines::{self, from_line, headings, is_data, is_header, is_prose, lines};
use super::layout::roles::{Role, role, says};
use super::layout::table::{Table, is_tabular, position};
use super::layout::{comments, drawn, own, session};
use super::meaning::context::{Interpreter, List};
use super::meaning::series::heed;
use super::names::Order;
use super::options::{Content, ReadOptions};
use super::problem::Problem;
use super::reading::RootList;
use super::syntax::parser;
use super::syntax::tree::{Kind, Node};
use super::{market, pol};
use crate::error::InputError;
use crate::polynomial::Value;

pub(super) fn problem(text: &str, options: &ReadOptions) -> Result<(Problem, Notes), InputError> {
    let mut notes = Notes::default();
    let problem = if let Some(banner) = market::banner(text) {
        market::read(text, banner, &mut notes).map_err(|fault| fault.placed_in(text))?
    } else if !options.matrix && pol::is_pol(text) {
        options.refuse_for("a .pol file, whose header gives the order and the basis")?;
        Problem::Polynomial(pol::read(text, options.keeps_exponents, &mut notes.0)?)
    } else {
        let is_matrix_form = text.trim_end().ends_with("MatrixForm");
        return cleaned(text, Content::Polynomial, |text, notes| {
            written_problem(text, options, is_matrix_form, notes)
        });
    };
    Ok((problem, notes))
}

pub(super) fn roots(text: &str) -> Result<RootList, InputError> {
    if market::banner(text).is_some() {
        return Err(InputError::new("this is a Matrix Market file, and not a list of roots"));
    }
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
    match (lines(&text).next(), content) {
        (Some(_), _) => read(&text, notes).map_err(|fault| fault.placed_in(&text)),
        (None, Content::Roots) => {
            Err(InputError::new("found no roots").hint("write [] for an empty list"))
        }
        (None, _) => Err(InputError::new("the input is empty")
            .hint("give an expression such as x^2 - 2, or a list such as [1, 0, -2]")),
    }
}

fn root_list(text: &str, notes: Notes) -> Outcome<(List, Notes)> {
    let options = ReadOptions::new();
    let (titles, body) = headings(text, Content::Roots);
    let statements = parser::script(body);
    let mut reader = Interpreter::new(text, Content::Roots, &options, notes);
    let list = if let Some(table) = own::table(text)? {
        reader.table(table, "")?.0
    } else if is_table(&reader, &titles, body, &statements) {
        table(&mut reader, titles, body)?
    } else {
        let list = reader.root_list(statements.as_ref().map_err(Clone::clone)?)?;
        lines::skip(&titles, list.values.len(), &mut reader.notes).map(|()| list)?
    };
    Ok((list, reader.notes))
}

fn written_problem(
    text: &str,
    options: &ReadOptions,
    is_matrix_form: bool,
    mut notes: Notes,
) -> Outcome<(Problem, Notes)> {
    let (titles, body) = headings(text, Content::Polynomial);
    // Above a formula only prose is a title; the last line is none, nor is one over a bar.
    let is_passed = |title: &&&str| {
        let is_underlined = lines(from_line(text, title))
            .nth(1)
            .is_some_and(|next| next.len() > 1 && drawn::is_bar(next));
        is_prose(title, body)
            && !is_underlined
            && (!body.is_empty() || Some(*title) != titles.last())
    };
    let prose = &titles[..titles.iter().take_while(is_passed).count()];
    let formula = titles.get(prose.len()).map_or(body, |first| from_line(text, first));
    let has_header = titles.last().is_some_and(|last| is_header(last));
    if !has_header
        && !options.matrix
        && let Some(line) = drawn::flattened(formula)?
    {
        lines::skip(prose, 0, &mut notes)?;
        let read = parser::script(&line).and_then(|statements| {
            let mut reader = Interpreter::new(&line, Content::Polynomial, options, notes);
            Ok((reader.posed(&statements, false)?, reader.notes))
        });
        return read.map_err(|fault| fault.placed_in(&line).into());
    }
    let mut statements = parser::script(body);
    let mut reader = Interpreter::new(text, Content::Polynomial, options, notes);
    let is_named_matrix = is_matrix_form
        || body.contains('⎡')
        || titles.iter().any(|title| says(title, "matrix") || lines::stated_shape(title).is_some());
    if is_table(&reader, &titles, body, &statements) {
        drop(statements);
        let problem = if options.matrix
            || is_named_matrix && !has_header && lines::is_wide_and_tall(body)
        {
            matrix_table(&mut reader, &titles, body)?
        } else {
            let list = table(&mut reader, titles, body)?;
            Problem::Polynomial(reader.series(body.trim_start(), list, None)?.into_polynomial()?)
        };
        return Ok((problem, reader.notes));
    }
    // A list ends where its bracket does, so any title may stand above it.
    let is_closed = matches!(statements.as_deref(), Ok([only]) if reader.holds_list(only) || only.kind == Kind::Call && !reader.has_variable(only.text));
    if !is_closed && formula.len() != body.len() {
        statements = parser::script(formula);
    }
    let (statements, skipped) = (statements?, if is_closed { &titles } else { prose });
    // A call such as `Chebyshev([...])` says for itself what its list means.
    let is_bare = is_closed && statements.iter().all(|only| reader.holds_list(only));
    skipped.iter().filter(|_| is_bare).try_for_each(|title| heed(title, options))?;
    let problem = reader.posed(&statements, is_named_matrix)?;
    lines::skip(skipped, 0, &mut reader.notes).map(|()| (problem, reader.notes))
}

/// Whether the text below the headings is rows of entries, and not what the grammar made of it.
fn is_table(
    reader: &Interpreter,
    titles: &[&str],
    body: &str,
    parsed: &Outcome<Vec<Node>>,
) -> bool {
    let (content, first) = (reader.content, lines(body).next().unwrap_or(""));
    let (is_roots, heading) = (content == Content::Roots, titles.last().copied().unwrap_or("="));
    let names_column =
        !heading.contains([' ', '(', '[', '=']) && role(heading) == Some(Role::Value);
    let is_certain = is_roots || reader.options.matrix || is_header(heading) || body.contains('⎡');
    let has_rows = || is_certain || names_column || is_tabular(body);
    let is_balanced =
        first.matches(['(', '[', '{']).count() == first.matches([')', ']', '}']).count();
    match parsed.as_deref() {
        _ if position(first).is_some() => true,
        Ok([only]) if reader.holds_list(only) => false,
        Ok([only]) if only.kind == Kind::Call => is_data(first, content) && has_rows(),
        Ok([only]) if reader.is_matrix(only, reader.options.matrix) => false,
        Ok([only]) if reader.options.matrix => !only.text.ends_with([']', '}', ')', '\'']),
        Ok([only]) => {
            is_certain
                || !reader.has_variable(only.text) && !reader.is_in_energy(only.text) && has_rows()
        }
        Ok([first, ..]) if first.kind == Kind::Preamble => false,
        Ok([first, ..]) if reader.assignment(first).is_some() => {
            is_roots && !reader.holds_list(first) && is_data(first.text, content)
        }
        Ok(_) => has_rows(),
        Err(_) => is_balanced && !first.contains("= [") && has_rows(),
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
    let table = Table::cut(reader.text, heading, body, reader.content, &mut reader.notes)?;
    let (mut list, is_header) = reader.table(table, heading.unwrap_or(""))?;
    titles.pop_if(|last| is_header && Some(*last) == heading);
    if reader.content != Content::Roots {
        let options =
            reader.options.clone().ascending(reader.options.ascending || !list.powers.is_empty());
        titles.iter().chain(&heading).try_for_each(|title| heed(title, &options))?;
    }
    if titles.iter().any(|title| title.contains("-element ")) {
        list.order = Order::Doubtful("Julia's coeffs");
    }
    lines::skip(&titles, list.values.len(), &mut reader.notes).map(|()| list)
}

fn matrix_table<'a>(
    reader: &mut Interpreter<'a>,
    titles: &[&'a str],
    body: &'a str,
) -> Outcome<Problem> {
    // The first rows may hold the variable, and so look like headings.
    let has_number =
        |title: &&&str| title.split([' ', ',', ';', '\t']).any(|cell| cell.parse::<f64>().is_ok());
    let count =
        titles.iter().take_while(|title| !has_number(title) || is_prose(title, body)).count();
    let body = titles.get(count).map_or(body, |first| from_line(reader.text, first));
    let heading = titles[..count].last().copied().filter(|last| !lines::is_label(last));
    lines::skip(&titles[..count], 0, &mut reader.notes)?;
    let table = Table::cut(reader.text, heading, body, Content::Matrix, &mut reader.notes)?;
    let problem = reader.matrix_table(table)?;
    let differs = |title: &&&str| matches!((lines::stated_shape(title), &problem), (Some(shape), &Problem::Matrix { size, .. }) if shape != (size, size));
    match titles.iter().find(differs) {
        Some(title) => Err(fault(title, "the matrix below has another size: is it truncated?")),
        None => Ok(problem),
    }
}
