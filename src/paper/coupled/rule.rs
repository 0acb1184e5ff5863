//! The one-step rule whose steps the tableau halves.
//!
//! Each row of a tableau of halved steps costs twice the last, so on a rule of fixed order `b` bits
//! cost about `2^sqrt(b)` evaluations a step. This rule's order grows with `b`, which leaves `b^2`.

use rug::ops::Pow;
use rug::{Complex, Float, Integer, Rational};

use super::field::Field;
use crate::error::Stop;
use crate::runtime::parallel;

/// An explicit rule of order `2m`: a weighted mean of the midpoint rule in 2, 4, .., `2m` parts.
pub(super) struct Rule {
    weights: Vec<Rational>,
}

impl Rule {
    /// The rule of order `2m`. For `m = 1` it is the midpoint rule.
    ///
    /// The error of the midpoint rule in `2j` parts is a series in `1/j^2` (Gragg). Lagrange's
    /// weights at 0, `prod j^2 / (j^2 - i^2) = 2 (-1)^(m-j) j^(2m) / ((m-j)! (m+j)!)`, cancel its
    /// first `m - 1` terms.
    pub fn new(m: u32) -> Self {
        let factorial = |n| Integer::from(Integer::factorial(n));
        let weight = |j: u32| {
            let twice = if (m - j).is_multiple_of(2) { 2 } else { -2 };
            let numerator = Integer::from(j).pow(2 * m) * twice;
            Rational::from((numerator, factorial(m - j) * factorial(m + j)))
        };
        Self { weights: (1..=m).map(weight).collect() }
    }

    pub fn order(&self) -> u32 {
        2 * self.weights.len() as u32
    }

    /// The bits that cancel in the weighted mean.
    pub fn lost_bits(&self) -> u32 {
        let size = |weight: &Rational| weight.clone().abs().ceil().numer().significant_bits();
        self.weights.iter().map(size).max().unwrap_or(0)
    }

    /// Advances `y`, whose velocity is `slope`, by one step of length `h`.
    pub fn step(
        &self,
        field: &Field,
        y: &[Complex],
        slope: &[Complex],
        h: &Float,
    ) -> Result<Vec<Complex>, Stop> {
        let parts: Vec<u32> = (2..=self.order()).step_by(2).collect();
        let cycles = field.cycles() * parts.len() as f64;
        let ends = parallel::map(&parts, cycles, |&parts| midpoint(field, y, slope, h, parts))?;
        // Weighting the moves, not the ends, keeps a point at rest exactly where it is.
        let mut mean = y.to_vec();
        for (end, weight) in ends.into_iter().zip(&self.weights) {
            let weight = Float::with_val(h.prec(), weight);
            for ((mean, end), start) in mean.iter_mut().zip(end).zip(y) {
                *mean += (end - start) * &weight;
            }
        }
        Ok(mean)
    }
}

/// The midpoint rule `z[k+1] = z[k-1] + 2 (h/parts) f(z[k])`, begun with Euler's from `slope`.
fn midpoint(
    field: &Field,
    y: &[Complex],
    slope: &[Complex],
    h: &Float,
    parts: u32,
) -> Result<Vec<Complex>, Stop> {
    let part = h.clone() / parts;
    let two_parts = part.clone() * 2u32;
    let mut before = y.to_vec();
    let mut now: Vec<_> = y.iter().zip(slope).map(|(y, slope)| slope.clone() * &part + y).collect();
    for _ in 1..parts {
        for (before, slope) in before.iter_mut().zip(field.velocity(&now)?) {
            *before += slope * &two_parts;
        }
        std::mem::swap(&mut before, &mut now);
    }
    Ok(now)
}
