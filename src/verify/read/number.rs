//! Reads the numbers of a certificate exactly, within a budget.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::json::{Json, Reading, quoted};
use crate::verify::annotation::Within;
use crate::verify::certificate::Poly;
use crate::verify::claim::too_large;
use crate::verify::number::{Exact, size};

/// The most digits in one number once it is written out, which is less than 2^27 bits.
const MAX_DIGITS_EACH: u64 = 32_000_000;
/// The largest power of ten that is kept apart. A factor's can be the difference of two of the input's.
const MAX_PLACE: u32 = 41_000_000;
/// The most digits in all. A digit takes less than a byte, denominator included.
const MAX_DIGITS_IN_ALL: u64 = 2_000_000_000;
/// The powers of ten of a polynomial are written out if they have no more digits in all.
const FEW_DIGITS: u64 = 4_000_000;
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
        non_negative(json, self.real(json)?)
    }

    /// Reads `"-12"`, `"-1/2"`, `"-1.2"` or `"-1.2e-3"`.
    pub fn real(&mut self, json: Json<'_>) -> Reading<Rational> {
        self.parse(json, &text_of(json)?)
    }

    /// Reads a number and its radius in units of the number's own power of ten, which it returns
    /// too. That power is never written out, so it costs nothing.
    pub fn scaled(&mut self, middle: Json<'_>, radius: Json<'_>) -> Reading<(Within, i32)> {
        let text = text_of(middle)?;
        let place = place_of(&text).unwrap_or(0);
        let middle = self.in_units(middle, &text, place)?;
        let radius = non_negative(radius, self.in_units(radius, &text_of(radius)?, place)?)?;
        Ok((Within { middle, radius }, place))
    }

    /// Reads the parts of a coefficient in units of the power of ten of one of them.
    pub fn coefficient(&mut self, re: Json<'_>, im: Json<'_>) -> Reading<(Exact, i32)> {
        let texts = [text_of(re)?, text_of(im)?];
        let place = texts.iter().find_map(|text| place_of(text)).unwrap_or(0);
        let mut part =
            |json, text: &str| self.in_units(json, text, if text == "0" { 0 } else { place });
        Ok((Exact { re: part(re, &texts[0])?, im: part(im, &texts[1])? }, place))
    }

    /// Multiplies the terms by their powers of ten, if those are short or it `must`.
    pub fn write_out(&mut self, json: Json<'_>, poly: &mut Poly, must: bool) -> Reading<()> {
        let digits: u64 = poly.tens.iter().map(|ten| u64::from(ten.unsigned_abs())).sum();
        if digits > FEW_DIGITS && !must {
            return Ok(());
        }
        let tens = std::mem::take(&mut poly.tens);
        for ((_, coefficient), ten) in poly.terms.iter_mut().zip(tens).filter(|term| term.1 != 0) {
            for part in
                [&mut coefficient.re, &mut coefficient.im].into_iter().filter(|x| !x.is_zero())
            {
                self.spend(json, size(part) / 7 + u64::from(ten.unsigned_abs()))?;
                *part *= Rational::from(10).pow(ten);
            }
        }
        Ok(())
    }

    /// Reads a number that is all or part of the string `json`.
    pub fn parse(&mut self, json: Json<'_>, text: &str) -> Reading<Rational> {
        self.in_units(json, text, 0)
    }

    /// The same, divided by `10^place`.
    fn in_units(&mut self, json: Json<'_>, text: &str, place: i32) -> Reading<Rational> {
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
            self.spend(
                json,
                above.len().max(below.len()) as u64 + u64::from(place.unsigned_abs()),
            )?;
            let (above, below) = natural(above).zip(natural(below)).ok_or_else(malformed)?;
            json.require(!below.is_zero(), "a denominator is zero")?;
            Rational::from((above, below)) / Rational::from(10).pow(place)
        } else {
            let (digits, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
            let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
            let exponent_digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if whole.is_empty() || digits.ends_with('.') || !is_digits(exponent_digits) {
                return Err(malformed());
            }
            let exponent = exponent.parse().unwrap_or(i32::MAX).saturating_sub(place);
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

/// The power of ten that a decimal states, if it is within the limit.
fn place_of(text: &str) -> Option<i32> {
    let place: i32 = text.split_once(['e', 'E'])?.1.parse().ok()?;
    (place.unsigned_abs() <= MAX_PLACE).then_some(place)
}

fn text_of(json: Json<'_>) -> Reading<String> {
    json.plain("a number in quotes, so that no program rounds it")
}

fn non_negative(json: Json<'_>, number: Rational) -> Reading<Rational> {
    json.require(!number.is_negative(), "a radius or an uncertainty is negative")?;
    Ok(number)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn natural(text: &str) -> Option<Integer> {
    is_digits(text).then(|| text.parse().ok())?
}
