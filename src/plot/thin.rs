//! Finding crowds of points on a grid, in linear time.

use std::collections::HashMap;
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use num_complex::Complex64;

/// A point is lone if a square of this many pixels holds no more than one other.
const LONE_SQUARE: f64 = 16.0;

/// Points that one mark stands for.
pub(super) struct Group {
    pub at: Complex64,
    /// The radius, in pixels, that makes such marks close up where their points do.
    pub radius: f64,
}

/// At most `most` groups. If the points are too many, those in one square of a grid merge, and the
/// grid is made coarser until they are few enough. A point alone in its square stays as it is.
pub(super) fn merged(points: Vec<Complex64>, pixel: f64, most: usize) -> Vec<Group> {
    let mut groups: Vec<_> = points.iter().map(|&at| Group { at, radius: 0.0 }).collect();
    let mut side = 1.0;
    while groups.len() > most {
        let (mut indices, mut sums) = (HashMap::new(), Vec::new());
        for &point in &points {
            let index = *indices.entry(square(point, side * pixel)).or_insert(sums.len());
            sums.resize(sums.len().max(index + 1), (Complex64::ZERO, 0.0));
            sums[index] = (sums[index].0 + point, sums[index].1 + 1.0);
        }
        let group = |(sum, count): (Complex64, f64)| Group {
            at: sum / count,
            radius: if count > 1.0 { side * FRAC_1_SQRT_2 } else { 0.0 },
        };
        groups = sums.into_iter().map(group).collect();
        side *= SQRT_2;
    }
    groups
}

/// Whether each group lies far from any crowd.
pub(super) fn lone(groups: &[Group], pixel: f64) -> impl Iterator<Item = bool> {
    let squares = groups.iter().map(move |group| square(group.at, LONE_SQUARE * pixel));
    let mut counts = HashMap::new();
    squares.clone().for_each(|square| *counts.entry(square).or_insert(0) += 1);
    squares.map(move |square| counts[&square] <= 2)
}

fn square(point: Complex64, side: f64) -> [i32; 2] {
    [point.re, point.im].map(|part| (part / side).round() as i32)
}
