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

    /// The polygon without the vertices that are less than `bits` above the edge that replaces them.
    pub fn simplified(&self, bits: f64) -> Self {
        let (mut kept, mut ends) = (vec![self.vertices[0]], vec![self.vertices.len() - 1]);
        let mut start = 0;
        while let Some(&end) = ends.last().filter(|&&end| end > start) {
            let (from, rise) =
                (self.vertices[start], slope(self.vertices[start], self.vertices[end]));
            let height = |index: usize| {
                let (power, size) = self.vertices[index];
                size - from.1 - rise * (power - from.0) as f64
            };
            match (start + 1..end).max_by(|&a, &b| height(a).total_cmp(&height(b))) {
                Some(highest) if height(highest) >= bits => ends.push(highest),
                _ => {
                    kept.push(self.vertices[end]);
                    start = ends.pop().unwrap_or(end);
                }
            }
        }
        Self { vertices: kept }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn simplifying_drops_only_slight_bends() {
        let counts = |bits: f64| {
            let heights = [(0, 0.0), (2, 15.25), (4, 30.0), (7, 25.5), (10, 20.0), (11, 0.0)];
            let polygon = Polygon::new(heights.map(|(k, log2)| (k, Magnitude::from_log2(log2))));
            Vec::from_iter(polygon.simplified(bits).circles().map(|circle| circle.count))
        };
        assert_eq!(counts(0.0), [2, 2, 3, 3, 1]);
        assert_eq!(counts(0.4), [4, 3, 3, 1]);
        assert_eq!(counts(1.0), [4, 6, 1]);
        assert_eq!(counts(100.0), [11]);
    }
}
