//! Seeded random polynomials for the tests of this module.

use fastrand::Rng;
use rug::{Integer, Rational};

use super::polynomial::ExactPolynomial;
use crate::number::Gaussian;

/// A signed integer of up to `bits` bits, often next to a power of two so that carries travel.
pub(super) fn integer(rng: &mut Rng, bits: u32) -> Integer {
    let magnitude = if rng.u8(..4) == 0 {
        (Integer::from(1) << rng.u32(..=bits)) - rng.u8(..2)
    } else {
        (0..bits).fold(Integer::new(), |value, _| value * 2u8 + rng.u8(..2))
    };
    if rng.bool() { -magnitude } else { magnitude }
}

/// A polynomial of the given degree: real or complex, integral or not, dense or with gaps.
pub(super) fn polynomial(rng: &mut Rng, degree: usize) -> ExactPolynomial {
    let (complex, fractions, gaps) = (rng.bool(), rng.bool(), rng.u8(..3) == 0);
    let bits = [2, 20, 64, 130][rng.usize(..4)];
    let part = |rng: &mut Rng| {
        Rational::from((integer(rng, bits), if fractions { rng.u32(1..12) } else { 1 }))
    };
    ExactPolynomial::from_ascending((0..=degree).map(|power| {
        let value = Gaussian::new(part(rng), if complex { part(rng) } else { Rational::new() });
        match power == degree {
            true if value.is_zero() => Gaussian::from(1),
            false if gaps && rng.bool() => Gaussian::default(),
            _ => value,
        }
    }))
}

/// A point with small rational parts.
pub(super) fn point(rng: &mut Rng) -> Gaussian {
    Gaussian::new((rng.i32(-9..10), rng.i32(1..5)), (rng.i32(-3..4), rng.i32(1..5)))
}

/// Runs `test` on `count` seeds.
pub(super) fn for_seeds(count: u64, test: impl Fn(&mut Rng)) {
    (0..count).for_each(|seed| test(&mut Rng::with_seed(seed)));
}

/// A number that vanishes in the first `count` fields that the modular algorithms try.
pub(super) fn product_of_first_primes(count: usize) -> Integer {
    super::modular::Field::all().take(count).map(|field| Integer::from(field.prime)).product()
}
