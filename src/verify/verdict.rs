//! What the checker found, as a value, as text and as JSON.

use std::fmt::{self, Write};

use rug::{Integer, Rational};
use serde::Serialize;

use super::annotation::Gauss;
use super::certificate::{Certificate, Poly};
use super::claim::{Claim, Failure};
use super::number::Exact;

pub const DISCLAIMER: &str = " Nothing is proved of what is listed as not checked.";

/// The outcome of checking a well-formed certificate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Verdict {
    format: &'static str,
    version: u32,
    status: &'static str,
    failure: Option<Failure>,
    #[serde(flatten)]
    subject: Option<Subject>,
    unproved_keys: Vec<String>,
}

/// What the certificate is about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct Subject {
    polynomial: String,
    degree: usize,
    /// The largest radius of a term, where no expression accounts for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    coefficient_radius: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncertainty: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    real_coefficients: bool,
    discs: usize,
    clusters: usize,
    omitted: usize,
    digits: u32,
    /// The region and the Gauss rule that the details are about.
    #[serde(skip_serializing_if = "Option::is_none")]
    selection: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gauss: Option<String>,
}

impl Verdict {
    pub(super) fn new(certificate: &Certificate, failure: Option<Failure>) -> Self {
        let Certificate { polynomial, expression, uncertainty, discs, .. } = certificate;
        let widest = certificate.radii.values().max().filter(|_| expression.is_none());
        let subject = Subject {
            polynomial: match expression {
                Some(text) => text.escape_default().to_string(),
                None => spell(polynomial),
            },
            degree: polynomial.degree,
            coefficient_radius: widest.map(brief),
            uncertainty: (!uncertainty.is_zero()).then(|| brief(uncertainty)),
            real_coefficients: certificate.real_coefficients,
            discs: discs.len(),
            clusters: discs.iter().filter(|disc| !disc.isolated).count(),
            omitted: certificate.omitted,
            digits: certificate.digits,
            selection: certificate.selection.as_ref().map(|(name, _)| name.clone()),
            gauss: certificate.gauss.as_ref().map(Gauss::to_string),
        };
        Self::about(Some(subject), failure, certificate.unproved.iter().cloned().collect())
    }

    pub(super) fn uncertified() -> Self {
        let reason = "the file reports a run that certified nothing".into();
        Self::about(None, Some(Failure { claim: Claim::Status, reason }), Vec::new())
    }

    fn about(
        subject: Option<Subject>,
        failure: Option<Failure>,
        unproved_keys: Vec<String>,
    ) -> Self {
        let status = status(failure.is_none());
        Self { format: "rootflow-verdict", version: 1, status, failure, subject, unproved_keys }
    }

    /// Returns whether every claim was proved.
    pub fn is_proved(&self) -> bool {
        self.failure.is_none()
    }

    /// Returns the first claim that was not proved.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// Returns the certificate's polynomial in full, as an expression, if it has one.
    pub fn polynomial(&self) -> Option<&str> {
        self.subject.as_ref().map(|subject| subject.polynomial.as_str())
    }

    /// Returns the keys, such as an added `roots[].note`, of which nothing was proved.
    pub fn unproved_keys(&self) -> &[String] {
        &self.unproved_keys
    }

    /// Returns the verdict as indented JSON, with no final newline.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a verdict holds only strings and integers")
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(subject) = &self.subject {
            subject.describe(out)?;
        }
        write_unproved(out, &self.unproved_keys)?;
        match (&self.failure, &self.subject) {
            (Some(Failure { claim, reason }), _) => write!(out, "NOT PROVED ({claim}): {reason}."),
            (None, subject) => {
                subject.iter().try_for_each(|subject| subject.conclude(out))?;
                out.write_str(if self.unproved_keys.is_empty() { "" } else { DISCLAIMER })
            }
        }
    }
}

impl Subject {
    fn describe(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "polynomial   {}", shortened(&self.polynomial))?;
        writeln!(out, "degree       {}", self.degree)?;
        if let Some(region) = &self.selection {
            writeln!(out, "region       {}", shortened(region))?;
        }
        if let Some(rule) = &self.gauss {
            writeln!(out, "weights      {}", shortened(rule))?;
        }
        if let Some(radius) = &self.coefficient_radius {
            writeln!(out, "radii        up to {} about the coefficients", shortened(radius))?;
        }
        if let Some(uncertainty) = &self.uncertainty {
            writeln!(
                out,
                "uncertainty  {}, relative, on each coefficient",
                shortened(uncertainty)
            )?;
        }
        if self.real_coefficients
            && (self.uncertainty.is_some() || self.coefficient_radius.is_some())
        {
            writeln!(out, "realness     is claimed only while the coefficients stay real")?;
        }
        Ok(())
    }

    fn conclude(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.discs {
            0 => return write!(out, "Proved: the polynomial has no roots."),
            1 => write!(out, "Proved: 1 disc holds every root")?,
            discs => write!(out, "Proved: {discs} disjoint discs hold all {} roots", self.degree)?,
        }
        write!(out, ", with multiplicity and realness as stated")?;
        if self.digits > 0 {
            write!(out, ", to {} digit{}", self.digits, if self.digits == 1 { "" } else { "s" })?;
        }
        if self.omitted > 0 {
            write!(out, " ({} omitted, with no claim of digits)", self.omitted)?;
        }
        if self.clusters > 0 {
            write!(out, "; {} not isolated", self.clusters)?;
        }
        out.write_char('.')
    }
}

pub fn status(is_proved: bool) -> &'static str {
    if is_proved { "proved" } else { "not-proved" }
}

pub fn write_unproved(out: &mut fmt::Formatter<'_>, keys: &[String]) -> fmt::Result {
    match keys {
        [] => Ok(()),
        _ => writeln!(out, "not checked  {}", shortened(&keys.join(", "))),
    }
}

/// Writes 1/1000 as `1e-3`, and other numbers as they are.
fn brief(number: &Rational) -> String {
    let (rest, zeros) = number.denom().clone().remove_factor(&Integer::from(10));
    if rest == 1 && zeros > 0 { format!("{}e-{zeros}", number.numer()) } else { number.to_string() }
}

fn shortened(text: &str) -> String {
    const KEPT: usize = 400;
    if text.len() <= 3 * KEPT {
        return text.into();
    }
    let (head, tail) =
        (text.floor_char_boundary(KEPT), text.floor_char_boundary(text.len() - KEPT));
    format!("{} [... {} more characters ...] {}", &text[..head], tail - head, &text[tail..])
}

/// Writes the terms as an expression in x.
fn spell(polynomial: &Poly) -> String {
    let term = |(index, (power, a)): (usize, &(usize, Exact))| {
        let coefficient = match a.im.is_zero() {
            true => a.re.to_string(),
            false => format!("({} + {}*i)", a.re, a.im),
        };
        let coefficient = match polynomial.ten(index) {
            0 => coefficient,
            ten => format!("{coefficient}*1e{ten}"),
        };
        let factor = match coefficient.as_str() {
            "1" => String::new(),
            "-1" => "-".into(),
            other => format!("{other}*"),
        };
        match power {
            0 => coefficient,
            1 => format!("{factor}x"),
            _ => format!("{factor}x^{power}"),
        }
    };
    let terms: Vec<_> = polynomial.terms.iter().enumerate().map(term).collect();
    if terms.is_empty() { "0".into() } else { terms.join(" + ").replace("+ -", "- ") }
}
