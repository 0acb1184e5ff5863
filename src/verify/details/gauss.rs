//! The classical Gauss rules: their polynomials, and the constants in their weights.
//!
//! With p the monic polynomial of degree n, the weight of a node x is C / (s(x) p'(x)^2).
//!
//! | Weight function | s | C |
//! |---|---|---|
//! | (1 - x)^a (1 + x)^b | 1 - x^2 | 2^(n + t) n! G(n + a + 1) G(n + b + 1) G(t) / G(n + t)^2 |
//! | x^a exp(-x) | x | n! G(n + a + 1) |
//! | exp(-x^2) | 1 | 2^(1 - n) n! sqrt(pi) |
//!
//! G is the gamma function, and t = n + a + b + 1.

use rug::float::Constant;
use rug::{Float, Rational};

use crate::limits::{MAX_DEGREE, MAX_GAMMA_DIGITS, MAX_GAUSS_PARAMETER};
use crate::runtime::progress::Monitor;
use crate::verify::annotation::{Family, Gauss};
use crate::verify::certificate::Certificate;
use crate::verify::claim::{Claim, Proof, prove_each, require, too_large};
use crate::verify::number::{Exact, down, up};

/// The greatest argument that the solver's own rules have.
const MAX_FACTORIAL: u32 = 2 * (MAX_DEGREE as u32 + MAX_GAUSS_PARAMETER) + 1;
/// The gamma function cannot be stopped, and would take hours. A digit has under 4 bits, which leaves
/// room for the patience with a near tie.
const MAX_GAMMA_BITS: u32 = 5 * MAX_GAMMA_DIGITS;

/// Proves that the polynomial is a multiple of the rule's.
///
/// That one solves a differential equation, which ties each coefficient to the two above it. The
/// factor of the lowest of the three is positive below the degree, so the leading one fixes all.
pub fn prove_polynomial(certificate: &Certificate, rule: &Gauss, monitor: &Monitor) -> Proof {
    let Certificate { polynomial, midpoint_roots, .. } = certificate;
    let (n, terms) = (rule.points, &polynomial.terms);
    let wrong = || "the polynomial is not that of the Gauss rule".into();
    require(midpoint_roots.is_none() && polynomial.degree == n, Claim::Weights, wrong)?;
    prove_each(0..n, |k| {
        monitor.check()?;
        let (left, next, second) =
            (Rational::from(n - k), k + 1, Rational::from((k + 2) * (k + 1)));
        let factors = match &rule.family {
            // (1 - x^2) y'' + (b - a - (a + b + 2) x) y' + n (n + a + b + 1) y = 0
            Family::Jacobi { alpha, beta } => {
                [left * (alpha.clone() + beta + n + next), (beta.clone() - alpha) * next, second]
            }
            // x y'' + (a + 1 - x) y' + n y = 0
            Family::Laguerre { alpha } => [left, (alpha.clone() + next) * next, 0.into()],
            // y'' - 2 x y' + 2 n y = 0
            Family::Hermite => [left * 2u8, 0.into(), second],
        };
        let mut rest = Exact::default();
        for (power, factor) in (k..).zip(factors) {
            if let Ok(index) = terms.binary_search_by(|term| power.cmp(&term.0)) {
                rest = rest.minus(&terms[index].1.times(&factor.into()));
            }
        }
        require(rest.is_zero(), Claim::Weights, wrong)
    })
}

/// Bounds s(x) from below and above, for a node between these ends.
pub fn node_factor(family: &Family, [low, high]: &[Float; 2]) -> [Float; 2] {
    let bits = low.prec();
    let [least, most] = match family {
        Family::Jacobi { .. } => {
            let least =
                [down(bits, 1 - high), down(bits, 1 + low)].map(|x| x.max(&Float::new(bits)));
            let most = [up(bits, 1 - low), up(bits, 1 + high)];
            [down(bits, &least[0] * &least[1]), up(bits, &most[0] * &most[1])]
        }
        Family::Laguerre { .. } => [low.clone(), high.clone()],
        Family::Hermite => [1, 1].map(|one| Float::with_val(bits, one)),
    };
    [least.max(&Float::new(bits)), most]
}

/// Bounds C from below and above, to about `bits` bits.
///
/// Its logarithm is a sum of at most seven terms. Let M >= 2 bound each argument and its reciprocal,
/// and u be the unit of the working precision. Then each term is at most M^2 in size. Rounding the
/// argument x moves it by at most 2u x |log G|' <= 4u M^2, and its own roundings and its addition by
/// at most 12u M^2. So the sum errs by less than 128u M^2.
pub fn constant(rule: &Gauss, bits: u32) -> Proof<[Float; 2]> {
    let n = Rational::from(rule.points);
    let after = |x: &Rational| x.clone() + &n + 1u8;
    let mut above = vec![after(Rational::ZERO)];
    let (doublings, below) = match &rule.family {
        Family::Jacobi { alpha, beta } => {
            let t = after(alpha) + beta;
            above.extend([after(alpha), after(beta), t.clone()]);
            (t.clone() + &n, Some(t + &n))
        }
        Family::Laguerre { alpha } => {
            above.push(after(alpha));
            (Rational::new(), None)
        }
        Family::Hermite => {
            above.push((1, 2).into());
            (1u8 - n, None)
        }
    };
    let length = |x: &Rational| x.numer().significant_bits().abs_diff(x.denom().significant_bits());
    let log_m = above.iter().chain(&below).map(length).max().unwrap_or(0) + 1;
    let precision = bits + 2 * log_m + 7;
    let mut log = Float::with_val(precision, Constant::Log2) * doublings;
    for x in &above {
        log += log_gamma(x, precision)?;
    }
    if let Some(x) = &below {
        log -= log_gamma(x, precision)? * 2u8;
    }
    let error = Float::with_val(precision, 1) >> bits;
    let (low, high) = (down(precision, &log - &error), up(precision, &log + &error));
    Ok([down(bits, low.exp_ref()), up(bits, high.exp_ref())])
}

/// At many digits MPFR's general method is slow, and a factorial or pi will often do.
fn log_gamma(x: &Rational, bits: u32) -> Proof<Float> {
    Ok(match x.is_integer().then(|| x.numer().to_u32()).flatten() {
        Some(whole @ ..=MAX_FACTORIAL) => Float::with_val(bits, Float::factorial(whole - 1)).ln(),
        _ if *x == Rational::from((1, 2)) => Float::with_val(bits, Constant::Pi).ln() / 2u8,
        _ if bits <= MAX_GAMMA_BITS => Float::with_val(bits, x).ln_gamma(),
        _ => return Err(too_large("a weight has too many digits for the gamma function").into()),
    })
}
