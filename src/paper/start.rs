//! The paper's first step: the points `y(0)`.

use std::f64::consts::TAU;

use fastrand::Rng;
use rug::{Complex, Float};

use crate::error::Error;
use crate::number::log2_modulus;

/// Points on the circles of the Newton polygon of `c_1 .. c_N`, each circle turned at random.
///
/// A root at zero, which must be simple, starts there and never moves.
pub(crate) fn random_start(monic: &[Complex], rng: &mut Rng) -> Vec<Complex> {
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    let mut hull = vec![(0, 0.0)];
    for corner in (1..).zip(monic.iter().map(log2_modulus)).filter(|corner| corner.1.is_finite()) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner)) {
            hull.pop();
        }
        hull.push(corner);
    }
    let mut points = Vec::new();
    for edge in hull.windows(2) {
        let radius = Float::with_val(53, slope(edge[0], edge[1])).exp2();
        let (count, turn) = (edge[1].0 - edge[0].0, rng.f64());
        points.extend((0..count).map(|k| {
            let (sin, cos) =
                Float::with_val(53, TAU * (k as f64 + turn) / count as f64).sin_cos(Float::new(53));
            Complex::with_val(53, (cos, sin)) * &radius
        }));
    }
    points.resize(monic.len(), Complex::new(53));
    points
}

/// Checks that the equation is defined at a caller's points.
pub(crate) fn check_start(points: &[Complex], degree: usize) -> Result<(), Error> {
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
