//! The multiple of a polynomial with the smallest integer coefficients.

use rug::{Integer, Rational};

use super::polynomial::{ExactPolynomial, Term};
use crate::number::Gaussian;

impl ExactPolynomial {
    /// A constant multiple with Gaussian-integer coefficients that no integer above 1 divides.
    ///
    /// If some multiple is real, this one is, and its leading coefficient is positive.
    pub(crate) fn primitive(&self) -> Self {
        let Some(lead) = self.leading() else { return Self::default() };
        if !self.is_real() && self.is_real_multiple_of(lead) {
            let part = if lead.re.is_zero() { self.imaginary_part() } else { self.real_part() };
            return part.primitive();
        }
        let denominator = self.common_denominator();
        let mut content = self.numerator_content();
        if lead.re.is_negative() {
            content = -content;
        }
        if denominator == 1 && content == 1 {
            return self.clone();
        }
        let mut last = (Integer::ONE, denominator.clone());
        let mut scale = |part| match is_long_fraction(part) {
            true => numerator_after(part, &mut last),
            false => numerator_over(part, &denominator),
        };
        Self::from_terms(self.terms().iter().map(|Term { power, coefficient: c }| {
            let [re, im] = [&c.re, &c.im].map(|part| scale(part).div_exact(&content));
            (*power, Gaussian::new(re, im))
        }))
    }

    /// The least positive integer whose product with every coefficient is integral.
    pub(super) fn common_denominator(&self) -> Integer {
        self.parts().fold(Integer::from(1), |common, part| {
            if common.is_divisible(part.denom()) { common } else { common.lcm(part.denom()) }
        })
    }

    /// The real and imaginary part of every coefficient.
    pub(crate) fn parts(&self) -> impl DoubleEndedIterator<Item = &Rational> {
        self.terms().iter().flat_map(|term| [&term.coefficient.re, &term.coefficient.im])
    }

    /// The gcd of the numerators, from the top because a leading 1 settles it.
    fn numerator_content(&self) -> Integer {
        let mut content = Integer::new();
        for part in self.parts().rev() {
            content.gcd_mut(part.numer());
            if content == 1 {
                break;
            }
        }
        content
    }

    fn is_real_multiple_of(&self, unit: &Gaussian) -> bool {
        let turn = unit.conj();
        self.terms().iter().all(|term| (&term.coefficient * &turn).is_real())
    }
}

/// `part * denominator`, where the denominator of `part` divides `denominator`.
pub(crate) fn numerator_over(part: &Rational, denominator: &Integer) -> Integer {
    if part.is_zero() || part.denom() == denominator {
        return part.numer().clone();
    }
    Integer::from(denominator.div_exact_ref(part.denom())) * part.numer()
}

fn is_long_fraction(part: &Rational) -> bool {
    part.denom().as_limbs().len() > 30
}

/// [`numerator_over`], from the `last` denominator and its cofactor, which it moves on.
///
/// Long denominators of neighbours, as in `1/k!` or decimals, mostly differ by short factors. Then
/// this takes linear time, where a division would take that of a long product.
fn numerator_after<'a>(part: &'a Rational, last: &mut (&'a Integer, Integer)) -> Integer {
    let (lost, gained) = Rational::from((last.0, part.denom())).into_numer_denom();
    last.0 = part.denom();
    last.1 *= lost;
    last.1.div_exact_mut(&gained);
    Integer::from(&last.1 * part.numer())
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, point, polynomial};
    use super::*;

    #[test]
    fn long_denominators_are_cleared_as_short_ones_are() {
        for_seeds(10, |rng| {
            let mut part = |k: u32| {
                let power = Integer::from(Integer::u_pow_u(10, 500 + 7 * k + rng.u32(..40)));
                Rational::from((rng.i64(..), power * rng.u32(1..50)))
            };
            let lower = (0..30).map(|k| Gaussian::new(part(k), part(30 - k)));
            let p = ExactPolynomial::from_ascending(lower.chain([1.into()]));
            assert_eq!(p.primitive(), p.scaled(&p.common_denominator().into()));
        });
    }

    #[test]
    fn is_an_integral_multiple_without_content() {
        for_seeds(60, |rng| {
            let p = polynomial(rng, 5);
            let factor = &point(rng) + &Gaussian::from(10);
            let primitive = p.scaled(&factor).primitive();
            assert_eq!(primitive.monic(), p.monic());
            assert!(primitive.parts().all(Rational::is_integer));
            assert_eq!(primitive.parts().fold(Integer::new(), |g, part| g.gcd(part.numer())), 1);
            if p.is_real() {
                assert!(primitive.is_real() && primitive.leading().unwrap().re > 0);
                assert_eq!(p.scaled(&Gaussian::new(0, -3)).primitive(), primitive);
            }
        });
    }
}
