//! The value of a formula.

use rug::Integer;

use super::context::Interpreter;
use crate::error::InputError;
use crate::input::fault::{At, Fault, Outcome, fault, quoted};
use crate::input::literal::{self, Literal};
use crate::input::names::{Meaning, meaning};
use crate::input::options::Content;
use crate::input::syntax::parser;
use crate::input::syntax::token::{lowered, name_of};
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::number::Gaussian;
use crate::polynomial::{Budget, Function, Ratio, Value};

impl Interpreter<'_> {
    pub(super) fn scalar(&mut self, node: &Node) -> Outcome<Ratio> {
        self.deeper(node, |this| match node.shape() {
            (Kind::Number | Kind::Superscript, _) => this.number(node),
            (Kind::Name, _) => this.name(node),
            (Kind::Sum, terms) => this.sum(node, terms),
            (Kind::Product, factors) => this.product(node, factors),
            (Kind::Plus | Kind::Bracket, [inner]) if !node.is_tuple() => this.scalar(inner),
            (Kind::Minus, [inner]) => this.scalar(inner).map(Ratio::negated),
            (Kind::Power, [base, exponent]) => this.power(base, exponent),
            (Kind::Call, [name, arguments @ ..]) => this.call(node, name.text, arguments),
            _ => this.rarer(node),
        })
    }

    /// A formula that does not divide by the variable.
    pub(super) fn value(&mut self, node: &Node) -> Outcome<Value> {
        self.scalar(node)?.into_value().at(node.text)
    }

    /// Does arithmetic on the value of a node, and blames the node if that fails.
    pub(super) fn mapped(
        &mut self,
        node: &Node,
        work: impl FnOnce(Value, &mut Budget) -> Result<Value, InputError>,
    ) -> Outcome<Ratio> {
        work(self.value(node)?, &mut self.budget).at(node.text).map(Ratio::from)
    }

    /// These are kept apart so that the frames of the common recursion stay small.
    #[inline(never)]
    fn rarer(&mut self, node: &Node) -> Outcome<Ratio> {
        match node.shape() {
            (Kind::Text | Kind::Folded, _) => self.scalar(&parser::single(node.unquoted())?),
            // The spaces were no separators.
            (Kind::Bracket, [_, _, ..])
                if !node.has_separator()
                    && (node.is_bracket('{')
                        || !self.indices.is_empty()
                        || self.has_variable(node.text)) =>
            {
                self.scalar(&parser::single(node.inside())?)
            }
            (Kind::Words, _) => self.scalar(&parser::single(node.text)?),
            (Kind::Symbol, [name, marks @ .., argument]) => {
                self.symbol(name_of(name.text), marks, argument)
            }
            (Kind::Prime, [inner]) if inner.kind != Kind::Name || self.is_bound(inner.text) => {
                let value = self.scalar(inner)?;
                if value.as_value().is_some_and(|value| !value.varies()) {
                    return Err(no_formula(node));
                }
                self.notes.add("the ' after a formula was read as its derivative");
                value.derivative(&Value::one(), &mut self.budget).at(node.text)
            }
            (Kind::Applied, [name, argument]) => self.applied(name, argument),
            (Kind::Factorial, [inner]) => self.mapped(inner, Value::factorial),
            (Kind::Fraction, [top, bottom]) => self.quotient(top, bottom),
            (Kind::Root, [radicand]) => {
                self.mapped(radicand, |value, budget| value.apply(Function::Sqrt, budget))
            }
            (Kind::Root, [index, radicand]) => self.root(index, radicand),
            _ => Err(no_formula(node)),
        }
    }

    #[inline(never)]
    fn number(&mut self, node: &Node) -> Outcome<Ratio> {
        self.budget.terms(1).at(node.text)?;
        if node.kind == Kind::Superscript {
            let power = Integer::parse(lowered(node.text))
                .map_err(|_| fault(node.text, "expected a whole power"));
            return Ok(Gaussian::from(Integer::from(power?)).into());
        }
        let (negative, digits) = literal::sign(node.text);
        let literal = Literal::scan(digits).expect("it was scanned as a number");
        self.watch_number(digits, literal.exponent_letter);
        if let Some(value) = self.kept_short(node.text)? {
            return Ok(value.into());
        }
        let value = literal.value(&mut self.budget).at(node.text)?;
        Ok(Gaussian::from(if negative { -value } else { value }).into())
    }

    /// The number in `word` with its power of ten, if those are being kept and it has a long one.
    pub(super) fn kept_short(&mut self, word: &str) -> Outcome<Option<Value>> {
        match self.options.keeps_exponents && self.content == Content::Polynomial {
            true => literal::scientific(word, &mut self.budget).at(word),
            false => Ok(None),
        }
    }

    #[inline(never)]
    fn name(&mut self, node: &Node) -> Outcome<Ratio> {
        self.budget.terms(1).at(node.text)?;
        if let Some(value) = self.index(node.text) {
            return Ok(Gaussian::from(value.clone()).into());
        } else if !self.past_indices.is_empty()
            && self.past_indices.contains(node.text)
            && self.variable.as_deref() != Some(node.text)
        {
            let fault = fault(
                node.text,
                format!("the index {} is used outside its sum or product", quoted(node.text)),
            );
            return Err(fault.hint("put brackets around the whole term"));
        }
        let assigned = self.resolved(node);
        if !std::ptr::eq(assigned, node) {
            return self.scalar(assigned);
        }
        let (name, budget) = (name_of(node.text), &mut self.budget);
        let is_variable = !self.in_entry && self.variable.as_deref() == Some(name);
        let value = match if is_variable { Meaning::Free } else { meaning(name) } {
            Meaning::ImaginaryUnit => Ok(Gaussian::new(0, 1).into()),
            Meaning::Pi => Value::pi(budget),
            Meaning::E => Value::one().apply(Function::Exp, budget),
            Meaning::NotFinite => {
                return Err(fault(name, format!("{} is not a finite number", quoted(name))).hint(
                    "NaN and infinity have no exact value; check the step that produced it",
                ));
            }
            Meaning::Function(_) | Meaning::Unsupported => {
                return Err(fault(name, format!("expected a bracket after {}", quoted(name))));
            }
            _ => return self.the_variable(name),
        };
        value.at(name).map(Ratio::from)
    }

    pub(super) fn the_variable(&mut self, name: &str) -> Outcome<Ratio> {
        if self.in_entry || name.contains(['.', '!', ':']) {
            return Err(fault(name, format!("expected a number, found {}", quoted(name))));
        }
        self.has_varied = true;
        match self.variable.get_or_insert_with(|| name.into()) {
            known if known == name => Ok(Value::variable().into()),
            first => Err(two_variables(first, name, self.text)),
        }
    }

    #[inline(never)]
    fn sum(&mut self, node: &Node, terms: &[Node]) -> Outcome<Ratio> {
        let mut values = Vec::with_capacity(terms.len());
        for term in terms {
            values.push(self.scalar(term)?);
        }
        Ratio::sum(values, &mut self.budget).at(node.text)
    }

    #[inline(never)]
    fn product(&mut self, node: &Node, factors: &[Node]) -> Outcome<Ratio> {
        let mut values = Vec::with_capacity(factors.len());
        for (place, factor) in factors.iter().enumerate() {
            if let [.., before] = &factors[..place] {
                self.watch_product(before, factor, values.last())?;
            }
            values.push(self.factor(factor)?);
        }
        Ratio::product(values, &mut self.budget).at(node.text)
    }

    pub(super) fn factor(&mut self, factor: &Node) -> Outcome<Ratio> {
        let value = self.scalar(factor)?;
        if factor.joint == Joint::Over {
            value.reciprocal(&mut self.budget).at(factor.text)
        } else {
            Ok(value)
        }
    }

    pub(super) fn quotient(&mut self, top: &Node, bottom: &Node) -> Outcome<Ratio> {
        let parts = vec![
            self.scalar(top)?,
            self.scalar(bottom)?.reciprocal(&mut self.budget).at(bottom.text)?,
        ];
        Ratio::product(parts, &mut self.budget).at(top.text)
    }

    #[inline(never)]
    fn power(&mut self, base: &Node, exponent: &Node) -> Outcome<Ratio> {
        let (value, power) = (self.scalar(base)?, self.value(exponent)?);
        self.watch_power(&value, exponent, &power);
        value.power(power, &mut self.budget).at(exponent.text)
    }

    fn root(&mut self, index: &Node, radicand: &Node) -> Outcome<Ratio> {
        let (degree, value) = (self.value(index)?, self.value(radicand)?);
        let (is_odd, is_real) = (degree.integer().is_some_and(Integer::is_odd), value.is_real());
        let power = degree.reciprocal(&mut self.budget).at(index.text)?;
        let root = value.power(power, &mut self.budget).at(radicand.text)?;
        if is_odd && is_real && !root.is_real() {
            let message = "an odd root of a negative number could be the real or the principal one";
            return Err(fault(radicand.text, message).hint("write -a^(1/n) or (-a)^(1/n)"));
        }
        Ok(root.into())
    }
}

fn no_formula(node: &Node) -> Fault {
    let expected = || fault(node.text, format!("expected a formula, found {}", quoted(node.text)));
    match node.shape() {
        (Kind::Ellipsis, _) => expected().hint("write every term out"),
        (Kind::Relation, [_, side, ..]) if side.joint == Joint::Equals => {
            expected().hint("an equation has one `=`, outside all brackets")
        }
        (Kind::Bracket, [_, _, ..]) => {
            let fault = fault(node.text, "this is a list, where one number or formula should be");
            let is_decimal = node
                .inside()
                .split(',')
                .all(|digits| literal::whole(literal::sign(digits).1).is_some());
            if node.is_bracket('(') && is_decimal {
                fault.hint("write decimals with a point")
            } else {
                fault
            }
        }
        _ => expected(),
    }
}

fn two_variables(first: &str, second: &str, text: &str) -> Fault {
    let (short, long) = if first.len() < second.len() { (first, second) } else { (second, first) };
    let hint = match (long.strip_prefix(short), long.strip_suffix(short)) {
        _ if long.len() > 1
            && ["(", "["].iter().any(|open| text.contains(&format!("{long}{open}"))) =>
        {
            format!("{} is no known function, so it was read as a variable", quoted(long))
        }
        _ if long.len() > short.len() + 3 => "use one variable, and numbers for the rest".into(),
        (Some(power), _) if power.bytes().all(|byte| byte.is_ascii_digit()) => {
            format!("for a power write {short}^{power}")
        }
        (Some(factor), _) | (_, Some(factor)) if meaning(factor).is_reserved() => {
            format!("for a product write {factor}*{short}")
        }
        _ => format!("replace `{first}` or `{second}` by its value"),
    };
    let message = format!("there are two variables, {} and {}", quoted(first), quoted(second));
    fault(second, message).hint(hint)
}
