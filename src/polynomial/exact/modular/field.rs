//! The integers modulo a prime, held in doubles so that vector instructions can multiply them.

use std::sync::LazyLock;

use pulp::Simd;
use rug::Integer;
use rug::integer::IsPrime;

use crate::number::Gaussian;

/// Residues are at most `p/2 + 2` in size, so with `p < 2^26` a sum of seven products is below
/// `2^53 - p`, and doubles hold it exactly.
const PRIME_LIMIT: u32 = 1 << 26;

/// Above every degree, so that no derivative loses its leading term.
const PRIME_FLOOR: u32 = 1 << 22;
const _: () = assert!(PRIME_FLOOR as usize > 2 * crate::limits::MAX_DEGREE);

/// Adding this to a double below `2^51` rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The field of a prime `p = 1 mod 4`, with the square root of -1 that `i` maps to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub prime: u32,
    reciprocal: f64,
    pub i: f64,
}

impl Field {
    /// The field of the largest prime.
    pub fn first() -> Self {
        static FIRST: LazyLock<Option<Field>> =
            LazyLock::new(|| Field::among(1, 4, PRIME_LIMIT).next());
        FIRST.expect("there are primes below the limit")
    }

    /// Every field, the largest prime first.
    pub fn all() -> impl Iterator<Item = Self> {
        let first = Self::first();
        std::iter::once(first).chain(Self::among(1, 4, first.prime))
    }

    /// Every field, first those with a root of unity of this order, a power of two, and then those
    /// that come nearest to it.
    pub fn all_for_order(order: u32) -> impl Iterator<Item = Self> {
        let lesser = (2..order.ilog2())
            .rev()
            .flat_map(|twos| Self::among(1 + (1 << twos), 2 << twos, PRIME_LIMIT));
        Self::among(1, order, PRIME_LIMIT).chain(lesser)
    }

    /// The fields below `limit` whose prime is `residue` modulo `step`, and so 1 modulo 4.
    fn among(residue: u32, step: u32, limit: u32) -> impl Iterator<Item = Self> {
        // GMP's Baillie-PSW test makes no mistake below 2^64.
        let is_prime = |&number: &u32| Integer::from(number).is_probably_prime(24) != IsPrime::No;
        let candidates = (PRIME_FLOOR + residue..limit).step_by(step as usize).rev();
        candidates.filter(is_prime).map(|prime| {
            let field = Self { prime, reciprocal: f64::from(prime).recip(), i: 0.0 };
            Self { i: field.root_of_unity(4), ..field }
        })
    }

    /// The highest power of two that is the order of a root of unity.
    pub fn highest_order(self) -> usize {
        1 << (self.prime - 1).trailing_zeros()
    }

    /// A root of unity whose order is this power of two, at most the highest.
    pub fn root_of_unity(self, order: usize) -> f64 {
        // Euler's criterion: half of all bases give -1, and their orders have every factor 2.
        let mut bases = (2..self.prime).map(f64::from);
        let base = bases.find(|&base| self.power(base, self.prime / 2) == -1.0);
        self.power(base.expect("the modulus is an odd prime"), (self.prime - 1) / order as u32)
    }

    /// The same field, with `i` mapped to the other square root of -1.
    pub fn conjugate(self) -> Self {
        Self { i: -self.i, ..self }
    }

    /// The map from the images of `re + i im` here and in the conjugate field to `[re, im]`.
    pub fn separator(self) -> impl Fn(f64, f64) -> [f64; 2] {
        // They are `re + s im` and `re - s im`, where `s^2 = -1`.
        let half = self.inverse(2.0);
        let over_2s = self.mul(half, -self.i);
        move |plus, minus| [self.mul(plus + minus, half), self.mul(plus - minus, over_2s)]
    }

    /// The residue of an integer below `2^53 - p`. It is zero exactly when `p` divides `value`.
    ///
    /// Two roundings move `value / p` by less than `2/p`, so the result is at most `p/2 + 2`.
    #[inline(always)]
    pub fn reduce(self, value: f64) -> f64 {
        let quotient = (value * self.reciprocal + ROUNDER) - ROUNDER;
        value - quotient * f64::from(self.prime)
    }

    #[inline(always)]
    pub fn mul(self, a: f64, b: f64) -> f64 {
        self.reduce(a * b)
    }

    /// The inverse of a non-zero residue, by Fermat's little theorem.
    pub fn inverse(self, value: f64) -> f64 {
        self.power(value, self.prime - 2)
    }

    pub fn of_integer(self, value: &Integer) -> f64 {
        if value.is_zero() { 0.0 } else { self.reduce(f64::from(value.mod_u(self.prime))) }
    }

    /// The residue of a Gaussian integer.
    pub fn of_gaussian(self, value: &Gaussian) -> f64 {
        debug_assert!(value.re.is_integer() && value.im.is_integer());
        self.reduce(self.of_integer(value.re.numer()) + self.i * self.of_integer(value.im.numer()))
    }

    pub fn power(self, base: f64, exponent: u32) -> f64 {
        (0..=exponent.ilog2()).rev().fold(1.0, |value, bit| {
            let square = self.mul(value, value);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }
}

/// The constants of a field in every lane of a vector.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<S: Simd> {
    simd: S,
    reciprocal: S::f64s,
    rounder: S::f64s,
    minus_prime: S::f64s,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub fn new(simd: S, field: Field) -> Self {
        Self {
            simd,
            reciprocal: simd.splat_f64s(field.reciprocal),
            rounder: simd.splat_f64s(ROUNDER),
            minus_prime: simd.splat_f64s(-f64::from(field.prime)),
        }
    }

    /// [`Field::reduce`] in each lane. Only the quotient depends on whether steps are fused.
    #[inline(always)]
    pub fn reduce(self, value: S::f64s) -> S::f64s {
        let Self { simd, reciprocal, rounder, minus_prime } = self;
        let quotient = simd.sub_f64s(simd.mul_add_e_f64s(value, reciprocal, rounder), rounder);
        simd.mul_add_e_f64s(quotient, minus_prime, value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_prime_comes_twice() {
        let mut primes: Vec<_> =
            Field::all_for_order(1 << 19).take(200).map(|field| field.prime).collect();
        assert!(primes[..5].iter().all(|prime| prime % (1 << 19) == 1));
        primes.sort_unstable();
        assert!(primes.is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn fields_are_prime_and_hold_a_root_of_minus_one() {
        for field in Field::all().take(20).chain(Field::all_for_order(1 << 20).take(20)) {
            assert!((2..=1 << 13).all(|divisor| field.prime % divisor != 0));
            assert_eq!(((field.i as i64).pow(2) + 1) % i64::from(field.prime), 0);
            assert_eq!(field.mul(field.inverse(-12345.0), -12345.0), 1.0);
        }
    }
}
