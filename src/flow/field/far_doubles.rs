//! The terms of `R` in doubles, as a cell holds them.

use num_complex::Complex64;
use pulp::{Simd, WithSimd};

use super::contract::{Field, Poles};
use super::doubles::{DoubleField, FarTerms, NEGLIGIBLE, NearTerms, Weights};
use crate::flow::cells::{Cell, Leaves, Narrowing, Summary, WITH_ROOM};
use crate::flow::nodes::STRIP;
use crate::flow::series::{Series, Strip};
use crate::number::{Magnitude, Pow2, Wide, exp2};
use crate::runtime::simd;

/// The relative error of a few operations.
const EPSILON: f64 = 4e-16;
/// The weights' errors are seldom near their limit, and partly cancel in `R`.
const UNLIKELY_BITS: f64 = 6.0;

pub(in crate::flow) struct DoublePoles {
    near: Weights,
    /// The root has none.
    far: Option<Box<FarTerms>>,
    epsilon: f64,
}

impl DoublePoles {
    /// The weights have at most this relative `error`.
    pub fn new(weights: &[Wide], error: Magnitude) -> Self {
        let epsilon = EPSILON.max((error >> UNLIKELY_BITS).log2().exp2());
        Self { near: Weights::new(weights), far: None, epsilon }
    }
}

impl Summary for DoublePoles {
    fn narrowed(&self, step: &Narrowing) -> Self {
        let weights = self.near.subset(step.far);
        let far = simd::dispatch(Narrow { parent: self.far.as_deref(), weights, step });
        Self { near: self.near.subset(step.near), far: Some(Box::new(far)), ..*self }
    }
}

impl Poles for DoublePoles {
    const LEAVES: Leaves =
        Leaves { targets: 32, near: 160, cycles_per_point: 30.0, filled: WITH_ROOM };
    type Scalar = Complex64;
    type Scratch = NearTerms;

    fn field<'a>(
        cell: &'a Cell<Self>,
        n: usize,
        unit: Pow2,
        near: &'a mut NearTerms,
    ) -> impl Field<Scalar = Complex64> {
        let Self { near: weights, far, epsilon } = cell.summary;
        DoubleField::new(cell, (weights, *epsilon), far.as_deref(), n, unit, near)
    }
}

struct Narrow<'a> {
    parent: Option<&'a FarTerms>,
    /// Those of the newly far points.
    weights: Weights,
    step: &'a Narrowing<'a>,
}

impl WithSimd for Narrow<'_> {
    type Output = FarTerms;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> FarTerms {
        let Self { parent, weights, step } = self;
        let row = step.differences;
        let terms = weights.exponent.iter().zip(&row.distance).map(|(w, d)| w - (d.0 >> 1));
        let scale =
            Pow2::new(terms.fold(parent.map_or(Pow2::ZERO, |far| far.scale).log2(), i64::max));
        let mut bulks = [0.0; STRIP];
        let mut value = Series::of_far_points(
            step,
            #[inline(always)]
            |strip, [x, y]| {
                let part = strip * STRIP..(strip + 1) * STRIP;
                let (re, im) = (&weights.re[part.clone()], &weights.im[part.clone()]);
                let (above, below) = (&weights.exponent[part.clone()], &row.exponent[part]);
                let mut terms = Strip::default();
                for j in 0..STRIP {
                    let exponent = above[j] - below[j] - scale.log2();
                    let size = if exponent < NEGLIGIBLE.log2() { 0.0 } else { exp2(exponent) };
                    terms[0][j] = (re[j] * x[j] - im[j] * y[j]) * size;
                    terms[1][j] = (re[j] * y[j] + im[j] * x[j]) * size;
                    bulks[j] += terms[0][j].abs() + terms[1][j].abs();
                }
                terms
            },
        );
        let mut bulk = bulks.iter().sum();
        if let Some(parent) = parent.filter(|parent| parent.scale / scale >= NEGLIGIBLE) {
            let factor = exp2((parent.scale / scale).log2());
            value.add(&parent.value.moved(step, factor), |_| 1.0);
            bulk += parent.bulk * factor;
        }
        FarTerms { slope: value.derivative(), value, bulk, scale }
    }
}
