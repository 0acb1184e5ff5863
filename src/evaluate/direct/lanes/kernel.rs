//! The scheme's operations in the lanes, each off by less than `2^SLACK` units.
//!
//! A unit is the weight of limb `floor`. Sums are exact from limb `floor - 1` up (see `sum`), so
//! errors come only from what is left out. A product of limbs is at most `0.2501 * 2^96`, so those
//! of column `floor - 2` are at most 0.2501 units each; the columns below add a fraction `2^-47`
//! to that. A column has at most `WIDEST` products of a real product, and a part of a complex
//! product is two real ones: `2 sqrt 2 * 0.2502 WIDEST < 363` units. A coefficient, the point and the
//! finish each drop at most a unit from each part, and a coefficient that was cut short one more.

use pulp::Simd;

use super::balanced::Balanced;
use super::column::{Carry, Column, LIMB_BITS};
use super::sum::{Long, Numbers, Sum, WIDEST};
use crate::evaluate::direct::scheme::{Kernel, SLACK};

const _: () = assert!(WIDEST <= 1 << SLACK);
/// A shorter complex number is squared faster as a plain product.
const FEWEST_LIMBS_TO_FACTOR: usize = 8;

pub(super) struct Lanes<'a, S: Simd> {
    pub simd: S,
    pub sum: &'a mut Sum<S>,
    /// Room for the factors of a square.
    pub halves: &'a mut [Numbers<S>; 2],
    pub coefficients: &'a Balanced,
    /// Whether the two sides hold real numbers, or else the parts of complex ones.
    pub real: bool,
}

impl<S: Simd> Kernel for Lanes<'_, S> {
    const LIMB_BITS: i64 = LIMB_BITS;
    type Number = Numbers<S>;

    #[inline(always)]
    fn begin(&mut self, floor: i64) {
        self.sum.base = floor - 1;
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Numbers<S>, b: &Numbers<S>) {
        self.sum.add_product(self.simd, a.view(), b.view(), !self.real);
    }

    /// The parts of `(x + iy)^2` are the real products `(x + y)(x - y)` and `x 2y`, of exact factors.
    #[inline(always)]
    fn add_square(&mut self, a: &Numbers<S>) {
        if self.real || a.limbs.len() < FEWEST_LIMBS_TO_FACTOR {
            return self.add_product(a, a);
        }
        let (simd, [left, right]) = (self.simd, &mut *self.halves);
        (left.low, right.low) = (a.low, a.low);
        left.limbs.clear();
        right.limbs.clear();
        let mut carries = [Carry::new(simd), Carry::new(simd)];
        // The columns have nothing in `high`, so one more limb takes the last carry.
        for &[x, y] in a.limbs.iter().chain(&[Column::empty(simd).low]) {
            let sums = [[simd.add_f64s(x, y), x], [simd.sub_f64s(x, y), simd.add_f64s(y, y)]];
            left.limbs.push(carries[0].through(simd, Column::holding(simd, sums[0])));
            right.limbs.push(carries[1].through(simd, Column::holding(simd, sums[1])));
        }
        self.sum.add_product(simd, left.view(), right.view(), false);
    }

    #[inline(always)]
    fn add_coefficient_times(&mut self, term: usize, factor: &Numbers<S>) {
        let coefficients = self.coefficients;
        self.sum.add_product(self.simd, coefficients.term(term), factor.view(), !coefficients.real);
    }

    #[inline(always)]
    fn finish(&mut self, term: Option<usize>, sum: &mut Numbers<S>) {
        let Self { coefficients, real, .. } = *self;
        let constant = term.map_or(Long::default(), |term| coefficients.term(term));
        self.sum.finish(self.simd, constant, real || !coefficients.real, sum);
    }
}
