//! Named polynomials and derivatives.

use super::calls::{keyword, unknown_argument};
use super::context::Interpreter;
use crate::input::fault::{At, Outcome, fault, quoted};
use crate::input::names::{bare, family_symbol};
use crate::input::syntax::parser;
use crate::input::syntax::token::lowered;
use crate::input::syntax::tree::{Kind, Node};
use crate::number::Gaussian;
use crate::polynomial::{Named, Ratio, Value};

impl Interpreter<'_> {
    /// The arguments are the degree, as a rule `count` parameters, and perhaps the variable.
    pub(super) fn family(
        &mut self,
        name: &str,
        mut family: Named,
        count: usize,
        degree: &Node,
        rest: &[Node],
    ) -> Outcome<Ratio> {
        let rest = &rest[..rest.len()
            - usize::from(rest.last().is_some_and(|last| last.text.starts_with("polys=")))];
        let (mut parameters, argument) = match rest.split_last() {
            // SymPy's `laguerre_poly` alone has its parameter last.
            Some((alpha, [argument])) if bare(name) == "laguerre_poly" => {
                let named = keyword(alpha).filter(|(name, _)| *name == "alpha");
                (std::slice::from_ref(named.map_or(alpha, |(_, value)| value)), Some(argument))
            }
            Some((last, parameters)) if rest.len() > count => (parameters, Some(last)),
            _ => (rest, None),
        };
        match (bare(name), parameters) {
            // PARI takes the kind as a parameter.
            ("polchebyshev", [kind]) if ["1", "2"].contains(&kind.text) => {
                (family, parameters) =
                    (if kind.text == "2" { Named::ChebyshevU } else { family }, &[]);
            }
            ("bernoulli" | "BernoulliB", _) if argument.is_none() => {
                return Err(fault(
                    name,
                    "this is a Bernoulli number; the polynomial takes the variable too",
                ));
            }
            _ => {}
        }
        let member = self.member(name, family, degree, parameters)?;
        let argument = match argument {
            Some(argument) => self.scalar(argument)?,
            None if self.in_entry => {
                return Err(fault(name, "expected a number, found a polynomial"));
            }
            None => self.the_variable("x")?,
        };
        member.compose(argument, &mut self.budget).at(name)
    }

    fn member(
        &mut self,
        name: &str,
        family: Named,
        degree: &Node,
        parameters: &[Node],
    ) -> Outcome<Ratio> {
        let degree = self.value(degree)?;
        let parameters =
            parameters.iter().map(|node| self.value(node)).collect::<Outcome<Vec<_>>>()?;
        Value::named(family, &degree, &parameters, &mut self.budget).at(name).map(Ratio::from)
    }

    /// `T_5(x)`, `P_n'(x)` or `L_{5}^{(2)}(x)`.
    pub(super) fn symbol(&mut self, name: &str, marks: &[Node], argument: &Node) -> Outcome<Ratio> {
        let (mut family, mut title, subscript) = family_symbol(name).expect("the grammar found it");
        let primes = marks.iter().take_while(|mark| mark.kind == Kind::Prime).count();
        if family == Named::Legendre && marks.len() > primes {
            (family, title) = (Named::Jacobi, "Jacobi");
        }
        let digits = lowered(subscript);
        let degree = parser::single(if digits == subscript { subscript } else { &digits })?;
        self.notes.add(format!(
            "{} was read as a {title} polynomial",
            quoted(&name[..name.len() - subscript.len()])
        ));
        let member = self.member(name, family, &degree, &marks[primes..])?;
        let member =
            member.derivative(&Gaussian::from(primes as u64).into(), &mut self.budget).at(name)?;
        member.compose(self.scalar(argument)?, &mut self.budget).at(name)
    }

    /// After the formula come `x`, `x, 2`, `x, x`, `(x, 2)`, `2` or nothing.
    pub(super) fn derivative(&mut self, formula: &Node, arguments: &[Node]) -> Outcome<Ratio> {
        let mut value = self.scalar(formula)?;
        let mut rest = arguments;
        loop {
            let is_order = |node: &Node| {
                let is_pair = node.kind == Kind::Bracket && node.parts.len() == 2;
                !is_pair && !self.has_variable(self.resolved(node).text)
            };
            let (variable, order, later) = match rest {
                [] => (None, None, rest),
                [pair, later @ ..] if pair.kind == Kind::Bracket && pair.parts.len() == 2 => {
                    (Some(&pair.parts[0]), Some(&pair.parts[1]), later)
                }
                [order] if order.kind == Kind::Number && arguments.len() == 1 => {
                    (None, Some(order), &[][..])
                }
                [variable, order, later @ ..] if is_order(order) => {
                    (Some(variable), Some(order), later)
                }
                [variable, later @ ..] if variable.kind == Kind::Name => {
                    (Some(variable), None, later)
                }
                [other, ..] => return Err(unknown_argument(other)),
            };
            variable.iter().try_for_each(|variable| self.declare(variable))?;
            let order = order.map_or(Ok(Value::one()), |order| self.value(order))?;
            value = value.derivative(&order, &mut self.budget).at(formula.text)?;
            rest = later;
            if rest.is_empty() {
                return Ok(value);
            }
        }
    }
}
