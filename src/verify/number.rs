//! Exact numbers, and reading them within a budget.

use rug::float::Round;
use rug::ops::Pow;
use rug::{Complex, Float, Integer, Rational};

use super::too_large;
use crate::error::InputError;

/// The precision of bounds, which need few digits.
pub const BOUND_BITS: u32 = 60;
/// The most bits in one number, exact or rounded.
pub const MAX_BITS: u64 = 1 << 27;
/// The most bits in one table of rounded numbers.
pub const MAX_TABLE_BITS: u64 = 1 << 31;

/// An exact complex number.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Exact {
    pub re: Rational,
    pub im: Rational,
}

impl Exact {
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The square of the modulus.
    pub fn norm(&self) -> Rational {
        self.re.clone().square() + self.im.clone().square()
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self { re: self.re.clone() - &other.re, im: self.im.clone() - &other.im }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: self.re.clone() * &other.re - self.im.clone() * &other.im,
            im: self.re.clone() * &other.im + self.im.clone() * &other.re,
        }
    }

    /// The bits that it takes to write the number down.
    pub fn size(&self) -> u64 {
        size(&self.re) + size(&self.im)
    }

    /// The nearest number of `bits` bits, whose relative error is at most `2^-bits`.
    pub fn nearest(&self, bits: u32) -> Complex {
        Complex::with_val(bits, (&self.re, &self.im))
    }

    /// A bound on the modulus: from above for `Round::Up`, from below for `Round::Down`.
    pub fn modulus(&self, bits: u32, round: Round) -> Float {
        let part = |part: &Rational| Float::with_val_round(bits, &*part.as_abs(), round).0;
        Float::with_val_round(bits, part(&self.re).hypot_ref(&part(&self.im)), round).0
    }
}

pub fn size(number: &Rational) -> u64 {
    u64::from(number.numer().significant_bits()) + u64::from(number.denom().significant_bits())
}

/// Evaluates one operation, rounding up.
pub fn up<T>(bits: u32, operation: T) -> Float
where
    Float: rug::ops::AssignRound<T, Round = Round, Ordering = std::cmp::Ordering>,
{
    Float::with_val_round(bits, operation, Round::Up).0
}

/// Evaluates one operation, rounding down.
pub fn down<T>(bits: u32, operation: T) -> Float
where
    Float: rug::ops::AssignRound<T, Round = Round, Ordering = std::cmp::Ordering>,
{
    Float::with_val_round(bits, operation, Round::Down).0
}

/// Bounds `sum(weight * x^power)` from above. Nothing is negative, and the powers descend.
pub fn sum_up(terms: &[(usize, Float)], x: &Float) -> Float {
    let mut sum = Float::new(x.prec());
    let mut scratch = sum.clone();
    for (index, (power, weight)) in terms.iter().enumerate() {
        use rug::ops::{AssignRound, MulAssignRound};
        scratch.assign_round(&sum + weight, Round::Up);
        std::mem::swap(&mut sum, &mut scratch);
        match power - terms.get(index + 1).map_or(0, |next| next.0) {
            1 => sum.mul_assign_round(x, Round::Up),
            gap => sum.mul_assign_round(up(x.prec(), x.pow(gap as u32)), Round::Up),
        };
    }
    sum
}

/// Reads numbers, and keeps exponents from making them much larger than their file.
pub struct Reader {
    digits_left: u64,
}

impl Reader {
    pub fn for_file(bytes: usize) -> Self {
        Self { digits_left: 8 * bytes as u64 + 25_000_000 }
    }

    pub fn complex(&mut self, re: &str, im: &str) -> Result<Exact, InputError> {
        Ok(Exact { re: self.real(re)?, im: self.real(im)? })
    }

    pub fn non_negative(&mut self, text: &str) -> Result<Rational, InputError> {
        let number = self.real(text)?;
        if number.is_negative() { Err(fault(text, "must not be negative")) } else { Ok(number) }
    }

    /// Reads `-12`, `-1/2`, `-1.2` or `-1.2e-3`.
    fn real(&mut self, text: &str) -> Result<Rational, InputError> {
        let malformed = || fault(text, "is not an integer, a fraction or a decimal");
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let magnitude = if let Some((above, below)) = unsigned.split_once('/') {
            self.spend(text, 0)?;
            let (above, below) = natural(above).zip(natural(below)).ok_or_else(malformed)?;
            if below.is_zero() {
                return Err(fault(text, "has a zero denominator"));
            }
            Rational::from((above, below))
        } else {
            let (digits, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
            let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
            let exponent_digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if whole.is_empty() || digits.ends_with('.') || !is_digits(exponent_digits) {
                return Err(malformed());
            }
            let exponent: i32 = exponent.parse().unwrap_or(i32::MAX);
            self.spend(text, exponent.unsigned_abs().into())?;
            let significand = natural(&[whole, fraction].concat()).ok_or_else(malformed)?;
            Rational::from(10).pow(exponent - fraction.len() as i32) * significand
        };
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }

    fn spend(&mut self, text: &str, exponent: u64) -> Result<(), InputError> {
        let digits = text.len() as u64 + exponent;
        if digits > self.digits_left.min(MAX_BITS / 4) {
            return Err(too_large(&fault(text, "has too many digits when written out").message));
        }
        self.digits_left -= digits;
        Ok(())
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn natural(text: &str) -> Option<Integer> {
    is_digits(text).then(|| text.parse().ok())?
}

fn fault(text: &str, what: &str) -> InputError {
    let shown = &text[..text.floor_char_boundary(40)];
    let cut = if shown.len() < text.len() { "..." } else { "" };
    InputError::new(format!("the number {shown:?}{cut} {what}"))
}
