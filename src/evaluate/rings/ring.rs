//! The sizes of one ring's interpolation, and why they keep every value within its tolerance.
//!
//! **The formula.** Take a radius `R`, a grid of `n` angles with the step `h = 2 pi / n`, and
//! `w = e^(ih)`. Write a point as `z = R w^J e^s`, where `-9h/8 <= Im s <= 0` and
//! `|Re s| <= d ln 2`. The kept powers are `k = c + m` with `|m| <= H < n/2`. For a `g > 0`, let
//! `A = 1 / (4 g ln 2)`, `a = A h^2`, and `K(s) = sqrt(a / pi) e^(A s^2)`. Poisson's formula says
//!
//! ```text
//! sum over j of K(s - ihj) w^(mj) = sum over p of 2^(-g (m + pn)^2) e^((m + pn) s)
//! ```
//!
//! Its term `p = 0` is `e^(ms)` but for a known factor. So with `B_k = a_k R^k 2^(g m^2 - E)` and
//! the grid `G_j = sum B_k w^(mj)`, the kept terms add up to nearly
//!
//! ```text
//! 2^E w^(cJ) e^(cs) * sum over |j| <= M of K(s - ihj) G_(J+j)
//! ```
//!
//! `E` makes `sum |B_k| <= 1/2`. Let `Z = 2^E (|z| / R)^c 2^(d^2 / 4g)`, whose last factor bounds
//! `e^(A (Re s)^2)`. There are four errors, and each gets a quarter of the tolerance.
//!
//! 1. **The terms left out**, by `Coefficients::powers_that_matter` for each point.
//! 2. **The terms `p != 0`.** Each is at most `2^(-|p| b)` times the term `p = 0`, where
//!    `b = n (g (n - 2H) - d)`. Together they are at most `4 * 2^-b sum |a_k z^k|`. We take
//!    `b >= 32`, so that `g >= 32 / n^2` and `a < 1/2`.
//! 3. **The nodes `|j| > M`.** On each side their `|Im s / h - j|` start at `M - 1/8` or more, so they
//!    add at most `Z (1 + 2 sqrt(a / pi)) e^(-a (M - 1/8)^2) <= 2 Z e^(-a (M - 1/8)^2)`.
//! 4. **Rounding.** `interpolate` shows that it is at most `5 Z e^(9aM/4)` times `operations` errors
//!    of the arithmetic.
//!
//! The doubles here are positive and come from a few roundings each, which `ROUNDING` covers.

use std::f64::consts::{LN_2, LOG2_E, TAU};
use std::ops::{Range, RangeInclusive};

use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::upper::{FRACTION_BITS, Upper};
use crate::number::{Pow2, exp2};

const ROUNDING: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;
/// The bits after the point in `g`.
pub(super) const CURVATURE_BITS: u32 = 64;
const FEWEST_NODES: usize = 256;
/// A point's angle is estimated to about `2^-38`, and must be placed to a sixteenth of a step.
const MOST_NODES: usize = 1 << 26;
/// The least `b`, and the least number of bits between `Z` and the tolerance.
const LEAST_BITS: i64 = 32;
/// Exponentials take arguments of at most `2^-5`, to leave room for a multiple of `ln 2`.
const ARGUMENT_BITS: u32 = 5;
const MOST_SQUARINGS: u32 = 30;

/// What a set of points needs, whatever the grid.
pub(super) struct Needs {
    /// Holds every power that matters at any point.
    powers: Range<usize>,
    /// `R`.
    radius: Upper,
    /// `d`.
    half_width: f64,
    /// At least the sum of the kept terms' moduli, over the tolerance, at every point.
    depth: Pow2,
    /// At least `sum |a_k| R^k` over the kept terms.
    terms: Pow2,
    /// At least `(|z| / R)^c` over the tolerance, at every point.
    fineness: Pow2,
}

impl Needs {
    /// `radii` holds those of the `demands`, and `powers` all that matter for any of them.
    pub fn new(
        coefficients: &Coefficients,
        demands: &[Demand],
        radii: RangeInclusive<Upper>,
        powers: Range<usize>,
    ) -> Self {
        let (inner, outer) = (radii.start().steps(), radii.end().steps());
        let radius = Upper::from_steps(inner.midpoint(outer));
        // A modulus is up to three steps below its bound, and the rest is room for checking it.
        let half_width = ((outer - inner) / 2 + 8) as f64 * exp2(-i64::from(FRACTION_BITS));
        let (count, centre) = (Pow2::above_count(powers.len()), powers.start.midpoint(powers.end));
        let (mut depth, mut fineness) = (Pow2::ONE, Pow2::ZERO);
        for demand in demands {
            let ratio = Upper::from_steps(demand.radius.steps() - radius.steps());
            depth = depth.max(demand.depth * count);
            fineness = fineness.max(ratio.pow(centre).ceil() / demand.tolerance);
        }
        let terms = coefficients.envelope.largest_term(radius).ceil() * count;
        Self { powers, radius, half_width, depth, terms, fineness }
    }

    /// The sizes of grid that are worth comparing.
    pub fn grids(&self) -> impl Iterator<Item = usize> + use<> {
        let least = (self.powers.len() * 3 / 2).next_power_of_two().max(FEWEST_NODES);
        [least, 2 * least, 4 * least].into_iter().filter(|&nodes| nodes <= MOST_NODES)
    }
}

#[derive(Clone)]
pub(super) struct Ring {
    pub powers: Range<usize>,
    /// `c`.
    pub centre: usize,
    /// `R`.
    pub radius: Upper,
    /// `d`.
    pub half_width: f64,
    /// `n`, a power of two.
    pub nodes: usize,
    /// `g`, in units of `2^-CURVATURE_BITS`.
    pub curvature: u64,
    /// `2^E`.
    pub scale: Pow2,
    /// `M`.
    pub reach: usize,
    /// `1.1 |s| <= 2^-offset_bits <= 1/8`.
    pub offset_bits: u32,
    /// The squarings in the two exponentials of `interpolate`.
    pub ratio_squarings: u32,
    pub factor_squarings: u32,
    /// The most that one operation of the arithmetic may be off by.
    pub error: Pow2,
}

/// A power of two above `2^bits`, where `bits` is not negative.
fn above_bits(bits: f64) -> Pow2 {
    Pow2::new((bits * ROUNDING) as i64 + 1)
}

/// The exponent of a power of two above the positive `x`.
fn bits_above(x: f64) -> i64 {
    ((x * ROUNDING).to_bits() >> 52) as i64 - 1022
}

impl Ring {
    /// The sizes for one of `needs.grids()`, unless the ring is too wide or too deep for it.
    pub fn new(needs: &Needs, nodes: usize) -> Option<Self> {
        let Needs { ref powers, radius, half_width, .. } = *needs;
        let (n, centre) = (nodes as f64, powers.start.midpoint(powers.end));
        let (step, farthest) = (TAU / n, (powers.len() / 2) as f64);
        let offset_bits = -bits_above(1.1 * (half_width * LN_2 + 1.125 * step));

        // Error 2.
        let alias_bits = (needs.depth << 4).log2().max(LEAST_BITS) as f64;
        let least_curvature = (half_width + alias_bits / n) / (n - 2.0 * farthest);
        if offset_bits < 3 || least_curvature > 0.5 {
            return None;
        }
        let curvature = (least_curvature * ROUNDING * exp2(CURVATURE_BITS.into())) as u64 + 1;
        let g = curvature as f64 * exp2(-i64::from(CURVATURE_BITS));
        let sharpness = 0.25 * LOG2_E / g;
        let a = sharpness * step * step;

        // Error 3. `ratio` is at least `Z` over a quarter of the tolerance.
        let scale = (needs.terms * above_bits(g * farthest * farthest)) << 1;
        let ratio = (scale * needs.fineness * above_bits(half_width * half_width / (4.0 * g))) << 2;
        let ratio = ratio.max(Pow2::new(LEAST_BITS));
        let reach = ((ratio.log2() + 1) as f64 * LN_2 / a).sqrt() as usize + 2;

        // Error 4.
        let offset = exp2(-offset_bits);
        let squarings = |exponent: f64| bits_above(exponent).max(0) as u32 + ARGUMENT_BITS;
        let ratio_exponent = 2.0 * sharpness * step * offset;
        let ratio_squarings = squarings(ratio_exponent);
        let factor_squarings = squarings(
            (centre as f64 + sharpness * offset) * offset + reach as f64 * ratio_exponent,
        );
        let exponential = |squarings: u32| exp2(offset_bits + i64::from(squarings) + 2);
        let operations = (8.0 * n + 5.0 + exponential(factor_squarings))
            + (2 * reach + 1) as f64 * (2.0 + exponential(ratio_squarings));
        let growth = above_bits(2.25 * LOG2_E * a * reach as f64) << bits_above(5.0 * operations);
        (factor_squarings <= MOST_SQUARINGS).then(|| Self {
            powers: powers.clone(),
            centre,
            radius,
            half_width,
            nodes,
            curvature,
            scale,
            reach,
            offset_bits: offset_bits as u32,
            ratio_squarings,
            factor_squarings,
            error: (Pow2::ONE / (ratio * growth)).min(Pow2::new(-2 * LEAST_BITS)),
        })
    }
}
