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
    let same = "(x - pi)^2*(x - e)";
    assert_eq!(failure(&file, &[("/polynomial/expression", json!(same))]), None);
    let constant = number(file["polynomial"]["terms"][3]["re"].as_str().unwrap());
    for (pointer, value, claim) in [
        ("/polynomial/expression", json!(format!("{same} + (10)^-40")), Claim::Polynomial),
        ("/polynomial/expression", json!("(x - pi)*(x - e)^2"), Claim::Polynomial),
        ("/polynomial/expression", json!(format!("{same} + (10)^-900*i")), Claim::Realness),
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

/// The checker and the reader enclose constants with different code, so each tests the other.
#[test]
fn every_function_is_enclosed_and_a_nudge_is_noticed() {
    let long = String::from_iter((2..9).map(|k| format!("(x - log({k}) - 1/7)")));
    for constant in [
        "pi^-3",
        "e^200",
        "exp(-1/3)",
        "sqrt(1 + sqrt(3))",
        "sqrt(2 - 3i)",
        "log(-2 + i)",
        "log(3 - 5i)",
        "sin(1e30)",
        "cos(2 + i)",
        "1/(pi - 355/113)",
        "2^(1/3) i",
        &format!("x^9 - {long}"),
    ] {
        let polynomial = format!("x - ({constant})").parse().unwrap();
        let text = verified(&polynomial, &Options::new()).to_json();
        let file: Value = serde_json::from_str(&text).unwrap();
        let terms = file["polynomial"]["terms"].as_array().unwrap();
        let [re, radius] = ["re", "radius"].map(|key| terms.last().unwrap()[key].as_str().unwrap());
        let nudged = number(re) + number(radius) * 2u8;
        let pointer = format!("/polynomial/terms/{}/re", terms.len() - 1);
        let claim = failure(&file, &[(&pointer, nudged.to_string().into())]);
        assert_eq!(claim, Some(Claim::Polynomial), "{constant}");
    }
}

#[test]
fn a_function_outside_its_domain_proves_nothing() {
    let file: Value = serde_json::from_str(&within("x - pi", "1e-9").to_json()).unwrap();
    for call in ["sqrt(-1)", "log(0)", "sin(x)", "exp(i)", "arg(-1)", "(pi - pi)^-1", "x^-1"] {
        let edit = ("/polynomial/expression", json!(format!("x - pi + 0*{call}")));
        assert_eq!(failure(&file, &[edit]), Some(Claim::Polynomial), "{call}");
    }
}
