//! Bounds on the weights, from intervals that hold the nodes.
//!
//! `|P'(x)|` at a node is the leading coefficient times the distances to the other nodes. So a
//! weight is a product and quotient of positive numbers, in which nothing cancels.

use std::f64::consts::LOG2_10;

use rug::float::Round;
use rug::{Integer, Rational};

use super::formula::Formula;
use super::interval::Interval;
use crate::error::Stop;
use crate::number::Decimal;
use crate::runtime::parallel;
use crate::runtime::progress::{Monitor, Stage};
use crate::solution::Enclosed;

/// A weight is printed with this many digits more than are proved.
const MORE_DIGITS: u32 = 2;

/// Bounds each weight, given all the nodes in ascending order. Returns `None` unless their
/// intervals are proved to be apart, and clear of the ends of the range.
pub(super) fn bound(
    formula: &Formula,
    nodes: &[Interval],
    bits: u32,
    monitor: &Monitor,
) -> Result<Option<Vec<Interval>>, Stop> {
    let lead = formula.polynomial.leading().expect("a rule has points");
    let factor = Interval::of(&Rational::from(&formula.factor / &lead.norm()), bits);
    let numerator = formula.mass(bits).times(&factor);
    let [lower, upper] =
        [formula.lower_end, formula.upper_end].map(|end| end.map(|end| Interval::of(end, bits)));
    let distances = |node: &Interval, below: &[Interval], above: &[Interval]| {
        let mut gap = Interval::of(0, bits);
        let mut pairs =
            below.iter().map(|other| (node, other)).chain(above.iter().map(|other| (other, node)));
        pairs.try_fold(Interval::of(1, bits), |product, (a, b)| {
            gap.set_to_gap(a, b).then(|| product.times(&gap))
        })
    };
    monitor.begin(Stage::Certify, nodes.len());
    let indices: Vec<usize> = (0..nodes.len()).collect();
    let weights = parallel::map(&indices, nodes.len() as f64 * f64::from(bits + 300), |&k| {
        monitor.check()?;
        monitor.advance(1);
        let sigma = distances(&nodes[k], lower.as_slice(), upper.as_slice());
        let slope = distances(&nodes[k], &nodes[..k], &nodes[k + 1..]);
        Ok::<_, Stop>(
            sigma
                .zip(slope)
                .map(|(sigma, slope)| numerator.clone().over(&sigma).over(&slope).over(&slope)),
        )
    })?;
    Ok(weights.into_iter().collect())
}

/// How tight an interval must be for [`printed`].
pub(super) fn bits_for(digits: u32) -> u32 {
    (f64::from(digits + MORE_DIGITS) * LOG2_10).ceil() as u32 + 2
}

/// A decimal within half its radius of the weight, where the radius is at most `10^-digits` of it.
///
/// With `d = digits + 2` digits and `u` for a unit in the last place, the decimal is from
/// `10^(d-1) u` to `10^d u`. So the interval is narrower than `u/2`, rounding its lower end moves
/// that by at most `u/2`, and the radius `2u` is at most `10^-digits / 5` of the decimal.
pub(super) fn printed(weight: &Interval, digits: u32) -> Enclosed {
    assert!(weight.is_tight(bits_for(digits)), "the caller sharpens the weights first");
    let length = digits + MORE_DIGITS;
    let value = Decimal::from_float(&weight.low, length as usize, Round::Nearest);
    let radius = Decimal::new(&Integer::from(2), value.digits_and_point().1 - i64::from(length));
    Enclosed { value, radius }
}
