//! The grid that parts are compared on, and the sweep that finds which comparisons are open.

use std::ops::Range;

use rug::{Float, Integer, Rational};

use crate::number::{Pow2, exp2};
use crate::polynomial::Scientific;

/// No grid has fewer bits after the point.
const LEAST_BITS: i64 = 512;
/// Divided by the degree, these are the further bits that a polynomial can afford.
const SPARE_BITS: i64 = 1 << 16;

/// The step of the grid for the roots of these polynomials with Gaussian-integer coefficients.
///
/// No rational part of a root is halfway between two steps, so refining a root always settles its
/// rounding: for a leading coefficient `a`, `2 |a|^2` times such a part is an integer, and the grid
/// has more bits than `2 |a|^2`. Powers of ten that are not written out would make such a grid
/// unaffordable, so they only make it finer than the smallest root.
pub(super) fn step<'a>(factors: impl Iterator<Item = &'a Scientific>) -> Pow2 {
    let (mut degree, mut height) = (0, 0);
    for factor in factors {
        height += height_of(factor);
        degree += factor.degree() as i64;
    }
    let for_height = 2 * height + 2 * height.min(SPARE_BITS);
    Pow2::new(-(LEAST_BITS + for_height + SPARE_BITS / degree.max(1)))
}

/// The bits of the longest significand, and about those of the smallest root's reciprocal that the
/// powers of ten account for. The factor has no root 0.
fn height_of(factor: &Scientific) -> i64 {
    let parts = factor.significands().parts().map(|part| part.numer().significant_bits());
    let lowest = i64::from(factor.term(0).1.0);
    let rises =
        factor.terms().skip(1).map(|(term, ten)| (i64::from(ten.0) - lowest) / term.power as i64);
    // Ten is below 2^(10/3).
    i64::from(parts.max().unwrap_or(0)) + 10 * rises.fold(0, i64::max) / 3
}

/// The nearest whole number of steps. It is exact, and never falls as `x` rises.
pub(super) fn in_steps(x: Float, step: Pow2) -> Float {
    (x >> step.log2() as isize).round()
}

/// Doubles that enclose every number within `radius` of one that rounds to `x`, on any grid.
pub(super) fn rough_span(x: f64, radius: f64) -> [f64; 2] {
    let x = x.clamp(f64::MIN, f64::MAX);
    let margin = x.abs() * exp2(-50) + 2.0 * radius + exp2(2 - LEAST_BITS);
    [x - margin, x + margin]
}

/// Sorts `items`, and returns the runs whose spans overlap in a chain.
pub(super) fn overlapping_runs<T, End: PartialOrd>(
    items: &mut [(T, [End; 2])],
) -> Vec<Range<usize>> {
    items.sort_by(|a, b| a.1[0].partial_cmp(&b.1[0]).expect("no end is NaN"));
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut reach = None;
    for (place, (_, [low, high])) in items.iter().enumerate() {
        match runs.last_mut().filter(|_| reach.is_some_and(|reach| low <= reach)) {
            Some(run) => run.end += 1,
            None => runs.push(place..place + 1),
        }
        reach = reach.filter(|&reach| reach > high).or(Some(high));
    }
    runs
}

/// The fraction from `low` to `high` with the least denominator, if that has at most `bits` bits.
pub(super) fn simplest(mut low: Rational, mut high: Rational, bits: i64) -> Option<Rational> {
    // The last two convergents of the continued fraction that the ends share.
    let mut convergents = [[Integer::new(), 1.into()], [1.into(), Integer::new()]];
    loop {
        let (is_last, whole) = (low.clone().ceil() <= high, Integer::from(low.floor_ref()));
        let term = if is_last { Integer::from(low.ceil_ref()) } else { whole };
        let [before, last] = convergents;
        let next = [0, 1].map(|part| Integer::from(&term * &last[part]) + &before[part]);
        if i64::from(next[1].significant_bits()) > bits {
            return None;
        }
        if is_last {
            return Some(<(Integer, Integer)>::from(next).into());
        }
        convergents = [last, next];
        (low, high) = ((high - &term).recip(), (low - &term).recip());
    }
}
