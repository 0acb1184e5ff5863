//! A degree at which values come from rings, with roots that are known.

use rootflow::Claim;
use rootflow::rug::{Complex, Float};
use serde_json::{Value, json};

use crate::failure;
use crate::known::{number, ten_to};

const ORDER: u32 = 1500;

/// x^2 (x^ORDER - 1) / (x - 1), whose coefficients are all 1.
fn certificate() -> Value {
    let terms = |shift| {
        Vec::from_iter((0..ORDER).map(|k| json!({"power": k + shift, "re": "1", "im": "0"})))
    };
    let disc = |k| {
        let (re, im) = Complex::with_val(120, Complex::root_of_unity(ORDER, k)).into_real_imag();
        let [re, im] =
            [re, im].map(|x: Float| format!("{}e-20", (x * 10u128.pow(20)).to_integer().unwrap()));
        json!({"re": re, "im": im, "radius": "2e-17", "multiplicity": 1, "isolated": true, "real": null, "factor": 0})
    };
    let zero = json!({"re": "0", "im": "0", "radius": "0", "multiplicity": 2, "isolated": true, "real": true, "factor": 1});
    json!({
        "format": "rootflow-certificate", "version": 1, "status": "certified", "digits": 15,
        "polynomial": {"degree": ORDER + 1, "terms": terms(2)},
        "factors": [
            {"multiplicity": 1, "degree": ORDER - 1, "terms": terms(0)},
            {"multiplicity": 2, "degree": 1, "terms": [{"power": 1, "re": "1", "im": "0"}]},
        ],
        "roots": Vec::from_iter((1..ORDER).map(disc).chain([zero])),
    })
}

#[test]
fn one_false_number_among_thousands_is_found() {
    let file = certificate();
    assert_eq!(failure(&file), None);
    let moved = |pointer: &str, power| {
        let mut file = file.clone();
        let value = file.pointer_mut(pointer).unwrap();
        *value = (number(value) + ten_to(power) * 3u8).to_string().into();
        failure(&file)
    };
    assert_eq!(moved("/roots/417/re", -17), Some(Claim::Inclusion));
    assert_eq!(moved("/polynomial/terms/900/im", -90), Some(Claim::Factors));
}
