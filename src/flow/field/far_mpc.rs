//! The terms of `R` in MPC, as a cell holds them.

use rug::{Assign, Complex, Float};

use super::contract::{Field, PathScalar, Poles};
use super::mpc::{Far, FarTerms, MpcField, Registers, add};
use crate::flow::cells::{Cell, Leaves, Narrowing, Summary, VALID, WITH_ROOM};
use crate::number::{Magnitude, Pow2, exp2};

/// The bits that rounding takes from a sum of many terms.
const ROUNDING_BITS: u32 = 3;

/// How many bits below its bulk a leg in MPC can follow `R`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::flow) struct Depth(pub u32);

impl Depth {
    /// The precision to work in. MPFR has its fastest code just below whole limbs.
    pub fn precision(self) -> u32 {
        (self.0 + ROUNDING_BITS + 1).next_multiple_of(64) - 1
    }

    fn epsilon(self) -> Pow2 {
        Pow2::ONE >> self.0.into()
    }

    /// The terms of a series that leave an error of `epsilon`, if each is `2^-fall` of the last.
    fn terms(self, fall: f64) -> usize {
        (f64::from(self.0) / fall).ceil() as usize
    }
}

fn difference(a: &Complex, b: &Complex, bits: u32) -> Complex {
    Complex::with_val(bits, a - b)
}

/// `w_n = P(b_n) / (lead * prod (b_n - b_j))`, at the precision of `lead`.
pub(in crate::flow) fn mpc_weight(
    points: &[Complex],
    n: usize,
    residual: &Complex,
    lead: &Complex,
) -> Complex {
    let bits = lead.prec().0;
    let (mut product, mut factor, mut registers) =
        (lead.clone(), lead.clone(), Registers::new(bits));
    for other in points[..n].iter().chain(&points[n + 1..]) {
        factor.assign(&points[n] - other);
        registers.multiply(&mut product, &factor);
    }
    // The square of the product may be beyond MPFR's range.
    let size = Pow2::below(&product).map_or(0, Pow2::log2) as isize;
    Complex::with_val(bits, residual).over(&(product >> size)) >> size
}

pub(in crate::flow) struct MpcPoles<'a> {
    /// Those of the near points.
    weights: Vec<&'a Complex>,
    depth: Depth,
    far: FarTerms,
}

impl<'a> MpcPoles<'a> {
    pub fn new(weights: &'a [Complex], depth: Depth) -> Self {
        Self { weights: weights.iter().collect(), depth, far: FarTerms::default() }
    }
}

impl Summary for MpcPoles<'_> {
    fn narrowed(&self, step: &Narrowing) -> Self {
        let (bits, points) = (self.depth.precision(), step.parent_nodes.points);
        let (anchor, mut registers) = (&points[step.frame.anchor], Registers::new(bits));
        let mut value = self.far.value.clone();
        value.resize(self.depth.terms(-VALID.log2()), Complex::new(bits));
        if let Some(parent) = step.parent {
            let (shift, mut carry) =
                (difference(anchor, &points[parent.anchor], bits), Complex::new(bits));
            for done in 0..value.len() {
                for k in (done + 1..value.len()).rev() {
                    carry.assign(&value[k]);
                    registers.multiply(&mut carry, &shift);
                    add(&mut value[k - 1], &carry);
                }
            }
        }
        let radius = Magnitude::new(step.frame.radius * VALID) * step.frame.unit.into();
        let mut bulk = self.far.bulk.clone().unwrap_or_else(|| Float::new(53));
        for (&place, distance) in step.far.iter().zip(&step.differences.distance) {
            // w / (d + x) = (w / d) sum (-x / d)^k.
            let j = step.parent_nodes.members[place as usize] as usize;
            let mut ratio = difference(&points[j], anchor, bits);
            registers.invert(&mut ratio);
            let mut term = -self.weights[place as usize].times(&ratio);
            bulk += &*term.real().as_abs();
            bulk += &*term.imag().as_abs();
            // A weak or distant pole falls below the error sooner.
            let weakness = Pow2::above_part(&bulk) / Pow2::above(&term);
            let left =
                Depth(self.depth.0.saturating_sub((weakness.log2() - 8).clamp(0, 1 << 20) as u32));
            for sum in value.iter_mut().take(left.terms(distance.modulus().bits_above(radius))) {
                add(sum, &term);
                registers.multiply(&mut term, &ratio);
            }
        }
        let slope = value.iter().zip(0u32..).skip(1).map(|(term, k)| term.clone() * k).collect();
        let weights = step.near.iter().map(|&place| self.weights[place as usize]).collect();
        Self { weights, depth: self.depth, far: FarTerms { value, slope, bulk: Some(bulk) } }
    }
}

impl Poles for MpcPoles<'_> {
    const LEAVES: Leaves =
        Leaves { targets: 16, near: 60, cycles_per_point: 6000.0, filled: WITH_ROOM };
    type Scalar = Complex;
    type Scratch = ();

    fn field<'a>(
        cell: &'a Cell<Self>,
        n: usize,
        unit: Pow2,
        (): &'a mut (),
    ) -> impl Field<Scalar = Complex> {
        let (Self { weights, depth, far }, points) = (cell.summary, cell.near.points);
        let bits = depth.precision();
        let size = |weight: &Complex, distance: Pow2| {
            Pow2::below(weight).map_or(Pow2::ZERO, |w| w / distance)
        };
        let term = |(difference, weight): &(Complex, &Complex)| {
            size(weight, Pow2::below(difference).unwrap_or(unit))
        };
        let others =
            cell.near.members.iter().map(|&j| j as usize).zip(weights).filter(|&(j, _)| j != n);
        let own = weights[cell.near.place(n)];
        let mut near: Vec<_> =
            others.map(|(j, &weight)| (difference(&points[n], &points[j], bits), weight)).collect();
        let far_size = far.bulk.as_ref().map_or(Pow2::ONE, Pow2::above_part);
        let level =
            near.iter().map(term).chain([far_size, size(own, unit)]).fold(Pow2::ONE, Pow2::max);
        // Such a pole has a zero right beside it, and the two cancel for every other path.
        near.retain(|pole| term(pole) > (level * depth.epsilon()) >> 8);
        let far = cell.frame.zip(far.bulk.as_ref()).map(|(frame, bulk)| Far {
            terms: far,
            start: difference(&points[n], &points[frame.anchor], bits),
            variable: (cell.variable_at(n), exp2((unit / frame.unit).log2()) / frame.radius),
            bulk: (bulk.clone() >> level.log2() as isize).to_f64(),
        });
        let own = own.clone() >> (unit * level).log2() as isize;
        MpcField { near, far, own, unit, level, epsilon: exp2(depth.epsilon().log2()) }
    }
}
