//! Reads the numbers of a certificate exactly, within a budget.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::json::{Json, Reading, quoted};
use crate::verify::claim::too_large;

/// The most digits in one number once it is written out, which is less than 2^27 bits.
const MAX_DIGITS_EACH: u64 = 32_000_000;
/// The most digits in all. A digit takes less than a byte, denominator included.
const MAX_DIGITS_IN_ALL: u64 = 2_000_000_000;
/// What even the shortest number is charged, for its allocations.
const OVERHEAD: u64 = 128;

/// Keeps exponents from making the numbers much larger than their file.
pub struct Numbers {
    digits_left: u64,
}

impl Numbers {
    pub fn for_file(bytes: usize) -> Self {
        Self { digits_left: (16 * bytes as u64 + 25_000_000).min(MAX_DIGITS_IN_ALL) }
    }

    pub fn non_negative(&mut self, json: Json<'_>) -> Reading<Rational> {
        let number = self.real(json)?;
        json.require(!number.is_negative(), "a radius or an uncertainty is negative")?;
        Ok(number)
    }

    /// Reads `"-12"`, `"-1/2"`, `"-1.2"` or `"-1.2e-3"`.
    pub fn real(&mut self, json: Json<'_>) -> Reading<Rational> {
        let text: String = json.plain("a number in quotes, so that no program rounds it")?;
        self.parse(json, &text)
    }

    /// Reads a number that is all or part of the string `json`.
    pub fn parse(&mut self, json: Json<'_>, text: &str) -> Reading<Rational> {
        let malformed = || {
            let what = format!("{} is not an integer, a fraction or a decimal", quoted(text));
            let fault = json.fault(&what);
            if text.contains(',') {
                fault.hint("write a decimal point, and no comma")
            } else {
                fault
            }
        };
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let magnitude = if let Some((above, below)) = unsigned.split_once('/') {
            self.spend(json, above.len().max(below.len()) as u64)?;
            let (above, below) = natural(above).zip(natural(below)).ok_or_else(malformed)?;
            json.require(!below.is_zero(), "a denominator is zero")?;
            Rational::from((above, below))
        } else {
            let (digits, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
            let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
            let exponent_digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if whole.is_empty() || digits.ends_with('.') || !is_digits(exponent_digits) {
                return Err(malformed());
            }
            let exponent: i32 = exponent.parse().unwrap_or(i32::MAX);
            self.spend(json, digits.len() as u64 + u64::from(exponent.unsigned_abs()))?;
            let significand = natural(&[whole, fraction].concat()).ok_or_else(malformed)?;
            Rational::from(10).pow(exponent - fraction.len() as i32) * significand
        };
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }

    fn spend(&mut self, json: Json<'_>, digits: u64) -> Reading<()> {
        if digits > MAX_DIGITS_EACH || digits + OVERHEAD > self.digits_left {
            return Err(json.place(too_large("written out, its numbers are beyond the limit")));
        }
        self.digits_left -= digits + OVERHEAD;
        Ok(())
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn natural(text: &str) -> Option<Integer> {
    is_digits(text).then(|| text.parse().ok())?
}
