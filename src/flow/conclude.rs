//! From settled points to approximations of the roots.

use rug::Complex;

use super::approximation::Approximation;
use super::residuals::Residuals;
use super::survey::{Surroundings, product_error};
use crate::error::Stop;
use crate::evaluate::Evaluator;
use crate::number::{Magnitude, Wide, sum_on_grid};
use crate::runtime::parallel;

/// A given start often has this many bits beyond its accuracy.
const SPARE_BITS: f64 = 96.0;

/// Ends every path by its local solution `b - w`, whose relative error is about the `worst`
/// ratio of a weight to its gap.
pub(super) fn conclude(
    polynomial: &Evaluator,
    residuals: &Residuals,
    points: &[Complex],
    surroundings: &[Surroundings],
    weights: &[Wide],
    worst: Magnitude,
) -> Result<Vec<Approximation>, Stop> {
    let gain = (worst.max(product_error(points.len())) << 3.0).min(Magnitude::ONE);
    let lead = Wide::from_complex(&polynomial.leading(53));
    let indices: Vec<usize> = (0..points.len()).collect();
    parallel::map(&indices, 600.0, |&n| {
        let (point, gap) = (&points[n], surroundings[n].gap);
        let slope = Magnitude::from(lead * surroundings[n].product);
        let noise = Magnitude::from(residuals.tolerance(n)) / slope;
        if Magnitude::from(weights[n]) < noise << 1.0 {
            // A start that is better than its residual can show is taken to be about as accurate
            // as it is long. If it is not, Newton's method finds out.
            let length = f64::from(point.prec().0.max(point.prec().1)) - SPARE_BITS;
            let error = noise.min(Magnitude::of(point) >> length);
            return Ok(Approximation { point: point.clone(), error, gap, slope });
        }
        let error = (Magnitude::from(weights[n]) * gain).max(noise);
        let point = sum_on_grid(point, &(-weights[n]).to_complex(), error.floor() >> 2)?;
        Ok(Approximation { point, error, gap, slope })
    })
}
