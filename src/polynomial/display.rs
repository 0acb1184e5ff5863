//! Polynomials as text.

use std::fmt::{self, Display, Formatter};

use rug::float::Round;
use rug::{Float, Rational};

use super::formula::{Formula, Kind, Product};
use super::given::Form;
use super::{ExactPolynomial, Polynomial, Term};
use crate::number::Decimal;

/// A term, and the constants that multiply it.
type Summand<'a> = (&'a Term, Option<&'a Product>);

/// How the size of a number is written.
type Style = fn(&Rational, &mut Formatter<'_>) -> fmt::Result;

/// An expression in `x`, the highest power first, such as `x^2 - 1/2*x + (1 + 2*i)`.
impl Display for ExactPolynomial {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_terms(&self.summands(), true, in_full, out)
    }
}

impl Display for Formula {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_terms(&self.summands(), true, in_full, out)
    }
}

impl Display for Polynomial {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_terms(&self.summands(), true, in_full, out)
    }
}

impl Display for Product {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        if self.radicand != 1 {
            write!(out, "sqrt({})", self.radicand)?;
            separator = "*";
        }
        self.atoms.iter().try_for_each(|(atom, &power)| {
            write!(out, "{}{}", std::mem::replace(&mut separator, "*"), atom.text)?;
            // Without its power, a lone bracket would merge into the sum when it is read again.
            if power == 1 && atom.kind != Kind::Group { Ok(()) } else { write!(out, "^{power}") }
        })
    }
}

impl ExactPolynomial {
    fn summands(&self) -> Vec<Summand<'_>> {
        self.terms().iter().map(|term| (term, None)).collect()
    }
}

impl Formula {
    fn summands(&self) -> Vec<Summand<'_>> {
        let parts = self.parts.iter().rev().flat_map(|(product, exact)| {
            exact.terms().iter().map(move |term| (term, Some(product).filter(|p| !p.is_one())))
        });
        let mut summands: Vec<_> = parts.collect();
        summands.sort_by_key(|(term, product)| term.power + product.map_or(0, Product::degree));
        summands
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
        let mut text = summary(&self.summands());
        // Only the constants can still be long.
        if text.len() > 4 * SUMMARY_WIDTH {
            text.replace_range(SUMMARY_WIDTH.., "...");
        }
        text
    }

    fn summands(&self) -> Vec<Summand<'_>> {
        match &self.0 {
            Form::Exact(exact) => exact.summands(),
            Form::Formula { formula, .. } => formula.summands(),
        }
    }
}

const SUMMARY_WIDTH: usize = 100;

fn summary(terms: &[Summand]) -> String {
    let text = |terms, opens| fmt::from_fn(|out| write_terms(terms, opens, short, out)).to_string();
    if terms.len() <= SUMMARY_WIDTH / 4 {
        let whole = text(terms, true);
        if whole.len() <= SUMMARY_WIDTH || terms.len() <= 5 {
            return whole;
        }
    }
    format!("{} + ...{}", text(&terms[terms.len() - 3..], true), text(&terms[..2], false))
}

fn in_full(size: &Rational, out: &mut Formatter<'_>) -> fmt::Result {
    write!(out, "{size}")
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
fn write_terms(
    terms: &[Summand],
    opens: bool,
    style: Style,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    if terms.is_empty() {
        return out.write_str("0");
    }
    for (index, (Term { power, coefficient }, product)) in terms.iter().rev().enumerate() {
        let (re, im) = (&coefficient.re, &coefficient.im);
        let first = opens && index == 0;
        let has_unit = *power > 0 || product.is_some();
        let unit = fmt::from_fn(|out| {
            if let Some(product) = product {
                write!(out, "{product}{}", if *power > 0 { "*" } else { "" })?;
            }
            match power {
                0 => Ok(()),
                1 => out.write_str("x"),
                _ => write!(out, "x^{power}"),
            }
        });
        if im.is_zero() {
            write_part(re, has_unit.then_some(&unit), first, style, out)?;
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
        if has_unit {
            write!(out, "*{unit}")?;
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
