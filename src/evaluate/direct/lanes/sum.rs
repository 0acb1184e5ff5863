//! A sum of products of long numbers, exact from its first column up.

use pulp::Simd;

use super::column::{CAPACITY, Carry, Column, Limb, Pair, Shared, is_zero};
use crate::evaluate::compiled::compiled;

/// The most limbs in the shorter factor of a product.
pub(in crate::evaluate::direct) const WIDEST: usize = 512;

/// Numbers whose first limb is number `low`.
#[derive(Clone, Default)]
pub(super) struct Long<Limbs> {
    pub low: i64,
    pub limbs: Limbs,
}

pub(super) type Numbers<S> = Long<Vec<Pair<S>>>;

impl<L> Long<Vec<L>> {
    #[inline(always)]
    pub fn view(&self) -> Long<&[L]> {
        Long { low: self.low, limbs: &self.limbs }
    }
}

pub(super) struct Sum<S: Simd> {
    /// The limb number of the first column.
    pub base: i64,
    /// Only `start..end` belongs to the sum. The others hold what earlier sums left.
    columns: Vec<Column<S>>,
    start: usize,
    end: usize,
    /// At least the number of products that any column has taken since the last carry.
    load: usize,
}

impl<S: Simd> Default for Sum<S> {
    fn default() -> Self {
        Self { base: 0, columns: Vec::new(), start: 0, end: 0, load: 0 }
    }
}

impl<S: Simd> Sum<S> {
    /// Widens the sum to the columns `start..end`. If it had none, it returns true and leaves it to
    /// the caller to fill them.
    #[inline(always)]
    fn cover(&mut self, simd: S, start: usize, end: usize) -> bool {
        if self.columns.len() < end {
            self.columns.resize(2 * end, Column::empty(simd));
        }
        let fresh = self.start == self.end;
        if fresh {
            (self.start, self.end) = (start, end);
        }
        while self.start > start {
            self.start -= 1;
            self.columns[self.start] = Column::empty(simd);
        }
        while self.end < end {
            self.columns[self.end] = Column::empty(simd);
            self.end += 1;
        }
        fresh
    }

    /// Adds `a b`, in rows as long as they can be.
    #[inline(always)]
    pub fn add_product<A, B>(&mut self, simd: S, a: Long<&[A]>, b: Long<&[B]>, complex: bool)
    where
        A: Limb<S>,
        B: Limb<S>,
    {
        let column = a.low + b.low - self.base;
        if a.limbs.len() <= b.limbs.len() {
            self.add_rows(simd, a.limbs, column, b.limbs, complex);
        } else {
            self.add_rows(simd, b.limbs, column, a.limbs, complex);
        }
    }

    /// Several rows share one pass over the columns, whose loads and stores would otherwise take
    /// longer than the products. The first limbs' product belongs to `column`.
    fn add_rows<A, B>(&mut self, simd: S, short: &[A], column: i64, long: &[B], complex: bool)
    where
        A: Limb<S>,
        B: Limb<S>,
    {
        assert!(short.len() <= WIDEST, "the schedule keeps long numbers out of the lanes");
        compiled(
            simd,
            #[inline(always)]
            || {
                // Earlier rows lie wholly below the first column.
                let mut row = (1 - column - long.len() as i64).max(0) as usize;
                while let Some(rows @ [_, ..]) = short.get(row..) {
                    let at = column + row as i64;
                    row += match (complex, rows.len()) {
                        (true, 1) => self.add_band::<1, true>(simd, rows, at, long),
                        (true, 3) => self.add_band::<3, true>(simd, rows, at, long),
                        (true, _) => self.add_band::<2, true>(simd, rows, at, long),
                        (false, 1) => self.add_band::<1, false>(simd, rows, at, long),
                        (false, 2) => self.add_band::<2, false>(simd, rows, at, long),
                        (false, 3 | 5) => self.add_band::<3, false>(simd, rows, at, long),
                        (false, _) => self.add_band::<4, false>(simd, rows, at, long),
                    };
                }
            },
        );
    }

    /// Adds the first `ROWS` limbs of `rows` times `long`, and returns `ROWS`.
    #[inline(always)]
    fn add_band<const ROWS: usize, const COMPLEX: bool>(
        &mut self,
        simd: S,
        rows: &[impl Limb<S>],
        column: i64,
        long: &[impl Limb<S>],
    ) -> usize {
        if self.load + (ROWS << usize::from(COMPLEX)) > CAPACITY {
            self.carry(simd);
        }
        self.load += ROWS << usize::from(COMPLEX);
        let (start, end) =
            (column.max(0) as usize, (column + (long.len() + ROWS - 1) as i64) as usize);
        let fresh = self.cover(simd, start, end);
        let mut factors = [rows[0].pair(simd); ROWS];
        for (factor, row) in factors.iter_mut().zip(&rows[..ROWS]) {
            *factor = row.pair(simd);
        }
        for (place, stored) in ((-column).max(0) as usize..).zip(&mut self.columns[start..end]) {
            let mut sum = if fresh { Column::empty(simd) } else { *stored };
            for (row, &factor) in factors.iter().enumerate() {
                if let Some(limb) = long.get(place.wrapping_sub(row)) {
                    sum.add::<COMPLEX>(simd, factor, limb.pair(simd));
                }
            }
            *stored = sum;
        }
        ROWS
    }

    /// Leaves the same value, with a limb in each `low` and nothing in `high`.
    fn carry(&mut self, simd: S) {
        compiled(
            simd,
            #[inline(always)]
            || {
                self.cover(simd, self.start, self.end + 2);
                let mut carry = Carry::new(simd);
                for column in &mut self.columns[self.start..self.end] {
                    *column = Column::holding(simd, carry.through(simd, *column));
                }
                while self.end > self.start && is_zero(simd, self.columns[self.end - 1].low) {
                    self.end -= 1;
                }
                self.load = 0;
            },
        );
    }

    /// Adds a constant, on the first side only or on both. Then moves the sum to `out`, without its
    /// first column, and leaves it empty.
    #[inline(always)]
    pub fn finish(&mut self, simd: S, constant: Long<&[Shared]>, both: bool, out: &mut Numbers<S>) {
        let column = constant.low - self.base;
        let (start, end) = (column.max(0), column + constant.limbs.len() as i64);
        if start < end && self.cover(simd, start as usize, end as usize) {
            self.columns[self.start..self.end].fill(Column::empty(simd));
        }
        let columns = &self.columns[self.start..self.end];
        let dropped = usize::from(self.start == 0);
        out.low = self.base + (self.start + dropped) as i64;
        out.limbs.resize(columns.len() + 2, Column::empty(simd).low);
        let (mut carry, mut place) = (Carry::new(simd), (self.start as i64 - column) as usize);
        let limbs = &mut out.limbs[..];
        for (index, &(mut column)) in columns.iter().enumerate() {
            if let Some(limb) = constant.limbs.get(place) {
                let [first, second] = limb.pair(simd);
                column.low[0] = simd.add_f64s(column.low[0], first);
                if both {
                    column.low[1] = simd.add_f64s(column.low[1], second);
                }
            }
            // The next limb overwrites one that is dropped.
            limbs[index.saturating_sub(dropped)] = carry.through(simd, column);
            place = place.wrapping_add(1);
        }
        let mut length = columns.len().saturating_sub(dropped);
        for _ in 0..2 {
            limbs[length] = carry.through(simd, Column::empty(simd));
            length += 1;
        }
        while length > 0 && is_zero(simd, limbs[length - 1]) {
            length -= 1;
        }
        out.limbs.truncate(length);
        (self.start, self.end, self.load) = (0, 0, 0);
    }
}
