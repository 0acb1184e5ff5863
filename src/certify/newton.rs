//! What the values of `F` and `F'` at one point prove about the root next to it.
//!
//! `F` is square-free of degree at most `N`, and `h = F(z)/F'(z)`. From
//! `1/h = sum 1/(z - root)` follow two facts.
//!
//! 1. Some root is within `N |h|` of `z`.
//! 2. Let every root but `r` be at least `c` away, so that their part `S` of the sum has
//!    `|S| <= N/c`. Then `z - r = h / (1 - hS)`, and if `|h| N/c <= 1/2`,
//!    `|r - (z - h)| = |h^2 S / (1 - hS)| <= 2 |h|^2 N/c`.
//!
//! Every bound here is a power of two, so none of them is rounded.

use rug::Complex;

use crate::number::{OutOfRange, Pow2, precision, quotient, sum_on_grid};

/// A computed value within `tolerance` of the exact one.
pub(super) struct Computed<'a> {
    pub value: &'a Complex,
    pub tolerance: Pow2,
}

/// A closed disc with a binary centre and radius.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub centre: Complex,
    pub radius: Pow2,
}

/// Returns a ball around `z - h`, aiming at the radius `goal`, if `|h| N <= clearance / 2`.
///
/// In that case a root lies within `clearance` of `z`. If it is the only one there, it lies in the
/// ball.
pub(super) fn newton_ball(
    point: &Complex,
    [value, slope]: [Computed; 2],
    n: Pow2,
    clearance: Pow2,
    goal: Pow2,
) -> Result<Option<Ball>, OutOfRange> {
    // Write v, s for the exact values and v', s' for the computed ones. |s'| >= least, and an
    // error of at most half of that leaves |s| >= least / 2.
    let Some(least) = Pow2::below(slope.value).filter(|&least| slope.tolerance < least) else {
        return Ok(None);
    };
    // |v| <= |v'| + error <= 2 max. So `length` bounds both |h| and |v'/s'|.
    let length = (Pow2::above(value.value).max(value.tolerance) << 1) / (least >> 1);
    if length * n > clearance >> 1 {
        return Ok(None);
    }
    let grid = goal >> 3;
    let bits = precision((length / grid).log2() + 2)?.max(3);
    let centre = sum_on_grid(point, &-quotient(value.value, slope.value, bits), grid)?;
    let errors = [
        // Fact 2.
        (length.squared() << 1) * n / clearance,
        // v/s - v'/s' = (v - v')/s' + h (s' - s)/s'.
        value.tolerance / least,
        length * slope.tolerance / least,
        // Rounding the quotient, and rounding the centre.
        (length << 2) >> bits.into(),
        grid,
    ];
    // Five errors add up to less than eight times the largest.
    Ok(Some(Ball { centre, radius: errors.into_iter().fold(grid, Pow2::max) << 3 }))
}
