//! A sum of terms as an expression.

use std::convert::Infallible;
use std::fmt::{self, Display, Formatter};

use rug::Rational;

use crate::number::Gaussian;
use crate::polynomial::exact::{ExactPolynomial, Scientific, Ten, Term};
use crate::runtime::parallel;

/// A term, and the constants that multiply it.
pub(crate) type Summand<'a> = (&'a Term, Option<&'a (dyn Display + Sync)>);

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

impl Scientific {
    pub(crate) fn summands(&self) -> Vec<Summand<'_>> {
        self.terms().map(|(term, ten)| (term, (*ten != Ten(0)).then_some(ten as _))).collect()
    }
}

/// Writes `terms` from the last to the first, with every digit.
pub(crate) fn write_in_full(terms: &[Summand], out: &mut Formatter<'_>) -> fmt::Result {
    /// So many terms are held as text at a time, and shared among threads if they have so many limbs.
    const BATCH: usize = 128;
    const MANY_LIMBS: usize = 1 << 15;
    const CYCLES_OF_A_LIMB: f64 = 500.0;
    let in_full: Style = |size, out| write!(out, "{size}");
    let limbs = |(Term { coefficient: Gaussian { re, im }, .. }, _): &Summand| -> usize {
        [re.numer(), re.denom(), im.numer(), im.denom()].iter().map(|n| n.as_limbs().len()).sum()
    };
    if terms.iter().map(limbs).sum::<usize>() < MANY_LIMBS * (terms.len() / BATCH + 1) {
        return write_terms(terms, true, in_full, out);
    }
    for batch in (0..terms.len()).rev().collect::<Vec<_>>().chunks(BATCH) {
        let Ok(texts) =
            parallel::map(batch, CYCLES_OF_A_LIMB * (MANY_LIMBS / BATCH) as f64, |&index| {
                let (term, opens) = (&terms[index..=index], index + 1 == terms.len());
                Ok::<_, Infallible>(
                    fmt::from_fn(|out| write_terms(term, opens, in_full, out)).to_string(),
                )
            });
        texts.iter().try_for_each(|text| out.write_str(text))?;
    }
    Ok(())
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_terms_are_written_as_one_thread_would() {
        let long = |k: i32| Gaussian::new(Rational::from(k - 100) << 40_000u32, k % 3);
        let polynomial = ExactPolynomial::from_ascending((0..200).map(long));
        let plain = fmt::from_fn(|out| {
            write_terms(&polynomial.summands(), true, |size, out| write!(out, "{size}"), out)
        });
        assert!(polynomial.to_string() == plain.to_string());
    }
}
