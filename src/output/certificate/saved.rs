//! Whether a saved certificate answers a question, so that a batch need not ask it again.

use super::keys::{Certificate, RootEntry};
use super::write::terms;
use crate::options::{Options, Wishes};
use crate::output::json::shown;
use crate::polynomial::Polynomial;

/// Whether `json` is a certificate that these options give for this polynomial. It proves nothing.
///
/// Only the command's `batch --resume` is meant to call this.
pub fn is_answer_to(json: &[u8], polynomial: &Polynomial, options: &Options) -> bool {
    let Ok(saved) = serde_json::from_slice::<Certificate>(json) else { return false };
    let is_same_polynomial = match polynomial.rational() {
        Some(exact) => saved.polynomial.terms == terms(exact),
        None => saved.polynomial.expression == Some(shown(polynomial)),
    };
    let uncertainty = options.uncertainty.as_ref().filter(|relative| !relative.is_zero());
    let Wishes { region, round, condition, polar } = &options.wishes;
    let has_details = |RootEntry { details, .. }: &RootEntry| {
        let rounded_to = details.rounded.as_ref().map(|rounded| rounded.r#type.to_string());
        rounded_to == round.map(|to| to.to_string())
            && details.condition.is_some() == *condition
            && details.polar.is_some() == *polar
    };
    is_same_polynomial
        && saved.polynomial.uncertainty == uncertainty.map(shown)
        && (saved.digits == options.digits
            || uncertainty.is_some() && saved.digits < options.digits)
        && saved.selection == region.as_ref().map(shown)
        && (saved.roots.len() == 0 || saved.roots.with(0, has_details))
}
