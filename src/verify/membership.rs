//! Proves that a polynomial, given as an expression, is one that the certificate covers.
//!
//! This alone leans on the rest of the crate, to read the expression and enclose its constants.
//! The proof of the discs for the listed terms does not depend on it.

use std::collections::BTreeMap;

use rug::Rational;

use super::certificate::Certificate;
use super::number::{Exact, most_bits, size};
use super::{Claim, Halt, Proof, require};
use crate::polynomial::{Enclosure, Polynomial};
use crate::progress::Monitor;

pub fn prove(certificate: &Certificate, expected: Option<&Polynomial>, monitor: &Monitor) -> Proof {
    require(
        !certificate.real_coefficients || certificate.polynomial.is_real(),
        Claim::Realness,
        || "real_coefficients is set, but a term is not real".into(),
    )?;
    if let Some(expected) = expected {
        covers(certificate, expected, "the polynomial asked for", monitor)?;
    }
    let recorded = certificate.expression.as_ref();
    recorded.map_or(Ok(()), |recorded| covers(certificate, recorded, "its own expression", monitor))
}

fn covers(
    certificate: &Certificate,
    polynomial: &Polynomial,
    name: &str,
    monitor: &Monitor,
) -> Proof {
    let terms = certificate.polynomial.terms.iter().map(|term| term.1.size());
    let longest = terms.chain(certificate.radii.values().map(size)).max().unwrap_or(0);
    let mut inside = None;
    for doublings in 0..12 {
        monitor.check()?;
        let bits = (longest + (128 << doublings)).min(most_bits(polynomial.degree() + 1)) as u32;
        inside = lies_inside(certificate, &polynomial.enclose(bits).map_err(Halt::Error)?);
        if inside.is_some() {
            break;
        }
    }
    require(inside == Some(true), Claim::Polynomial, || {
        format!("the certificate's terms are not those of {name}")
    })?;
    require(!certificate.real_coefficients || polynomial.is_real(), Claim::Realness, || {
        format!("the certificate assumes real coefficients, unlike {name}")
    })
}

/// Whether each enclosed coefficient is within the certificate's radius of its term, or `None` if
/// the enclosure is too wide to tell.
fn lies_inside(certificate: &Certificate, enclosure: &Enclosure) -> Option<bool> {
    let mut offsets: BTreeMap<usize, (Exact, Rational)> = BTreeMap::new();
    for (power, coefficient) in &certificate.polynomial.terms {
        offsets.entry(*power).or_default().0 = coefficient.clone();
    }
    for term in enclosure.midpoint.terms() {
        let offset = &mut offsets.entry(term.power).or_default().0;
        offset.re -= &term.coefficient.re;
        offset.im -= &term.coefficient.im;
    }
    for (power, radius) in &enclosure.radii {
        offsets.entry(*power).or_default().1 = radius.clone();
    }
    let mut inside = Some(true);
    for (power, (offset, width)) in offsets {
        let allowed = certificate.radii.get(&power).cloned().unwrap_or_default();
        if offset.is_zero() && width <= allowed {
            continue;
        }
        let norm = offset.norm();
        if norm > (allowed.clone() + &width).square() {
            return Some(false);
        }
        if width > allowed || norm > (allowed - width).square() {
            inside = None;
        }
    }
    inside
}
