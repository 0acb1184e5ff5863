//! Calls that give a formula, and the arguments that may be passed over.

use super::context::Interpreter;
use crate::input::fault::{At, Fault, Outcome, fault, quoted};
use crate::input::names::{Meaning, NumberType, Order, bare, meaning};
use crate::input::options::Content;
use crate::input::syntax::token::{name_of, names};
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::number::Gaussian;
use crate::polynomial::{Basis, Ratio, Value};

/// The keywords that change no number.
const IDLE_KEYWORDS: &str = "dtype shape copy ndmin symbol variable precision prec dps maxsteps extraprec \
    cleanup error dt inputs outputs n dict set multiple multiplicities real evaluate polys WorkingPrecision Cubics Quartics";

/// The name and the value of `name=value` or `name -> value`.
pub(super) fn keyword<'n>(argument: &'n Node<'n>) -> Option<(&'n str, &'n Node<'n>)> {
    match argument.shape() {
        (Kind::Relation, [name, value])
            if name.kind == Kind::Name && value.joint != Joint::Colon =>
        {
            Some((name.text, value))
        }
        _ => None,
    }
}

pub(super) fn unknown_argument(argument: &Node) -> Fault {
    fault(argument.text, format!("unknown argument {}", quoted(argument.text)))
        .hint("it could change the result; give the polynomial or the list alone")
}

impl Interpreter<'_> {
    #[inline(never)]
    pub(super) fn call(&mut self, node: &Node, name: &str, arguments: &[Node]) -> Outcome<Ratio> {
        match (meaning(name_of(name)), arguments) {
            (Meaning::Function(function), [only]) => {
                self.mapped(only, |value, budget| value.apply(function, budget))
            }
            _ if let Some(only) = node.wrapped() => self.scalar(only),
            _ => self.rarer_call(node, name, arguments),
        }
    }

    /// The call of a function that an earlier statement defined.
    pub(super) fn applied(&mut self, name: &Node, argument: &Node) -> Outcome<Ratio> {
        let Some(parameter) = self.binding(name.text).and_then(|it| it.parameter) else {
            return Err(fault(name.text, format!("{} is no function here", quoted(name.text))));
        };
        if self.is_bound(parameter)
            && self.binding(parameter).is_none_or(|it| it.value.called() != Some(Meaning::Symbol))
        {
            return Err(fault(
                parameter,
                format!("the parameter {} also has a value", quoted(parameter)),
            ));
        }
        self.the_variable(parameter)?;
        let (function, argument) = (self.scalar(name)?, self.scalar(argument)?);
        function.compose(argument, &mut self.budget).at(name.text)
    }

    #[inline(never)]
    fn rarer_call(&mut self, node: &Node, name: &str, arguments: &[Node]) -> Outcome<Ratio> {
        // In Julia `ChebyshevT` takes a series, and in Mathematica a degree.
        let is_series =
            name == "ChebyshevT" && arguments.first().is_some_and(|first| self.is_list(first));
        match (meaning(if is_series { "Chebyshev" } else { name }), arguments) {
            (Meaning::Number(kind), _) => self.constructed(node, kind, arguments),
            (Meaning::Symbol, [symbol, rest @ ..])
                if names(symbol.unquoted()).eq([symbol.unquoted()]) =>
            {
                self.pass_over(rest)?;
                self.the_variable(symbol.unquoted())
            }
            (Meaning::Series(basis, order), [first, rest @ ..])
                if !self.in_entry && self.content != Content::Roots =>
            {
                self.pass_over(rest)?;
                if !self.is_list(first) {
                    let takes_formula =
                        ["Poly", "PurePoly", "Pol", "Polynomial"].contains(&bare(name));
                    return if takes_formula {
                        self.scalar(first)
                    } else {
                        Err(unknown_argument(first))
                    };
                }
                if bare(name) == "Poly" && rest.is_empty() {
                    self.notes.add(
                        "the list was read from the highest degree down, as SymPy's Poly takes it",
                    );
                }
                let list = self.list(first)?;
                self.series(first.text, list, Some((basis, order))).map(Ratio::from)
            }
            (Meaning::Factorial, [only]) => self.mapped(only, Value::factorial),
            (Meaning::Binomial, [top, bottom]) => {
                let bottom = self.value(bottom)?;
                self.mapped(top, |top, budget| Value::binomial(top, &bottom, budget))
            }
            (known @ (Meaning::Sum | Meaning::Product), _) => {
                self.iterated(node, known == Meaning::Sum, arguments)
            }
            (Meaning::Derivative, [formula, rest @ ..]) => self.derivative(formula, rest),
            (Meaning::Family(family, count), [degree, rest @ ..]) => {
                self.family(name, family, count, degree, rest)
            }
            (Meaning::Transfer, [symbol]) if ["s", "z"].contains(&symbol.unquoted()) => {
                self.the_variable(symbol.unquoted())
            }
            (Meaning::Transfer, [top, bottom, rest @ ..]) if !self.in_entry => {
                // A sample time changes no zero and no pole.
                let is_time = |time: &Node| {
                    let given = self.resolved(time);
                    given.kind == Kind::Number
                        || ["True", "Ts", "dt"].contains(&time.text)
                        || time.text.starts_with("dt:")
                };
                self.pass_over(&rest[usize::from(rest.first().is_some_and(is_time))..])?;
                let parts = vec![
                    self.side(top)?,
                    self.side(bottom)?.reciprocal(&mut self.budget).at(bottom.text)?,
                ];
                Ratio::product(parts, &mut self.budget).at(node.text)
            }
            (Meaning::Function(_) | Meaning::Same, [_, extra, ..]) => Err(unknown_argument(extra)),
            _ => Err(self.unknown_call(name, arguments)),
        }
    }

    /// The numerator or the denominator of a transfer function.
    fn side(&mut self, node: &Node) -> Outcome<Ratio> {
        if !self.is_list(node) {
            return self.scalar(node);
        }
        let list = self.list(node)?;
        self.series(node.text, list, Some((Basis::Monomial, Order::Descending))).map(Ratio::from)
    }

    pub(super) fn unknown_call(&self, name: &str, arguments: &[Node]) -> Fault {
        let shown = quoted(name);
        match meaning(name_of(name)) {
            Meaning::Free | Meaning::Unsupported
                if arguments.first().is_some_and(|first| self.is_list(first)) =>
            {
                fault(name, format!("cannot tell what {shown} does to the list"))
                    .hint("give the list that results")
            }
            Meaning::Free | Meaning::Unsupported => {
                fault(name, format!("unknown function {shown}"))
                    .hint("the manual lists the known names, under Input and Problems")
            }
            Meaning::Solver(_) | Meaning::Series(..) if self.content == Content::Roots => {
                fault(name, format!("{shown} takes a polynomial, so this is no list of roots"))
                    .hint("give what it prints")
            }
            _ => fault(name, format!("{shown} cannot be read here, or not with these arguments")),
        }
    }

    /// `Fraction(1, 2)`, `mpc(real='1', imag='2')` and the like.
    fn constructed(&mut self, node: &Node, kind: NumberType, arguments: &[Node]) -> Outcome<Ratio> {
        let part = |place: usize, wanted| {
            let named = arguments.iter().filter_map(keyword).find(|(name, _)| *name == wanted);
            named
                .map(|(_, value)| value)
                .or(arguments.get(place).filter(|a| a.kind != Kind::Relation))
        };
        match (kind, arguments, part(0, "real"), part(1, "imag")) {
            (NumberType::Whole, [only], ..) => match self.value(only)? {
                value if value.integer().is_some() => Ok(value.into()),
                _ => Err(fault(
                    node.text,
                    format!("{} would be rounded to a whole number", quoted(only.text)),
                )),
            },
            (NumberType::Fraction, [top, bottom], ..) => self.quotient(top, bottom),
            (NumberType::Complex, [_, _], Some(re), Some(im)) => self.pair(re, im).map(Ratio::from),
            (NumberType::Complex, [_], Some(only), _)
            | (NumberType::Fraction | NumberType::Real, [only], ..) => self.scalar(only),
            (NumberType::Real, [number, precision], ..) if precision.kind == Kind::Number => {
                self.scalar(number)
            }
            (NumberType::Real, [number, rest @ ..], ..)
                if rest.iter().all(|a| keyword(a).is_some()) =>
            {
                self.pass_over(rest).and_then(|()| self.scalar(number))
            }
            (NumberType::Parse, [kind, number], ..)
                if matches!(meaning(kind.text), Meaning::Number(_)) =>
            {
                self.scalar(number)
            }
            _ => Err(arguments
                .last()
                .map_or_else(|| fault(node.text, "the number is missing"), unknown_argument)),
        }
    }

    pub(super) fn pair(&mut self, re: &Node, im: &Node) -> Outcome<Value> {
        let parts = [(self.value(re)?, re.text), (self.value(im)?, im.text)];
        self.complex(parts)
    }

    /// The number with these real and imaginary parts, each with its text.
    pub(super) fn complex(&mut self, parts: [(Value, &str); 2]) -> Outcome<Value> {
        if let Some((_, text)) = parts.iter().find(|(part, _)| !part.is_real()) {
            return Err(fault(
                text,
                format!("{} stands for a real or imaginary part, but is complex", quoted(text)),
            ));
        }
        match parts {
            [(Value::Term(0, re), _), (Value::Term(0, im), _)] => {
                Ok(Gaussian { re: re.re, im: im.re }.into())
            }
            [(re, text), (im, _)] => {
                let im = Value::product(vec![im, Gaussian::new(0, 1).into()], &mut self.budget);
                im.and_then(|im| Value::sum(vec![re, im], &mut self.budget)).at(text)
            }
        }
    }

    /// Accepts the arguments that name the variable or change nothing, and refuses the others.
    pub(super) fn pass_over(&mut self, arguments: &[Node]) -> Outcome<()> {
        let mut ranges = [[-1, 1], [-1, 1]]
            .map(|ends| ends.map(|end| Value::from(Gaussian::from(end))).to_vec());
        for argument in arguments {
            let (name, value) = keyword(argument).unwrap_or(("", argument));
            let is_field = ["ZZ", "QQ", "RR", "CC", "EX", "complex", "Complexes", "S.Complexes"]
                .iter()
                .any(|field| value.unquoted().starts_with(field));
            match (name, value.shape()) {
                ("" | "domain" | "ring", _) if is_field => {}
                ("", _) if ["Reals", "S.Reals"].contains(&value.text) => {
                    self.notes
                        .add("the call asks for the real roots alone, but all roots are kept");
                }
                ("domain" | "window", _) if self.is_list(value) => {
                    ranges[usize::from(name == "window")] = self.list(value)?.values
                }
                ("", (Kind::Name, _))
                    if !["True", "False", "true", "false"].contains(&value.text) =>
                {
                    self.declare(value)?
                }
                ("", (Kind::Bracket, [only])) if only.kind == Kind::Name => self.declare(only)?,
                _ if IDLE_KEYWORDS.split_whitespace().any(|idle| idle == name) => {}
                _ => return Err(unknown_argument(argument)),
            }
        }
        if ranges[0] != ranges[1] {
            let message = "the domain and the window differ, so the variable is scaled";
            return Err(fault(arguments[0].text, message).hint("print what .convert() gives"));
        }
        Ok(())
    }

    /// Makes a name the variable, even one that is otherwise a constant.
    pub(super) fn declare(&mut self, name: &Node) -> Outcome<()> {
        let is_variable = match self.is_bound(name.text) {
            true => self.value(name)? == Value::variable(),
            false => {
                name.kind == Kind::Name && self.the_variable(name_of(name.text)).map(|_| true)?
            }
        };
        if is_variable {
            Ok(())
        } else {
            Err(fault(name.text, format!("expected the variable, found {}", quoted(name.text))))
        }
    }
}
