//! Bernoulli polynomials.

use rug::{Integer, Rational};

use crate::polynomial::exact::ExactPolynomial;

/// The sum of `C(n, k) B_k x^(n-k)`, where `B_0 = 1`, `B_1 = -1/2`, the other odd ones are zero,
/// and `B_2m = (-1)^(m-1) 2m T_m / (4^m (4^m - 1))` for the tangent number `T_m`.
pub(super) fn bernoulli(n: u32) -> ExactPolynomial {
    let degree = n as usize;
    let mut terms = vec![(degree, Rational::from(1))];
    terms.extend(degree.checked_sub(1).map(|power| (power, -Rational::from((n, 2)))));
    let mut signed_binomial = Integer::from(-1);
    for (k, tangent) in (2..=degree).step_by(2).zip(tangent_numbers(degree / 2)) {
        signed_binomial = -signed_binomial * (degree - k + 2) * (degree - k + 1) / (k * (k - 1));
        let number = Rational::from((tangent * k, (Integer::from(1) << k) - 1u8)) >> k;
        terms.push((degree - k, number * &signed_binomial));
    }
    ExactPolynomial::from_terms(terms)
}

/// `T_1` to `T_count`, the odd derivatives of `tan` at 0, by Brent and Harvey's recurrence in place.
fn tangent_numbers(count: usize) -> Vec<Integer> {
    let mut numbers = vec![Integer::from(1); count];
    for k in 1..count {
        numbers[k] = Integer::from(&numbers[k - 1] * k);
    }
    for k in 1..count {
        for j in k..count {
            let (before, after) = numbers.split_at_mut(j);
            after[0] *= j - k + 2;
            after[0] += &before[j - 1] * (j - k) as u32;
        }
    }
    numbers
}
