//! Errors and notes about pieces of the input. A piece is a slice of the text, so it knows its place.

use std::ops::Range;

use crate::error::InputError;

/// An error and the address of its cause. The line and column are worked out only if it is shown.
#[derive(Clone, Debug)]
pub(super) struct Fault(Box<(InputError, Option<usize>)>);

pub(super) type Outcome<T> = Result<T, Fault>;

pub(super) fn fault(piece: &str, message: impl Into<String>) -> Fault {
    Fault(Box::new((InputError::new(message), Some(piece.as_ptr().addr()))))
}

impl Fault {
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.0.hint = Some(hint.into());
        self
    }

    pub fn placed_in(self, text: &str) -> InputError {
        let (error, address) = *self.0;
        match address.and_then(|address| address.checked_sub(text.as_ptr().addr())) {
            Some(offset) if offset <= text.len() => {
                error.at(text, offset.min(text.trim_end().len()))
            }
            _ => error,
        }
    }
}

impl From<InputError> for Fault {
    fn from(error: InputError) -> Self {
        Self(Box::new((error, None)))
    }
}

/// Blames a piece of the text for a failure of arithmetic.
pub(super) trait At<T> {
    fn at(self, piece: &str) -> Outcome<T>;
}

impl<T> At<T> for Result<T, InputError> {
    fn at(self, piece: &str) -> Outcome<T> {
        self.map_err(|error| Fault(Box::new((error, Some(piece.as_ptr().addr())))))
    }
}

/// What the user should be told about a reading, each sentence once.
#[derive(Debug, Default)]
pub(super) struct Notes(pub Vec<String>);

impl Notes {
    pub fn add(&mut self, note: impl AsRef<str>) {
        const MOST: usize = 100;
        if self.0.len() < MOST && !self.0.iter().any(|known| known == note.as_ref()) {
            self.0.push(note.as_ref().into());
        }
    }
}

/// Quotes a piece of the input for a message, shortened and without control characters.
pub(super) fn quoted(text: &str) -> String {
    let shown: String =
        text.chars().take(32).map(|c| if c.is_control() { '?' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(32).is_some() { "..." } else { "" })
}

/// Where `piece`, which is a slice of `text`, lies in it.
pub(super) fn span(text: &str, piece: &str) -> Range<usize> {
    let start = piece.as_ptr().addr() - text.as_ptr().addr();
    start..start + piece.len()
}
