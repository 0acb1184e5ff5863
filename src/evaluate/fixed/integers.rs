//! Fixed point of any length, in GMP's integers.
//!
//! Sums of products are exact, and cutting one down loses less than a unit. So does setting a
//! number, and two parts make less than two units.

use rug::integer::Order;
use rug::{Float, Integer};

use super::arithmetic::Arithmetic;
use crate::evaluate::digits::Scaled;
use crate::number::{Pow2, exact_float, exp2};

#[derive(Clone, Copy)]
pub(super) struct Integers {
    /// The unit is `2^-bits`.
    pub bits: u32,
}

impl Arithmetic for Integers {
    const LANES: usize = 1;
    type Real = Integer;
    type Sum = Integer;

    fn error(self) -> Pow2 {
        Pow2::new(1 - i64::from(self.bits))
    }

    fn zero(self) -> Integer {
        Integer::new()
    }

    fn set(self, x: &mut Integer, _: usize, value: Scaled) {
        let places = (-i64::from(self.bits)..2).step_by(64);
        let words: Vec<u64> = places.map(|place| value.bits_from(place)).collect();
        let modulus = Integer::from_digits(&words, Order::Lsf);
        *x = if value.negative { -modulus } else { modulus };
    }

    fn gather<'a>(self, source: impl Fn(usize) -> (&'a Integer, usize)) -> Integer {
        source(0).0.clone()
    }

    fn to_float(self, x: &Integer, _: usize, factor: Pow2) -> Float {
        exact_float(x, factor.log2() - i64::from(self.bits))
    }

    fn to_f64(self, x: &Integer, _: usize) -> f64 {
        let (mantissa, exponent) = x.to_f64_exp();
        mantissa * exp2(i64::from(exponent) - i64::from(self.bits))
    }

    fn negated(self, x: &Integer) -> Integer {
        (-x).into()
    }

    fn shifted(self, x: &Integer, bits: u32) -> Integer {
        (x << bits).into()
    }

    fn product(self, a: &Integer, b: &Integer) -> Integer {
        self.with::<false>(Integer::with_capacity(2 * self.bits as usize + 256), a, b)
    }

    fn with<const MINUS: bool>(self, sum: Integer, a: &Integer, b: &Integer) -> Integer {
        if MINUS { sum - a * b } else { sum + a * b }
    }

    fn finish<const MINUS: bool>(self, x: &Integer, sum: &Integer) -> Integer {
        let mut cut = Integer::with_capacity(self.bits as usize + 128);
        rug::Assign::assign(&mut cut, sum >> self.bits);
        if MINUS { x - cut } else { x + cut }
    }

    fn compiled<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}
