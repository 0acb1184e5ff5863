//! How far `P/Q` is from 1, for the `Q` of some starts. The legs grow in proportion to that.

use rug::Complex;

use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::flow::nodes::{Node, Nodes, Row};
use crate::flow::significant::significant_values;
use crate::flow::survey::view;
use crate::number::Magnitude;
use crate::runtime::progress::Monitor;

/// Starts with this many times the misfit are not worth values of `P` of their own.
const FAR_WORSE: f64 = 2.0;

/// A start, with `|P / lead|` there.
type Sample = (Node, Magnitude);

pub(super) struct Candidate {
    pub points: Vec<Complex>,
    nodes: Nodes<'static>,
    samples: Vec<Sample>,
    /// The least and the greatest `|P/Q|` seen, counting the value 1 at infinity.
    range: [Magnitude; 2],
}

impl Candidate {
    pub fn new(points: Vec<Complex>) -> Self {
        let nodes = Nodes::new(&points).released();
        Self { points, nodes, samples: Vec::new(), range: [Magnitude::ONE; 2] }
    }

    /// Samples `count` of the starts. If some coincide, the misfit is infinite.
    pub fn sampled(
        self,
        polynomial: &Evaluator,
        count: usize,
        monitor: &Monitor,
    ) -> Result<Self, Stop> {
        let Self { points, nodes, mut samples, mut range } = self;
        // The first and the last are among them, since the misfit is often worst at the ends.
        let chosen = (0..count).map(|k| k * (points.len() - 1) / (count - 1));
        let (nodes, mut row) = (nodes.updated(&points, []), Row::default());
        let lead = Magnitude::of(&polynomial.leading(53));
        let expected: Vec<_> = chosen
            .clone()
            .map(|n| (&points[n], lead * typical_product(&nodes, n, &mut row)))
            .collect();
        if expected.iter().any(|&(_, size)| size == Magnitude::ZERO) {
            range[0] = Magnitude::ZERO;
            return Ok(Self { nodes: nodes.released(), points, samples, range });
        }
        let values = significant_values(polynomial, &expected, monitor)?;
        // A start that is a root says nothing.
        for ((n, (_, size)), value) in
            chosen.zip(expected).zip(values).filter_map(|(at, value)| Some((at, value?)))
        {
            let ratio = Magnitude::from(value) / size;
            range = [range[0].min(ratio), range[1].max(ratio)];
            samples.push((nodes.node(n), Magnitude::from(value) / lead));
        }
        Ok(Self { nodes: nodes.released(), points, samples, range })
    }

    /// Compares itself and other `points` on each other's samples, and takes those if they fit
    /// better. Returns their misfit, or just a part of it that is already hopeless.
    pub fn challenge(
        &mut self,
        polynomial: &Evaluator,
        points: Vec<Complex>,
        count: usize,
        monitor: &Monitor,
    ) -> Result<f64, Stop> {
        let mut other = Self::new(points);
        other.compare_at(&self.samples);
        if other.misfit() > FAR_WORSE * self.misfit() {
            return Ok(other.misfit());
        }
        let other = other.sampled(polynomial, count, monitor)?;
        self.compare_at(&other.samples);
        let misfit = other.misfit();
        if misfit < self.misfit() {
            *self = other;
        }
        Ok(misfit)
    }

    /// Also counts the samples of other starts, which may lie nearer to the roots than its own.
    fn compare_at(&mut self, samples: &[Sample]) {
        let (nodes, mut row) = (&self.nodes, Row::default());
        for &(point, value) in samples {
            // A sample on one of these starts says nothing.
            if nodes.fill_from(point, &mut row) {
                let ratio = value / Magnitude::from(view(&row).0);
                self.range = [self.range[0].min(ratio), self.range[1].max(ratio)];
            }
        }
    }

    /// In bits.
    pub fn misfit(&self) -> f64 {
        self.range[1].bits_above(self.range[0])
    }
}

/// `|Q|` a gap away from start `n`.
fn typical_product(nodes: &Nodes, n: usize, row: &mut Row) -> Magnitude {
    nodes.fill(n, row);
    let (product, gap, _) = view(row);
    gap.modulus() * product.into()
}
