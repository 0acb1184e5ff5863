//! The two sides of Rouché's inequality.

use std::collections::BTreeMap;

use rug::float::Round;
use rug::ops::Pow;
use rug::{Complex, Float, Rational};

use crate::certify::Root;
use crate::number::Decimal;
use crate::number::directed::{decimal, down, hypot, modulus, rounded, up};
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
    pub(super) blur: Float,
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
            Anchor { root, point, exponent, blur: up(&decimal(&root.radius, Round::Up) + &error) }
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

    /// The terms of T, divided by the modulus of P's leading coefficient.
    pub fn monic_tolerances(&self) -> impl Iterator<Item = (usize, Float)> {
        self.tolerances.iter().map(|(power, tolerance)| (*power, up(tolerance / &self.leading)))
    }

    /// Whether |P| > T wherever |z| <= `reach` and the roots are at least these distances away.
    ///
    /// Each side is rounded its own way, which is safe in overflow and underflow too.
    pub(super) fn dominates(&self, distances: impl Iterator<Item = Float>, reach: &Float) -> bool {
        let power = |base: &Float, exponent: u32, round| match exponent {
            1 => base.clone(),
            _ => rounded(base.pow(exponent), round),
        };
        let mut product = self.leading.clone();
        for (distance, anchor) in distances.zip(&self.anchors) {
            product = down(&product * &power(&distance, anchor.exponent, Round::Down));
        }
        let (mut sum, mut above) = (up(0), self.tolerances[0].0);
        for (next, tolerance) in &self.tolerances {
            sum = up(&up(&sum * &power(reach, (above - next) as u32, Round::Up)) + tolerance);
            above = *next;
        }
        product > sum
    }
}

/// The nearest point of `bits` bits, and a bound on its error: 2^-bits of each part at most.
pub(super) fn nearest(re: &Decimal, im: &Decimal, bits: u32) -> (Complex, Float) {
    let point = Complex::from((re.to_float(bits), im.to_float(bits)));
    let error = hypot(point.real(), point.imag(), Round::Up) >> bits;
    (point, error)
}
