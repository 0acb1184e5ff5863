//! The Newton polygon: the upper convex hull of the points `(k, log2 |a_k|)`.

use super::magnitude::Magnitude;

/// The sizes of a polynomial's terms, which tell roughly where its roots are.
#[derive(Clone, Debug)]
pub(crate) struct Polygon {
    vertices: Vec<(usize, f64)>,
}

/// An edge of the polygon: about `count` roots have a modulus near `radius`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Circle {
    pub count: usize,
    pub radius: Magnitude,
}

fn slope(from: (usize, f64), to: (usize, f64)) -> f64 {
    (to.1 - from.1) / (to.0 - from.0) as f64
}

impl Polygon {
    /// Takes `(k, |a_k|)` for the non-zero terms, in ascending order of `k`.
    pub fn new(sizes: impl IntoIterator<Item = (usize, Magnitude)>) -> Self {
        let mut vertices: Vec<(usize, f64)> = Vec::new();
        for next in sizes.into_iter().map(|(power, size)| (power, size.log2())) {
            while let [.., before, last] = vertices[..]
                && slope(before, last) <= slope(last, next)
            {
                vertices.pop();
            }
            vertices.push(next);
        }
        Self { vertices }
    }

    /// The circles, from the smallest to the largest.
    pub fn circles(&self) -> impl Iterator<Item = Circle> {
        self.vertices.windows(2).map(|edge| Circle {
            count: edge[1].0 - edge[0].0,
            radius: Magnitude::from_log2(-slope(edge[0], edge[1])),
        })
    }

    /// The largest term at modulus `radius`, up to rounding in the hull.
    pub fn largest_term(&self, radius: Magnitude) -> Magnitude {
        let log2_radius = radius.log2();
        let term =
            |index: usize| self.vertices[index].1 + self.vertices[index].0 as f64 * log2_radius;
        let (mut low, mut high) = (0, self.vertices.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            if term(middle) < term(middle + 1) { low = middle + 1 } else { high = middle }
        }
        Magnitude::from_log2(term(low))
    }
}
