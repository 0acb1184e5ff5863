//! What kind of line a line is: numbers, a header, a title or code.

use super::roles::{Role, is_setting, role, stated_powers};
use crate::input::fault::{Notes, Outcome, fault, quoted, span};
use crate::input::names::{Meaning, is_mathematical, meaning};
use crate::input::options::Content;
use crate::input::syntax::parser::{entries, preamble};
use crate::input::syntax::token::{Token, Tokens, name_of, names};

/// The lines that hold anything, trimmed of spaces but not of tabs, which may mark empty cells.
pub(in crate::input) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_filler = |c: char| c.is_whitespace() || ",;\"".contains(c);
    // A line of two quotation marks is how a CSV file of one column shows a missing value.
    text.lines().map(|line| line.trim_matches(' ')).filter(move |&line| {
        line == "\"\"" || !line.chars().all(is_filler) && !line.starts_with("sep=")
    })
}

pub(super) fn is_ruler(line: &str) -> bool {
    line.len() > 2 && line.chars().all(|c| "-=─ |+:".contains(c))
}

/// The trimmed pieces between the separators that stand outside brackets and quotation marks.
pub(in crate::input) fn pieces(
    text: &str,
    separates: impl Fn(char) -> bool,
) -> impl Iterator<Item = &str> {
    let (mut depth, mut is_quoted, mut start) = (0usize, false, 0);
    let cuts = text.char_indices().filter(move |&(_, c)| {
        match c {
            '"' => is_quoted = !is_quoted,
            '(' | '[' | '{' if !is_quoted => depth += 1,
            ')' | ']' | '}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && !is_quoted && separates(c)
    });
    cuts.map(|(at, c)| (at, c.len_utf8()))
        .chain([(text.len(), 0)])
        .map(move |(at, width)| text[std::mem::replace(&mut start, at + width)..at].trim())
}

pub(in crate::input) fn unquoted(cell: &str) -> &str {
    let inside = |mark| cell.strip_prefix(mark)?.strip_suffix(mark).filter(|s| !s.contains(mark));
    inside('"').or_else(|| inside('\'')).map_or(cell, str::trim)
}

/// Whether a line holds numbers and no words. A root may have a label, as in `x = 2`.
pub(in crate::input) fn is_data(line: &str, content: Content) -> bool {
    let mut has_number = false;
    let has_no_word = Tokens::new(line).all().all(|tokens| match tokens.current {
        Token::Number | Token::Name | Token::Text => {
            let (written, next) = (name_of(tokens.written()), || tokens.next());
            let is_label =
                || matches!(next().after_index().unwrap_or(next()).current, Token::Relation(_));
            let is_number = match tokens.current {
                Token::Name => meaning(written).is_reserved(),
                Token::Text => is_data(&written[1..written.len() - 1], content),
                _ => true,
            };
            has_number |= is_number;
            is_number
                || written.len() == 2 && tokens.current == Token::Text
                || matches!(meaning(written), Meaning::Number(_))
                    && matches!(next().current, Token::Open(_))
                || content == Content::Roots && next().written() != ":" && is_label()
        }
        _ => true,
    });
    has_no_word && has_number && !line.ends_with('=')
}

/// Whether a line names several columns, so that the rows below it may hold words.
pub(in crate::input) fn is_header(line: &str) -> bool {
    let separates = |c| ",;\t|".contains(c) || c == ' ' && !line.contains([',', ';', '\t', '|']);
    if line.len() > 2000 {
        return false;
    }
    let names: Vec<_> =
        pieces(line, separates).filter(|name| !name.is_empty()).map(unquoted).collect();
    let has = |wanted| names.iter().any(|name| role(name) == Some(wanted));
    let is_divided = !separates(' ') || names.iter().all(|name| role(name).is_some());
    names.len() > 1
        && (stated_powers(&names).is_some()
            || is_divided
                && !line.contains(['^', '*', '+', '=', '{'])
                && (has(Role::Re) && has(Role::Im)
                    || has(Role::Value) && names.iter().all(|name| !name.contains(' '))))
}

fn is_long_word(word: &str) -> bool {
    word.chars().count() > 3 && word.chars().all(char::is_alphabetic) && !is_mathematical(word)
}

fn has_long_word(line: &str) -> bool {
    line.split(|c: char| !c.is_alphabetic()).any(is_long_word)
}

pub(in crate::input) fn has_operator(line: &str) -> bool {
    line.contains(['^', '*', '+', '=', '²', '³', '\\', '⋅', '·'])
        || line.contains("<-")
        || line.contains("->")
}

/// Whether a line is `name =`, as MATLAB prints above a value.
pub(in crate::input) fn is_label(line: &str) -> bool {
    let name = Tokens::new(line);
    name.current == Token::Name
        && name.next().written() == "="
        && name.next().next().current == Token::End
}

/// Whether a line that is not data can be passed over. A mistyped number cannot, nor can a formula
/// or a list, unless it is part of a sentence.
fn is_title(line: &str) -> bool {
    const MISSING: [&str; 6] = ["n/a", "na", "null", "none", "missing", "error"];
    let line = unquoted(line);
    let opens_as_number = line.starts_with(|c: char| c.is_numeric() || "+-−.#$€£".contains(c));
    let opening: Vec<_> = line.split(' ').take(2).collect();
    let is_sentence = opening.len() == 2
        && opening.iter().all(|word| !word.is_empty() && word.chars().all(char::is_alphabetic))
        && opening.iter().any(|word| is_long_word(word));
    let holds_list = Tokens::new(line).all().take(100).any(|tokens| match tokens.current {
        Token::Open(close) => {
            let holds_words = tokens.next().current == Token::Name && line.contains(close);
            tokens.start == 0 || !holds_words && (close != ')' || tokens.is_glued())
        }
        Token::Name => {
            meaning(tokens.written()).takes_arguments()
                && line[tokens.start + tokens.written().len()..].starts_with(['(', '['])
        }
        _ => false,
    });
    line.contains(char::is_alphabetic)
        && !MISSING.iter().any(|word| word.eq_ignore_ascii_case(line))
        && (!opens_as_number || has_long_word(line) && line.contains([' ', '_']))
        && (is_sentence && !line.ends_with([']', '}', ';']) || !has_operator(line) && !holds_list)
        && (has_long_word(line) || !line.contains(['-', '−', '/']))
        && !line.ends_with(['[', '{', '(', '⎤'])
        && preamble(line).is_none()
}

/// Whether a title is words, with nothing that could be a part of the formula `below` it.
pub(in crate::input) fn is_prose(title: &str, below: &str) -> bool {
    let is_variable =
        |word| meaning(word) == Meaning::Free && names(below).take(100).any(|name| name == word);
    has_long_word(title)
        && !has_operator(title)
        && !names(title).any(|word| is_long_word(word) && is_variable(word))
}

/// Whether a table has several lines, and several cells in the first.
pub(in crate::input) fn is_wide_and_tall(table: &str) -> bool {
    let mut rows = lines(table).filter(|line| column_range(line).is_none() && !line.ends_with('*'));
    let is_wide = |row: &str| {
        row.contains(['⎡', ',', ';'])
            || entries(row).is_ok_and(|cells| cells.len() > 1 || row.starts_with('['))
    };
    rows.next().is_some_and(is_wide) && rows.next().is_some()
}

/// The text from the start of the line that holds `piece`.
pub(in crate::input) fn from_line<'a>(text: &'a str, piece: &str) -> &'a str {
    &text[text[..span(text, piece).start].rfind('\n').map_or(0, |end| end + 1)..]
}

/// Splits off the titles, labels and header that stand above the data.
pub(in crate::input) fn headings(text: &str, content: Content) -> (Vec<&str>, &str) {
    const MOST: usize = 64;
    let mut headings = Vec::<&str>::new();
    for line in lines(text).filter(|line| !is_ruler(line) || line.len() > 2000) {
        let is_row = |above: &&str| {
            let has_number =
                || line.split([' ', ',', ';', '\t']).any(|word| word.parse::<f64>().is_ok());
            is_header(above) && !is_header(line) && has_number()
                || !above.contains(' ') && role(above).is_some() && has_number()
        };
        let is_heading =
            is_label(line) || is_header(line) || !is_data(line, content) && is_title(line);
        if !is_heading
            || headings.len() == MOST
            || headings.last().is_some_and(is_row)
            || line.starts_with("Column") && column_range(line).is_some()
        {
            return (headings, from_line(text, line));
        }
        headings.push(line);
    }
    (headings, &text[text.len()..])
}

/// The rows and columns that a title such as Julia's `2×3 Matrix{Int64}:` states.
pub(in crate::input) fn stated_shape(title: &str) -> Option<(usize, usize)> {
    let (rows, columns) = title.split(' ').next()?.split_once('×')?;
    rows.parse().ok().zip(columns.parse().ok())
}

/// The first column of MATLAB's `Columns 1 through 6`, above a part of a wide table.
pub(super) fn column_range(line: &str) -> Option<usize> {
    let rest = line.strip_prefix("Columns ").or_else(|| line.strip_prefix("Column "))?;
    rest.split([' ', ':']).next()?.parse().ok().filter(|_| !rest.contains([',', ';']))
}

/// Passes over titles with a note, and holds Julia's `3-element Vector` to its word.
pub(in crate::input) fn skip(titles: &[&str], entries: usize, notes: &mut Notes) -> Outcome<()> {
    for &title in titles.iter().filter(|title| !is_label(title)) {
        let states_number = title
            .split_once(": ")
            .is_some_and(|(key, value)| !key.contains(' ') && value.parse::<f64>().is_ok());
        match title.split_once("-element ").and_then(|(count, _)| count.parse::<usize>().ok()) {
            Some(stated) if stated == entries => {}
            Some(stated) => {
                let message = format!(
                    "{stated} entries are announced but {entries} follow: is it truncated?"
                );
                return Err(fault(title, message));
            }
            None if is_setting(title) || states_number => {
                let fault = fault(title, "this line looks like a setting, which would be ignored");
                return Err(fault.hint("apply it to the numbers, or make it a comment with #"));
            }
            None => notes.add(format!("the line {} was skipped as a title", quoted(title))),
        }
    }
    Ok(())
}
