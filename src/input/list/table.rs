//! Lists without brackets: one entry a line, one line of entries, or columns.

use super::columns::{Role, role};
use super::enclosed::after_assignment;
use super::entry::{constructor, unquoted};
use super::split::{has, pieces, rejoin_parts, words};
use super::{Content, Reader};
use crate::error::InputError;
use crate::input::clean::{OCTAVE_RANGE, span};
use crate::input::{expression, quoted};

/// Whether a text holds numbers and no words.
pub(super) fn is_data(text: &str, content: Content) -> bool {
    let is_dress = |name: &str| {
        constructor(name).is_some() || ["np", "real", "imag"].contains(&name) && text.contains('(')
    };
    let is_rule = content == Content::Roots && (text.contains("->") || text.contains(['→', '=']));
    text.bytes().all(|byte| b"0123456789 .,;+-/\t".contains(&byte))
        || (is_rule || expression::variables(text).all(is_dress))
            && (text.contains(|c: char| c.is_ascii_digit()) || expression::has_constant(text))
}

/// Whether a line that is not data can be passed over. A mistyped or missing number cannot.
pub(in crate::input) fn is_title(line: &str) -> bool {
    const MISSING: [&str; 6] = ["n/a", "na", "null", "none", "missing", "error"];
    let line = unquoted(line);
    let has_word = line.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 3);
    let opens_as_number = line.starts_with(|c: char| c.is_numeric() || "+-−.#$€£".contains(c));
    line.contains(char::is_alphabetic)
        && !MISSING.iter().any(|word| word.eq_ignore_ascii_case(line))
        && (!opens_as_number || has_word && line.contains([' ', '_']))
}

/// Whether a line names several columns, so that the rows below it may hold words.
pub(super) fn is_header(line: &str) -> bool {
    let names = || pieces(line, |c| ",;\t|".contains(c)).take(64);
    let has = |wanted| names().any(|name| role(name) == Some(wanted));
    line.len() < 1000
        && !line.contains(['^', '*', '+', '='])
        && names().count() > 1
        && (has(Role::Re) && has(Role::Im)
            || has(Role::Value) && names().all(|name| !name.contains(' ')))
}

/// The lines that hold anything, trimmed of spaces but not of tabs, which may mark empty cells.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_filler = |c: char| c.is_whitespace() || ",;\"".contains(c);
    let is_ruler = |line: &str| line.len() > 2 && line.chars().all(|c| "-=─ |+".contains(c));
    let lines = text.lines().map(|line| line.trim_matches(' '));
    // A line of two quotation marks is how a CSV file of one column shows a missing value.
    lines.filter(move |&line| {
        line == "\"\""
            || !line.chars().all(is_filler) && !is_ruler(line) && !line.starts_with("sep=")
    })
}

/// Whether `line`, for all its words, is a row under the header `above`.
fn is_row_under(above: &str, line: &str) -> bool {
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    (is_header(above) && !is_header(line))
        || !above.contains(' ')
            && role(above).is_some()
            && line.split([' ', ',', ';']).any(is_number)
}

/// MATLAB's `Columns 1 through 6`, above a part of a long row.
fn is_column_range(line: &str) -> bool {
    let rest = line.strip_prefix("Columns ").or_else(|| line.strip_prefix("Column "));
    rest.is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_digit()) && !rest.contains([',', ';'])
    })
}

impl<'a> Reader<'a> {
    pub(super) fn table(&mut self) -> Result<(), InputError> {
        let (mut titles, mut body, mut scales) = (Vec::<&str>::new(), Vec::new(), Vec::new());
        let mut is_one_row = false;
        for line in self.collect(lines(self.text))? {
            let is_labelled = self.content == Content::Roots && !line.contains("||");
            let value = if is_labelled { after_assignment(line) } else { line };
            let is_data = || !value.is_empty() && is_data(value, self.content);
            if is_column_range(line) {
                is_one_row = true;
            } else if let Some(scale) =
                line.strip_suffix('*').filter(|_| body.is_empty() && is_data())
            {
                scales.push(scale.trim());
            } else if !body.is_empty()
                || is_data()
                || !is_title(line)
                || titles.last().is_some_and(|above| is_row_under(above, line))
            {
                body.push(value);
            } else {
                titles.push(line);
            }
        }
        if let Some(header) = titles.last().filter(|_| body.is_empty()) {
            return Err(self.at(header, InputError::new("no numbers follow this line")));
        }
        if let Some(cells) = self.positioned(&body)? {
            cells.into_iter().try_for_each(|cell| self.push(cell))?;
            return self.check_titles(&titles);
        }
        let separator = self.separator(&titles, &body)?;
        let mut rows = Vec::with_capacity(body.len());
        for line in &body {
            rows.push(self.cells(line, separator)?);
        }
        self.settle_commas(&rows, separator)?;
        let header = titles.last().map(|line| header_cells(line, separator)).unwrap_or_default();
        let continues = |line: &&str| line.ends_with(',');
        is_one_row |= body.iter().any(|line| line.contains("||"));
        is_one_row |= matches!(&body[..], [above @ .., last] if !continues(last) && !above.is_empty() && above.iter().all(continues))
            && header.len() < 2;
        if is_one_row {
            rows = vec![rows.concat()];
        }
        if self.columns(&header, rows)? {
            titles.pop();
            let between = &self.text
                [span(self.text, body[0]).start..span(self.text, body[body.len() - 1]).start];
            if header.len() == 1 && between.contains("\n\n") {
                self.list
                    .notes
                    .push("blank lines in the column were skipped, not read as 0".into());
            }
        }
        self.check_titles(&titles)?;
        scales.into_iter().try_for_each(|scale| self.scale_all(scale))
    }

    /// The character between cells, or a space for any run of white space.
    fn separator(&self, titles: &[&str], body: &[&'a str]) -> Result<char, InputError> {
        let divides = |mark| body.iter().any(|line| has(line.trim_end_matches([';', '\t']), mark));
        let heads = |mark| titles.last().is_some_and(|line| has(line, mark));
        let has_commas = body.iter().any(|line| has(line, ','));
        let spaced_commas = || body.iter().any(|line| line.contains(",\t"));
        if divides(';') || body.len() > 1 && body.iter().all(|line| line.ends_with(';')) {
            return Ok(';');
        }
        if divides('|') {
            return Ok('|');
        }
        if divides('\t') && (has_commas && !spaced_commas() || heads('\t')) {
            return Ok('\t');
        }
        // `1,5` is one number in much of the world, and two in a CSV file.
        let is_decimal = |line: &&str| {
            let line = line.trim_start_matches(['+', '-']);
            let (whole, fraction) = line.split_once(',').unwrap_or((line, "0"));
            let fraction = fraction.split(['e', 'E']).next().unwrap_or("");
            [whole, fraction].iter().all(|part| crate::input::literal::whole(part).is_some())
        };
        let differs = |line: &&&str| line.split_once(',').is_some_and(|(_, after)| after != "0");
        match body.iter().find(differs) {
            Some(line) if body.len() > 1 && !heads(',') && body.iter().all(is_decimal) => {
                let message =
                    format!("{} could be two columns or have a decimal comma", quoted(line));
                let hint = "for two columns add the header `re,im`; otherwise use decimal points";
                Err(self.at(line, InputError::new(message).hint(hint)))
            }
            _ => Ok(if has_commas { ',' } else { ' ' }),
        }
    }

    pub(super) fn cells(
        &mut self,
        line: &'a str,
        separator: char,
    ) -> Result<Vec<&'a str>, InputError> {
        let mut cells = match separator {
            ' ' => rejoin_parts(line, self.collect(words(line.trim_end_matches(';')))?),
            '|' => self.collect(pieces(line, |c| c == '|').filter(|cell| !cell.is_empty()))?,
            _ => self.collect(pieces(line.trim_end_matches(';'), |c| c == separator))?,
        };
        while cells.len() > 1 && cells.pop_if(|last| unquoted(last).is_empty()).is_some() {}
        Ok(cells)
    }

    /// Decides whether the commas inside cells are decimal commas.
    fn settle_commas(&mut self, rows: &[Vec<&'a str>], separator: char) -> Result<(), InputError> {
        let numbers = || {
            rows.iter().flatten().map(|cell| unquoted(cell)).filter(|cell| {
                !cell.contains(char::is_alphabetic)
                    || cell.starts_with(|c: char| c.is_ascii_digit() || c == '-')
            })
        };
        let with_comma = || numbers().filter(|cell| has(cell, ','));
        let Some(first) = with_comma().next() else { return Ok(()) };
        let groups_thousands = |cell: &str| {
            let (head, tail) =
                cell.trim_start_matches(['+', '-']).split_once(',').unwrap_or_default();
            head.len() <= 3 && !head.starts_with('0') && tail.len() == 3
        };
        if numbers().any(|cell| cell.contains('.'))
            || separator != ';' && with_comma().all(groups_thousands)
        {
            let message =
                format!("the comma in {} could mark decimals or thousands", quoted(first));
            let hint = "write every number with a decimal point and no thousands separator";
            return Err(self.at(first, InputError::new(message).hint(hint)));
        }
        self.decimal_commas = true;
        self.list.notes.push(format!("the comma in {} was read as a decimal comma", quoted(first)));
        Ok(())
    }

    pub(super) fn note_title(&mut self, title: &str) {
        const MOST_NOTES: usize = 12;
        if self.list.notes.len() < MOST_NOTES {
            self.list.notes.push(skipped(title));
        }
    }

    /// Holds Julia's `3-element Vector` to its word, and notes any other line that was skipped.
    fn check_titles(&mut self, titles: &[&'a str]) -> Result<(), InputError> {
        for title in titles.iter().filter(|title| !title.ends_with('=')) {
            if title.starts_with(OCTAVE_RANGE) {
                let fault = InputError::new("this is a range, and not its entries");
                return Err(self.at(title, fault.hint("save it with -ascii")));
            }
            let found = self.list.values.len();
            match title.split_once("-element ").and_then(|(count, _)| count.parse::<usize>().ok()) {
                Some(stated) if stated != found => {
                    let message = format!(
                        "{stated} entries are announced but {found} follow: is it truncated?"
                    );
                    return Err(self.at(title, InputError::new(message)));
                }
                Some(_) => {}
                None => self.note_title(title),
            }
        }
        Ok(())
    }
}

pub(in crate::input) fn skipped(title: &str) -> String {
    format!("the line {} was skipped as a title", quoted(title))
}

fn header_cells(line: &str, separator: char) -> Vec<&str> {
    const MOST: usize = crate::limits::MAX_DEGREE + 1;
    let mut cells: Vec<_> = match separator {
        ' ' => {
            pieces(line, char::is_whitespace).filter(|cell| !cell.is_empty()).take(MOST).collect()
        }
        '|' => pieces(line, |c| c == '|').filter(|cell| !cell.is_empty()).take(MOST).collect(),
        _ => pieces(line, |c| c == separator).map(unquoted).take(MOST).collect(),
    };
    while cells.pop_if(|last| last.is_empty()).is_some() {}
    cells
}
