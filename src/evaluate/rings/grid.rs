//! A ring's grid `G_j = sum B_k w^(mj)`, to within `8 n U`, where `U` is the error of one operation.
//!
//! Lane `l` holds the nodes `j = l` modulo the number of lanes. It starts from the remainder of
//! `sum B_k x^m` modulo `x^(n / lanes) - w^(l n / lanes)`, and each pass of the transform splits a
//! remainder modulo `x^2t - v^2` into those modulo `x^t - v` and `x^t + v`.
//!
//! Every exact number in this is a sum of some `B_k` times roots of unity, and so at most 1/2. An
//! error reaches a node by at most one path, multiplied by roots of unity, so the errors just add.
//!
//! - **Scaling**, `(2T + 512) U` for `T` terms. `B_k` is the coefficient times a power of two, and
//!   times a fraction in `(1/4, 1]`. The former are off by `U` each, and add up to at most 2. The
//!   fraction is off by `16 (1.1 * 3 + 5.1) U + 2 U < 256 U`, and each product by `U`.
//! - **Folding**, `(T + 2) U`: one operation a term, and roots of unity that are off by `3 U`.
//! - **The transform**, `2.6 n U`: a node depends on fewer than `n` butterflies, each one operation
//!   and such a root times at most 0.51.
//!
//! Since `T <= n` and `n >= 256`, that is at most `8 n U`.
//!
//! If the `B_k` are real, `G_(-j)` is the conjugate of `G_j`, so nearly half of the nodes are copied,
//! each with the error of its original.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use gmp_mpfr_sys::gmp::limb_t;
use rug::Float;
use rug::float::Constant;

use super::circle::{Circle, counting_from};
use super::ring::{CURVATURE_BITS, Ring};
use crate::error::Stop;
use crate::evaluate::coefficients::Coefficients;
use crate::evaluate::digits::Scaled;
use crate::evaluate::fixed::{Arithmetic, Element, Pair, Series, Single};
use crate::evaluate::upper::FRACTION_BITS;
use crate::number::Pow2;
use crate::runtime::parallel;
use crate::runtime::progress::Monitor;

/// The entries that one task fills or transforms.
const STRETCH: usize = 128;
/// The transform's passes are shared out stretch by stretch until it has this many parts.
const PARTS: usize = 16;
/// A fraction's exponent is at most `ln 2`, so this many halvings bring it below 1/16.
const SQUARINGS: u32 = 4;

type Task<'a> = dyn Fn(usize) -> Result<(), Stop> + Sync + 'a;

/// It is not generic, so that it is compiled only once.
fn for_each(count: usize, cycles: f64, monitor: &Monitor, task: &Task) -> Result<(), Stop> {
    let work = |&n: &usize| monitor.check().and_then(|()| task(n));
    parallel::map(&Vec::from_iter(0..count), cycles, work).map(drop)
}

#[inline(never)]
fn locked<T>(part: &Mutex<T>) -> MutexGuard<'_, T> {
    part.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A number below the power of two `count`, with its bits in reverse order.
fn reversed(number: usize, count: usize) -> usize {
    number.reverse_bits().unbounded_shr(usize::BITS - count.ilog2())
}

/// What the grid of one ring is made from.
pub(super) struct Grid<'a, A: Arithmetic> {
    pub on: A,
    pub coefficients: &'a Coefficients,
    pub ring: &'a Ring,
    pub circle: &'a Circle<A>,
    pub exponential: &'a Series<A>,
    /// The cost of a complex product in all lanes.
    pub cycles: f64,
    pub monitor: &'a Monitor,
}

impl<A: Arithmetic> Grid<'_, A> {
    /// The grid, with node `j` in lane `j % LANES` of entry `j / LANES`.
    pub fn compute(&self) -> Result<Vec<Pair<A>>, Stop> {
        let length = self.ring.nodes / A::LANES;
        let mut entries = Pair::zero(self.on).repeated(length);
        let logarithm = -Float::with_val(self.on.constant_bits(), Constant::Log2) >> SQUARINGS;
        let logarithm = Single(self.on.constant(&logarithm));
        let parts = Self::cut(&mut entries, STRETCH);
        self.share(parts.len(), 4 * STRETCH, &|n| {
            self.fold(n * STRETCH, &mut locked(&parts[n]), &logarithm);
            Ok(())
        })?;
        // After each pass there are `count` remainders, whose turns are their numbers reversed.
        let mut count = 1;
        while count < PARTS && length / count > STRETCH {
            let half = length / count / 2;
            let stretches = half / STRETCH;
            self.share(parts.len() / 2, STRETCH, &|n| {
                let (remainder, low) = (n / stretches, n + n / stretches * stretches);
                let root = self.root(half, reversed(remainder, count));
                self.butterflies(
                    &mut locked(&parts[low]),
                    &mut locked(&parts[low + stretches]),
                    &root,
                );
                Ok(())
            })?;
            count *= 2;
        }
        let parts = Self::cut(&mut entries, length / count);
        let turns = if self.coefficients.real { count / 2 + 1 } else { count };
        self.share(turns, 4 * length / count, &|turn| {
            let part = &mut locked(&parts[reversed(turn, count)]);
            self.transform(part, turn, &self.root(length / count / 2, turn))
        })?;
        for index in 0..length {
            if index < reversed(index, length) {
                entries.swap(index, reversed(index, length));
            }
        }
        self.reflect(&mut entries, turns..count);
        Ok(entries)
    }

    /// Gives each entry whose number is one of `turns`, modulo their end, the conjugates of the nodes
    /// opposite its own. Those lie in entries of lower turns, since these are all above half their end.
    #[inline(never)]
    fn reflect(&self, entries: &mut [Pair<A>], turns: Range<usize>) {
        let on = self.on;
        on.compiled(
            #[inline(always)]
            || {
                for index in 0..entries.len() {
                    if turns.contains(&(index & (turns.end - 1))) {
                        let Pair { re, im } = Pair::gather(on, |lane| {
                            let node = self.ring.nodes - (index * A::LANES + lane);
                            (&entries[node / A::LANES], node % A::LANES)
                        });
                        entries[index] = Pair { re, im: on.negated(&im) };
                    }
                }
            },
        );
    }

    /// Parts of this length, which any thread may take.
    #[inline(never)]
    fn cut(entries: &mut [Pair<A>], length: usize) -> Vec<Mutex<&mut [Pair<A>]>> {
        let mut parts = Vec::new();
        for part in entries.chunks_mut(length) {
            parts.push(Mutex::new(part));
        }
        parts
    }

    /// Does `count` tasks, each of about this many products, on any threads.
    fn share(&self, count: usize, products: usize, task: &Task) -> Result<(), Stop> {
        for_each(count, products as f64 * self.cycles, self.monitor, task)
    }

    /// Fills the entries from number `first` on with the remainders that the transform starts from.
    fn fold(&self, first: usize, entries: &mut [Pair<A>], logarithm: &Single<A>) {
        let (on, Ring { powers, centre, nodes, .. }) = (self.on, self.ring);
        let length = (nodes / A::LANES) as isize;
        let (lowest, end) = (powers.start as isize, powers.end as isize);
        let centre = *centre as isize;
        for lap in (lowest - centre).div_euclid(length)..=(end - centre).div_euclid(length) {
            let start = centre + lap * length + first as isize;
            let within = |power: isize| power.clamp(lowest, end) as usize;
            let range = within(start)..within(start + entries.len() as isize);
            let terms = self.coefficients.with_powers(range);
            if terms.is_empty() {
                continue;
            }
            let root = self.circle.powers(&counting_from(0), (lap * length) as usize);
            let (parts, real) = (self.scaled(terms.clone(), logarithm), self.coefficients.real);
            on.compiled(
                #[inline(always)]
                || {
                    for (n, term) in self.coefficients.terms[terms].iter().enumerate() {
                        let re = on.gather(|_| (&parts[0][n / A::LANES].0, n % A::LANES));
                        let mut sums = [on.product(&re, &root.re), on.product(&re, &root.im)];
                        if !real {
                            let im = on.gather(|_| (&parts[1][n / A::LANES].0, n % A::LANES));
                            let [x, y] = sums;
                            sums = [
                                on.with::<true>(x, &im, &root.im),
                                on.with::<false>(y, &im, &root.re),
                            ];
                        }
                        let entry = &mut entries[(term.power as isize - start) as usize];
                        *entry = entry.finish::<false>(on, &sums);
                    }
                },
            );
        }
    }

    /// The real parts of these terms' `B_k`, packed into the lanes, and any imaginary parts.
    fn scaled(&self, terms: Range<usize>, logarithm: &Single<A>) -> [Vec<Single<A>>; 2] {
        let (on, ring) = (self.on, self.ring);
        let (count, zero) = (terms.len().div_ceil(A::LANES), Single(on.zero()));
        let (mut shortfalls, mut factors) = (zero.repeated(count), zero.repeated(count));
        let sides = if self.coefficients.real { 1 } else { 2 };
        let mut parts = [zero.repeated(count), zero.repeated(count * (sides - 1))];
        let radius = i128::from(ring.radius.steps()) << (CURVATURE_BITS - FRACTION_BITS);
        for (n, term) in terms.enumerate() {
            let (entry, lane) = (n / A::LANES, n % A::LANES);
            let power = self.coefficients.terms[term].power;
            let distance = power.abs_diff(ring.centre) as u64;
            let exponent = radius * power as i128
                + i128::from(ring.curvature) * i128::from(distance * distance);
            // `R^k 2^(g m^2)` is `2^whole`, times 2 to the minus `shortfall`.
            let (whole, shortfall) = (-(-exponent >> CURVATURE_BITS) as i64, -exponent as u64);
            let words = [shortfall as limb_t, shortfall.unbounded_shr(limb_t::BITS) as limb_t];
            let exponent = -i64::from(CURVATURE_BITS);
            on.set(
                &mut shortfalls[entry].0,
                lane,
                Scaled { negative: false, words: &words, exponent },
            );
            let (integers, factor) = self.coefficients.factored(term);
            let (above, words) = (Pow2::above_count(factor), [factor as limb_t]);
            let fraction = Scaled { negative: false, words: &words, exponent: -above.log2() };
            on.set(&mut factors[entry].0, lane, fraction);
            let weight = (above << whole) * self.coefficients.shift(term) / ring.scale;
            for (part, integer) in parts[..sides].iter_mut().zip(integers) {
                on.set(&mut part[entry].0, lane, Scaled::new(integer, weight));
            }
        }
        Single::scale_all(on, &mut shortfalls, &logarithm.repeated(count));
        Single::scale_all(on, &mut factors, &self.exponential.squared_at(&shortfalls, SQUARINGS));
        for part in &mut parts {
            Single::scale_all(on, part, &factors);
        }
        parts
    }

    /// The `v` that splits a part of `2 half` entries, whose first node will be `LANES turn`.
    fn root(&self, half: usize, turn: usize) -> Pair<A> {
        self.circle.powers(&counting_from(A::LANES * turn), half)
    }

    /// Turns a remainder into its values, in bit-reversed order.
    fn transform(&self, part: &mut [Pair<A>], turn: usize, root: &Pair<A>) -> Result<(), Stop> {
        let (length, on) = (part.len(), self.on);
        if length >= STRETCH {
            self.monitor.check()?;
        }
        let (low, high) = part.split_at_mut(length / 2);
        self.butterflies(low, high, root);
        if length > 2 {
            // The second half's root is a quarter turn from the first's.
            let root = self.root(length / 4, turn);
            self.transform(low, turn, &root)?;
            let turned = on.compiled(
                #[inline(always)]
                || Pair { re: on.negated(&root.im), im: root.re },
            );
            self.transform(high, turn + self.ring.nodes / A::LANES / length, &turned)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn butterflies(&self, low: &mut [Pair<A>], high: &mut [Pair<A>], root: &Pair<A>) {
        let on = self.on;
        on.compiled(
            #[inline(always)]
            || {
                for (low, high) in low.iter_mut().zip(high) {
                    let sums = high.sums(on, root);
                    (*low, *high) = (low.finish::<false>(on, &sums), low.finish::<true>(on, &sums));
                }
            },
        );
    }
}
