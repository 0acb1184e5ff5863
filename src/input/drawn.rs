//! Formulas drawn over several lines, as by numpy's `poly1d` and SymPy's `pretty`.

use super::clean::span;
use crate::error::InputError;

/// Fails on fractions with drawn bars, which would pass for minus signs or a table's ruler.
pub(super) fn refuse_bars(text: &str) -> Result<(), InputError> {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(5).collect();
    let has_letter = |line: &str| super::expression::variables(line).any(|name| name.len() == 1);
    if let [top, bars, bottom] | [_, top, bars, bottom] = lines[..]
        && bars.split_whitespace().any(|word| word.chars().all(|c| "-─".contains(c)))
        && !top.contains('^')
        && is_raised(bottom)
        && has_letter(top)
    {
        let fault = InputError::new("this line could hold the bars of fractions");
        return Err(fault
            .hint("write the polynomial on one line")
            .at(text, span(text, bars).start));
    }
    Ok(())
}

/// Returns the text with raised powers written as `^n`, or `None` if it has none.
pub(super) fn lowered(text: &str) -> Result<Option<String>, InputError> {
    let Some(first) = text.lines().find(|line| !line.trim().is_empty()) else { return Ok(None) };
    let has_powers = || text.contains(['^', '²', '³']) || text.contains("**");
    let has_variable = |line: &str| super::expression::variables(line).next().is_some();
    let second = || text.trim_start().lines().nth(1);
    if !is_raised(first) || !second().is_some_and(has_variable) || has_powers() {
        return Ok(None);
    }
    let (mut result, mut lines) = (String::new(), text.lines());
    while let Some(line) = lines.next() {
        if !is_raised(line) {
            result += line;
        } else if let Some(merged) = merged(line, lines.next().unwrap_or("")) {
            result += &merged;
        } else if second().is_some_and(|second| second.trim_start().starts_with('-')) {
            // The two lines would pass for a difference.
            let fault = InputError::new("this line could hold the powers of the next one");
            let hint = "keep the spaces that align them, or write powers as x^2";
            return Err(fault.hint(hint).at(text, span(text, line.trim_start()).start));
        } else {
            return Ok(None);
        }
        result.push('\n');
    }
    Ok(Some(result))
}

fn is_raised(line: &str) -> bool {
    !line.trim().is_empty() && line.chars().all(|c| c.is_ascii_digit() || c == ' ')
}

/// `below` with the digits of `above`, if each number stands over the gap after a name or bracket.
fn merged(above: &str, below: &str) -> Option<String> {
    let (mut result, mut below, mut in_power) = (String::new(), below.chars(), false);
    for upper in above.chars() {
        let lower = below.next().unwrap_or(' ');
        if upper == ' ' {
            result.push(lower);
        } else if lower != ' ' {
            return None;
        } else if in_power {
            result.push(upper);
        } else if result.ends_with(|c: char| c.is_alphabetic() || c == ')') {
            result.extend(['^', upper]);
        } else {
            return None;
        }
        in_power = upper != ' ';
    }
    result.extend(below);
    Some(result)
}
