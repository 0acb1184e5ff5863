//! Fixed point in vectors of doubles, with a length that is known to the compiler.
//!
//! A number is the sum of `L` limbs. Limb `c` is a multiple of `g(c) = 2^(-46 (c + 1))`, and for
//! `c > 0` it is at most `0.501 g(c - 1)`. The unit is `g(L - 1)`.
//!
//! **Sums are exact but for the last column.** The product of limbs `i` and `j` goes to column
//! `c = i + j`. `high[c]` stays in the binade of `1.5 * 2^52 g(c)`, where doubles are the multiples
//! of `g(c)`. So `high' = fma(a, b, high)` takes `ab` rounded to such a multiple, `high - high'` is
//! exact, and `fma(a, b, high - high')` is the remainder: a multiple of `g(c + 1)`, at most
//! `g(c) / 2`, which goes to `low[c + 1]` exactly. In units of `g(c - 1) = 2^46 g(c)`, a product of
//! numbers adds at most 6.3 to `high[0]`, `2.51 + 0.26 (c - 1)` to another `high[c]`, and `c / 2` to
//! `low[c]`. Three products and `L <= 12` thus keep `high` within the 32 that its binade allows, and
//! every total below 128, where doubles still hold each multiple of `g(c)`.
//!
//! **An operation is off by less than `4 L` units.** In a product the last column rounds `L` times
//! by half a unit, and the columns left out are below `0.26 L` units. Three products for each of two
//! parts make `3 sqrt 2 * 0.76 L`. Setting a lane drops less than a unit.

use bytemuck::Zeroable;
use pulp::Simd;
use rug::Float;

use super::arithmetic::Arithmetic;
use crate::evaluate::compiled::compiled;
use crate::evaluate::digits::{Scaled, float_from_limbs};
use crate::number::{Pow2, exp2};
use crate::runtime::simd;

const LIMB_BITS: i64 = 46;
const MOST_LIMBS: usize = 12;
/// A longer product takes much code, and far more time than a call.
const MOST_INLINED_LIMBS: usize = 6;

/// The bound on an operation's error, with this many limbs.
pub(super) const fn error(limbs: usize) -> Pow2 {
    Pow2::new((4 * limbs).next_power_of_two().ilog2() as i64 - LIMB_BITS * limbs as i64)
}

/// `log2 g(column)`.
#[inline(always)]
fn place(column: usize) -> i64 {
    -LIMB_BITS * (column as i64 + 1)
}

/// A loop whose first six rounds are written out, so that short numbers stay in registers.
macro_rules! unrolled {
    ($index:ident < $count:expr, $body:block) => {
        unrolled!($index, $count, $body, 0 1 2 3 4 5);
        for $index in 6..$count $body
    };
    ($index:ident, $count:expr, $body:block, $($round:literal)*) => {
        $(if const { $round < $count } { let $index: usize = $round; $body })*
    };
}

#[derive(Clone, Copy)]
pub(super) struct Doubles<S, const L: usize>(pub S);

pub(super) struct Columns<S: Simd, const L: usize> {
    high: [S::f64s; L],
    low: [S::f64s; L],
}

impl<S: Simd, const L: usize> Doubles<S, L> {
    #[inline(always)]
    fn bias(self, column: usize) -> S::f64s {
        self.0.splat_f64s(1.5 * exp2(52 + place(column)))
    }

    #[inline(always)]
    fn fused<const MINUS: bool>(self, a: S::f64s, b: S::f64s, c: S::f64s) -> S::f64s {
        if MINUS { self.0.negate_mul_add_f64s(a, b, c) } else { self.0.mul_add_f64s(a, b, c) }
    }

    #[inline(always)]
    fn add_product<const MINUS: bool>(
        self,
        sum: &mut Columns<S, L>,
        a: &[S::f64s; L],
        b: &[S::f64s; L],
    ) {
        let (simd, mut high, mut low) = (self.0, sum.high, sum.low);
        unrolled!(i < L, {
            for column in i..L - 1 {
                let next = self.fused::<MINUS>(a[i], b[column - i], high[column]);
                let taken = simd.sub_f64s(high[column], next);
                let remainder = self.fused::<MINUS>(a[i], b[column - i], taken);
                (high[column], low[column + 1]) = (next, simd.add_f64s(low[column + 1], remainder));
            }
            high[L - 1] = self.fused::<MINUS>(a[i], b[L - 1 - i], high[L - 1]);
        });
        *sum = Columns { high, low };
    }

    #[inline(never)]
    fn add_long_product<const MINUS: bool>(
        self,
        sum: &mut Columns<S, L>,
        a: &[S::f64s; L],
        b: &[S::f64s; L],
    ) {
        compiled(
            self.0,
            #[inline(always)]
            || self.add_product::<MINUS>(sum, a, b),
        );
    }

    /// The same sum as limbs. Each total passes up a multiple of `g(c - 1)`, at most `2^32` of them.
    #[inline(always)]
    fn carried(self, totals: [S::f64s; L]) -> [S::f64s; L] {
        let (simd, mut limbs) = (self.0, totals);
        for column in 1..L {
            let bias = self.bias(column - 1);
            let carry = simd.sub_f64s(simd.add_f64s(totals[column], bias), bias);
            limbs[column] = simd.sub_f64s(totals[column], carry);
            limbs[column - 1] = simd.add_f64s(limbs[column - 1], carry);
        }
        limbs
    }
}

#[inline(always)]
fn lanes<Vector: bytemuck::Pod>(vector: &Vector) -> &[f64] {
    bytemuck::cast_slice(std::slice::from_ref(vector))
}

#[inline(always)]
fn lanes_mut<Vector: bytemuck::Pod>(vector: &mut Vector) -> &mut [f64] {
    bytemuck::cast_slice_mut(std::slice::from_mut(vector))
}

impl<S: Simd, const L: usize> Arithmetic for Doubles<S, L> {
    const LANES: usize = S::F64_LANES;
    type Real = [S::f64s; L];
    type Sum = Columns<S, L>;

    fn error(self) -> Pow2 {
        const { assert!(L <= MOST_LIMBS) };
        error(L)
    }

    #[inline(always)]
    fn zero(self) -> Self::Real {
        [Zeroable::zeroed(); L]
    }

    #[inline(never)]
    fn set(self, x: &mut Self::Real, lane: usize, value: Scaled) {
        let (sign, mut carry) = (if value.negative { -1.0 } else { 1.0 }, 0);
        for column in (0..L).rev() {
            let mut digit = value.bits_from(place(column)) as i64;
            if column > 0 {
                digit = (digit & ((1 << LIMB_BITS) - 1)) + carry;
                carry = (digit + (1 << (LIMB_BITS - 1))) >> LIMB_BITS;
                digit -= carry << LIMB_BITS;
            } else {
                digit += carry;
            }
            lanes_mut(&mut x[column])[lane] = digit as f64 * (sign * exp2(place(column)));
        }
    }

    #[inline(always)]
    fn gather<'a>(self, source: impl Fn(usize) -> (&'a Self::Real, usize)) -> Self::Real {
        let mut gathered = self.zero();
        for lane in 0..S::F64_LANES {
            let (x, from) = source(lane);
            for column in 0..L {
                lanes_mut(&mut gathered[column])[lane] = lanes(&x[column])[from];
            }
        }
        gathered
    }

    #[inline(never)]
    fn to_float(self, x: &Self::Real, lane: usize, factor: Pow2) -> Float {
        let digit = |column: usize| (lanes(&x[column])[lane] * exp2(-place(column))) as i64;
        let digits: [i64; L] = std::array::from_fn(digit);
        float_from_limbs(&digits, LIMB_BITS as u32, factor.log2() + place(L - 1))
    }

    fn to_f64(self, x: &Self::Real, lane: usize) -> f64 {
        lanes(&x[0])[lane]
    }

    #[inline(always)]
    fn negated(self, x: &Self::Real) -> Self::Real {
        let mut negated = *x;
        for limb in &mut negated {
            *limb = simd::negated(self.0, *limb);
        }
        negated
    }

    #[inline(always)]
    fn shifted(self, x: &Self::Real, bits: u32) -> Self::Real {
        let mut totals = *x;
        for total in &mut totals {
            *total = self.0.mul_f64s(*total, self.0.splat_f64s(exp2(bits.into())));
        }
        self.carried(totals)
    }

    #[inline(always)]
    fn product(self, a: &Self::Real, b: &Self::Real) -> Self::Sum {
        // Adding to -0 changes nothing, so the compiler leaves the first additions out.
        let mut empty = Columns { high: self.zero(), low: [self.0.splat_f64s(-0.0); L] };
        for column in 0..L {
            empty.high[column] = self.bias(column);
        }
        self.with::<false>(empty, a, b)
    }

    #[inline(always)]
    fn with<const MINUS: bool>(
        self,
        mut sum: Self::Sum,
        a: &Self::Real,
        b: &Self::Real,
    ) -> Self::Sum {
        debug_assert!(lanes(&a[0]).iter().chain(lanes(&b[0])).all(|top| top.abs() <= 2.5));
        if const { L <= MOST_INLINED_LIMBS } {
            self.add_product::<MINUS>(&mut sum, a, b);
        } else {
            self.add_long_product::<MINUS>(&mut sum, a, b);
        }
        sum
    }

    #[inline(always)]
    fn finish<const MINUS: bool>(self, x: &Self::Real, sum: &Self::Sum) -> Self::Real {
        let (simd, mut totals) = (self.0, *x);
        for (column, total) in totals.iter_mut().enumerate() {
            let sum =
                simd.add_f64s(simd.sub_f64s(sum.high[column], self.bias(column)), sum.low[column]);
            *total = if MINUS { simd.sub_f64s(*total, sum) } else { simd.add_f64s(*total, sum) };
        }
        self.carried(totals)
    }

    #[inline(always)]
    fn compiled<T>(self, work: impl FnOnce() -> T) -> T {
        compiled(self.0, work)
    }
}
