//! A certificate's numbers as Coq definitions.
//!
//! Only numbers and truth values are taken from it, so none of its text can become Coq code.

use std::fmt;

use rug::Rational;

use super::hints::{Hint, Terms, hints, terms};
use super::numeral::rational;
use crate::error::Stop;
use crate::runtime::progress::Monitor;
use crate::verify::{Certificate, Disc};

/// The entries of each list, as Coq terms.
pub(super) struct Data {
    degree: usize,
    terms: Vec<String>,
    discs: Vec<String>,
    hints: Vec<String>,
}

impl Data {
    pub fn new(certificate: &Certificate, monitor: &Monitor) -> Result<Self, Stop> {
        // Without `factors` this is the one implied factor, and with them it is none of them.
        let unnamed_factor = certificate.factors.len();
        let discs = certificate.discs.iter();
        let discs = discs.map(|one| monitor.check().map(|()| disc(one, unnamed_factor)));
        let hint = |Hint { exponent, degree, terms }| {
            let terms = list(&term_entries(&terms, monitor)?, "     ");
            Ok(format!(
                "{{| exponent := {exponent}; factor_degree := {degree}; factor_terms := {terms} |}}"
            ))
        };
        Ok(Self {
            degree: certificate.polynomial.degree,
            terms: term_entries(&terms(&certificate.polynomial), monitor)?,
            discs: discs.collect::<Result<_, _>>()?,
            hints: hints(certificate).map(hint).collect::<Result<_, Stop>>()?,
        })
    }
}

impl fmt::Display for Data {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [terms, discs, hints] = [&self.terms, &self.discs, &self.hints].map(|l| list(l, "  "));
        writeln!(out, "(** * 3. The certificate, and its theorem *)\n")?;
        writeln!(out, "Definition terms : seq term := {terms}.\n")?;
        writeln!(out, "Definition degree : N := {}.\n", self.degree)?;
        writeln!(out, "(** Those of [roots], then those of [omitted]. *)")?;
        writeln!(out, "Definition discs : seq disc := {discs}.\n")?;
        writeln!(out, "Definition hints : seq hint := {hints}.")
    }
}

fn list(entries: &[String], indent: &str) -> String {
    if entries.is_empty() {
        return "[::]".into();
    }
    format!("[::\n{indent}{}]", entries.join(&format!(";\n{indent}")))
}

fn term_entries(terms: &Terms, monitor: &Monitor) -> Result<Vec<String>, Stop> {
    let entries = terms.iter().map(|(power, c)| {
        monitor.check().map(|()| format!("Term {power} ({})", gaussian(&c.re, &c.im)))
    });
    entries.collect()
}

fn disc(disc: &Disc, unnamed_factor: usize) -> String {
    let Disc { centre, radius, multiplicity, real, digits, factor, .. } = disc;
    format!(
        "{{| centre := {};\n     radius := {}; multiplicity := {multiplicity}; real := {}; \
         digits := {digits}; factor := {} |}}",
        gaussian(&centre.re, &centre.im),
        rational(radius),
        real.map_or("None".into(), |claim| format!("Some {claim}")),
        factor.unwrap_or(unnamed_factor),
    )
}

fn gaussian(re: &Rational, im: &Rational) -> String {
    format!("Gaussian ({}) ({})", rational(re), rational(im))
}
