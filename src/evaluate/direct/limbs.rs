//! The kernel for one point at any precision, in GMP's limbs.
//!
//! A unit is the weight of limb `floor`. Sums are exact from limb `floor - 1` up, so errors come
//! only from what is left out:
//!
//! - a product first drops the limbs of each factor that add less than a unit;
//! - by rows, it then drops in each of at most `MOST_ROWS` rows one limb times a number below the
//!   weight of limb `floor - 1`: less than a unit a row;
//! - a long product instead drops its own limbs below `floor - 1`: less than a unit;
//! - a coefficient, the point and the finish each drop less than a unit.
//!
//! A part of a complex product is two real ones, so an operation is off by less than
//! `2 sqrt 2 (MOST_ROWS + 2) <= 2^SLACK` units.

use gmp_mpfr_sys::gmp::limb_t;
use rug::integer::Order;
use rug::{Complex, Float, Integer};

use super::plan::Plan;
use super::scheme::{Accuracy, Kernel, SLACK, Scheme};
use super::{mpn, scratch};
use crate::error::Stop;
use crate::evaluate::coefficients::{Coefficients, SHIFT_STEP};
use crate::evaluate::digits::Scaled;
use crate::number::{Pow2, exact_float};
use crate::runtime::progress::Monitor;

const LIMB_BITS: i64 = limb_t::BITS as i64;
/// Above this, GMP's subquadratic products beat rows that skip the lower half.
const MOST_ROWS: usize = 100;
const _: () = assert!(SHIFT_STEP as i64 % LIMB_BITS == 0);
const _: () = assert!(3 * (MOST_ROWS + 2) <= 1 << SLACK);

/// The values of some polynomials at one point.
pub(super) fn evaluate(
    coefficients: &[&Coefficients],
    plans: &[&Plan],
    accuracies: &[Accuracy],
    point: &Complex,
    monitor: &Monitor,
) -> Result<Vec<Complex>, Stop> {
    let mut buffers = scratch::take::<([Sum; 2], Vec<[Owned; 2]>)>();
    let (sums, numbers) = &mut *buffers;
    let mut kernel = Limbs { coefficients: coefficients[0], sums };
    let scheme = Scheme::new(plans, accuracies, monitor);
    scheme.store_powers(&mut kernel, numbers, |floor, out| {
        for (out, part) in out.iter_mut().zip([point.real(), point.imag()]) {
            Scaled::with_float(part, Pow2::ONE, |part| out.assign(part, floor));
        }
    })?;
    let mut values = Vec::with_capacity(coefficients.len());
    for (index, coefficients) in coefficients.iter().enumerate() {
        kernel.coefficients = coefficients;
        let [re, im] = scheme.sum(&mut kernel, index, numbers)?;
        values.push(Complex::from((re.to_float(), im.to_float())));
    }
    if scheme.is_small() {
        scratch::keep(buffers);
    }
    Ok(values)
}

/// A real number in sign and magnitude, whose first limb is number `low`.
#[derive(Clone, Copy, Default)]
struct Signed<Store> {
    negative: bool,
    low: i64,
    limbs: Store,
}

type Owned = Signed<Vec<limb_t>>;
type View<'a> = Signed<&'a [limb_t]>;

impl Owned {
    /// Becomes `x` without its limbs below `floor`.
    fn assign(&mut self, x: Scaled, floor: i64) {
        let bits = x.bits().unwrap_or(0..0);
        (self.negative, self.low) = (x.negative, bits.start.div_euclid(LIMB_BITS).max(floor));
        let places = (self.low * LIMB_BITS..bits.end).step_by(LIMB_BITS as usize);
        self.limbs.clear();
        self.limbs.extend(places.map(|place| x.bits_from(place) as limb_t));
    }

    fn view(&self) -> View<'_> {
        View { negative: self.negative, low: self.low, limbs: &self.limbs }
    }

    fn to_float(&self) -> Float {
        let magnitude = Integer::from_digits(&self.limbs, Order::Lsf);
        exact_float(&if self.negative { -magnitude } else { magnitude }, self.low * LIMB_BITS)
    }
}

impl<'a> View<'a> {
    fn of_term(coefficients: &'a Coefficients, term: usize) -> [Self; 2] {
        let low = coefficients.shift(term).log2() / LIMB_BITS;
        let view =
            |part: &'a Integer| Self { negative: part.is_negative(), low, limbs: part.as_limbs() };
        coefficients.parts(term).map(view)
    }

    /// The magnitude is below the weight of this limb.
    fn top(self) -> i64 {
        self.low + self.limbs.len() as i64
    }

    fn without_limbs_below(self, floor: i64) -> Self {
        let skipped = (floor - self.low).clamp(0, self.limbs.len() as i64);
        Self { low: self.low + skipped, limbs: &self.limbs[skipped as usize..], ..self }
    }
}

/// A real sum, as its positive and its negative terms.
#[derive(Default)]
struct Sum {
    /// The number of the first limb, `floor - 1`.
    base: i64,
    sides: [Vec<limb_t>; 2],
    scratch: Vec<limb_t>,
}

impl Sum {
    /// Adds `a` times a single limb of weight `2^(shift LIMB_BITS)`.
    fn add_row(&mut self, a: View, factor: limb_t, shift: i64, negative: bool) {
        let a = a.without_limbs_below(self.base - shift);
        if a.limbs.is_empty() {
            return;
        }
        let start = (a.low + shift - self.base) as usize;
        let side = &mut self.sides[usize::from(negative)];
        // One limb for the factor, and one for the carries of all the rows.
        if side.len() < start + a.limbs.len() + 2 {
            side.resize(start + a.limbs.len() + 2, 0);
        }
        mpn::add_multiple(&mut side[start..], a.limbs, factor);
    }

    fn add_product(&mut self, a: View, b: View, subtract: bool) {
        if a.limbs.is_empty() || b.limbs.is_empty() {
            return;
        }
        let negative = a.negative ^ b.negative ^ subtract;
        let floor = self.base + 1;
        let (a, b) =
            (a.without_limbs_below(floor - b.top()), b.without_limbs_below(floor - a.top()));
        let (short, long) = if a.limbs.len() <= b.limbs.len() { (a, b) } else { (b, a) };
        if short.limbs.len() <= MOST_ROWS {
            for (shift, &factor) in (short.low..).zip(short.limbs) {
                self.add_row(long, factor, shift, negative);
            }
        } else {
            let mut product = std::mem::take(&mut self.scratch);
            mpn::multiply(&mut product, a.limbs, b.limbs);
            self.add_row(View { negative, low: a.low + b.low, limbs: &product }, 1, 0, negative);
            self.scratch = product;
        }
    }

    fn finish(&mut self, out: &mut Owned) {
        let length = self.sides[0].len().max(self.sides[1].len()).max(1);
        self.sides.iter_mut().for_each(|side| side.resize(length, 0));
        // Cutting both sides down leaves their difference within a unit.
        let [plus, minus] = [&self.sides[0], &self.sides[1]];
        let start = (1..length).find(|&n| plus[n] != minus[n]).unwrap_or(length);
        let (plus, minus) = (&plus[start..], &minus[start..]);
        out.negative = plus.iter().rev().lt(minus.iter().rev());
        let (large, small) = if out.negative { (minus, plus) } else { (plus, minus) };
        mpn::subtract(&mut out.limbs, large, small);
        while out.limbs.pop_if(|limb| *limb == 0).is_some() {}
        out.low = self.base + start as i64;
        self.sides.iter_mut().for_each(Vec::clear);
    }
}

struct Limbs<'a> {
    coefficients: &'a Coefficients,
    sums: &'a mut [Sum; 2],
}

impl Limbs<'_> {
    fn add_complex_product(&mut self, [a, b]: [View; 2], [c, d]: &[Owned; 2]) {
        let [re, im] = &mut *self.sums;
        re.add_product(a, c.view(), false);
        re.add_product(b, d.view(), true);
        im.add_product(a, d.view(), false);
        im.add_product(b, c.view(), false);
    }
}

impl Kernel for Limbs<'_> {
    const LIMB_BITS: i64 = LIMB_BITS;
    type Number = [Owned; 2];

    fn begin(&mut self, floor: i64) {
        self.sums.iter_mut().for_each(|sum| sum.base = floor - 1);
    }

    fn add_product(&mut self, a: &Self::Number, b: &Self::Number) {
        self.add_complex_product([a[0].view(), a[1].view()], b);
    }

    fn add_square(&mut self, a: &Self::Number) {
        self.add_product(a, a);
    }

    fn add_coefficient_times(&mut self, term: usize, factor: &Self::Number) {
        self.add_complex_product(View::of_term(self.coefficients, term), factor);
    }

    fn finish(&mut self, term: Option<usize>, out: &mut Self::Number) {
        let parts = term.into_iter().flat_map(|term| View::of_term(self.coefficients, term));
        for (sum, part) in self.sums.iter_mut().zip(parts) {
            sum.add_row(part, 1, 0, part.negative);
        }
        self.sums.iter_mut().zip(out).for_each(|(sum, part)| sum.finish(part));
    }
}
