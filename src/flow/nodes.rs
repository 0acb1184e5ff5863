//! The differences between the starting points of a leg, at any range and any closeness.

use std::ops::Range;

use num_complex::Complex64;
use pulp::{Simd, WithSimd};
use rug::{Complex, Float};

use crate::number::{Magnitude, Pow2, Wide, exp2};
use crate::runtime::simd;

/// Rows are padded to a multiple of this, which fills two of the widest vectors.
pub(super) const STRIP: usize = 16;
/// Double-doubles give a difference in full if its square is at least this, relative to the points.
const RESOLVED: f64 = 1.0 / (1u128 << 96) as f64;

/// A distance to half a bit, as `log2` of its square rounded down, which takes no square root.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Log2Norm(pub i64);

impl Log2Norm {
    /// That of a padding entry.
    pub const NOWHERE: Self = Self(1 << 41);

    pub fn of(z: Wide) -> Self {
        Self(2 * z.exponent + floor_log2(z.mantissa.norm_sqr()))
    }

    pub fn modulus(self) -> Magnitude {
        Magnitude::from_log2(self.0 as f64 / 2.0)
    }
}

/// A point as `(high + low) * 2^exponent` in doubles: the high parts, then the low ones.
pub(super) type Node = ([f64; 4], i64);

/// Some of the points, each also as a [`Node`].
pub(super) struct Nodes<'a> {
    /// All the points, members or not.
    pub points: &'a [Complex],
    /// Ascending indices into `points`.
    pub members: Vec<u32>,
    /// The high real and imaginary parts, then the low ones.
    parts: [Vec<f64>; 4],
    exponent: Vec<i64>,
}

/// The differences `b_n - b_j = (re + i im) * 2^exponent` for one `n` and every member `j`.
///
/// The entry of `n` and the padding are 1, so that they leave a product alone, and are `NOWHERE`.
#[derive(Default)]
pub(super) struct Row {
    pub re: Vec<f64>,
    pub im: Vec<f64>,
    pub exponent: Vec<i64>,
    pub distance: Vec<Log2Norm>,
}

#[inline(always)]
fn floor_log2(x: f64) -> i64 {
    (x.to_bits() >> 52) as i64 - 1023
}

#[inline(always)]
fn strip_of<T>(values: &[T], strip: usize) -> &[T; STRIP] {
    &values.as_chunks().0[strip]
}

/// `values` at `places`, padded to whole strips.
pub(super) fn gathered<T: Copy>(values: &[T], places: &[u32], padding: T) -> Vec<T> {
    let mut gathered = Vec::with_capacity(places.len().next_multiple_of(STRIP));
    gathered.extend(places.iter().map(|&place| values[place as usize]));
    gathered.resize(places.len().next_multiple_of(STRIP), padding);
    gathered
}

impl<'a> Nodes<'a> {
    /// All the points.
    pub fn new(points: &'a [Complex]) -> Self {
        let padded = points.len().next_multiple_of(STRIP);
        let (parts, exponent) =
            ([(); 4].map(|()| vec![0.0; padded]), vec![Pow2::ZERO.log2(); padded]);
        let blank =
            Nodes { points: &[], members: (0..points.len() as u32).collect(), parts, exponent };
        blank.updated(points, 0..points.len())
    }

    /// Nodes that stand for no points, and so are only for `fill_from`.
    pub fn detached(nodes: &[Node]) -> Self {
        let members: Vec<u32> = (0..nodes.len() as u32).collect();
        let padded = gathered(nodes, &members, ([0.0; 4], Pow2::ZERO.log2()));
        let parts = std::array::from_fn(|part| padded.iter().map(|node| node.0[part]).collect());
        Self { points: &[], members, parts, exponent: padded.iter().map(|node| node.1).collect() }
    }

    /// Lets go of the points, so that some can move.
    pub fn released(self) -> Nodes<'static> {
        Nodes { points: &[], members: self.members, parts: self.parts, exponent: self.exponent }
    }

    /// The nodes of all the points again, after these have `moved`.
    pub fn updated(self, points: &[Complex], moved: impl IntoIterator<Item = usize>) -> Nodes<'_> {
        let Self { members, mut parts, mut exponent, .. } = self;
        let mut rest = Float::new(110);
        for n in moved {
            exponent[n] = Pow2::below(&points[n]).unwrap_or(Pow2::ZERO).log2();
            for (side, part) in [points[n].real(), points[n].imag()].into_iter().enumerate() {
                rug::Assign::assign(&mut rest, part);
                rest >>= exponent[n].max(i32::MIN.into()) as isize;
                (parts[side][n], parts[2 + side][n]) = (rest.to_f64(), 0.0);
                if part.prec() > f64::MANTISSA_DIGITS {
                    rest -= parts[side][n];
                    parts[2 + side][n] = rest.to_f64();
                }
            }
        }
        Nodes { points, members, parts, exponent }
    }

    /// The members at these ascending places.
    pub fn subset(&self, places: &[u32]) -> Self {
        Self {
            points: self.points,
            members: places.iter().map(|&place| self.members[place as usize]).collect(),
            parts: self.parts.each_ref().map(|part| gathered(part, places, 0.0)),
            exponent: gathered(&self.exponent, places, Pow2::ZERO.log2()),
        }
    }

    /// Where the member `n` stands in a row.
    pub fn place(&self, n: usize) -> usize {
        if self.members.len() == self.points.len() {
            return n;
        }
        self.members.binary_search(&(n as u32)).expect("only members are asked for")
    }

    pub fn node(&self, place: usize) -> Node {
        (self.parts.each_ref().map(|part| part[place]), self.exponent[place])
    }

    /// The member at a place, rounded.
    pub fn point(&self, place: usize) -> Wide {
        Wide::new(Complex64::new(self.parts[0][place], self.parts[1][place]), self.exponent[place])
    }

    /// `b_n - b_j` for two members.
    pub fn difference(&self, n: usize, j: usize) -> Wide {
        let (mantissa, exponent) = subtract(self.node(self.place(n)), self.node(self.place(j)));
        if mantissa.norm_sqr() < RESOLVED && n != j {
            return self.exact_difference(n, j);
        }
        Wide::new(mantissa, exponent)
    }

    fn exact_difference(&self, n: usize, j: usize) -> Wide {
        Wide::from_complex(&Complex::with_val(53, &self.points[n] - &self.points[j]))
    }

    /// Fills the row of the member `n`, and returns its own place there.
    pub fn fill(&self, n: usize, row: &mut Row) -> usize {
        let own = self.place(n);
        self.fill_part(own, 0..self.members.len(), row);
        own
    }

    /// Fills a part of the row of the member at the place `own`. It starts on a strip.
    pub fn fill_part(&self, own: usize, part: Range<usize>, row: &mut Row) {
        let n = self.members[own] as usize;
        // The point's own difference is always unresolved.
        if self.differences(self.node(own), part.clone(), row) > usize::from(part.contains(&own)) {
            for (place, &j) in self.members[part.clone()].iter().enumerate() {
                let norm = row.distance[place].0 - 2 * row.exponent[place];
                if j as usize != n && norm < floor_log2(RESOLVED) {
                    let difference = self.exact_difference(n, j as usize);
                    row.set(place, difference, Log2Norm::of(difference));
                }
            }
        }
        if part.contains(&own) {
            row.set(own - part.start, Wide::ONE, Log2Norm::NOWHERE);
        }
    }

    /// Fills the row of a point that is no member, and says whether doubles resolve all of it.
    pub fn fill_from(&self, own: Node, row: &mut Row) -> bool {
        self.differences(own, 0..self.members.len(), row) == 0
    }

    /// Returns how many of the differences are too small to be trusted.
    fn differences(&self, own: Node, part: Range<usize>, row: &mut Row) -> usize {
        let length = part.len().next_multiple_of(STRIP);
        row.re.resize(length, 0.0);
        row.im.resize(length, 0.0);
        row.exponent.resize(length, 0);
        row.distance.resize(length, Log2Norm::NOWHERE);
        let first_strip = part.start / STRIP;
        let unresolved = simd::dispatch(Differences { nodes: self, own, first_strip, row });
        for place in part.len()..length {
            row.set(place, Wide::ONE, Log2Norm::NOWHERE);
        }
        unresolved
    }
}

impl Row {
    fn set(&mut self, place: usize, difference: Wide, distance: Log2Norm) {
        (self.re[place], self.im[place]) = (difference.mantissa.re, difference.mantissa.im);
        (self.exponent[place], self.distance[place]) = (difference.exponent, distance);
    }

    /// The entries at these places.
    pub fn subset(&self, places: &[u32]) -> Self {
        Self {
            re: gathered(&self.re, places, 1.0),
            im: gathered(&self.im, places, 0.0),
            exponent: gathered(&self.exponent, places, 0),
            distance: gathered(&self.distance, places, Log2Norm::NOWHERE),
        }
    }

    /// An entry in units of `unit`, which must not be far below it.
    pub fn in_units(&self, place: usize, unit: Pow2) -> Complex64 {
        Complex64::new(self.re[place], self.im[place]) * exp2(self.exponent[place] - unit.log2())
    }

    /// Of the first `count` places, those whose entries are below `radius * unit`, and the others.
    pub fn within(&self, radius: f64, unit: Pow2, count: usize) -> (Vec<u32>, Vec<u32>) {
        let (mut near, mut far) = (vec![0; count], vec![0; count]);
        let mut far_count = 0;
        // A branch would seldom be foreseen.
        for (place, &distance) in self.distance[..count].iter().enumerate() {
            (near[place - far_count], far[far_count]) = (place as u32, place as u32);
            let is_beyond = self.in_units(place, unit).norm_sqr() >= radius * radius;
            far_count += usize::from(is_beyond & (distance != Log2Norm::NOWHERE));
        }
        near.truncate(count - far_count);
        far.truncate(far_count);
        (near, far)
    }

    /// The product of the entries. The compiler vectorises it for the caller's instruction set.
    #[inline(always)]
    pub fn product(&self) -> Wide {
        // A factor is between 2^-48 and 8, so this many strips fit the range of doubles.
        const RUN: usize = 16;
        let (mut re, mut im, mut exponents) = ([1.0f64; STRIP], [0.0f64; STRIP], [0i64; STRIP]);
        let (all_re, all_im) = (self.re.as_chunks::<STRIP>().0, self.im.as_chunks::<STRIP>().0);
        for (run_re, run_im) in all_re.chunks(RUN).zip(all_im.chunks(RUN)) {
            for (a, b) in run_re.iter().zip(run_im) {
                for k in 0..STRIP {
                    (re[k], im[k]) = (re[k] * a[k] - im[k] * b[k], re[k] * b[k] + im[k] * a[k]);
                }
            }
            for k in 0..STRIP {
                let exponent = floor_log2(re[k].abs() + im[k].abs());
                (re[k], im[k]) = (re[k] * exp2(-exponent), im[k] * exp2(-exponent));
                exponents[k] += exponent;
            }
        }
        let mantissa: Complex64 =
            re.iter().zip(im).map(|(&re, im)| Complex64::new(re, im)).product();
        for strip in self.exponent.as_chunks::<STRIP>().0 {
            for k in 0..STRIP {
                exponents[k] = exponents[k].wrapping_add(strip[k]);
            }
        }
        Wide::new(mantissa, exponents.into_iter().fold(0, i64::wrapping_add))
    }
}

#[inline(always)]
fn subtract((x, x_exponent): Node, (y, y_exponent): Node) -> (Complex64, i64) {
    // Vectors of 64-bit integers have no maximum before AVX-512, so one comparison serves all three.
    let (top, least) =
        if x_exponent < y_exponent { (y_exponent, x_exponent) } else { (x_exponent, y_exponent) };
    let shrink = f64::from_bits(((least - top + 1023).max(0) as u64) << 52);
    let (a, b) = if x_exponent < y_exponent { (shrink, 1.0) } else { (1.0, shrink) };
    let re = (x[0] * a - y[0] * b) + (x[2] * a - y[2] * b);
    let im = (x[1] * a - y[1] * b) + (x[3] * a - y[3] * b);
    (Complex64::new(re, im), top)
}

struct Differences<'a> {
    nodes: &'a Nodes<'a>,
    own: Node,
    first_strip: usize,
    row: &'a mut Row,
}

impl WithSimd for Differences<'_> {
    type Output = usize;

    // The compiler vectorises this loop for the instruction set in use, since a strip has a known
    // length and is stored whole, after its loads.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> usize {
        let Self { nodes: Nodes { parts, exponent, .. }, own, first_strip, row } = self;
        let mut unresolved = [0u64; STRIP];
        for (out, strip) in (0..row.re.len() / STRIP).zip(first_strip..) {
            let (high_re, high_im) = (strip_of(&parts[0], strip), strip_of(&parts[1], strip));
            let (low_re, low_im) = (strip_of(&parts[2], strip), strip_of(&parts[3], strip));
            let exponent = strip_of(exponent, strip);
            let (mut re, mut im, mut tops) = ([0.0; STRIP], [0.0; STRIP], [0; STRIP]);
            let mut distances = [Log2Norm::NOWHERE; STRIP];
            for j in 0..STRIP {
                let other = ([high_re[j], high_im[j], low_re[j], low_im[j]], exponent[j]);
                let (difference, top) = subtract(own, other);
                let norm = difference.norm_sqr();
                (re[j], im[j], tops[j]) = (difference.re, difference.im, top);
                distances[j] = Log2Norm(2 * top + floor_log2(norm));
                unresolved[j] += u64::from(norm < RESOLVED);
            }
            (row.re.as_chunks_mut().0[out], row.im.as_chunks_mut().0[out]) = (re, im);
            row.exponent.as_chunks_mut().0[out] = tops;
            row.distance.as_chunks_mut().0[out] = distances;
        }
        unresolved.iter().sum::<u64>() as usize
    }
}
