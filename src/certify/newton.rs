//! What the values of `F` and `F'` at one point prove about the root next to it.
//!
//! `F` is square-free of degree at most `N`, and `h = F(z)/F'(z)`. From
//! `1/h = sum 1/(z - root)` follow two facts.
//!
//! 1. Some root is within `N |h|` of `z`.
//! 2. Let every root but `r` be at least `c` away, so that their part `S` of the sum has
//!    `|S| <= N/c`. Then `z - r = h / (1 - hS)`, and if `|h| N/c <= 1/2`,
//!    `|r - (z - h)| = |h^2 S / (1 - hS)| <= (|h|^2 N/c) / (1 - |h| N/c)`.
//!
//! Every bound here is a power of two times a double between 1/9 and 128. Each such double comes from
//! under a hundred roundings, and from no difference that cancels more than a bit. `ROUNDING` covers
//! them, and the terms that `exp2` flushes to zero, which are below `2^-1000`.

use rug::Complex;

use crate::number::{OutOfRange, Pow2, Wide, exp2, precision, quotient, sum_on_grid};

const ROUNDING: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;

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
    let is_finite = |z: &Complex| z.real().is_finite() && z.imag().is_finite();
    assert!(is_finite(value.value) && is_finite(slope.value), "only finite numbers have bounds");
    // Write v, s for the exact values and v', s' for the computed ones.
    let (v, s) = (Wide::from_complex(value.value), Wide::from_complex(slope.value));
    let (v_unit, s_unit) = (Pow2::new(v.exponent).max(value.tolerance), Pow2::new(s.exponent));
    if slope.value.is_zero() || slope.tolerance >= s_unit {
        return Ok(None);
    }
    let modulus = |z: Wide, unit: Pow2| z.in_units(unit.log2()).norm_sqr().sqrt();
    let ratio = |a: Pow2, b: Pow2| exp2((a / b).log2());
    // In their units, |v'| and its error add up to between 1 and 4, and |s'| is between 1 and 3, with
    // an error of at most 1/2. So `length * unit` bounds both |h| and |v'/s'|, and 1/3 < length < 8.
    let (s_size, unit) = (modulus(s, s_unit), v_unit / s_unit);
    let length = (modulus(v, v_unit) + ratio(value.tolerance, v_unit))
        / (s_size - ratio(slope.tolerance, s_unit));
    let reach = length * ratio(unit * n, clearance);
    if reach * ROUNDING > 0.5 {
        return Ok(None);
    }
    let grid = goal >> 4;
    let bits = precision((unit / grid).log2() + 5)?.max(3);
    let centre = sum_on_grid(point, &-quotient(value.value, slope.value, bits), grid)?;
    let errors = [
        // Fact 2.
        (length * length / (1.0 - reach), unit.squared() * n / clearance),
        // v/s - v'/s' = (v - v')/s' + h (s' - s)/s'.
        (1.0 / s_size, value.tolerance / s_unit),
        (length / s_size, unit * slope.tolerance / s_unit),
        // Rounding the quotient, and rounding the centre.
        (length, (unit << 2) >> bits.into()),
        (1.0, grid),
    ];
    let largest = errors.iter().fold(grid, |largest, &(_, unit)| largest.max(unit));
    let sum: f64 = errors.iter().map(|&(factor, unit)| factor * ratio(unit, largest)).sum();
    // A positive double is below twice the power of two that its exponent names.
    let radius = largest << (Wide::new((sum * ROUNDING).into(), 0).exponent + 1);
    Ok(Some(Ball { centre, radius }))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The root is 0, all the others lie together at the clearance, and both values are off by their
    /// whole tolerances.
    #[test]
    fn holds_the_root_in_the_worst_case_and_is_not_much_wider() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut granted, mut tight) = (0, 0);
        for _ in 0..20_000 {
            let is_real = random.bool();
            let mut direction = || {
                let turn = if is_real { 512 * random.u32(..2) } else { random.u32(..1024) };
                Complex::with_val(400, Complex::root_of_unity(1024, turn))
            };
            let [to_point, to_others, to_slope, first, second] = [(); 5].map(|()| direction());
            let (n, clearance) = (Pow2::new(random.i64(0..21)), Pow2::new(random.i64(-3000..3000)));
            let (depth, size) = (random.i64(0..30), Pow2::new(random.i64(-3000..3000)));
            let distance = (clearance / n) >> depth;
            let point = to_point * (0.5 + random.f64() / 2.0) * distance.to_float();
            let slope = to_slope * (1.0 + random.f64()) * size.to_float();
            let value =
                slope.clone() / (point.clone().recip() + to_others * (n / clearance).to_float());
            let mut near_the_error = || distance >> (depth + random.i64(-3..9));
            let (goal, for_value) = (near_the_error(), near_the_error() * size);
            let for_slope = near_the_error() * size / distance;
            let computed = [
                Computed { value: &(value + first * for_value.to_float()), tolerance: for_value },
                Computed { value: &(slope + second * for_slope.to_float()), tolerance: for_slope },
            ];
            if let Some(ball) = newton_ball(&point, computed, n, clearance, goal).unwrap() {
                let miss = Complex::with_val(400, &ball.centre).abs().into_real_imag().0;
                assert!(miss <= ball.radius.to_float());
                granted += 1;
                tight += usize::from(miss > 0.8 * ball.radius.to_float());
            }
        }
        assert!((15_000..19_900).contains(&granted) && tight > 300, "{granted} {tight}");
    }
}
