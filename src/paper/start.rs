//! The paper's first step: the points `y(0)`.

use std::f64::consts::TAU;

use fastrand::Rng;
use rug::Complex;

use crate::error::Error;
use crate::number::{Magnitude, Polygon};

/// Points on the circles of the Newton polygon of `c_1 .. c_N`, each circle turned at random.
///
/// A root at zero, which must be simple, starts there and never moves.
pub(super) fn random_start(monic: &[Complex], rng: &mut Rng) -> Vec<Complex> {
    let sizes = monic.iter().rev().map(Magnitude::of).chain([Magnitude::ONE]);
    let terms = sizes.enumerate().filter(|term| term.1 > Magnitude::ZERO);
    let circles: Vec<_> = Polygon::new(terms).circles().collect();
    let mut points = Vec::new();
    for circle in circles.iter().rev() {
        let turn = rng.f64();
        let angle = |k: usize| TAU * (k as f64 + turn) / circle.count as f64;
        points.extend((0..circle.count).map(|k| circle.radius.at_angle(angle(k)).to_complex()));
    }
    points.resize(monic.len(), Complex::new(f64::MANTISSA_DIGITS));
    points
}

/// Checks that the equation is defined at a caller's points.
pub(super) fn check_start(points: &[Complex], degree: usize) -> Result<(), Error> {
    let fault = |fault: String| Err(Error::Invalid(fault));
    if points.len() != degree {
        let given = points.len();
        return fault(format!(
            "the flow needs one starting point for each root: the degree is {degree}, but the \
             start has {given}"
        ));
    }
    for (number, point) in (1..).zip(points) {
        if !(point.real().is_finite() && point.imag().is_finite()) {
            return fault(format!("starting point {number} is not finite"));
        }
        if let Some(twin) = points[..number - 1].iter().position(|other| other == point) {
            return fault(format!(
                "starting points {} and {number} are equal, and the flow divides by their \
                 difference: they must be distinct",
                twin + 1
            ));
        }
    }
    Ok(())
}
