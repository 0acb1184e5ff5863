//! The two sides of Rouché's inequality.

use std::collections::BTreeMap;

use rug::float::Round;
use rug::ops::{AddAssignRound, MulAssignRound, Pow};
use rug::{Complex, Float, Rational};

use crate::certify::Root;
use crate::number::Decimal;
use crate::number::directed::{decimal, down, hypot, modulus, up};
use crate::polynomial::Enclosure;

/// Every polynomial within a relative error of one in an enclosure.
///
/// The power of z that divides every member is left out of both P and T.
pub(crate) struct Family<'a> {
    pub(super) degree: usize,
    pub(super) real: bool,
    /// The number of roots that every member has at zero.
    pub(super) zeros: usize,
    /// The precision of centres.
    pub(super) bits: u32,
    /// A lower bound on the modulus of P's leading coefficient.
    leading: Float,
    /// Upper bounds on the terms of T, highest power first. The last has power zero.
    tolerances: Vec<(usize, Float)>,
    pub(super) anchors: Vec<Anchor<'a>>,
}

/// A root of the midpoint polynomial.
pub(crate) struct Anchor<'a> {
    pub root: &'a Root,
    pub point: Complex,
    /// Its multiplicity, less the zeros that every member has.
    pub exponent: u32,
    /// Bounds the distance from `point` to the root.
    pub(super) error: Float,
}

impl<'a> Family<'a> {
    /// Takes the certified roots of the midpoint. `real` restricts claims of realness to the real
    /// members. Returns `None` if the leading coefficient may be zero.
    pub fn new(
        enclosure: &Enclosure,
        uncertainty: &Rational,
        real: bool,
        midpoint_roots: &'a [Root],
        bits: u32,
    ) -> Option<Self> {
        // A coefficient within r of m, then changed by a relative E, is within r + E (|m| + r).
        let mut discs = BTreeMap::new();
        for term in enclosure.midpoint.terms() {
            discs.insert(term.power, [modulus(&term.coefficient, Round::Up), up(0)]);
        }
        for (power, radius) in &enclosure.radii {
            discs.entry(*power).or_insert([up(0), up(0)])[1] = up(radius);
        }
        let (relative, zeros) = (up(uncertainty), *discs.keys().next()?);
        let tolerance = |[m, r]: &[Float; 2]| up(&up(&up(m + r) * &relative) + r);
        let tolerances: Vec<_> =
            discs.iter().rev().map(|(k, d)| (k - zeros, tolerance(d))).collect();

        let degree = enclosure.midpoint.degree();
        let leading = modulus(enclosure.midpoint.leading()?, Round::Down);
        if tolerances[0].0 + zeros != degree || tolerances[0].1 >= leading {
            return None;
        }
        let anchor = |root: &'a Root| {
            let (point, error) = nearest(&root.re, &root.im, bits);
            let is_zero = point.is_zero() && root.radius.is_zero();
            let exponent = (root.multiplicity - if is_zero { zeros } else { 0 }) as u32;
            Anchor { root, point, exponent, error: up(&decimal(&root.radius, Round::Up) + &error) }
        };
        let anchors: Vec<_> = midpoint_roots.iter().map(anchor).collect();
        let exponents: usize = anchors.iter().map(|anchor| anchor.exponent as usize).sum();
        assert_eq!(
            exponents + zeros,
            degree,
            "the midpoint's roots are complete, and zero is exact"
        );
        let real = real && enclosure.midpoint.is_real();
        Some(Self { degree, real, zeros, bits, leading, tolerances, anchors })
    }

    pub fn anchors(&self) -> &[Anchor<'a>] {
        &self.anchors
    }

    pub fn is_real(&self) -> bool {
        self.real
    }

    /// The terms of T in ascending order, divided by the modulus of P's leading coefficient.
    pub fn monic_tolerances(&self) -> impl Iterator<Item = (usize, Float)> {
        self.tolerances
            .iter()
            .rev()
            .map(|(power, tolerance)| (*power, up(tolerance / &self.leading)))
    }

    /// A lower bound on |P|, from one on the product of the distances to its roots.
    ///
    /// This and [`Self::tolerance`] each round their own way, which is safe in overflow and underflow too.
    pub(super) fn least_value(&self, product: &Float) -> Float {
        down(&self.leading * product)
    }

    /// An upper bound on T wherever |z| <= `reach`.
    pub(super) fn tolerance(&self, reach: &Float) -> Float {
        let (mut sum, mut above) = (up(0), self.tolerances[0].0);
        for (next, tolerance) in &self.tolerances {
            match above - next {
                1 => sum.mul_assign_round(reach, Round::Up),
                gap => sum.mul_assign_round(&up(reach.pow(gap as u32)), Round::Up),
            };
            sum.add_assign_round(tolerance, Round::Up);
            above = *next;
        }
        sum
    }
}

/// The nearest point of `bits` bits, and a bound on its error: 2^-bits of each part at most.
pub(super) fn nearest(re: &Decimal, im: &Decimal, bits: u32) -> (Complex, Float) {
    let point = Complex::from((re.to_float(bits), im.to_float(bits)));
    let error = hypot(point.real(), point.imag(), Round::Up) >> bits;
    (point, error)
}
