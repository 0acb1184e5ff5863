//! The JSON certificate, as docs/certificate.md defines it.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter, Write};

use serde_json::Value;

use crate::certify::Root;
use crate::error::{Estimate, Unfinished};
use crate::number::Gaussian;
use crate::polynomial::{ExactPolynomial, Term};
use crate::solution::{Inexact, Solution};

impl Solution {
    /// Returns the certificate as indented JSON, one root or term a line, with no final newline.
    pub fn to_json(&self) -> String {
        render(Layout::Indented, |json| json.solution(self))
    }

    /// Writes [`Self::to_json`] without holding it in memory.
    pub(super) fn write_json(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Writer { out, layout: Layout::Indented, depth: 0, empty: true }.solution(self)
    }

    /// Returns the certificate as JSON on a single line.
    pub fn to_json_line(&self) -> String {
        render(Layout::OneLine, |json| json.solution(self))
    }
}

impl Unfinished {
    /// Returns the reason and the unproved estimates as indented JSON, with no final newline.
    pub fn to_json(&self) -> String {
        render(Layout::Indented, |json| json.unfinished(self))
    }

    /// Returns the reason and the unproved estimates as JSON on a single line.
    pub fn to_json_line(&self) -> String {
        render(Layout::OneLine, |json| json.unfinished(self))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Indented,
    OneLine,
}

fn render(layout: Layout, write: impl Fn(&mut Writer<'_, '_>) -> fmt::Result) -> String {
    // Enough for a small certificate, of which a batch writes very many.
    let mut text = String::with_capacity(4096);
    let json = fmt::from_fn(|out| write(&mut Writer { out, layout, depth: 0, empty: true }));
    write!(text, "{json}").expect("a string takes any text");
    text
}

/// Writes JSON straight from the values. Numbers need no escaping; other text goes through serde.
struct Writer<'a, 'b> {
    out: &'a mut Formatter<'b>,
    layout: Layout,
    depth: usize,
    /// Whether the innermost object or array has no member yet.
    empty: bool,
}

impl Writer<'_, '_> {
    fn solution(&mut self, solution: &Solution) -> fmt::Result {
        self.nested(["{", "}"], |json| {
            json.header("certified")?;
            json.field("digits", solution.digits)?;
            json.key("polynomial")?;
            json.nested(["{", "}"], |json| json.polynomial(solution))?;
            if !solution.factors.is_empty() {
                json.array("factors", &solution.factors, |json, (factor, multiplicity)| {
                    json.nested(["{", "}"], |json| {
                        json.field("multiplicity", multiplicity)?;
                        json.exact(factor)
                    })
                })?;
            }
            if let Some(selection) = &solution.selection {
                json.field("selection", Value::from(selection.as_str()))?;
            }
            json.array("roots", solution.roots.iter().enumerate(), |json, (index, root)| {
                json.root(solution, root)?;
                if solution.uncertainty().is_some()
                    && let Some(digits) = root.digits()
                {
                    write!(json.out, r#", "digits": {digits}"#)?;
                }
                for (key, values) in &solution.annotations {
                    write!(json.out, r#", "{key}": {}"#, values[index])?;
                }
                json.out.write_str("}")
            })?;
            if solution.selection.is_some() || !solution.omitted.is_empty() {
                json.plain_roots("omitted", solution, &solution.omitted)?;
            }
            solution.inexact.iter().try_for_each(|inexact| {
                json.plain_roots("midpoint_roots", solution, &inexact.midpoint_roots)
            })
        })
    }

    fn unfinished(&mut self, unfinished: &Unfinished) -> fmt::Result {
        self.nested(["{", "}"], |json| {
            json.header("not-certified")?;
            json.field("reason", Value::from(unfinished.reason.to_string()))?;
            json.array("unproved_estimates", &unfinished.estimates, |json, estimate| {
                let Estimate { re, im, multiplicity } = estimate;
                write!(
                    json.out,
                    r#"{{"re": "{re}", "im": "{im}", "multiplicity": {multiplicity}}}"#
                )
            })
        })
    }

    fn header(&mut self, status: &str) -> fmt::Result {
        self.field("format", r#""rootflow-certificate""#)?;
        self.field("version", 1)?;
        self.field("status", format_args!(r#""{status}""#))
    }

    fn polynomial(&mut self, solution: &Solution) -> fmt::Result {
        let given = &solution.polynomial;
        let Some(Inexact { enclosure, uncertainty, .. }) = &solution.inexact else {
            return self.exact(given.exact().expect("other solutions have an enclosure"));
        };
        if given.exact().is_none() {
            self.field("expression", Value::from(given.to_string()))?;
        }
        if let Some(uncertainty) = uncertainty {
            self.field("uncertainty", format_args!(r#""{uncertainty}""#))?;
        }
        self.field("real_coefficients", given.is_real())?;
        self.field("degree", enclosure.midpoint.degree())?;
        let zero = Gaussian::default();
        let centres = enclosure.midpoint.terms().iter();
        let mut terms: BTreeMap<_, _> =
            centres.map(|t| (t.power, (&t.coefficient, None))).collect();
        for (power, radius) in &enclosure.radii {
            terms.entry(*power).or_insert((&zero, None)).1 = Some(radius);
        }
        self.array("terms", terms.into_iter().rev(), |json, (power, (centre, radius))| {
            json.term(power, centre)?;
            radius.iter().try_for_each(|radius| write!(json.out, r#", "radius": "{radius}""#))?;
            json.out.write_str("}")
        })
    }

    fn exact(&mut self, polynomial: &ExactPolynomial) -> fmt::Result {
        self.field("degree", polynomial.degree())?;
        self.array("terms", polynomial.terms().iter().rev(), |json, Term { power, coefficient }| {
            json.term(*power, coefficient)?;
            json.out.write_str("}")
        })
    }

    /// Writes a term's object but for its closing brace.
    fn term(&mut self, power: usize, Gaussian { re, im }: &Gaussian) -> fmt::Result {
        write!(self.out, r#"{{"power": {power}, "re": "{re}", "im": "{im}""#)
    }

    fn plain_roots(&mut self, key: &str, solution: &Solution, roots: &[Root]) -> fmt::Result {
        self.array(key, roots, |json, root| {
            json.root(solution, root)?;
            json.out.write_str("}")
        })
    }

    /// Writes a root's object but for its closing brace.
    fn root(&mut self, solution: &Solution, root: &Root) -> fmt::Result {
        write!(
            self.out,
            r#"{{"re": "{}", "im": "{}", "radius": "{}", "multiplicity": {}, "isolated": {}, "real": {}"#,
            root.re(),
            root.im(),
            root.radius(),
            root.multiplicity(),
            root.is_isolated(),
            root.is_real().map_or(Value::Null, Value::Bool),
        )?;
        match root.factor() {
            Some(factor) if !solution.factors.is_empty() => {
                write!(self.out, r#", "factor": {factor}"#)
            }
            _ => Ok(()),
        }
    }

    fn array<T>(
        &mut self,
        key: &str,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> fmt::Result,
    ) -> fmt::Result {
        self.key(key)?;
        self.nested(["[", "]"], |json| {
            items.into_iter().try_for_each(|item| {
                json.member()?;
                write(json, item)
            })
        })
    }

    fn nested(
        &mut self,
        [open, close]: [&str; 2],
        members: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        self.out.write_str(open)?;
        self.depth += 1;
        self.empty = true;
        members(self)?;
        self.depth -= 1;
        if !std::mem::take(&mut self.empty) {
            self.new_line()?;
        }
        self.out.write_str(close)
    }

    fn field(&mut self, key: &str, value: impl Display) -> fmt::Result {
        self.key(key)?;
        value.fmt(self.out)
    }

    fn key(&mut self, key: &str) -> fmt::Result {
        self.member()?;
        write!(self.out, r#""{key}": "#)
    }

    fn member(&mut self) -> fmt::Result {
        if !std::mem::take(&mut self.empty) {
            self.out.write_str(if self.layout == Layout::OneLine { ", " } else { "," })?;
        }
        self.new_line()
    }

    fn new_line(&mut self) -> fmt::Result {
        match self.layout {
            Layout::Indented => write!(self.out, "\n{:1$}", "", 2 * self.depth),
            Layout::OneLine => Ok(()),
        }
    }
}
