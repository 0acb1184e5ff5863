//! The terms of a long sum, each from the one before.
//!
//! Factorials, binomials and powers of constants change by a small ratio from term to term, which
//! spares their long products and common divisors. Powers of one bracket are expanded together.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::context::Interpreter;
use crate::error::InputError;
use crate::input::fault::{At, Outcome};
use crate::input::literal;
use crate::input::names::Meaning;
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::number::Gaussian;
use crate::polynomial::{Budget, Ratio, Value};

/// The most that an argument may change in one step.
const LONGEST_STEP: i64 = 64;

/// `(base^n)^exponent`, or without a base `(n!)^exponent`.
struct Piece {
    base: Option<Rational>,
    n: i64,
    exponent: i32,
}

/// The factors of one term.
#[derive(Default)]
struct Factors<'n> {
    pieces: Vec<Piece>,
    /// The nodes, each with its exponent, whose product is that of the pieces.
    sources: Vec<(&'n Node<'n>, i32)>,
    /// The power of the shared bracket.
    shift: usize,
    rest: Vec<Ratio>,
}

#[derive(Default)]
pub(super) struct Terms {
    /// The pieces of the last term, and their product.
    last: Option<(Vec<Piece>, Rational)>,
    bracket: Option<Ratio>,
    /// The terms that are a constant times a power of the bracket, with the variable in its place.
    in_bracket: Vec<Ratio>,
    others: Vec<Ratio>,
}

impl Terms {
    /// Adds the value that `body` has now.
    pub fn add(&mut self, reader: &mut Interpreter, body: &Node) -> Outcome<()> {
        let mut factors = Factors::default();
        self.split(reader, body, 1, &mut factors)?;
        let Factors { pieces, sources, shift, mut rest } = factors;
        if !pieces.is_empty() {
            let stepped =
                self.last.take().and_then(|(old, product)| Some(product * step(&old, &pieces)?));
            let product = stepped.map_or_else(|| in_full(reader, &sources), Ok)?;
            let size = product.numer().significant_bits() + product.denom().significant_bits();
            reader.budget.number(size.into()).at(body.text)?;
            rest.push(Gaussian::from(product.clone()).into());
            self.last = Some((pieces, product));
        }
        let budget = &mut reader.budget;
        let is_constant =
            rest.iter().all(|factor| factor.as_value().is_some_and(|value| !value.varies()));
        match &self.bracket {
            Some(_) if shift > 0 && is_constant => rest.push(Value::Term(shift, 1.into()).into()),
            Some(bracket) if shift > 0 => {
                rest.push(bracket.clone().power(whole(shift as i64), budget).at(body.text)?)
            }
            _ => {}
        }
        let terms = if shift > 0 && is_constant { &mut self.in_bracket } else { &mut self.others };
        terms.push(Ratio::product(rest, budget).at(body.text)?);
        Ok(())
    }

    /// Values whose sum is that of all the terms.
    pub fn total(mut self, budget: &mut Budget) -> Result<Vec<Ratio>, InputError> {
        if let Some(bracket) = self.bracket {
            self.others.push(Ratio::sum(self.in_bracket, budget)?.compose(bracket, budget)?);
        }
        Ok(self.others)
    }

    /// Sorts the factors of `node^exponent`.
    fn split<'n>(
        &mut self,
        reader: &mut Interpreter,
        node: &'n Node<'n>,
        exponent: i32,
        factors: &mut Factors<'n>,
    ) -> Outcome<()> {
        let small = |value: &Value| value.integer().and_then(Integer::to_i32).map(i64::from);
        let factorial = |n, sign: i32| Piece { base: None, n, exponent: sign * exponent };
        let fixed = |power: &Node| {
            literal::whole(power.text.trim_matches(['{', '}']))
                .filter(|n| (1..9).contains(n) && exponent.abs() < 9)
        };
        let is_small = |n: &Option<i64>| n.is_some_and(|n| n >= 0);
        let value = match (node.shape(), node.called()) {
            ((Kind::Product, parts), _) => {
                let sign = |part: &Node| if part.joint == Joint::Over { -1 } else { 1 };
                // A divisor within a divisor must still be tested for zero.
                if exponent > 0 || !node.has_joint(Joint::Over) {
                    return parts.iter().try_for_each(|part| {
                        self.split(reader, part, sign(part) * exponent, factors)
                    });
                }
                reader.scalar(node)?
            }
            ((Kind::Fraction, [top, bottom]), _) if exponent > 0 => {
                self.split(reader, top, exponent, factors)?;
                return self.split(reader, bottom, -exponent, factors);
            }
            ((Kind::Bracket, [only]), _) => return self.split(reader, only, exponent, factors),
            ((Kind::Power, [base, power]), _) if fixed(power).is_some() => {
                return self.split(
                    reader,
                    base,
                    exponent * fixed(power).unwrap_or(1) as i32,
                    factors,
                );
            }
            ((Kind::Factorial, [n]), _) | ((_, [_, n]), Some(Meaning::Factorial)) => {
                match small(&reader.value(n)?) {
                    n if is_small(&n) => {
                        factors.take(node, exponent, n.map(|n| factorial(n, 1)));
                        return Ok(());
                    }
                    _ => reader.scalar(node)?,
                }
            }
            ((_, [_, n, k]), Some(Meaning::Binomial)) => {
                match small(&reader.value(n)?).zip(small(&reader.value(k)?)) {
                    Some((n, k)) if (0..=n).contains(&k) => {
                        factors.take(
                            node,
                            exponent,
                            [factorial(n, 1), factorial(k, -1), factorial(n - k, -1)],
                        );
                        return Ok(());
                    }
                    _ => reader.scalar(node)?,
                }
            }
            ((Kind::Power, [base, power]), _) => {
                let (base, power) = (reader.scalar(base)?, reader.value(power)?);
                match (base.as_value(), small(&power)) {
                    (Some(Value::Term(0, c)), Some(n)) if c.is_real() && !c.is_zero() => {
                        factors.take(
                            node,
                            exponent,
                            [Piece { base: Some(c.re.clone()), n, exponent }],
                        );
                        return Ok(());
                    }
                    (Some(Value::Exact(_)), Some(n @ 0..))
                        if exponent > 0
                            && *self.bracket.get_or_insert_with(|| base.clone()) == base =>
                    {
                        factors.shift += n as usize * exponent as usize;
                        return crate::polynomial::check_degree(factors.shift as f64).at(node.text);
                    }
                    _ => base.power(power, &mut reader.budget).at(node.text)?,
                }
            }
            _ => reader.scalar(node)?,
        };
        factors.rest.push(raised(value, exponent, &mut reader.budget).at(node.text)?);
        Ok(())
    }
}

impl<'n> Factors<'n> {
    fn take(
        &mut self,
        source: &'n Node<'n>,
        exponent: i32,
        pieces: impl IntoIterator<Item = Piece>,
    ) {
        self.sources.push((source, exponent));
        self.pieces.extend(pieces);
    }
}

fn whole(n: i64) -> Value {
    Gaussian::from(n).into()
}

fn raised(value: Ratio, exponent: i32, budget: &mut Budget) -> Result<Ratio, InputError> {
    let value = if exponent < 0 { value.reciprocal(budget)? } else { value };
    if exponent.abs() == 1 { Ok(value) } else { value.power(whole(exponent.abs().into()), budget) }
}

fn in_full(reader: &mut Interpreter, sources: &[(&Node, i32)]) -> Outcome<Rational> {
    let mut factors = Vec::new();
    for &(node, exponent) in sources {
        factors.push(raised(reader.scalar(node)?, exponent, &mut reader.budget).at(node.text)?);
    }
    let product = Ratio::product(factors, &mut reader.budget).at(sources[0].0.text)?;
    Ok(product.as_value().and_then(Value::constant).expect("the pieces are rational").re.clone())
}

/// The product of the new pieces over that of the old, if they are alike and near.
fn step(old: &[Piece], new: &[Piece]) -> Option<Rational> {
    let ratio = |(old, new): (&Piece, &Piece)| {
        let change = new.n - old.n;
        let is_short = |base: &Rational| {
            base.numer().significant_bits() + base.denom().significant_bits() < 1000
        };
        if old.base != new.base
            || old.exponent != new.exponent
            || change.abs() > LONGEST_STEP
            || !new.base.iter().all(is_short)
        {
            return None;
        }
        Some(match &new.base {
            Some(base) => base.clone().pow(change as i32 * new.exponent),
            None => {
                let between: Integer =
                    (old.n.min(new.n) + 1..=old.n.max(new.n)).map(Integer::from).product();
                Rational::from(between).pow(change.signum() as i32 * new.exponent)
            }
        })
    };
    (old.len() == new.len()).then(|| old.iter().zip(new).map(ratio).product())?
}
