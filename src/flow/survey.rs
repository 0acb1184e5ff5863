//! What each starting point sees of the others.

use num_complex::Complex64;
use pulp::{Simd, WithSimd};

use super::nodes::{self, NOWHERE, Nodes, Row, STRIP};
use crate::error::Stop;
use crate::number::{Magnitude, Wide, exp2};
use crate::runtime::progress::Monitor;
use crate::runtime::{parallel, simd};

/// A ring around a cluster that is free of points for this many half octaves sets it apart.
const MOAT: u32 = 5;

/// Distances count the origin as a point, since roots are wanted to relative accuracy.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// The product of the differences from all other points.
    pub product: Wide,
    /// The distance to the nearest point, at most half a bit too low.
    pub gap: Magnitude,
    /// The smallest cluster around the point: its members' `Row::size` is below this.
    pub cluster: Option<i64>,
}

pub(super) fn survey(nodes: &Nodes, monitor: &Monitor) -> Result<Vec<Surroundings>, Stop> {
    let indices: Vec<usize> = (0..nodes.points.len()).collect();
    parallel::map_with(&indices, 200.0 + 3.0 * indices.len() as f64, Row::default, |row, &n| {
        monitor.check()?;
        monitor.advance(1);
        nodes.fill(n, row);
        let origin = nodes::size(Wide::from_complex(&nodes.points[n]));
        Ok(simd::dispatch(Summary { row, origin }))
    })
}

struct Summary<'a> {
    row: &'a Row,
    origin: i64,
}

impl WithSimd for Summary<'_> {
    type Output = Surroundings;

    // The compiler vectorises these loops for the instruction set in use.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Surroundings {
        let Self { row, origin } = self;
        let mut nearest = origin;
        for &size in &row.size {
            nearest = nearest.min(size);
        }
        let mut occupied = 1u64 << (origin - nearest).min(63);
        for &size in &row.size {
            occupied |= u64::from(size != NOWHERE) << (size - nearest).min(63);
        }
        let near_a_point = (1..MOAT).fold(occupied, |bits, shift| bits | occupied >> shift);
        let moat = near_a_point.trailing_ones();
        let cluster = (moat < occupied.ilog2()).then_some(nearest + i64::from(moat));
        Surroundings {
            product: product(row),
            gap: Magnitude::from_log2(nearest as f64 / 2.0),
            cluster,
        }
    }
}

#[inline(always)]
fn product(row: &Row) -> Wide {
    // A factor is between 2^-48 and 8, so this many strips fit the range of doubles.
    const RUN: usize = 16;
    let (mut re, mut im, mut exponents) = ([1.0f64; STRIP], [0.0f64; STRIP], [0i64; STRIP]);
    let (all_re, all_im) = (row.re.as_chunks::<STRIP>().0, row.im.as_chunks::<STRIP>().0);
    for (run_re, run_im) in all_re.chunks(RUN).zip(all_im.chunks(RUN)) {
        for (a, b) in run_re.iter().zip(run_im) {
            for k in 0..STRIP {
                (re[k], im[k]) = (re[k] * a[k] - im[k] * b[k], re[k] * b[k] + im[k] * a[k]);
            }
        }
        for k in 0..STRIP {
            let exponent = ((re[k].abs() + im[k].abs()).to_bits() >> 52) as i64 - 1023;
            (re[k], im[k]) = (re[k] * exp2(-exponent), im[k] * exp2(-exponent));
            exponents[k] += exponent;
        }
    }
    let mantissa: Complex64 = re.iter().zip(im).map(|(&re, im)| Complex64::new(re, im)).product();
    let exponent =
        row.exponent.iter().chain(&exponents).fold(0, |sum: i64, e| sum.wrapping_add(*e));
    Wide::new(mantissa, exponent)
}
