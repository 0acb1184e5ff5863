//! Proved bounds on the coefficients of a formula.
//!
//! A function is bounded from the ends of an interval that holds its argument. MPFR rounds each
//! end, and then the function of it, outwards. That stays true on underflow, and overflow is an
//! error.

use std::collections::BTreeMap;

use rug::float::{Constant, Round};
use rug::{Float, Rational};

use super::enclosure::{Enclosure, exact};
use super::formula::{Atom, Formula, Kind, Product};
use super::function::Function;
use crate::error::InputError;
use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::budget::check_number;
use crate::polynomial::expansion::{Budget, expand};

/// The bits that are added, in turn, to make up for cancellation.
const SPARE_BITS: [u32; 4] = [64, 512, 4096, 32768];

impl Formula {
    /// Encloses each coefficient within `2^-bits` of its size.
    ///
    /// A coefficient that cancels to zero cannot be, and gets a disc that shrinks as `bits` grows.
    /// The leading disc never holds zero.
    pub fn enclose(&self, bits: u32) -> Result<Enclosure, InputError> {
        let (mut best, mut is_bounded) = (None, false);
        for spare in SPARE_BITS {
            let discs = match self.at_precision(bits.saturating_add(spare), &mut Budget::default())
            {
                Ok(discs) => discs
                    .inspect(|_| is_bounded = true)
                    .filter(|discs| discs.is_tight(discs.degree(), bits.max(1))),
                Err(_) if best.is_some() => break,
                Err(fault) => return Err(fault),
            };
            let Some(discs) = discs else { continue };
            let is_tight = discs.radii.iter().all(|(power, _)| discs.is_tight(*power, bits));
            best = Some(discs);
            if is_tight || spare >= SPARE_BITS[2] {
                break;
            }
        }
        best.ok_or_else(|| match is_bounded {
            true => undecided("the leading coefficient"),
            false => InputError::new(
                "a function's argument is too large, or cancels too far, to evaluate",
            ),
        })
    }

    /// Proves the sign of a real constant, which `what` names in the error if it may be zero.
    pub(super) fn is_positive(&self, what: &str, budget: &mut Budget) -> Result<bool, InputError> {
        for bits in SPARE_BITS {
            let ends = self.at_precision(bits, budget)?.map(|discs| discs.ends());
            if let Some([low, _]) = ends.filter(excludes_zero) {
                return Ok(low.is_positive());
            }
        }
        Err(undecided(what))
    }

    fn at_precision(
        &self,
        bits: u32,
        budget: &mut Budget,
    ) -> Result<Option<Enclosure>, InputError> {
        check_number(f64::from(bits))?;
        match (Evaluator { bits, budget, known: BTreeMap::new() }).formula(self) {
            Ok(discs) => Ok(Some(discs)),
            Err(Failure::TooWide) => Ok(None),
            Err(Failure::Refused(fault)) => Err(fault),
        }
    }
}

fn undecided(what: &str) -> InputError {
    InputError::new(format!("cannot tell whether {what} is zero")).hint("simplify it")
}

fn excludes_zero([low, high]: &[Rational; 2]) -> bool {
    low.is_positive() || high.is_negative()
}

enum Failure {
    /// An interval reaches a point where its function is not defined. More bits will cure it.
    TooWide,
    Refused(InputError),
}

impl From<InputError> for Failure {
    fn from(fault: InputError) -> Self {
        Self::Refused(fault)
    }
}

type Bounded = Result<Enclosure, Failure>;

struct Evaluator<'a, 'b> {
    bits: u32,
    budget: &'b mut Budget,
    known: BTreeMap<&'a str, Enclosure>,
}

impl<'a> Evaluator<'a, '_> {
    fn formula(&mut self, formula: &'a Formula) -> Bounded {
        let mut parts = Vec::new();
        for (product, exact) in &formula.parts {
            parts.push(self.product(product)?.times(
                &exact.clone().into(),
                self.bits,
                self.budget,
            )?);
        }
        Ok(Enclosure::sum(&parts, self.bits, self.budget)?)
    }

    fn product(&mut self, product: &'a Product) -> Bounded {
        let radicand = Rational::from(&product.radicand);
        let mut value = match product.radicand == 1 {
            true => ExactPolynomial::one().into(),
            false => self.increasing([radicand.clone(), radicand], Float::sqrt_round)?,
        };
        for (atom, &power) in &product.atoms {
            let base = self.atom(atom)?;
            let base = if power < 0 { self.reciprocal(&base)? } else { base };
            let mut times = |a: &Enclosure, b: &Enclosure| a.times(b, self.bits, self.budget);
            let raised = expand::by_squaring(
                ExactPolynomial::one().into(),
                &base,
                power.unsigned_abs(),
                &mut times,
            )?;
            value = times(&value, &raised)?;
        }
        Ok(value)
    }

    fn atom(&mut self, atom: &'a Atom) -> Bounded {
        if let Some(known) = self.known.get(&*atom.text) {
            return Ok(known.clone());
        }
        let discs = match atom.kind {
            Kind::Pi => self.pi()?,
            Kind::Group => self.formula(&atom.argument)?,
            Kind::Call(function) => {
                let argument = self.formula(&atom.argument)?;
                self.call(function, argument)?
            }
        };
        self.known.insert(&atom.text, discs.clone());
        Ok(discs)
    }

    fn call(&mut self, function: Function, argument: Enclosure) -> Bounded {
        let ends = argument.ends();
        match function {
            Function::Sqrt | Function::Log if !ends[0].is_positive() => Err(Failure::TooWide),
            Function::Sqrt => self.increasing(ends, Float::sqrt_round),
            Function::Log => self.increasing(ends, Float::ln_round),
            Function::Exp if Rational::from(&ends[1] - &ends[0]) > 1 => {
                check_number(ends[0].to_f64().max(-ends[1].to_f64()))?;
                Err(Failure::TooWide)
            }
            Function::Exp => self.increasing(ends, Float::exp_round),
            Function::Sin => self.wave(ends, Float::sin_round),
            Function::Cos => self.wave(ends, Float::cos_round),
            Function::Arg => self.angle(&argument),
        }
    }

    fn pi(&mut self) -> Bounded {
        let end = |round| exact(&Float::with_val_round(self.bits, Constant::Pi, round).0);
        Ok(Enclosure::between(end(Round::Down)?, &end(Round::Up)?))
    }

    /// `function(value)`, with the value and then the result rounded in one direction.
    fn bound(
        &mut self,
        function: Rounded,
        value: &Rational,
        round: Round,
    ) -> Result<Rational, InputError> {
        const COST_OF_A_BIT: f64 = 16.0;
        self.budget.work(COST_OF_A_BIT * f64::from(self.bits))?;
        let mut value = Float::with_val_round(self.bits, value, round).0;
        function(&mut value, round);
        exact(&value)
    }

    /// An increasing function is least at the lower end and greatest at the upper.
    fn increasing(&mut self, [low, high]: [Rational; 2], function: Rounded) -> Bounded {
        let low = self.bound(function, &low, Round::Down)?;
        Ok(Enclosure::between(low, &self.bound(function, &high, Round::Up)?))
    }

    /// Sine and cosine have slope at most 1. On `[a, b]` they are within `b - a` of their value
    /// at `a`, which is the lower end rounded down to a float, so that `bound` takes it exactly.
    fn wave(&mut self, [low, high]: [Rational; 2], function: Rounded) -> Bounded {
        let a = exact(&Float::with_val_round(self.bits, &low, Round::Down).0)?;
        let width = high - &a;
        // Reducing an argument modulo pi takes as many bits as it has before the point.
        if width > 1 || *a.as_abs() > Rational::from(1) << self.bits {
            return Err(Failure::TooWide);
        }
        let low = self.bound(function, &a, Round::Down)? - &width;
        Ok(Enclosure::between(low, &(self.bound(function, &a, Round::Up)? + width)))
    }

    /// `1/x` decreases on each side of zero.
    fn reciprocal(&mut self, discs: &Enclosure) -> Bounded {
        let [low, high] = Some(discs.ends()).filter(excludes_zero).ok_or(Failure::TooWide)?;
        Ok(Enclosure::between(high.recip(), &low.recip()).rounded(self.bits)?)
    }

    /// Off the real axis, `arg z = sign(im) pi/2 - atan(re/im)`. The radius bounds each part.
    fn angle(&mut self, z: &Enclosure) -> Bounded {
        let part = |midpoint| Enclosure { midpoint, radii: z.radii.clone() };
        let (minus_re, im) = (part(-z.midpoint.real_part()), part(z.midpoint.imaginary_part()));
        let ratio = self.reciprocal(&im)?.times(&minus_re, self.bits, self.budget)?;
        let half = Rational::from((if im.ends()[0].is_positive() { 1 } else { -1 }, 2));
        let quarter_turn = self.pi()?.times(
            &ExactPolynomial::from_ascending([half]).into(),
            self.bits,
            self.budget,
        )?;
        let parts = [quarter_turn, self.increasing(ratio.ends(), Float::atan_round)?];
        Ok(Enclosure::sum(&parts, self.bits, self.budget)?)
    }
}

/// A function of MPFR that works in place and rounds as it is told.
type Rounded = fn(&mut Float, Round) -> std::cmp::Ordering;
