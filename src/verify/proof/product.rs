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
use crate::verify::number::Exact;

/// The most bits in the value of one polynomial at 2^b.
const MAX_VALUE_BITS: u64 = 1 << 29;

/// A Gaussian integer.
type Pair = [Integer; 2];

/// The degrees are known to agree: that of P is the sum of the m deg F.
pub fn prove(polynomial: &Poly, factors: &[(Poly, usize)], monitor: &Monitor) -> Proof {
    let span = |poly: &Poly| (poly.degree - poly.lowest_power()) as u64;
    let length = span(polynomial).max(factors.iter().map(|factor| span(&factor.0)).sum()) + 1;
    let most_bits = MAX_VALUE_BITS / length;
    let all =
        factors.iter().map(|(factor, times)| (factor, *times as i64)).chain([(polynomial, -1)]);

    // With |F| the sum of the sizes of the parts of F's coefficients, |FG| <= |F||G| and
    // |xF'| <= deg F |F|. So |D| is at most 2 deg P times the product of every |F| and |P|.
    let mut bits = u64::from((2 * polynomial.degree + 1).ilog2()) + 1;
    let mut cleared = Vec::new();
    for (poly, weight) in all {
        let terms = clear_denominators(poly, most_bits, monitor)?;
        let parts = terms.iter().flat_map(|term| &term.1);
        let norm: Integer = parts.map(|part| part.clone().abs()).sum();
        bits += u64::from(norm.significant_bits());
        within(bits, most_bits)?;
        cleared.push((terms, weight));
    }

    let (mut above, mut below) = (Pair::default(), [Integer::from(1), Integer::new()]);
    for (index, (terms, weight)) in cleared.iter().enumerate() {
        monitor.check()?;
        // Both values lack the same power of x, which leaves their ratio as it is.
        let value = at_power_of_two(terms, bits as usize, &|_| 1);
        let slope = at_power_of_two(terms, bits as usize, &|power| weight * power as i64);
        above = plus(times(&above, &value), times(&slope, &below));
        if index < factors.len() {
            below = times(&below, &value);
        }
    }
    require(above == Pair::default(), Claim::Factors, || {
        "the product of the factors is not a multiple of the polynomial".into()
    })
}

fn within(bits: u64, most_bits: u64) -> Proof {
    if bits <= most_bits { Ok(()) } else { Err(too_large("the product of its factors").into()) }
}

fn clear_denominators(poly: &Poly, most_bits: u64, monitor: &Monitor) -> Proof<Vec<(usize, Pair)>> {
    let mut common = Integer::from(1);
    for (_, Exact { re, im }) in &poly.terms {
        monitor.check()?;
        common = common.lcm(re.denom()).lcm(im.denom());
        within(common.significant_bits().into(), most_bits)?;
    }
    let clear = |Exact { re, im }: &Exact| [re, im].map(|x| common.clone() / x.denom() * x.numer());
    Ok(poly.terms.iter().map(|(power, coefficient)| (*power, clear(coefficient))).collect())
}

/// The sum of `weight(power) * coefficient * x^(power - lowest power)` at `x = 2^bits`.
fn at_power_of_two(terms: &[(usize, Pair)], bits: usize, weight: &impl Fn(usize) -> i64) -> Pair {
    if let [(power, coefficient)] = terms {
        return coefficient.clone().map(|part| part * weight(*power));
    }
    let (high, low) = terms.split_at(terms.len() / 2);
    let shift = bits * (high[high.len() - 1].0 - low[low.len() - 1].0);
    let high = at_power_of_two(high, bits, weight).map(|part| part << shift);
    plus(high, at_power_of_two(low, bits, weight))
}

fn plus([a, b]: Pair, [c, d]: Pair) -> Pair {
    [a + c, b + d]
}

fn times([a, b]: &Pair, [c, d]: &Pair) -> Pair {
    [Integer::from(a * c) - b * d, Integer::from(a * d) + b * c]
}
