//! `S(x) = sum |a_k| x^k` at many `x`, in about linear time.
//!
//! A term that is negligible at some `x` stays so at every larger `x` if it lies below the largest
//! term, and at every smaller `x` if it lies above. So halving the sorted points narrows the terms.
//! Once the points are close beside the span of the powers, one Taylor series in `log x` serves all.
//!
//! Wherever the evaluator accepts `x`, each term's logarithm is below `2^30` and so is computed to
//! `2^-20`. The terms left out, and the tail of the series, change the sum by less than that.

use std::f64::consts::LN_2;

use crate::error::Stop;
use crate::number::Magnitude;
use crate::polynomial::{ExactPolynomial, Term};
use crate::runtime::progress::Monitor;

/// A term this many bits below the largest is left out.
const NEGLIGIBLE_BITS: f64 = 48.0;
/// The series is that of `e^y` for `|y| <= 1`, whose relative tail is below `e^2 / 14!`.
const SERIES_TERMS: usize = 14;
/// So few points are summed one by one.
const FEW_POINTS: usize = 4;

/// A power, and the modulus of its coefficient.
type Size = (f64, Magnitude);

pub(crate) struct TermSum(Vec<Size>);

impl TermSum {
    /// Takes the terms in ascending order of power.
    pub fn new(terms: impl IntoIterator<Item = (usize, Magnitude)>) -> Self {
        Self(terms.into_iter().map(|(power, size)| (power as f64, size)).collect())
    }

    pub fn of(polynomial: &ExactPolynomial) -> Self {
        let size = |term: &Term| (term.power, Magnitude::of(&term.coefficient.to_complex(53)));
        Self::new(polynomial.terms().iter().map(size))
    }

    /// The sum at a positive number.
    pub fn at_one(&self, x: Magnitude) -> Magnitude {
        one_by_one(&self.0, x)
    }

    /// The sum at each of some positive numbers.
    pub fn at(&self, points: &[Magnitude], monitor: &Monitor) -> Result<Vec<Magnitude>, Stop> {
        let mut sorted: Vec<(Magnitude, usize)> = points.iter().copied().zip(0..).collect();
        sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut sums = vec![Magnitude::ZERO; points.len()];
        if !self.0.is_empty() {
            fill(&self.0, &sorted, &mut sums, monitor)?;
        }
        Ok(sums)
    }
}

/// `terms` holds every term that matters at any of `points`.
fn fill(
    terms: &[Size],
    points: &[(Magnitude, usize)],
    sums: &mut [Magnitude],
    monitor: &Monitor,
) -> Result<(), Stop> {
    monitor.check()?;
    if points.len() <= FEW_POINTS {
        points.iter().for_each(|&(x, index)| sums[index] = one_by_one(terms, x));
        return Ok(());
    }
    let (least, most) = (points[0].0, points[points.len() - 1].0);
    let half_span = (terms[terms.len() - 1].0 - terms[0].0).max(1.0) / 2.0;
    if most.bits_above(least) / 2.0 * LN_2 * half_span <= 1.0 {
        let series = series_about((least * most).sqrt(), terms, half_span);
        points.iter().for_each(|&(x, index)| sums[index] = series(x));
        return Ok(());
    }
    let (lower, upper) = points.split_at(points.len() / 2);
    let (x, floor) = (upper[0].0, largest(terms, upper[0].0) >> NEGLIGIBLE_BITS);
    let matters = |term: &Size| value(term, x) >= floor;
    let first = terms.iter().position(matters).unwrap_or(0);
    let last = terms.iter().rposition(matters).unwrap_or(terms.len() - 1);
    fill(&terms[..=last], lower, sums, monitor)?;
    fill(&terms[first..], upper, sums, monitor)
}

fn value(&(power, size): &Size, x: Magnitude) -> Magnitude {
    size * x.powf(power)
}

fn largest(terms: &[Size], x: Magnitude) -> Magnitude {
    terms.iter().map(|term| value(term, x)).fold(Magnitude::ZERO, Magnitude::max)
}

/// The largest term, and each power that matters with its term's ratio to that.
fn ratios(terms: &[Size], x: Magnitude) -> (Magnitude, impl Iterator<Item = (f64, f64)>) {
    let largest = largest(terms, x);
    let bits = terms.iter().map(move |term| (term.0, value(term, x).bits_above(largest)));
    (
        largest,
        bits.filter(|term| term.1 > -NEGLIGIBLE_BITS).map(|(power, bits)| (power, bits.exp2())),
    )
}

fn one_by_one(terms: &[Size], x: Magnitude) -> Magnitude {
    let (largest, ratios) = ratios(terms, x);
    largest * Magnitude::new(ratios.map(|term| term.1).sum())
}

/// With `m` the middle power, `S(x e^d) = e^(md) sum_j d^j / j! sum_k |a_k| x^k (k - m)^j`.
fn series_about(
    centre: Magnitude,
    terms: &[Size],
    half_span: f64,
) -> impl Fn(Magnitude) -> Magnitude {
    let middle = terms[0].0 + half_span;
    let (largest, ratios) = ratios(terms, centre);
    let mut moments = [0.0; SERIES_TERMS];
    for (power, mut weight) in ratios {
        let offset = (power - middle) / half_span;
        for moment in &mut moments {
            *moment += weight;
            weight *= offset;
        }
    }
    move |x| {
        let step = x.bits_above(centre) * LN_2 * half_span;
        let horner = |sum: f64, j: usize| moments[j] + sum * step / (j + 1) as f64;
        largest
            * (x / centre).powf(middle)
            * Magnitude::new((0..SERIES_TERMS).rev().fold(0.0, horner))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_summing_every_term() {
        let mut random = fastrand::Rng::with_seed(3);
        for round in 0..60 {
            // Flat, curved and jagged sizes; dense and sparse; points crowded and far apart.
            let (bend, noise, gap) =
                ([0.0, 1e-3, 0.5][round % 3], [1.0, 300.0][round % 2], 1 + round % 5 * 40);
            let mut size =
                |k: usize| Magnitude::from_log2(noise * random.f64() - bend * (k * k) as f64);
            let sum = TermSum::new((0..1 + round * 7).map(|k| (k * gap, size(k))));
            let point = |_| {
                Magnitude::from_log2((random.f64() - 0.4) * (-random.f64() * 20.0 + 6.0).exp2())
            };
            let points: Vec<_> = (0..300).map(point).collect();
            for (&x, fast) in points.iter().zip(sum.at(&points, &Monitor::default()).unwrap()) {
                assert!(fast.bits_above(one_by_one(&sum.0, x)).abs() < 1e-7, "round {round}");
            }
        }
    }
}
