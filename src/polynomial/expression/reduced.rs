//! The zeros and the poles of a ratio.

use super::cancel::{LowestTerms, lowest_terms};
use super::ratio::Ratio;
use super::value::Value;
use crate::error::InputError;
use crate::polynomial::expansion::Budget;
use crate::polynomial::given::Polynomial;

/// A ratio in lowest terms.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reduced {
    /// The numerator.
    pub zeros: Polynomial,
    /// The denominator.
    pub poles: Polynomial,
    /// The factor that both have lost. Powers of `z` that only clear a `z^-1` do not count.
    pub cancelled: Option<Polynomial>,
    /// `zeros`, without the roots at which the expression as written is undefined.
    pub solutions: Polynomial,
    /// The factor of `zeros` that `solutions` lacks.
    pub excluded: Option<Polynomial>,
}

impl Ratio {
    pub fn reduced(self, budget: &mut Budget) -> Result<Reduced, InputError> {
        let (numerator, divisors) = self.into_parts();
        let LowestTerms { top, bottom, common } = match divisors.denominator == Value::one() {
            true => LowestTerms { top: numerator, bottom: Value::one(), common: Value::one() },
            false => lowest_terms(&numerator, &divisors.denominator, budget)?,
        };
        // The rest of the denominator shares no root with the numerator.
        let undefined = divisors.former.into_iter().chain([common.clone()]);
        let (solutions, excluded) = without_roots_of(top.clone(), undefined, budget)?;
        let cancelled = match common {
            Value::Term(..) if divisors.has_negative_powers => Value::one(),
            Value::Exact(exact) if divisors.has_negative_powers => {
                exact.without_zero_roots().1.into()
            }
            common => common,
        };
        let factor = |value: Value| value.varies().then(|| value.into_polynomial()).transpose();
        let zeros = top.into_polynomial()?;
        Ok(Reduced {
            solutions: if excluded.varies() { solutions.into_polynomial()? } else { zeros.clone() },
            zeros,
            poles: bottom.into_polynomial()?,
            cancelled: factor(cancelled)?,
            excluded: factor(excluded)?,
        })
    }
}

/// Removes every root of `others`, whatever its multiplicity. Also returns the factor removed.
fn without_roots_of(
    mut value: Value,
    others: impl Iterator<Item = Value>,
    budget: &mut Budget,
) -> Result<(Value, Value), InputError> {
    let mut removed = Vec::new();
    for mut other in others {
        while other.varies() && value.varies() {
            let LowestTerms { top, common, .. } = lowest_terms(&value, &other, budget)?;
            // Squaring takes off a high multiplicity in few steps.
            let is_squared = !matches!(common, Value::Formula(_))
                && 2 * common.degree_bound() <= top.degree_bound();
            other = if is_squared { common.times(&common, budget)? } else { common.clone() };
            value = top;
            removed.push(common);
        }
    }
    Ok((value, Value::product(removed, budget)?))
}
