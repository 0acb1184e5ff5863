//! Encloses the coefficients of an expression while parsing it. docs/certificate.md has the grammar.

use std::collections::{BTreeMap, HashMap};

use rug::float::Constant;
use rug::{Float, Integer};

use super::function::{apply, is_defined};
use super::interval::Interval;
use crate::error::InputError;
use crate::limits::{MAX_DEGREE, MAX_EXPANDED_BITS, MAX_NESTING, MAX_NUMBER_BITS};
use crate::runtime::progress::Monitor;
use crate::verify::claim::{Claim, Halt, Proof, require, too_large};

/// The real and imaginary part of the coefficient of each power.
pub type Enclosed = BTreeMap<usize, [Interval; 2]>;

/// The most bits that all operations together may read.
const MAX_WORK: u64 = 1 << 35;
/// What a term is charged beyond its digits, in bits.
const OVERHEAD: u64 = 1024;

/// Fails with a claim, not an error, where more bits might help.
pub fn enclose(text: &str, bits: u32, monitor: &Monitor) -> Proof<Enclosed> {
    let mut parser = Parser { rest: text, bits, work: 0, known: HashMap::new(), kept: 0, monitor };
    let value = parser.sum(0)?;
    if parser.rest.trim_matches(' ').is_empty() {
        Ok(value)
    } else {
        Err(parser.expected("+, - or *"))
    }
}

struct Parser<'a> {
    rest: &'a str,
    bits: u32,
    work: u64,
    /// The values of brackets and calls, which recur many times in an expanded expression.
    known: HashMap<&'a str, Enclosed>,
    /// The bits that were offered to `known`.
    kept: u64,
    monitor: &'a Monitor,
}

impl<'a> Parser<'a> {
    fn sum(&mut self, depth: usize) -> Proof<Enclosed> {
        within(depth as u64, 2 * MAX_NESTING as u64, "nesting")?;
        let (mut sum, mut held, mut negative) = (Enclosed::new(), 0, self.eat("-"));
        loop {
            let mut product = self.power(depth)?;
            while self.eat("*") {
                let factor = self.power(depth)?;
                product = self.times(&product, &factor)?;
            }
            for (power, parts) in product {
                let parts = if negative { parts.map(Interval::negated) } else { parts };
                self.add(&mut sum, &mut held, power, parts)?;
            }
            negative = self.eat("-");
            if !negative && !self.eat("+") {
                return Ok(sum);
            }
        }
    }

    fn power(&mut self, depth: usize) -> Proof<Enclosed> {
        if let Some(above) = self.natural()? {
            let below = if self.eat("/") { self.natural()? } else { Some(1.into()) };
            let below =
                below.filter(|below| *below != 0).ok_or_else(|| self.expected("a divisor"))?;
            return Ok(real(Interval::point((above, below).into())));
        }
        let mut base = self.atom(depth)?;
        if !self.eat("^") {
            return Ok(base);
        }
        if self.eat("-") {
            base = real(self.function("1/", base)?);
        }
        let exponent = self.natural()?.ok_or_else(|| self.expected("an exponent"))?;
        let exponent = exponent.to_u64().unwrap_or(u64::MAX);
        within(exponent, 1 << 24, "an exponent")?;
        let degree = base.keys().last().map_or(0, |degree| *degree as u64) * exponent;
        within(degree, MAX_DEGREE as u64, "degree")?;
        if base.len() > 1 {
            within(exponent * exponent, MAX_WORK / OVERHEAD, "expansion")?;
        }
        let mut power = real(Interval::point(1.into()));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn atom(&mut self, depth: usize) -> Proof<Enclosed> {
        let names = ["sqrt(", "exp(", "log(", "sin(", "cos(", "arg(", "(", "x", "i", "pi", "e"];
        let start = self.rest.trim_start_matches(' ');
        let name = names.into_iter().find(|name| self.eat(name));
        let (zero, one, bits) = (Interval::default(), Interval::point(1.into()), self.bits);
        match name.ok_or_else(|| self.expected("a number, a name or a bracket"))? {
            "x" => Ok([(1, [one, zero])].into()),
            "i" => Ok([(0, [zero, one])].into()),
            "e" => self.function("exp(", real(one)).map(real),
            "pi" => {
                let pi = |(): &(), round| Float::with_val_round(bits, Constant::Pi, round).0;
                Interval::spanning(&[()], pi).map(real)
            }
            name => self.bracket(name, start, depth),
        }
    }

    /// The value of the bracket or call that opens `start`, after its `name` has been read.
    fn bracket(&mut self, name: &str, start: &'a str, depth: usize) -> Proof<Enclosed> {
        let mut open = 0;
        let end = start.bytes().position(|byte| {
            open += i32::from(byte == b'(') - i32::from(byte == b')');
            byte == b')' && open == 0
        });
        let (text, after) = start.split_at(end.map_or(start.len(), |end| end + 1));
        self.spend(8 * text.len() as u64)?;
        if let Some(value) = self.known.get(text) {
            self.rest = after;
            return Ok(value.clone());
        }
        let inner = self.sum(depth + 1)?;
        if !self.eat(")") {
            return Err(self.expected("a closing bracket"));
        }
        let value = if name == "(" { inner } else { real(self.function(name, inner)?) };
        self.kept += value.values().map(size).sum::<u64>() + OVERHEAD;
        if self.kept <= MAX_EXPANDED_BITS {
            self.known.insert(text, value.clone());
        }
        Ok(value)
    }

    fn function(&mut self, name: &str, mut argument: Enclosed) -> Proof<Interval> {
        self.spend(64 * u64::from(self.bits))?;
        let constant = argument.remove(&0).unwrap_or_default();
        require(
            argument.is_empty() && is_defined(name, &constant, self.bits),
            Claim::Polynomial,
            || format!("the argument of {name}...) is not proved to be a constant in its domain"),
        )?;
        apply(name, &constant, self.bits)
    }

    fn times(&mut self, left: &Enclosed, right: &Enclosed) -> Proof<Enclosed> {
        let size = |value: &Enclosed| value.values().map(size).sum::<u64>();
        let [rows, columns] = [left, right].map(|value| value.len() as u64);
        self.spend(size(left) * columns + size(right) * rows)?;
        let (mut product, mut held) = (Enclosed::new(), 0);
        for (j, [a, b]) in left {
            for (k, [c, d]) in right {
                within((j + k) as u64, MAX_DEGREE as u64, "degree")?;
                let re = a.times(c).plus(&b.times(d).negated());
                self.add(&mut product, &mut held, j + k, [re, a.times(d).plus(&b.times(c))])?;
            }
        }
        Ok(product)
    }

    /// Adds one term to `sum`, whose size in bits is `held`.
    fn add(
        &mut self,
        sum: &mut Enclosed,
        held: &mut u64,
        power: usize,
        term: [Interval; 2],
    ) -> Proof {
        let old = sum.remove(&power).inspect(|old| *held -= size(old)).unwrap_or_default();
        let [re, im] = term;
        let new = [re.plus(&old[0]).shortened(self.bits)?, im.plus(&old[1]).shortened(self.bits)?];
        within(size(&new), 4 * MAX_NUMBER_BITS, "a number")?;
        self.spend(size(&new))?;
        if !new.iter().all(Interval::is_zero) {
            *held += size(&new);
            sum.insert(power, new);
        }
        within(*held, MAX_EXPANDED_BITS, "expansion")
    }

    fn spend(&mut self, work: u64) -> Proof {
        self.monitor.check()?;
        self.work += work;
        within(self.work, MAX_WORK, "expansion")
    }

    fn eat(&mut self, token: &str) -> bool {
        let rest = self.rest.trim_start_matches(' ').strip_prefix(token);
        rest.map(|rest| self.rest = rest).is_some()
    }

    fn natural(&mut self) -> Proof<Option<Integer>> {
        let text = self.rest.trim_start_matches(' ');
        let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        within(digits.len() as u64, MAX_NUMBER_BITS / 3, "a number")?;
        self.rest = rest;
        Ok(digits.parse().ok())
    }

    fn expected(&self, what: &str) -> Halt {
        let next = &self.rest[..self.rest.floor_char_boundary(20)];
        let message = format!("malformed certificate: its expression needs {what} before {next:?}");
        InputError::new(message).into()
    }
}

fn real(value: Interval) -> Enclosed {
    [(0, [value, Interval::default()])].into()
}

fn size([re, im]: &[Interval; 2]) -> u64 {
    re.size() + im.size() + OVERHEAD
}

fn within(amount: u64, limit: u64, what: &str) -> Proof {
    let excess = || too_large(&format!("in its expression, {what} is beyond the limit")).into();
    if amount <= limit { Ok(()) } else { Err(excess()) }
}
