//! A sum of terms as an expression.

use std::fmt::{self, Display, Formatter};

use rug::Rational;

use crate::polynomial::exact::{ExactPolynomial, Term};

/// A term, and the constants that multiply it.
pub(crate) type Summand<'a> = (&'a Term, Option<&'a dyn Display>);

/// How the size of a number is written.
pub(super) type Style = fn(&Rational, &mut Formatter<'_>) -> fmt::Result;

/// An expression in `x`, the highest power first, such as `x^2 - 1/2*x + (1 + 2*i)`.
impl Display for ExactPolynomial {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_in_full(&self.summands(), out)
    }
}

impl ExactPolynomial {
    pub(crate) fn summands(&self) -> Vec<Summand<'_>> {
        self.terms().iter().map(|term| (term, None)).collect()
    }
}

/// Writes `terms` from the last to the first, with every digit.
pub(crate) fn write_in_full(terms: &[Summand], out: &mut Formatter<'_>) -> fmt::Result {
    write_terms(terms, true, |size, out| write!(out, "{size}"), out)
}

/// Writes `terms` from the last to the first. Unless they open the text, a sign precedes them.
pub(super) fn write_terms(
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
