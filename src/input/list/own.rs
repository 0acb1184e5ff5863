//! The roots in rootflow's own tables and scripts, which hold more than the one list.

use super::Reader;
use super::split::{bracketed, pieces};
use crate::error::InputError;
use crate::input::clean::span;

impl<'a> Reader<'a> {
    /// Reads the roots, and says whether the text is such an output.
    pub(super) fn own_output(&mut self) -> Result<bool, InputError> {
        const MOST_OPENING_LINES: usize = 16;
        for line in self.text.lines().map(str::trim).take(MOST_OPENING_LINES) {
            let place = span(self.text, line);
            if line.starts_with("real part  ") && line.contains(" imaginary part") {
                return self.own_table(line, &self.text[place.end..]).map(|()| true);
            }
            let Some((name, value)) = line.split_once(" = ") else { continue };
            let opening = value.trim_end_matches([']', '}', ';']);
            let Some(open) = opening.strip_suffix(['[', '{']).map(str::len) else { continue };
            let name = name.trim_start_matches('{').trim_start_matches("const ").to_lowercase();
            let is_own = name.starts_with("unproved")
                || name.starts_with("root")
                    && ["radii =", "RADII:"].iter().any(|next| self.text.contains(next));
            let list = bracketed(&self.text[span(self.text, value).start + open..]);
            if let Some((inside, _)) = list.filter(|_| is_own) {
                return self.own_list(inside).map(|()| true);
            }
        }
        Ok(false)
    }

    /// The rows down to the first blank line.
    fn own_table(&mut self, header: &str, below: &'a str) -> Result<(), InputError> {
        let mut names = header.split("  ").map(str::trim).filter(|name| !name.is_empty());
        let multiplicity = names.position(|name| name.starts_with("multiplicity"));
        let rows = below.lines().skip(1).take_while(|row| !row.trim().is_empty());
        for row in rows {
            let cell = |index| row.split_whitespace().nth(index).unwrap_or(&row[row.len()..]);
            self.record(cell(0), Some(cell(1)), multiplicity.map(cell))?;
        }
        Ok(())
    }

    /// One root a line: an entry, or in MATLAB two strings.
    fn own_list(&mut self, inside: &'a str) -> Result<(), InputError> {
        for line in inside.lines() {
            match self.collect(pieces(line, |c| c == ',').filter(|cell| !cell.is_empty()))?[..] {
                [re, im] if re.starts_with('\'') => self.record(re, Some(im), None)?,
                ref cells => cells.iter().try_for_each(|cell| self.push(cell))?,
            }
        }
        Ok(())
    }
}
