//! Polynomials built from known roots, for the tests of regions, rounding and grading.

use fastrand::Rng;
use rootflow::rug::Rational;
use rootflow::rug::ops::Pow;
use rootflow::{ExactPolynomial, Gaussian, Polynomial, Root};

pub fn parse(text: &str) -> Polynomial {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn ten_to(exponent: i32) -> Rational {
    Rational::from(10).pow(exponent)
}

pub fn fraction(rng: &mut Rng) -> Rational {
    Rational::from((rng.i32(-40..=40), rng.i32(1..=12)))
}

/// The monic polynomial with these roots, by schoolbook multiplication.
pub fn with_roots(roots: &[Gaussian]) -> Polynomial {
    let mut descending = vec![Gaussian::from(1)];
    for root in roots {
        descending.push(Gaussian::default());
        for k in (1..descending.len()).rev() {
            descending[k] = &descending[k] - &(&descending[k - 1] * root);
        }
    }
    ExactPolynomial::from_ascending(descending.into_iter().rev()).into()
}

/// Up to `most` draws, some repeated, and in half the cases with their conjugates.
pub fn draw_roots(
    rng: &mut Rng,
    most: usize,
    draw: impl Fn(&mut Rng) -> Gaussian,
) -> Vec<Gaussian> {
    let mut roots = Vec::new();
    for _ in 0..rng.usize(1..=most) {
        roots.extend(vec![draw(rng); [1, 1, 1, 2, 3][rng.usize(..5)]]);
    }
    if rng.bool() {
        let conjugates: Vec<_> =
            roots.iter().filter(|z| !z.is_real()).map(Gaussian::conj).collect();
        roots.extend(conjugates);
    }
    roots
}

/// The known root that a disc holds.
pub fn held_by<'a>(disc: &Root, roots: &'a [Gaussian]) -> &'a Gaussian {
    let (centre, square) = (disc.centre(), disc.radius().to_rational().square());
    let held: Vec<_> = roots.iter().filter(|root| (*root - &centre).norm() <= square).collect();
    assert_eq!(held.len(), disc.multiplicity());
    held[0]
}
