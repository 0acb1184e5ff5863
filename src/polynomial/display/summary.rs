//! A sum of terms cut down to one line.

use std::fmt::{self, Formatter};

use rug::float::Round;
use rug::{Float, Rational};

use super::terms::{Summand, write_terms};
use crate::number::Decimal;

const SUMMARY_WIDTH: usize = 100;

/// The terms, with `...` for the middle ones and for the later digits of a long number.
pub(crate) fn summary(terms: &[Summand]) -> String {
    let mut text = ends(terms);
    // Only the constants can still be long.
    if text.len() > 4 * SUMMARY_WIDTH {
        text.replace_range(SUMMARY_WIDTH.., "...");
    }
    text
}

fn ends(terms: &[Summand]) -> String {
    let text = |terms, opens| fmt::from_fn(|out| write_terms(terms, opens, short, out)).to_string();
    if terms.len() <= SUMMARY_WIDTH / 4 {
        let whole = text(terms, true);
        if whole.len() <= SUMMARY_WIDTH || terms.len() <= 5 {
            return whole;
        }
    }
    format!("{} + ...{}", text(&terms[terms.len() - 3..], true), text(&terms[..2], false))
}

fn short(size: &Rational, out: &mut Formatter<'_>) -> fmt::Result {
    const DIGITS: usize = 12;
    if size.numer().significant_bits() + size.denom().significant_bits() <= 80 {
        return write!(out, "{size}");
    }
    // Rounded up first, so that a short decimal such as 1e-30 survives being cut off.
    let above = Float::with_val_round(128, size, Round::Up).0;
    let decimal = Decimal::from_float(&above, DIGITS, Round::Zero);
    let text = decimal.to_string();
    let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    if decimal.to_rational() != *size {
        return write!(out, "{digits}...{exponent}");
    }
    let digits = if digits.contains('.') { digits.trim_end_matches('0') } else { digits };
    write!(out, "{}{exponent}", digits.trim_end_matches('.'))
}
