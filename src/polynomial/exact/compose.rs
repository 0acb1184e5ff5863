//! Linear changes of the variable.

use super::polynomial::{ExactPolynomial, Term};
use super::value::power;
use crate::error::Stop;
use crate::number::Gaussian;
use crate::runtime::progress::Monitor;

impl ExactPolynomial {
    /// `P(a x + b)`.
    pub(crate) fn composed_with_linear(
        &self,
        a: &Gaussian,
        b: &Gaussian,
        monitor: &Monitor,
    ) -> Result<Self, Stop> {
        if b.is_zero() || self.degree() == 0 {
            return self.stretched(a, &1.into(), monitor);
        }
        // With b = n/d, the shift is by the integer n in the variable y = d x. Keeping to
        // integers spares a gcd for every coefficient of every product.
        let d = Gaussian::from(b.re.denom().clone().lcm(b.im.denom()));
        let scale = power(&d, self.degree()).scaled(&self.common_denominator().into());
        let inverse = |value: &Gaussian| value.recip().expect("denominators are not zero");
        let integral = self.stretched(&inverse(&d), &scale, monitor)?;

        let mut squares = vec![Self::from_ascending([b * &d, 1.into()])];
        for level in 0..self.degree().ilog2() as usize {
            monitor.check()?;
            squares.push(squares[level].pow(2));
        }
        let shifted = substitute(integral.terms(), &squares, monitor)?;
        shifted.stretched(&(a * &d), &inverse(&scale), monitor)
    }

    /// `scale * P(a x)`.
    fn stretched(&self, a: &Gaussian, scale: &Gaussian, monitor: &Monitor) -> Result<Self, Stop> {
        let (mut reached, mut factor) = (0, scale.clone());
        let terms = self.terms().iter().map(|term| {
            monitor.check()?;
            factor = &factor * &power(a, term.power - reached);
            reached = term.power;
            Ok((term.power, &term.coefficient * &factor))
        });
        Ok(Self::from_terms(terms.collect::<Result<Vec<_>, Stop>>()?))
    }
}

/// The sum of `terms` at `L`, given `squares[k] = L^(2^k)`.
///
/// The powers of the terms agree but for their lowest `squares.len()` bits, and only those count.
fn substitute(
    terms: &[Term],
    squares: &[ExactPolynomial],
    monitor: &Monitor,
) -> Result<ExactPolynomial, Stop> {
    let Some((highest, lower)) = squares.split_last().filter(|_| !terms.is_empty()) else {
        return Ok(ExactPolynomial::from_ascending(terms.iter().map(|t| t.coefficient.clone())));
    };
    let (low, high) = terms.split_at(terms.partition_point(|t| t.power >> lower.len() & 1 == 0));
    let (low, high) = (substitute(low, lower, monitor)?, substitute(high, lower, monitor)?);
    monitor.check()?;
    Ok(&low + &(&high * highest))
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, point, polynomial};
    use super::*;

    #[test]
    fn values_compose() {
        for_seeds(100, |rng| {
            let degree = rng.usize(..20);
            let (p, a, z) = (polynomial(rng, degree), point(rng), point(rng));
            let b = if rng.u8(..4) == 0 { Gaussian::default() } else { point(rng) };
            let composed = p.composed_with_linear(&a, &b, &Monitor::default()).unwrap();
            assert_eq!(composed.value_at(&z), p.value_at(&(&(&a * &z) + &b)));
        });
    }
}
