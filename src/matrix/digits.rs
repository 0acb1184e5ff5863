//! Many integers, laid out for reduction modulo one prime after another.

use rug::Integer;
use rug::integer::Order;

use crate::polynomial::Field;

/// A digit is then at most half the largest residue.
const DIGIT_BYTES: usize = 3;
/// So many products of a digit and a residue add up exactly.
const PRODUCTS: usize = 8;

#[derive(Default)]
pub(super) struct Digits {
    /// Those of each integer in turn, the lowest first, with its sign.
    digits: Vec<i32>,
    /// For each integer, its place in the result and its number of digits.
    integers: Vec<(usize, usize)>,
    longest: usize,
}

impl Digits {
    pub fn push(&mut self, place: usize, value: &Integer) {
        if value.is_zero() {
            return;
        }
        let bytes = value.to_digits::<u8>(Order::Lsf);
        let digit =
            |bytes: &[u8]| bytes.iter().rev().fold(0, |high, &byte| high << 8 | i32::from(byte));
        self.digits
            .extend(bytes.chunks(DIGIT_BYTES).map(|bytes| value.cmp0() as i32 * digit(bytes)));
        let count = bytes.len().div_ceil(DIGIT_BYTES);
        self.integers.push((place, count));
        self.longest = self.longest.max(count);
    }

    pub fn is_empty(&self) -> bool {
        self.integers.is_empty()
    }

    /// Adds `unit` times each integer to the residue at its place.
    pub fn add_to(&self, residues: &mut [f64], unit: f64, field: Field) {
        let base = field.reduce(f64::from(1 << (8 * DIGIT_BYTES)));
        let powers = std::iter::successors(Some(unit), |&power| Some(field.mul(power, base)));
        let powers: Vec<f64> = powers.take(self.longest).collect();
        let mut rest = &self.digits[..];
        for &(place, count) in &self.integers {
            let own;
            (own, rest) = rest.split_at(count);
            let mut sum = residues[place];
            for (index, (&digit, power)) in own.iter().zip(&powers).enumerate() {
                sum += f64::from(digit) * power;
                if (index + 1).is_multiple_of(PRODUCTS) {
                    sum = field.reduce(sum);
                }
            }
            residues[place] = field.reduce(sum);
        }
    }
}
