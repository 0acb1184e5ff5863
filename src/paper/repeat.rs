//! The paper's three steps, run again from their own end points.
//!
//! As the paper remarks, the flow is the cheaper the nearer it starts to the roots. From within
//! `2^-e` of the gaps, one step and its halvings leave about `2^-4e`, so each pass multiplies the
//! digits.

use rug::{Complex, Rational};

use super::coupled::{Halt, Pace, Pass, Target, survey};
use crate::error::Obstacle;
use crate::number::Magnitude;
use crate::runtime::progress::Monitor;

/// The tolerance of a pass that only has to keep each point near its own path.
pub(super) const LOOSE_BITS: u32 = 8;
/// A pass that moves no point by more than this share of its gap does not magnify its own errors.
const SHORT_MOVE: Magnitude = Magnitude::from_log2(-4.0);
/// Each pass is asked for this many times the bits of its start.
const GAIN: u32 = 3;
/// A dozen passes reach any precision, so this many mean that the points do not settle.
const MAX_PASSES: usize = 64;

/// Brings points that are near the zeros of `target` to within `2^-wanted` of their gaps.
pub(super) fn settle(
    target: Target,
    points: &[Complex],
    wanted: u32,
    monitor: &Monitor,
) -> Result<Vec<Complex>, Halt> {
    let (mut points, mut bits) = (points.to_vec(), LOOSE_BITS);
    let end = Rational::from(1);
    for _ in 0..MAX_PASSES {
        let mut pass = Pass::new(target, &points, bits, Pace::Short);
        while pass.now().t < end {
            pass.step_towards(&end, monitor)?;
        }
        let before = std::mem::replace(&mut points, pass.now().y.clone());
        let moved = longest_move(&before, &points);
        if moved > SHORT_MOVE {
            bits = LOOSE_BITS;
        } else if bits < wanted {
            bits = wanted.min(GAIN * bits);
        } else {
            return Ok(points);
        }
    }
    let why = format!("the points did not settle in {MAX_PASSES} passes of the flow");
    Err(Obstacle::NoConvergence.stop(why).into())
}

/// The longest move of a point, as a share of its gap.
fn longest_move(before: &[Complex], after: &[Complex]) -> Magnitude {
    let moves =
        before.iter().zip(after).map(|(a, b)| Complex::with_val(f64::MANTISSA_DIGITS, a - b));
    let shares = moves.zip(survey(after)).map(|(moved, place)| Magnitude::of(&moved) / place.gap);
    shares.fold(Magnitude::ZERO, Magnitude::max)
}
