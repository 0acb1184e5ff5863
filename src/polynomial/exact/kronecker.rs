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

    /// The even and the odd slots, each as a layout of its own.
    pub fn by_parity(self) -> [Self; 2] {
        [0, self.step].map(|more| Self { lowest: self.lowest + more, step: 2 * self.step, ..self })
    }

    /// The real and imaginary part of the value of those terms of `denominator * polynomial` that
    /// have a slot. Their parts must be integers that fit it.
    pub fn pack(self, polynomial: &ExactPolynomial, denominator: &Integer) -> [Integer; 2] {
        let re = self.pack_part(polynomial, denominator, |coefficient| &coefficient.re);
        if polynomial.is_real() {
            return [re, Integer::new()];
        }
        [re, self.pack_part(polynomial, denominator, |coefficient| &coefficient.im)]
    }

    /// The terms with the value `packed` whose parts fit the slots, over `denominator`.
    pub fn unpack(self, packed: &[Integer; 2], denominator: &Integer) -> Vec<(usize, Gaussian)> {
        let [re, im] = packed.each_ref().map(|part| self.digits(part));
        let count = re.len().max(im.len());
        let (mut re, mut im) = (re.into_iter(), im.into_iter());
        let over = |digit: Option<Integer>| match digit.unwrap_or_default() {
            digit if *denominator == 1 => Rational::from(digit),
            digit => Rational::from(digit) / denominator,
        };
        let term = |slot| (slot, Gaussian::new(over(re.next()), over(im.next())));
        let terms = (0..count).map(term).filter(|(_, coefficient)| !coefficient.is_zero());
        terms.map(|(slot, coefficient)| (self.lowest + self.step * slot, coefficient)).collect()
    }

    fn pack_part(
        self,
        polynomial: &ExactPolynomial,
        denominator: &Integer,
        part: impl Fn(&Gaussian) -> &Rational,
    ) -> Integer {
        let slots = polynomial.degree().saturating_sub(self.lowest) / self.step + 1;
        let [mut positive, mut negative] = [(); 2].map(|()| vec![0u64; slots * self.limbs]);
        for term in polynomial.terms() {
            let gap = term.power.checked_sub(self.lowest);
            let Some(gap) = gap.filter(|gap| gap.is_multiple_of(self.step)) else { continue };
            let value = numerator_over(part(&term.coefficient), denominator);
            let side = if value.is_negative() { &mut negative } else { &mut positive };
            value.write_digits(&mut side[gap / self.step * self.limbs..][..self.limbs], Order::Lsf);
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
