//! Estimates, in doubles, of where the roots of a family can be. Nothing here is a proof.
//!
//! A point is *reachable* if |P| <= T there: then it is a root of some member.

use std::ops::Mul;

use num_complex::Complex64;
use rug::{Complex, Float};

use crate::certify::Family;
use crate::number::Magnitude;
use crate::query::TermSum;

/// In a view, points this many bits further than the unit are as far from one sample as from another.
const FAR_BITS: f64 = 100.0;

/// Stands for zero where its logarithm must be finite.
const NEARLY_ZERO: Magnitude = Magnitude::from_log2(-2e9);

pub struct Landscape<'a> {
    pub family: &'a Family<'a>,
    /// T, for monic P.
    tolerance: TermSum,
}

/// The landscape about a centre, in units of a length.
pub struct View<'a> {
    landscape: &'a Landscape<'a>,
    centre: Complex,
    unit: Float,
    unit_size: Magnitude,
    /// The roots that are not far: index, offset and exponent.
    near: Vec<(usize, Complex64, f64)>,
    /// The factor of |P| that is the same for every sample.
    constant: Magnitude,
    /// The centre in units, or its modulus if the origin is far.
    place: Result<Complex64, Magnitude>,
}

impl<'a> Landscape<'a> {
    pub fn new(family: &'a Family<'a>) -> Self {
        let terms = family.monic_tolerances().filter(|term| !term.1.is_zero());
        Self {
            family,
            tolerance: TermSum::new(terms.map(|(power, size)| (power, magnitude(&size)))),
        }
    }

    fn tolerance(&self, modulus: Magnitude) -> Magnitude {
        self.tolerance.at_one(modulus.max(NEARLY_ZERO))
    }

    /// Returns how far a root can move, and the gap to the next root.
    ///
    /// The first is the radius at which the mean of log |P| on a circle (Jensen's formula) reaches
    /// log T. For a simple root that stands apart it is the first-order bound, T / |P'|.
    pub fn reach_and_gap(&self, index: usize) -> (Magnitude, Magnitude) {
        let anchors = self.family.anchors();
        let (point, mut inside) = (&anchors[index].point, f64::from(anchors[index].exponent));
        let others = anchors.iter().enumerate().filter(|other| other.0 != index);
        let distance = |other: &Complex| Magnitude::of(&Complex::with_val(53, other - point));
        let mut others: Vec<_> = others
            .map(|(_, other)| (distance(&other.point).max(NEARLY_ZERO), f64::from(other.exponent)))
            .collect();
        others.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let factors = others.iter().rev().map(|(distance, exponent)| distance.powf(*exponent));
        let mut wanted =
            self.tolerance(Magnitude::of(point)) / factors.fold(Magnitude::ONE, Mul::mul);
        for &(distance, exponent) in &others {
            if wanted.powf(inside.recip()) <= distance {
                break;
            }
            (wanted, inside) = (wanted * distance.powf(exponent), inside + exponent);
        }
        (
            wanted.powf(inside.recip()),
            others.first().map_or(Magnitude::INFINITE, |nearest| nearest.0),
        )
    }

    pub fn view(&'a self, centre: &Complex, unit: &Float) -> View<'a> {
        let unit_size = magnitude(unit);
        let (mut near, mut constant) = (Vec::new(), Magnitude::ONE);
        let in_units = |offset: Complex| match Magnitude::of(&offset) {
            distance if distance > unit_size << FAR_BITS => Err(distance),
            _ => Ok(to_double(&(offset / unit))),
        };
        for (index, anchor) in self.family.anchors().iter().enumerate() {
            let exponent = f64::from(anchor.exponent);
            let offset = in_units(Complex::with_val(53, &anchor.point - centre));
            near.extend(offset.map(|offset| (index, offset, exponent)));
            constant = constant * offset.err().unwrap_or(unit_size).powf(exponent);
        }
        let place = in_units(Complex::with_val(53, centre));
        let (centre, unit) = (centre.clone(), unit.clone());
        View { landscape: self, centre, unit, unit_size, near, constant, place }
    }
}

impl View<'_> {
    /// The roots that are not far, with their distances from the centre.
    pub fn distances(&self) -> impl Iterator<Item = (usize, f64)> {
        self.near.iter().map(|(index, offset, _)| (*index, offset.norm()))
    }

    /// Walks outwards from a reachable point to the first one that is not, and returns that.
    pub fn escape(&self, from: Complex64) -> Option<Complex> {
        if !self.is_reachable(from) {
            return None;
        }
        let mut stretches = (-6..50).map(|doublings| 1.0 + f64::from(doublings).exp2());
        let mut outer = stretches.find(|by| !self.is_reachable(from * by)).unwrap_or(1e15);
        let mut inner = (outer + 1.0) / 2.0;
        for _ in 0..4 {
            let middle = (inner + outer) / 2.0;
            *(if self.is_reachable(from * middle) { &mut inner } else { &mut outer }) = middle;
        }
        let edge = from * outer;
        Some(self.centre.clone() + Complex::with_val(53, (edge.re, edge.im)) * &self.unit)
    }

    fn is_reachable(&self, point: Complex64) -> bool {
        // Simple roots are multiplied together, to spare most of the logarithms.
        let (mut squares, mut product) = (Magnitude::ONE, 1.0_f64);
        for (_, offset, exponent) in &self.near {
            let square = (point - offset).norm_sqr().max(1e-100);
            if *exponent == 1.0 && (1e-100..1e100).contains(&product) {
                product *= square;
            } else {
                squares =
                    squares * Magnitude::new(square).powf(*exponent) * Magnitude::new(product);
                product = 1.0;
            }
        }
        let value = self.constant * (squares * Magnitude::new(product)).sqrt();
        let modulus =
            self.place.map(|centre| Magnitude::new((centre + point).norm()) * self.unit_size);
        value <= self.landscape.tolerance(modulus.unwrap_or_else(|far| far))
    }
}

pub fn magnitude(positive: &Float) -> Magnitude {
    let (mantissa, exponent) = positive.to_f64_exp();
    Magnitude::new(mantissa) << f64::from(exponent)
}

pub fn to_double(z: &Complex) -> Complex64 {
    Complex64::new(z.real().to_f64(), z.imag().to_f64())
}
