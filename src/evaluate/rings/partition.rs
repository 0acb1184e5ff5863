//! Which points share a ring. Only `Partition::ring` enters a bound; all else is an estimate of cost.

use std::ops::Range;

use super::ring::{Needs, Ring};
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::demand::Demand;
use crate::evaluate::fixed::product_cycles;
use crate::evaluate::upper::FRACTION_BITS;
use crate::number::Pow2;
use crate::runtime::simd::InstructionSet;

/// Across a slice of points, the terms that matter change by this many bits against each other.
const SLICE_BITS: i64 = 4;
/// The numbers of slices that are tried for a ring.
const WIDTHS: [usize; 11] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48];
/// A ring gives all its points one precision, so those that need this many times the median's bits,
/// and `SHARED_BITS` more, wait for rings of their own.
const SHARED_DEPTH: f64 = 1.5;
const SHARED_BITS: f64 = 48.0;

// The cost model: processor cycles, and complex products of the ring's arithmetic.
const RING_CYCLES: f64 = 150_000.0;
const TABLE_ENTRY_CYCLES: f64 = 1000.0;
const TERM_CYCLES: f64 = 150.0;
const TERM_PRODUCTS: f64 = 12.0;
const BUTTERFLY_PRODUCTS: f64 = 1.3;
const POINT_CYCLES: f64 = 1200.0;
const POINT_PRODUCTS: f64 = 110.0;
const NODE_PRODUCTS: f64 = 1.7;
/// No ring works with fewer bits than this beyond the depth of its points.
const LEAST_LOST_BITS: i64 = 48;
/// No ring costs less than this for each power that it keeps.
const LEAST_POWER_CYCLES: f64 = 100.0;

/// Points of nearly one modulus, which are never parted.
struct Slice {
    members: Range<usize>,
    /// Its first and its last demand, each as deep as its deepest.
    ends: [Demand; 2],
    powers: Range<usize>,
    direct_cycles: f64,
}

/// A ring with the demands that it serves.
pub(super) struct Served {
    pub ring: Ring,
    pub members: Range<usize>,
    pub cycles: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Partition<'a> {
    pub coefficients: &'a Coefficients,
    pub set: InstructionSet,
    /// The cost of summing the terms for one demand among many.
    pub direct_cycles: &'a (dyn Fn(Demand) -> f64 + Sync),
}

fn union(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    a.start.min(b.start)..a.end.max(b.end)
}

impl Partition<'_> {
    /// Reorders the demands, and returns the rings that pay, in the order of their members.
    pub fn rings(self, demands: &mut [Demand]) -> Vec<Served> {
        let (mut rings, mut start) = (Vec::new(), 0);
        while let rest @ [_, ..] = &mut demands[start..] {
            let count = rest.len();
            let median = *rest.select_nth_unstable_by_key(count / 2, |d| (d.depth, d.index)).1;
            let cycles = (self.direct_cycles)(median);
            if count as f64 * (cycles - self.least_cycles(median)) < RING_CYCLES {
                break;
            }
            let deepest = (SHARED_DEPTH * median.depth.log2() as f64 + SHARED_BITS) as i64;
            rest.sort_unstable_by_key(|d| (d.depth.log2() > deepest, d.radius, d.index));
            let end = start + rest.partition_point(|demand| demand.depth.log2() <= deepest);
            for members in self.cheapest(&self.slices(&demands[..end], start)) {
                let ring = self.ring(&demands[members.clone()]);
                rings.extend(ring.map(|(ring, cycles)| Served { ring, members, cycles }));
            }
            start = end;
        }
        rings
    }

    /// The cheapest ring that is right for every one of these demands, which ascend by radius.
    fn ring(self, demands: &[Demand]) -> Option<(Ring, f64)> {
        let powers = demands.iter().map(|&demand| self.powers(demand));
        let powers = powers.filter(|powers| !powers.is_empty()).reduce(union)?;
        self.best_grid(demands, powers, demands.len())
    }

    /// No ring serves this demand for less, even with its grid for nothing.
    fn least_cycles(self, demand: Demand) -> f64 {
        let product = product_cycles(self.set, Pow2::ONE / (demand.depth << LEAST_LOST_BITS));
        POINT_CYCLES + product * (POINT_PRODUCTS + NODE_PRODUCTS * demand.depth.log2() as f64 / 2.0)
    }

    fn powers(self, demand: Demand) -> Range<usize> {
        self.coefficients.powers_that_matter(demand.radius, demand.tolerance)
    }

    fn best_grid(
        self,
        demands: &[Demand],
        powers: Range<usize>,
        count: usize,
    ) -> Option<(Ring, f64)> {
        let terms = self.coefficients.with_powers(powers.clone()).len() as f64;
        let radii = demands[0].radius..=demands[demands.len() - 1].radius;
        let needs = Needs::new(self.coefficients, demands, radii, powers);
        let costed = |ring: Ring| {
            let (product, n) = (product_cycles(self.set, ring.error), ring.nodes as f64);
            let butterflies = n * f64::from(ring.nodes.ilog2()) / 2.0;
            let point = POINT_PRODUCTS + NODE_PRODUCTS * (2 * ring.reach) as f64;
            let cycles = (RING_CYCLES + 2.0 * n.sqrt() * TABLE_ENTRY_CYCLES)
                + terms * (TERM_CYCLES + TERM_PRODUCTS * product)
                + butterflies * BUTTERFLY_PRODUCTS * product
                + count as f64 * (POINT_CYCLES + point * product);
            (ring, cycles)
        };
        let rings = needs.grids().filter_map(|nodes| Ring::new(&needs, nodes));
        rings.map(costed).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Cuts up the demands from number `start` on. Those without a direction are in no slice.
    fn slices(self, demands: &[Demand], mut start: usize) -> Vec<Slice> {
        // They have the least radius that there is.
        start += demands[start..].iter().rposition(|d| d.direction.is_none()).map_or(0, |n| n + 1);
        let mut slices = Vec::new();
        while let rest @ [first, ..] = &demands[start..] {
            let width = (SLICE_BITS << FRACTION_BITS) / self.powers(*first).len().max(1) as i64;
            let near = |demand: &&Demand| demand.radius.steps() - first.radius.steps() <= width;
            let (mut count, mut depth) = (0, first.depth);
            for demand in rest.iter().take_while(near) {
                (count, depth) = (count + 1, depth.max(demand.depth));
            }
            let ends = [*first, rest[count - 1]].map(|end| Demand {
                depth,
                tolerance: end.tolerance * end.depth / depth,
                ..end
            });
            slices.push(Slice {
                members: start..start + count,
                ends,
                powers: union(self.powers(ends[0]), self.powers(ends[1])),
                direct_cycles: count as f64 * (self.direct_cycles)(rest[count / 2]),
            });
            start += count;
        }
        slices
    }

    /// The members of the rings that make the whole cheapest, by dynamic programming.
    fn cheapest(self, slices: &[Slice]) -> Vec<Range<usize>> {
        // For each number of first slices: the most cycles saved, and the width of a ring that ends it.
        let mut best: Vec<(f64, Option<usize>)> = vec![(0.0, None)];
        for end in 1..=slices.len() {
            let mut choice = (best[end - 1].0, None);
            for width in WIDTHS.into_iter().filter(|&width| width <= end) {
                let before = best[end - width].0;
                let saved = self.saving(&slices[end - width..end], choice.0 - before);
                choice = saved.map_or(choice, |saved| (before + saved, Some(width)));
            }
            best.push(choice);
        }
        let (mut rings, mut end) = (Vec::new(), slices.len());
        while end > 0 {
            if let Some(width) = best[end].1 {
                rings.push(slices[end - width].members.start..slices[end - 1].members.end);
            }
            end -= best[end].1.unwrap_or(1);
        }
        rings.reverse();
        rings
    }

    /// The cycles that one ring for these slices saves, if that is more than `least`.
    fn saving(self, slices: &[Slice], least: f64) -> Option<f64> {
        let (first, last) = (&slices[0], &slices[slices.len() - 1]);
        let count = last.members.end - first.members.start;
        let direct: f64 = slices.iter().map(|slice| slice.direct_cycles).sum();
        let powers = slices.iter().map(|slice| slice.powers.clone()).reduce(union)?;
        let fixed = RING_CYCLES + powers.len() as f64 * LEAST_POWER_CYCLES;
        if direct - fixed - count as f64 * self.least_cycles(first.ends[0]) <= least {
            return None;
        }
        let samples = [first.ends[0], slices[slices.len() / 2].ends[0], last.ends[1]];
        let (_, cycles) = self.best_grid(&samples, powers, count)?;
        Some(direct - cycles).filter(|&saved| saved > least)
    }
}
