//! Reads a rounded number, which is written three ways: in decimal, in hex and as its range.

use rug::{Integer, Rational};

use super::json::{Object, Reading};
use crate::verify::annotation::{Binary, Rounded};

pub fn read(object: &mut Object<'_>, binary: Binary, keys: [&str; 3]) -> Reading<Rounded> {
    let mut text = |key| object.take(key)?.plain::<String>("a string");
    let (decimal, hex, range) = (text(keys[0])?, text(keys[1])?, text(keys[2])?);
    Ok(described(binary, &decimal, &hex, &range).unwrap_or(Rounded::Contradictory))
}

/// The number that all three describe. The decimal must be the shortest that reads back as it.
fn described(binary: Binary, decimal: &str, hex: &str, range: &str) -> Option<Rounded> {
    let (value, shortest, least_normal) = match binary {
        Binary::F32 => {
            let value: f32 = decimal.parse().ok()?;
            (f64::from(value), format!("{value:e}"), f64::from(f32::MIN_POSITIVE))
        }
        Binary::F64 => {
            let value: f64 = decimal.parse().ok()?;
            (value, format!("{value:e}"), f64::MIN_POSITIVE)
        }
    };
    let unsigned = if value.is_sign_negative() { hex.strip_prefix('-')? } else { hex };
    let agree = match value.is_infinite() {
        true => unsigned == "inf",
        false => from_hex(unsigned)? == value.abs(),
    };
    let in_range = match range {
        "zero" => value == 0.0 && value.is_sign_positive(),
        "underflow" => value == 0.0,
        "subnormal" => value != 0.0 && value.abs() < least_normal,
        "normal" => value.is_finite() && value.abs() >= least_normal,
        "overflow" => value.is_infinite(),
        _ => false,
    };
    let rounded = if range == "zero" { Rounded::Zero } else { Rounded::Nearest(binary, value) };
    (agree && in_range && figures(decimal) == figures(&shortest)).then_some(rounded)
}

/// The significant digits of a decimal.
fn figures(decimal: &str) -> String {
    let significand = decimal.split(['e', 'E']).next().unwrap_or_default();
    significand.replace(['-', '.'], "").trim_matches('0').into()
}

/// Reads `0x1.8p+3`.
fn from_hex(text: &str) -> Option<Rational> {
    let (significand, exponent) = text.strip_prefix("0x")?.split_once('p')?;
    let (whole, fraction) = significand.split_once('.').unwrap_or((significand, ""));
    let digits = [whole, fraction].concat();
    if digits.len() > 32 || !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    let shift = i32::from(exponent.parse::<i16>().ok()?) - 4 * fraction.len() as i32;
    Some(Rational::from(Integer::from_str_radix(&digits, 16).ok()?) << shift)
}
