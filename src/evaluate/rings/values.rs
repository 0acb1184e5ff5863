//! Running each ring that pays.

use rug::{Complex, Float};

use super::circle::{Circle, node_after};
use super::grid::Grid;
use super::interpolate::Interpolation;
use super::partition::{Partition, Served};
use super::ring::Ring;
use crate::error::Stop;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::fixed::{self, Arithmetic, Series, Task};
use crate::evaluate::request::Request;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

/// The points that one task interpolates, and about the products for each.
const BATCH: usize = 32;
const POINT_PRODUCTS: f64 = 300.0;
/// Grids with more nodes take so much memory that they are built one at a time.
const MOST_SHARED_NODES: usize = 1 << 16;

/// One call's way to the rings.
#[derive(Clone, Copy)]
pub(in crate::evaluate) struct Rings<'a> {
    pub coefficients: &'a Coefficients,
    pub set: InstructionSet,
    /// The cost of summing the terms for one demand among many.
    pub direct_cycles: &'a (dyn Fn(Demand) -> f64 + Sync),
    pub requests: &'a [Request<'a>],
    pub monitor: &'a Monitor,
}

/// A request's index and its value.
type Answer = (usize, Complex);
/// Gives the values at points that come with their nodes, in whichever arithmetic.
type Interpolate<'a> = dyn Fn(&[(usize, &Complex)]) -> Vec<Complex> + Sync + 'a;

impl Rings<'_> {
    /// Puts in `placed` the values that rings give more cheaply, and keeps the other demands.
    pub fn serve(
        self,
        demands: &mut Vec<Demand>,
        placed: &mut [Option<Complex>],
    ) -> Result<(), Stop> {
        let Self { coefficients, set, direct_cycles, .. } = self;
        let rings = Partition { coefficients, set, direct_cycles }.rings(demands);
        let small = |served: &Served| served.ring.nodes <= MOST_SHARED_NODES;
        for together in rings.chunk_by(|a, b| small(a) && small(b)) {
            let answers = parallel::map(together, together[0].cycles, |served| {
                let (ring, members) = (&served.ring, &demands[served.members.clone()]);
                self.monitor.tally.record(members.len(), -ring.error.log2() as u64);
                let placed = |demand: &Demand| {
                    let direction = demand.direction.expect("slices hold only such points");
                    (node_after(direction, ring.nodes), demand.index)
                };
                // Neighbours read the same part of the grid.
                let mut members: Vec<(usize, usize)> = members.iter().map(placed).collect();
                members.sort_unstable();
                fixed::run(set, ring.error, OneRing { rings: self, ring, members: &members })
            })?;
            for (index, value) in answers.into_iter().flatten().flatten() {
                placed[index] = Some(value);
            }
        }
        if !rings.is_empty() {
            demands.retain(|demand| placed[demand.index].is_none());
            demands.shrink_to_fit();
        }
        Ok(())
    }

    /// Clears a part that is exactly zero by symmetry, which only lessens the error. Newton's method
    /// then keeps a point on its axis, as it does with sums of the terms.
    fn on_axes(self, point: &Complex, mut value: Complex) -> Complex {
        let coefficients = self.coefficients;
        let imaginary = match coefficients.odd_powers {
            _ if point.imag().is_zero() => Some(false),
            all_odd if point.real().is_zero() => all_odd,
            _ => None,
        };
        if let Some(imaginary) = imaginary.filter(|_| coefficients.real) {
            *if imaginary { value.mut_real() } else { value.mut_imag() } = Float::new(2);
        }
        value
    }

    /// Interpolates at the members, batch by batch.
    fn answers(
        self,
        members: &[(usize, usize)],
        product_cycles: f64,
        values: &Interpolate,
    ) -> Result<Vec<Vec<Answer>>, Stop> {
        let batches: Vec<_> = members.chunks(BATCH).collect();
        parallel::map(&batches, BATCH as f64 * POINT_PRODUCTS * product_cycles, |batch| {
            self.monitor.check()?;
            let points: Vec<_> =
                batch.iter().map(|&(node, index)| (node, self.requests[index].point)).collect();
            let answer = |(&(_, index), value): (&(usize, usize), Complex)| {
                (index, self.on_axes(self.requests[index].point, value))
            };
            let answers = batch.iter().zip(values(&points)).map(answer).collect();
            self.monitor.advance(batch.len());
            Ok(answers)
        })
    }
}

struct OneRing<'a> {
    rings: Rings<'a>,
    ring: &'a Ring,
    /// Each point's node, and the index of its request.
    members: &'a [(usize, usize)],
}

impl Task for OneRing<'_> {
    type Output = Result<Vec<Vec<Answer>>, Stop>;

    fn run<A: Arithmetic>(self, on: A) -> Self::Output {
        let Self { rings: Rings { coefficients, set, monitor, .. }, ring, members } = self;
        assert!(on.error() <= ring.error, "the arithmetic is as fine as the ring needs");
        let (circle, exponential) = (&Circle::new(on, ring.nodes), &Series::exponential(on));
        let product_cycles = fixed::product_cycles(set, ring.error);
        let cycles = product_cycles * A::LANES as f64;
        let grid =
            Grid { on, coefficients, ring, circle, exponential, cycles, monitor }.compute()?;
        let interpolation = Interpolation::new(on, ring, circle, exponential, grid);
        self.rings.answers(members, product_cycles, &|points| interpolation.values(points))
    }
}
