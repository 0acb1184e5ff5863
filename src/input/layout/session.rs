//! Blanks out what a terminal session adds to a result: prompts, commands and captions.

use std::borrow::Cow;
use std::ops::Range;

use super::comments::blank;
use crate::input::fault::{Notes, quoted, span};
use crate::input::options::Content;

/// A `#` stands for a number.
const PROMPTS: [&str; 11] = [
    ">>>",
    ">>",
    "> ",
    "julia>",
    "octave:#>",
    "? ",
    "gp >",
    "sage:",
    "In[#]:=",
    "In [#]:",
    "(%i#)",
];
const RESULT_MARKS: [&str; 4] = ["Out[#]:", "Out[#]=", "%# =", "(%o#)"];

/// What MATLAB, Octave and python-control print around a transfer function.
const CAPTIONS: [&str; 10] = [
    "Continuous-time ",
    "Discrete-time ",
    "Sample time: ",
    "Sampling time: ",
    "Model Properties",
    "Transfer function",
    "<TransferFunction>: ",
    "Inputs (1): ",
    "Outputs (1): ",
    "dt = ",
];

/// The length of the one of `marks` that opens the line.
fn mark(line: &str, marks: &[&str]) -> Option<usize> {
    marks.iter().find_map(|mark| {
        let rest = match mark.split_once('#') {
            Some((open, close)) => {
                let numbered = line.strip_prefix(open)?;
                numbered.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(close)?
            }
            None => line.strip_prefix(mark)?,
        };
        Some(line.len() - rest.len())
    })
}

/// Leaves the result of a session, or its commands if it shows no result.
pub(in crate::input) fn strip(text: &mut Cow<'_, str>, content: Content, notes: &mut Notes) {
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    let opening = |line, length| span(text, line).start..span(text, line).start + length;
    let mut commands = lines().map_while(|line| Some((line, mark(line, &PROMPTS)?))).peekable();
    let result = lines().find(|line| mark(line, &PROMPTS).is_none());
    let result_mark = result.and_then(|line| Some(opening(line, mark(line, &RESULT_MARKS)?)));
    // The line after a command might continue it, or show the roots and not the polynomial.
    let is_polynomial = |command: &str| {
        let goes_on = command.trim_end().ends_with(['+', '-', '*', '/', '^', ',', '(', '[', '='])
            || result.is_some_and(|line| line.trim_start().starts_with(['+', '-', '*', '/']));
        !goes_on && !["oot", "olve", "eig", "Eig"].iter().any(|asks| command.contains(asks))
    };
    let mut spans: Vec<Range<usize>> = result_mark.into_iter().collect();
    while let Some((line, prompt)) = commands.next() {
        let is_last = commands.peek().is_none();
        if result.is_none() {
            spans.push(opening(line, prompt));
        } else if content == Content::Roots {
            spans.push(span(text, line));
        } else if !is_last || is_polynomial(line) {
            notes.add(format!("the command {} was skipped, and its result read", quoted(line)));
            spans.push(span(text, line));
        }
    }
    let waiting =
        lines().next_back().filter(|line| mark(line, &PROMPTS) >= Some(line.trim_end().len()));
    // SymPy marks both sides of a wrap with a `>`.
    spans.extend(waiting.filter(|_| !text.contains(" >\n")).map(|line| span(text, line)));
    // `mpsolve -Of` adds a radius and a status to each root.
    if text.starts_with('(') && (text.contains("\nStatus: ") || text.contains("\n ---")) {
        let is_remark = |line: &&str| {
            line.starts_with("Status: ") || line.starts_with(' ') && !line.contains(',')
        };
        spans.extend(
            lines()
                .filter(|_| content == Content::Roots)
                .filter(is_remark)
                .map(|line| span(text, line)),
        );
    }
    if content != Content::Roots && text.contains("---") {
        let is_caption = |line: &&str| {
            mark(line.trim_start(), &CAPTIONS).is_some() && !line.contains(['^', '+', '*'])
        };
        spans.extend(lines().filter(is_caption).map(|line| span(text, line)));
    }
    blank(text, spans);
}
