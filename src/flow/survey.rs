//! What each starting point sees of the others.

use std::f64::consts::LOG2_E;

use num_complex::Complex64;
use pulp::{Simd, WithSimd};

use super::cells::{Cell, Leaves, Narrowing, SNUG, Summary};
use super::nodes::{Log2Norm, Nodes, Row, STRIP};
use super::series::Series;
use crate::error::Stop;
use crate::number::{Magnitude, Wide};
use crate::runtime::progress::Monitor;
use crate::runtime::{parallel, simd};

/// A survey does little for each pair of points, so its cells are large.
pub(super) const LEAVES: Leaves =
    Leaves { targets: 48, near: 400, cycles_per_point: 4.0, filled: SNUG };
/// So many targets take so many near points at a time, which then stay in the fastest cache.
const BATCH: usize = 16;
const PART: usize = 32 * STRIP;
/// A place in a row fits this many bits.
const PLACE_BITS: u32 = 21;

/// Distances count the origin as a point, since roots are wanted to relative accuracy.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// The product of the differences from all other points.
    pub product: Wide,
    /// The distance to the nearest point, at most half a bit too low.
    pub gap: Magnitude,
    /// The first of the points at that distance, or `None` for the origin.
    pub nearest: Option<u32>,
}

/// The relative error of a product over `count` points, whose logarithm is of that order.
pub(super) fn product_error(count: usize) -> Magnitude {
    Magnitude::new(count.max(128) as f64) >> 55.0
}

/// The surroundings of the ascending `targets`. A cell has two or more of them, so the nearest point
/// to each is among its near ones.
pub(super) fn survey(
    nodes: &Nodes,
    targets: &[usize],
    leaves: Leaves,
    monitor: &Monitor,
) -> Result<Vec<Surroundings>, Stop> {
    let none = FarProduct { at_anchor: Wide::ONE, logarithm: Series::ZERO };
    Cell::root(nodes, &none).visit_leaves(targets, leaves, |cell, targets| {
        let batches: Vec<&[usize]> = targets.chunks(BATCH).collect();
        let cycles = BATCH as f64 * leaves.cycles_per_target(cell.near);
        let found = parallel::map_with(&batches, cycles, Row::default, |row, batch| {
            monitor.check()?;
            monitor.advance(batch.len());
            Ok::<_, Stop>(in_cell(cell, batch, row))
        })?;
        Ok(found.concat())
    })
}

fn in_cell(cell: &Cell<FarProduct>, targets: &[usize], row: &mut Row) -> Vec<Surroundings> {
    let (near, count) = (cell.near, cell.near.members.len());
    let mut views: Vec<_> =
        targets.iter().map(|&n| (near.place(n), Wide::ONE, (Log2Norm::NOWHERE, 0))).collect();
    for start in (0..count).step_by(PART) {
        for (own, product, least) in &mut views {
            near.fill_part(*own, start..count.min(start + PART), row);
            let (factor, distance, place) = view(row);
            (*product, *least) = (*product * factor, (distance, start + place).min(*least));
        }
    }
    let surroundings =
        |(&n, (own, mut product, (distance, place))): (&usize, (_, Wide, (_, usize)))| {
            if cell.frame.is_some() {
                let FarProduct { at_anchor, logarithm } = cell.summary;
                product = product * *at_anchor * exp(logarithm.value(cell.variable_at(n)));
            }
            let origin = Log2Norm::of(near.point(own));
            let nearest = (origin >= distance).then(|| near.members[place]);
            Surroundings { product, gap: origin.min(distance).modulus(), nearest }
        };
    targets.iter().zip(views).map(surroundings).collect()
}

/// The product of a row, and the distance and place of its first nearest entry.
pub(super) fn view(row: &Row) -> (Wide, Log2Norm, usize) {
    simd::dispatch(Nearby(row))
}

fn exp(z: Complex64) -> Wide {
    Wide::from_polar(z.re * LOG2_E, z.im)
}

/// The product of `z - b_j` over the far points, as `at_anchor * exp(logarithm)`.
struct FarProduct {
    at_anchor: Wide,
    logarithm: Series,
}

impl Summary for FarProduct {
    fn narrowed(&self, step: &Narrowing) -> Self {
        simd::dispatch(Narrow(self, step))
    }
}

struct Narrow<'a>(&'a FarProduct, &'a Narrowing<'a>);

impl WithSimd for Narrow<'_> {
    type Output = FarProduct;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> FarProduct {
        let Self(parent, step) = self;
        let mut logarithm = parent.logarithm.moved(step, 1.0);
        let constant = Complex64::new(logarithm.re[0], logarithm.im[0]);
        (logarithm.re[0], logarithm.im[0]) = (0.0, 0.0);
        // ln(1 - q t) = -sum (q t)^k / k.
        let power_sums = Series::of_far_points(step, |_, _| [[1.0; STRIP], [0.0; STRIP]]);
        logarithm.add(&power_sums, |k| if k == 0 { 0.0 } else { -1.0 / k as f64 });
        let at_anchor = parent.at_anchor * exp(constant) * step.differences.product();
        FarProduct { at_anchor, logarithm }
    }
}

struct Nearby<'a>(&'a Row);

impl WithSimd for Nearby<'_> {
    type Output = (Wide, Log2Norm, usize);

    // The compiler vectorises these loops for the instruction set in use.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let mut least = i64::MAX;
        for (place, distance) in self.0.distance.iter().enumerate() {
            least = least.min(distance.0 << PLACE_BITS | place as i64);
        }
        (
            self.0.product(),
            Log2Norm(least >> PLACE_BITS),
            (least & ((1 << PLACE_BITS) - 1)) as usize,
        )
    }
}
