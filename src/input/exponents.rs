//! Chooses between writing powers of ten out, and keeping them where that would pass the limit.

use std::collections::HashSet;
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
    let early = match Budget::foresee(bits_of_exponents(text)).is_err().then(kept) {
        Some(Ok(read)) if passes_the_limit(&read.0) => return Ok(read),
        early => early,
    };
    form::problem(text, options)
        .or_else(|error| if is_too_large(&error) { early.unwrap_or_else(kept) } else { Err(error) })
}

fn passes_the_limit(problem: &Problem) -> bool {
    matches!(problem, Problem::Polynomial(kept) if Budget::foresee(least_bits(kept)).is_err())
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

/// At most the bits that writing the coefficients out is charged. A significand can cancel its own
/// length, and the copies in a repeated list count once.
fn least_bits(polynomial: &Polynomial) -> f64 {
    let terms = polynomial.rational().into_iter().flat_map(|exact| exact.terms());
    let mut seen = HashSet::new();
    let numbers = terms.map(|(term, ten)| ([&term.coefficient.re, &term.coefficient.im], ten.0));
    let bits = numbers.filter(|&number| seen.insert(number)).map(|(parts, exponent)| {
        let integers = parts.into_iter().flat_map(|part| [part.numer(), part.denom()]);
        let length: f64 = integers.map(|integer| f64::from(integer.significant_bits())).sum();
        (LOG2_10 * f64::from(exponent.unsigned_abs()) - length).max(0.0)
    });
    bits.sum()
}
