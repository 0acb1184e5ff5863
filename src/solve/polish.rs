//! Newton's method, doubling the precision at each step.

use rug::Complex;

use crate::error::{Obstacle, Stop};
use crate::evaluate::{Evaluator, Request};
use crate::flow::Approximation;
use crate::number::{Magnitude, Pow2, precision, quotient, sum_on_grid};
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// Doubling reaches any precision that the arithmetic can hold in half as many.
const MOST_ROUNDS: usize = 64;

/// Values, quotients and new points are this many bits finer than a step's aim.
const VALUE_BITS: i64 = 2;
const QUOTIENT_BITS: i64 = 8;
const POINT_BITS: i64 = 1;
/// Every step aims to gain at least this many bits, and `SPARE_BITS` beyond its plan.
const LEAST_GAIN: f64 = 4.0;
const SPARE_BITS: f64 = 2.0;

/// Improves each approximation until its error is estimated to be below its goal.
pub(crate) fn polish(
    polynomial: &Evaluator,
    work: &mut [(&mut Approximation, Magnitude)],
    monitor: &Monitor,
) -> Result<(), Stop> {
    for _ in 0..MOST_ROUNDS {
        let pending: Vec<usize> =
            (0..work.len()).filter(|&n| work[n].0.error > work[n].1).collect();
        if pending.is_empty() {
            return Ok(());
        }
        let steps: Vec<Step> =
            pending.iter().map(|&n| Step::new(polynomial, work[n].0, work[n].1)).collect();
        let tolerance = |size: Magnitude| size.floor() >> VALUE_BITS;
        let (requests, for_slopes): (Vec<Request>, Vec<Pow2>) = (steps.iter())
            .map(|&Step { from, aim, .. }| {
                let request =
                    Request { point: &from.point, tolerance: tolerance(from.slope * aim) };
                (request, tolerance(from.slope * aim / from.error))
            })
            .unzip();
        monitor.begin(Stage::Polish, 2 * steps.len());
        let [values, slopes] = polynomial.values_and_slopes(&requests, &for_slopes, monitor)?;
        let jobs: Vec<_> = steps.iter().zip(values.iter().zip(&slopes)).collect();
        let cycles = 2000.0 + 4.0 * steps[0].from.error.bits_above(steps[0].aim);
        let improved =
            parallel::map(&jobs, cycles, |(step, (value, slope))| step.take(value, slope))?;
        pending.into_iter().zip(improved).for_each(|(n, better)| *work[n].0 = better);
    }
    Err(lost())
}

fn lost() -> Stop {
    Obstacle::NoConvergence.stop("Newton's method did not converge from the end of a path")
}

struct Step<'a> {
    from: &'a Approximation,
    /// A step turns an error `e` into about `e^2 / basin`.
    basin: Magnitude,
    /// The error to reach.
    aim: Magnitude,
}

impl<'a> Step<'a> {
    /// Halves the goal until one step reaches it, so that the costly last step wastes nothing.
    fn new(polynomial: &Evaluator, from: &'a Approximation, goal: Magnitude) -> Self {
        let n = Pow2::above_count(polynomial.degree());
        let basin = (from.gap / n.into()).max(from.error << 2.0);
        let mut aim = goal >> 1.0;
        while (aim * basin).sqrt() < from.error >> 1.0 {
            aim = (aim * basin).sqrt() >> 0.5;
            if aim > from.error >> LEAST_GAIN {
                break;
            }
        }
        Self { from, basin, aim: aim.min(from.error >> LEAST_GAIN) >> SPARE_BITS }
    }

    fn take(&self, value: &Complex, slope: &Complex) -> Result<Approximation, Stop> {
        let Self { from, basin, aim } = *self;
        let slope_size = Magnitude::of(slope);
        let length = Magnitude::of(value) / slope_size;
        if slope.is_zero() || length > from.gap >> 1.0 {
            return Err(lost());
        }
        let bits = precision(from.error.bits_above(aim) as i64 + QUOTIENT_BITS)?;
        // The precisions were planned for a step of `from.error`; a longer one misses the aim.
        let rounding = aim * (length / from.error).max(Magnitude::ONE);
        let error = (length.squared() / basin).min(length).max(rounding);
        let correction = quotient(value, slope, bits);
        let point = sum_on_grid(&from.point, &-correction, aim.floor() >> POINT_BITS)?;
        Ok(Approximation { point, error, gap: from.gap, slope: slope_size })
    }
}
