//! Exact conversion of series and secular equations to powers of the variable.
//!
//! Each joins neighbouring runs of terms, so that the work is a few long products.

use rug::{Integer, Rational};

use super::basis::Basis;
use super::budget::{Budget, check_size};
use super::expand::{self, balanced, times};
use crate::error::InputError;
use crate::number::Gaussian;
use crate::polynomial::exact::ExactPolynomial;

type Outcome = Result<ExactPolynomial, InputError>;
type Row = [ExactPolynomial; 2];

impl Basis {
    /// The sum of `coefficients[k]` times the `k`th polynomial of the basis.
    pub(crate) fn expand(self, coefficients: Vec<Gaussian>, budget: &mut Budget) -> Outcome {
        if self != Self::Monomial {
            // The last polynomial alone has n coefficients of about n bits.
            check_size(2.0 * (coefficients.len() as f64).powi(2))?;
        }
        match self {
            Self::Monomial => Ok(ExactPolynomial::from_ascending(coefficients)),
            Self::Chebyshev => recurrence(coefficients, |k| (1 + usize::from(k > 0), 1, 1), budget),
            Self::Legendre => recurrence(coefficients, |k| (2 * k + 1, k, k + 1), budget),
            Self::Bernstein => bernstein(coefficients, budget),
        }
    }
}

fn constant(value: impl Into<Gaussian>) -> ExactPolynomial {
    ExactPolynomial::from_ascending([value])
}

fn dot(a: [&ExactPolynomial; 2], b: [&ExactPolynomial; 2], budget: &mut Budget) -> Outcome {
    Ok(&times(a[0], b[0], budget)? + &times(a[1], b[1], budget)?)
}

/// The series in polynomials with `P_0 = 1`, `P_-1 = 0` and `c P_(k+1) = a x P_k - b P_(k-1)`.
///
/// A run of terms from `k` is three rows, which give its sum and its last two successors as
/// combinations of `P_k` and `P_(k-1)`.
fn recurrence(
    coefficients: Vec<Gaussian>,
    step: fn(usize) -> (usize, usize, usize),
    budget: &mut Budget,
) -> Outcome {
    let (zero, last) = (ExactPolynomial::default, coefficients.len().saturating_sub(1));
    let runs = coefficients.into_iter().enumerate().map(|(k, coefficient)| -> [Row; 3] {
        let (a, b, c) = step(k);
        let next = ExactPolynomial::from_terms([(1, Rational::from((a, c)))]);
        let sum = [constant(coefficient), zero()];
        // Nothing follows the last run and nothing precedes the first, which spares most products.
        let before = if k == 0 { zero() } else { constant(-Rational::from((b, c))) };
        if k == last {
            [sum, Row::default(), Row::default()]
        } else {
            [sum, [next, before], [constant(1), zero()]]
        }
    });
    let whole = balanced(runs.collect(), |[sum, upper, lower], right| {
        let mut rebased = |[u, v]: &Row| -> Result<Row, InputError> {
            Ok([
                dot([u, v], [&upper[0], &lower[0]], budget)?,
                dot([u, v], [&upper[1], &lower[1]], budget)?,
            ])
        };
        let more = rebased(&right[0])?;
        Ok::<_, InputError>([
            [&sum[0] + &more[0], &sum[1] + &more[1]],
            rebased(&right[1])?,
            rebased(&right[2])?,
        ])
    })?;
    Ok(whole.map(|[[sum, _], ..]| sum).unwrap_or_default())
}

/// A run of `m` terms is its sum, with `x^m` and `(1 - x)^m`.
fn bernstein(coefficients: Vec<Gaussian>, budget: &mut Budget) -> Outcome {
    let (count, mut binomial) = (coefficients.len(), Integer::from(1));
    let runs = coefficients.into_iter().enumerate().map(|(k, coefficient)| {
        let weighted = constant(coefficient.scaled(&Rational::from(&binomial)));
        binomial = Integer::from(&binomial * (count - 1 - k)) / (k + 1);
        [
            weighted,
            ExactPolynomial::from_ascending([0, 1]),
            ExactPolynomial::from_ascending([1, -1]),
        ]
    });
    let whole = balanced(runs.collect(), |[a, x, y], [b, u, v]| {
        Ok::<_, InputError>([
            dot([&a, &x], [&v, &b], budget)?,
            times(&x, &u, budget)?,
            times(&y, &v, budget)?,
        ])
    })?;
    Ok(whole.map(|[sum, ..]| sum).unwrap_or_default())
}

/// The numerator of `1 - sum(a / (x - b))` over `prod(x - b)`, for the pairs `(a, b)`.
pub(crate) fn secular(pairs: Vec<(Gaussian, Gaussian)>, budget: &mut Budget) -> Outcome {
    let fractions: Vec<Row> = pairs
        .into_iter()
        .map(|(a, b)| [constant(a), ExactPolynomial::from_ascending([-b, 1.into()])])
        .collect();
    expand::check_product(fractions.iter().map(|fraction| &fraction[1]))?;
    let sum = balanced(fractions, |[a, b], [c, d]| {
        Ok::<_, InputError>([dot([&a, &c], [&d, &b], budget)?, times(&b, &d, budget)?])
    })?;
    Ok(sum.map_or_else(ExactPolynomial::one, |[top, bottom]| &bottom - &top))
}
