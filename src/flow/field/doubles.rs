//! `R` in vectors of doubles.

use num_complex::Complex64;
use pulp::{Simd, WithSimd};
use rug::Complex;

use super::contract::{FARTHEST, Field, PathScalar, Sample};
use crate::flow::cells::{Cell, Summary};
use crate::flow::nodes::{Row, STRIP, gathered};
use crate::flow::series::Series;
use crate::number::{Pow2, Wide, exp2};
use crate::runtime::simd::{self, InstructionSet, absolute};

/// Poles farther than this are drawn in to there, with their weights, so that squares fit doubles.
const FARTHEST_POLE: Pow2 = Pow2::new(FARTHEST.log2() + 100);
/// Terms below this fraction of the largest are left out, because subnormal numbers are slow.
pub(super) const NEGLIGIBLE: Pow2 = Pow2::new(-400);
/// Truncation, and a pole that is nearer to the path than to the anchor, add to a series' error.
const FAR_ERROR: f64 = 2.0;

impl PathScalar for Complex64 {
    fn like(&self, value: Complex64) -> Self {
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

/// The `w_j` of some points, padded like a row.
pub(super) struct Weights {
    pub re: Vec<f64>,
    pub im: Vec<f64>,
    pub exponent: Vec<i64>,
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

    pub fn subset(&self, places: &[u32]) -> Self {
        Self {
            re: gathered(&self.re, places, 0.0),
            im: gathered(&self.im, places, 0.0),
            exponent: gathered(&self.exponent, places, Wide::ZERO.exponent),
        }
    }
}

/// The sum over a cell's far points and its derivative, in the cell's variable and in units of `scale`.
pub(super) struct FarTerms {
    pub value: Series,
    pub slope: Series,
    pub bulk: f64,
    pub scale: Pow2,
}

/// `sum weight_j / (u + difference_j)`.
#[derive(Default)]
pub(in crate::flow) struct NearTerms {
    differences: Row,
    weights: [Vec<f64>; 2],
}

/// `factor * terms(start + rate * u)`.
struct Far<'a> {
    terms: &'a FarTerms,
    start: Complex64,
    rate: f64,
    factor: f64,
}

pub(super) struct DoubleField<'a> {
    near: &'a NearTerms,
    far: Option<Far<'a>>,
    constant: f64,
    own: Complex64,
    epsilon: f64,
}

impl<'a> DoubleField<'a> {
    /// The frame of path `n`, with offsets in units of `unit`.
    pub fn new(
        cell: &Cell<impl Summary>,
        (weights, epsilon): (&Weights, f64),
        far: Option<&'a FarTerms>,
        n: usize,
        unit: Pow2,
        near: &'a mut NearTerms,
    ) -> Self {
        let place = cell.near.fill(n, &mut near.differences);
        near.weights.iter_mut().for_each(|parts| parts.resize(weights.re.len(), 0.0));
        let own = Pow2::new(weights.exponent[place]) / unit;
        let least = own.max(Pow2::ONE).max(far.map_or(Pow2::ONE, |far| far.scale));
        let level = simd::dispatch(Rescale { near, weights, least, unit });
        for j in (cell.near.members.len()..weights.re.len()).chain([place]) {
            (near.differences.re[j], near.differences.im[j]) = (exp2(FARTHEST_POLE.log2()), 0.0);
            (near.weights[0][j], near.weights[1][j]) = (0.0, 0.0);
        }
        let relative = |size: Pow2| exp2((size / level).log2());
        let far = far.zip(cell.frame).map(|(terms, frame)| Far {
            terms,
            start: cell.variable_at(n),
            rate: exp2((unit / frame.unit).log2()) / frame.radius,
            factor: relative(terms.scale),
        });
        let own = Complex64::new(weights.re[place], weights.im[place]) * relative(own);
        Self { near, far, constant: relative(Pow2::ONE), own, epsilon }
    }
}

struct Rescale<'a> {
    near: &'a mut NearTerms,
    weights: &'a Weights,
    /// The largest of the terms that are not in `near`.
    least: Pow2,
    unit: Pow2,
}

impl WithSimd for Rescale<'_> {
    /// The largest term, which is divided out.
    type Output = Pow2;

    // The compiler vectorises these loops for the instruction set in use.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Pow2 {
        let Self { near, weights, least, unit } = self;
        let (row, length) = (&mut near.differences, weights.re.len());
        let (w_re, w_im, w_exponent) =
            (&weights.re[..], &weights.im[..length], &weights.exponent[..length]);
        let mut twice_level = 2 * least.log2();
        for (exponent, distance) in w_exponent.iter().zip(&row.distance) {
            twice_level = twice_level.max(2 * exponent - distance.0);
        }
        let level = twice_level / 2;
        let (d_re, d_im, d_exponent) =
            (&mut row.re[..length], &mut row.im[..length], &row.exponent[..length]);
        let [re, im] = &mut near.weights;
        let (re, im) = (&mut re[..length], &mut im[..length]);
        for j in 0..length {
            let distance = (d_exponent[j] - unit.log2()).min(FARTHEST_POLE.log2());
            let term = w_exponent[j] - level - d_exponent[j];
            let scale = if term < NEGLIGIBLE.log2() { 0.0 } else { exp2(term + distance) };
            (d_re[j], d_im[j]) = (d_re[j] * exp2(distance), d_im[j] * exp2(distance));
            (re[j], im[j]) = (w_re[j] * scale, w_im[j] * scale);
        }
        Pow2::new(level)
    }
}

impl Field for DoubleField<'_> {
    type Scalar = Complex64;

    fn epsilon(&self) -> f64 {
        self.epsilon
    }

    fn weight(&self) -> &Complex64 {
        &self.own
    }

    fn others(&self, offset: &Complex64) -> Sample<Complex64> {
        InstructionSet::current().run(Sum { field: self, offset: *offset })
    }
}

struct Sum<'a> {
    field: &'a DoubleField<'a>,
    offset: Complex64,
}

impl WithSimd for Sum<'_> {
    type Output = Sample<Complex64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self { field, offset } = self;
        let (d_re, d_im) = (
            S::as_simd_f64s(&field.near.differences.re).0,
            S::as_simd_f64s(&field.near.differences.im).0,
        );
        let (w_re, w_im) =
            (S::as_simd_f64s(&field.near.weights[0]).0, S::as_simd_f64s(&field.near.weights[1]).0);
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
            bulk = simd.add_f64s(bulk, simd.add_f64s(absolute(simd, re), absolute(simd, im)));
        }
        let mut sample = Sample {
            value: Complex64::new(
                field.constant + simd.reduce_sum_f64s(value_re),
                simd.reduce_sum_f64s(value_im),
            ),
            slope: Complex64::new(
                -simd.reduce_sum_f64s(simd.add_f64s(re_p, im_q)),
                simd.reduce_sum_f64s(simd.sub_f64s(re_q, im_p)),
            ),
            bulk: field.constant + simd.reduce_sum_f64s(bulk),
        };
        if let Some(Far { terms, start, rate, factor }) = field.far {
            let t = start + offset * rate;
            sample.value += terms.value.value(t) * factor;
            sample.slope += terms.slope.value(t) * (factor * rate);
            sample.bulk += FAR_ERROR * terms.bulk * factor;
        }
        sample
    }
}
