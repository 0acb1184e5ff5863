//! Correct rounding of a weight.
//!
//! Rounding is monotone, so if both ends of an interval round alike, so does the weight. If they
//! do not, a narrower interval decides, unless the weight is exactly the tie between two floats.
//! That is tested exactly where the mass is rational.

use rug::{Float, Rational};

use super::formula::Formula;
use super::interval::Interval;
use crate::error::Stop;
use crate::number::{FloatType, RoundedPart};
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;

/// Beyond this power of two either way, all numbers round alike and need not be written out.
const FAR_OUT: i32 = 1200;

/// Rounds the weight of the only node in `node`, or returns `None` if its interval is too wide.
pub(super) fn nearest(
    weight: &Interval,
    node: &Interval,
    to: FloatType,
    formula: &Formula,
    monitor: &Monitor,
) -> Result<Option<RoundedPart>, Stop> {
    let [least, most] = [-FAR_OUT, FAR_OUT].map(|exponent| Float::with_val(2, 1) << exponent);
    let [low, high] = [&weight.low, &weight.high].map(|end| end.clone().clamp(&least, &most));
    let [low, high] = Interval { low, high }.ends().map(|end| to.nearest(&end));
    let is_decided = low == high || is_weight(&to.tie_above(low), node, formula, monitor)?;
    let pattern = if low == high { low } else { low + low % 2 };
    Ok(is_decided.then(|| RoundedPart::new(to, false, pattern)))
}

/// Whether the weight at this node is proved to be `value`.
///
/// The nodes with that weight are the common roots of `P` and `mass factor - value sigma P'^2`. They
/// are simple, so the gcd changes sign or vanishes on the interval exactly if this node is one.
fn is_weight(
    value: &Rational,
    node: &Interval,
    formula: &Formula,
    monitor: &Monitor,
) -> Result<bool, Stop> {
    let Some(mass) = formula.rational_mass() else { return Ok(false) };
    let denominator = &formula.sigma() * &formula.polynomial.derivative().pow(2);
    let ratio = ExactPolynomial::from_ascending([mass * &formula.factor / value]);
    let common = formula.polynomial.gcd(&(&ratio - &denominator), monitor)?;
    let [left, right] = node.ends().map(|end| common.value_at(&end.into()).re.cmp0() as i8);
    Ok(left * right <= 0)
}
