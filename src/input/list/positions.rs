//! The positions that R prints before each line of a vector, as in `[7] 1.5 2.5`.

use super::Reader;
use crate::error::InputError;
use crate::input::literal;

/// The position of a line's first entry, counted from 1, and the entries.
fn split(line: &str) -> Option<(usize, &str)> {
    let (position, entries) = line.strip_prefix('[')?.split_once("] ")?;
    let entries = entries.trim_start();
    // `[1] [2]` is a row of entries in brackets.
    (!entries.starts_with('[')).then_some((literal::whole(position)?, entries))
}

impl<'a> Reader<'a> {
    /// Returns all the entries if any line opens with a position, and checks that none is missing.
    pub(super) fn positioned(
        &mut self,
        lines: &[&'a str],
    ) -> Result<Option<Vec<&'a str>>, InputError> {
        if !lines.iter().any(|line| split(line).is_some()) {
            return Ok(None);
        }
        let mut cells = Vec::new();
        for line in lines {
            let next = cells.len() + 1;
            let Some((_, entries)) = split(line).filter(|&(position, _)| position == next) else {
                let fault = InputError::new(format!("expected this line to open with [{next}]"));
                return Err(self.at(line, fault.hint("paste every line of one vector")));
            };
            cells.extend(self.cells(entries, ' ')?);
        }
        Ok(Some(cells))
    }
}
