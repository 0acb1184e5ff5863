//! Exact numbers in Coq's notation.

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::number::Decimal;

/// The digits in a block of `long`, in statement.v.
const BLOCK: usize = 50;

/// A term of Coq's `Q`: a decimal, unless `numerator # denominator` is the only or shorter way.
pub(super) fn rational(value: &Rational) -> String {
    let is_long = value.denom().to_string().len() > BLOCK;
    let denominator = integer(value.denom());
    let denominator = if is_long { format!("Z.to_pos ({denominator})") } else { denominator };
    let fraction = format!("{} # {denominator}", integer(value.numer()));
    decimal(value).filter(|decimal| decimal.len() <= fraction.len()).unwrap_or(fraction)
}

fn decimal(value: &Rational) -> Option<String> {
    let (rest, twos) = value.denom().clone().remove_factor(&2.into());
    let (rest, fives) = rest.remove_factor(&5.into());
    (rest == 1).then(|| {
        let places = twos.max(fives);
        let significand = Integer::from(10).pow(places) / value.denom() * value.numer();
        let short = Decimal::new(&significand, -i64::from(places)).shortest();
        match places {
            _ if short.significant_digits() <= BLOCK => short.to_string(),
            0 => format!("{} # 1", integer(&significand)),
            _ => format!("{} # 10 ^ {places}", integer(&significand)),
        }
    })
}

/// A term of Coq's `Z`.
fn integer(value: &Integer) -> String {
    let digits = value.as_abs().to_string();
    if digits.len() <= BLOCK {
        return value.to_string();
    }
    let blocks: Vec<_> =
        digits.as_bytes().rchunks(BLOCK).rev().map(String::from_utf8_lossy).collect();
    format!("{}long [:: {}]%digits", if value.is_negative() { "- " } else { "" }, blocks.join("; "))
}
