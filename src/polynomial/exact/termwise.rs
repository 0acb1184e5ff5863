//! Operations that treat each term by itself.

use super::polynomial::ExactPolynomial;
use rug::{Integer, Rational};

use crate::number::Gaussian;

impl ExactPolynomial {
    /// The constant 1.
    pub(crate) fn one() -> Self {
        Self::from_ascending([1])
    }

    /// The coefficient of the highest power, or `None` for zero.
    pub(crate) fn leading(&self) -> Option<&Gaussian> {
        self.terms().last().map(|term| &term.coefficient)
    }

    /// The coefficient of one power, or `None` if it is zero.
    pub(crate) fn coefficient(&self, power: usize) -> Option<&Gaussian> {
        let index = self.terms().binary_search_by_key(&power, |term| term.power).ok()?;
        Some(&self.terms()[index].coefficient)
    }

    /// All `degree + 1` coefficients, the constant term first.
    pub(crate) fn dense(&self) -> Vec<Gaussian> {
        let mut coefficients = vec![Gaussian::default(); self.degree() + 1];
        for term in self.terms() {
            coefficients[term.power].clone_from(&term.coefficient);
        }
        coefficients
    }

    /// `factor * P`.
    pub(crate) fn scaled(&self, factor: &Gaussian) -> Self {
        if factor.is_real() && factor.re == 1 {
            return self.clone();
        }
        self.map_coefficients(|coefficient| coefficient * factor)
    }

    /// The multiple with leading coefficient 1. Zero stays zero.
    #[cfg(test)]
    pub(crate) fn monic(&self) -> Self {
        self.leading().and_then(Gaussian::recip).map_or_else(Self::default, |by| self.scaled(&by))
    }

    /// `dP/dx`.
    pub(crate) fn derivative(&self) -> Self {
        self.nth_derivative(1)
    }

    /// The derivative of this order.
    pub(crate) fn nth_derivative(&self, order: u32) -> Self {
        let (mut reached, mut falling) = (0, Integer::new());
        let left = self.terms().iter().filter(|term| term.power >= order as usize);
        Self::from_terms(left.map(|term| {
            // `power! / (power - order)!` follows cheaply from that of the power below.
            let lowered = term.power - order as usize;
            falling = match reached + 1 == term.power && !falling.is_zero() {
                true => Integer::from(&falling * term.power) / lowered,
                false => {
                    Integer::from(term.power).binomial(order)
                        * Integer::from(Integer::factorial(order))
                }
            };
            reached = term.power;
            (lowered, term.coefficient.scaled(&Rational::from(&falling)))
        }))
    }

    /// The polynomial with conjugate coefficients.
    pub(crate) fn conj(&self) -> Self {
        self.map_coefficients(Gaussian::conj)
    }

    /// The real polynomial `A` in `P = A + i B`.
    pub(crate) fn real_part(&self) -> Self {
        self.map_coefficients(|coefficient| coefficient.re.clone().into())
    }

    /// The real polynomial `B` in `P = A + i B`.
    pub(crate) fn imaginary_part(&self) -> Self {
        self.map_coefficients(|coefficient| coefficient.im.clone().into())
    }

    /// `x^degree P(1/x)`, whose roots are the reciprocals of the non-zero roots.
    pub(crate) fn reversed(&self) -> Self {
        self.map_powers(|power| self.degree() - power)
    }

    pub(super) fn map_coefficients(&self, map: impl Fn(&Gaussian) -> Gaussian) -> Self {
        Self::from_terms(self.terms().iter().map(|term| (term.power, map(&term.coefficient))))
    }

    pub(super) fn map_powers(&self, map: impl Fn(usize) -> usize) -> Self {
        if self.terms().iter().all(|term| map(term.power) == term.power) {
            return self.clone();
        }
        Self::from_terms(self.terms().iter().map(|t| (map(t.power), t.coefficient.clone())))
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, point, polynomial};
    use super::*;

    #[test]
    fn each_operation_keeps_its_identity() {
        for_seeds(30, |rng| {
            let (a, b, z) = (polynomial(rng, 6), polynomial(rng, 3), point(rng));
            assert_eq!((&a * &b).derivative(), &(&a.derivative() * &b) + &(&a * &b.derivative()));
            assert_eq!(a.nth_derivative(3), a.derivative().derivative().derivative());
            assert_eq!(a.conj().value_at(&z.conj()), a.value_at(&z).conj());
            assert_eq!(&a.real_part() + &a.imaginary_part().scaled(&Gaussian::new(0, 1)), a);
            assert_eq!(ExactPolynomial::from_ascending(a.dense()), a);
            assert_eq!(ExactPolynomial::from_ascending(a.dense().into_iter().rev()), a.reversed());
            assert_eq!(a.monic().scaled(a.leading().unwrap()), a);
        });
        let cubic = ExactPolynomial::from_ascending([7, 5, 0, 2]);
        assert_eq!(cubic.derivative(), ExactPolynomial::from_ascending([5, 0, 6]));
    }
}
