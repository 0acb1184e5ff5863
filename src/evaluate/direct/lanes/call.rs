//! Taking a group of points into the lanes, and their values out.

use pulp::{Simd, WithSimd};
use rug::{Complex, Float};

use super::balanced::{self, Balanced};
use super::column::LIMB_BITS;
use super::kernel::Lanes;
use super::recurrence::{Recurrence, quadratic};
use super::sum::{Numbers, Sum};
use crate::error::Stop;
use crate::evaluate::digits::{Scaled, float_from_digits};
use crate::evaluate::direct::plan::Plan;
use crate::evaluate::direct::scheme::{Accuracy, Scheme};
use crate::evaluate::direct::scratch;
use crate::number::Pow2;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

/// The capacity of the widest vectors.
pub(in crate::evaluate::direct) const MOST_POINTS: usize = 16;

/// How many points fit in one call. In real arithmetic they take half the room.
pub(in crate::evaluate::direct) fn capacity(set: InstructionSet, real: bool) -> usize {
    if set.has_fma() { set.lanes() << usize::from(real) } else { 1 }
}

/// Some polynomials at some points.
#[derive(Clone, Copy)]
pub(in crate::evaluate::direct) struct Call<'a> {
    pub coefficients: &'a [&'a Balanced],
    /// Without them, the polynomials are real and take the recurrence.
    pub plans: Option<&'a [&'a Plan]>,
    pub accuracies: &'a [Accuracy<'a>],
    pub points: &'a [&'a Complex],
    pub monitor: &'a Monitor,
}

/// The values of the first polynomial at all the points, and then those of the next.
pub(in crate::evaluate::direct) fn evaluate(
    set: InstructionSet,
    call: Call,
) -> Result<Vec<Complex>, Stop> {
    assert!(set.has_fma(), "the schedule uses lanes only where there are some");
    set.run(call)
}

struct Buffers<S: Simd> {
    sum: Sum<S>,
    numbers: Vec<Numbers<S>>,
    pairs: [[Numbers<S>; 2]; 3],
}

impl<S: Simd> Default for Buffers<S> {
    fn default() -> Self {
        Self { sum: Sum::default(), numbers: Vec::new(), pairs: Default::default() }
    }
}

impl WithSimd for Call<'_> {
    type Output = Result<Vec<Complex>, Stop>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        // The constant condition keeps the rest from being compiled for the portable set.
        if const { S::F64_LANES == 1 } {
            unreachable!("the portable set has no lanes");
        }
        let Self { coefficients, plans, accuracies, points, monitor } = self;
        let all_real = coefficients.iter().all(|each| each.real);
        let real = all_real && (plans.is_none() || points.iter().all(|z| z.imag().is_zero()));
        assert!(points.len() <= S::F64_LANES << usize::from(real) && (real || plans.is_some()));
        let mut buffers = scratch::take::<Buffers<S>>();
        let Buffers { sum, numbers, pairs: [parts, factors, work] } = &mut *buffers;
        let mut values = Vec::with_capacity(coefficients.len() * points.len());
        let Some(plans) = plans else {
            write::<S>(points, [Some(Complex::real), None], i64::MIN, &mut parts[0]);
            write::<S>(points, [Some(Complex::imag), None], i64::MIN, &mut parts[1]);
            quadratic(simd, sum, parts, factors);
            for (coefficients, accuracy) in coefficients.iter().zip(accuracies) {
                let recurrence = Recurrence { parts, quadratic: factors, coefficients, accuracy };
                recurrence.run(simd, sum, work, monitor)?;
                let value =
                    |lane| Complex::from((read::<S>(&work[0], lane), read::<S>(&work[1], lane)));
                values.extend((0..points.len()).map(value));
            }
            scratch::keep(buffers);
            return Ok(values);
        };
        let mut kernel = Lanes { simd, sum, halves: work, coefficients: coefficients[0], real };
        let scheme = Scheme::new(plans, accuracies, monitor);
        let sides = [Some(Complex::real as Part), (!real).then_some(Complex::imag)];
        scheme.store_powers(&mut kernel, numbers, |floor, out| {
            write::<S>(points, sides, floor, out)
        })?;
        for (index, coefficients) in coefficients.iter().enumerate() {
            kernel.coefficients = coefficients;
            let sum = scheme.sum(&mut kernel, index, numbers)?;
            let im = |lane| if real { Float::new(2) } else { read::<S>(sum, S::F64_LANES + lane) };
            values.extend(
                (0..points.len()).map(|lane| Complex::from((read::<S>(sum, lane), im(lane)))),
            );
        }
        if scheme.is_small() {
            scratch::keep(buffers);
        }
        Ok(values)
    }
}

type Part = fn(&Complex) -> &Float;

/// Sets `out` to a part of each point from the first side's first lane on, and perhaps another from
/// the second side's, without their limbs below `floor`.
fn write<S: Simd>(points: &[&Complex], sides: [Option<Part>; 2], floor: i64, out: &mut Numbers<S>) {
    let parts = || {
        let sides =
            [0, S::F64_LANES].into_iter().zip(sides).filter_map(|(at, part)| Some((at, part?)));
        sides.flat_map(|(first, part)| (first..).zip(points.iter().map(move |point| part(point))))
    };
    let limbs =
        |part: Scaled| Some((part.bits()?.start.div_euclid(LIMB_BITS), balanced::top(part)?));
    let ranges = parts().filter_map(|(_, part)| Scaled::with_float(part, Pow2::ONE, limbs));
    let (low, top) = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0, 0));
    out.low = low.max(floor);
    out.limbs.clear();
    out.limbs.resize((top - out.low).max(0) as usize, bytemuck::Zeroable::zeroed());
    parts().for_each(|(lane, part)| {
        Scaled::with_float(part, Pow2::ONE, |part| {
            for (pair, limb) in out.limbs.iter_mut().zip(balanced::split(part, out.low)) {
                bytemuck::cast_slice_mut::<_, f64>(pair)[lane] = limb;
            }
        });
    });
}

/// The number in one lane, counting through both sides.
fn read<S: Simd>(numbers: &Numbers<S>, lane: usize) -> Float {
    let limbs = numbers.limbs.iter().map(|pair| bytemuck::cast_slice::<_, f64>(pair)[lane] as i64);
    float_from_digits(limbs, LIMB_BITS as u32, numbers.low * LIMB_BITS)
}
