//! The Newton polygon, which shows the terms that matter on a circle.
//!
//! Let H be the least concave function above the heights of the coefficients. Where log2 |z| = x,
//! the term of power k is below 2^f(k), with f(k) = H(k) + k x. Since f is concave, once it has
//! fallen below a level on either side of its peak, it stays below.
//!
//! H is found exactly, and f in doubles. Its two summands are below 2^30 in size, and k x is known
//! to 2^-18, so the spare bit in [`Polygon::top`] covers far more than their errors.

use std::ops::Range;

use super::terms::Terms;

pub struct Polygon {
    /// The power k and H(k), for each term.
    points: Vec<(f64, f64)>,
    /// The index of each corner but the first, and the x below which it is above the one before.
    corners: Vec<(usize, f64)>,
}

impl Polygon {
    pub fn new(terms: Terms<'_>) -> Self {
        let mut hull: Vec<(usize, i64, i64)> = Vec::new();
        for index in 0..terms.len() {
            let (power, height) = (terms.power(index) as i64, terms.height(index));
            while let [.., (_, j, a), (_, k, b)] = hull[..]
                && (b - a) * (j - power) <= (height - a) * (j - k)
            {
                hull.pop();
            }
            hull.push((index, power, height));
        }
        let (mut points, mut corners) = (vec![(hull[0].1 as f64, hull[0].2 as f64)], Vec::new());
        for (&(first, j, a), &(last, k, b)) in hull.iter().zip(&hull[1..]) {
            let rise = (b - a) as f64 / (j - k) as f64;
            let powers = (first + 1..=last).map(|index| terms.power(index) as f64);
            points.extend(powers.map(|power| (power, a as f64 + rise * (j as f64 - power))));
            corners.push((last, rise));
        }
        Self { points, corners }
    }

    /// An `e` such that every term is below `2^e` where `log2 |z| = x`.
    pub fn top(&self, x: f64) -> i32 {
        level(self.points[self.peak(x)], x).ceil() as i32 + 1
    }

    /// The terms that matter there. Each of the others is below `2^(top - depth)`.
    pub fn window(&self, x: f64, depth: u32) -> Range<usize> {
        let peak = self.peak(x);
        let floor = level(self.points[peak], x) - f64::from(depth.max(1));
        let (before, after) = self.points.split_at(peak);
        let start = before.partition_point(|&point| level(point, x) < floor);
        start..peak + after.partition_point(|&point| level(point, x) >= floor)
    }

    fn peak(&self, x: f64) -> usize {
        let passed = self.corners.partition_point(|corner| x < corner.1);
        self.corners[..passed].last().map_or(0, |corner| corner.0)
    }
}

fn level((power, height): (f64, f64), x: f64) -> f64 {
    height + power * x
}
