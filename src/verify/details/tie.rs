//! Shows that a Gauss weight is exactly a rational number, as it can be when it is a tie.
//!
//! With whole exponents, the C of `gauss.rs` is rational. The weight of a node is then t exactly if
//! the node is a root of C - t s p'^2.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::shared::{MAX_HEIGHT, cofactor, is_clear};
use crate::runtime::progress::Monitor;
use crate::verify::annotation::{Family, Gauss};
use crate::verify::certificate::Poly;
use crate::verify::claim::Proof;
use crate::verify::evaluate::vanishes;
use crate::verify::integer::cleared;
use crate::verify::number::{Ball, Exact};

/// The highest exponent whose factorial is formed.
const MAX_EXPONENT: u32 = 1 << 20;

/// Whether the weight of the node in this ball is seen to be `level * 10^place`, which is not zero.
pub fn is_weight(
    (level, place): (&Rational, i32),
    node: Ball<'_>,
    rule: &Gauss,
    poly: &Poly,
    monitor: &Monitor,
) -> Proof<bool> {
    let Some((constant, s)) = exact_parts(rule) else { return Ok(false) };
    let (level, lead) = (Rational::from(10).pow(place) * level, &poly.terms[0].1);
    let monic = Vec::from_iter(poly.terms.iter().map(|(k, a)| (*k, a.over(lead))));
    let slope = monic.iter().filter(|term| term.0 > 0).map(|(k, a)| (k - 1, a.re.clone() * k));
    let (slope, mut rest) = (Vec::from_iter(slope), vec![Rational::new(); 2 * poly.degree + 1]);
    rest[0] = constant;
    for (i, sign) in s {
        for (j, a) in &slope {
            monitor.check()?;
            let factor = level.clone() * a * sign;
            slope.iter().for_each(|(k, b)| rest[i + j + k] -= factor.clone() * b);
        }
    }
    let terms = rest.into_iter().enumerate().rev().filter(|term| !term.1.is_zero());
    let terms: Vec<_> = terms.map(|(k, a)| (k, Exact::from(a))).collect();
    let rest = Poly::new(terms[0].0, terms);
    if node.radius.is_zero() {
        return vanishes(&rest, node.centre, monitor);
    }
    // A node at zero is always given exactly, so this is another.
    let [g, h] =
        [&Poly::new(poly.degree, monic), &rest].map(|poly| cleared(poly, MAX_HEIGHT, monitor));
    let Some((g, h)) = g?.zip(h?) else { return Ok(false) };
    match cofactor(&g, &h, monitor)? {
        Some(cofactor) => Ok(is_clear(&cofactor, [node], monitor)?[0]),
        None => Ok(false),
    }
}

/// C, and the terms of s, if the exponents are whole.
fn exact_parts(rule: &Gauss) -> Option<(Rational, Vec<(usize, i32)>)> {
    let whole = |x: &Rational| x.numer().to_u32().filter(|&a| x.is_integer() && a <= MAX_EXPONENT);
    let (n, factorial) =
        (rule.points as u32, |k| Rational::from(Integer::from(Integer::factorial(k))));
    match &rule.family {
        Family::Jacobi { alpha, beta } => {
            let (a, b) = (whole(alpha)?, whole(beta)?);
            let above = factorial(n) * factorial(n + a) * factorial(n + b) * factorial(n + a + b);
            let constant = (above << (2 * n + a + b + 1)) / factorial(2 * n + a + b).square();
            Some((constant, vec![(0, 1), (2, -1)]))
        }
        Family::Laguerre { alpha } => {
            Some((factorial(n) * factorial(n + whole(alpha)?), vec![(1, 1)]))
        }
        Family::Hermite => None,
    }
}
