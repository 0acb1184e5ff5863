//! The scheme's operations in the lanes, each off by less than `2^SLACK` units.
//!
//! A unit is the weight of limb `floor`. Sums are exact from limb `floor - 1` up (see `sum`), so
//! errors come only from what is left out. A product of limbs is at most `0.2501 * 2^96`, so those
//! of column `floor - 2` are at most 0.2501 units each; the columns below add a fraction `2^-47`
//! to that. A column has at most `WIDEST` products of a real product, and a part of a complex
//! product is two real ones: `2 sqrt 2 * 0.2502 WIDEST < 2^SLACK` units. A coefficient, the point
//! and the finish each drop at most a unit from each part.

use pulp::{Simd, WithSimd};
use rug::{Complex, Float};

use super::balanced::{self, Balanced};
use super::sum::{LIMB_BITS, Numbers, Sum, WIDEST};
use crate::error::Stop;
use crate::evaluate::direct::plan::Plan;
use crate::evaluate::direct::scheme::{self, Accuracy, Kernel, SLACK};
use crate::number::{exact_float, truncated_integer};
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

const _: () = assert!(WIDEST <= 1 << SLACK);

/// The capacity of the widest vectors.
pub(in crate::evaluate::direct) const MOST_POINTS: usize = 16;

/// How many points fit in one call. Real ones, of a real polynomial, take half the room.
pub(in crate::evaluate::direct) fn capacity(set: InstructionSet, real: bool) -> usize {
    if set.has_fma() { set.lanes() << usize::from(real) } else { 1 }
}

pub(in crate::evaluate::direct) fn evaluate(
    set: InstructionSet,
    coefficients: &Balanced,
    plan: &Plan,
    accuracy: &Accuracy,
    points: &[&Complex],
    monitor: &Monitor,
) -> Result<Vec<Complex>, Stop> {
    let real = coefficients.real && points.iter().all(|point| point.imag().is_zero());
    assert!(set.has_fma() && points.len() <= capacity(set, real), "the schedule fills the lanes");
    set.run(Call { coefficients, plan, accuracy, points, real, monitor })
}

#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub coefficients: &'a Balanced,
    pub plan: &'a Plan,
    pub accuracy: &'a Accuracy<'a>,
    pub points: &'a [&'a Complex],
    pub real: bool,
    pub monitor: &'a Monitor,
}

impl WithSimd for Call<'_> {
    type Output = Result<Vec<Complex>, Stop>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let mut kernel = Lanes { call: self, sum: Sum::new(simd) };
        let values = scheme::run(&mut kernel, self.plan, self.accuracy, self.monitor)?;
        let value = |lane: usize| {
            let im = if self.real { Float::new(2) } else { read(&values, S::F64_LANES + lane) };
            Complex::from((read(&values, lane), im))
        };
        Ok((0..self.points.len()).map(value).collect())
    }
}

/// The number in one lane, counting through both sides.
fn read<S: Simd>(numbers: &Numbers<S>, lane: usize) -> Float {
    let limbs = numbers.limbs.iter().map(|pair| bytemuck::cast_slice::<_, f64>(pair)[lane]);
    exact_float(&balanced::join(limbs), numbers.low * LIMB_BITS)
}

pub(super) struct Lanes<'a, S: Simd> {
    pub call: Call<'a>,
    pub sum: Sum<S>,
}

impl<S: Simd> Kernel for Lanes<'_, S> {
    const LIMB_BITS: i64 = LIMB_BITS;
    type Number = Numbers<S>;

    fn point(&self, floor: i64) -> Numbers<S> {
        let points = self.call.points.iter();
        let real_parts = points.clone().map(|point| point.real()).enumerate();
        let imaginary_parts = (S::F64_LANES..).zip(points.map(|point| point.imag()));
        let parts: Vec<_> = real_parts
            .chain(imaginary_parts)
            .filter(|(_, part)| !part.is_zero())
            .map(|(lane, part)| (lane, truncated_integer(part, floor, LIMB_BITS)))
            .collect();
        let low = parts.iter().map(|(_, (_, low))| *low).min().unwrap_or(floor);
        let mut limbs = Numbers::<S>::default().limbs;
        for (lane, (integer, own_low)) in &parts {
            for (index, limb) in ((own_low - low) as usize..).zip(balanced::split(integer)) {
                if limbs.len() <= index {
                    limbs.resize(index + 1, bytemuck::Zeroable::zeroed());
                }
                bytemuck::cast_slice_mut::<_, f64>(&mut limbs[index])[*lane] = limb;
            }
        }
        Numbers { low, limbs }
    }

    #[inline(always)]
    fn begin(&mut self, floor: i64) {
        self.sum.base = floor - 1;
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Numbers<S>, b: &Numbers<S>) {
        self.sum.add_product((a.low, &a.limbs), (b.low, &b.limbs), !self.call.real);
    }

    #[inline(always)]
    fn add_coefficient(&mut self, term: usize) {
        let Call { coefficients, real, .. } = self.call;
        self.sum.add_constant(coefficients.term(term), real || !coefficients.real);
    }

    #[inline(always)]
    fn add_coefficient_times(&mut self, term: usize, factor: &Numbers<S>) {
        let coefficients = self.call.coefficients;
        self.sum.add_product(
            (0, coefficients.term(term)),
            (factor.low, &factor.limbs),
            !coefficients.real,
        );
    }

    #[inline(always)]
    fn finish(&mut self, sum: &mut Numbers<S>) {
        self.sum.finish(sum);
    }
}
