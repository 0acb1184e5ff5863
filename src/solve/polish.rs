//! Newton's method, doubling the precision at each step.

use rug::Complex;

use crate::error::Stop;
use crate::evaluate::{Evaluator, Request};
use crate::flow::Approximation;
use crate::number::binade::{above_count, precision, sum_on_grid};
use crate::number::{Wide, quotient};
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};

/// Doubling reaches any precision that the arithmetic can hold in half as many.
const MOST_ROUNDS: usize = 64;

/// Improves each approximation until its error is estimated to be below `2^goal`.
pub(crate) fn polish(
    polynomial: &Evaluator,
    work: &mut [(&mut Approximation, f64)],
    monitor: &Monitor,
) -> Result<(), Stop> {
    let derivative = polynomial.taylor_coefficient(1);
    for _ in 0..MOST_ROUNDS {
        let pending: Vec<usize> =
            (0..work.len()).filter(|&n| work[n].0.error > work[n].1).collect();
        if pending.is_empty() {
            return Ok(());
        }
        let steps: Vec<Step> =
            pending.iter().map(|&n| Step::new(polynomial, work[n].0, work[n].1)).collect();
        let requests = |tolerance: fn(&Step) -> f64| -> Vec<Request> {
            steps
                .iter()
                .map(|step| Request {
                    point: &step.from.point,
                    tolerance: tolerance(step) as i64 - 3,
                })
                .collect()
        };
        monitor.begin(Stage::Polish, 2 * steps.len());
        let values = polynomial.values(&requests(|step| step.from.slope + step.aim), monitor)?;
        let slopes = derivative
            .values(&requests(|step| step.from.slope + step.aim - step.from.error), monitor)?;
        let jobs: Vec<_> = steps.iter().zip(values.iter().zip(&slopes)).collect();
        let cycles = 2000.0 + 4.0 * (steps[0].from.error - steps[0].aim);
        let improved =
            parallel::map(&jobs, cycles, |(step, (value, slope))| step.take(value, slope))?;
        pending.into_iter().zip(improved).for_each(|(n, better)| *work[n].0 = better);
    }
    Err(lost())
}

fn lost() -> Stop {
    Stop::GaveUp("Newton's method did not converge from the end of a path".into())
}

struct Step<'a> {
    from: &'a Approximation,
    /// A step turns an error `e` into about `e^2 / 2^basin`.
    basin: f64,
    /// `log2` of the error to reach.
    aim: f64,
}

impl<'a> Step<'a> {
    /// Halves the goal until one step reaches it, so that the costly last step wastes nothing.
    fn new(polynomial: &Evaluator, from: &'a Approximation, goal: f64) -> Self {
        let basin = (from.gap - above_count(polynomial.degree()) as f64).max(from.error + 2.0);
        let mut aim = goal - 1.0;
        while (aim + basin) / 2.0 < from.error - 1.0 {
            aim = (aim + basin) / 2.0 - 0.5;
            if aim > from.error - 4.0 {
                break;
            }
        }
        Self { from, basin, aim: aim.min(from.error - 4.0) - 2.0 }
    }

    fn take(&self, value: &Complex, slope: &Complex) -> Result<Approximation, Stop> {
        let Self { from, basin, aim } = *self;
        let slope_size = Wide::from_complex(slope).log2();
        let length = Wide::from_complex(value).log2() - slope_size;
        if slope.is_zero() || length > from.gap - 1.0 {
            return Err(lost());
        }
        let correction = quotient(value, slope, precision((from.error - aim) as i64 + 8));
        let error = (2.0 * length - basin).min(length).max(aim + (length - from.error).max(0.0));
        let point = sum_on_grid(&from.point, &-correction, aim as i64 - 2);
        Ok(Approximation { point, error, gap: from.gap, slope: slope_size })
    }
}
