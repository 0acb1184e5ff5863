//! Blanks out comments. Every byte keeps its place, for the sake of messages.

use std::borrow::Cow;
use std::ops::Range;

use super::roles::{Role, is_setting, role, says_ascending};
use crate::input::fault::{Notes, Outcome, fault, quoted};
use crate::input::syntax::token::string;

/// Replaces comments, Markdown's fences and a terminal's colour codes by spaces.
pub(in crate::input) fn without_comments<'a>(
    text: &'a str,
    notes: &mut Notes,
) -> Outcome<Cow<'a, str>> {
    let (mut at, mut closable, mut range) = (0, true, None);
    let is_latex = text.contains("\\begin{");
    let may_open = |byte: &u8| b"#%!/\\(`\"\x1B".contains(byte);
    let comments = std::iter::from_fn(|| {
        loop {
            at += text.as_bytes().get(at..)?.iter().position(may_open)?;
            let (before, rest) = text.split_at(at);
            let (length, is_comment) = match rest.starts_with("\\\\") && is_latex {
                true => (2, false),
                false => extent(before, rest, &mut closable),
            };
            at += length.max(1);
            if is_comment {
                return Some(before.len()..at);
            }
        }
    });
    let mut cleaned = Cow::Borrowed(text);
    blank(
        &mut cleaned,
        comments.inspect(|span| {
            let comment = &text[span.clone()];
            if comment.starts_with("# base, limit") {
                range = Some(comment);
            } else if comment.len() < 200 && (is_setting(comment) || says_ascending(comment)) {
                notes.add(format!("the comment {} has no effect on the reading", quoted(comment)));
            }
        }),
    );
    match range {
        Some(comment) => {
            Err(fault(comment, "this is a range, and not its entries").hint("save it with -ascii"))
        }
        None => Ok(cleaned),
    }
}

/// The length of what opens `rest`, and whether it is a comment.
fn extent(before: &str, rest: &str, closable: &mut bool) -> (usize, bool) {
    let opens_line =
        || matches!(before.trim_end_matches([' ', '\t']).as_bytes().last(), None | Some(b'\n'));
    let line = || &rest[..rest.find('\n').unwrap_or(rest.len())];
    let is_comment = match rest.as_bytes() {
        [b'"', ..] => return (string(rest).unwrap_or_else(|| line().len()), false),
        // numpy's savetxt writes the header as a comment.
        [b'#', ..] if opens_line() && names_columns(&line()[1..]) => return (1, true),
        [b'#', ..] => return (line().len(), !is_data_after_hash(line(), opens_line())),
        [b'%', ..] => is_percent_comment(before, &rest[1..]),
        [b'!', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] if opens_line() => true,
        [b'/', b'/', ..] if let Some(length) = afterthought(before, rest) => return (length, true),
        [b'/', b'/', b' ', ..] => before.trim_end().ends_with([',', ';', '[']),
        // In LaTeX this breaks a line, and the formula goes on.
        [b'\\', b'\\', ..] => {
            opens_line() || !rest[2..].trim_start_matches(' ').starts_with(['+', '-', '=', '&'])
        }
        [open @ (b'(' | b'/'), b'*', ..] if *closable => {
            let end = rest[2..].find(if *open == b'(' { "*)" } else { "*/" });
            *closable = end.is_some();
            return end.map_or((0, false), |end| (end + 4, true));
        }
        [0x1B, b'[', code @ ..] => {
            let length = code.iter().take_while(|b| b.is_ascii_digit() || **b == b';').count();
            return if code.get(length) == Some(&b'm') { (length + 3, true) } else { (0, false) };
        }
        _ => false,
    };
    if is_comment { (line().len(), true) } else { (0, false) }
}

/// The length of Mathematica's `// Expand` or the like, which changes only how a value looks.
fn afterthought(before: &str, text: &str) -> Option<usize> {
    let name = text[2..].trim_start_matches(' ');
    let rest =
        ["Expand", "Simplify", "MatrixForm", "N"].iter().find_map(|it| name.strip_prefix(it));
    let rest =
        rest.filter(|_| !name.starts_with('N') || before.trim_end().ends_with([']', '}']))?;
    (rest.is_empty() || rest.starts_with('\n')).then_some(text.len() - rest.len())
}

fn names_columns(comment: &str) -> bool {
    let roles = || comment.split([' ', ',', '\t']).filter(|name| !name.is_empty()).map(role);
    roles().all(|role| role.is_some())
        && (roles().any(|role| role == Some(Role::Im))
            && roles().any(|role| role == Some(Role::Re))
            || roles().any(|role| role == Some(Role::Power)) && roles().count() > 1)
}

/// Skipping a spreadsheet's `#N/A` or Mathematica's `#1^2 - 2 &` would change the data.
fn is_data_after_hash(text: &str, opens_line: bool) -> bool {
    let word = text[1..].split([' ', ',', ';', '\t']).next().unwrap_or("");
    let is_spreadsheet_error = ["N/A", "INF", "IND", "QNAN"].iter().any(|e| word.starts_with(e))
        || word.ends_with(['!', '?']) && word.len() > 1 && !word.contains(char::is_lowercase);
    is_spreadsheet_error || !opens_line && text.trim_end().ends_with('&')
}

/// Not `5%`, `x % 7`, `p % (x + 1)`, Maxima's `%pi` or PARI's `%1 =`.
fn is_percent_comment(before: &str, after: &str) -> bool {
    let word =
        |text: &'_ str| text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len());
    let (glued, rest) = after.split_at(word(after));
    let before_spaces = before.trim_end_matches([' ', '\t']);
    let ends_statement = before_spaces.is_empty() || before_spaces.ends_with(['\n', ';', ',']);
    let is_label = glued.parse::<u32>().is_ok() && rest.starts_with(" =");
    let is_remark = || {
        let remark = after.trim_start_matches(' ');
        let (first, rest) = remark.split_at(word(remark));
        let is_prose = !rest.starts_with('(')
            && !remark.starts_with(['-', '+'])
            && (first.len() != 1 || rest.trim_start_matches(' ').starts_with(char::is_alphabetic));
        let line = before.chars().rev().take(80).take_while(|&c| c != '\n');
        let is_formula = line.into_iter().any(|c| c.is_alphabetic() && !"eEij".contains(c));
        before_spaces.len() < before.len()
            && !first.starts_with(|c: char| c.is_ascii_digit())
            && (is_prose || !is_formula)
    };
    !["i", "pi", "e"].contains(&glued) && !is_label && (ends_statement || is_remark())
}

/// Overwrites whole characters with spaces, and keeps the line ends.
pub(super) fn blank(text: &mut Cow<'_, str>, spans: impl IntoIterator<Item = Range<usize>>) {
    let mut spans = spans.into_iter().peekable();
    if spans.peek().is_none() {
        return;
    }
    let mut bytes = std::mem::take(text).into_owned().into_bytes();
    for span in spans {
        bytes[span].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    }
    *text = Cow::Owned(String::from_utf8(bytes).expect("whole characters were replaced"));
}
