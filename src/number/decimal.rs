//! Numbers as they are printed.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use super::magnitude::Magnitude;

/// An exact decimal number. What it prints is what it is.
///
/// Equality compares the digits, so `1.0` and `1.00` differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    negative: bool,
    /// Shared, so that the mirror images of a root are converted once.
    digits: Arc<str>,
    /// The power of ten of the last digit.
    exponent: i64,
}

impl Decimal {
    /// Returns `significand * 10^exponent`.
    pub(crate) fn new(significand: &Integer, exponent: i64) -> Self {
        Self {
            negative: significand.is_negative(),
            digits: significand.as_abs().to_string_radix(10).into(),
            exponent: if significand.is_zero() { 0 } else { exponent },
        }
    }

    pub(crate) fn trailing_zeros(&self) -> usize {
        if self.is_zero() { 0 } else { self.digits.len() - self.digits.trim_end_matches('0').len() }
    }

    pub(crate) fn without_trailing_zeros(&self) -> Self {
        let zeros = self.trailing_zeros();
        let digits = self.digits[..self.digits.len() - zeros].into();
        Self { digits, exponent: self.exponent + zeros as i64, ..*self }
    }

    /// The same number without trailing zeros, but a small integer in full.
    pub(crate) fn shortest(&self) -> Self {
        let short = self.without_trailing_zeros();
        if !(1..=20).contains(&short.exponent) {
            return short;
        }
        let digits = format!("{}{}", short.digits, "0".repeat(short.exponent as usize)).into();
        Self { digits, exponent: 0, ..short }
    }

    /// Compares the absolute values.
    pub(crate) fn compare_abs(&self, other: &Self) -> Ordering {
        let size = |x: &Self| (!x.is_zero(), x.exponent + x.digits.len() as i64);
        let shared = self.digits.len().min(other.digits.len());
        let [(a, a_rest), (b, b_rest)] =
            [self, other].map(|x| x.digits.as_bytes().split_at(shared));
        let goes_on = |rest: &[u8]| rest.iter().any(|&digit| digit != b'0');
        size(self)
            .cmp(&size(other))
            .then_with(|| a.cmp(b))
            .then_with(|| goes_on(a_rest).cmp(&goes_on(b_rest)))
    }

    /// Compares the values.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.compare_abs(other),
            (true, true) => other.compare_abs(self),
            (a, b) => b.cmp(&a),
        }
    }

    pub(crate) fn zero() -> Self {
        Self::new(&Integer::ZERO, 0)
    }

    /// Rounds a finite `value` to `digits` significant digits in the given direction.
    pub(crate) fn from_float(value: &Float, digits: usize, round: rug::float::Round) -> Self {
        match value.to_sign_string_exp_round(10, Some(digits), round) {
            (negative, text, Some(point)) => Self {
                negative,
                exponent: i64::from(point) - text.len() as i64,
                digits: text.into(),
            },
            _ => {
                assert!(value.is_zero(), "a decimal must be finite");
                Self::zero()
            }
        }
    }

    /// An estimate, to three digits.
    pub(crate) fn from_magnitude(size: Magnitude, round: rug::float::Round) -> Self {
        Self::from_float(&Float::with_val(53, size.log2()).exp2(), 3, round)
    }

    /// A positive number, rounded up to at most about `digits` digits.
    pub(crate) fn rounded_up(&self, digits: usize) -> Self {
        let (kept, dropped) = self.digits.split_at(digits.min(self.digits.len()));
        let kept: Integer = kept.parse().expect("only digits are stored");
        let carry = u8::from(dropped.bytes().any(|digit| digit != b'0'));
        Self::new(&(kept + carry), self.exponent + dropped.len() as i64)
    }

    /// The power of ten of the last digit.
    pub(crate) fn last_place(&self) -> i64 {
        self.exponent
    }

    /// The number in units of `10^place`, which must not be above its last digit unless it is zero.
    pub(crate) fn in_steps(&self, place: i64) -> Integer {
        let magnitude: Integer = self.digits.parse().expect("only digits are stored");
        let significand = if self.negative { -magnitude } else { magnitude };
        if significand.is_zero() {
            return significand;
        }
        let zeros = u32::try_from(self.exponent - place).expect("the place is fine enough");
        significand * Integer::from(10).pow(zeros)
    }

    pub(crate) fn negated(&self) -> Self {
        Self { negative: !self.negative && !self.is_zero(), ..self.clone() }
    }

    /// The digits `d` and the power `p` for which the absolute value is `0.d * 10^p`.
    pub(crate) fn digits_and_point(&self) -> (&str, i64) {
        (&self.digits, self.exponent + self.digits.len() as i64)
    }

    /// Returns whether the number is zero.
    pub fn is_zero(&self) -> bool {
        &*self.digits == "0"
    }

    /// Returns whether the number is below zero.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// Returns the number of significant digits printed.
    pub fn significant_digits(&self) -> usize {
        self.digits.len()
    }

    /// Returns the exact value.
    pub fn to_rational(&self) -> Rational {
        let exponent = i32::try_from(self.exponent).expect("exponents come from MPFR's range");
        Rational::from(10).pow(exponent) * self.in_steps(self.exponent)
    }

    /// Rounds to the nearest number of `bits` bits.
    pub fn to_float(&self, bits: u32) -> Float {
        Float::with_val(bits, Float::parse(self.to_string()).expect("decimals print as floats"))
    }

    /// Rounds to the nearest double, which is infinite or zero beyond their range.
    pub fn to_f64(&self) -> f64 {
        self.to_string().parse().expect("decimals print as floats")
    }
}

/// Positional notation where it needs no padding beyond three zeros, otherwise scientific.
impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = &*self.digits;
        let point = self.exponent + digits.len() as i64;
        // Whole pieces, since `write!` would take most of the time of a large certificate.
        let mut write = |pieces: &[&str]| {
            let sign = self.negative.then_some(&"-");
            sign.into_iter().chain(pieces).try_for_each(|piece| out.write_str(piece))
        };
        if self.exponent == 0 {
            write(&[digits])
        } else if self.exponent < 0 && point > 0 {
            let (whole, fraction) = digits.split_at(point as usize);
            write(&[whole, ".", fraction])
        } else if self.exponent < 0 && point > -4 {
            write(&[&"0.000"[..(2 - point) as usize], digits])
        } else {
            let (first, rest) = digits.split_at(1);
            write(&[first, if rest.is_empty() { "" } else { "." }, rest, "e"])?;
            write!(out, "{}", point - 1)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_is_the_value() {
        for (significand, exponent, text) in [
            (0, -5, "0"),
            (120, 0, "120"),
            (-120, -2, "-1.20"),
            (12, -5, "0.00012"),
            (23, -24, "2.3e-23"),
            (-7, 3, "-7e3"),
        ] {
            let decimal = Decimal::new(&significand.into(), exponent);
            assert_eq!(decimal.to_string(), text);
            assert_eq!(
                decimal.to_rational(),
                Rational::from(10).pow(exponent as i32) * significand
            );
        }
    }
}
