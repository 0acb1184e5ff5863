//! Whether a point is a root, in exact arithmetic.

use crate::runtime::progress::Monitor;
use crate::verify::certificate::Poly;
use crate::verify::claim::Proof;
use crate::verify::number::{Exact, gap};

/// Whether Horner's rule in exact arithmetic shows F(point) = 0. It decides, if F is written out.
///
/// At a root, the partial results are the coefficients of F / (x - point). Their denominators
/// divide F's common one (Gauss's lemma) and their moduli are at most the sum of F's. So a partial
/// result much longer than all of F shows that the point is no root.
pub fn vanishes(poly: &Poly, point: &Exact, monitor: &Monitor) -> Proof<bool> {
    if !poly.is_written_out() {
        return Ok(false);
    }
    let longest = 8 * poly.size();
    let mut value = Exact::default();
    for (index, (_, coefficient)) in poly.terms.iter().enumerate() {
        value.re += &coefficient.re;
        value.im += &coefficient.im;
        for _ in 0..gap(&poly.terms, index) {
            monitor.check()?;
            if value.size() > longest {
                return Ok(false);
            }
            value = value.times(point);
        }
    }
    Ok(value.is_zero())
}
