//! Values of a polynomial to some significant bits, where their size is only guessed.

use rug::Complex;

use crate::error::Stop;
use crate::evaluate::{Evaluator, Request};
use crate::number::{Magnitude, Pow2, Wide};
use crate::runtime::progress::Monitor;

/// A value is first sought this many bits below what is expected, and then three times as far down.
const FIRST_DEPTH: i64 = 96;
const MOST_TRIES: u32 = 7;
const SIGNIFICANT_BITS: i64 = 20;

/// The value at each point, given with its expected size, unless it is too small to be found.
pub(super) fn significant_values(
    polynomial: &Evaluator,
    points: &[(&Complex, Magnitude)],
    monitor: &Monitor,
) -> Result<Vec<Option<Wide>>, Stop> {
    let mut found = vec![None; points.len()];
    for depth in (0..MOST_TRIES).map(|tries| FIRST_DEPTH * 3i64.pow(tries)) {
        let open: Vec<usize> = (0..points.len()).filter(|&n| found[n].is_none()).collect();
        if open.is_empty() {
            break;
        }
        let request =
            |&n: &usize| Request { point: points[n].0, tolerance: points[n].1.floor() >> depth };
        let requests: Vec<Request> = open.iter().map(request).collect();
        for ((n, request), value) in
            open.into_iter().zip(&requests).zip(polynomial.values(&requests, monitor)?)
        {
            let is_significant = Pow2::above(&value) > request.tolerance << SIGNIFICANT_BITS;
            found[n] = is_significant.then(|| Wide::from_complex(&value));
        }
    }
    Ok(found)
}
