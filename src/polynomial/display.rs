//! Polynomials as text.

use std::fmt::{self, Display, Formatter};

use rug::float::Round;
use rug::{Float, Rational};

use super::{ExactPolynomial, Polynomial, Term};
use crate::number::Decimal;

/// How the size of a number is written.
type Style = fn(&Rational, &mut Formatter<'_>) -> fmt::Result;

/// An expression in `x`, the highest power first, such as `x^2 - 1/2*x + (1 + 2*i)`.
impl Display for ExactPolynomial {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_terms(self.terms(), true, |size, out| write!(out, "{size}"), out)
    }
}

impl Display for Polynomial {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.exact().expect("all are exact").fmt(out)
    }
}

impl Polynomial {
    /// Returns the expression for a person to read, with `...` for the middle terms of a long
    /// polynomial and for the later digits of a long number.
    ///
    /// ```
    /// let p: rootflow::Polynomial = "(x + 1)^50".parse()?;
    /// assert_eq!(p.summary(), "x^50 + 50*x^49 + 1225*x^48 + ... + 50*x + 1");
    /// # Ok::<(), rootflow::Error>(())
    /// ```
    pub fn summary(&self) -> String {
        summary(self.exact().expect("all are exact").terms())
    }
}

const SUMMARY_WIDTH: usize = 100;

fn summary(terms: &[Term]) -> String {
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

/// Writes `terms` from the last to the first. Unless they open the text, a sign precedes them.
fn write_terms(terms: &[Term], opens: bool, style: Style, out: &mut Formatter<'_>) -> fmt::Result {
    if terms.is_empty() {
        return out.write_str("0");
    }
    for (index, Term { power, coefficient }) in terms.iter().rev().enumerate() {
        let (re, im) = (&coefficient.re, &coefficient.im);
        let first = opens && index == 0;
        let variable = fmt::from_fn(|out| match power {
            1 => out.write_str("x"),
            _ => write!(out, "x^{power}"),
        });
        if im.is_zero() {
            write_part(re, (*power > 0).then_some(&variable), first, style, out)?;
            continue;
        }
        if re.is_zero() {
            write_part(im, Some(&"i"), first, style, out)?;
        } else {
            out.write_str(if first { "(" } else { " + (" })?;
            write_part(re, None, true, style, out)?;
            write_part(im, Some(&"i"), false, style, out)?;
            out.write_str(")")?;
        }
        if *power > 0 {
            write!(out, "*{variable}")?;
        }
    }
    Ok(())
}

/// Writes `value * unit` with its sign.
fn write_part(
    value: &Rational,
    unit: Option<&dyn Display>,
    first: bool,
    style: Style,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let [plus, minus] = if first { ["", "-"] } else { [" + ", " - "] };
    out.write_str(if value.is_negative() { minus } else { plus })?;
    let size = value.as_abs();
    match unit {
        Some(unit) if *size == 1 => write!(out, "{unit}"),
        Some(unit) => style(&size, out).and_then(|()| write!(out, "*{unit}")),
        None => style(&size, out),
    }
}
