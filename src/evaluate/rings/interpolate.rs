//! A point's value from the grid, in the notation of `ring`. `U` is the error of one operation.
//!
//! With the ratio `q = e^(-2iAhs)`, the weights `W_j = sqrt(a / pi) e^(-a j^2) / 2` and
//! `Y = (c + 2iAhM) s + A s^2`, the formula is
//!
//! ```text
//! 2^(E+1) w^(cJ) e^Y S,    S = sum over |j| <= M of W_j G_(J+j) q^(j+M)
//! ```
//!
//! `|q| <= 1` since `Im s <= 0`, and the weights add up to at most 1, so every partial sum of `S` is
//! at most 1/2. `e^Y` is held as `2^e` times a number of modulus between `2^-1.3` and 1. From
//! `Re Y <= c Re s + A (Re s)^2 + 9aM/4` follows `2^(E+1+e) <= 5 Z e^(9aM/4)`, and in that unit the
//! errors are these, with `o = offset_bits`:
//!
//! - `t = z / (R w^J) - 1` is off by `9 U`: `z` comes as a number below 2.25, off by `U`, and is
//!   multiplied by a constant and by a root of unity. So `s = log(1 + t)` is off by `16 U`.
//! - An exponent with `b` squarings is a polynomial in `2^o s` whose coefficients add up to at most
//!   1/32, and so is off by `(2^o + 6) U`. Its exponential is off by `2^(o+b+2) U`, since `o >= 3`.
//! - `S` is off by the grid's `8 n U`, and for each of its `2M + 1` steps by `U` for the operation,
//!   `U` for the weight, and the error of `q`.
//! - The last two products and `w^(cJ)` add `5 U`.
//!
//! That is the count of `operations` in `ring`. Where the point lies is checked here, not assumed.

use std::f64::consts::{LN_2, LOG2_E, TAU};

use gmp_mpfr_sys::gmp::limb_t;
use num_complex::Complex64;
use rug::float::Constant;
use rug::{Complex, Float};

use super::circle::Circle;
use super::ring::{CURVATURE_BITS, Ring};
use crate::evaluate::digits::Scaled;
use crate::evaluate::fixed::{Arithmetic, Element, MOST_LANES, Pair, Series};
use crate::evaluate::upper::FRACTION_BITS;
use crate::number::{Pow2, exp2};

/// Far more than the error in a part of `s` as a double, and far less than the room for it.
const CHECK_MARGIN: f64 = 1.0 / (1u64 << 40) as f64;

/// The numbers of the formula that are the same for all points of a ring.
struct Constants {
    /// `2^floor(log2 R) / R`.
    shrink: Float,
    /// The coefficients of `2^o s` and of its square in the two exponents, over `2^b`.
    ratio: Complex,
    linear: Complex,
    quadratic: Float,
    /// `W_0` to `W_M`.
    weights: Vec<Float>,
}

impl Constants {
    fn new(ring: &Ring, bits: u32) -> Self {
        let (pi, ln_2) =
            (Float::with_val(bits, Constant::Pi), Float::with_val(bits, Constant::Log2));
        let sharpness = ((ln_2 * ring.curvature) >> (CURVATURE_BITS - 2)).recip();
        let step = (pi.clone() << 1u32) >> ring.nodes.ilog2();
        let slope = (sharpness.clone() * &step) << 1u32;
        let a = sharpness.clone() * step.square();
        let (mut weight, mut decay) = ((a.clone() / pi).sqrt() >> 1u32, (-a).exp());
        let (faster, mut weights) = (decay.clone().square(), Vec::with_capacity(ring.reach + 1));
        for _ in 0..=ring.reach {
            weights.push(weight.clone());
            weight *= &decay;
            decay *= &faster;
        }
        let fraction = ring.radius.steps() & ((1 << FRACTION_BITS) - 1);
        let (offset, factor) = (ring.offset_bits, ring.offset_bits + ring.factor_squarings);
        Self {
            shrink: (Float::with_val(bits, -fraction) >> FRACTION_BITS).exp2(),
            ratio: Complex::with_val(bits, (0, -slope.clone())) >> (offset + ring.ratio_squarings),
            linear: Complex::with_val(bits, (ring.centre, slope * ring.reach)) >> factor,
            quadratic: sharpness >> (offset + factor),
            weights,
        }
    }
}

/// Confirms what the bounds assume of a point.
#[inline(never)]
fn check(ring: &Ring, t: Complex64, s: Complex64) {
    let (widest, step) = (0.99 * exp2(-i64::from(ring.offset_bits)), TAU / ring.nodes as f64);
    assert!(
        t.norm_sqr() < widest * widest
            && s.re.abs() < ring.half_width * LN_2 - CHECK_MARGIN
            && (CHECK_MARGIN - 1.125 * step..-CHECK_MARGIN).contains(&s.im),
        "a point lies in its ring, just behind its node"
    );
}

/// The `J` of the points, so many at a time. Spare lanes repeat the last.
fn nodes_in_lanes(points: &[(usize, &Complex)], lanes: usize) -> Vec<[usize; MOST_LANES]> {
    let nodes = |some: &[(usize, _)]| std::array::from_fn(|lane| some[lane.min(some.len() - 1)].0);
    points.chunks(lanes).map(nodes).collect()
}

pub(super) struct Interpolation<'a, A: Arithmetic> {
    on: A,
    ring: &'a Ring,
    circle: &'a Circle<A>,
    exponential: &'a Series<A>,
    logarithm: Series<A>,
    grid: Vec<Pair<A>>,
    weights: Vec<A::Real>,
    shrink: Pair<A>,
    ratio: Pair<A>,
    linear: Pair<A>,
    quadratic: Pair<A>,
    minus_one: Pair<A>,
    ln_2: A::Real,
}

impl<'a, A: Arithmetic> Interpolation<'a, A> {
    pub fn new(
        on: A,
        ring: &'a Ring,
        circle: &'a Circle<A>,
        exponential: &'a Series<A>,
        grid: Vec<Pair<A>>,
    ) -> Self {
        let constants = Constants::new(ring, on.constant_bits());
        let real = |value: &Float| Pair::from_real(on, on.constant(value));
        let mut weights = Vec::with_capacity(constants.weights.len());
        for weight in &constants.weights {
            weights.push(on.constant(weight));
        }
        Self {
            on,
            ring,
            circle,
            exponential,
            logarithm: Series::logarithm(on, ring.offset_bits),
            grid,
            weights,
            shrink: real(&constants.shrink),
            ratio: Pair::constant(on, &constants.ratio),
            linear: Pair::constant(on, &constants.linear),
            quadratic: real(&constants.quadratic),
            minus_one: real(&Float::with_val(2, -1)),
            ln_2: on.constant(&Float::with_val(on.constant_bits(), Constant::Log2)),
        }
    }

    /// The values at some points of the ring, each given with its `J`.
    pub fn values(&self, points: &[(usize, &Complex)]) -> Vec<Complex> {
        let (on, ring) = (self.on, self.ring);
        let count = points.len().div_ceil(A::LANES);
        // Spare lanes repeat the last point.
        let point =
            |entry: usize, lane: usize| points[(entry * A::LANES + lane).min(points.len() - 1)];
        let nodes = nodes_in_lanes(points, A::LANES);
        let mut offsets = Pair::zero(on).repeated(count);
        let whole = Pow2::new(-(ring.radius.steps() >> FRACTION_BITS));
        for (entry, offset) in offsets.iter_mut().enumerate() {
            for lane in 0..A::LANES {
                on.set_float(&mut offset.re, lane, point(entry, lane).1.real(), whole);
                on.set_float(&mut offset.im, lane, point(entry, lane).1.imag(), whole);
            }
        }
        Pair::scale_all(on, &mut offsets, &self.shrink.repeated(count));
        Pair::multiply_all(
            on,
            &mut offsets,
            Some(&self.roots(&nodes, ring.nodes - 1)),
            &self.minus_one,
        );
        let offsets = self.logarithms(&offsets);

        let mut exponents = self.ratio.repeated(count);
        Pair::scale_all(on, &mut exponents, &offsets);
        let mut values = self.exponential.squared_at(&exponents, ring.ratio_squarings);
        for (ratio, nodes) in values.iter_mut().zip(&nodes) {
            *ratio = self.sum(nodes, ratio);
        }
        let (factors, units) = self.factors(&offsets);
        Pair::scale_all(on, &mut values, &factors);
        Pair::scale_all(on, &mut values, &self.roots(&nodes, ring.centre));
        let mut found = Vec::with_capacity(points.len());
        for (n, &unit) in units[..points.len()].iter().enumerate() {
            let (Pair { re, im }, lane) = (&values[n / A::LANES], n % A::LANES);
            found.push(Complex::from((on.to_float(re, lane, unit), on.to_float(im, lane, unit))));
        }
        found
    }

    /// `w^(J times)` for each `J`.
    #[inline(never)]
    fn roots(&self, nodes: &[[usize; MOST_LANES]], times: usize) -> Vec<Pair<A>> {
        let mut roots = Vec::with_capacity(nodes.len());
        for nodes in nodes {
            roots.push(self.circle.powers(nodes, times));
        }
        roots
    }

    /// `2^o s` for each `t`.
    fn logarithms(&self, offsets: &[Pair<A>]) -> Vec<Pair<A>> {
        let (on, ring) = (self.on, self.ring);
        let mut logarithms = self.logarithm.at(offsets);
        for (t, s) in offsets.iter().zip(&mut logarithms) {
            for lane in 0..A::LANES {
                let t = Complex64::new(on.to_f64(&t.re, lane), on.to_f64(&t.im, lane));
                check(ring, t, Complex64::new(on.to_f64(&s.re, lane), on.to_f64(&s.im, lane)));
            }
            let bits = ring.offset_bits;
            *s = on.compiled(
                #[inline(always)]
                || Pair { re: on.shifted(&s.re, bits), im: on.shifted(&s.im, bits) },
            );
        }
        logarithms
    }

    /// `e^Y / 2^e` for each `2^o s`, and `2^(E+1+e)` for each lane.
    fn factors(&self, offsets: &[Pair<A>]) -> (Vec<Pair<A>>, Vec<Pow2>) {
        let (on, squarings) = (self.on, self.ring.factor_squarings);
        let mut exponents = self.quadratic.repeated(offsets.len());
        Pair::multiply_all(on, &mut exponents, Some(offsets), &self.linear);
        Pair::scale_all(on, &mut exponents, offsets);
        let mut units = Vec::with_capacity(offsets.len() * A::LANES);
        for exponent in &mut exponents {
            let mut wholes = on.zero();
            for lane in 0..A::LANES {
                // This is `Re Y / ln 2` to within 0.01, so `e` is from 0.24 to 1.26 above that.
                let bits = on.to_f64(&exponent.re, lane) * exp2(squarings.into()) * LOG2_E;
                let whole = (bits + 0.25).ceil() as i64;
                let (words, exponent) = (&[whole.unsigned_abs() as limb_t], -i64::from(squarings));
                on.set(&mut wholes, lane, Scaled { negative: whole < 0, words, exponent });
                units.push(self.ring.scale << (1 + whole));
            }
            exponent.re = on.compiled(
                #[inline(always)]
                || on.finish::<true>(&exponent.re, &on.product(&wholes, &self.ln_2)),
            );
        }
        (self.exponential.squared_at(&exponents, squarings), units)
    }

    /// `S`, by Horner's rule.
    fn sum(&self, nodes: &[usize; MOST_LANES], ratio: &Pair<A>) -> Pair<A> {
        let (on, reach, last) = (self.on, self.ring.reach, self.ring.nodes - 1);
        on.compiled(
            #[inline(always)]
            || {
                let (zero, mut sum) = (Pair::zero(on), Pair::zero(on));
                for step in 0..=2 * reach {
                    let node = Pair::gather(on, |lane| {
                        let index = (nodes[lane] + reach).wrapping_sub(step) & last;
                        (&self.grid[index / A::LANES], index % A::LANES)
                    });
                    let (weight, [re, im]) =
                        (&self.weights[reach.abs_diff(step)], sum.sums(on, ratio));
                    let sums = [
                        on.with::<false>(re, weight, &node.re),
                        on.with::<false>(im, weight, &node.im),
                    ];
                    sum = zero.finish::<false>(on, &sums);
                }
                sum
            },
        )
    }
}
