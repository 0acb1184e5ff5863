//! The words of a .pol file, without its comments.

use rug::Rational;

use crate::error::InputError;
use crate::input::fault::quoted;
use crate::input::literal;
use crate::polynomial::{Budget, Value};

pub(super) struct Words<'a> {
    pub text: &'a str,
    rest: &'a str,
    /// Where the last word began.
    start: usize,
    pub budget: Budget,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text, start: 0, budget: Budget::default() }
    }

    /// Returns the text from the next word on.
    pub fn upcoming(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with(['!', '#']) {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        self.rest
    }

    /// Takes a `Key=value;` option, without the semicolon, if one comes next.
    pub fn option(&mut self) -> Option<&'a str> {
        let rest = self.upcoming();
        if !rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == ';') {
            return None;
        }
        let end = rest.find([';', '\n', '!']).filter(|&end| rest[end..].starts_with(';'))?;
        self.start = self.text.len() - rest.len();
        self.rest = &rest[end + 1..];
        Some(&rest[..end])
    }

    /// Places a fault at the last word.
    pub fn here(&self, error: InputError) -> InputError {
        error.at(self.text, self.start)
    }

    pub fn fault(&self, message: impl Into<String>) -> InputError {
        self.here(InputError::new(message))
    }

    fn expect(&mut self, what: &str) -> Result<&'a str, InputError> {
        self.next().ok_or_else(|| {
            self.fault(format!("the file ends where {what} should follow: is it truncated?"))
        })
    }

    /// Reads a whole number that is not negative, saturating.
    pub fn whole(&mut self, what: &str) -> Result<usize, InputError> {
        let word = self.expect(what)?;
        literal::whole(word)
            .ok_or_else(|| self.fault(format!("expected {what}, found {}", quoted(word))))
    }

    /// Takes the next word if it is a decimal with a long exponent.
    pub fn scientific(&mut self) -> Result<Option<Value>, InputError> {
        let before = (self.rest, self.start);
        let word = self.expect("a number")?;
        let value =
            literal::scientific(word, &mut self.budget).map_err(|error| self.here(error))?;
        if value.is_none() {
            (self.rest, self.start) = before;
        }
        Ok(value)
    }

    pub fn number(&mut self) -> Result<Rational, InputError> {
        let word = self.expect("a number")?;
        let value = literal::rational(word, &mut self.budget).map_err(|error| self.here(error))?;
        value.ok_or_else(|| {
            let fault = self.fault(format!("expected a finite number, found {}", quoted(word)));
            match word {
                _ if word.contains(',') => fault.hint("use a decimal point, and no commas"),
                _ if word.starts_with(char::is_alphabetic) => {
                    fault.hint("options come before the numbers, and each ends with `;`")
                }
                _ => fault,
            }
        })
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = self.upcoming();
        if rest.is_empty() {
            return None;
        }
        // Bytes first: nearly all of a large file is digits.
        let plain = rest.bytes().take_while(|byte| (b'$'..=b'~').contains(byte)).count();
        let tail = rest[plain..].find(|c: char| c.is_whitespace() || c == '!' || c == '#');
        self.start = self.text.len() - rest.len();
        let (word, rest) = rest.split_at(tail.map_or(rest.len(), |tail| plain + tail));
        self.rest = rest;
        Some(word)
    }
}
