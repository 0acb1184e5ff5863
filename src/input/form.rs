//! Tells which form a polynomial is written in.

use std::borrow::Cow;

use super::clean::{blank, span, without_comments};
use super::list::{self, Content};
use super::{ReadOptions, Reading, coefficients, drawn, expression, pol};
use crate::error::InputError;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Reading, InputError> {
    if pol::is_pol(text) {
        options.refuse_for("a .pol file, whose header gives the order and the basis")?;
        return pol::read(text);
    }
    let mut text = without_comments(text);
    unwrap_call(&mut text);
    drawn::refuse_bars(&text)?;
    if let Some(lowered) = drawn::lowered(&text)? {
        text = lowered.into();
    }
    let Some((first, rest)) = first_line(&text) else {
        let hint = "give an expression such as x^2 - 2, or a list such as [1, 0, -2]";
        return Err(InputError::new("the input is empty").hint(hint));
    };
    if let Some(list) = list::delimited(&text, Content::Coefficients)? {
        return coefficients::polynomial(list, options);
    }
    let as_table = || coefficients::polynomial(list::table(&text, Content::Coefficients)?, options);
    if list::has_header(&text) {
        return as_table();
    }
    // `1 -2` and a column of negative numbers under a name would also pass for sums.
    let is_name = !first.contains(['^', '*', '+', '-', '=', '(', '²', '³']);
    let has_variable = |text| expression::variables(text).next().is_some();
    if !has_variable(if is_name && !rest.is_empty() { rest } else { &text })
        && !text.contains('=')
        && !expression::names_energy(&text)
        && list::is_tabular(&text)
    {
        return as_table();
    }
    let reading = match expression::read(&text) {
        Ok(reading) => reading,
        Err(_) if list::is_tabular(&text) && (!rest.is_empty() || !has_variable(&text)) => {
            return as_table();
        }
        Err(fault) if is_prose(first) && !rest.is_empty() => {
            let mut untitled = Cow::Borrowed(&*text);
            blank(&mut untitled, [span(&text, first)]);
            let is_second_title = first_line(rest).is_some_and(|(second, _)| is_prose(second));
            let mut reading = expression::read(&untitled)
                .map_err(|later| if is_second_title { fault } else { later })?;
            reading.notes.push(list::skipped(first));
            reading
        }
        Err(fault) => return Err(fault),
    };
    if reading.polynomial.degree() > 0 {
        options.refuse_for("an expression")?;
    }
    Ok(reading)
}

/// The first line that holds anything, and what follows it.
fn first_line(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    (!text.is_empty()).then_some((first.trim_end(), rest))
}

/// Whether a line is words, with nothing that could be a part of the polynomial.
fn is_prose(line: &str) -> bool {
    list::is_title(line)
        && !line.contains(['^', '*', '+', '='])
        && expression::variables(line)
            .any(|name| name.len() > 3 && !expression::names::is_greek(name))
}

/// Leaves the expression of SymPy's `Poly(x**2 - 2, x, domain='ZZ')` or Julia's `Polynomial(1 + x)`.
fn unwrap_call(text: &mut Cow<'_, str>) {
    let call = text.trim();
    let inside =
        ["Poly(", "Polynomial("].iter().find_map(|name| call.strip_prefix(name)?.strip_suffix(')'));
    let Some(inside) = inside.filter(|inside| !inside.trim_start().starts_with('[')) else {
        return;
    };
    let (formula, rest) = inside.split_once(',').unwrap_or((inside, ""));
    if !rest.contains("mod") && !rest.contains("GF") {
        let (outer, inner) = (span(text, call), span(text, formula));
        blank(text, [outer.start..inner.start, inner.end..outer.end]);
    }
}
