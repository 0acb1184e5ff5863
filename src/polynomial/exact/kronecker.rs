//! Kronecker substitution: a polynomial as its value at a power of two, for GMP to work on.

use rug::integer::Order;
use rug::{Integer, Rational};

use super::polynomial::ExactPolynomial;
use super::primitive::numerator_over;
use crate::number::Gaussian;

/// Where the terms go: the power `lowest + step * k` has slot `k`, of `limbs` 64-bit limbs.
#[derive(Clone, Copy)]
pub(super) struct Slots {
    pub lowest: usize,
    pub step: usize,
    pub limbs: usize,
}

impl Slots {
    /// The limbs that a signed integer below `2^bits` needs.
    pub fn limbs_for(bits: u64) -> usize {
        (bits / 64 + 1) as usize
    }

    /// The value of `denominator * polynomial`, whose parts must be integers that fit a slot.
    pub fn pack(self, polynomial: &ExactPolynomial, denominator: &Integer) -> Gaussian {
        let re = self.pack_part(polynomial, denominator, |coefficient| &coefficient.re);
        if polynomial.is_real() {
            return re.into();
        }
        Gaussian::new(re, self.pack_part(polynomial, denominator, |coefficient| &coefficient.im))
    }

    /// The polynomial with the value `packed` whose parts fit the slots, over `denominator`.
    pub fn unpack(self, packed: &Gaussian, denominator: &Integer) -> ExactPolynomial {
        let (re, im) = (self.digits(packed.re.numer()), self.digits(packed.im.numer()));
        let count = re.len().max(im.len());
        let (mut re, mut im) = (re.into_iter(), im.into_iter());
        let over = |digit: Option<Integer>| Rational::from(digit.unwrap_or_default()) / denominator;
        ExactPolynomial::from_terms((0..count).map(|slot| {
            (self.lowest + self.step * slot, Gaussian::new(over(re.next()), over(im.next())))
        }))
    }

    fn pack_part(
        self,
        polynomial: &ExactPolynomial,
        denominator: &Integer,
        part: impl Fn(&Gaussian) -> &Rational,
    ) -> Integer {
        let offset = |power: usize| (power - self.lowest) / self.step * self.limbs;
        let mut positive = vec![0u64; offset(polynomial.degree()) + self.limbs];
        let mut negative = positive.clone();
        for term in polynomial.terms() {
            let value = numerator_over(part(&term.coefficient), denominator);
            let side = if value.is_negative() { &mut negative } else { &mut positive };
            value.write_digits(&mut side[offset(term.power)..][..self.limbs], Order::Lsf);
        }
        Integer::from_digits(&positive, Order::Lsf) - Integer::from_digits(&negative, Order::Lsf)
    }

    /// The digits of `value` in the base of one slot, each at most half the base in size.
    fn digits(self, value: &Integer) -> Vec<Integer> {
        let base = Integer::from(1) << (64 * self.limbs);
        let half = Integer::from(&base >> 1u32);
        let mut limbs = value.to_digits::<u64>(Order::Lsf);
        limbs.resize(limbs.len().next_multiple_of(self.limbs) + self.limbs, 0);
        let mut carry = false;
        let digits = limbs.chunks(self.limbs).map(|slot| {
            let mut digit = Integer::from_digits(slot, Order::Lsf) + u8::from(carry);
            carry = digit >= half;
            if carry {
                digit -= &base;
            }
            if value.is_negative() { -digit } else { digit }
        });
        digits.collect()
    }
}

impl ExactPolynomial {
    /// A `b` such that every part of `denominator * P` is below `2^b` in size.
    pub(super) fn height_bits(&self, denominator: &Integer) -> u64 {
        let bits = |value: &Integer| value.significant_digits::<bool>() as u64;
        let height =
            |part: &Rational| bits(part.numer()) + bits(denominator) + 1 - bits(part.denom());
        self.parts().map(height).max().unwrap_or(0)
    }
}
