//! Cuts lines without brackets into rows of cells.

use super::lines::{column_range, from_line, is_data, is_ruler, lines, pieces, unquoted};
use crate::input::fault::{Notes, Outcome, fault, quoted, span};
use crate::input::literal;
use crate::input::options::Content;
use crate::input::syntax::{parser, words};
use crate::limits::MAX_DEGREE;

const MOST_CELLS: usize = 8 * MAX_DEGREE;

#[derive(Default)]
pub(in crate::input) struct Table<'a> {
    /// The cells of the last heading, which may be a mere title.
    pub header: Vec<&'a str>,
    pub rows: Vec<Vec<&'a str>>,
    /// The character between cells, or a space for any run of white space.
    pub separator: char,
    /// MATLAB's common factor.
    pub scale: Option<&'a str>,
    pub decimal_commas: bool,
    /// Whether the layout is that of pandas, with labels before the rows.
    pub is_indexed: bool,
}

/// A cell of a row. One beyond its end is blank, and lies where the row ends.
pub(in crate::input) fn cell<'t>(row: &[&'t str], column: usize) -> &'t str {
    let last = row.last().copied().unwrap_or("");
    row.get(column).copied().unwrap_or(&last[last.len()..])
}

impl<'a> Table<'a> {
    /// `body` is the part of `text` below the heading.
    pub fn cut(
        text: &'a str,
        heading: Option<&'a str>,
        body: &'a str,
        content: Content,
        notes: &mut Notes,
    ) -> Outcome<Self> {
        // A ruler of dashes alone may be the bar of a fraction or of a total, unless it comes last.
        let is_frame = |line: &&str| is_ruler(line) && line.contains(['+', '|', '=']);
        let bare = |line: &'a str| line.trim_matches(['⎡', '⎤', '⎢', '⎥', '⎣', '⎦', ' ']);
        let mut lines: Vec<_> = lines(body)
            .map(bare)
            .filter(|line| !is_frame(line) && !line.is_empty())
            .take(2 * MAX_DEGREE)
            .collect();
        if lines.len() == 2 * MAX_DEGREE {
            return Err(too_many(body));
        }
        lines.pop_if(|last| is_ruler(last));
        if content == Content::Roots
            && lines.len() > 1
            && lines.iter().all(|line| line.starts_with("- "))
        {
            let fault = fault(lines[0], "the dashes could be minus signs or the bullets of a list");
            return Err(fault.hint("remove them, or the spaces after them"));
        }
        let mut table = Self::default();
        let is_footer = |line: &mut &str| {
            line.starts_with("dtype: ") || line.starts_with("Name: ") && line.contains("dtype: ")
        };
        table.is_indexed = lines.pop_if(is_footer).is_some();
        if let Some(scale) = lines.first().and_then(|line| line.strip_suffix('*')) {
            table.scale = Some(scale.trim());
            lines.remove(0);
        }
        let is_positioned = lines.iter().any(|line| position(line).is_some());
        table.separator = if is_positioned { ' ' } else { separator(heading, &lines, content)? };
        table.header = heading.map(|line| table.names(line)).unwrap_or_default();
        table.fill(&lines, is_positioned)?;
        let continues = |line: &&str| line.ends_with(',');
        let is_wrapped = matches!(&lines[..], [above @ .., last] if !continues(last) && above.iter().all(continues));
        if is_wrapped && table.header.len() < 2 || is_positioned || body.contains("||") {
            table.rows = vec![table.rows.concat()];
        }
        table.is_indexed |= heading.is_some_and(|line| from_line(text, line).starts_with(' '))
            && table.rows.iter().all(|row| row.len() == table.header.len() + 1)
            && table.has_labels();
        if content != Content::Matrix
            && table.header.len() == 1
            && table.rows.len() > 1
            && body[..span(body, lines[lines.len() - 1]).start].contains("\n\n")
            && !table.header[0].ends_with('=')
        {
            notes.add("blank lines in the column were skipped, not read as 0");
        }
        table.settle_commas(notes).map(|()| table)
    }

    /// Drops the first `count` cells of each row.
    pub fn drop_columns(&mut self, count: usize) {
        for row in &mut self.rows {
            row.resize(row.len().max(count + 1), cell(row, row.len()));
            row.drain(..count);
        }
    }

    /// Whether the first column holds different whole numbers, with 0 among them.
    pub fn has_labels(&self) -> bool {
        let labels: Option<Vec<_>> =
            self.rows.iter().map(|row| literal::whole(unquoted(row.first()?))).collect();
        labels.is_some_and(|mut labels| {
            labels.sort_unstable();
            labels.first() == Some(&0) && labels.is_sorted_by(|a, b| a < b)
        })
    }

    fn fill(&mut self, lines: &[&'a str], is_positioned: bool) -> Outcome<()> {
        let (mut count, mut next_row) = (0, 0);
        for &line in lines {
            let width = self.rows.first().map_or(0, Vec::len);
            if let Some(first) = column_range(line) {
                if first != width + 1 {
                    return Err(fault(line, format!("expected the columns from {} on", width + 1)));
                }
                next_row = 0;
                continue;
            }
            let entries = match position(line) {
                Some((stated, entries)) if stated == count + 1 => entries,
                _ if is_positioned => {
                    let fault =
                        fault(line, format!("expected this line to open with [{}]", count + 1));
                    return Err(fault.hint("paste every line of one vector"));
                }
                _ => line,
            };
            let cells = self.cells(entries)?;
            count += cells.len();
            if count > MOST_CELLS {
                return Err(too_many(line));
            }
            match self.rows.get_mut(next_row) {
                Some(row) => row.extend(cells),
                None => self.rows.push(cells),
            }
            next_row += 1;
        }
        Ok(())
    }

    fn cells(&self, line: &'a str) -> Outcome<Vec<&'a str>> {
        let line = line.trim_end_matches(';');
        let mut cells = match self.separator {
            ' ' if !line.contains(char::is_whitespace) => return Ok(vec![line]),
            ' ' => {
                let words = words::with_parts_joined(line, parser::entries(line)?);
                words.iter().map(|word| word.text).collect()
            }
            _ => self.pieces(line),
        };
        while cells.len() > 1 && cells.pop_if(|last| unquoted(last).is_empty()).is_some() {}
        cells.resize(cells.len().max(1), &line[..0]);
        Ok(cells)
    }

    fn pieces(&self, line: &'a str) -> Vec<&'a str> {
        let separates = |c: char| c == self.separator || self.separator == ' ' && c.is_whitespace();
        let is_cell = |cell: &&str| !cell.is_empty() || !" |".contains(self.separator);
        pieces(line, separates).filter(is_cell).take(MOST_CELLS + 1).collect()
    }

    fn names(&self, line: &'a str) -> Vec<&'a str> {
        let mut names: Vec<_> = self.pieces(line).into_iter().map(unquoted).collect();
        while names.pop_if(|last| last.is_empty()).is_some() {}
        names
    }

    /// Decides whether the commas inside cells are decimal commas.
    fn settle_commas(&mut self, notes: &mut Notes) -> Outcome<()> {
        let numbers = || {
            self.rows.iter().flatten().map(|cell| unquoted(cell)).filter(|cell| {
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
            || self.separator != ';' && with_comma().all(groups_thousands)
        {
            let message =
                format!("the comma in {} could mark decimals or thousands", quoted(first));
            let hint = "write every number with a decimal point and no thousands separator";
            return Err(fault(first, message).hint(hint));
        }
        notes.add(format!("the comma in {} was read as a decimal comma", quoted(first)));
        self.decimal_commas = true;
        Ok(())
    }
}

pub(in crate::input) fn too_many(piece: &str) -> crate::input::fault::Fault {
    fault(piece, format!("the list is longer than the limit on the degree, {MAX_DEGREE}, allows"))
}

fn has(text: &str, separator: char) -> bool {
    text.contains(separator) && pieces(text, |c| c == separator).nth(1).is_some()
}

/// The position that R prints before a line of a vector, as in `[7] 1.5 2.5`, and the entries.
pub(in crate::input) fn position(line: &str) -> Option<(usize, &str)> {
    let (position, entries) = line.strip_prefix('[')?.split_once("] ")?;
    let entries = entries.trim_start();
    // `[1] [2]` is a row of entries in brackets, and `[1] + [2]` a sum of lists.
    let is_entry = !entries.starts_with(['[', '+', '*']) && !entries.starts_with("- ");
    is_entry.then_some((literal::whole(position)?, entries))
}

fn separator(heading: Option<&str>, body: &[&str], content: Content) -> Outcome<char> {
    let divides = |mark| body.iter().any(|line| has(line.trim_end_matches([';', '\t']), mark));
    let heads = |mark| heading.is_some_and(|line| has(line, mark));
    let has_commas = body.iter().any(|line| has(line, ','));
    let spaced_commas = || body.iter().any(|line| line.contains(",\t"));
    if divides(';') || body.len() > 1 && body.iter().all(|line| line.ends_with(';')) {
        return Ok(';');
    } else if divides('|') {
        return Ok('|');
    } else if divides('\t') && (has_commas && !spaced_commas() || heads('\t')) {
        return Ok('\t');
    }
    // `1,5` is one number in much of the world, and two in a CSV file.
    let is_decimal = |line: &&str| {
        let (whole, fraction) = line
            .trim_start_matches(['+', '-'])
            .split_once(',')
            .unwrap_or((literal::sign(line).1, "0"));
        let fraction = fraction.split(['e', 'E']).next().unwrap_or("");
        [whole, fraction].iter().all(|part| literal::whole(part).is_some())
    };
    let differs = |line: &&&str| line.split_once(',').is_some_and(|(_, after)| after != "0");
    match body.iter().find(differs) {
        Some(line)
            if body.len() > 1
                && !heads(',')
                && content != Content::Matrix
                && body.iter().all(is_decimal) =>
        {
            let message = format!("{} could be two columns or have a decimal comma", quoted(line));
            let hint = "for two columns add the header `re,im`; otherwise use decimal points";
            Err(fault(line, message).hint(hint))
        }
        _ => Ok(if has_commas { ',' } else { ' ' }),
    }
}

/// Whether the lines without words hold two entries or more, and so are no part of a formula.
pub(in crate::input) fn is_tabular(text: &str) -> bool {
    let is_row = |line: &&str| {
        is_data(line, Content::Polynomial)
            && !line.ends_with(['+', '-', '*', '(', '='])
            && !line.contains('=')
    };
    let cells = lines(text).filter(is_row).flat_map(|line| pieces(line, |c| ",;|".contains(c)));
    let words = |cell: &str| {
        if cell.is_empty() { 0 } else { parser::entries(cell).map_or(1, |words| words.len()) }
    };
    cells
        .map(words)
        .scan(0, |count, words| {
            Some({
                *count += words;
                *count
            })
        })
        .any(|count| count > 1)
}
