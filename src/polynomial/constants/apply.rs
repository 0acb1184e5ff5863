//! Functions of constants, on their principal branches, reduced to functions of real numbers.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::formula::{Formula, Kind, Outcome, Product};
use super::function::Function;
use super::ring::take_out_squares;
use crate::error::InputError;
use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::{Budget, expand};

impl Formula {
    /// Applies a function to a constant.
    pub fn apply(&self, function: Function, budget: &mut Budget) -> Outcome {
        budget.work(self.bits())?;
        let (re, im) = self.split();
        let is_real = im.parts.is_empty();
        match function {
            Function::Sqrt if is_real => re.real_sqrt(budget),
            Function::Sqrt => {
                // sqrt z = sqrt((|z| + re)/2) + i sign(im) sqrt((|z| - re)/2).
                let sign =
                    if im.is_positive("the imaginary part under sqrt", budget)? { 1 } else { -1 };
                let modulus = self.norm(budget)?.real_sqrt(budget)?;
                let mut half = |re| {
                    Self::sum([modulus.clone(), re], budget)?.scaled((1, 2), 0).real_sqrt(budget)
                };
                let parts = [half(re.clone())?, half(re.negated())?.scaled(0, sign)];
                Self::sum(parts, budget)
            }
            Function::Exp => {
                let turn = [im.real_cos(budget)?, im.real_sin(budget)?.scaled(0, 1)];
                re.real_exp(budget)?.times(&Self::sum(turn, budget)?, budget)
            }
            Function::Log | Function::Arg if self.parts.is_empty() => {
                Err(InputError::new(format!("{}(0) is not a finite number", function.name())))
            }
            Function::Log => {
                let angle = self.apply(Function::Arg, budget)?;
                let size = match (is_real, angle.parts.is_empty()) {
                    (true, true) => re.real_log(budget)?,
                    (true, false) => re.negated().real_log(budget)?,
                    (false, _) => self.norm(budget)?.real_log(budget)?.scaled((1, 2), 0),
                };
                Self::sum([size, angle.scaled(0, 1)], budget)
            }
            Function::Arg if is_real => {
                let is_positive = re.is_positive("the argument of log", budget)?;
                if is_positive { Ok(Self::default()) } else { Self::pi(budget) }
            }
            Function::Arg => match im.is_positive("the imaginary part under log", budget)? {
                above if re.parts.is_empty() => {
                    Ok(Self::pi(budget)?.scaled((if above { 1 } else { -1 }, 2), 0))
                }
                _ => self.call(Function::Arg, budget),
            },
            Function::Sin if is_real => re.real_sin(budget),
            Function::Cos if is_real => re.real_cos(budget),
            Function::Sin | Function::Cos => {
                let forth = self.scaled(0, 1).apply(Function::Exp, budget)?;
                let back = self.scaled(0, -1).apply(Function::Exp, budget)?;
                Ok(match function {
                    Function::Sin => Self::sum([forth, back.negated()], budget)?.scaled(0, (-1, 2)),
                    _ => Self::sum([forth, back], budget)?.scaled((1, 2), 0),
                })
            }
        }
    }

    /// A constant to a constant power that is not whole.
    pub fn raised_to(&self, exponent: &Self, budget: &mut Budget) -> Outcome {
        match exponent.as_rational() {
            Some(ratio) if self.parts.is_empty() && ratio.is_positive() => Ok(Self::default()),
            Some(ratio) if *ratio.denom() == 2 => {
                let root = self.apply(Function::Sqrt, budget)?;
                let root = if ratio.is_negative() { root.reciprocal(budget)? } else { root };
                root.power(ratio.numer().as_abs().to_u32().unwrap_or(u32::MAX), budget)
            }
            _ => self
                .apply(Function::Log, budget)?
                .times(exponent, budget)?
                .apply(Function::Exp, budget),
        }
    }

    fn call(&self, function: Function, budget: &mut Budget) -> Outcome {
        self.clone().into_atom(Kind::Call(function), budget)
    }

    fn real_sqrt(&self, budget: &mut Budget) -> Outcome {
        if self.parts.is_empty() {
            return Ok(Self::default());
        }
        if !self.is_positive("the argument of sqrt", budget)? {
            return Ok(self.negated().real_sqrt(budget)?.scaled(0, 1));
        }
        let Some(ratio) = self.as_rational() else { return self.call(Function::Sqrt, budget) };
        let (outside, radicand) = take_out_squares(Integer::from(ratio.numer() * ratio.denom()));
        let factor = ExactPolynomial::from_ascending([Rational::from((outside, ratio.denom()))]);
        Ok(Self::single(Product { radicand, ..Product::one() }, factor))
    }

    fn real_exp(&self, budget: &mut Budget) -> Outcome {
        if self.parts.is_empty() {
            return Ok(Self::number(1, 0));
        }
        if let Some((multiple, base)) = self.as_multiple_of(Kind::Call(Function::Log)) {
            if *multiple == 1 {
                return Ok(base.clone());
            }
            if let Some(root) =
                base.as_rational().and_then(|base| exact_root(base, multiple.denom()))
            {
                let root = if multiple.is_negative() { root.recip() } else { root };
                let power =
                    expand::constant_power(root.into(), &multiple.numer().as_abs(), budget)?;
                return Ok(Self::number(power.re, 0));
            }
        }
        // As powers of one atom, exp(2), e^2 and 1/exp(-2) are the same.
        match self.as_rational().filter(|n| n.is_integer()).and_then(|n| n.numer().to_i16()) {
            Some(n) => {
                let e = Self::number(1, 0).call(Function::Exp, budget)?;
                let base = if n < 0 { e.reciprocal(budget)? } else { e };
                base.power(n.unsigned_abs().into(), budget)
            }
            None => self.call(Function::Exp, budget),
        }
    }

    /// The logarithm of a positive number.
    fn real_log(&self, budget: &mut Budget) -> Outcome {
        if let Some((number, product)) = self.as_multiple()
            && number.re == 1
            && product.radicand == 1
            && product.atoms.keys().all(|atom| atom.kind == Kind::Call(Function::Exp))
        {
            let logs = product.atoms.iter().map(|(atom, &power)| atom.argument.scaled(power, 0));
            return Self::sum(logs, budget);
        }
        self.call(Function::Log, budget)
    }

    fn real_sin(&self, budget: &mut Budget) -> Outcome {
        match self.turns().and_then(|turns| cos_of_pi_times(turns - Rational::from((1, 2)))) {
            Some(square) => Self::signed_root(square, budget),
            None if self.looks_negative() => {
                Ok(self.negated().call(Function::Sin, budget)?.negated())
            }
            None => self.call(Function::Sin, budget),
        }
    }

    fn real_cos(&self, budget: &mut Budget) -> Outcome {
        match self.turns().and_then(cos_of_pi_times) {
            Some(square) => Self::signed_root(square, budget),
            None if self.looks_negative() => self.negated().call(Function::Cos, budget),
            None => self.call(Function::Cos, budget),
        }
    }

    /// Tells `a` from `-a`, so that conjugates share their atoms.
    fn looks_negative(&self) -> bool {
        self.parts
            .values()
            .next()
            .and_then(ExactPolynomial::leading)
            .is_some_and(|c| c.re.is_negative())
    }

    /// The number as a multiple of pi, if it plainly is one.
    fn turns(&self) -> Option<Rational> {
        let multiple = self.as_multiple_of(Kind::Pi).map(|(multiple, _)| multiple.clone());
        multiple.or_else(|| self.parts.is_empty().then(Rational::new))
    }

    /// The `c` with `4 c |c| = quarters`.
    fn signed_root(quarters: i32, budget: &mut Budget) -> Outcome {
        Ok(Self::number((quarters.abs(), 4), 0).real_sqrt(budget)?.scaled(quarters.signum(), 0))
    }
}

/// `4 c |c|` for `c = cos(pi * turns)`, where that is whole.
fn cos_of_pi_times(turns: Rational) -> Option<i32> {
    let twelfths: Rational = turns * 12;
    let step = twelfths.is_integer().then(|| twelfths.numer().mod_u(24))?;
    let table = [(0, 4), (2, 3), (3, 2), (4, 1), (6, 0), (8, -1), (9, -2), (10, -3), (12, -4)];
    table.into_iter().find(|entry| entry.0 == step.min(24 - step)).map(|entry| entry.1)
}

fn exact_root(base: &Rational, index: &Integer) -> Option<Rational> {
    let index = index.to_u32()?;
    let root =
        |n: &Integer| Some(n.clone().root(index)).filter(|root| root.clone().pow(index) == *n);
    Some((root(base.numer())?, root(base.denom())?).into())
}
