//! Recursive descent that expands as it goes.
//!
//! ```text
//! equation = sum ["=" sum]
//! sum      = product {("+" | "-") product}
//! product  = signed {("*" | "/") signed | power}
//! signed   = {"+" | "-"} power
//! power    = atom ["!"] ["^" signed | superscript]
//! ```

use rug::Integer;

use super::names::{Meaning, meaning};
use super::token::{SUPERSCRIPTS, Token, Tokens};
use super::{faults, lookalikes};
use crate::error::InputError;
use crate::input::literal::Literal;
use crate::input::{note_once, quoted};
use crate::limits::MAX_NESTING;
use crate::number::Gaussian;
use crate::polynomial::{Budget, Function, Value};

/// The variable of a text that may not have one.
pub(super) const NO_VARIABLE: &str = "";

type Parsed = Result<Value, InputError>;

pub(super) struct Parser<'a, 'b> {
    text: &'a str,
    tokens: Tokens<'a>,
    budget: &'b mut Budget,
    depth: usize,
    pub variable: Option<&'a str>,
    /// The first number for each letter that marked an exponent, and its place.
    exponent_letters: Vec<(char, &'a str, usize)>,
    pub notes: Vec<String>,
}

impl<'a, 'b> Parser<'a, 'b> {
    pub fn new(
        text: &'a str,
        tokens: Tokens<'a>,
        variable: Option<&'a str>,
        budget: &'b mut Budget,
    ) -> Self {
        let (exponent_letters, notes) = (Vec::new(), Vec::new());
        Self { text, tokens, budget, depth: 0, variable, exponent_letters, notes }
    }

    /// An entry of a list.
    pub fn entry(&mut self) -> Parsed {
        let value = self.sum()?;
        if self.tokens.current == Token::End {
            Ok(value)
        } else {
            Err(self.unexpected("the end of the entry"))
        }
    }

    pub fn equation(&mut self) -> Parsed {
        let mut value = self.sum()?;
        let start = self.tokens.start;
        if self.tokens.take(Token::Equals) {
            let sides = vec![value, self.sum()?.negated()];
            value = self.at(start, |budget| Value::sum(sides, budget))?;
        }
        if self.tokens.current != Token::End {
            return Err(self.unexpected("an operator"));
        }
        let is_variable =
            |letter: char| self.variable.is_some_and(|name| name.chars().eq([letter]));
        match self.exponent_letters.iter().find(|used| is_variable(used.0)) {
            Some(&(letter, literal, start)) => {
                Err(faults::exponent_or_variable(literal, letter).at(self.text, start))
            }
            None => Ok(value),
        }
    }

    fn sum(&mut self) -> Parsed {
        let start = self.tokens.start;
        let mut terms = vec![self.product()?];
        while matches!(self.tokens.current, Token::Plus | Token::Minus) {
            terms.push(self.product()?);
        }
        self.at(start, |budget| Value::sum(terms, budget))
    }

    fn product(&mut self) -> Parsed {
        let start = self.tokens.start;
        let mut factors = vec![self.signed()?];
        let (mut after_division, mut last_start) = (false, start);
        loop {
            let (token, place) = (self.tokens.current, self.tokens.start);
            let factor = match token {
                Token::Times | Token::Over => {
                    self.tokens.advance();
                    self.signed()?
                }
                Token::Name(_) | Token::Open(_) | Token::Fraction | Token::Number(_) => {
                    let last = &self.text[last_start..self.tokens.last_end];
                    lookalikes::refuse_split_number(last, self.tokens, self.variable)
                        .map_err(|fault| fault.at(self.text, place))?;
                    self.unmarked_factor(after_division)?
                }
                _ => return self.at(start, |budget| Value::product(factors, budget)),
            };
            (after_division, last_start) = (token == Token::Over, place);
            factors.push(match after_division {
                true => self.at(place, |budget| factor.reciprocal(budget))?,
                false => factor,
            });
        }
    }

    /// A factor with no `*` before it.
    fn unmarked_factor(&mut self, after_division: bool) -> Parsed {
        const NOTE: &str =
            "a factor written after a division multiplies: 1/2pi is (1/2)*pi, and 1/2i is i/2";
        if self.tokens.on_new_line {
            let hint = "give one polynomial, or end the line before with an operator; \
                        `rootflow batch` reads one polynomial a line";
            return Err(self.unexpected("an operator between the lines").hint(hint));
        }
        match self.tokens.current {
            Token::Number(_) => {
                Err(self.unexpected("an operator").hint("write * for a product, or ^ for a power"))
            }
            // Everyone reads `1/2x` as we do, but not `x/2pi` or `1/2j`.
            Token::Name(name) if matches!(meaning(name), Meaning::Variable) => self.power(),
            _ => {
                if after_division {
                    note_once(&mut self.notes, NOTE);
                }
                self.power()
            }
        }
    }

    fn signed(&mut self) -> Parsed {
        let mut negative = false;
        while matches!(self.tokens.current, Token::Plus | Token::Minus) {
            negative ^= self.tokens.advance() == Token::Minus;
        }
        let value = self.power()?;
        Ok(if negative { value.negated() } else { value })
    }

    fn power(&mut self) -> Parsed {
        let mut base = self.atom()?;
        let start = self.tokens.start;
        if self.tokens.take(Token::Factorial) {
            base = self.at(start, |budget| base.factorial(budget))?;
        }
        let exponent = match self.tokens.current {
            Token::Caret => {
                self.tokens.advance();
                self.nested(Self::signed)?
            }
            Token::Superscript(raised) => self.superscript(raised)?,
            _ => return Ok(base),
        };
        self.at(start, |budget| base.power(exponent, budget))
    }

    fn superscript(&mut self, raised: &str) -> Parsed {
        let places = raised.chars().filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c));
        let plain: Vec<u8> = places.map(|place| b"0123456789+-"[place]).collect();
        let exponent = Integer::parse(plain).map_err(|_| self.unexpected("a whole power"))?;
        self.tokens.advance();
        Ok(Gaussian::from(Integer::from(exponent)).into())
    }

    fn atom(&mut self) -> Parsed {
        let start = self.tokens.start;
        self.at(start, |budget| budget.terms(1))?;
        match self.tokens.current {
            Token::Number(literal) => self.number(literal),
            Token::Name(name) => self.name(name),
            Token::Open(_) => self.bracket(),
            Token::Fraction => {
                self.tokens.advance();
                let (top, bottom) = (self.bracket()?, self.bracket()?);
                self.at(start, |budget| {
                    Value::product(vec![top, bottom.reciprocal(budget)?], budget)
                })
            }
            _ => Err(self.unexpected("a number, the variable or a bracket")),
        }
    }

    fn number(&mut self, literal: Literal) -> Parsed {
        if let Some(letter) = literal.exponent_letter
            && self.exponent_letters.iter().all(|used| used.0 != letter)
        {
            self.exponent_letters.push((letter, self.tokens.written(), self.tokens.start));
        }
        if self.variable != Some(NO_VARIABLE) && lookalikes::is_like_a_power(self.tokens.written())
        {
            let note = "digits after `0x` were read as a hexadecimal number, not as a power of x";
            note_once(&mut self.notes, note);
        }
        let value = self.at(self.tokens.start, |budget| literal.value(budget))?;
        self.tokens.advance();
        Ok(Gaussian::from(value).into())
    }

    fn bracket(&mut self) -> Parsed {
        let Token::Open(close) = self.tokens.current else {
            return Err(self.unexpected("an opening bracket"));
        };
        let start = self.tokens.start;
        self.tokens.advance();
        let value = self.nested(Self::sum)?;
        if self.tokens.current == Token::End {
            let fault = InputError::new("this bracket is never closed: is the input truncated?");
            return Err(fault.hint(format!("add the missing `{close}`")).at(self.text, start));
        }
        if !self.tokens.take(Token::Close(close)) {
            return Err(self.unexpected(&format!("`{close}`")));
        }
        Ok(value)
    }

    fn name(&mut self, name: &'a str) -> Parsed {
        let start = self.tokens.start;
        self.tokens.advance();
        if lookalikes::is_whole_in_brackets(self.tokens)
            && (name.len() <= 2 || super::is_greek(name))
            && meaning(name) == Meaning::Variable
        {
            return Err(faults::indexed(name).at(self.text, start));
        }
        if self.variable == Some(name) {
            return Ok(Value::variable());
        }
        let is_call = matches!(self.tokens.current, Token::Open(_));
        let fault = match (meaning(name), self.variable) {
            (Meaning::ImaginaryUnit, _) => return Ok(Gaussian::new(0, 1).into()),
            (Meaning::Pi, _) => return self.at(start, Value::pi),
            (Meaning::E, _) => {
                return self.at(start, |budget| {
                    Value::from(Gaussian::from(1)).apply(Function::Exp, budget)
                });
            }
            (Meaning::Function(function), _) => {
                let argument =
                    if name == "√" { self.nested(Self::atom) } else { self.bracket() }?;
                if function == Function::Sqrt {
                    let call = &self.text[start..self.tokens.start];
                    lookalikes::refuse_root_index(call, self.tokens.current)
                        .map_err(|fault| fault.at(self.text, start))?;
                }
                return self.at(start, |budget| argument.apply(function, budget));
            }
            (Meaning::NotFinite, _) => faults::not_finite(name),
            (Meaning::Unsupported, _) => faults::unknown_function(name),
            (Meaning::Variable, _) if is_call && name.len() > 2 && !super::is_greek(name) => {
                faults::unknown_function(name)
            }
            (Meaning::Variable, Some(NO_VARIABLE)) => {
                InputError::new(format!("expected a number, found {}", quoted(name)))
            }
            (Meaning::Variable, Some(first)) => faults::two_variables(first, name),
            (Meaning::Variable, None) => {
                self.variable = Some(name);
                return Ok(Value::variable());
            }
        };
        Err(fault.at(self.text, start))
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_NESTING {
            let message = format!("the nesting is deeper than the limit of {MAX_NESTING}");
            let fault = InputError::new(message).hint("give the coefficients as a list");
            return Err(fault.at(self.text, self.tokens.start));
        }
        self.depth += 1;
        let value = parse(self);
        self.depth -= 1;
        value
    }

    /// Does arithmetic, and places its fault at `start`.
    fn at<T>(
        &mut self,
        start: usize,
        work: impl FnOnce(&mut Budget) -> Result<T, InputError>,
    ) -> Result<T, InputError> {
        work(self.budget).map_err(|fault| fault.at(self.text, start))
    }

    fn unexpected(&self, expected: &str) -> InputError {
        let place = self.tokens.start.min(self.text.trim_end().len());
        faults::unexpected(&self.tokens, expected).at(self.text, place)
    }
}
