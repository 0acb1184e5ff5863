//! Exact sums of limb products, in vectors of doubles.
//!
//! A limb is an integer of modulus at most `2^47 + 32`. A column holds the integer
//! `(high - BIAS) + low`. `high` stays in the binade of `BIAS = 1.5 * 2^100`, where doubles are the
//! multiples of `2^48`. So `high' = fma(a, b, high)` takes `ab` rounded to such a multiple,
//! `high - high'` is exact, and `fma(a, b, high - high')` is the remainder, an integer of at most
//! `2^47`, which goes to `low` exactly.
//!
//! After `CAPACITY = 30` products, `|high - BIAS| < 31 * 2^94 < 2^99` keeps the binade, and with a
//! limb from the last carry and one of a coefficient, `|low| < 2^52 + 2^6`. A carry adds the column
//! below's `(high - BIAS) / 2^48 < 2^51` to `low`, exactly because the total is below `2^53`, and
//! splits that into a remainder of at most `2^47` and a quotient of at most 24 for the column above.
//! All values are integers below `2^101`: nothing overflows or underflows.

use pulp::Simd;

use crate::runtime::simd::absolute;

pub(in crate::evaluate::direct) const LIMB_BITS: i64 = 48;
pub(super) const CAPACITY: usize = 30;

const RADIX: f64 = (1u64 << LIMB_BITS) as f64;
/// Adding and subtracting this rounds a double below `2^51` to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
const BIAS: f64 = ROUNDER * RADIX;

/// One limb of several numbers: their real and imaginary parts, or twice as many real numbers.
pub(super) type Pair<S> = [<S as Simd>::f64s; 2];

/// A limb as it is stored.
pub(super) trait Limb<S: Simd> {
    fn pair(&self, simd: S) -> Pair<S>;
}

impl<S: Simd> Limb<S> for Pair<S> {
    #[inline(always)]
    fn pair(&self, _: S) -> Pair<S> {
        *self
    }
}

/// A limb of a coefficient: one value for each side, the same in every lane.
#[derive(Clone, Copy)]
pub(super) struct Shared(pub [f64; 2]);

impl<S: Simd> Limb<S> for Shared {
    #[inline(always)]
    fn pair(&self, simd: S) -> Pair<S> {
        [simd.splat_f64s(self.0[0]), simd.splat_f64s(self.0[1])]
    }
}

#[inline(always)]
pub(super) fn is_zero<S: Simd>(simd: S, [a, b]: Pair<S>) -> bool {
    let bits = [absolute(simd, simd.or_f64s(a, b))];
    bytemuck::cast_slice::<_, u64>(&bits).iter().fold(0, |all, lane| all | lane) == 0
}

#[derive(Clone, Copy)]
pub(super) struct Column<S: Simd> {
    high: Pair<S>,
    pub low: Pair<S>,
}

impl<S: Simd> Column<S> {
    #[inline(always)]
    pub fn holding(simd: S, low: Pair<S>) -> Self {
        Self { high: [simd.splat_f64s(BIAS); 2], low }
    }

    #[inline(always)]
    pub fn empty(simd: S) -> Self {
        Self::holding(simd, [simd.splat_f64s(0.0); 2])
    }

    /// Adds `a b`, side by side or as complex numbers. The latter counts as two products.
    #[inline(always)]
    pub fn add<const COMPLEX: bool>(&mut self, simd: S, a: Pair<S>, b: Pair<S>) {
        self.add_on::<false>(simd, 0, a[0], b[0]);
        if COMPLEX {
            self.add_on::<false>(simd, 1, a[0], b[1]);
            self.add_on::<true>(simd, 0, a[1], b[1]);
            self.add_on::<false>(simd, 1, a[1], b[0]);
        } else {
            self.add_on::<false>(simd, 1, a[1], b[1]);
        }
    }

    #[inline(always)]
    fn add_on<const MINUS: bool>(&mut self, simd: S, side: usize, a: S::f64s, b: S::f64s) {
        let before = self.high[side];
        let high = fused::<S, MINUS>(simd, a, b, before);
        let remainder = fused::<S, MINUS>(simd, a, b, simd.sub_f64s(before, high));
        (self.high[side], self.low[side]) = (high, simd.add_f64s(self.low[side], remainder));
    }
}

/// `c + a b` or `c - a b`, rounded once.
#[inline(always)]
fn fused<S: Simd, const MINUS: bool>(simd: S, a: S::f64s, b: S::f64s, c: S::f64s) -> S::f64s {
    if MINUS { simd.negate_mul_add_f64s(a, b, c) } else { simd.mul_add_f64s(a, b, c) }
}

/// What the columns so far pass up. It is spent after two empty columns.
pub(super) struct Carry<S: Simd> {
    spill: Pair<S>,
    quotient: Pair<S>,
}

impl<S: Simd> Carry<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        Self { spill: [simd.splat_f64s(0.0); 2], quotient: [simd.splat_f64s(0.0); 2] }
    }

    /// Takes the next column, and returns its limb.
    #[inline(always)]
    pub fn through(&mut self, simd: S, Column { high, low }: Column<S>) -> Pair<S> {
        let (radix, inverse) = (simd.splat_f64s(RADIX), simd.splat_f64s(1.0 / RADIX));
        let (rounder, mut limb) = (simd.splat_f64s(ROUNDER), low);
        for side in 0..2 {
            let total = simd.mul_add_f64s(self.spill[side], inverse, low[side]);
            let quotient = simd.sub_f64s(simd.mul_add_f64s(total, inverse, rounder), rounder);
            let remainder = simd.negate_mul_add_f64s(quotient, radix, total);
            limb[side] = simd.add_f64s(remainder, self.quotient[side]);
            self.spill[side] = simd.sub_f64s(high[side], simd.splat_f64s(BIAS));
            self.quotient[side] = quotient;
        }
        limb
    }
}
