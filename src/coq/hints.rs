//! The factors, in the form that Coq's checker is fastest on.
//!
//! They are only hints: the theorem does not mention them, and Coq checks their product.

use rug::Integer;

use crate::number::Gaussian;
use crate::verify::{Certificate, Poly};

/// Longer coefficients than this, in all, are beyond Coq with or without their denominators.
const MOST_BITS: u64 = 1 << 28;

pub(super) type Terms = Vec<(usize, Gaussian)>;

pub(super) struct Hint {
    pub exponent: usize,
    /// The degree as stated.
    pub degree: usize,
    pub terms: Terms,
}

/// The certificate's factors, or else its polynomial as its own factor.
pub(super) fn hints(certificate: &Certificate) -> impl Iterator<Item = Hint> {
    let listed = certificate.factors.iter().map(|(factor, exponent)| (factor, *exponent));
    let implied = certificate.factors.is_empty().then_some((&certificate.polynomial, 1));
    listed.chain(implied).map(|(factor, exponent)| Hint {
        exponent,
        degree: factor.degree,
        terms: whole(real_if_possible(terms(factor))),
    })
}

pub(super) fn terms(polynomial: &Poly) -> Terms {
    let terms = polynomial.terms.iter();
    terms.map(|(power, c)| (*power, Gaussian::new(c.re.clone(), c.im.clone()))).collect()
}

/// The checker proves a root real only from a factor whose coefficients are real.
fn real_if_possible(terms: Terms) -> Terms {
    let Some((_, leading)) = terms.first().filter(|term| !term.1.im.is_zero()) else {
        return terms;
    };
    let turned = scaled(&terms, &Gaussian::new(leading.re.clone(), -leading.im.clone()));
    if turned.iter().all(|term| term.1.im.is_zero()) { turned } else { terms }
}

/// The checker does not reduce its fractions, so denominators would pile up in Horner's rule.
fn whole(terms: Terms) -> Terms {
    let fits =
        |common: &Integer| u64::from(common.significant_bits()) * terms.len() as u64 <= MOST_BITS;
    let common = (terms.iter().flat_map(|(_, c)| [c.re.denom(), c.im.denom()]))
        .try_fold(Integer::from(1), |common, next| Some(common.lcm(next)).filter(fits));
    match common {
        Some(common) => scaled(&terms, &Gaussian::new(common, 0)),
        None => terms,
    }
}

fn scaled(terms: &Terms, factor: &Gaussian) -> Terms {
    terms.iter().map(|(power, coefficient)| (*power, coefficient * factor)).collect()
}
