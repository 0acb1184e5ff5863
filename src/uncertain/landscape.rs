//! Estimates, in doubles, of where the roots of a family can be. Nothing here is a proof.
//!
//! A point is *reachable* if |P| <= T there: then it is a root of some member. Logarithms are to
//! base 2.

use num_complex::Complex64;
use rug::{Complex, Float};

use crate::certify::Family;
use crate::number::log2_modulus;

/// In a view, points further than 2^FAR units are as far from one sample as from another.
const FAR: f64 = 100.0;

pub struct Landscape<'a> {
    pub family: &'a Family<'a>,
    /// The powers and logarithms of the terms of T, for monic P.
    tolerances: Vec<(f64, f64)>,
}

/// The landscape about a centre, in units of a length.
pub struct View<'a> {
    landscape: &'a Landscape<'a>,
    centre: Complex,
    unit: Float,
    log_unit: f64,
    /// The roots that are not far: index, offset and exponent.
    near: Vec<(usize, Complex64, f64)>,
    /// The part of log |P| that is the same for every sample.
    constant: f64,
    /// The centre in units, or its logarithm if the origin is far.
    place: Result<Complex64, f64>,
}

impl<'a> Landscape<'a> {
    pub fn new(family: &'a Family<'a>) -> Self {
        let terms = family.monic_tolerances().filter(|term| !term.1.is_zero());
        Self { family, tolerances: terms.map(|(k, t)| (k as f64, log2(&t))).collect() }
    }

    fn log_tolerance(&self, log_modulus: f64) -> f64 {
        let log_modulus = log_modulus.max(-1e15);
        let terms = self.tolerances.iter().map(|(power, log)| log + power * log_modulus);
        let top = terms.clone().fold(f64::NEG_INFINITY, f64::max);
        top + terms
            .filter(|log| *log > top - 60.0)
            .map(|log| (log - top).exp2())
            .sum::<f64>()
            .log2()
    }

    /// Returns the logarithms of how far a root can move, and of the gap to the next root.
    ///
    /// The first is the radius at which the mean of log |P| on a circle (Jensen's formula) reaches
    /// log T. For a simple root that stands apart it is the first-order bound, T / |P'|.
    pub fn reach_and_gap(&self, index: usize) -> (f64, f64) {
        let anchors = self.family.anchors();
        let (point, mut inside) = (&anchors[index].point, f64::from(anchors[index].exponent));
        let others = anchors.iter().enumerate().filter(|other| other.0 != index);
        let distance = |other: &Complex| log2_modulus(&Complex::with_val(53, other - point));
        let mut others: Vec<_> = others
            .map(|(_, other)| (distance(&other.point).max(-1e9), f64::from(other.exponent)))
            .collect();
        others.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let outside: f64 = others.iter().rev().map(|(log, exponent)| log * exponent).sum();
        let mut wanted = self.log_tolerance(log2_modulus(point)) - outside;
        for (log, exponent) in &others {
            if wanted / inside <= *log {
                break;
            }
            (wanted, inside) = (wanted + log * exponent, inside + exponent);
        }
        (wanted / inside, others.first().map_or(f64::INFINITY, |nearest| nearest.0))
    }

    pub fn view(&'a self, centre: &Complex, unit: &Float) -> View<'a> {
        let log_unit = log2(unit);
        let (mut near, mut constant) = (Vec::new(), 0.0);
        let in_units = |offset: Complex| match log2_modulus(&offset) {
            log if log > log_unit + FAR => Err(log),
            _ => Ok(to_double(&(offset / unit))),
        };
        for (index, anchor) in self.family.anchors().iter().enumerate() {
            let exponent = f64::from(anchor.exponent);
            let offset = in_units(Complex::with_val(53, &anchor.point - centre));
            near.extend(offset.map(|offset| (index, offset, exponent)));
            constant += exponent * offset.err().unwrap_or(log_unit);
        }
        let place = in_units(Complex::with_val(53, centre));
        let (centre, unit) = (centre.clone(), unit.clone());
        View { landscape: self, centre, unit, log_unit, near, constant, place }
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
        let (mut log_square, mut product) = (0.0, 1.0_f64);
        for (_, offset, exponent) in &self.near {
            let square = (point - offset).norm_sqr().max(1e-100);
            if *exponent == 1.0 && (1e-100..1e100).contains(&product) {
                product *= square;
            } else {
                log_square += exponent * square.log2() + product.log2();
                product = 1.0;
            }
        }
        let log_value = self.constant + (log_square + product.log2()) / 2.0;
        let place = self.place.map(|centre| (centre + point).norm().log2() + self.log_unit);
        log_value <= self.landscape.log_tolerance(place.unwrap_or_else(|log| log))
    }
}

pub fn log2(positive: &Float) -> f64 {
    let (mantissa, exponent) = positive.to_f64_exp();
    mantissa.log2() + f64::from(exponent)
}

pub fn to_double(z: &Complex) -> Complex64 {
    Complex64::new(z.real().to_f64(), z.imag().to_f64())
}
