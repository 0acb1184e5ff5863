//! Formulas drawn over several lines, as by numpy's `poly1d`, SymPy's `pretty` and MATLAB's `tf`.
//!
//! A drawing is put on one line column by column, and only if every mark in it is used.

use std::ops::Range;

use super::lines::is_label;
use crate::input::fault::{Outcome, fault};
use crate::input::names::meaning;
use crate::input::syntax::parser;
use crate::input::syntax::token::{is_minus, names};

const MOST_ROWS: usize = 24;

/// Returns the formula on one line, or `None` if the text is no drawing.
pub(in crate::input) fn flattened(text: &str) -> Outcome<Option<String>> {
    let mut lines: Vec<_> =
        text.lines().filter(|line| !line.trim().is_empty()).take(1 << 20).collect();
    let has_letter =
        |line: &&str| line.contains(|c: char| c.is_alphabetic() && !"eEijI".contains(c));
    if lines.len() < 2 || !lines.iter().take(MOST_ROWS).any(has_letter) {
        return Ok(None);
    }
    let label = if is_label(lines[0]) { lines.remove(0) } else { "" };
    if let [_, bars, _] = lines[..]
        && bars.split_whitespace().all(|word| word.strip_prefix(is_minus) == Some(""))
    {
        let fault = fault(bars, "this line could hold minus signs or the bars of fractions");
        return Err(fault.hint("write the polynomial on one line"));
    }
    let formula = match lines[..] {
        // A bar that is typed need not line up with its numerator and denominator.
        [top, bar, bottom] if is_bar(bar) => Some(format!("({})/({})", top.trim(), bottom.trim())),
        _ => {
            unwrapped(text, label).and_then(|rows| Grid(rows).whole()).or_else(|| in_pairs(&lines))
        }
    };
    let formula = formula.map(|formula| format!("{label}{formula}"));
    match lines[..] {
        _ if formula.as_ref().is_some_and(|formula| parser::single(formula).is_ok()) => Ok(formula),
        // The two lines would pass for a difference.
        [first, second, ..]
            if is_raised(first)
                && second.trim_start().starts_with('-')
                && names(second).any(|name| !meaning(name).is_reserved())
                && !text.contains(['^', '²', '³'])
                && !text.contains("**") =>
        {
            let fault =
                fault(first.trim_start(), "this line could hold the powers of the next one");
            Err(fault.hint("keep the spaces that align them, or write powers as x^2"))
        }
        _ => Ok(None),
    }
}

pub(in crate::input) fn is_bar(line: &str) -> bool {
    line.trim().chars().all(|c| is_minus(c) || "─—".contains(c))
}

fn is_raised(line: &str) -> bool {
    line.chars().all(|c| c.is_ascii_digit() || c == ' ')
}

/// numpy wraps a long polynomial into pairs of lines.
fn in_pairs(lines: &[&str]) -> Option<String> {
    let (mut formula, mut rest) = (String::new(), lines.iter());
    lines.first().filter(|first| is_raised(first))?;
    while let Some(&line) = rest.next() {
        let pair = if is_raised(line) { vec![line, rest.next()?] } else { vec![line] };
        formula += &Grid(pair.iter().map(|line| line.chars().collect()).collect()).whole()?;
        formula.push('\n');
    }
    Some(formula)
}

/// The rows of the drawing, with the blocks that SymPy wraps put side by side again.
fn unwrapped(text: &str, label: &str) -> Option<Vec<Vec<char>>> {
    let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
    let (mut rows, mut open) = (Vec::<Vec<char>>::new(), std::collections::VecDeque::new());
    for line in lines.skip(usize::from(!label.is_empty())) {
        let (row, line) = match line.strip_prefix(['↪', '>']) {
            Some(rest) => (open.pop_front()?, rest.strip_prefix(' ').unwrap_or(rest)),
            None => (rows.len(), line),
        };
        rows.resize(rows.len().max(row + 1), Vec::new());
        let cut = line.strip_suffix(" ↪").or_else(|| line.strip_suffix(" >"));
        open.extend(cut.map(|_| row));
        rows.get_mut(row).filter(|_| row < MOST_ROWS)?.extend(cut.unwrap_or(line).chars());
    }
    open.is_empty().then_some(rows)
}

struct Grid(Vec<Vec<char>>);

impl Grid {
    fn whole(&self) -> Option<String> {
        self.line(0..self.0.len(), 0..self.0.iter().map(Vec::len).max()?)
    }

    fn at(&self, row: usize, column: usize) -> char {
        self.0[row].get(column).copied().unwrap_or(' ')
    }

    fn is_blank(&self, mut rows: Range<usize>, columns: Range<usize>) -> bool {
        rows.all(|row| columns.clone().all(|column| self.at(row, column) == ' '))
    }

    /// The bracket that a column draws over several rows.
    fn tall_bracket(&self, rows: Range<usize>, column: usize) -> Option<char> {
        let marks: String = rows.map(|row| self.at(row, column)).collect();
        match marks.trim().replace(['⎜', '⎟', '|'], "").as_str() {
            "⎛⎝" | "/\\" => Some('('),
            "⎞⎠" | "\\/" => Some(')'),
            _ => None,
        }
    }

    /// The row of the first symbol, or of the bar that it stands on.
    fn baseline(&self, rows: Range<usize>, mut columns: Range<usize>) -> Option<usize> {
        let marked = |column| rows.clone().filter(move |&row| self.at(row, column) != ' ');
        let column = columns.find(|&column| {
            marked(column).next().is_some() && self.tall_bracket(rows.clone(), column).is_none()
        })?;
        let bar = |&row: &usize| {
            (column..columns.end).take_while(|&c| "-─".contains(self.at(row, c))).count()
        };
        marked(column).max_by_key(bar)
    }

    fn line(&self, rows: Range<usize>, columns: Range<usize>) -> Option<String> {
        let base = self.baseline(rows.clone(), columns.clone())?;
        let (above, below) = (rows.start..base, base + 1..rows.end);
        let (mut line, mut column) = (String::new(), columns.start);
        while column < columns.end {
            let run = |from, goes_on: &dyn Fn(usize) -> bool| {
                from..(from..columns.end).find(|&c| !goes_on(c)).unwrap_or(columns.end)
            };
            let (mark, mut used) = (self.at(base, column), column..column + 1);
            let is_alone = |used: &Range<usize>| {
                self.is_blank(above.clone(), used.clone())
                    && self.is_blank(below.clone(), used.clone())
            };
            if let Some(bracket) = self.tall_bracket(rows.clone(), column) {
                line.push(bracket);
            } else if "-─".contains(mark) {
                used = run(column, &|c| self.at(base, c) == mark);
                line += &match is_alone(&used) {
                    true => mark.to_string().repeat(used.len()),
                    false => {
                        let top = self.line(above.clone(), used.clone())?;
                        format!("(({top})/({})) ", self.line(below.clone(), used.clone())?)
                    }
                };
            } else if "╲\\".contains(mark)
                && "╱/".contains(self.at(base, column + 1))
                && base > rows.start
            {
                let radicand = run(column + 2, &|c| self.at(base - 1, c) == '_');
                used.end = radicand.end;
                let index = self.line(base - 1..base, column..column + 1).unwrap_or("2".into());
                let is_plain = self.is_blank(rows.start..base - 1, used.clone())
                    && self.is_blank(below.clone(), used.clone())
                    && self.at(base - 1, column + 1) == ' ';
                line += &format!(
                    "(√[{index}]({}))",
                    self.line(base..base + 1, radicand).filter(|_| is_plain)?
                );
            } else if is_alone(&used) {
                line.push(mark);
            } else if mark == ' ' && line.ends_with(|c: char| c.is_alphanumeric() || c == ')') {
                used = run(column, &|c| {
                    self.at(base, c) == ' ' && self.tall_bracket(rows.clone(), c).is_none()
                });
                let power = self.line(above.clone(), used.clone());
                line += &format!(
                    "^({}) ",
                    power.filter(|_| self.is_blank(below.clone(), used.clone()))?.trim()
                );
            } else {
                return None;
            }
            column = used.end;
        }
        Some(line)
    }
}
