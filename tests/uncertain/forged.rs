//! The checker refuses false claims about families.

use rootflow::{Claim, Options, verify};
use serde_json::{Value, json};

use crate::{number, verified, wilkinson, within};

fn failure(original: &Value, edits: &[(&str, Value)]) -> Option<Claim> {
    let mut file = original.clone();
    for (pointer, value) in edits {
        *file.pointer_mut(pointer).expect(pointer) = value.clone();
    }
    verify(&file.to_string(), &Options::new()).unwrap().failure().map(|failure| failure.claim)
}

#[test]
fn forged_uncertainty() {
    let file: Value = serde_json::from_str(&within(&wilkinson(), "1e-11").to_json()).unwrap();
    // The first root moves by 420 E to first order, and the cluster reaches below 6.
    for (pointer, value, claim) in [
        ("/polynomial/uncertainty", json!("2e-11"), Claim::Inclusion),
        ("/polynomial/uncertainty", json!("1"), Claim::Degree),
        ("/polynomial/real_coefficients", json!(false), Claim::Realness),
        ("/polynomial/terms/1/re", json!("-210.000000001"), Claim::Inclusion),
        ("/digits", json!(1), Claim::Digits),
        ("/roots/0/digits", json!(9), Claim::Digits),
        ("/roots/0/radius", json!("4.19e-9"), Claim::Inclusion),
        ("/roots/0/radius", json!("0"), Claim::Inclusion),
        ("/roots/0/re", json!("1.000000002"), Claim::Inclusion),
        ("/roots/0/re", json!("1.5"), Claim::Multiplicity),
        ("/roots/5/radius", json!("7.5"), Claim::Inclusion),
        ("/roots/5/isolated", json!(true), Claim::Isolation),
        ("/roots/5/real", json!(true), Claim::Realness),
        ("/roots/5/real", json!(false), Claim::Realness),
        ("/midpoint_roots/19/re", json!("19.5"), Claim::Inclusion),
        ("/midpoint_roots/19/radius", json!("0.9"), Claim::Inclusion),
    ] {
        assert_eq!(failure(&file, &[(pointer, value)]), Some(claim), "{pointer}");
    }
    let moved = [("/roots/4/multiplicity", json!(2)), ("/roots/5/multiplicity", json!(14))];
    assert_eq!(failure(&file, &moved), Some(Claim::Multiplicity));
}

/// The roots of x - 1 fill a set that reaches exactly (1 + E) / (1 - E) on the right.
#[test]
fn the_checker_is_sharp_at_the_edge() {
    let file: Value = serde_json::from_str(&within("x - 1", "1/3").to_json()).unwrap();
    let disc = |radius: &str| [("/roots/0/re", json!("1.25")), ("/roots/0/radius", json!(radius))];
    assert_eq!(failure(&file, &disc("0.7499")), Some(Claim::Inclusion));
    assert_eq!(failure(&file, &disc("0.85")), None);
}

#[test]
fn forged_constants() {
    let solution = verified(&"(x - pi)^2 (x - e)".parse().unwrap(), &Options::new());
    let file: Value = serde_json::from_str(&solution.to_json()).unwrap();
    let constant = number(file["polynomial"]["terms"][3]["re"].as_str().unwrap());
    for (pointer, value, claim) in [
        ("/polynomial/expression", json!("(x - pi)^2 (x - e) + 1e-40"), Claim::Polynomial),
        ("/polynomial/expression", json!("(x - pi) (x - e)^2"), Claim::Polynomial),
        ("/polynomial/expression", json!("(x - pi)^2 (x - e) + 1e-900 i"), Claim::Realness),
        ("/polynomial/terms/3/radius", json!("0"), Claim::Polynomial),
        ("/polynomial/terms/3/radius", json!("1e-20"), Claim::Inclusion),
        (
            "/polynomial/terms/3/re",
            json!((constant + number("1e-40")).to_string()),
            Claim::Polynomial,
        ),
        ("/roots/1/isolated", json!(true), Claim::Isolation),
    ] {
        assert_eq!(failure(&file, &[(pointer, value.clone())]), Some(claim), "{value}");
    }
}
