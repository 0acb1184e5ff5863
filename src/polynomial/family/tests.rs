//! Each family against a definition that its code does not use.

use rug::Rational;

use super::Named;
use crate::number::Gaussian;
use crate::polynomial::{Budget, ExactPolynomial};

fn member(named: Named, n: u32, parameters: &[Rational]) -> ExactPolynomial {
    named.polynomial(n, parameters, &mut Budget::default()).unwrap()
}

fn linear(constant: impl Into<Rational>, slope: impl Into<Rational>) -> ExactPolynomial {
    ExactPolynomial::from_ascending([constant.into(), slope.into()])
}

/// Halves from -12 to 3, which include every kind of degenerate parameter, and two others.
fn parameters() -> impl Iterator<Item = Rational> {
    (-24..7).map(|twice| (twice, 2)).chain([(1, 3), (-22, 7)]).map(Rational::from)
}

/// Checks `P_0 = 1`, `P_1 = first` and `P_(n+1) = a P_n + b P_(n-1)` for `(a, b) = step(n)`.
fn assert_recurs(
    named: Named,
    parameters: &[Rational],
    first: ExactPolynomial,
    step: impl Fn(i32) -> (ExactPolynomial, ExactPolynomial),
) {
    let (mut previous, mut current) = (ExactPolynomial::one(), first);
    for n in 1..16 {
        assert_eq!(member(named, n - 1, parameters), previous, "{named:?} {n} {parameters:?}");
        let (a, b) = step(n as i32);
        (current, previous) = (&(&a * &current) + &(&b * &previous), current);
    }
}

#[test]
fn three_term_recurrences_hold() {
    let x = |slope: i32| linear(0, slope);
    assert_recurs(Named::ChebyshevT, &[], x(1), |_| (x(2), linear(-1, 0)));
    assert_recurs(Named::ChebyshevU, &[], x(2), |_| (x(2), linear(-1, 0)));
    assert_recurs(Named::Hermite, &[], x(2), |n| (x(2), linear(-2 * n, 0)));
    assert_recurs(Named::HermiteE, &[], x(1), |n| (x(1), linear(-n, 0)));
    assert_recurs(Named::Bessel, &[], linear(1, 1), |n| (x(2 * n + 1), linear(1, 0)));
    assert_recurs(Named::ReverseBessel, &[], linear(1, 1), |n| (linear(2 * n + 1, 0), x(1).pow(2)));
    assert_recurs(Named::Legendre, &[], x(1), |n| {
        (linear(0, (2 * n + 1, n + 1)), linear((-n, n + 1), 0))
    });
    for a in parameters() {
        let (given, a) = ([a.clone()], || a.clone());
        assert_recurs(Named::Laguerre, &given, linear(a() + 1, -1), |n| {
            (linear((a() + 2 * n + 1) / (n + 1), (-1, n + 1)), linear(-(a() + n) / (n + 1), 0))
        });
        assert_recurs(Named::Gegenbauer, &given, linear(0, a() * 2), |n| {
            (linear(0, (a() + n) * 2 / (n + 1)), linear((a() * -2 - n + 1) / (n + 1), 0))
        });
    }
}

#[test]
fn jacobi_is_its_sum_of_binomials_for_degenerate_parameters_too() {
    let binomial = |top: Rational, k: u32| -> Rational {
        (0..k).map(|j| (top.clone() - j) / (j + 1)).product()
    };
    for (alpha, beta) in parameters().flat_map(|a| parameters().map(move |b| (a.clone(), b))) {
        for n in [0, 1, 2, 5] {
            let term = |k: u32| {
                let weight = binomial(alpha.clone() + n, n - k) * binomial(beta.clone() + n, k);
                (&linear(-1, 1).pow(k) * &linear(1, 1).pow(n - k)).scaled(&(weight >> n).into())
            };
            let sum = (0..=n).fold(ExactPolynomial::default(), |sum, k| &sum + &term(k));
            assert_eq!(member(Named::Jacobi, n, &[alpha.clone(), beta.clone()]), sum);
        }
    }
}

#[test]
fn bernoulli_polynomials_have_their_derivatives_and_ends() {
    assert_eq!(member(Named::Bernoulli, 1, &[]), linear((-1, 2), 1));
    for n in 1..60 {
        let [below, b] = [n - 1, n].map(|n| member(Named::Bernoulli, n, &[]));
        assert_eq!(b.derivative(), below.scaled(&n.into()));
        assert!(n == 1 || b.value_at(&1.into()) == b.value_at(&Gaussian::default()));
    }
}

#[test]
fn cyclotomic_polynomials_multiply_to_a_binomial() {
    for n in (1..130).chain([2310]) {
        let factors = (1..=n).filter(|d| n % d == 0).map(|d| member(Named::Cyclotomic, d, &[]));
        let product = factors.fold(ExactPolynomial::one(), |product, factor| &product * &factor);
        assert_eq!(product, ExactPolynomial::from_terms([(0, -1), (n as usize, 1)]));
    }
    assert_eq!(member(Named::Cyclotomic, 1 << 20, &[]).degree(), 1 << 19);
}

#[test]
fn requests_past_the_limits_or_with_wrong_parameters_are_refused() {
    let huge = Rational::from(1) << 1_000_000u32;
    for (named, n, parameters, cause) in [
        (Named::Legendre, u32::MAX, vec![], "degree"),
        (Named::Cyclotomic, u32::MAX, vec![], "degree"),
        (Named::Cyclotomic, 0, vec![], "from 1"),
        (Named::Bernoulli, 100_000, vec![], "larger"),
        (Named::Laguerre, 100, vec![huge.clone()], "larger"),
        (Named::Gegenbauer, 100, vec![huge.recip()], "larger"),
        (Named::Jacobi, 3, vec![1.into()], "two parameters"),
    ] {
        let fault = named.polynomial(n, &parameters, &mut Budget::default()).unwrap_err();
        assert!(fault.message.contains(cause), "{named:?}: {fault}");
    }
}
