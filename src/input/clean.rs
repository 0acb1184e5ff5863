//! Blanks out what surrounds the data. Every byte keeps its place, for the sake of messages.

use std::borrow::Cow;
use std::ops::Range;

/// Opens the comment above a saved range. It is kept, for the reader of tables to refuse.
pub(super) const OCTAVE_RANGE: &str = "# base, limit";

/// Replaces comments, Markdown's fences and a terminal's colour codes by spaces.
pub(super) fn without_comments(text: &str) -> Cow<'_, str> {
    let mut cleaned = Cow::Borrowed(text);
    // JSON has no comments, and its strings may hold anything.
    if super::list::has_objects(text) {
        return cleaned;
    }
    let mut spans = Vec::new();
    let (mut at, mut closable) = (0, true);
    let may_open =
        |byte: u8| matches!(byte, b'#' | b'%' | b'!' | b'/' | b'\\' | b'(' | b'`' | 0x1B);
    while let Some(skipped) = text.as_bytes()[at..].iter().position(|&byte| may_open(byte)) {
        at += skipped;
        let opens_line = || {
            matches!(text[..at].trim_end_matches([' ', '\t']).as_bytes().last(), None | Some(b'\n'))
        };
        let line = || text[at..].find('\n').unwrap_or(text.len() - at);
        let length = match &text.as_bytes()[at..] {
            [b'#', ..] => {
                let length = line();
                if is_data_after_hash(&text[at..at + length], opens_line()) {
                    at += length;
                    continue;
                }
                length
            }
            [b'%', ..] if is_percent_comment(&text[..at], &text[at + 1..]) => line(),
            [b'!', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] if opens_line() => line(),
            [b'/', b'/', b' ', ..] if text[..at].trim_end().ends_with([',', ';', '[']) => line(),
            // In LaTeX this breaks a line, and the formula goes on.
            [b'\\', b'\\', ..] if opens_line() || !continues_formula(&text[at + 2..]) => line(),
            [open @ (b'(' | b'/'), b'*', ..] if closable => {
                let end = text[at + 2..].find(if *open == b'(' { "*)" } else { "*/" });
                closable = end.is_some();
                end.map_or(0, |end| end + 4)
            }
            [0x1B, b'[', rest @ ..] => {
                let code = rest.iter().take_while(|b| b.is_ascii_digit() || **b == b';').count();
                if rest.get(code) == Some(&b'm') { code + 3 } else { 0 }
            }
            _ => 0,
        };
        if length > 0 {
            spans.push(at..at + length);
        }
        if spans.len() == 1 << 20 {
            blank(&mut cleaned, spans.drain(..));
        }
        at += length.max(1);
    }
    blank(&mut cleaned, spans);
    cleaned
}

/// Whether skipping `text` would change the data without a word, as in Mathematica's `#1^2 - 2 &`.
fn is_data_after_hash(text: &str, opens_line: bool) -> bool {
    is_spreadsheet_error(text)
        || text.starts_with(OCTAVE_RANGE)
        || !opens_line && text.trim_end().ends_with('&')
}

/// Skipping `#N/A` would lose an entry without a word.
fn is_spreadsheet_error(text: &str) -> bool {
    ["#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!", "#INF", "#IND", "#QNAN"]
        .iter()
        .any(|error| text.starts_with(error))
}

fn continues_formula(text: &str) -> bool {
    text.trim_start_matches(' ').starts_with(['+', '-', '=', '&'])
}

/// Not `5%`, `x % 7`, Maxima's `%pi` or PARI's `%1 =`.
fn is_percent_comment(before: &str, after: &str) -> bool {
    let word = &after[..after.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(after.len())];
    let before_spaces = before.trim_end_matches([' ', '\t']);
    let ends_statement = before_spaces.is_empty() || before_spaces.ends_with(['\n', ';', ',']);
    let is_label = word.parse::<u32>().is_ok() && after[word.len()..].starts_with(" =");
    let is_remark = before_spaces.len() < before.len()
        && !after.trim_start_matches(' ').starts_with(|c: char| c.is_ascii_digit());
    !["i", "pi", "e"].contains(&word) && !is_label && (ends_statement || is_remark)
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

/// Where `part`, which is a slice of `text`, lies in it.
pub(super) fn span(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}
