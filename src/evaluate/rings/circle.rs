//! The roots of unity, and the one next to a point.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, SQRT_2, TAU};

use num_complex::Complex64;
use rug::Complex;

use crate::evaluate::fixed::{Arithmetic, Element, MOST_LANES, Pair};
use crate::number::Pow2;

/// Consecutive numbers, one for each lane.
pub(super) fn counting_from(first: usize) -> [usize; MOST_LANES] {
    std::array::from_fn(|lane| first + lane)
}

/// The powers of `w = e^(2 pi i / n)`, each the product of entries from two short tables.
pub(super) struct Circle<A: Arithmetic> {
    on: A,
    nodes: usize,
    fine_bits: u32,
    /// `w^j` for `j < 2^fine_bits`, and then for the multiples of that, packed into the lanes.
    tables: [Vec<Pair<A>>; 2],
}

impl<A: Arithmetic> Circle<A> {
    /// `nodes` is a power of two, and at least the square of the number of lanes.
    pub fn new(on: A, nodes: usize) -> Self {
        let (bits, fine_bits) = (on.constant_bits(), nodes.ilog2() / 2);
        let mut step = Complex::with_val(bits, Complex::root_of_unity(nodes as u32, 1));
        let mut tables = [Vec::new(), Vec::new()];
        for (table, length) in tables.iter_mut().zip([1 << fine_bits, nodes >> fine_bits]) {
            *table = Pair::zero(on).repeated(length / A::LANES);
            let mut power = Complex::with_val(bits, 1);
            for index in 0..length {
                let (entry, lane) = (&mut table[index / A::LANES], index % A::LANES);
                on.set_float(&mut entry.re, lane, power.real(), Pow2::ONE);
                on.set_float(&mut entry.im, lane, power.imag(), Pow2::ONE);
                power *= &step;
            }
            step = power;
        }
        Self { on, nodes, fine_bits, tables }
    }

    /// `w^(exponents[lane] times)` in each lane, to within three errors of the arithmetic. The
    /// exponents count modulo `n`, so they may wrap around.
    #[inline(never)]
    pub fn powers(&self, exponents: &[usize; MOST_LANES], times: usize) -> Pair<A> {
        let entries = |table: usize, shift: u32, length: usize| {
            Pair::gather(self.on, |lane| {
                let index = exponents[lane].wrapping_mul(times) >> shift & (length - 1);
                (&self.tables[table][index / A::LANES], index % A::LANES)
            })
        };
        let (mut fine, coarse) = self.on.compiled(
            #[inline(always)]
            || {
                let coarse = entries(1, self.fine_bits, self.nodes >> self.fine_bits);
                ([entries(0, 0, 1 << self.fine_bits)], [coarse])
            },
        );
        Pair::scale_all(self.on, &mut fine, &coarse);
        let [power] = fine;
        power
    }
}

/// The `J` below `nodes` whose root of unity is between 1/16 and 17/16 of a step ahead of `z`.
/// `interpolate` checks it, so no bound rests on this.
pub(super) fn node_after(z: Complex64, nodes: usize) -> usize {
    ((angle(z) / TAU + 1.0) * nodes as f64 + 1.0625) as usize & (nodes - 1)
}

/// The argument to about `2^-38`. A library's would differ from machine to machine.
fn angle(z: Complex64) -> f64 {
    let (x, y) = (z.re.abs(), z.im.abs());
    let (small, large) = (x.min(y), x.max(y));
    let (start, tangent) = match small > (SQRT_2 - 1.0) * large {
        true => (FRAC_PI_4, (small - large) / (small + large)),
        false => (0.0, small / large),
    };
    let series =
        (0..13).rev().fold(0.0, |sum, k| 1.0 / f64::from(2 * k + 1) - sum * (tangent * tangent));
    let in_octant = start + tangent * series;
    let in_quadrant = if y > x { FRAC_PI_2 - in_octant } else { in_octant };
    (if z.re < 0.0 { PI - in_quadrant } else { in_quadrant }).copysign(z.im)
}
