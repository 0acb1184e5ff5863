//! The file that is written, without Coq.

use rootflow::{Error, Options, to_coq};
use serde_json::json;

use crate::{certificate, exported, linear};

#[test]
fn the_theorem_is_about_the_certificates_own_numbers() {
    let mut forged = linear([["-1/3", "1e30"], ["0.125", "0"]], "-2.50e-40");
    forged["roots"][0]["radius"] = json!("7/1024");
    forged["roots"][0]["digits"] = json!(9);
    let source = exported(&forged).split_whitespace().collect::<Vec<_>>().join(" ");
    for expected in [
        "terms : seq term := [:: Term 1 (Gaussian (-1 # 3) (1e30)); Term 0 (Gaussian (0.125) (0))].",
        "degree : N := 1.",
        "discs : seq disc := [:: {| centre := Gaussian (-2.5e-40) (0); radius := 7 # 1024; \
         multiplicity := 1; real := Some true; digits := 9; factor := 0 |}].",
        "Theorem roots : forall C : numClosedFieldType, roots_are C terms degree discs.",
    ] {
        assert!(source.contains(expected), "{expected}");
    }
}

#[test]
fn no_text_of_a_certificate_reaches_the_file() {
    let plain = certificate("x^2 - 2", Options::new());
    let mut wordy = plain.clone();
    wordy["*) Axiom key : False. (*"] = json!("*) Axiom value : False. (*");
    let file = to_coq(&format!("# *) Axiom remark : False.\n{wordy}"), &Options::new()).unwrap();
    assert_eq!(file.source, exported(&plain));
    for word in ["Axiom", "Admitted", "admit", "Parameter", "Conjecture", "Checking", "bypass"] {
        assert!(!file.source.contains(word), "{word}");
    }
    wordy["roots"][0]["re"] = json!("0) (0). Axiom number : False. (*");
    assert!(matches!(to_coq(&wordy.to_string(), &Options::new()), Err(Error::Input(_))));
}

#[test]
fn keys_beyond_the_theorem_are_reported() {
    let options = Options::new;
    for (options, expected) in [
        (options(), &[][..]),
        (options().round(rootflow::FloatType::F64), &["rounded"]),
        (options().condition(true), &["condition"]),
        (options().region("interval:0,9".parse().unwrap()), &["selection", "location"]),
    ] {
        let json = certificate("x^2 - 2", options).to_string();
        assert_eq!(to_coq(&json, &Options::new()).unwrap().uncovered_keys, expected, "{json}");
    }
}

#[test]
fn what_the_theorem_cannot_state_is_refused_with_its_reason() {
    let stopped =
        json!({"format": "rootflow-certificate", "version": 1, "status": "not-certified"});
    for (certificate, reason) in [
        (certificate("x^2 - pi", Options::new()), "constants"),
        (certificate("x^2 - 2", Options::new().uncertainty((1, 1000).into())), "uncertainty"),
        (stopped, "claims nothing"),
    ] {
        let result = to_coq(&certificate.to_string(), &Options::new());
        assert!(matches!(&result, Err(Error::Invalid(why)) if why.contains(reason)), "{reason}");
    }
}
