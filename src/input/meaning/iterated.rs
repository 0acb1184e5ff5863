//! Finite sums and products.

use rug::Integer;

use super::calls::keyword;
use super::context::Interpreter;
use super::terms::Terms;
use crate::error::InputError;
use crate::input::fault::{At, Outcome, fault, quoted};
use crate::input::syntax::tree::{Joint, Kind, Node};
use crate::limits::MAX_DEGREE;
use crate::polynomial::{Budget, Ratio, Value, check_degree};

/// An index and the values that it takes.
struct Range<'n> {
    index: &'n Node<'n>,
    /// 1 if absent.
    first: Option<&'n Node<'n>>,
    last: &'n Node<'n>,
    step: Option<&'n Node<'n>>,
    /// As in Python: the last value is left out, and an absent first one is 0.
    is_open: bool,
}

/// Reads SymPy's `(k, 0, 9)`, or Mathematica's `{k, 9}`, `{k, 0, 9}` or `{k, 0, 9, 2}`.
fn range<'n>(parts: &'n [Node<'n>], is_mathematica: bool) -> Option<Range<'n>> {
    let (index, first, last, step) = match parts {
        [index, first, last] => (index, Some(first), last, None),
        [index, last] if is_mathematica => (index, None, last, None),
        [index, first, last, step] if is_mathematica => (index, Some(first), last, Some(step)),
        _ => return None,
    };
    (index.kind == Kind::Name).then_some(Range { index, first, last, step, is_open: false })
}

/// Reads the term and the range of `f for k in range(0, 10)`, or of Julia's `f for k in 0:9`.
fn generated<'n>(node: &'n Node<'n>) -> Option<(&'n Node<'n>, Range<'n>)> {
    let (body, index, values) = match node.shape() {
        (Kind::Bracket, [only]) if !node.is_bracket('{') => return generated(only),
        (Kind::Generator, [body, index, values]) => (body, index, values),
        _ => return None,
    };
    let is_open = values.kind == Kind::Call && values.parts[0].text == "range";
    let (first, last, step) = match &*values.parts {
        [_, last] if is_open => (None, last, None),
        [_, first, last] if is_open => (Some(first), last, None),
        [_, first, last, step] if is_open => (Some(first), last, Some(step)),
        [first, last] if last.joint == Joint::Colon => (Some(first), last, None),
        _ => return None,
    };
    Some((body, Range { index, first, last, step, is_open }))
}

impl Interpreter<'_> {
    pub(super) fn iterated(
        &mut self,
        node: &Node,
        is_sum: bool,
        arguments: &[Node],
    ) -> Outcome<Ratio> {
        let is_mathematica = node.text.ends_with(']');
        let found = match arguments {
            [only] => generated(only).map(|(body, range)| (body, vec![range])),
            // PARI and LaTeX.
            [start, last, body] if keyword(start).is_some() => Some((
                body,
                vec![Range {
                    index: &start.parts[0],
                    first: Some(&start.parts[1]),
                    last,
                    step: None,
                    is_open: false,
                }],
            )),
            // MATLAB, Maxima and Sage.
            [body, rest @ ..] if rest.first().is_some_and(|index| index.kind == Kind::Name) => {
                range(rest, false).map(|range| (body, vec![range]))
            }
            [body, ranges @ ..] if !ranges.is_empty() => {
                let ranges = ranges.iter().map(|it| {
                    range(&it.parts, is_mathematica).filter(|_| it.kind == Kind::Bracket)
                });
                // SymPy names the innermost index first.
                let ranges: Option<_> =
                    if is_mathematica { ranges.collect() } else { ranges.rev().collect() };
                ranges.map(|ranges| (body, ranges))
            }
            _ => None,
        };
        let hint = "write sum(k = 0, 9, x^k), Sum(x**k, (k, 0, 9)) or Sum[x^k, {k, 0, 9}]";
        let (body, ranges) = found.ok_or_else(|| {
            fault(node.text, "expected a term, an index and its limits").hint(hint)
        })?;
        self.over(&ranges, body, is_sum)
    }

    fn over(&mut self, ranges: &[Range], body: &Node, is_sum: bool) -> Outcome<Ratio> {
        let [range, inner @ ..] = ranges else { return self.scalar(body) };
        let (first, step, count) = self.values_of(range)?;
        let name = range.index.text;
        let at = |this: &mut Self, place: usize| {
            this.indices.last_mut().expect("it was pushed").1 =
                Integer::from(&step * place) + &first;
        };
        self.indices.push((name.into(), Integer::new()));
        // Three terms in full show the size of the rest, and any fault in the notation.
        let mut samples = Vec::new();
        for place in [count / 2, count / 2 + 1].into_iter().filter(|_| count > 100) {
            at(self, place);
            let before = self.budget.worked();
            let term = self.deeper(body, |this| this.over(inner, body, is_sum))?;
            samples.push((term, self.budget.worked() - before));
        }
        foresee(&samples, count as f64, is_sum, !inner.is_empty() || !is_sum)
            .at(range.last.text)?;
        if count > 100 {
            at(self, count - 1);
            self.deeper(body, |this| this.over(inner, body, is_sum))?;
        }
        let (mut terms, mut values) = (Terms::default(), Vec::new());
        for place in 0..count {
            at(self, place);
            match is_sum && inner.is_empty() && count > 100 {
                true => terms.add(self, body)?,
                false => values.push(self.deeper(body, |this| this.over(inner, body, is_sum))?),
            }
        }
        self.past_indices.extend(self.indices.pop().map(|(name, _)| name));
        values.extend(terms.total(&mut self.budget).at(body.text)?);
        if is_sum {
            Ratio::sum(values, &mut self.budget)
        } else {
            Ratio::product(values, &mut self.budget)
        }
        .at(body.text)
    }

    /// The first value of an index, its step and the number of its values.
    fn values_of(&mut self, range: &Range) -> Outcome<(Integer, Integer, usize)> {
        let mut whole = |node: Option<&Node>| {
            let Some(node) = node else { return Ok(Integer::from(1)) };
            let whole = self.value(node)?.integer().cloned();
            whole.ok_or_else(|| {
                fault(node.text, format!("the limit {} is not a whole number", quoted(node.text)))
            })
        };
        let (mut first, mut last, step) =
            (whole(range.first)?, whole(Some(range.last))?, whole(range.step)?);
        if step.is_zero() {
            return Err(fault(range.last.text, "the step is zero"));
        }
        if range.is_open {
            first -= u8::from(range.first.is_none());
            last -= step.clone().signum();
        }
        let count = (last - &first).div_rem_floor(step.clone()).0 + 1u8;
        match count.to_usize() {
            Some(count) if count <= MAX_DEGREE + 1 => Ok((first, step, count)),
            _ if count.is_negative() => {
                Err(fault(range.last.text, "systems disagree on limits that run backwards"))
            }
            _ => Err(fault(
                range.last.text,
                format!("there are more terms than the limit of {}", MAX_DEGREE + 1),
            )),
        }
    }
}

/// Refuses at once what terms like these middle ones, each with the work that it took, would
/// refuse in the end. `is_costed` says that the others will take the same work.
fn foresee(
    samples: &[(Ratio, f64)],
    count: f64,
    is_sum: bool,
    is_costed: bool,
) -> Result<(), InputError> {
    let [(first, work), (second, _)] = samples else { return Ok(()) };
    Budget::default().work(count * if is_costed { *work } else { 0.0 })?;
    match (first.as_value(), second.as_value()) {
        (Some(Value::Term(a, _)), Some(Value::Term(b, _))) if is_sum && a != b => {
            Budget::foresee(count * (first.bits() - Value::one().bits()) * 0.9)
        }
        // A product of n brackets has about n coefficients of at least n/2 bits.
        (Some(Value::Exact(factor)), _) if !is_sum => {
            check_degree(count * factor.degree() as f64 * 0.9)
                .and_then(|()| Budget::foresee(count * count / 2.0))
        }
        (Some(Value::Term(..)), _) => Budget::default().work(count * first.bits()),
        _ => Ok(()),
    }
}
