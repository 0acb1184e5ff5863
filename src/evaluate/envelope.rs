//! The Newton polygon in exact arithmetic: a bound on every term at every modulus.
//!
//! Each `|a_k|` is at most the polygon's height at `k`. Times `r^k` that height is still concave
//! in the logarithm, so it rises to one peak and falls, and bisection answers every question.

use std::ops::Range;

use super::upper::Upper;
use crate::number::{Polygon, Pow2};

/// A power of the variable, and a bound on its coefficient.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub power: usize,
    pub size: Upper,
}

impl Term {
    fn at(self, radius: Upper) -> Upper {
        self.size * radius.pow(self.power)
    }
}

pub(super) struct Envelope {
    vertices: Vec<Term>,
}

impl Envelope {
    /// Takes at least one term, in ascending order of power.
    pub fn new(terms: &[Term]) -> Self {
        let rise = |from: Term, to: Term| i128::from(to.size.steps() - from.size.steps());
        let run = |from: Term, to: Term| (to.power - from.power) as i128;
        let mut vertices: Vec<Term> = Vec::with_capacity(terms.len().min(16));
        for &next in terms {
            while let [.., before, last] = vertices[..]
                && rise(before, last) * run(last, next) <= rise(last, next) * run(before, last)
            {
                vertices.pop();
            }
            vertices.push(next);
        }
        Self { vertices }
    }

    /// The same polygon, for estimates.
    pub fn polygon(&self) -> Polygon {
        Polygon::new(self.vertices.iter().map(|vertex| (vertex.power, vertex.size.estimate())))
    }

    fn peak(&self, radius: Upper) -> usize {
        let (mut low, mut high) = (0, self.vertices.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            let rising = self.vertices[middle].at(radius) < self.vertices[middle + 1].at(radius);
            if rising { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// A bound on every term, at moduli up to `radius`.
    pub fn largest_term(&self, radius: Upper) -> Upper {
        self.vertices[self.peak(radius)].at(radius)
    }

    /// Powers outside of which no term is above `threshold`, at moduli up to `radius`.
    pub fn powers_above(&self, threshold: Pow2, radius: Upper) -> Range<usize> {
        let height = |vertex: &Term| vertex.at(radius).steps() - Upper::from(threshold).steps();
        let (rising, falling) = self.vertices.split_at(self.peak(radius));
        if height(&falling[0]) <= 0 {
            return 0..0;
        }
        // How many whole powers lie between a vertex above the threshold and the edge's crossing.
        let reach = |above: &Term, below: Option<&Term>| {
            below.map_or(0, |below| {
                let run = above.power.abs_diff(below.power) as i128;
                let drop = i128::from(height(above) - height(below));
                ((i128::from(height(above)) * run - 1) / drop) as usize
            })
        };
        let first = rising.partition_point(|vertex| height(vertex) <= 0);
        let last = falling.partition_point(|vertex| height(vertex) > 0) - 1;
        let (low, high) = (&self.vertices[first], &falling[last]);
        low.power - reach(low, rising[..first].last())
            ..high.power + reach(high, falling.get(last + 1)) + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_looking_at_every_term() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            // Whole bits make ties common, and a concave sequence is its own polygon.
            let (concave, count) = (random.bool(), random.i64(1..30));
            let terms: Vec<Term> = (0..count)
                .map(|k| match concave {
                    true => (k, k * (count - k)),
                    false => (5 * k + random.i64(0..5), random.i64(0..60)),
                })
                .map(|(k, bits)| Term { power: k as usize, size: Pow2::new(bits).into() })
                .collect();
            let (envelope, radius) = (Envelope::new(&terms), Pow2::new(random.i64(-9..9)).into());
            let largest = terms.iter().map(|term| term.at(radius)).max().unwrap();
            assert_eq!(envelope.largest_term(radius), largest);
            let threshold = largest.ceil() >> random.i64(-2..70);
            let powers = envelope.powers_above(threshold, radius);
            for term in terms {
                let (above, kept) =
                    (term.at(radius) > threshold.into(), powers.contains(&term.power));
                assert!(if concave { above == kept } else { !above || kept });
            }
        }
    }
}
