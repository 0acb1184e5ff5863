//! Gauss weights, against rules that are known in closed form.

use rootflow::rug::Float;
use rootflow::rug::float::Constant;
use rootflow::{Claim, Options, solve, verify};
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
