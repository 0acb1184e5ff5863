//! Integers as balanced 48-bit limbs held in doubles.

use rug::Integer;
use rug::integer::Order;

use super::sum::{LIMB_BITS, Shared};
use crate::evaluate::coefficients::Coefficients;

const MASK: i64 = (1 << LIMB_BITS) - 1;

/// The limbs of `integer` from the lowest, each at most `2^47` in modulus, without zeros on top.
pub(super) fn split(integer: &Integer) -> impl Iterator<Item = f64> {
    let sign = if integer.is_negative() { -1 } else { 1 };
    // One bit more than the length leaves room for the last carry.
    let count =
        if integer.is_zero() { 0 } else { i64::from(integer.significant_bits()) / LIMB_BITS + 1 };
    let mut words = integer.as_limbs().iter();
    let (mut window, mut held, mut carry) = (0u128, 0i64, 0i64);
    (0..count).map(move |index| {
        while held < LIMB_BITS {
            window |= u128::from(words.next().copied().unwrap_or(0)) << held;
            held += i64::from(gmp_mpfr_sys::gmp::limb_t::BITS);
        }
        let digit = (window as i64 & MASK) + carry;
        (window, held) = (window >> LIMB_BITS, held - LIMB_BITS);
        carry = i64::from(digit > 1 << (LIMB_BITS - 1));
        debug_assert!(carry == 0 || index + 1 < count);
        (sign * (digit - (carry << LIMB_BITS))) as f64
    })
}

/// The integer with these limbs, from the lowest. Each is below `2^48 - 1` in modulus.
pub(super) fn join(
    limbs: impl DoubleEndedIterator<Item = f64> + ExactSizeIterator + Clone,
) -> Integer {
    // The highest limb that is not zero outweighs all below it, so it gives the sign.
    let negative = limbs.clone().rfind(|&limb| limb != 0.0).is_some_and(|limb| limb < 0.0);
    let mut words: Vec<u64> = Vec::with_capacity(limbs.len() + 1);
    let (mut window, mut held, mut carry) = (0u128, 0i64, 0i64);
    for limb in limbs {
        let digit = if negative { -limb } else { limb } as i64 + carry;
        carry = digit >> LIMB_BITS;
        window |= ((digit & MASK) as u128) << held;
        held += LIMB_BITS;
        if held >= 64 {
            words.push(window as u64);
            (window, held) = (window >> 64, held - 64);
        }
    }
    assert!(carry == 0, "a magnitude is not negative");
    words.push(window as u64);
    let magnitude = Integer::from_digits(&words, Order::Lsf);
    if negative { -magnitude } else { magnitude }
}

/// The limbs of all the coefficients, each as its real and its imaginary part, or twice over if
/// all are real.
pub(in crate::evaluate::direct) struct Balanced {
    limbs: Vec<Shared>,
    starts: Vec<usize>,
    pub(super) real: bool,
}

impl Balanced {
    pub fn new(coefficients: &Coefficients) -> Self {
        let count = coefficients.terms.len();
        let (mut limbs, mut starts) = (Vec::with_capacity(count), Vec::with_capacity(count + 1));
        starts.push(0);
        for [re, im] in (0..count).map(|term| coefficients.parts(term)) {
            let start = limbs.len();
            limbs.extend(
                split(re).map(|limb| Shared([limb, if coefficients.real { limb } else { 0.0 }])),
            );
            for (index, limb) in (start..).zip(split(im)) {
                match limbs.get_mut(index) {
                    Some(pair) => pair.0[1] = limb,
                    None => limbs.push(Shared([0.0, limb])),
                }
            }
            starts.push(limbs.len());
        }
        Self { limbs, starts, real: coefficients.real }
    }

    #[inline(always)]
    pub(super) fn term(&self, term: usize) -> &[Shared] {
        &self.limbs[self.starts[term]..self.starts[term + 1]]
    }
}
