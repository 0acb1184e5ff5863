//! The exponential and the logarithm in fixed point. `U` is the error of one operation.

use rug::Float;

use super::arithmetic::Arithmetic;
use super::complex::Element;

/// A power series, cut where the rest is below `U`.
pub(in crate::evaluate) struct Series<A: Arithmetic> {
    on: A,
    /// From the constant term up.
    coefficients: Vec<A::Real>,
}

impl<A: Arithmetic> Series<A> {
    /// `e^y` for `|y| <= 1/16`, where the rest is less than twice its first term.
    pub fn exponential(on: A) -> Self {
        let (mut coefficient, mut coefficients) = (Float::with_val(on.constant_bits(), 1), vec![]);
        // The next term is at most `2^-bits`.
        let (mut order, mut bits) = (0u32, 0);
        while bits <= -on.error().log2() {
            coefficients.push(on.constant(&coefficient));
            order += 1;
            coefficient /= order;
            bits += 4 + i64::from(order.ilog2());
        }
        Self { on, coefficients }
    }

    /// `log(1 + t)` for `|t| <= 2^-bits <= 1/8`, where the rest is less than `|t|` to its order.
    pub fn logarithm(on: A, bits: u32) -> Self {
        let one = Float::with_val(on.constant_bits(), 1);
        let mut coefficients = vec![on.zero()];
        for order in 1..=(-on.error().log2() / i64::from(bits)) as i32 {
            let divisor = if order % 2 == 0 { -order } else { order };
            coefficients.push(on.constant(&(one.clone() / divisor)));
        }
        Self { on, coefficients }
    }

    /// The function at each argument, to within `4 U`.
    ///
    /// A step of Horner's rule adds `U` for its coefficient and `U` for its operation, and later
    /// steps multiply that by at most 1/8 each. With the rest, that is `2 U * 8/7 + U`.
    #[inline(never)]
    pub fn at<X: Element<A>>(&self, arguments: &[X]) -> Vec<X> {
        let (last, lower) = self.coefficients.split_last().expect("a series has a term");
        let mut sums = X::from_real(self.on, last.clone()).repeated(arguments.len());
        for coefficient in lower.iter().rev() {
            let coefficient = X::from_real(self.on, coefficient.clone());
            X::multiply_all(self.on, &mut sums, Some(arguments), &coefficient);
        }
        sums
    }

    /// The function's values, each squared `b = squarings` times.
    ///
    /// Let it be the exponential, and an argument be within `d` of a `y` with `Re y <= 0`. Then the
    /// result is within `2^b (1.1 d + 5.1 U)` of `e^(2^b y)`, if that bound is below `2^-10`: the
    /// series is off by `e = 1.07 d + 4 U`, all exact values are at most 1, and a squaring makes
    /// `e + U` at most `2 + e` times as large.
    #[inline(never)]
    pub fn squared_at<X: Element<A>>(&self, arguments: &[X], squarings: u32) -> Vec<X> {
        let (mut values, zero) = (self.at(arguments), X::from_real(self.on, self.on.zero()));
        for _ in 0..squarings {
            X::multiply_all(self.on, &mut values, None, &zero);
        }
        values
    }
}
