//! What the values of `F` and `F'` at one point prove about the root next to it.
//!
//! `F` is square-free of degree `N <= 2^n`, and `h = F(z)/F'(z)`. From
//! `1/h = sum 1/(z - root)` follow two facts.
//!
//! 1. Some root is within `N |h|` of `z`.
//! 2. Let every root but `r` be at least `c` away, so that their part `S` of the sum has
//!    `|S| <= N/c`. Then `z - r = h / (1 - hS)`, and if `|h| N/c <= 1/2`,
//!    `|r - (z - h)| = |h^2 S / (1 - hS)| <= 2 |h|^2 N/c`.
//!
//! Every bound here is a power of two, held as its exponent, so none of them is rounded.

use rug::Complex;

use crate::number::binade::{above, below, precision, sum_on_grid};
use crate::number::quotient;

/// A computed value within `2^tolerance` of the exact one.
pub(super) struct Computed<'a> {
    pub value: &'a Complex,
    pub tolerance: i64,
}

/// A closed disc of radius `2^radius`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub centre: Complex,
    pub radius: i64,
}

/// Returns a ball around `z - h`, aiming at a radius of `2^goal`, if `|h| N <= 2^(clearance - 1)`.
///
/// In that case a root lies within `2^clearance` of `z`. If it is the only one there, it lies in
/// the ball.
pub(super) fn newton_ball(
    point: &Complex,
    [value, slope]: [Computed; 2],
    n: i64,
    clearance: i64,
    goal: i64,
) -> Option<Ball> {
    // Write v, s for the exact values and v', s' for the computed ones. |s'| >= 2^least, and an
    // error of at most half of that leaves |s| >= 2^(least - 1).
    let least = below(slope.value).filter(|&least| slope.tolerance < least)?;
    // |v| <= |v'| + error <= 2^(max + 1). So 2^length bounds both |h| and |v'/s'|.
    let length = above(value.value).max(value.tolerance) + 1 - (least - 1);
    if length + n > clearance - 1 {
        return None;
    }
    let grid = goal - 3;
    let bits = precision(length - grid + 2).max(3);
    let centre = sum_on_grid(point, &-quotient(value.value, slope.value, bits), grid);
    let errors = [
        // Fact 2.
        1 + 2 * length + n - clearance,
        // v/s - v'/s' = (v - v')/s' + h (s' - s)/s'.
        value.tolerance - least,
        length + slope.tolerance - least,
        // Rounding the quotient, and rounding the centre.
        length + 2 - i64::from(bits),
        grid,
    ];
    // Five errors add up to less than eight times the largest.
    Some(Ball { centre, radius: errors.into_iter().max()? + 3 })
}
