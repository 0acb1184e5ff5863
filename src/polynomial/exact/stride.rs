//! The structure of the powers: `P(x) = x^m G(x^k)`.

use super::polynomial::ExactPolynomial;

pub(super) fn gcd_of_powers(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl ExactPolynomial {
    /// The multiplicity `m` of the root 0, and `P / x^m`. For the zero polynomial `m` is 0.
    pub(crate) fn without_zero_roots(&self) -> (usize, Self) {
        let lowest = self.lowest_power();
        (lowest, self.map_powers(|power| power - lowest))
    }

    /// The largest `k` with `P(x) = G(x^k)`, or 1 for a constant.
    pub(crate) fn stride(&self) -> usize {
        self.terms().iter().fold(0, |stride, term| gcd_of_powers(term.power, stride)).max(1)
    }

    /// The `G` with `P(x) = G(x^k)`, where `k` divides every power.
    pub(crate) fn deflated(&self, k: usize) -> Self {
        assert!(self.terms().iter().all(|term| term.power % k == 0), "k must divide every power");
        self.map_powers(|power| power / k)
    }

    /// `P(x^k)`.
    pub(crate) fn inflated(&self, k: usize) -> Self {
        self.map_powers(|power| power * k)
    }

    /// `x^k P`.
    pub(crate) fn shifted(&self, k: usize) -> Self {
        self.map_powers(|power| power + k)
    }

    /// The `G` with `P(x) = x^m G(x^step)` and `G(0) != 0`, where `step` divides the spacing.
    pub(super) fn compressed(&self, step: usize) -> Self {
        let lowest = self.lowest_power();
        self.map_powers(|power| (power - lowest) / step)
    }

    pub(super) fn lowest_power(&self) -> usize {
        self.terms().first().map_or(0, |term| term.power)
    }

    /// The largest step that leads from the lowest power to every other, or 0 if there is no other.
    pub(super) fn spacing(&self) -> usize {
        let lowest = self.lowest_power();
        self.terms().iter().fold(0, |step, term| gcd_of_powers(term.power - lowest, step))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zero_roots_and_strides_come_off() {
        let (zeros, rest) =
            ExactPolynomial::from_terms([(5, 1), (11, 2), (20, 3)]).without_zero_roots();
        assert_eq!((zeros, rest.stride()), (5, 3));
        assert_eq!(rest.deflated(3), ExactPolynomial::from_terms([(0, 1), (2, 2), (5, 3)]));
        assert_eq!(rest.deflated(3).inflated(3), rest);
        assert_eq!(ExactPolynomial::one().stride(), 1);
    }
}
