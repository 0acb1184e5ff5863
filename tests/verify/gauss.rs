//! Gauss weights, against rules that are known in closed form.

use rootflow::rug::float::{Constant, Round};
use rootflow::rug::{Float, Integer, Rational};
use rootflow::{Claim, FloatType, GaussRule, Options, gauss, solve, verify};
use serde_json::{Value, json};

use crate::details::spelt;
use crate::known::{number, ten_to};
use crate::{complaint, failure};

fn real(value: f64) -> Float {
    Float::with_val(300, value)
}

/// Certificates to 20 digits, with the weights that textbooks give.
fn rules() -> Vec<Value> {
    let (pi, root) = (Float::with_val(300, Constant::Pi), |x: f64| real(x).sqrt());
    let outer = pi.clone().sqrt() / 6u8;
    [
        ("5x^3 - 3x", json!({"family": "legendre"}), [5., 8., 5.].map(|w| real(w) / 9u8).to_vec()),
        (
            "2x^3 - 3x",
            json!({"family": "hermite"}),
            vec![outer.clone(), outer.clone() * 4u8, outer],
        ),
        (
            "x^2 - 4x + 2",
            json!({"family": "laguerre", "alpha": "0"}),
            vec![(2u8 + root(2.0)) / 4u8, (2u8 - root(2.0)) / 4u8],
        ),
        ("2x - 5", json!({"family": "laguerre", "alpha": "3/2"}), vec![pi.clone().sqrt() * 0.75]),
        // Chebyshev's rule of the first kind, and the first node of the fourth.
        (
            "8x^4 - 8x^2 + 1",
            json!({"family": "jacobi", "alpha": "-1/2", "beta": "-1/2"}),
            vec![pi.clone() / 4u8; 4],
        ),
        ("2x + 1", json!({"family": "jacobi", "alpha": "1/2", "beta": "-1/2"}), vec![pi]),
    ]
    .into_iter()
    .map(|(polynomial, rule, weights)| {
        let nodes = solve(&polynomial.parse().unwrap(), &Options::new().digits(20)).unwrap();
        let mut file: Value = serde_json::from_str(&nodes.to_json()).unwrap();
        file["gauss"] = rule;
        file["gauss"]["points"] = weights.len().into();
        let roots = file["roots"].as_array_mut().unwrap();
        roots.sort_by_key(|root| number(&root["re"]));
        for (root, weight) in roots.iter_mut().zip(weights) {
            let [value, hex, range] = spelt(weight.to_f64(), false);
            root["weight"] = weight.to_string_radix(10, Some(40)).into();
            root["weight_radius"] = "1e-25".into();
            root["weight_f64"] = json!({"value": value, "hex": hex, "range": range});
        }
        file
    })
    .collect()
}

#[test]
fn known_weights_are_proved_and_others_refused() {
    for file in rules() {
        let verdict = verify(&file.to_string(), &Options::new()).unwrap();
        assert!(verdict.is_proved() && verdict.unproved_keys().is_empty(), "{verdict}");
        let forged = |key: &str, value: Value| -> Option<Claim> {
            let mut file = file.clone();
            file["roots"][0][key] = value;
            failure(&file)
        };
        let weight = number(&file["roots"][0]["weight"]);
        for (hundredths, claim) in
            [(99i32, None), (-99, None), (101, Some(Claim::Weights)), (-101, Some(Claim::Weights))]
        {
            assert_eq!(
                forged("weight", (ten_to(-27) * hundredths + &weight).to_string().into()),
                claim
            );
        }
        assert_eq!(forged("weight_radius", "1e-60".into()), Some(Claim::Weights));
        assert_eq!(forged("weight_radius", "1e-19".into()), Some(Claim::Digits));
        let nearest = Float::with_val(53, &weight).to_f64();
        for [value, hex, range] in [nearest.next_up(), nearest.next_down()].map(|x| spelt(x, false))
        {
            let rounded = json!({"value": value, "hex": hex, "range": range});
            assert_eq!(forged("weight_f64", rounded), Some(Claim::Rounding));
        }
    }
}

#[test]
fn the_nodes_must_be_those_of_the_rule() {
    let rules = rules();
    for (file, other) in rules.iter().zip(rules.iter().cycle().skip(1)) {
        let mut forged = file.clone();
        forged["gauss"] = other["gauss"].clone();
        assert_eq!(failure(&forged), Some(Claim::Weights));
        forged["gauss"]["points"] = file["gauss"]["points"].clone();
        assert_eq!(failure(&forged), Some(Claim::Weights));
    }
    let text = rules[5].to_string();
    let swapped = text.replace("alpha", "_").replace("beta", "alpha").replace("\"_\"", "\"beta\"");
    assert_eq!(failure(&swapped), Some(Claim::Weights));
    assert!(complaint(&text.replace(r#""beta":"-1/2""#, r#""beta":"-1""#)).contains("above -1"));
    assert!(complaint(&text.replace("weight_radius", "error")).contains("is missing"));
}

#[test]
fn the_librarys_rules_are_wholly_proved() {
    let near_an_end = ten_to(-40) - 1u8;
    for (rule, digits) in [
        (GaussRule::legendre(21), 2),
        (GaussRule::hermite(12), 200),
        (GaussRule::laguerre(30, (7, 3)), 30),
        (GaussRule::jacobi(15, 249, 169), 30),
        (GaussRule::laguerre(100, (100_001, 2)), 10),
        (GaussRule::jacobi(4, near_an_end, 3), 10),
    ] {
        let options = Options::new().digits(digits).round(FloatType::F32);
        let verdict = verify(&gauss(&rule, &options).unwrap().to_json(), &options).unwrap();
        assert!(verdict.is_proved() && verdict.unproved_keys().is_empty(), "{verdict}");
    }
}

#[test]
fn a_weights_power_of_ten_is_part_of_the_claim() {
    // The one weight is 1000! = 4.02387260077093773543...e2567.
    let rule = gauss(&GaussRule::laguerre(1, 1000), &Options::new().digits(5)).unwrap();
    let mut file: Value = serde_json::from_str(&rule.to_json()).unwrap();
    let exact = format!("0.{}e2568", Integer::from(Integer::factorial(1000)));
    let fraction = format!("{}/3", ten_to(2558));
    for (weight, radius, claim) in [
        ("4.0238726e2567", "8e2557", None),
        ("40238726e2560", "80e2556", None),
        ("4.0238726e2567", "7e2557", Some(Claim::Weights)),
        ("4.023872601e2567", fraction.as_str(), None),
        ("4.0238726e2567", fraction.as_str(), Some(Claim::Weights)),
        ("4.0238726e2568", "8e2558", Some(Claim::Weights)),
        ("4.0238726e-2567", "8e-2577", Some(Claim::Weights)),
        ("4.0238726e2567", "1e2563", Some(Claim::Digits)),
        (exact.as_str(), "0", None),
    ] {
        file["roots"][0]["weight"] = weight.into();
        file["roots"][0]["weight_radius"] = radius.into();
        assert_eq!(failure(&file), claim, "{weight:.20} {radius:.20}");
    }
}

#[test]
fn more_digits_than_the_gamma_function_can_give_are_refused() {
    let rule = gauss(&GaussRule::laguerre(2, (1, 3)), &Options::new()).unwrap();
    let mut file: Value = serde_json::from_str(&rule.to_json()).unwrap();
    file["roots"][0]["weight_radius"] = "1e-500000".into();
    assert!(complaint(&file.to_string()).contains("gamma function"));
}

#[test]
fn a_weight_that_is_a_tie_rounds_to_even_only() {
    // The nodes are 20 and 30, and the second weight is 2/5 of 23!, which has 54 bits.
    let rule = gauss(&GaussRule::laguerre(2, 23), &Options::new()).unwrap();
    let tie = Float::with_val(300, Float::factorial(23)) * 2u8 / 5u8;
    let [low, high] = [Round::Down, Round::Up].map(|round| tie.to_f64_round(round));
    assert_eq!(real(low) + high, tie * 2u8);
    let mut file: Value = serde_json::from_str(&rule.to_json()).unwrap();
    for nearest in [low, high] {
        let [value, hex, range] = spelt(nearest, false);
        file["roots"][1]["weight_f64"] = json!({"value": value, "hex": hex, "range": range});
        let verdict = verify(&file.to_string(), &Options::new()).unwrap();
        assert_eq!(verdict.is_proved(), nearest.to_bits() % 2 == 0, "{verdict}");
        assert!(verdict.unproved_keys().is_empty(), "{verdict}");
    }
}

#[test]
fn a_weight_at_an_irrational_node_can_be_exact() {
    let rule = gauss(&GaussRule::legendre(3), &Options::new()).unwrap();
    let mut file: Value = serde_json::from_str(&rule.to_json()).unwrap();
    file["roots"][0]["weight_radius"] = "0".into();
    for (offset, is_true) in [(0.into(), true), (ten_to(-200), false)] {
        file["roots"][0]["weight"] = (offset + Rational::from((5, 9))).to_string().into();
        let verdict = verify(&file.to_string(), &Options::new()).unwrap();
        assert!(verdict.is_proved() == is_true && verdict.unproved_keys().is_empty(), "{verdict}");
    }
}
