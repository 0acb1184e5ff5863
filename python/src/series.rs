//! Expands a series of `numpy.polynomial` exactly.

use rootflow::limits::MAX_EXPANDED_BITS;
use rootflow::rug::{Integer, Rational};
use rootflow::{Error, ExactPolynomial, Gaussian, Polynomial};

/// `[a, b, c, d]` with `d P_(k+1) = (a t + b) P_k - c P_(k-1)`, where `P_0 = 1` and `P_-1 = 0`.
type Recurrence = fn(i64) -> [i64; 4];

fn recurrence(family: &str) -> Result<Recurrence, Error> {
    Ok(match family {
        "Polynomial" => |_| [1, 0, 0, 1],
        "Chebyshev" => |k| [1 + i64::from(k > 0), 0, 1, 1],
        "Legendre" => |k| [2 * k + 1, 0, k, k + 1],
        "Laguerre" => |k| [-1, 2 * k + 1, k, k + 1],
        "Hermite" => |k| [2, 0, 2 * k, 1],
        "HermiteE" => |k| [1, 0, k, 1],
        _ => return Err(Error::Invalid(format!("the basis {family} is not known"))),
    })
}

/// The sum of `coefficients[k] P_k(t)`, where `t` runs through the window as `x` runs through the
/// domain. `ends` are those of the domain, then those of the window.
pub fn expand(
    family: &str,
    mut coefficients: Vec<Gaussian>,
    ends: &[Gaussian],
    check: impl Fn() -> Result<(), Error>,
) -> Result<Polynomial, Error> {
    let (step, [offset, scale]) = (recurrence(family)?, map(ends)?);
    if family == "Polynomial" && offset.is_zero() && scale == 1.into() {
        return Polynomial::from_ascending(coefficients);
    }
    while coefficients.pop_if(|last| last.is_zero()).is_some() {}
    // With t = (u + v x) / w and D_k = w^k d_0 ... d_(k-1), each D_k P_k has whole coefficients, so
    // no long fractions are reduced until the end.
    let parts = [&offset.re, &offset.im, &scale.re, &scale.im];
    let w = Rational::from(parts.iter().fold(Integer::from(1), |w, part| w.lcm(part.denom())));
    let (u, v) = (offset.scaled(&w), scale.scaled(&w));
    check_size(coefficients.len(), [&u.re, &u.im, &v.re, &v.im, &w])?;
    let constant = |value: Gaussian| ExactPolynomial::from_ascending([value]);
    let (mut before, mut current) = (ExactPolynomial::default(), constant(1.into()));
    let mut sum = constant(coefficients.first().cloned().unwrap_or_default());
    let (mut denominator, mut last_factor) = (Rational::from(1), Rational::from(1));
    for (k, coefficient) in (0..).zip(coefficients.into_iter().skip(1)) {
        check()?;
        let [a, b, c, d] = step(k).map(Rational::from);
        let line =
            ExactPolynomial::from_ascending([&u.scaled(&a) + &(b * &w).into(), v.scaled(&a)]);
        let next = &(&line * &current) - &(&constant((c * &w * &last_factor).into()) * &before);
        (before, current, last_factor) = (current, next, d * &w);
        sum =
            &(&constant(last_factor.clone().into()) * &sum) + &(&constant(coefficient) * &current);
        denominator *= &last_factor;
    }
    Ok((&constant(denominator.recip().into()) * &sum).into())
}

/// The constant term and the slope of `t`.
fn map(ends: &[Gaussian]) -> Result<[Gaussian; 2], Error> {
    let fault = || Error::Invalid("a domain and a window must each have two distinct ends".into());
    let [from, to, low, high] = ends else { return Err(fault()) };
    let scale = &(high - low) * &(to - from).recip().filter(|_| low != high).ok_or_else(fault)?;
    Ok([low - &(&scale * from), scale])
}

fn check_size(terms: usize, map: [&Rational; 5]) -> Result<(), Error> {
    let longest = map.iter().map(|part| part.numer().significant_bits()).fold(0, u32::max);
    let bits_per_degree = f64::from(longest) + (terms as f64 + 1.0).log2();
    if (terms as f64).powi(2) * bits_per_degree <= MAX_EXPANDED_BITS as f64 {
        return Ok(());
    }
    let limit = MAX_EXPANDED_BITS >> 23;
    Err(Error::Invalid(format!("expanded, the series would exceed the limit of {limit} MiB")))
}
