//! Proves, in exact integers, that the factors multiply to the polynomial.
//!
//! P is a constant times the product of the F^m exactly when x P'/P is the sum of the m x F'/F.
//! That form needs no powers. Cleared of fractions, it says that a polynomial D with Gaussian
//! integer coefficients is zero. If their parts are all below 2^b in size, D(2^b) = 0 proves it,
//! since the lowest non-zero coefficient would have to be a multiple of 2^b.

use rug::Integer;

use crate::runtime::progress::Monitor;
use crate::verify::certificate::Poly;
use crate::verify::claim::{Claim, Proof, require, too_large};
use crate::verify::integer::{Whole, at_power_of_two, cleared, norm};
use crate::verify::number::bits_of;

/// The most bits in the value of one polynomial at 2^b, unless the polynomials are as long.
const MAX_VALUE_BITS: u64 = 1 << 29;

/// The degrees are known to agree: that of P is the sum of the m deg F.
pub fn prove(polynomial: &Poly, factors: &[(Poly, usize)], monitor: &Monitor) -> Proof {
    // Most often a power of x was all there was to split off, and the terms can be compared.
    let mut others = factors.iter().filter(|factor| factor.0.terms.len() > 1);
    let holds = match (others.next(), others.next()) {
        (Some((factor, 1)), None) => factor.is_like(polynomial),
        _ => derivatives_agree(polynomial, factors, monitor)?,
    };
    require(holds, Claim::Factors, || {
        "the product of the factors is not a multiple of the polynomial".into()
    })
}

fn derivatives_agree(
    polynomial: &Poly,
    factors: &[(Poly, usize)],
    monitor: &Monitor,
) -> Proof<bool> {
    let span = |poly: &Poly| (poly.degree - poly.lowest_power()) as u64;
    let length = span(polynomial).max(factors.iter().map(|factor| span(&factor.0)).sum()) + 1;
    let most_bits = MAX_VALUE_BITS.max(4 * polynomial.size()) / length;
    let all =
        factors.iter().map(|(factor, times)| (factor, *times as i64)).chain([(polynomial, -1)]);

    // With |F| the sum of the sizes of the parts of F's coefficients, |FG| <= |F||G| and
    // |xF'| <= deg F |F|. So |D| is at most 2 deg P times the product of every |F| and |P|.
    let mut bits = bits_of(2 * polynomial.degree + 1) as usize;
    let mut integral = Vec::new();
    for (poly, weight) in all {
        let terms = cleared(poly, most_bits, monitor)?;
        bits += terms.as_ref().map_or(0, |terms| norm(terms).significant_bits() as usize);
        let terms = terms.filter(|_| bits as u64 <= most_bits);
        integral.push((terms.ok_or_else(|| too_large("the product of its factors"))?, weight));
    }

    let (mut above, mut below) = (Whole::default(), Whole::from(Integer::from(1)));
    for (index, (terms, weight)) in integral.iter().enumerate() {
        monitor.check()?;
        // Both values lack the same power of x, which leaves their ratio as it is.
        let value = at_power_of_two(terms, bits, &|_| 1);
        let slope = at_power_of_two(terms, bits, &|power| weight * power as i64);
        above = above.times(&value);
        above.add_product(&slope, &below);
        if index < factors.len() {
            below = below.times(&value);
        }
    }
    Ok(above.is_zero())
}
