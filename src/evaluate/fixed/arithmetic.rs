//! The operations that a kind of fixed-point number provides.

use rug::Float;

use crate::evaluate::digits::Scaled;
use crate::number::Pow2;

/// The most lanes of any arithmetic.
pub(in crate::evaluate) const MOST_LANES: usize = 8;

/// Real numbers, one in each of `LANES` lanes.
///
/// Factors must be at most 2.5 in modulus and all other numbers below 4, and a sum takes at most
/// three products. A complex number whose parts each come from one such sum, or from `set`, is then
/// within `error()` of the exact result. All other operations are exact.
pub(in crate::evaluate) trait Arithmetic: Copy + Send + Sync {
    const LANES: usize;
    type Real: Clone + Send + Sync;
    type Sum;

    fn error(self) -> Pow2;

    fn zero(self) -> Self::Real;
    fn set(self, x: &mut Self::Real, lane: usize, value: Scaled);
    /// Takes each lane from the number and the lane that `source` names for it.
    fn gather<'a>(self, source: impl Fn(usize) -> (&'a Self::Real, usize)) -> Self::Real
    where
        Self::Real: 'a;

    /// One lane times `factor`.
    fn to_float(self, x: &Self::Real, lane: usize, factor: Pow2) -> Float;
    /// One lane, to within `2^-46`.
    fn to_f64(self, x: &Self::Real, lane: usize) -> f64;

    fn negated(self, x: &Self::Real) -> Self::Real;
    /// `x * 2^bits`, for at most 32 bits.
    fn shifted(self, x: &Self::Real, bits: u32) -> Self::Real;

    fn product(self, a: &Self::Real, b: &Self::Real) -> Self::Sum;
    /// `sum + a b`, or `sum - a b`.
    fn with<const MINUS: bool>(self, sum: Self::Sum, a: &Self::Real, b: &Self::Real) -> Self::Sum;
    /// `x + sum`, or `x - sum`.
    fn finish<const MINUS: bool>(self, x: &Self::Real, sum: &Self::Sum) -> Self::Real;

    /// Runs `work`, which is to be inlined, compiled for this arithmetic's instructions. Outside of
    /// it the operations are right, but slow.
    fn compiled<T>(self, work: impl FnOnce() -> T) -> T;

    /// Sets one lane to the finite `value * factor`.
    #[inline(never)]
    fn set_float(self, x: &mut Self::Real, lane: usize, value: &Float, factor: Pow2) {
        Scaled::with_float(value, factor, |value| self.set(x, lane, value));
    }

    /// `value` in every lane.
    #[inline(never)]
    fn constant(self, value: &Float) -> Self::Real {
        let mut first = self.zero();
        self.set_float(&mut first, 0, value, Pow2::ONE);
        self.gather(|_| (&first, 0))
    }

    /// A precision for constants, at which millions of roundings stay far below `error()`.
    fn constant_bits(self) -> u32 {
        (40 - self.error().log2()) as u32
    }
}
