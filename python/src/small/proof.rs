//! Proves how each root rounds, from one value of `P` in twice the precision.
//!
//! Throughout, `u = 2^-53`, `n <= 32` is the degree, `X >= |z|`, `S_k = sum_(j>=k) |a_j| X^(j-k)` and
//! `S = S_0`. So `S_k X^k <= S`. A complex multiplication errs by at most `sqrt(5) u` and an addition
//! by `u`, so Horner's rule errs by at most `4 n u` times the sum of its terms' sizes.
//!
//! The ranges below keep `X^n` within `2^(+-513)` and every term below `2^730`, so nothing overflows.
//! A product that underflows loses `2^-1074`, which later steps raise to `2^-550` at most. That is
//! nothing beside the `u^2 S >= 2^-307` that the bounds have to spare.

use rootflow::num_complex::Complex64;

pub const MOST_DEGREE: usize = 32;
const U: f64 = f64::EPSILON / 2.0;
/// Within `2^(+-200)`.
const COEFFICIENTS: [f64; 2] = [1e-60, 1e60];
/// Within `2^(+-16)`.
const MODULI: [f64; 2] = [2e-5, 5e4];
const NEWTON_STEPS: usize = 4;

/// A polynomial of degree 1 to [`MOST_DEGREE`], within the ranges.
pub struct Subject<'a> {
    descending: &'a [Complex64],
    pub is_real: bool,
}

/// The disc about `point + offset` holds exactly one root, and lies within `reach` of `point`.
struct Disc {
    point: Complex64,
    offset: Complex64,
    radius: f64,
    reach: f64,
}

impl<'a> Subject<'a> {
    pub fn new(descending: &'a [Complex64]) -> Option<Self> {
        let ([leading, .., constant], [least, most]) = (descending, COEFFICIENTS) else {
            return None;
        };
        let fits = descending.len() <= MOST_DEGREE + 1
            && descending.iter().all(|&a| above(a) <= most)
            && below(*leading).min(below(*constant)) >= least;
        fits.then(|| Self { descending, is_real: descending.iter().all(|a| a.im == 0.0) })
    }

    /// All the roots, correctly rounded, if the points lead to them. As many disjoint discs as the
    /// degree, with a root in each, hold them all.
    pub fn round_all(&self, points: &[Complex64]) -> Option<Vec<Complex64>> {
        let polished = points.iter().map(|&z| self.polish(z));
        let (discs, roots): (Vec<_>, Vec<_>) = polished.collect::<Option<_>>()?;
        // The factor 2 covers the rounding of both sides.
        let is_apart = |a: &Disc, b: &Disc| below(a.point - b.point) > 2.0 * (a.reach + b.reach);
        let are_disjoint =
            (0..).zip(&discs).all(|(k, a)| discs[..k].iter().all(|b| is_apart(a, b)));
        (are_disjoint && roots.len() == self.descending.len() - 1).then_some(roots)
    }

    fn polish(&self, mut point: Complex64) -> Option<(Disc, Complex64)> {
        for _ in 0..NEWTON_STEPS {
            let (value, slope) = self.evaluate(point);
            let offset = -value / slope;
            if let Some(disc) = self.disc(point, offset, value, slope)
                && let Some(rounded) = self.round(&disc)
            {
                return Some((disc, rounded));
            }
            point += offset;
        }
        None
    }

    /// Returns `p` and `d` with `|P(z) - p| <= u |p| + 40 n^2 u^2 S` and `|P'(z) - d| <= 9 n^2 u S / X`.
    ///
    /// Each step of Horner's rule is `s_(k+1) z + a_k = s_k + e_k` exactly, so
    /// `P(z) = s_0 + sum e_k z^k`. A part of `e_k` is four rounding errors, whose sizes add up to at
    /// most `3.01 u S_k`. So `|e_k| <= 5 u S_k`, and the sum's terms come to at most `5 n u S`. Adding
    /// the four and Horner's rule lose `(4 + 4 n) u <= 8 n u` of that, and the last addition `u |p|`.
    ///
    /// `P'(z)` is the sum of the exact `s_(k+1) z^k`, whose sizes come to `S'(X) <= n S / X`. Each
    /// computed `s_k` errs by `4 n u S_k`, and Horner's rule on them loses as much again.
    fn evaluate(&self, z: Complex64) -> (Complex64, Complex64) {
        let (mut sum, mut lost, mut slope) = (self.descending[0], Complex64::ZERO, Complex64::ZERO);
        for a in &self.descending[1..] {
            let (re, re_lost) = dot([sum.re, -sum.im], [z.re, z.im], a.re);
            let (im, im_lost) = dot([sum.re, sum.im], [z.im, z.re], a.im);
            slope = slope * z + sum;
            lost = lost * z + Complex64::new(re_lost, im_lost);
            sum = Complex64::new(re, im);
        }
        (sum + lost, slope)
    }

    /// Rouché's theorem compares `P(z + h)` with `d (h - offset)` on the circle about `offset`.
    ///
    /// For `|h| <= H` and `|z| + H <= X` they differ by at most
    /// `|P(z) - p| + |p + d offset| + |P'(z) - d| H + S''(X) H^2 / 2`, and `S'' <= n^2 S / X^2`. Where
    /// that is below `|d| radius`, the disc holds one root. The factor 2 in the radius covers all
    /// rounding in these sums and products of positive numbers.
    fn disc(&self, z: Complex64, offset: Complex64, p: Complex64, d: Complex64) -> Option<Disc> {
        let modulus = z.norm_sqr().sqrt();
        let (x, reach) = (modulus * (1.0 + 1e-6), above(offset) + 8.0 * U * modulus);
        if !((MODULI[0]..=MODULI[1]).contains(&modulus) && reach <= 1e-9 * modulus) {
            return None;
        }
        let size = self.descending.iter().fold(0.0, |sum, &a| sum * x + above(a));
        let (n, h) = ((self.descending.len() - 1) as f64, reach / x);
        let residual = above(p + d * offset) + 3.0 * U * above(d) * above(offset);
        let difference =
            U * above(p) + residual + n * n * size * (40.0 * U * U + 9.0 * U * h + h * h);
        let radius = 2.0 * difference / below(d);
        // This keeps the circle within `reach`. It is false for NaN.
        (radius <= 4.0 * U * modulus).then_some(Disc { point: z, offset, radius, reach })
    }

    /// Rounding is monotone, so if both ends of a part's interval round alike, so does the part.
    ///
    /// The radius is at least `80 u^2 X`, far above the least double. So the ends differ if a tie or
    /// 0 lies between them, and only a root that is proved real gets a part of 0.
    fn round(&self, &Disc { point, offset, radius, .. }: &Disc) -> Option<Complex64> {
        let part = |point: f64, offset: f64| {
            // So wide that `offset +- margin`, once rounded, is still `radius` from `offset`.
            let margin = 2.0 * radius + 4.0 * U * offset.abs();
            let (low, high) = (point + (offset - margin), point + (offset + margin));
            (low == high).then_some(low)
        };
        // The conjugate of the root is a root in the same disc, so it is the same root.
        let is_real = self.is_real && point.im == 0.0 && offset.im == 0.0;
        let im = if is_real { 0.0 } else { part(point.im, offset.im)? };
        Some(Complex64::new(part(point.re, offset.re)?, im))
    }
}

/// `a . b + c` rounded step by step, and the sum of the four errors.
fn dot(a: [f64; 2], b: [f64; 2], c: f64) -> (f64, f64) {
    let (first, second) = (a[0] * b[0], a[1] * b[1]);
    let in_products = a[0].mul_add(b[0], -first) + a[1].mul_add(b[1], -second);
    let (both, in_both) = two_sum(first, second);
    let (all, in_all) = two_sum(both, c);
    (all, in_products + (in_both + in_all))
}

/// The rounded sum and its exact error, by Knuth's method.
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let of_b = sum - a;
    (sum, (a - (sum - of_b)) + (b - of_b))
}

/// At least the modulus, but for one rounding.
fn above(z: Complex64) -> f64 {
    z.re.abs() + z.im.abs()
}

/// At most the modulus.
fn below(z: Complex64) -> f64 {
    z.re.abs().max(z.im.abs())
}
