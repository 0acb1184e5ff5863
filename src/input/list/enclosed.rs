//! Lists in brackets, as programming languages write them.

use super::split::{bracketed, has, pieces, rejoin_numpy, words};
use super::table::is_data;
use super::{Content, Reader};
use crate::error::InputError;
use crate::input::clean::span;
use crate::input::{Basis, quoted};

/// A bracketed list and the text around it.
pub(super) struct Enclosed<'a> {
    /// The line on which it begins.
    start: &'a str,
    /// The call that wraps it, such as `np.array(`.
    wrapper: &'a str,
    inside: &'a str,
    after: &'a str,
}

impl<'a> Enclosed<'a> {
    /// Finds the list, if the text is one: perhaps after a title, `name =` and a call.
    pub fn find(text: &'a str, content: Content) -> Result<Option<Self>, InputError> {
        const MOST_OPENING_LINES: usize = 12;
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        for line in lines.take(MOST_OPENING_LINES) {
            let start = span(text, after_assignment(line)).start;
            let rest = text[start..].trim_start();
            let is_wrapper =
                |c: char| c.is_ascii_alphanumeric() || "._!&(".contains(c) || c.is_whitespace();
            let call = rest.strip_prefix("Complex{").and_then(|rest| rest.split_once('}'));
            let list = call.map_or(rest, |call| call.1).trim_start_matches(is_wrapper);
            let wrapper = &rest[..rest.len() - list.len()];
            let is_call = wrapper.split('(').all(|name| !name.trim().contains(char::is_whitespace))
                && !wrapper.starts_with(|c: char| c.is_ascii_digit())
                && !wrapper
                    .rsplit('(')
                    .next()
                    .is_some_and(|name| name.contains('\n') && name.trim() != "");
            let (wrapper, list) = match list.starts_with(['[', '{']) && is_call {
                true => (wrapper, list),
                false => ("", rest.strip_prefix("c").unwrap_or(rest)),
            };
            match bracketed(list) {
                Some((inside, after)) => {
                    let found = Self { start: line, wrapper, inside, after };
                    // R's `c(1, 2)` is never a pair of parts.
                    let may_be_pair = content == Content::Roots && !rest.starts_with("c(");
                    if found.is_list(list.starts_with('('), may_be_pair, content) {
                        return Ok(Some(found));
                    }
                    // A list that is not the last thing in the text is no title.
                    if is_data(inside, content)
                        && words(inside).nth(1).or(pieces(inside, |c| c == ',').nth(1)).is_some()
                        && !list.starts_with('(')
                    {
                        break;
                    }
                }
                None if list.starts_with(['[', '{']) && is_data(&list[1..], content) => {
                    let fault = InputError::new("this list is never closed: is it truncated?");
                    return Err(fault.at(text, span(text, list).start));
                }
                None => {}
            }
            if text.len() - span(text, line).end < 2 || is_data(line, content) {
                break;
            }
        }
        Ok(None)
    }

    /// Tells a list from `[x + 1]^2`, `Sqrt[2]`, and the first of many lines `(re, im)`.
    fn is_list(&self, round: bool, may_be_pair: bool, content: Content) -> bool {
        let rest =
            self.after.trim_start_matches(|c: char| ")~;.'".contains(c) || c.is_whitespace());
        let ends = rest.is_empty() || self.wrapper.contains('(') && rest.starts_with(',');
        let entries = pieces(self.inside, |c| c == ',').take(3).count();
        match round {
            true => ends && entries > 1 + usize::from(may_be_pair),
            false => ends && (entries > 1 || is_data(self.inside, content) && self.is_known()),
        }
    }

    fn names(&self) -> impl Iterator<Item = &'a str> {
        self.wrapper.split('(').filter_map(|call| call.trim().rsplit('.').next())
    }

    /// Whether the wrapper leaves the entries as they are. `poly([1, 2])` does not.
    fn is_known(&self) -> bool {
        const PLAIN: &str = "array asarray matrix Matrix vector Vector poly1d roots polyroots Pol \
                             Vec vec! & Any Polynomial Polrev Chebyshev ChebyshevT Legendre Int64";
        self.names().all(|name| {
            name.is_empty()
                || PLAIN.split(' ').any(|plain| plain == name)
                || super::entry::constructor(name).is_some()
        })
    }
}

/// What follows `p =`, `%1 =`, `Out[1]:` or `const ROOTS: [T; 2] =`.
pub(super) fn after_assignment(line: &str) -> &str {
    let head = &line[..line.floor_char_boundary(120)];
    let end = match head.find('=') {
        _ if head.starts_with("Out[") => head.find([':', '=']),
        Some(end) if pieces(&head[..=end], |c| c == '=').count() == 2 => Some(end),
        _ => None,
    };
    let is_name = line.starts_with(|c: char| c.is_alphabetic() || c == '%' || c == '_');
    end.filter(|_| is_name).map_or(line, |end| line[end + 1..].trim_start_matches('=').trim_start())
}

impl<'a> Reader<'a> {
    pub(super) fn enclosed(&mut self, list: &Enclosed<'a>) -> Result<(), InputError> {
        self.wrapper(list)?;
        let above = self.text[..span(self.text, list.start).start]
            .rsplit_once('\n')
            .map_or("", |lines| lines.0);
        super::table::lines(above)
            .filter(|line| !line.ends_with('='))
            .for_each(|line| self.note_title(line));
        let mut inside = list.inside.trim();
        // A matrix of one row. Two roots are a pair of parts, unless it is called a matrix.
        if let Some((row, "")) = bracketed(inside).filter(|_| inside.starts_with(['[', '{']))
            && (pieces(row, |c| c == ',').take(3).count() != 2
                || self.content != Content::Roots
                || list.names().any(|name| name.eq_ignore_ascii_case("matrix")))
        {
            inside = row.trim();
        }
        if has(inside, ';') && has(inside, ',') || !has(inside, ',') && is_matrix(inside) {
            let fault = InputError::new("this is a matrix, or has decimal commas, and not a list");
            return Err(self.at(inside, fault.hint("give one row or one column, such as [1, 0.5]")));
        }
        let mut cells = match [',', ';'].into_iter().find(|&separator| has(inside, separator)) {
            Some(separator) => self.collect(pieces(inside, |c| c == separator))?,
            None if self.after_label(inside).is_some() => vec![inside],
            None => rejoin_numpy(inside, self.collect(words(inside))?),
        };
        cells.pop_if(|last| last.is_empty());
        if self.content == Content::Roots && self.with_multiplicities(&cells)? {
            return Ok(());
        }
        cells.into_iter().try_for_each(|cell| self.push(cell))
    }

    fn wrapper(&mut self, list: &Enclosed<'a>) -> Result<(), InputError> {
        if !list.is_known() {
            let message = format!("cannot tell what {} does to the list", quoted(list.wrapper));
            return Err(self.at(list.wrapper, InputError::new(message).hint("give the list alone")));
        }
        self.list.series = list.names().find_map(|name| match name {
            "Polynomial" | "Polrev" => Some(Basis::Monomial),
            "Chebyshev" | "ChebyshevT" => Some(Basis::Chebyshev),
            "Legendre" => Some(Basis::Legendre),
            _ => None,
        });
        let arguments =
            list.after.trim_end_matches(|c: char| ");".contains(c) || c.is_whitespace());
        let mut ranges = ["[-11]".to_owned(), "[-11]".to_owned()];
        for argument in pieces(arguments, |c| c == ',').skip(1).filter(|a| !a.is_empty()) {
            let (key, value) = argument.split_once('=').unwrap_or((argument, ""));
            match key.trim() {
                "dtype" | "symbol" | "shape" | "maxsteps" | "extraprec" => {}
                key @ ("domain" | "window") => {
                    let plain = value.replace(".,", "").replace(".]", "]").replace([' ', ','], "");
                    ranges[usize::from(key == "window")] = plain;
                }
                _ => {
                    let fault = InputError::new(format!("unknown argument {}", quoted(argument)));
                    return Err(self.at(argument, fault.hint("give the list alone")));
                }
            }
        }
        if ranges[0] != ranges[1] {
            let fault =
                InputError::new("the domain and the window differ, so the variable is scaled");
            return Err(self.at(list.after, fault.hint("call .convert() on the series first")));
        }
        if list.after.trim_start().starts_with('\'') {
            self.list.conjugated = true;
        }
        Ok(())
    }

    /// Reads Sage's `[(root, multiplicity), ...]`, if that is what the cells are.
    fn with_multiplicities(&mut self, cells: &[&'a str]) -> Result<bool, InputError> {
        let pair = |cell: &&'a str| {
            let (root, count) = cell.strip_prefix('(')?.strip_suffix(')')?.rsplit_once(',')?;
            count.trim().parse::<std::num::NonZeroU64>().ok().map(|_| (root.trim(), count.trim()))
        };
        let Some(pairs) = cells.iter().map(pair).collect::<Option<Vec<_>>>() else {
            return Ok(false);
        };
        if !pairs.is_empty() && !pairs.iter().any(|pair| pair.0.contains(['.', 'I', '/'])) {
            let fault = InputError::new("these pairs could be (re, im) or (root, multiplicity)");
            return Err(self.at(cells[0], fault.hint("write a + b*i, and repeat a multiple root")));
        }
        for (root, count) in pairs {
            self.push(root)?;
            self.repeat_last(count)?;
        }
        Ok(true)
    }
}

/// Whether semicolons divide rows of several entries.
fn is_matrix(inside: &str) -> bool {
    let is_wide = |row: &str| matches!(words(row).take(3).collect::<Vec<_>>()[..], [a, b, ..] if !super::split::are_parts(a, b));
    has(inside, ';') && pieces(inside, |c| c == ';').any(is_wide)
}
