//! Sums and differences.

use std::ops::{Add, Neg, Sub};

use super::polynomial::ExactPolynomial;

impl Add for &ExactPolynomial {
    type Output = ExactPolynomial;
    fn add(self, other: Self) -> ExactPolynomial {
        let terms = self.terms().iter().chain(other.terms());
        ExactPolynomial::from_terms(terms.map(|term| (term.power, term.coefficient.clone())))
    }
}

impl Sub for &ExactPolynomial {
    type Output = ExactPolynomial;
    fn sub(self, other: Self) -> ExactPolynomial {
        self + &-other
    }
}

impl Neg for &ExactPolynomial {
    type Output = ExactPolynomial;
    fn neg(self) -> ExactPolynomial {
        self.map_coefficients(|coefficient| -coefficient.clone())
    }
}

impl Neg for ExactPolynomial {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, point, polynomial};

    #[test]
    fn values_add_and_subtract() {
        for_seeds(30, |rng| {
            let (a, b, z) = (polynomial(rng, 7), polynomial(rng, 4), point(rng));
            assert_eq!((&a + &b).value_at(&z), &a.value_at(&z) + &b.value_at(&z));
            assert_eq!((&a - &b).value_at(&z), &a.value_at(&z) - &b.value_at(&z));
            assert!((&a + &-a.clone()).is_zero());
        });
    }
}
