//! Calogero's flow in doubles. Nothing here needs to be right: the proof trusts none of it.
//!
//! With `P` monic and `Q = prod (x - y_n(0))`, the points follow
//! `y_n' = (Q - P)(y_n) / prod (y_n - y_l)` to the roots at time 1. A leg is a single step by
//! step-halving Richardson, and its end is the start of the next. That keeps to the same paths: the
//! new `Q` is `(1 - t) Q + t P`, but for the step's error.

use std::f64::consts::TAU;

use rootflow::num_complex::Complex64;

/// The error allowed in a step, as a share of the distance to the nearest other point.
const TOLERANCE: f64 = 0.5;
/// Newton's method takes over from a velocity of this share of that distance.
const SETTLED: f64 = 1e-3;
const MOST_STEPS: usize = 200;

pub fn approximate(descending: &[Complex64]) -> Option<Vec<Complex64>> {
    let monic: Vec<_> = descending[1..].iter().map(|a| a / descending[0]).collect();
    let mut starts = circle(&monic);
    let mut halfway = starts.clone();
    let (mut first, mut second) = (Vec::new(), Vec::new());
    let mut moves = Vec::new();
    let mut step = 1.0;
    field(&monic, &starts, None, &mut first);
    for _ in 0..MOST_STEPS {
        for ((y, start), at_start) in halfway.iter_mut().zip(&starts).zip(&first) {
            *y = start + at_start.velocity * (step / 2.0);
        }
        field(&monic, &halfway, Some(&starts), &mut second);
        moves.clear();
        moves.extend(first.iter().zip(&second).map_while(|(v, w)| extrapolate(v, w, step)));
        if moves.len() < starts.len() {
            step /= 2.0;
            continue;
        }
        starts.iter_mut().zip(&moves).for_each(|(y, change)| *y += change);
        if first.iter().all(|v| v.velocity.norm_sqr() <= SETTLED.powi(2) * v.gap_squared) {
            return Some(starts);
        }
        step = f64::min(2.0 * step, 1.0);
        field(&monic, &starts, None, &mut first);
    }
    None
}

/// Compares one Euler step with two of half the length. Their difference estimates the error of the
/// latter, and is removed from it. `None` if it is above the tolerance.
fn extrapolate(at_start: &Motion, halfway: &Motion, step: f64) -> Option<Complex64> {
    let coarse = at_start.velocity * step;
    let fine = (at_start.velocity + halfway.velocity) * (step / 2.0);
    let error = fine - coarse;
    (error.norm_sqr() <= TOLERANCE.powi(2) * at_start.gap_squared).then_some(fine + error)
}

/// Points with the roots' geometric mean for a modulus, and no symmetry about either axis.
fn circle(monic: &[Complex64]) -> Vec<Complex64> {
    let degree = monic.len() as f64;
    let first = Complex64::from_polar(monic[monic.len() - 1].norm().powf(1.0 / degree), 0.4);
    let turn = Complex64::cis(TAU / degree);
    std::iter::successors(Some(first), |z| Some(z * turn)).take(monic.len()).collect()
}

struct Motion {
    velocity: Complex64,
    /// Of the distance to the nearest other point, or to 0.
    gap_squared: f64,
}

/// Without `starts`, the points are the starts themselves, where `Q` vanishes.
fn field(
    monic: &[Complex64],
    points: &[Complex64],
    starts: Option<&[Complex64]>,
    out: &mut Vec<Motion>,
) {
    out.clear();
    out.extend(points.iter().enumerate().map(|(n, y)| {
        let p = monic.iter().fold(Complex64::ONE, |sum, a| sum * y + a);
        let q = starts.map_or(Complex64::ZERO, |starts| starts.iter().map(|b| y - b).product());
        let (mut product, mut gap_squared) = (Complex64::ONE, y.norm_sqr());
        for other in points[..n].iter().chain(&points[n + 1..]) {
            product *= y - other;
            gap_squared = gap_squared.min((y - other).norm_sqr());
        }
        Motion { velocity: (q - p) / product, gap_squared }
    }));
}
