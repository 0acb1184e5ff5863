//! Between GMP's words and the shorter digits of the vector kernels, without copies on the heap.

use std::cell::RefCell;
use std::ops::Range;

use gmp_mpfr_sys::gmp::limb_t;
use rug::integer::Order;
use rug::{Float, Integer};

use crate::number::{Pow2, exact_float};

const WORD: i64 = limb_t::BITS as i64;

/// The exact number `±words * 2^exponent`, with the lowest word first.
#[derive(Clone, Copy)]
pub(super) struct Scaled<'a> {
    pub negative: bool,
    pub words: &'a [limb_t],
    pub exponent: i64,
}

impl<'a> Scaled<'a> {
    pub fn new(integer: &'a Integer, factor: Pow2) -> Self {
        Self { negative: integer.is_negative(), words: integer.as_limbs(), exponent: factor.log2() }
    }

    /// Lends `read` the finite `value * factor`.
    #[inline(always)]
    pub fn with_float<T>(value: &Float, factor: Pow2, read: impl FnOnce(Scaled) -> T) -> T {
        let significand = value.get_significand();
        let words = significand.as_ref().map_or(&[][..], |significand| significand.as_limbs());
        let top = i64::from(value.get_exp().unwrap_or(0)) + factor.log2();
        let exponent = top - words.len() as i64 * WORD;
        read(Scaled { negative: value.is_sign_negative(), words, exponent })
    }

    /// The places from the lowest bit that is set to the highest, unless the number is zero.
    #[inline(always)]
    pub fn bits(self) -> Option<Range<i64>> {
        let first = self.words.iter().position(|&word| word != 0)?;
        let last = self.words.iter().rposition(|&word| word != 0)?;
        let place = |index: usize, bit: u32| self.exponent + index as i64 * WORD + i64::from(bit);
        Some(
            place(first, self.words[first].trailing_zeros())
                ..place(last, self.words[last].ilog2() + 1),
        )
    }

    /// The 64 bits of the modulus from the one of weight `2^lowest` up.
    #[inline(always)]
    pub fn bits_from(self, lowest: i64) -> u64 {
        let place = lowest - self.exponent;
        let (index, shift) = (place.div_euclid(WORD), place.rem_euclid(WORD));
        let word = |n: i64| self.words.get((index + n) as usize).copied().map_or(0, u128::from);
        ((0..=64 / WORD).fold(0, |window, n| window | word(n) << (n * WORD)) >> shift) as u64
    }
}

/// The sum of `digit[n] * 2^(n bits + exponent)`, exactly, for `bits <= 60`. The digits are at most
/// `2^62` in modulus, and the highest that is not zero has the sign of the sum.
pub(super) fn float_from_digits(
    digits: impl DoubleEndedIterator<Item = i64> + Clone,
    bits: u32,
    exponent: i64,
) -> Float {
    thread_local! {
        static SCRATCH: RefCell<(Vec<u64>, Integer)> = const { RefCell::new((Vec::new(), Integer::new())) };
    }
    let Some(highest) = digits.clone().rfind(|&digit| digit != 0) else { return Float::new(2) };
    SCRATCH.with_borrow_mut(|(words, modulus)| {
        words.clear();
        let (mut window, mut held, mut carry) = (0u128, 0, 0);
        for digit in digits {
            let digit = digit * highest.signum() + carry;
            carry = digit >> bits;
            window |= ((digit & ((1 << bits) - 1)) as u128) << held;
            held += bits;
            if held >= 64 {
                words.push(window as u64);
                (window, held) = (window >> 64, held - 64);
            }
        }
        window |= u128::try_from(carry).expect("a modulus is not negative") << held;
        words.extend([window as u64, (window >> 64) as u64]);
        modulus.assign_digits(words, Order::Lsf);
        let float = exact_float(modulus, exponent);
        if highest < 0 { -float } else { float }
    })
}

/// The same for digits that are listed from the highest down.
#[inline(never)]
pub(super) fn float_from_limbs(digits: &[i64], bits: u32, exponent: i64) -> Float {
    float_from_digits(digits.iter().rev().copied(), bits, exponent)
}
