//! The inner loops of the number-theoretic transform.
//!
//! Every operation is exact but the estimate of a quotient, so all instruction sets give congruent
//! results. Each length is a power of two, and at least that of the widest vector.

use pulp::{Simd, WithSimd};

use super::field::{Field, Lanes};

/// The doubles in the widest vector.
pub(super) const LEAST_BLOCK: usize = 8;

/// The levels of a transform between one piece and its parts of length `part`.
///
/// Forwards, `low + x^h high` modulo `x^2h - w^2` becomes `low + w high` and `low - w high`.
/// Backwards, with the inverse roots, that is undone but for a factor 2.
pub(super) struct Butterflies<'a> {
    pub field: Field,
    pub values: &'a mut [f64],
    /// The number of this piece within its level. Its halves are `2 index` and `2 index + 1`.
    pub index: usize,
    pub part: usize,
    /// The `w` of each number.
    pub roots: &'a [f64],
    pub forwards: bool,
}

impl WithSimd for Butterflies<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { field, values, index, part, roots, forwards } = self;
        let (lanes, levels) = (Lanes::new(simd, field), (values.len() / part).ilog2());
        let values = S::as_mut_simd_f64s(values).0;
        for step in 0..levels {
            let level = if forwards { step } else { levels - 1 - step };
            let half = values.len() >> (level + 1);
            for (piece, &root) in values.chunks_exact_mut(2 * half).zip(&roots[index << level..]) {
                let (lows, highs) = piece.split_at_mut(half);
                let (plus, minus) = (simd.splat_f64s(root), simd.splat_f64s(-root));
                for (low, high) in lows.iter_mut().zip(highs) {
                    let (u, v) = match forwards {
                        true => (
                            simd.mul_add_e_f64s(plus, *high, *low),
                            simd.mul_add_e_f64s(minus, *high, *low),
                        ),
                        false => (
                            simd.add_f64s(*low, *high),
                            simd.mul_f64s(plus, simd.sub_f64s(*low, *high)),
                        ),
                    };
                    (*low, *high) = (lanes.reduce(u), lanes.reduce(v));
                }
            }
        }
    }
}

/// Adds `scale a b` to `sum`, block by block, modulo `x^block - w` and `x^block + w` in turn.
pub(super) struct BlockProducts<'a> {
    pub field: Field,
    pub sum: &'a mut [f64],
    pub a: &'a [f64],
    pub b: &'a [f64],
    pub scale: f64,
    pub block: usize,
    /// The `w` of each pair of blocks.
    pub roots: &'a [f64],
}

impl WithSimd for BlockProducts<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        // A load across two fresh stores would stall, so several blocks are prepared at once.
        const RUN: usize = 128;
        const PRODUCTS: usize = 4;
        let Self { field, sum, a, b, scale, block, roots } = self;
        let (lanes, run) = (Lanes::new(simd, field), RUN.max(block));
        // For each block, `w b` and then `b`: the window that starts `j` before `b` is `x^j b`.
        let mut wrapped = vec![0.0; 2 * run];
        for (number, (sum, (a, b))) in
            sum.chunks_mut(run).zip(a.chunks(run).zip(b.chunks(run))).enumerate()
        {
            let blocks = wrapped.chunks_exact_mut(2 * block).zip(b.chunks_exact(block));
            for (index, (both, b)) in (number * run / block..).zip(blocks) {
                let root = simd.splat_f64s(if index % 2 == 0 {
                    roots[index / 2]
                } else {
                    -roots[index / 2]
                });
                let (before, own) = S::as_mut_simd_f64s(both).0.split_at_mut(block / S::F64_LANES);
                for ((before, own), &b) in before.iter_mut().zip(own).zip(S::as_simd_f64s(b).0) {
                    *own = lanes.reduce(simd.mul_f64s(simd.splat_f64s(scale), b));
                    *before = lanes.reduce(simd.mul_f64s(root, *own));
                }
            }
            let blocks = a.chunks_exact(block).zip(wrapped.chunks_exact(2 * block));
            for (sum, (a, both)) in sum.chunks_exact_mut(block).zip(blocks) {
                for (place, value) in S::as_mut_simd_f64s(sum).0.iter_mut().enumerate() {
                    let mut total = *value;
                    for (group, factors) in a.as_chunks::<PRODUCTS>().0.iter().enumerate() {
                        let start = block + place * S::F64_LANES - PRODUCTS * (group + 1) + 1;
                        let windows = &both[start..][..PRODUCTS - 1 + S::F64_LANES];
                        for (j, &factor) in factors.iter().enumerate() {
                            let window = S::as_simd_f64s(&windows[PRODUCTS - 1 - j..]).0[0];
                            total = simd.mul_add_e_f64s(simd.splat_f64s(factor), window, total);
                        }
                        total = lanes.reduce(total);
                    }
                    *value = total;
                }
            }
        }
    }
}
