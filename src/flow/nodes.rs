//! The differences between the starting points of a leg, at any range and any closeness.

use pulp::{Simd, WithSimd};
use rug::{Complex, Float};

use crate::number::{Wide, exp2};
use crate::runtime::simd;

/// Rows are padded to a multiple of this, which fills two of the widest vectors.
pub(super) const STRIP: usize = 16;
/// The `size` of a padding entry.
pub(super) const NOWHERE: i64 = 1 << 50;
/// Double-doubles give a difference in full if its square is at least this, relative to the points.
const RESOLVED: f64 = 1.0 / (1u128 << 96) as f64;

/// The points, each also as `(high + low) * 2^exponent` in doubles.
pub(super) struct Nodes<'a> {
    pub points: &'a [Complex],
    high: [Vec<f64>; 2],
    low: [Vec<f64>; 2],
    exponent: Vec<i64>,
}

/// The differences `b_n - b_j = (re + i im) * 2^exponent` for one `n`.
///
/// Entry `n` and the padding are 1, so that they leave a product alone, and their size is `NOWHERE`.
#[derive(Default)]
pub(super) struct Row {
    pub re: Vec<f64>,
    pub im: Vec<f64>,
    pub exponent: Vec<i64>,
    /// `log2` of the squared modulus, rounded down.
    pub size: Vec<i64>,
}

#[inline(always)]
fn floor_log2(x: f64) -> i64 {
    (x.to_bits() >> 52) as i64 - 1023
}

/// `log2` of the squared modulus, rounded down.
pub(super) fn size(z: Wide) -> i64 {
    2 * z.exponent + floor_log2(z.mantissa.norm_sqr())
}

impl<'a> Nodes<'a> {
    pub fn new(points: &'a [Complex]) -> Self {
        let padded = points.len().next_multiple_of(STRIP);
        let zeros = || [vec![0.0; padded], vec![0.0; padded]];
        let exponent = vec![Wide::ZERO.exponent; padded];
        let mut nodes = Self { points, high: zeros(), low: zeros(), exponent };
        let mut rest = Float::new(110);
        for (n, point) in points.iter().enumerate() {
            let exponent = Wide::from_complex(point).exponent;
            for (side, part) in [point.real(), point.imag()].into_iter().enumerate() {
                rug::Assign::assign(&mut rest, part);
                rest >>= exponent.max(i32::MIN.into()) as isize;
                let high = rest.to_f64();
                rest -= high;
                nodes.high[side][n] = high;
                nodes.low[side][n] = rest.to_f64();
            }
            nodes.exponent[n] = exponent;
        }
        nodes
    }

    pub fn fill(&self, n: usize, row: &mut Row) {
        let length = self.exponent.len();
        row.re.resize(length, 0.0);
        row.im.resize(length, 0.0);
        row.exponent.resize(length, 0);
        row.size.resize(length, 0);
        // The point's own difference is always unresolved.
        if simd::dispatch(Differences { nodes: self, n, row }) > 1 {
            for j in (0..self.points.len()).filter(|&j| j != n) {
                if row.size[j] - 2 * row.exponent[j] < floor_log2(RESOLVED) {
                    let exact = Complex::with_val(53, &self.points[n] - &self.points[j]);
                    let difference = Wide::from_complex(&exact);
                    row.set(j, difference, size(difference));
                }
            }
        }
        for j in (self.points.len()..length).chain([n]) {
            row.set(j, Wide::ONE, NOWHERE);
        }
    }
}

impl Row {
    fn set(&mut self, j: usize, difference: Wide, size: i64) {
        (self.re[j], self.im[j]) = (difference.mantissa.re, difference.mantissa.im);
        (self.exponent[j], self.size[j]) = (difference.exponent, size);
    }
}

struct Differences<'a> {
    nodes: &'a Nodes<'a>,
    n: usize,
    row: &'a mut Row,
}

impl WithSimd for Differences<'_> {
    /// How many differences are too small to be trusted.
    type Output = usize;

    // The compiler vectorises this loop for the instruction set in use.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> usize {
        let Self { nodes: Nodes { high, low, exponent, .. }, n, row } = self;
        let length = exponent.len();
        let [high_re, high_im, low_re, low_im] =
            [&high[0][..length], &high[1][..length], &low[0][..length], &low[1][..length]];
        let (row_re, row_im) = (&mut row.re[..length], &mut row.im[..length]);
        let (row_exponent, row_size) = (&mut row.exponent[..length], &mut row.size[..length]);
        let (own, own_exponent) = ([high_re[n], high_im[n], low_re[n], low_im[n]], exponent[n]);
        let mut unresolved = 0;
        for j in 0..length {
            let top = own_exponent.max(exponent[j]);
            let (a, b) = (exp2(own_exponent - top), exp2(exponent[j] - top));
            let re = (own[0] * a - high_re[j] * b) + (own[2] * a - low_re[j] * b);
            let im = (own[1] * a - high_im[j] * b) + (own[3] * a - low_im[j] * b);
            let norm = re * re + im * im;
            (row_re[j], row_im[j], row_exponent[j]) = (re, im, top);
            row_size[j] = 2 * top + floor_log2(norm);
            unresolved += usize::from(norm < RESOLVED);
        }
        unresolved
    }
}
