//! Taylor series in doubles, for the far points of a cell.
//!
//! Nothing here fuses a product with a sum, so every instruction set gives the same bits.

use num_complex::Complex64;

use super::cells::Narrowing;
use super::nodes::STRIP;
use crate::number::exp2;

/// `VALID^TERMS` is below the rounding error of doubles.
pub(super) const TERMS: usize = 40;
/// Interleaved runs of Horner's rule, so that none waits for another.
const RUNS: usize = 4;
/// The strips that are summed plainly.
const BLOCK: usize = 64;
/// A power this small is dropped, because subnormal numbers are slow.
const TINY: f64 = 1e-30;

#[derive(Clone, Copy)]
pub(super) struct Series {
    pub re: [f64; TERMS],
    pub im: [f64; TERMS],
}

/// `STRIP` complex numbers.
pub(super) type Strip = [[f64; STRIP]; 2];

/// A sum of series by Kahan's method. A plain sum over `N` points would be off by `N^1.5` roundings.
struct Total {
    sum: Series,
    excess: Series,
}

impl Total {
    const ZERO: Self = Self { sum: Series::ZERO, excess: Series::ZERO };

    /// Adds the runs of a block, and clears them.
    #[inline(always)]
    fn take(&mut self, block: &mut [[[f64; RUNS]; 2]; TERMS]) {
        let add = |sum: &mut f64, excess: &mut f64, runs: [f64; RUNS]| {
            let (term, before) = (runs.iter().sum::<f64>() - *excess, *sum);
            *sum += term;
            *excess = (*sum - before) - term;
        };
        for (k, coefficient) in block.iter_mut().enumerate() {
            let [re, im] = std::mem::take(coefficient);
            add(&mut self.sum.re[k], &mut self.excess.re[k], re);
            add(&mut self.sum.im[k], &mut self.excess.im[k], im);
        }
    }
}

impl Series {
    pub const ZERO: Self = Self { re: [0.0; TERMS], im: [0.0; TERMS] };

    /// The same function in the child's variable, times `factor`.
    #[inline(always)]
    pub fn moved(&self, step: &Narrowing, factor: f64) -> Self {
        if step.parent.is_none() {
            return Self::ZERO;
        }
        // Horner's rule on polynomials, whose entry `k + 1` is the coefficient of `t^k`.
        let (mut re, mut im) = ([0.0; TERMS + 1], [0.0; TERMS + 1]);
        let (Complex64 { re: a, im: b }, mut moved) = (step.shift, Self::ZERO);
        for k in (0..TERMS).rev() {
            (re[0], im[0]) = (self.re[k], self.im[k]);
            for j in 0..TERMS {
                moved.re[j] = a * re[j + 1] - b * im[j + 1] + re[j];
                moved.im[j] = a * im[j + 1] + b * re[j + 1] + im[j];
            }
            re[1..].copy_from_slice(&moved.re);
            im[1..].copy_from_slice(&moved.im);
        }
        let mut scale = factor;
        for k in 0..TERMS {
            (moved.re[k], moved.im[k]) = (moved.re[k] * scale, moved.im[k] * scale);
            scale = if scale < TINY { 0.0 } else { scale * step.ratio };
        }
        moved
    }

    /// The series of `sum c_j / (1 - q_j t)` over the newly far points, with `q_j = -radius / d_j`
    /// for the difference `d_j`. `numerators` gives the `c_j` of a strip from its `1 / d_j`, each
    /// without its exponent.
    #[inline(always)]
    pub fn of_far_points(
        step: &Narrowing,
        mut numerators: impl FnMut(usize, &Strip) -> Strip,
    ) -> Self {
        let row = step.differences;
        let (mut sums, mut total) = ([[[0.0; RUNS]; 2]; TERMS], Total::ZERO);
        let (re, im) = (row.re.as_chunks::<STRIP>().0, row.im.as_chunks::<STRIP>().0);
        let exponents = row.exponent.as_chunks::<STRIP>().0;
        for (strip, ((re, im), exponent)) in re.iter().zip(im).zip(exponents).enumerate() {
            let (mut inverse, mut q): (Strip, Strip) = Default::default();
            for j in 0..STRIP {
                let norm = 1.0 / (re[j] * re[j] + im[j] * im[j]);
                (inverse[0][j], inverse[1][j]) = (re[j] * norm, -im[j] * norm);
                let scale = -step.frame.radius * exp2(step.frame.unit.log2() - exponent[j]);
                let scale = if STRIP * strip + j < step.far.len() { scale } else { 0.0 };
                (q[0][j], q[1][j]) = (inverse[0][j] * scale, inverse[1][j] * scale);
            }
            let [mut x, mut y] = numerators(strip, &inverse);
            for [sum_re, sum_im] in &mut sums {
                for j in 0..RUNS {
                    sum_re[j] += (x[j] + x[j + RUNS]) + (x[j + 2 * RUNS] + x[j + 3 * RUNS]);
                    sum_im[j] += (y[j] + y[j + RUNS]) + (y[j + 2 * RUNS] + y[j + 3 * RUNS]);
                }
                for j in 0..STRIP {
                    (x[j], y[j]) =
                        (x[j] * q[0][j] - y[j] * q[1][j], x[j] * q[1][j] + y[j] * q[0][j]);
                }
            }
            if (strip + 1) % BLOCK == 0 || strip + 1 == exponents.len() {
                total.take(&mut sums);
            }
        }
        total.sum
    }

    /// Adds `weight(k)` times coefficient `k` of `other`, for each `k`.
    #[inline(always)]
    pub fn add(&mut self, other: &Self, weight: impl Fn(usize) -> f64) {
        for k in 0..TERMS {
            self.re[k] += weight(k) * other.re[k];
            self.im[k] += weight(k) * other.im[k];
        }
    }

    pub fn derivative(&self) -> Self {
        let mut derivative = Self::ZERO;
        for k in 1..TERMS {
            (derivative.re[k - 1], derivative.im[k - 1]) =
                (k as f64 * self.re[k], k as f64 * self.im[k]);
        }
        derivative
    }

    #[inline(always)]
    pub fn value(&self, t: Complex64) -> Complex64 {
        let square = t * t;
        let Complex64 { re: a, im: b } = square * square;
        let (mut re, mut im) = ([0.0; RUNS], [0.0; RUNS]);
        let (all_re, all_im) = (self.re.as_chunks::<RUNS>().0, self.im.as_chunks::<RUNS>().0);
        for (next_re, next_im) in all_re.iter().zip(all_im).rev() {
            for j in 0..RUNS {
                (re[j], im[j]) =
                    ((re[j] * a + next_re[j]) - im[j] * b, (re[j] * b + next_im[j]) + im[j] * a);
            }
        }
        let run = |j: usize| Complex64::new(re[j], im[j]);
        (run(0) + t * run(1)) + square * (run(2) + t * run(3))
    }
}
