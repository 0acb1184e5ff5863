//! Cyclotomic polynomials.

use rug::Integer;

use crate::polynomial::exact::ExactPolynomial;

/// The degree of the `n`th, which is Euler's totient.
pub(super) fn degree(n: u32) -> usize {
    prime_divisors(n).iter().fold(n as usize, |count, prime| count / prime * (prime - 1))
}

/// For `n >= 1`, with `r` the product of its primes, `Phi_n(x) = Phi_r(x^(n/r))`. For `r > 1`,
/// `Phi_r` is the product of `(1 - x^d)^mu(r/d)` over the divisors of `r`, here as power series.
pub(super) fn cyclotomic(n: u32) -> ExactPolynomial {
    if n == 1 {
        return ExactPolynomial::from_ascending([-1, 1]);
    }
    let primes = prime_divisors(n);
    let radical: usize = primes.iter().product();
    let mut divisors = vec![(radical, true)];
    for prime in primes {
        divisors
            .extend(divisors.clone().into_iter().map(|(d, multiplies)| (d / prime, !multiplies)));
    }
    let mut series = vec![Integer::new(); degree(radical as u32) + 1];
    series[0] += 1;
    for (d, multiplies) in divisors {
        for step in d..series.len() {
            // A product reads the old coefficients, from the top; a quotient reads the new ones.
            let k = if multiplies { series.len() - 1 + d - step } else { step };
            let (lower, upper) = series.split_at_mut(k);
            if multiplies { upper[0] -= &lower[k - d] } else { upper[0] += &lower[k - d] }
        }
    }
    ExactPolynomial::from_terms((0..).step_by(n as usize / radical).zip(series))
}

fn prime_divisors(n: u32) -> Vec<usize> {
    let (mut rest, mut primes) = (n as usize, Vec::new());
    for candidate in 2..=rest.isqrt() {
        primes.extend(rest.is_multiple_of(candidate).then_some(candidate));
        while rest.is_multiple_of(candidate) {
            rest /= candidate;
        }
    }
    primes.extend((rest > 1).then_some(rest));
    primes
}
