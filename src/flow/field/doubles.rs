//! `R` in vectors of doubles.

use num_complex::Complex64;
use pulp::{Simd, WithSimd};
use rug::Complex;

use super::{FARTHEST, Field, PathScalar, Sample};
use crate::flow::nodes::{Nodes, Row, STRIP};
use crate::number::{Wide, exp2};
use crate::runtime::simd::{self, InstructionSet};

/// Poles beyond `2^HORIZON` units are drawn in to there, with their weights.
const HORIZON: i64 = FARTHEST + 100;
/// Terms below `2^NEGLIGIBLE` of the largest are left out, because subnormal numbers are slow.
const NEGLIGIBLE: i64 = -400;

impl PathScalar for Complex64 {
    const EPSILON: f64 = 4e-16;

    fn from_double(value: Complex64) -> Self {
        value
    }

    fn to_double(&self) -> Complex64 {
        *self
    }

    fn to_complex(&self) -> Complex {
        Complex::with_val(53, (self.re, self.im))
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, other: &Self) -> Self {
        let norm = other.norm_sqr();
        if (exp2(-500)..exp2(500)).contains(&norm) {
            return self * (other.conj() * norm.recip());
        }
        let scale = other.l1_norm().recip();
        (self * scale) / (other * scale)
    }
}

/// Every `w_j`, padded like a row.
pub(in crate::flow) struct Weights {
    re: Vec<f64>,
    im: Vec<f64>,
    exponent: Vec<i64>,
}

impl Weights {
    pub fn new(weights: &[Wide]) -> Self {
        let padded = weights.iter().chain(std::iter::repeat(&Wide::ZERO));
        let padded = padded.take(weights.len().next_multiple_of(STRIP));
        Self {
            re: padded.clone().map(|w| w.mantissa.re).collect(),
            im: padded.clone().map(|w| w.mantissa.im).collect(),
            exponent: padded.map(|w| w.exponent).collect(),
        }
    }
}

/// `constant + sum weight_j / (u + difference_j)`. One value serves path after path.
#[derive(Default)]
pub(in crate::flow) struct DoubleField {
    differences: Row,
    weights: [Vec<f64>; 2],
    constant: f64,
    own: Complex64,
}

impl DoubleField {
    /// Moves to the frame of path `n`, with offsets in units of `2^unit`.
    pub fn focus(&mut self, nodes: &Nodes, weights: &Weights, n: usize, unit: i64) {
        nodes.fill(n, &mut self.differences);
        self.weights.iter_mut().for_each(|parts| parts.resize(weights.re.len(), 0.0));
        let level = simd::dispatch(Rescale { field: self, weights, n, unit });
        self.constant = exp2(-level);
        self.own =
            Complex64::new(weights.re[n], weights.im[n]) * exp2(weights.exponent[n] - unit - level);
        for j in (nodes.points.len()..weights.re.len()).chain([n]) {
            (self.differences.re[j], self.differences.im[j]) = (exp2(HORIZON), 0.0);
            (self.weights[0][j], self.weights[1][j]) = (0.0, 0.0);
        }
    }
}

struct Rescale<'a> {
    field: &'a mut DoubleField,
    weights: &'a Weights,
    n: usize,
    unit: i64,
}

impl WithSimd for Rescale<'_> {
    /// The exponent of the largest term, which is divided out.
    type Output = i64;

    // The compiler vectorises these loops for the instruction set in use.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> i64 {
        let Self { field, weights, n, unit } = self;
        let (row, length) = (&mut field.differences, weights.re.len());
        let (w_re, w_im, w_exponent) =
            (&weights.re[..], &weights.im[..length], &weights.exponent[..length]);
        let mut twice_level = (2 * (w_exponent[n] - unit)).max(0);
        for (exponent, size) in w_exponent.iter().zip(&row.size) {
            twice_level = twice_level.max(2 * exponent - size);
        }
        let level = twice_level / 2;
        let (d_re, d_im, d_exponent) =
            (&mut row.re[..length], &mut row.im[..length], &row.exponent[..length]);
        let [re, im] = &mut field.weights;
        let (re, im) = (&mut re[..length], &mut im[..length]);
        for j in 0..length {
            let distance = (d_exponent[j] - unit).min(HORIZON);
            let term = w_exponent[j] - level - d_exponent[j];
            let scale = if term < NEGLIGIBLE { 0.0 } else { exp2(term + distance) };
            (d_re[j], d_im[j]) = (d_re[j] * exp2(distance), d_im[j] * exp2(distance));
            (re[j], im[j]) = (w_re[j] * scale, w_im[j] * scale);
        }
        level
    }
}

impl Field for DoubleField {
    type Scalar = Complex64;

    fn weight(&self) -> &Complex64 {
        &self.own
    }

    fn others(&self, offset: &Complex64) -> Sample<Complex64> {
        InstructionSet::current().run(Poles { field: self, offset: *offset })
    }
}

struct Poles<'a> {
    field: &'a DoubleField,
    offset: Complex64,
}

impl WithSimd for Poles<'_> {
    type Output = Sample<Complex64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self { field, offset } = self;
        let (d_re, d_im) =
            (S::as_simd_f64s(&field.differences.re).0, S::as_simd_f64s(&field.differences.im).0);
        let (w_re, w_im) =
            (S::as_simd_f64s(&field.weights[0]).0, S::as_simd_f64s(&field.weights[1]).0);
        let (u_re, u_im) = (simd.splat_f64s(offset.re), simd.splat_f64s(offset.im));
        let one = simd.splat_f64s(1.0);
        let [mut value_re, mut value_im, mut bulk] = [simd.splat_f64s(0.0); 3];
        // The four products in the slope have a sum each, so that none waits for another.
        let [mut re_p, mut im_q, mut re_q, mut im_p] = [simd.splat_f64s(0.0); 4];
        for ((&d_re, &d_im), (&w_re, &w_im)) in d_re.iter().zip(d_im).zip(w_re.iter().zip(w_im)) {
            let (x, y) = (simd.add_f64s(u_re, d_re), simd.add_f64s(u_im, d_im));
            let scale = simd.div_f64s(one, simd.mul_add_e_f64s(x, x, simd.mul_f64s(y, y)));
            // 1 / (x + iy) = p - iq.
            let (p, q) = (simd.mul_f64s(x, scale), simd.mul_f64s(y, scale));
            let re = simd.mul_add_e_f64s(w_re, p, simd.mul_f64s(w_im, q));
            let im = simd.negate_mul_add_e_f64s(w_re, q, simd.mul_f64s(w_im, p));
            (value_re, value_im) = (simd.add_f64s(value_re, re), simd.add_f64s(value_im, im));
            (re_p, im_q) = (simd.mul_add_e_f64s(re, p, re_p), simd.mul_add_e_f64s(im, q, im_q));
            (re_q, im_p) = (simd.mul_add_e_f64s(re, q, re_q), simd.mul_add_e_f64s(im, p, im_p));
            bulk = simd.add_f64s(bulk, simd.add_f64s(simd.abs_f64s(re), simd.abs_f64s(im)));
        }
        Sample {
            value: Complex64::new(
                field.constant + simd.reduce_sum_f64s(value_re),
                simd.reduce_sum_f64s(value_im),
            ),
            slope: Complex64::new(
                -simd.reduce_sum_f64s(simd.add_f64s(re_p, im_q)),
                simd.reduce_sum_f64s(simd.sub_f64s(re_q, im_p)),
            ),
            bulk: field.constant + simd.reduce_sum_f64s(bulk),
        }
    }
}
