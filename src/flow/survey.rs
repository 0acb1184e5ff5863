//! What each starting point sees of the others.

use std::f64::consts::LOG2_E;

use num_complex::Complex64;
use pulp::{Simd, WithSimd};

use super::cells::{Cell, Leaves, Narrowing, Summary};
use super::nodes::{Log2Norm, Nodes, Row, STRIP};
use super::series::Series;
use crate::error::Stop;
use crate::number::{Magnitude, Wide};
use crate::runtime::progress::Monitor;
use crate::runtime::simd;

/// A survey does little for each pair of points, so its cells are large.
pub(super) const LEAVES: Leaves = Leaves { targets: 48, near: 400, cycles_per_point: 3.0 };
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
    Cell::root(nodes, &none).visit(targets, leaves, Row::default, |row, cell, n| {
        monitor.check()?;
        monitor.advance(1);
        let own = cell.near.fill(n, row);
        let (mut product, distance, place) = view(row);
        if cell.frame.is_some() {
            let FarProduct { at_anchor, logarithm } = cell.summary;
            product = product * *at_anchor * exp(logarithm.value(cell.variable_at(n)));
        }
        let origin = Log2Norm::of(cell.near.point(own));
        let nearest = (distance <= origin).then(|| cell.near.members[place]);
        Ok(Surroundings { product, gap: distance.min(origin).modulus(), nearest })
    })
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
