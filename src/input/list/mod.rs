//! Lists of numbers, which may be coefficients or roots.

mod columns;
mod enclosed;
mod entry;
mod json;
mod own;
mod positions;
mod split;
mod table;

use self::enclosed::Enclosed;
use super::clean::span;
use super::{Basis, literal, note_once, quoted};
use crate::error::InputError;
use crate::limits::MAX_DEGREE;
use crate::polynomial::{Budget, Value};

pub(super) use json::has_objects;
pub(super) use table::{is_title, skipped};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Coefficients,
    Roots,
}

/// The entries in the order written, and what the text says about them.
#[derive(Default)]
pub(super) struct List {
    pub values: Vec<Value>,
    /// The power of each value, if they are stated.
    pub powers: Vec<usize>,
    /// The basis of a series, such as numpy's `Chebyshev([...])`, which starts at degree 0.
    pub series: Option<Basis>,
    /// Whether a header suggests that the constant term is first.
    pub constant_first: bool,
    /// Whether MATLAB's conjugate transpose follows.
    conjugated: bool,
    pub notes: Vec<String>,
}

/// Reads a list in brackets or in JSON, or returns `None` if the text is neither.
pub(super) fn delimited(text: &str, content: Content) -> Result<Option<List>, InputError> {
    let mut reader = Reader::new(text, content);
    if json::has_objects(text) {
        reader.json()?;
    } else if content == Content::Roots && reader.own_output()? {
        return Ok(Some(reader.list));
    } else if let Some(enclosed) = Enclosed::find(text, content)? {
        reader.enclosed(&enclosed)?;
    } else {
        return Ok(None);
    }
    if reader.list.conjugated && !reader.list.values.iter().all(Value::is_real) {
        let fault = InputError::new("the closing ' would conjugate the complex entries");
        return Err(fault.hint("leave it out, or write .'"));
    }
    Ok(Some(reader.list))
}

/// Reads a list that has no brackets.
pub(super) fn table(text: &str, content: Content) -> Result<List, InputError> {
    let mut reader = Reader::new(text, content);
    reader.table()?;
    Ok(reader.list)
}

/// Whether the lines without words hold two entries or more, and so are no part of an expression.
pub(super) fn is_tabular(text: &str) -> bool {
    let data = table::lines(text).filter(|line| {
        table::is_data(line, Content::Coefficients) && !line.ends_with(['+', '-', '*', '(', '='])
    });
    let cells =
        data.flat_map(|line| split::pieces(line, |c| ",;|".contains(c))).flat_map(split::words);
    cells.take(2).count() == 2
}

/// Every `&str` that it handles is a slice of `text`, and so knows its place.
struct Reader<'a> {
    text: &'a str,
    content: Content,
    budget: Budget,
    decimal_commas: bool,
    list: List,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, content: Content) -> Self {
        Self {
            text,
            content,
            budget: Budget::default(),
            decimal_commas: false,
            list: List::default(),
        }
    }

    fn at(&self, part: &str, fault: InputError) -> InputError {
        fault.at(self.text, span(self.text, part).start)
    }

    /// Gathers pieces of the text, as many as the limits allow.
    fn collect(
        &mut self,
        pieces: impl Iterator<Item = &'a str>,
    ) -> Result<Vec<&'a str>, InputError> {
        const SLICE_BITS: f64 = 256.0;
        let pieces: Vec<_> = pieces.take(2 * MAX_DEGREE + 1).collect();
        if pieces.len() > 2 * MAX_DEGREE {
            return Err(too_many());
        }
        self.budget.work(SLICE_BITS * pieces.len() as f64)?;
        Ok(pieces)
    }

    fn push(&mut self, cell: &'a str) -> Result<(), InputError> {
        if ["...", "…", "⋮"].contains(&cell) {
            let fault = InputError::new("the list was shortened when it was printed");
            let hint = "save it in full, as with numpy's savetxt or Julia's println";
            return Err(self.at(cell, fault.hint(hint)));
        }
        let value = self.entry(cell)?;
        if cell.contains(char::is_whitespace) && self.after_label(cell).is_none() {
            self.check_spaces(cell)?;
        }
        self.add(cell, value)
    }

    /// MATLAB divides entries at spaces even among commas, so `0 -2` in `[1, 0 -2]` may be two.
    fn check_spaces(&mut self, cell: &'a str) -> Result<(), InputError> {
        const NOTE: &str = "an entry with a space in it, as in [1, 2 pi], was read as one number";
        let pairs = || split::words(cell).zip(split::words(cell).skip(1));
        let is_signed = |word: &str| word.starts_with(['+', '-', '−', '–']);
        if pairs().any(|(first, second)| is_signed(second) && !split::are_parts(first, second)) {
            let fault = InputError::new(format!("{} could be one entry or two", quoted(cell)));
            return Err(self.at(cell, fault.hint("add a comma, or a space after the sign")));
        }
        // numpy pads the parts of a complex number apart.
        if pairs().next().is_some() && !cell.ends_with('j') {
            note_once(&mut self.list.notes, NOTE);
        }
        Ok(())
    }

    fn add(&mut self, cell: &str, value: Value) -> Result<(), InputError> {
        if self.content == Content::Roots && value.constant().is_none() {
            let fault = InputError::new(format!("the root {} is not rational", quoted(cell)));
            return Err(self.at(cell, fault.hint("give it as a decimal")));
        }
        if self.list.values.len() > MAX_DEGREE {
            return Err(self.at(cell, too_many()));
        }
        self.list.values.push(value);
        Ok(())
    }

    fn count(&self, cell: &'a str, what: &str) -> Result<usize, InputError> {
        let digits = entry::unquoted(cell);
        literal::whole(digits.strip_suffix(".0").unwrap_or(digits)).ok_or_else(|| {
            self.at(cell, InputError::new(format!("expected {what}, found {}", quoted(cell))))
        })
    }

    /// Gives the last root the multiplicity in `cell`.
    fn repeat_last(&mut self, cell: &'a str) -> Result<(), InputError> {
        let count = self.count(cell, "a multiplicity")?;
        let root = self.list.values.pop().expect("a root precedes its multiplicity");
        if count == 0 {
            return Err(self.at(cell, InputError::new("a multiplicity cannot be 0")));
        }
        if count > MAX_DEGREE - self.list.values.len() {
            return Err(self.at(cell, too_many()));
        }
        self.budget.work((count - 1) as f64 * root.bits()).map_err(|fault| self.at(cell, fault))?;
        self.list.values.extend(std::iter::repeat_n(root, count));
        Ok(())
    }

    /// Applies MATLAB's common scale factor.
    fn scale_all(&mut self, factor: &'a str) -> Result<(), InputError> {
        let scale = self.entry(factor)?;
        for value in std::mem::take(&mut self.list.values) {
            self.budget.work(scale.bits())?;
            let scaled = Value::product(vec![value, scale.clone()], &mut self.budget)?;
            self.add(factor, scaled)?;
        }
        Ok(())
    }
}

fn too_many() -> InputError {
    InputError::new(format!(
        "the list is longer than the limit on the degree, {MAX_DEGREE}, allows"
    ))
}

/// Whether one of the first lines names the columns of a table.
pub(super) fn has_header(text: &str) -> bool {
    let is_lone_name = |line: &str| {
        line.chars().all(char::is_alphabetic) && columns::role(line) == Some(columns::Role::Value)
    };
    table::lines(text)
        .take(6)
        .any(|line| table::is_header(line) || line == text.trim() && is_lone_name(line))
}
