//! Proves that a polynomial, given as an expression, is one that the certificate covers.

mod expression;
mod function;
mod interval;

use self::expression::Enclosed;
use self::interval::Interval;
use super::certificate::{Certificate, Poly};
use super::claim::{Claim, Halt, Proof, require};
use super::number::{Exact, most_bits, size};
use crate::polynomial::{Polynomial, Scientific, Ten, Term};
use crate::runtime::progress::Monitor;

pub fn prove(certificate: &Certificate, expected: Option<&Polynomial>, monitor: &Monitor) -> Proof {
    let Certificate { polynomial, real_coefficients, expression, .. } = certificate;
    require(!real_coefficients || polynomial.is_real(), Claim::Realness, || {
        "real_coefficients is set, but a term is not real".into()
    })?;
    if let Some(text) = expression {
        covers(certificate, "its own expression", |bits| expression::enclose(text, bits, monitor))?;
    }
    let Some(expected) = expected else { return Ok(()) };
    if !polynomial.is_written_out() || expected.rational().is_some() && expected.exact().is_none() {
        let is_same = expected.rational().is_some_and(|expected| is_same(polynomial, expected));
        return require(is_same, Claim::Polynomial, || {
            "the certificate's terms are not those of the polynomial asked for".into()
        });
    }
    covers(certificate, "the polynomial asked for", |bits| match expected.exact() {
        None => expression::enclose(&expected.to_string(), bits, monitor),
        Some(exact) => {
            let point = |Term { power, coefficient }: &Term| {
                (*power, [&coefficient.re, &coefficient.im].map(|x| Interval::point(x.clone())))
            };
            Ok(exact.terms().iter().map(point).collect())
        }
    })
}

/// Compares term by term, and writes out no power of ten.
fn is_same(polynomial: &Poly, expected: &Scientific) -> bool {
    let agree = |(index, (Term { power, coefficient }, ten)): (usize, (&Term, &Ten))| {
        let wanted = Exact { re: coefficient.re.clone(), im: coefficient.im.clone() };
        let (own_power, own) = &polynomial.terms[index];
        own_power == power && own.shifts_to(&wanted, polynomial.ten(index) - ten.0)
    };
    polynomial.terms.len() == expected.terms().len()
        && expected.terms().rev().enumerate().all(agree)
}

/// Encloses ever more tightly, until it is clear whether the coefficients are within the radii.
fn covers(
    certificate: &Certificate,
    name: &str,
    enclose: impl Fn(u32) -> Proof<Enclosed>,
) -> Proof {
    let terms = certificate.polynomial.terms.iter().map(|term| term.1.size());
    let longest = terms.chain(certificate.radii.values().map(size)).max().unwrap_or(0);
    // The spare bits make up for cancellation.
    let last = (longest + 100_000).next_power_of_two().min(most_bits(1)) as u32;
    for bits in (7..=last.ilog2()).map(|doublings| 1 << doublings) {
        let enclosed = match enclose(bits) {
            Err(Halt::Failed(_)) if bits < last => continue,
            other => other?,
        };
        match lies_inside(certificate, &enclosed) {
            None => {}
            Some(false) => break,
            Some(true) => {
                let real = enclosed.values().all(|[_, im]| im.is_zero());
                return require(real || !certificate.real_coefficients, Claim::Realness, || {
                    format!("the certificate assumes real coefficients, unlike {name}")
                });
            }
        }
    }
    require(false, Claim::Polynomial, || format!("the certificate's terms are not those of {name}"))
}

/// Whether each coefficient is within the radius of its term, or `None` if that is not yet clear.
fn lies_inside(
    Certificate { polynomial, radii, .. }: &Certificate,
    enclosed: &Enclosed,
) -> Option<bool> {
    let (zero, absent) = (Exact::default(), Default::default());
    let mut inside = Some(true);
    for power in enclosed.keys().chain(polynomial.terms.iter().map(|term| &term.0)) {
        let found = polynomial.terms.binary_search_by(|term| power.cmp(&term.0));
        let centre = found.map_or(&zero, |index| &polynomial.terms[index].1);
        let [re, im] = enclosed.get(power).unwrap_or(&absent);
        let ([a, b], [c, d]) = (re.squared_distances(&centre.re), im.squared_distances(&centre.im));
        let allowed = radii.get(power).cloned().unwrap_or_default().square();
        if a + c > allowed {
            return Some(false);
        }
        if b + d > allowed {
            inside = None;
        }
    }
    inside
}
