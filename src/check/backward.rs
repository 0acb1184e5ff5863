//! The backward error `|P(z)| / sum |a_k| |z|^k`: the least relative change of the coefficients
//! that makes `z` a root.

use rug::Complex;

use crate::error::Error;
use crate::number::Gaussian;
use crate::options::Options;
use crate::polynomial::ExactPolynomial;
use crate::query::{Probe, depths, too_deep};
use crate::runtime::progress::Monitor;

/// `log2` of each point's backward error, or `None` for an exact root.
pub(super) fn backward_errors(
    polynomial: &ExactPolynomial,
    points: &[Gaussian],
    options: &Options,
    monitor: &Monitor,
) -> Result<Vec<Option<f64>>, Error> {
    let probe = Probe::new(polynomial.primitive(), options);
    let (mut errors, mut open) = (vec![None; points.len()], Vec::new());
    for (index, point) in points.iter().enumerate() {
        monitor.check()?;
        match probe.vanishes_at(point) {
            true => {}
            false if point.is_zero() => errors[index] = Some(0.0),
            false => open.push(index),
        }
    }
    for bits in depths().skip(1) {
        let rounded: Vec<Complex> = open.iter().map(|&n| points[n].to_complex(bits + 1)).collect();
        let values = probe.log2_moduli(&rounded, bits, monitor)?;
        for ((&index, z), value) in open.iter().zip(&rounded).zip(values) {
            errors[index] = value.map(|value| value - probe.log2_sum(z));
        }
        open.retain(|&index| errors[index].is_none());
        if open.is_empty() {
            return Ok(errors);
        }
    }
    Err(too_deep())
}
