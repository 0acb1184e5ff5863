//! The sum of many terms at many points of a thin ring, from Taylor series about K points of it.
//!
//! Write a point as z = rho y, and y = w^s (1 + t), where w = exp(2 pi i / K) and |t| <= h. Count
//! powers from the middle one, k = m + d with |d| <= D, and let b_d = a_k rho^k / B, where B is a
//! power of two that makes the sum of the |b_d| at most 1. By the binomial series,
//!
//! ```text
//! sum of a_k z^k = B y^m (sum over j of c_j(s) p_j(t)),   p_j(t) = (M t)^j / j!,
//! c_j(s) = sum of b_d (d / M) ((d - 1) / M) ... ((d - j + 1) / M) w^(sd).
//! ```
//!
//! For one j, the c_j(s) are one transform of length K. We keep j < J, and M >= D + J is a power of
//! two. So no factor exceeds 1 in size, |c_j| <= 1, and the |p_j| add up to at most E = exp(M h).
//!
//! **The tail.** |c_j p_j| <= T_j = (D h) ((D + 1) h) ... ((D + j - 1) h) / j!. With D >= 1, the
//! ratios T_(j+1) / T_j never grow, so once they are at most 1/2 the tail is at most 2 T_J.
//!
//! **Rounding**, in units of the fixed point, for n terms:
//!
//! - A b_d starts within 1 unit, and each factor adds 1.5. So c_j errs by at most
//!   n (1 + 1.5 J) + 4 K, which is weighted by the |p_j|.
//! - t errs by at most 5, which moves the p_j by at most 5 M E in all. Each step from p_j to
//!   p_(j+1) adds 3, which grows to at most 3 (M h)^i / i! after i more steps: 3 J E in all. These
//!   are weighted by the computed |c_j| <= 2.
//! - The products with the c_j, and their sum, are exact and below 2 E. The floating-point product
//!   with y^m errs by less than 1 unit of itself.
//!
//! Together that is less than 16 (n J + K + M) E units.

use std::f64::consts::{LN_2, LOG2_E, PI, TAU};
use std::ops::Range;

use rayon::prelude::*;
use rug::ops::Pow;
use rug::{Assign, Complex, Float, Integer};

use super::horner::power;
use super::polygon::Polygon;
use super::terms::Terms;
use super::transform::{BATCH, Batch, SHARE, Transform, nearest};
use crate::runtime::progress::Monitor;
use crate::verify::claim::Proof;
use crate::verify::integer::Whole;
use crate::verify::number::{BOUND_BITS, Exact, Value, bits_of, up};

/// Floats have so many bits more than the fixed point, which outweighs 3 roundings for each power.
const SPARE_BITS: u32 = 32;
/// The most that log2 |z| may vary over a ring. With the fewest cells, that keeps h below 1/4.
pub const WIDEST: f64 = 0.25;
pub const FEWEST_CELLS: usize = 32;

pub struct Ring<'a> {
    terms: Terms<'a>,
    window: Range<usize>,
    /// log2 rho.
    log_radius: f64,
    /// K.
    pub cells: usize,
    /// h.
    reach: f64,
    /// m.
    middle: usize,
    /// J.
    pub length: usize,
    /// log2 M.
    scale: u32,
    /// A unit is 2^-bits.
    pub bits: u32,
    /// The tail and the rounding together.
    error: Float,
}

/// What a point carries from one j to the next.
struct Series {
    /// The place of its cell in a transform.
    place: usize,
    /// M t.
    step: Whole,
    /// p_j.
    power: Whole,
    /// In squared units.
    sum: Whole,
}

impl<'a> Ring<'a> {
    /// Plans for points with log2 |z| from `inner` to `outer`, aiming at `goal` bits of the largest
    /// term. The error that is reported holds whether or not that aim is met.
    pub fn new(
        terms: Terms<'a>,
        window: Range<usize>,
        [inner, outer]: [f64; 2],
        cells: usize,
        goal: u32,
    ) -> Self {
        let (highest, lowest) = (terms.power(window.start), terms.power(window.end - 1));
        let (middle, half_span) = (lowest.midpoint(highest), (highest - lowest) / 2 + 1);
        let half_width = (outer - inner) / 2.0;
        let reach = 1.01 * (PI / cells as f64).hypot(half_width * LN_2).exp_m1();
        // B |y|^m may be so much above the largest term.
        let goal = goal + bits_of(window.len()) + (half_span as f64 * half_width) as u32 + 5;

        let (mut length, mut term) = (0, Float::with_val(BOUND_BITS, 1));
        loop {
            let ratio = up(BOUND_BITS, &up(BOUND_BITS, reach) * (half_span + length));
            let ratio = up(BOUND_BITS, &ratio / (length + 1));
            if ratio <= 0.5 && term.get_exp() < Some(-(goal as i32)) && length % BATCH == 0 {
                break;
            }
            (length, term) = (length + 1, up(BOUND_BITS, &term * &ratio));
        }
        let scale = bits_of(half_span + length - 1);
        let exponent = up(BOUND_BITS, reach) << scale;
        let units = 16 * (window.len() * length + cells + (1 << scale));
        let bits = goal + bits_of(units) + (exponent.to_f64() * LOG2_E) as u32 + 1;
        let rounding = up(BOUND_BITS, &up(BOUND_BITS, exponent.exp_ref()) * units) >> bits;
        let error = up(BOUND_BITS, &rounding + &(term << 1u32));
        let log_radius = inner + half_width;
        Self { terms, window, log_radius, cells, reach, middle, length, scale, bits, error }
    }

    /// The sum of the terms of the window at each point.
    pub fn sums(
        &self,
        polygon: &Polygon,
        points: &[&Exact],
        monitor: &Monitor,
    ) -> Proof<Vec<Value>> {
        let radius = Float::with_val(53, self.log_radius).exp2();
        let log_bound = polygon.top(self.log_radius) + bits_of(self.window.len()) as i32;
        let scaled = |point: &Exact| point.nearest(self.bits + SPARE_BITS) / &radius;
        let transform = Transform::new(self.cells, self.bits);
        let start =
            |point: &&Exact| monitor.check().map(|()| self.start(scaled(point), &transform));
        let mut series: Vec<_> = points.par_iter().map(start).collect::<Result<_, _>>()?;

        let mut weights = self.weights(&radius, log_bound, monitor)?;
        let mut rows = vec![Batch::default(); self.cells];
        for first in (0..self.length).step_by(BATCH) {
            monitor.check()?;
            rows.par_iter_mut().zip(&mut weights).with_min_len(SHARE / 4).for_each(
                |(sums, cell)| {
                    sums.iter_mut().for_each(|sum| sum.each(|part| part.assign(0)));
                    for (d, weight) in cell {
                        for (j, sum) in (first..).zip(&mut *sums) {
                            sum.add(weight);
                            weight.each(|part| *part *= *d - j as i64);
                            weight.each(|part| *part >>= self.scale);
                        }
                    }
                },
            );
            transform.apply(&mut rows);
            series.par_iter_mut().with_min_len(SHARE).for_each_init(Whole::default, |next, at| {
                for (j, coefficient) in (first..).zip(&rows[at.place]) {
                    // Near the middle of its cell, a point needs far fewer terms.
                    if at.power.is_zero() {
                        break;
                    }
                    at.sum.add_product(coefficient, &at.power);
                    next.set_product(&at.power, &at.step, self.bits);
                    next.each(|part| *part /= j + 1);
                    std::mem::swap(next, &mut at.power);
                }
            });
            let done = |j: usize| points.len() * j / self.length;
            monitor.advance(done(first + BATCH) - done(first));
        }
        drop((weights, rows));

        let finish = |(Series { sum, .. }, point): (Series, &&Exact)| {
            monitor.check()?;
            let factor = power(&scaled(point), self.middle) << log_bound;
            // The true factor is less than twice this one.
            let error = up(BOUND_BITS, &up(BOUND_BITS, factor.abs_ref()) * &self.error) << 1u32;
            let sum = Complex::with_val(factor.prec(), (&sum.re, &sum.im)) >> (2 * self.bits);
            Ok(Value { middle: sum * factor, error })
        };
        series.into_par_iter().zip(points).map(finish).collect()
    }

    /// Each d with its b_d, sorted by d modulo K, on which alone w^(sd) depends.
    fn weights(
        &self,
        radius: &Float,
        log_bound: i32,
        monitor: &Monitor,
    ) -> Proof<Vec<Vec<(i64, Whole)>>> {
        let offset = |index| self.terms.power(index) as i64 - self.middle as i64;
        let mut cells = vec![Vec::new(); self.cells];
        for index in self.window.clone() {
            cells[offset(index).rem_euclid(self.cells as i64) as usize].push(index);
        }
        let precision = self.bits + SPARE_BITS;
        let weight = |index| {
            let power = Float::with_val(precision, radius.pow(self.terms.power(index) as u32));
            let term = Complex::with_val(precision, &self.terms.rounded(index, precision) * &power);
            (offset(index), nearest(term, self.bits as i32 - log_bound))
        };
        let cell = |indices: Vec<usize>| {
            monitor.check()?;
            Ok(indices.into_iter().map(weight).collect())
        };
        cells.into_par_iter().map(cell).collect()
    }

    /// t = y / w^s - 1 errs by 1 unit from y, 2 from the root of unity and 1.5 from their product.
    fn start(&self, y: Complex, transform: &Transform) -> Series {
        let turns = y.imag().to_f64().atan2(y.real().to_f64()) / TAU;
        let s = ((turns + 1.0) * self.cells as f64).round() as usize % self.cells;
        let one = Integer::from(1) << self.bits;
        let mut step = Whole::default();
        step.set_product(&nearest(y, self.bits), transform.root(self.cells - s), self.bits);
        step.re -= &one;
        // Only this ties the bounds to the plan, which was made in doubles.
        let limit =
            (up(BOUND_BITS, self.reach) << self.bits).to_integer().expect("h is finite") - 6u8;
        let square = step.re.clone().square() + step.im.clone().square();
        assert!(square <= limit.square(), "a point lies within the reach of its cell");
        step.each(|part| *part <<= self.scale);
        Series { place: transform.place(s), step, power: one.into(), sum: Whole::default() }
    }
}
