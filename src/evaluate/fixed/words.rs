//! Fixed point in machine words, with a length that is known to the compiler.
//!
//! A number has `L` limbs, and limb `c` has the weight `2^(-60 (c + 1))`, of which the last is the
//! unit. The first limb carries the sign, and the others are in `0..2^60`.
//!
//! **Sums are exact but for the columns left out.** The product of limbs `i` and `j` goes to column
//! `i + j`. Three products of numbers put less than `3 (L + 5) 2^120` in a column, which fits.
//!
//! **An operation is off by less than `4 L` units.** A product leaves out `L - 1` products of limbs
//! that are below a unit each, and others that are far smaller. Ending a sum drops less than a unit,
//! and so does setting a number. For two parts that is `sqrt 2 (3 L - 1.99)`, and `L <= 8`.

use rug::Float;

use super::arithmetic::Arithmetic;
use crate::evaluate::digits::{Scaled, float_from_limbs};
use crate::number::{Pow2, exp2};

const LIMB_BITS: i64 = 60;
const MASK: i64 = (1 << LIMB_BITS) - 1;
const MOST_LIMBS: usize = 8;

/// The bound on an operation's error, with this many limbs.
pub(super) const fn error(limbs: usize) -> Pow2 {
    Pow2::new((4 * limbs).next_power_of_two().ilog2() as i64 - LIMB_BITS * limbs as i64)
}

#[derive(Clone, Copy)]
pub(super) struct Words<const L: usize>;

/// The limbs of the number that has `total(c)` in the place of each.
#[inline(always)]
fn carried<const L: usize>(total: impl Fn(usize) -> i128) -> [i64; L] {
    let (mut limbs, mut carry) = ([0; L], 0);
    for column in (0..L).rev() {
        let total = total(column) + carry;
        limbs[column] = if column > 0 { total as i64 & MASK } else { total as i64 };
        carry = total >> LIMB_BITS;
    }
    limbs
}

impl<const L: usize> Arithmetic for Words<L> {
    const LANES: usize = 1;
    type Real = [i64; L];
    type Sum = [i128; L];

    fn error(self) -> Pow2 {
        const { assert!(L <= MOST_LIMBS) };
        error(L)
    }

    fn zero(self) -> Self::Real {
        [0; L]
    }

    #[inline(never)]
    fn set(self, x: &mut Self::Real, _: usize, value: Scaled) {
        *x = carried(|column| {
            let bits = value.bits_from(-LIMB_BITS * (column as i64 + 1)) as i64;
            let digit = if column > 0 { bits & MASK } else { bits };
            (if value.negative { -digit } else { digit }).into()
        });
    }

    #[inline(always)]
    fn gather<'a>(self, source: impl Fn(usize) -> (&'a Self::Real, usize)) -> Self::Real {
        *source(0).0
    }

    fn to_float(self, x: &Self::Real, _: usize, factor: Pow2) -> Float {
        let exponent = factor.log2() - LIMB_BITS * L as i64;
        float_from_limbs(x, LIMB_BITS as u32, exponent)
    }

    fn to_f64(self, x: &Self::Real, _: usize) -> f64 {
        x[0] as f64 * exp2(-LIMB_BITS)
    }

    fn negated(self, x: &Self::Real) -> Self::Real {
        carried(|column| -i128::from(x[column]))
    }

    fn shifted(self, x: &Self::Real, bits: u32) -> Self::Real {
        carried(|column| i128::from(x[column]) << bits)
    }

    #[inline(always)]
    fn product(self, a: &Self::Real, b: &Self::Real) -> Self::Sum {
        self.with::<false>([0; L], a, b)
    }

    #[inline(always)]
    fn with<const MINUS: bool>(
        self,
        mut sum: Self::Sum,
        a: &Self::Real,
        b: &Self::Real,
    ) -> Self::Sum {
        for (column, total) in sum.iter_mut().enumerate() {
            for i in (0..L).filter(|&i| i <= column) {
                let product = i128::from(a[i]) * i128::from(b[column - i]);
                *total = if MINUS { *total - product } else { *total + product };
            }
        }
        sum
    }

    #[inline(always)]
    fn finish<const MINUS: bool>(self, x: &Self::Real, sum: &Self::Sum) -> Self::Real {
        carried(|column| {
            // A column has the weight of the next limb.
            let above = if column > 0 { sum[column - 1] } else { 0 };
            let total = above + if column == L - 1 { sum[column] >> LIMB_BITS } else { 0 };
            if MINUS { i128::from(x[column]) - total } else { i128::from(x[column]) + total }
        })
    }

    #[inline(always)]
    fn compiled<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}
