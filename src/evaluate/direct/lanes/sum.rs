//! Exact sums of limb products, in vectors of doubles.
//!
//! A limb is an integer of modulus at most `2^47 + 32`. A column holds the integer
//! `(high - BIAS) + low`. `high` stays in the binade of `BIAS = 1.5 * 2^100`, where doubles are the
//! multiples of `2^48`. So `high' = fma(a, b, high)` takes `ab` rounded to such a multiple,
//! `high - high'` is exact, and `fma(a, b, high - high')` is the remainder, an integer of at most
//! `2^47`, which goes to `low` exactly.
//!
//! After `CAPACITY = 30` products, `|high - BIAS| < 31 * 2^94 < 2^99` keeps the binade, and
//! `|low| < 2^52`. A carry adds the column below's `(high - BIAS) / 2^48 < 2^51` to `low`, exactly
//! because the total is below `2^53`, and splits that into a remainder of at most `2^47` and a
//! quotient of at most 24 for the column above. All values are integers below `2^101`: nothing
//! overflows or underflows.

use pulp::Simd;

pub(in crate::evaluate::direct) const LIMB_BITS: i64 = 48;
/// The most limbs in the shorter factor of a product.
pub(in crate::evaluate::direct) const WIDEST: usize = 512;

const RADIX: f64 = (1u64 << LIMB_BITS) as f64;
/// Adding and subtracting this rounds a double below `2^51` to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
const BIAS: f64 = ROUNDER * RADIX;
const CAPACITY: usize = 30;
/// Growing a vector of wide elements is slow, so each begins with room for a 30-digit number.
const USUAL_LIMBS: usize = 8;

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

/// Numbers whose first limb is number `low`.
pub(super) struct Numbers<S: Simd> {
    pub low: i64,
    pub limbs: Vec<Pair<S>>,
}

impl<S: Simd> Default for Numbers<S> {
    fn default() -> Self {
        Self { low: 0, limbs: Vec::with_capacity(USUAL_LIMBS) }
    }
}

#[derive(Clone, Copy)]
struct Column<S: Simd> {
    high: Pair<S>,
    low: Pair<S>,
}

impl<S: Simd> Column<S> {
    #[inline(always)]
    fn empty(simd: S) -> Self {
        Self { high: [simd.splat_f64s(BIAS); 2], low: [simd.splat_f64s(0.0); 2] }
    }

    #[inline(always)]
    fn add(&mut self, simd: S, side: usize, a: S::f64s, b: S::f64s) {
        let high = simd.mul_add_f64s(a, b, self.high[side]);
        let remainder = simd.mul_add_f64s(a, b, simd.sub_f64s(self.high[side], high));
        self.high[side] = high;
        self.low[side] = simd.add_f64s(self.low[side], remainder);
    }
}

pub(super) struct Sum<S: Simd> {
    simd: S,
    /// The limb number of the first column.
    pub base: i64,
    /// Empty outside `start..end`, and at least two longer than `end`.
    columns: Vec<Column<S>>,
    start: usize,
    end: usize,
    /// At least the number of products that any column has taken since the last carry.
    load: usize,
}

impl<S: Simd> Sum<S> {
    pub fn new(simd: S) -> Self {
        Self {
            simd,
            base: 0,
            columns: Vec::with_capacity(2 * USUAL_LIMBS),
            start: usize::MAX,
            end: 0,
            load: 0,
        }
    }

    /// The columns for `length` limbs from number `low` on, ready for `load` more products, and
    /// how many of those limbs fall below the first column.
    #[inline(always)]
    fn reserve(&mut self, low: i64, length: usize, load: usize) -> (&mut [Column<S>], usize) {
        let end = low + length as i64 - self.base;
        if end <= 0 || length == 0 {
            return (&mut [], length);
        }
        if self.load + load > CAPACITY {
            self.carry();
        }
        let (start, end) = ((low - self.base).max(0) as usize, end as usize);
        (self.start, self.end, self.load) =
            (self.start.min(start), self.end.max(end), self.load + load);
        if self.columns.len() < self.end + 2 {
            self.columns.resize(self.end + 8, Column::empty(self.simd));
        }
        (&mut self.columns[start..end], length - (end - start))
    }

    /// Adds the same number in every lane: on the first side only, or on both.
    #[inline(always)]
    pub fn add_constant(&mut self, limbs: &[Shared], both_sides: bool) {
        let simd = self.simd;
        let (columns, skipped) = self.reserve(0, limbs.len(), 1);
        for (column, limb) in columns.iter_mut().zip(&limbs[skipped..]) {
            let limb = limb.pair(simd);
            column.low[0] = simd.add_f64s(column.low[0], limb[0]);
            if both_sides {
                column.low[1] = simd.add_f64s(column.low[1], limb[1]);
            }
        }
    }

    /// Adds the limb `a` times the limbs `b`, side by side. The first product is of number `low`.
    #[inline(always)]
    fn add_real_row(&mut self, a: Pair<S>, low: i64, b: &[impl Limb<S>]) {
        let simd = self.simd;
        let (columns, skipped) = self.reserve(low, b.len(), 1);
        for (column, b) in columns.iter_mut().zip(&b[skipped..]) {
            let (mut sum, b) = (*column, b.pair(simd));
            sum.add(simd, 0, a[0], b[0]);
            sum.add(simd, 1, a[1], b[1]);
            *column = sum;
        }
    }

    /// The same, as complex numbers.
    #[inline(always)]
    fn add_complex_row(&mut self, a: Pair<S>, low: i64, b: &[impl Limb<S>]) {
        let simd = self.simd;
        let minus_im = simd.neg_f64s(a[1]);
        let (columns, skipped) = self.reserve(low, b.len(), 2);
        for (column, b) in columns.iter_mut().zip(&b[skipped..]) {
            let (mut sum, b) = (*column, b.pair(simd));
            sum.add(simd, 0, a[0], b[0]);
            sum.add(simd, 1, a[0], b[1]);
            sum.add(simd, 0, minus_im, b[1]);
            sum.add(simd, 1, a[1], b[0]);
            *column = sum;
        }
    }

    /// Adds the product of two numbers, each given as its `low` and its limbs, in rows as long as
    /// they can be.
    #[inline(always)]
    pub fn add_product(
        &mut self,
        a: (i64, &[impl Limb<S>]),
        b: (i64, &[impl Limb<S>]),
        complex: bool,
    ) {
        if a.1.len() <= b.1.len() {
            self.add_rows(a.1, a.0 + b.0, b.1, complex);
        } else {
            self.add_rows(b.1, a.0 + b.0, a.1, complex);
        }
    }

    #[inline(always)]
    fn add_rows(&mut self, short: &[impl Limb<S>], low: i64, long: &[impl Limb<S>], complex: bool) {
        assert!(short.len() <= WIDEST, "the schedule keeps long numbers out of the lanes");
        for (low, limb) in (low..).zip(short) {
            if complex {
                self.add_complex_row(limb.pair(self.simd), low, long);
            } else {
                self.add_real_row(limb.pair(self.simd), low, long);
            }
        }
    }

    /// Leaves the same value, with a limb in each `low` and nothing in `high`.
    #[inline(always)]
    fn carry(&mut self) {
        let simd = self.simd;
        let (zero, bias) = (simd.splat_f64s(0.0), simd.splat_f64s(BIAS));
        let (radix, inverse) = (simd.splat_f64s(RADIX), simd.splat_f64s(1.0 / RADIX));
        let rounder = simd.splat_f64s(ROUNDER);
        let (mut spill, mut carry) = ([zero; 2], [zero; 2]);
        // The first extra column takes a spill, and the second only its small carry.
        self.end += 2;
        for column in &mut self.columns[self.start..self.end] {
            for side in 0..2 {
                let total = simd.mul_add_f64s(spill[side], inverse, column.low[side]);
                let quotient = simd.sub_f64s(simd.mul_add_f64s(total, inverse, rounder), rounder);
                let remainder = simd.negate_mul_add_f64s(quotient, radix, total);
                column.low[side] = simd.add_f64s(remainder, carry[side]);
                spill[side] = simd.sub_f64s(column.high[side], bias);
                carry[side] = quotient;
                column.high[side] = bias;
            }
        }
        while self.end > self.start {
            let [a, b] = self.columns[self.end - 1].low;
            if simd.reduce_max_f64s(simd.max_f64s(simd.abs_f64s(a), simd.abs_f64s(b))) != 0.0 {
                break;
            }
            self.end -= 1;
        }
        self.load = 0;
    }

    /// Moves the sum to `out`, without its first column, and leaves it empty.
    #[inline(always)]
    pub fn finish(&mut self, out: &mut Numbers<S>) {
        out.limbs.clear();
        if self.start < self.end {
            self.carry();
            let (first, zero) = (self.start.max(1), [self.simd.splat_f64s(0.0); 2]);
            out.low = self.base + first as i64;
            self.columns[0].low = zero;
            let columns = self.columns[first..self.end.max(first)].iter_mut();
            out.limbs.extend(columns.map(|column| std::mem::replace(&mut column.low, zero)));
        }
        (self.start, self.end, self.load) = (usize::MAX, 0, 0);
    }
}
