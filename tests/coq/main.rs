//! Certificates exported to Coq.

mod export;
mod judged;

use rootflow::{Options, solve, to_coq};
use serde_json::{Value, json};

fn certificate(polynomial: &str, options: Options) -> Value {
    serde_json::from_str(&solve(&polynomial.parse().unwrap(), &options).unwrap().to_json()).unwrap()
}

fn exported(certificate: &Value) -> String {
    to_coq(&certificate.to_string(), &Options::new()).unwrap().source
}

/// A certificate without `factors` for `a x + b`, whose root is claimed to be a real point.
fn linear([a, b]: [[&str; 2]; 2], root: &str) -> Value {
    let term = |power, [re, im]: [&str; 2]| json!({"power": power, "re": re, "im": im});
    json!({
        "format": "rootflow-certificate", "version": 1, "status": "certified", "digits": 3,
        "polynomial": {"degree": 1, "terms": [term(1, a), term(0, b)]},
        "roots": [{"re": root, "im": "0", "radius": "0", "multiplicity": 1, "isolated": true, "real": true}],
    })
}
