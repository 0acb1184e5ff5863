//! Scripts: the last statement is the problem, and every one before it must serve it.

use super::calls::unknown_argument;
use super::context::{Binding, Interpreter, List};
use super::series::heed;
use crate::input::fault::{At, Fault, Outcome, fault, quoted};
use crate::input::layout::roles::says;
use crate::input::names::{Meaning, imported_meaning, meaning};
use crate::input::options::Content;
use crate::input::problem::Problem;
use crate::input::reading::Subject;
use crate::input::syntax::parser;
use crate::input::syntax::token::{Token, Tokens, name_of, names, signature};
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::polynomial::Ratio;

fn is_idle(statement: &Node) -> bool {
    statement.kind == Kind::Preamble || statement.called() == Some(Meaning::Symbol)
}

/// The name, the parameter and the value of `f(x) = ...`.
fn function<'a>(statement: &'a Node<'a>) -> Option<(&'a str, Option<&'a str>, &'a Node<'a>)> {
    let (Kind::Relation, [head, value]) = statement.shape() else { return None };
    let (name, parameter) = signature(head.text)?;
    let is_free = |name| !meaning(name).is_reserved();
    (value.joint != Joint::Arrow && name != parameter && is_free(name) && is_free(parameter))
        .then_some((name, Some(parameter), value))
}

impl<'a> Interpreter<'a> {
    /// The name and the value of `p = ...`. Before a list the name may have a type, as in C.
    pub fn assignment<'n>(&self, statement: &'n Node<'n>) -> Option<(&'n str, &'n Node<'n>)> {
        match statement.shape() {
            // PARI needs braces around a statement of several lines.
            (Kind::Bracket, [only])
                if only.has_joint(Joint::Equals) && statement.text.ends_with(";}") =>
            {
                self.assignment(only)
            }
            (Kind::Relation, [name, value])
                if name.kind == Kind::Name && value.joint != Joint::Arrow =>
            {
                Some((name.text, value))
            }
            (Kind::Relation, [name, types @ .., value])
                if value.joint != Joint::Arrow
                    && types.iter().all(|part| part.joint == Joint::Colon)
                    && self.is_list(value) =>
            {
                let is_label = name.text.starts_with(char::is_alphabetic)
                    && !name.text.contains(['^', '*', '+', '-', '/']);
                Some((names(name.text).last().filter(|_| is_label)?, value))
            }
            _ => None,
        }
    }

    /// Binds the assignments, runs `read` on the last statement, and insists that it used them all.
    fn script<T>(
        &mut self,
        statements: &'a [Node<'a>],
        read: impl FnOnce(&mut Self, &'a Node<'a>) -> Outcome<T>,
    ) -> Outcome<T> {
        let imports = statements.iter().filter(|statement| statement.kind == Kind::Preamble);
        self.modules = imports.flat_map(|import| names(import.text)).collect();
        let mut statements = statements.iter().filter(|statement| !is_idle(statement)).peekable();
        let last = loop {
            let statement = statements
                .next()
                .ok_or_else(|| fault(self.text, "there is nothing to read but declarations"))?;
            let Some(next) = statements.peek() else { break statement };
            let assigned = self.assignment(statement).map(|(name, value)| (name, None, value));
            let Some((name, parameter, value)) = assigned.or_else(|| function(statement)) else {
                let hint = "give one polynomial, or end the line before with an operator; `rootflow batch` reads one polynomial a line";
                let fault = fault(
                    next.text,
                    format!(
                        "expected an operator between the lines or statements, found {}",
                        quoted(next.text)
                    ),
                );
                return Err(if self.content == Content::Roots { fault } else { fault.hint(hint) });
            };
            self.bindings.push(Binding {
                name,
                value,
                parameter,
                has_variable: self.has_variable(value.text),
                is_list: self.is_list(value),
                is_used: (value.called() == Some(Meaning::Symbol)).into(),
            });
        };
        let outcome = read(self, last)?;
        match self.bindings.iter().find(|binding| !binding.is_used.get()) {
            Some(Binding { name, .. }) => {
                let message = format!(
                    "{} is set, but the last line or statement does not use it",
                    quoted(name)
                );
                Err(fault(name, message)
                    .hint("give one polynomial or one list; a setting would be ignored"))
            }
            None => Ok(outcome),
        }
    }

    pub fn root_list(&mut self, statements: &'a [Node<'a>]) -> Outcome<List> {
        // rootflow's own scripts hold the roots first, and then other lists about them.
        let lists: Option<Vec<_>> =
            statements.iter().filter(|s| !is_idle(s)).map(|s| self.assignment(s)).collect();
        if let Some([(name, roots), others @ ..]) = lists.as_deref()
            && (says(name, "root roots") && others.iter().any(|other| says(other.0, "radii"))
                || name.to_lowercase().starts_with("unproved"))
            && others.iter().all(|other| other.0 != *name)
        {
            return if name.ends_with("_strings") {
                self.string_pairs(roots)
            } else {
                self.list(roots)
            };
        }
        self.script(statements, |this, last| {
            this.list(this.assignment(last).map_or(last, |(_, value)| value))
        })
    }

    /// MATLAB's cell array of real and imaginary parts.
    fn string_pairs(&mut self, cells: &Node) -> Outcome<List> {
        let mut list = List::default();
        for pair in cells.parts.chunks(2).filter(|_| cells.text != "cell(0, 2)") {
            let [re, im] = pair else { return Err(unknown_argument(&pair[0])) };
            let root = self.pair(re, im)?;
            self.add(&mut list, re.text, root)?;
        }
        Ok(list)
    }

    /// `is_titled_matrix` says that a title calls the text a matrix.
    pub fn posed(
        &mut self,
        statements: &'a [Node<'a>],
        is_titled_matrix: bool,
    ) -> Outcome<Problem> {
        if let [only] = statements
            && self.is_in_energy(only.text)
        {
            self.variable = Some("E".into());
        }
        let problem = self.script(statements, |this, last| {
            let (name, value) = this.assignment(last).unwrap_or(("", last));
            if this.options.matrix
                || this.is_matrix(value, is_titled_matrix || says(name, "matrix"))
            {
                return this.matrix(value);
            }
            let value = this.problem(last, true)?;
            if value.as_value().is_some() && this.subject != Subject::Poles {
                return Ok(Problem::Polynomial(value.into_value()?.into_polynomial()?));
            } else if this.has_bare_quotient {
                this.notes.add(
                    "a factor written after a division multiplies: 1/2s is s/2, and not 1/(2s)",
                );
            }
            let variable = this.variable.clone().unwrap_or("x".into());
            Ok(Problem::Ratio { value, subject: this.subject, variable })
        })?;
        self.refuse_exponent_letter()?;
        let last = statements.last().map_or("", |last| last.text);
        let is_declared = |name: &str| {
            statements.len() > 1
                || [",", "("].iter().any(|before| {
                    last.contains(&format!("{before}{name})"))
                        || last.contains(&format!("{before} {name}"))
                })
        };
        match self.variable.clone() {
            Some(name)
                if name.chars().count() > 1
                    && meaning(&name) != Meaning::Greek
                    && !name.contains('_')
                    && !is_declared(&name) =>
            {
                self.notes.add(format!("{} was read as the name of the variable", quoted(&name)));
            }
            None if !self.has_varied && self.content != Content::Matrix => {
                self.remark_on_constant(last)?
            }
            _ => {}
        }
        if self.has_varied && !self.has_series && self.content != Content::Matrix {
            self.options.refuse_for("an expression")?;
        }
        Ok(problem)
    }

    /// A formula without a variable may have meant its `i` or `e` as one. An equation must have.
    fn remark_on_constant(&mut self, formula: &str) -> Outcome<()> {
        let Some(name) = names(formula).find(|name| name.len() == 1) else { return Ok(()) };
        let remedy = format!("to make it the variable, begin with `p({name}) =`");
        if self.subject == Subject::Solutions && meaning(name).is_reserved() {
            return Err(fault(
                name,
                format!("the equation has no variable, since `{name}` is a constant"),
            )
            .hint(remedy));
        }
        self.notes.add(format!("`{name}` was read as a constant; {remedy}"));
        Ok(())
    }

    /// `E` is Euler's number in Mathematica, but an energy if there is no other variable.
    pub fn is_in_energy(&self, text: &str) -> bool {
        text.contains('E') && !self.has_variable(text) && names(text).any(|name| name == "E")
    }

    /// What has the roots that are asked for. Only a `whole` statement may define or solve.
    fn problem(&mut self, node: &Node, whole: bool) -> Outcome<Ratio> {
        let node = self.resolved(node);
        let called = node.called().map(|_| imported_meaning(node.parts[0].text, &self.modules));
        self.deeper(node, |this| match (node.shape(), called) {
            ((Kind::Text, _), _) => this.problem(&parser::single(node.unquoted())?, whole),
            ((Kind::Relation, sides), _) if whole => this.definition(node, sides),
            ((Kind::Relation, sides), _) => this.equation(sides),
            ((_, [_, left, right]), Some(Meaning::Equation)) => this.difference(left, right),
            _ if let Some(only) = node.wrapped() => this.problem(only, whole),
            ((_, [_, ratio]), Some(Meaning::Zeros))
                if whole && !this.options.poles && this.has_variable(ratio.text) =>
            {
                this.scalar(ratio)
            }
            ((_, [_, ratio]), Some(Meaning::Poles)) if whole => {
                this.subject = Subject::Poles;
                this.scalar(ratio)
            }
            ((_, [name, subject, rest @ ..]), Some(Meaning::Solver(stated))) if whole => {
                this.subject = Subject::Solutions;
                // Mathematica takes a precision last.
                let has_precision = node.text.ends_with(']')
                    && rest.last().is_some_and(|last| last.kind == Kind::Number);
                this.pass_over(&rest[..rest.len() - usize::from(has_precision)])?;
                if !this.is_list(subject) {
                    return this.problem(subject, false);
                } else if stated.is_none() {
                    return Err(fault(
                        name.text,
                        format!("{} takes one equation, and not a list", quoted(name.text)),
                    ));
                }
                let list = this.list(subject)?;
                this.series(subject.text, list, stated).map(Ratio::from)
            }
            _ if this.is_list(node) => {
                let list = this.list(node)?;
                this.series(node.text, list, None).map(Ratio::from)
            }
            ((Kind::Bracket, [only]), _) => this.problem(only, false),
            ((Kind::Bracket, [_, _, ..]), _) if !node.has_separator() => {
                this.problem(&parser::single(node.inside())?, false)
            }
            _ => this.scalar(node),
        })
    }

    /// `p(x) = ...`, `p[x_] := ...` or `y = ...`; but `x = 3` and `x(pi) = 1` are equations.
    fn definition(&mut self, node: &Node, sides: &[Node]) -> Outcome<Ratio> {
        if let Some((name, list)) = self.assignment(node).filter(|(_, value)| self.is_list(value)) {
            heed(name, self.options)?;
            if says(name, "root roots zeros poles") {
                self.notes.add(format!("the list {} was read as coefficients", quoted(name)));
            }
            return self.problem(list, true);
        }
        let (head, rest) = (Tokens::new(sides[0].text), &sides[1..]);
        let (name, parameter) = match signature(label(&sides[0], rest)) {
            Some((name, parameter)) => (name, Some(parameter)),
            None if head.next().current == Token::End => (name_of(head.written()), None),
            None => return self.equation(sides),
        };
        let mentions = |wanted| rest.iter().any(|side| names(side.text).any(|name| name == wanted));
        let is_free = |name| !meaning(name).is_reserved();
        if head.current == Token::Name
            && !is_free(name)
            && name.len() == 1
            && self.variable.is_none()
        {
            self.notes.add(format!(
                "`{name}` was read as a constant, and not as the name of the polynomial"
            ));
        }
        if sides[0].kind == Kind::Symbol && parameter.is_some_and(|x| !mentions(x)) {
            return self.equation(sides);
        } else if sides[0].kind == Kind::Symbol {
            self.notes.add(format!(
                "{} was read as the name of what follows, and not as a named polynomial",
                quoted(name)
            ));
        }
        let is_reassigned = self.binding(sides[0].text).is_some();
        let defines = (head.current == Token::Name || parameter.is_some())
            && is_free(name)
            && (is_reassigned || !mentions(name))
            && rest[0].joint != Joint::Arrow;
        if defines && parameter.is_none_or(|x| x != name && (is_free(x) || mentions(x))) {
            self.variable = parameter.map(String::from).or(self.variable.take());
            let value = if let [only] = rest {
                self.problem(only, only.kind == Kind::Call)
            } else {
                self.equation(rest)
            }?;
            if self.has_varied || parameter.is_some() {
                return Ok(value);
            }
        }
        self.equation(sides)
    }

    fn equation(&mut self, sides: &[Node]) -> Outcome<Ratio> {
        match sides {
            [left, right] if right.joint == Joint::Equals => self.difference(left, right),
            _ => Err(no_equation(sides)),
        }
    }

    fn difference(&mut self, left: &Node, right: &Node) -> Outcome<Ratio> {
        self.subject = Subject::Solutions;
        let sides = vec![self.scalar(left)?, self.scalar(right)?.negated()];
        Ratio::sum(sides, &mut self.budget).at(right.text)
    }
}

/// The `Y(s)` of `Y(s)/U(s)`, which names a transfer function, or else the whole head.
fn label<'n>(head: &Node<'n>, sides: &[Node]) -> &'n str {
    let halves = match head.shape() {
        (Kind::Fraction, [top, bottom]) if top.is_bracket('{') && bottom.is_bracket('{') => {
            Some((top.inside(), bottom.inside()))
        }
        _ => head.text.split_once('/'),
    };
    let is_unknown = |name: &str| {
        meaning(name) == Meaning::Free
            && name.chars().count() == 1
            && !sides.iter().any(|side| names(side.text).any(|used| used == name))
    };
    match halves.map(|(top, bottom)| (top, signature(top), signature(bottom))) {
        Some((top, Some((y, s)), Some((u, t)))) if s == t && is_unknown(y) && is_unknown(u) => top,
        _ => head.text,
    }
}

fn no_equation(sides: &[Node]) -> Fault {
    match sides[1..].iter().find(|side| side.joint != Joint::Equals) {
        Some(side) => fault(side.text, "expected `=` or an operator before this")
            .hint("give a polynomial or an equation"),
        None => fault(sides[sides.len() - 1].text, "there is an `=` too many")
            .hint("an equation has one `=`, outside all brackets"),
    }
}
