//! The checker of saved certificates.

mod details;
mod forged;
mod gauss;
mod hostile;
mod known;
mod large;
mod lines;
mod saved;
mod schema;
mod solved;

use rootflow::{Claim, Error, Options, verify};

/// x^2 - 2, written by hand.
const SQRT_2: &str = r#"{
  "format": "rootflow-certificate", "version": 1, "status": "certified", "digits": 8,
  "polynomial": {"degree": 2, "terms": [
    {"power": 2, "re": "1", "im": "0"},
    {"power": 0, "re": "-2", "im": "0"}]},
  "roots": [
    {"re": "-1.4142135624", "im": "0", "radius": "1e-9", "multiplicity": 1, "isolated": true, "real": true},
    {"re": "1.4142135624", "im": "0", "radius": "2e-9", "multiplicity": 1, "isolated": true, "real": true}]
}"#;

/// The first claim that fails in a well-formed certificate.
fn failure(certificate: &impl ToString) -> Option<Claim> {
    let text = certificate.to_string();
    let verdict = verify(&text, &Options::new()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    verdict.failure().map(|failure| failure.claim)
}

/// The message about a malformed certificate.
fn complaint(text: &str) -> String {
    match verify(text, &Options::new()) {
        Err(Error::Input(fault)) => fault.to_string(),
        other => panic!("{other:?} for {text:.2000}"),
    }
}

/// [`SQRT_2`] with the first occurrence of `old` replaced.
fn edited(old: &str, new: &str) -> String {
    assert!(SQRT_2.contains(old), "{old}");
    SQRT_2.replacen(old, new, 1)
}
