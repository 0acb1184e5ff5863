//! How far `P/Q` is from 1, for the `Q` of some starts. The legs grow in proportion to that.

use rug::Complex;

use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::flow::nodes::{Nodes, Row};
use crate::flow::significant::significant_values;
use crate::number::Magnitude;
use crate::runtime::progress::Monitor;

/// A start, with `|P / lead|` there.
type Sample = (Complex, Magnitude);

pub(super) struct Candidate {
    pub points: Vec<Complex>,
    samples: Vec<Sample>,
    /// The least and the greatest `|P/Q|` seen, counting the value 1 at infinity.
    range: [Magnitude; 2],
}

impl Candidate {
    /// Samples `count` of `points`, unless they coincide with others.
    pub fn new(
        polynomial: &Evaluator,
        points: Vec<Complex>,
        count: usize,
        monitor: &Monitor,
    ) -> Result<Self, Stop> {
        // The first and the last are among them, since the misfit is often worst at the ends.
        let chosen = (0..count).map(|k| k * (points.len() - 1) / (count - 1));
        let (nodes, mut row) = (Nodes::new(&points), Row::default());
        let lead = Magnitude::of(&polynomial.leading(53));
        let expected: Vec<_> =
            chosen.map(|n| (&points[n], lead * typical_product(&nodes, n, &mut row))).collect();
        let (mut samples, mut range) = (Vec::new(), [Magnitude::ONE; 2]);
        if expected.iter().any(|&(_, size)| size == Magnitude::ZERO) {
            return Ok(Self { points, samples, range: [Magnitude::ZERO, Magnitude::ONE] });
        }
        let values = significant_values(polynomial, &expected, monitor)?;
        // A start that is a root says nothing.
        for ((point, size), value) in
            expected.into_iter().zip(values).filter_map(|(at, value)| Some((at, value?)))
        {
            let ratio = Magnitude::from(value) / size;
            range = [range[0].min(ratio), range[1].max(ratio)];
            samples.push((point.clone(), Magnitude::from(value) / lead));
        }
        Ok(Self { points, samples, range })
    }

    /// Compares the two on each other's samples, and becomes `other` if that fits better. Returns the
    /// misfit of `other`.
    pub fn challenge(&mut self, mut other: Self) -> f64 {
        self.compare_at(&other.samples);
        other.compare_at(&self.samples);
        let misfit = other.misfit();
        if misfit < self.misfit() {
            *self = other;
        }
        misfit
    }

    /// Also counts the samples of other starts, which may lie nearer to the roots than its own.
    fn compare_at(&mut self, samples: &[Sample]) {
        let count = self.points.len();
        self.points.extend(samples.iter().map(|(point, _)| point.clone()));
        let (nodes, mut row) = (Nodes::new(&self.points), Row::default());
        for (n, (_, value)) in (count..).zip(samples) {
            let places: Vec<u32> = (0..count as u32).chain([n as u32]).collect();
            nodes.subset(&places).fill(n, &mut row);
            let product = Magnitude::from(row.product());
            if product > Magnitude::ZERO {
                self.range =
                    [self.range[0].min(*value / product), self.range[1].max(*value / product)];
            }
        }
        self.points.truncate(count);
    }

    /// In bits.
    pub fn misfit(&self) -> f64 {
        self.range[1].bits_above(self.range[0])
    }
}

/// `|Q|` a gap away from start `n`.
fn typical_product(nodes: &Nodes, n: usize, row: &mut Row) -> Magnitude {
    nodes.fill(n, row);
    let gap = row.distance.iter().min().expect("there are other points").modulus();
    gap * row.product().into()
}
