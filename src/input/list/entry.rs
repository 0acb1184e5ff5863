//! The value of one entry of a list, however a language dresses it.

use super::split::{bracketed, pieces};
use super::{Content, Reader};
use crate::error::InputError;
use crate::input::clean::span;
use crate::input::{expression, literal, quoted};
use crate::number::Gaussian;
use crate::polynomial::Value;

/// What a constructor does with two arguments.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Constructor {
    Complex,
    Fraction,
    /// The second is a precision.
    Real,
    /// The first is a type.
    Parse,
}

pub(super) fn constructor(name: &str) -> Option<Constructor> {
    let name = name.split('{').next()?.trim_end_matches("::new").rsplit('.').next()?;
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some(match stem {
        "complex" | "Complex" | "ComplexF" | "mpc" | "clongdouble" | "c" => Constructor::Complex,
        "Fraction" | "Rational" | "mpq" => Constructor::Fraction,
        "mpf" | "mpfr" | "mpz" | "float" | "Float" | "int" | "Integer" | "longdouble"
        | "Decimal" | "big" | "BigFloat" | "BigInt" | "vpa" | "sym" => Constructor::Real,
        "parse" => Constructor::Parse,
        _ => return None,
    })
    .filter(|_| name != "c")
}

pub(super) fn unquoted(cell: &str) -> &str {
    let cell = cell.strip_prefix("big").filter(|rest| rest.starts_with('"')).unwrap_or(cell);
    let inside = |mark| cell.strip_prefix(mark)?.strip_suffix(mark).filter(|s| !s.contains(mark));
    inside('"').or_else(|| inside('\'')).map_or(cell, str::trim)
}

impl<'a> Reader<'a> {
    pub(super) fn entry(&mut self, cell: &'a str) -> Result<Value, InputError> {
        self.dressed(cell, 0)
    }

    fn dressed(&mut self, cell: &'a str, depth: usize) -> Result<Value, InputError> {
        const DEEPEST: usize = 5;
        let cell = unquoted(cell);
        self.budget.terms(1).map_err(|fault| self.at(cell, fault))?;
        let plain =
            literal::rational(cell, &mut self.budget).map_err(|fault| self.at(cell, fault))?;
        if let Some(plain) = plain {
            return Ok(Gaussian::from(plain).into());
        }
        if cell.is_empty() {
            return Err(
                self.at(cell, InputError::new("an entry is empty").hint("write 0 for zero"))
            );
        }
        let inside = cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')'));
        if depth == 0
            && inside.is_some_and(|inside| {
                inside.bytes().all(|byte| {
                    byte.is_ascii_digit() || byte == b'.' || byte == b',' && self.decimal_commas
                })
            })
        {
            let fault =
                InputError::new(format!("in a spreadsheet, {} could be negative", quoted(cell)));
            return Err(
                self.at(cell, fault.hint("write it without brackets, and with a minus if it is"))
            );
        }
        if self.decimal_commas && cell.contains(',') {
            return self.with_decimal_comma(cell);
        }
        if depth < DEEPEST {
            if let Some(value) = self.after_label(cell) {
                return self.dressed(value, depth + 1);
            }
            if let Some(value) = self.call(cell, depth + 1)? {
                return Ok(value);
            }
        }
        expression::constant(
            self.text,
            span(self.text, cell),
            &mut self.budget,
            &mut self.list.notes,
        )
    }

    /// What follows `x ->`, `x ==` or `real=`.
    pub(super) fn after_label(&self, cell: &'a str) -> Option<&'a str> {
        let rest = cell.trim_start_matches(char::is_alphanumeric);
        let is_part = ["real", "imag"].contains(&&cell[..cell.len() - rest.len()]);
        let value =
            ["->", "→", "==", "="].iter().find_map(|to| rest.trim_start().strip_prefix(to))?;
        (is_part || self.content == Content::Roots && cell.starts_with(char::is_alphabetic))
            .then_some(value.trim_start())
    }

    /// Reads `(re, im)`, `[value]`, `mpc(re, im)` and the like.
    fn call(&mut self, cell: &'a str, depth: usize) -> Result<Option<Value>, InputError> {
        let open = if cell.starts_with(['[', '{']) { Some(0) } else { cell.find('(') };
        let (name, rest) = cell.split_at(open.unwrap_or(0));
        let kind = if name.is_empty() { Some(Constructor::Complex) } else { constructor(name) };
        let (Some(kind), Some((inside, ""))) = (kind, bracketed(rest)) else { return Ok(None) };
        let arguments: Vec<_> =
            pieces(inside, |c| c == ',' || c == ';' && kind == Constructor::Real).take(3).collect();
        Ok(Some(match (kind, &arguments[..]) {
            (_, &[only]) | (Constructor::Real, &[only, _]) | (Constructor::Parse, &[_, only]) => {
                self.dressed(only, depth)?
            }
            (Constructor::Fraction, &[top, bottom]) => {
                let (top, bottom) = (self.dressed(top, depth)?, self.dressed(bottom, depth)?);
                let quotient = bottom.reciprocal(&mut self.budget);
                let quotient =
                    quotient.and_then(|by| Value::product(vec![top, by], &mut self.budget));
                quotient.map_err(|fault| self.at(cell, fault))?
            }
            (_, &[im, re]) if im.starts_with("imag") => self.pair(re, im, depth)?,
            (_, &[re, im]) => self.pair(re, im, depth)?,
            _ => {
                let fault = InputError::new("this entry holds more than two numbers");
                return Err(self.at(cell, fault.hint("give one flat list, or pairs [re, im]")));
            }
        }))
    }

    pub(super) fn pair(
        &mut self,
        re: &'a str,
        im: &'a str,
        depth: usize,
    ) -> Result<Value, InputError> {
        let parts = [self.dressed(re, depth)?, self.dressed(im, depth)?];
        if let Some(side) = parts.iter().position(|part| !part.is_real()) {
            let cell = [re, im][side];
            let message =
                format!("{} stands for a real or imaginary part, but is complex", quoted(cell));
            return Err(self.at(cell, InputError::new(message)));
        }
        match parts {
            [Value::Term(_, re), Value::Term(_, im)] => {
                Ok(Gaussian { re: re.re, im: im.re }.into())
            }
            [re, im] => {
                let im = Value::product(vec![im, Gaussian::new(0, 1).into()], &mut self.budget)?;
                Value::sum(vec![re, im], &mut self.budget)
            }
        }
    }

    fn with_decimal_comma(&mut self, cell: &'a str) -> Result<Value, InputError> {
        let pointed = cell.replace(',', ".");
        expression::constant(&pointed, 0..pointed.len(), &mut self.budget, &mut self.list.notes)
            .map_err(|_| {
                let fault = InputError::new(format!("{} is not a number", quoted(cell)));
                self.at(
                    cell,
                    fault.hint("write it with a decimal point and no thousands separator"),
                )
            })
    }
}
