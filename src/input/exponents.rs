//! Chooses between writing powers of ten out, and keeping them where that would pass the limit.

use std::f64::consts::LOG2_10;

use super::fault::Notes;
use super::form;
use super::options::ReadOptions;
use super::problem::Problem;
use crate::error::InputError;
use crate::polynomial::{Budget, Polynomial, is_too_large};

pub(super) fn problem(text: &str, options: &ReadOptions) -> Result<(Problem, Notes), InputError> {
    let kept = || form::problem(text, &ReadOptions { keeps_exponents: true, ..options.clone() });
    // Writing out as far as the limit takes seconds. The text only hints that it would be in vain,
    // since an exponent may stand in a comment.
    if Budget::foresee(bits_of_exponents(text)).is_err()
        && let Ok((Problem::Polynomial(polynomial), notes)) = kept()
        && Budget::foresee(least_bits(&polynomial)).is_err()
    {
        return Ok((Problem::Polynomial(polynomial), notes));
    }
    form::problem(text, options)
        .or_else(|error| if is_too_large(&error) { kept() } else { Err(error) })
}

/// The bits of the powers of ten that seem to stand in `text`.
fn bits_of_exponents(text: &str) -> f64 {
    let exponent = |rest: &[u8]| {
        let unsigned = rest.strip_prefix(b"-").or(rest.strip_prefix(b"+")).unwrap_or(rest);
        let digits = unsigned.iter().take_while(|byte| byte.is_ascii_digit());
        digits.fold(0.0, |value, digit| 10.0 * value + f64::from(digit - b'0'))
    };
    let after_marks = ['e', 'E'].into_iter().flat_map(|mark| text.split(mark).skip(1));
    LOG2_10 * after_marks.map(|rest| exponent(rest.as_bytes())).sum::<f64>()
}

/// At most the bits of the coefficients, written out. A significand can cancel its own length.
fn least_bits(polynomial: &Polynomial) -> f64 {
    let terms = polynomial.rational().into_iter().flat_map(|exact| exact.terms());
    let bits = terms.map(|(term, ten)| {
        let parts = [&term.coefficient.re, &term.coefficient.im];
        let numbers = parts.into_iter().flat_map(|part| [part.numer(), part.denom()]);
        let length: f64 = numbers.map(|number| f64::from(number.significant_bits())).sum();
        (LOG2_10 * f64::from(ten.0.unsigned_abs()) - length).max(0.0)
    });
    bits.sum()
}
