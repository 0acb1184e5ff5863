//! Files made to mislead the reader, or to exhaust it.

use std::time::Duration;

use fastrand::Rng;
use rootflow::{Claim, Error, Options, verify};

use crate::{SQRT_2, complaint, edited, failure};

fn assert_complaints(cases: &[(&str, &str, &str)]) {
    for (old, new, cause) in cases {
        let message = complaint(&edited(old, new));
        let is_placed = message.contains("(line ") || message.contains("its expression");
        assert!(message.contains(cause) && is_placed, "{new:.80}: {message}");
    }
}

#[test]
fn a_key_has_one_value() {
    assert_complaints(&[
        (r#""digits": 8"#, r#""digits": 99, "digits": 8"#, "occurs twice"),
        (r#""digits": 8"#, r#""digits": 8, "\u0064igits": 99"#, "occurs twice"),
        (r#""version": 1"#, r#""version": 1, "status": "not-certified""#, "occurs twice"),
        (r#""radius": "1e-9""#, r#""radius": "1e-9", "radius": "0""#, "occurs twice"),
        (r#""re": "-2""#, r#""re": "-2", "re": "-3""#, "occurs twice"),
        (r#""power": 0"#, r#""power": 2"#, "same power"),
    ]);
}

#[test]
fn a_claim_cannot_hide_under_a_key_that_is_not_read() {
    assert_complaints(&[
        (r#""digits": 8"#, r#""digits": 8, "Digits": 99"#, "does not belong"),
        (r#""digits": 8"#, r#""digits": 8, "d\u0456gits": 99"#, "does not belong"),
        (r#""digits": 8"#, r#""digits": 8, "uncertainty": "0.1""#, "does not belong"),
        (r#""degree": 2"#, r#""degree": 2, "uncertainty": "0.1""#, "need midpoint_roots"),
        (r#""re": "-2""#, r#""re": "-2", "radius": "1""#, "need midpoint_roots"),
    ]);
    let noted = edited(r#""real": true"#, r#""real": true, "note": "exact""#);
    let verdict = verify(&noted, &Options::new()).unwrap();
    assert_eq!(verdict.unproved_keys(), ["roots[].note"]);
    assert!(verdict.to_string().contains("not checked  roots[].note"), "{verdict}");
}

#[test]
fn the_form_is_strict() {
    assert_complaints(&[
        ("rootflow-certificate", "other", "format"),
        (r#""version": 1"#, r#""version": 2"#, "version 1"),
        (r#""certified""#, r#""Certified""#, "expected"),
        (r#", "real": true"#, "", r#""real" is missing"#),
        (r#""multiplicity": 1"#, r#""multiplicity": 0"#, "zero"),
        (r#""multiplicity": 1"#, r#""multiplicity": -1"#, "whole number"),
        (r#""1e-9""#, "1e-9", "in quotes"),
        ("1e-9", "-1e-9", "negative"),
        ("1e-9", "1/0", "denominator"),
        (r#"{"power": 2, "re": "1", "im": "0"}"#, r#"[2, "1", "0"]"#, "an object"),
    ]);
    for number in ["", "NaN", "inf", "1e", ".5", "5.", "1_0", "1 0", "0x1", "--1", "1.-2", "1/-2"] {
        assert_complaints(&[("1e-9", number, "is not an integer")]);
    }
}

#[test]
fn sizes_are_refused_before_anything_is_built() {
    let nested = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    let brackets = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    let expression = |text: &str| format!(r#""expression": "{text}", "degree": 2"#);
    assert_complaints(&[
        (r#""degree": 2"#, r#""degree": 99999999999"#, "limit"),
        (r#""power": 2"#, r#""power": 99999999999"#, "limit"),
        (r#""digits": 8"#, r#""digits": 99999999999"#, "limit"),
        (r#""multiplicity": 1"#, r#""multiplicity": 18446744073709551615"#, "limit"),
        (r#""-2""#, r#""1e99999999999""#, "limit"),
        ("1e-9", "1e-2147483648", "limit"),
        (r#""digits": 8"#, &format!(r#""digits": 8, "note": {nested}"#), "limit"),
        (r#""terms": ["#, &format!(r#""terms": [{}"#, "0,".repeat(1_100_000)), "limit"),
        (r#""degree": 2"#, &expression("(x^2+x+3)^900000+1"), "limit"),
        (r#""degree": 2"#, &expression("9^9^9^9*x"), "needs +, - or *"),
        (r#""degree": 2"#, &expression("(x + 3)^900000"), "limit"),
        (r#""degree": 2"#, &expression("x^2 + 2*i^4294967298"), "limit"),
        (r#""degree": 2"#, &expression("exp(99999999999)"), "limit"),
        (r#""degree": 2"#, &expression(&brackets), "limit"),
    ]);
    assert!(complaint(&nested).contains("expected an object"));
    let terms = (3..300).map(|k| format!(r#"{{"power": {k}, "re": "1e300000", "im": "1"}},"#));
    let many = format!(r#""terms": [{}"#, String::from_iter(terms));
    assert_complaints(&[(r#""terms": ["#, &many, "limit")]);
}

#[test]
fn a_vast_product_of_factors_is_refused() {
    let term = |k, re| format!(r#"{{"power": {k}, "re": "{re}", "im": "0"}}"#);
    let text = format!(
        r#"{{"format": "rootflow-certificate", "version": 1, "status": "certified", "digits": 1,
        "polynomial": {{"degree": 1000000, "terms": [{}, {}]}},
        "factors": [{{"multiplicity": 1000000, "degree": 1, "terms": [{}, {}]}}],
        "roots": [{{"re": "1e9000", "im": "0", "radius": "0", "multiplicity": 1000000,
                    "isolated": true, "real": true, "factor": 0}}]}}"#,
        term(1_000_000, "1"),
        term(0, "1"),
        term(1, "1"),
        term(0, "-1e9000"),
    );
    assert!(complaint(&text).contains("too large"));
}

#[test]
fn extreme_claims_within_the_limits_are_refuted() {
    assert_eq!(failure(&edited("1e-9", "1e-1000000")), Some(Claim::Inclusion));
    assert_eq!(failure(&edited("-1.4142135624", "-1e1000000")), Some(Claim::Inclusion));
    assert_eq!(failure(&edited(r#""digits": 8"#, r#""digits": 10000000"#)), Some(Claim::Digits));
}

#[test]
fn the_time_limit_gives_no_verdict() {
    let stopped = verify(SQRT_2, &Options::new().time_limit(Duration::ZERO));
    assert!(matches!(stopped, Err(Error::NotCertified(_))));
}

#[test]
fn damage_never_panics_and_truncation_is_named() {
    for end in 0..SQRT_2.len() {
        assert!(complaint(&SQRT_2[..end]).contains("cut short"), "{end}");
    }
    let mut rng = Rng::with_seed(1);
    let mut proved = 0;
    for _ in 0..3000 {
        let mut text: Vec<char> = SQRT_2.chars().collect();
        let place = rng.usize(..text.len());
        text[place] = rng.choice(Vec::from_iter("019-e./\"{}[],:#\n é\\".chars())).unwrap();
        let Ok(verdict) = verify(&String::from_iter(text), &Options::new()) else { continue };
        if verdict.is_proved() {
            proved += 1;
            assert_eq!(verdict.polynomial(), Some("x^2 - 2"));
        }
    }
    assert!(proved > 0, "changes of white space are harmless");
}
