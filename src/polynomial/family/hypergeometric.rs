//! The classical polynomials, each coefficient from its neighbours.
//!
//! The ratios come from each family's differential equation. They run in the direction that never
//! divides by something that a parameter can make zero.

use rug::{Integer, Rational};

use crate::polynomial::exact::ExactPolynomial;
use crate::polynomial::expansion::expand::tree;

pub(super) fn factorial(n: u32) -> Integer {
    Integer::factorial(n).into()
}

/// `a (a + 1) ... (a + count - 1)`.
pub(crate) fn rising(a: &Rational, count: u32) -> Rational {
    let factors = (0..count).map(|k| Integer::from(a.denom() * k) + a.numer());
    let numerator = tree(factors.collect(), |a, b| a * b).unwrap_or_else(|| 1.into());
    (numerator, rug::ops::Pow::pow(a.denom().clone(), count)).into()
}

fn sign(count: u32) -> i32 {
    if count.is_multiple_of(2) { 1 } else { -1 }
}

/// The terms of `powers`, where the coefficient after that of `x^k` is `ratio(k)` times it.
fn by_ratios(
    powers: impl Iterator<Item = u32>,
    first: Rational,
    ratio: impl Fn(i64) -> Rational,
) -> ExactPolynomial {
    let mut terms: Vec<(usize, Rational)> = Vec::new();
    for power in powers {
        let next = terms.last().map(|(k, coefficient)| ratio(*k as i64) * coefficient);
        terms.push((power as usize, next.unwrap_or_else(|| first.clone())));
    }
    ExactPolynomial::from_terms(terms)
}

/// An even or odd polynomial, with `(k + 1)(k + 2) c_(k+2) = -(n - k) factor(k) c_k`.
///
/// Its lowest coefficient is `lowest`, with the sign that leaves the leading one positive.
fn with_parity(n: u32, lowest: Rational, factor: impl Fn(i64) -> Rational) -> ExactPolynomial {
    by_ratios((n % 2..=n).step_by(2), lowest * sign(n / 2), |k| {
        factor(k) * Rational::from((k - i64::from(n), (k + 1) * (k + 2)))
    })
}

pub(super) fn chebyshev(n: u32) -> ExactPolynomial {
    let lowest = if n.is_multiple_of(2) { 1 } else { n };
    with_parity(n, lowest.into(), |k| (k + i64::from(n)).into())
}

pub(super) fn gegenbauer(n: u32, lambda: &Rational) -> ExactPolynomial {
    let lowest = (rising(lambda, n - n / 2) << (n % 2)) / factorial(n / 2);
    with_parity(n, lowest, |k| Rational::from(lambda * 2u8) + (k + i64::from(n)))
}

/// The physicists' `H_n`.
pub(super) fn hermite(n: u32) -> ExactPolynomial {
    with_parity(n, rising(&(n / 2 + 1).into(), n - n / 2) << (n % 2), |_| 2.into())
}

/// The probabilists' `He_n`.
pub(super) fn monic_hermite(n: u32) -> ExactPolynomial {
    with_parity(n, rising(&(n / 2 + 1).into(), n - n / 2) >> (n / 2), |_| 1.into())
}

pub(super) fn laguerre(n: u32, alpha: &Rational) -> ExactPolynomial {
    by_ratios((0..=n).rev(), (sign(n), factorial(n)).into(), |k| {
        Rational::from(alpha + k) * Rational::from((-k, i64::from(n) - k + 1))
    })
}

pub(super) fn bessel(n: u32) -> ExactPolynomial {
    let size = i64::from(n);
    by_ratios(0..=n, 1.into(), |k| ((size + k + 1) * (size - k), 2 * (k + 1)).into())
}

/// The sum of `x^k / k!` up to `k = n`.
pub(super) fn exponential(n: u32) -> ExactPolynomial {
    by_ratios(0..=n, 1.into(), |k| (1, k + 1).into())
}

/// With `s = n + alpha + beta + 1` and `(a)_m` for [`rising`], `P_n` is the sum over `m` of
/// `(s)_m (alpha + m + 1)_(n-m) / (m! (n - m)!) ((x - 1)/2)^m`.
///
/// So the degree drops to `-s` if that is a whole number below `n`. Should that term vanish too,
/// so do all below it. For every lower `k`, `s + k` is not zero in
/// `(n - k)(s + k) c_k = (k + 1)((alpha - beta) c_(k+1) - (k + 2) c_(k+2))`.
pub(super) fn jacobi(n: u32, alpha: &Rational, beta: &Rational) -> ExactPolynomial {
    let s = Rational::from(alpha + beta) + (n + 1);
    let dropped = s.is_integer().then(|| s.numer().as_neg().to_u32()).flatten();
    let degree = dropped.map_or(n, |degree| degree.min(n));
    let leading = rising(&s, degree) * rising(&(alpha + (degree + 1)).into(), n - degree)
        / ((factorial(degree) * factorial(n - degree)) << degree);
    let (skew, mut descending) = (Rational::from(alpha - beta), vec![Rational::new(), leading]);
    for k in (0..degree).rev() {
        let [further, nearer] = descending.last_chunk().expect("it starts with two");
        let sum = Rational::from(nearer * &skew) - Rational::from(further * (k + 2));
        descending.push(sum * (Rational::from((k + 1, n - k)) / Rational::from(&s + k)));
    }
    ExactPolynomial::from_ascending(descending.into_iter().rev())
}
