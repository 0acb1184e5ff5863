//! Numbers as balanced 48-bit limbs held in doubles.

use rug::{Assign, Integer};

use super::column::{LIMB_BITS, Shared};
use super::sum::Long;
use crate::evaluate::coefficients::{Coefficients, SHIFT_STEP};
use crate::evaluate::digits::Scaled;
use crate::number::Pow2;

/// The limbs of `value` from number `low` up to `top(value)`, each at most `2^47` in modulus. What
/// lies below them is left out.
#[inline(always)]
pub(super) fn split(value: Scaled, low: i64) -> impl Iterator<Item = f64> {
    let (sign, mut carry) = (if value.negative { -1 } else { 1 }, 0);
    (low..top(value).unwrap_or(low)).map(move |limb| {
        let digit = (value.bits_from(limb * LIMB_BITS) as i64 & ((1 << LIMB_BITS) - 1)) + carry;
        carry = i64::from(digit > 1 << (LIMB_BITS - 1));
        (sign * (digit - (carry << LIMB_BITS))) as f64
    })
}

const _: () = assert!(SHIFT_STEP as i64 % LIMB_BITS == 0);

/// The number after that of the highest limb. That limb has a bit to spare for the last carry.
#[inline(always)]
pub(super) fn top(value: Scaled) -> Option<i64> {
    Some(value.bits()?.end.div_euclid(LIMB_BITS) + 1)
}

/// The limbs of all the coefficients, each as its real and its imaginary part, or twice over if
/// all are real.
pub(in crate::evaluate::direct) struct Balanced {
    limbs: Vec<Shared>,
    /// For each term and for one more, where its limbs start and the number of the first.
    starts: Vec<(usize, i64)>,
    pub(super) real: bool,
}

impl Balanced {
    /// With `Some(bits)`, a coefficient is kept only to within `2^-bits` of its modulus.
    pub fn new(coefficients: &Coefficients, bits: Option<i64>) -> Self {
        let count = coefficients.terms.len();
        let (mut limbs, mut starts) = (Vec::with_capacity(count), Vec::with_capacity(count + 1));
        let mut head = Integer::new();
        for term in 0..count {
            let (parts, factor) = coefficients.factored(term);
            // The larger part is at least `2^(length - 1)`, and two parts lose `sqrt 2` units.
            let length = i64::from(parts[0].significant_bits().max(parts[1].significant_bits()));
            let low = bits.map_or(0, |bits| (length - 2 - bits).max(0) / LIMB_BITS);
            let start = limbs.len();
            starts.push((start, low + coefficients.shift(term).log2() / LIMB_BITS));
            for (side, mut part) in
                parts.into_iter().enumerate().filter(|(_, part)| !part.is_zero())
            {
                if low > 0 || factor > 1 {
                    head.assign(part >> (low * LIMB_BITS) as usize);
                    head *= factor;
                    part = &head;
                }
                for (index, limb) in (start..).zip(split(Scaled::new(part, Pow2::ONE), 0)) {
                    if index == limbs.len() {
                        limbs.push(Shared([0.0, if coefficients.real { limb } else { 0.0 }]));
                    }
                    limbs[index].0[side] = limb;
                }
            }
        }
        starts.push((limbs.len(), 0));
        Self { limbs, starts, real: coefficients.real }
    }

    #[inline(always)]
    pub(super) fn term(&self, term: usize) -> Long<&[Shared]> {
        let (start, low) = self.starts[term];
        Long { low, limbs: &self.limbs[start..self.starts[term + 1].0] }
    }
}
