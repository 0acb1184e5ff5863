//! How far `P/Q` is from 1, for the `Q` of some starts. The legs grow in proportion to that.

use rug::Complex;

use crate::error::Stop;
use crate::evaluate::{Evaluator, Request};
use crate::flow::nodes::{Nodes, Row};
use crate::number::{Magnitude, Pow2};
use crate::runtime::progress::Monitor;

const SAMPLES: usize = 12;
/// A value is first sought this many bits below what is expected, and then ever farther down.
const FIRST_DEPTH: i64 = 96;
const MOST_TRIES: usize = 6;

/// A start, with `|P / lead|` there.
pub(super) type Sample = (Complex, Magnitude);

pub(super) struct Candidate {
    pub points: Vec<Complex>,
    pub samples: Vec<Sample>,
    /// The least and the greatest `|P/Q|` seen, counting the value 1 at infinity.
    range: [Magnitude; 2],
}

impl Candidate {
    /// Samples a few of `points`, unless they coincide with others.
    pub fn new(
        polynomial: &Evaluator,
        points: Vec<Complex>,
        monitor: &Monitor,
    ) -> Result<Self, Stop> {
        // The first and the last are among them, since the misfit is often worst at the ends.
        let chosen = (0..SAMPLES).map(|k| k * (points.len() - 1) / (SAMPLES - 1));
        let (nodes, mut row) = (Nodes::new(&points), Row::default());
        let lead = Magnitude::of(&polynomial.leading(53));
        let mut open: Vec<(usize, Magnitude)> =
            chosen.map(|n| (n, typical_product(&nodes, n, &mut row))).collect();
        let (mut samples, mut range) = (Vec::new(), [Magnitude::ONE; 2]);
        if open.iter().any(|&(_, size)| size == Magnitude::ZERO) {
            return Ok(Self { points, samples, range: [Magnitude::ZERO, Magnitude::ONE] });
        }
        for depth in (0..MOST_TRIES).map(|tries| FIRST_DEPTH << (2 * tries)) {
            let request = |&(n, size): &(usize, Magnitude)| Request {
                point: &points[n],
                tolerance: (lead * size).floor() >> depth,
            };
            let requests: Vec<Request> = open.iter().map(request).collect();
            let mut values = polynomial.values(&requests, monitor)?.into_iter().zip(requests);
            open.retain(|&(_, size)| {
                let (value, request) = values.next().expect("each request has a value");
                let is_noise = Pow2::above(&value) <= request.tolerance << 3;
                if !is_noise {
                    let value = Magnitude::of(&value) / lead;
                    range = [range[0].min(value / size), range[1].max(value / size)];
                    samples.push((request.point.clone(), value));
                }
                is_noise
            });
            if open.is_empty() {
                break;
            }
        }
        Ok(Self { points, samples, range })
    }

    /// Also counts the samples of other starts, which may lie nearer to the roots than its own.
    pub fn compare_at(&mut self, samples: &[Sample]) {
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
