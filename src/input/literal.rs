//! The exact value of one written number.

use std::borrow::Cow;

use rug::{Complete, Integer, Rational};

use super::fault::quoted;
use crate::error::{Error, InputError};
use crate::polynomial::{Budget, Value};

/// Up to this exponent a number is written out in any case.
const SHORT_EXPONENT: u64 = 64;

/// An unsigned number at the start of a text, found but not yet evaluated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Literal<'a> {
    whole: &'a str,
    fraction: &'a str,
    hexadecimal: bool,
    /// The power of ten, or of two if hexadecimal, saturated.
    exponent: i64,
    /// The letter that opens the exponent, which might have been meant as a variable.
    pub exponent_letter: Option<char>,
    /// Its length in bytes.
    pub length: usize,
}

impl<'a> Literal<'a> {
    /// Finds the longest number that opens `text`.
    pub fn scan(text: &'a str) -> Option<Self> {
        let hexadecimal = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
        let hexadecimal = hexadecimal.filter(|rest| !digits(rest, 16).0.is_empty());
        let radix = if hexadecimal.is_some() { 16 } else { 10 };
        let (whole, rest) = digits(hexadecimal.unwrap_or(text), radix);
        let after_point = rest.strip_prefix('.');
        let (fraction, rest) = after_point.map_or(("", rest), |rest| digits(rest, radix));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let rest = skip_precision_mark(rest, after_point.is_some());
        let marks: &[&str] = match (hexadecimal, after_point) {
            _ if rest.is_empty() => &[],
            (Some(_), _) => &["p", "P"],
            (None, None) => &["e", "E", "d", "D", "*^"],
            // PARI prints `1.5 E-30`, and Julia `1.5f-3`.
            (None, Some(_)) => &["e", "E", "d", "D", "*^", " E", "f"],
        };
        let found = marks.iter().find_map(|mark| Some((mark, exponent(rest.strip_prefix(mark)?)?)));
        let (exponent, rest) = found.map_or((0, rest), |(_, scanned)| scanned);
        Some(Self {
            whole,
            fraction,
            hexadecimal: hexadecimal.is_some(),
            exponent,
            exponent_letter: found.and_then(|(mark, _)| mark.chars().next_back()),
            length: text.len() - rest.len(),
        })
    }

    /// Returns the exact value, if the budget allows for its size.
    pub fn value(&self, budget: &mut Budget) -> Result<Rational, InputError> {
        let fraction = self.fraction.trim_end_matches(['0', '_']);
        let places = fraction.bytes().filter(|&byte| byte != b'_').count() as i64;
        let (radix, shift, bits_per_shift) = match self.hexadecimal {
            true => (16, self.exponent.saturating_sub(4 * places), 1.0),
            false => (10, self.exponent.saturating_sub(places), std::f64::consts::LOG2_10),
        };
        let text = match fraction {
            "" => Cow::Borrowed(self.whole),
            _ => Cow::Owned([self.whole, fraction].concat()),
        };
        if text.bytes().all(|byte| byte == b'0') {
            return Ok(Rational::new());
        }
        let written = text.len() as f64 * f64::from(radix).log2();
        let scale = shift as f64 * bits_per_shift;
        budget.number(if shift < 0 { written.max(-scale) } else { written + scale })?;
        let significand = match u64::from_str_radix(&text, radix) {
            Ok(small) => Integer::from(small),
            Err(_) => long_integer(&text, radix),
        };
        let power = || Integer::u_pow_u(10, shift.unsigned_abs() as u32).complete();
        Ok(match shift {
            0 => significand.into(),
            _ if self.hexadecimal => Rational::from(significand) << shift as i32,
            1.. => (significand * power()).into(),
            _ => (significand, power()).into(),
        })
    }
}

/// The value of digits and underscores. rug's own parser takes longer to check them than to convert.
fn long_integer(text: &str, radix: u32) -> Integer {
    let value = |byte: u8| (byte & 15) + 9 * (byte >> 6);
    let mut digits: Vec<u8> = text.trim_start_matches(['0', '_']).bytes().map(value).collect();
    if text.contains('_') {
        digits.retain(|&digit| digit != value(b'_'));
    }
    let highest = digits.iter().fold(0, |highest, &digit| digit.max(highest));
    assert!(matches!(radix, 10 | 16) && u32::from(highest) < radix, "scanned as digits");
    let mut integer = Integer::new();
    // SAFETY: the radix is in range, and every digit is below it. The first is not 0, which would
    // leave high limbs of 0, and GMP's arithmetic is wrong on those.
    unsafe { integer.assign_bytes_radix_unchecked(&digits, radix as i32, false) };
    integer
}

/// Splits off leading digits, with the single underscores that may group them.
fn digits(text: &str, radix: u32) -> (&str, &str) {
    let bytes = text.as_bytes();
    let is_digit = |byte: &u8| byte.is_ascii_digit() || radix == 16 && byte.is_ascii_hexdigit();
    let mut end = bytes.iter().take_while(|byte| is_digit(byte)).count();
    while end > 0 && bytes.get(end) == Some(&b'_') && bytes.get(end + 1).is_some_and(is_digit) {
        end += 1 + bytes[end + 1..].iter().take_while(|byte| is_digit(byte)).count();
    }
    text.split_at(end)
}

/// Skips a note of precision: Sage's `?`, or Mathematica's one or two backticks and perhaps a number.
fn skip_precision_mark(text: &str, has_point: bool) -> &str {
    let Some(rest) = text.strip_prefix('`') else {
        return text.strip_prefix('?').filter(|_| has_point).unwrap_or(text);
    };
    let rest = rest.strip_prefix('`').unwrap_or(rest);
    rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.')
}

fn exponent(text: &str) -> Option<(i64, &str)> {
    let (negative, rest) = sign(text);
    let length = rest.bytes().take_while(u8::is_ascii_digit).count();
    let magnitude = (length > 0).then(|| rest[..length].parse().unwrap_or(i64::MAX))?;
    Some((if negative { -magnitude } else { magnitude }, &rest[length..]))
}

/// Splits off a leading sign, and says whether it is a minus.
pub(super) fn sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Reads one exact real number, such as `1e-20` or `1/3`.
///
/// # Errors
///
/// Fails if the text is anything else.
pub fn number(text: &str) -> Result<Rational, Error> {
    let value = rational(text.trim(), &mut Budget::default())?;
    Ok(value.ok_or_else(|| InputError::new(format!("{} is not a number", quoted(text))))?)
}

/// Reads a word that is one signed number or a fraction of two, or returns `None`.
pub(super) fn rational(word: &str, budget: &mut Budget) -> Result<Option<Rational>, InputError> {
    let Some((top, rest)) = signed(word, budget)? else { return Ok(None) };
    let Some(rest) = rest.strip_prefix('/') else { return Ok(rest.is_empty().then_some(top)) };
    match signed(rest, budget)? {
        Some((bottom, "")) if bottom.is_zero() => Err(InputError::new("division by zero")),
        Some((bottom, "")) => Ok(Some(top / bottom)),
        _ => Ok(None),
    }
}

fn signed<'a>(
    text: &'a str,
    budget: &mut Budget,
) -> Result<Option<(Rational, &'a str)>, InputError> {
    let (negative, rest) = sign(text);
    let Some(literal) = Literal::scan(rest) else { return Ok(None) };
    let value = literal.value(budget)?;
    Ok(Some((if negative { -value } else { value }, &rest[literal.length..])))
}

/// Reads a word that is one decimal with a long exponent, and keeps its power of ten.
pub(super) fn scientific(word: &str, budget: &mut Budget) -> Result<Option<Value>, InputError> {
    let (negative, rest) = sign(word);
    let is_long = |it: &Literal| {
        it.length == rest.len() && !it.hexadecimal && it.exponent.unsigned_abs() > SHORT_EXPONENT
    };
    let Some(literal) = Literal::scan(rest).filter(is_long) else { return Ok(None) };
    let places = literal.fraction.bytes().filter(u8::is_ascii_digit).count() as i64;
    let significand = Literal { exponent: places, ..literal }.value(budget)?.into_numer_denom().0;
    let value = Value::scientific(significand, literal.exponent.saturating_sub(places), budget)?;
    Ok(Some(if negative { value.negated() } else { value }))
}

/// Reads a whole number that is not negative, saturating.
pub(super) fn whole(word: &str) -> Option<usize> {
    let digits = word.strip_prefix('+').unwrap_or(word);
    let is_whole = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_whole.then(|| digits.parse().unwrap_or(usize::MAX))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_integers_agree_with_rugs_parser() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..600 {
            let (radix, alphabet) =
                [(10, "0123456789_"), (16, "0123456789abcdefABCDEF_")][round % 2];
            let rest =
                (0..random.usize(..round + 1)).filter_map(|_| random.choice(alphabet.bytes()));
            let rest: String =
                rest.take([0, 1, 30, round][round / 2 % 4]).map(char::from).collect();
            let zeros = ["0", "0000_"][round / 8 % 2].repeat([1, 17, 2000][round % 3]);
            let text = zeros + &rest;
            assert_eq!(
                long_integer(&text, radix),
                Integer::from_str_radix(&text, radix as i32).unwrap()
            );
        }
    }
}
