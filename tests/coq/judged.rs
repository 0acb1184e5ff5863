//! What `coqc` makes of true and forged certificates.

use std::process::Command;

use rootflow::Options;
use serde_json::{Value, json};

use crate::{certificate, exported, linear};

/// What Coq prints if it accepts the source, or else its complaint.
fn coqc(source: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Roots.v"), source).unwrap();
    let arguments = ["-set", "Default Timeout=200", "Roots.v"];
    let run =
        Command::new("coqc").args(arguments).current_dir(&folder).output().expect("coqc runs");
    let [out, err] = [run.stdout, run.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if run.status.success() { Ok(out) } else { Err(err) }
}

/// Multiple, zero, real and complex roots, with rational coefficients.
fn mixed() -> Value {
    certificate("x^2 (x^2 - 2)^3 (x^3 + x/3 + 1)", Options::new())
}

#[test]
#[ignore = "needs coq"]
fn the_theorem_rests_on_primitive_integers_alone() {
    let printed = coqc(&exported(&mixed())).unwrap();
    let (_, axioms) = printed.split_once("Axioms:\n").unwrap();
    let entries = axioms.lines().filter(|line| !line.starts_with(' '));
    let mut names: Vec<_> = entries.filter_map(|line| line.split(' ').next()).collect();
    names.sort_unstable();
    assert_eq!(names, include_str!("assumptions.txt").lines().collect::<Vec<_>>());
    assert!(names.iter().all(|name| name.starts_with("PrimInt63.") || name.starts_with("Uint63.")));
}

#[test]
#[ignore = "needs coq"]
fn true_certificates_are_accepted() {
    let some = certificate("x^7 - 7x + 3", Options::new().region("interval:0,9".parse().unwrap()));
    assert!(!some["omitted"].as_array().unwrap().is_empty());
    let mut multiple_of_real = linear([["3/7", "6/7"], ["-1/7", "-2/7"]], "0.33333");
    multiple_of_real["roots"][0]["radius"] = json!("1e-5");
    for certificate in [
        some,
        multiple_of_real,
        certificate(
            "((2 + i/3) x^4 - i x + 0.1)(x - 1/3 - i)^2 (x - 1e-40)(x^2 - 1e50)",
            Options::new(),
        ),
        certificate("(3^120 x^2 - 7^70)(x + 1/11^60)", Options::new().digits(300)),
        certificate("7", Options::new()),
    ] {
        coqc(&exported(&certificate)).unwrap_or_else(|why| panic!("{certificate}: {why}"));
    }
}

#[test]
#[ignore = "needs coq"]
fn forged_certificates_are_exported_and_rejected() {
    let honest = mixed();
    let find = |real: bool| {
        let is_wanted = |root: &Value| root["multiplicity"] == 1 && root["real"] == real;
        honest["roots"].as_array().unwrap().iter().position(is_wanted).unwrap()
    };
    let [real, complex] = [true, false].map(|real| format!("/roots/{}", find(real)));
    for (place, value, check) in [
        ("/polynomial/degree".into(), json!(12), "degree"),
        ("/polynomial/terms/1/re".into(), json!("5"), "factors"),
        ("/digits".into(), json!(40), "digits"),
        (format!("{real}/multiplicity"), json!(2), "multiplicity"),
        (format!("{real}/real"), json!(false), "realness"),
        (format!("{complex}/real"), json!(true), "realness"),
        (complex.clone(), honest.pointer(&real).unwrap().clone(), "disjointness"),
        (format!("{complex}/re"), json!("0.44"), "inclusion"),
        (format!("{real}/radius"), json!("0"), "inclusion"),
        ("/roots".into(), json!([]), "multiplicity"),
    ] {
        let mut forged = honest.clone();
        *forged.pointer_mut(&place).unwrap() = value;
        let complaint = coqc(&exported(&forged)).expect_err(&place);
        assert!(complaint.contains(&format!("check_{check} ")), "{place}: {complaint}");
    }
}

#[test]
#[ignore = "needs coq"]
fn coq_reads_long_numbers_as_they_are_meant() {
    let digits = format!("12{}345{}6", "0".repeat(60), "9".repeat(70));
    let (decimal, fraction) = (format!("-0.{digits}"), format!("-{digits}/{digits}7"));
    let source = exported(&linear([[&digits, &fraction], [&decimal, "0"]], "1"));
    let (definitions, _) = source.split_once("Import Checker.").unwrap();
    let goal = format!(
        "Goal all2 Qeq_bool (flatten [seq [:: re (coefficient t); im (coefficient t)] | t <- terms])
           [:: {digits} # 1; -{digits} # {digits}7; {decimal}; 0]%Q_long.
         Proof. by vm_compute. Qed."
    );
    coqc(&format!("{definitions}\nDelimit Scope Q_scope with Q_long.\n{goal}")).unwrap();
}

/// A statement that held of any data would pass every other test of true certificates.
#[test]
#[ignore = "needs coq"]
fn the_statement_is_refutable_for_a_false_certificate() {
    let source = exported(&linear([["1", "0"], ["-2", "0"]], "3"));
    let (definitions, _) = source.split_once("Import Checker.").unwrap();
    coqc(&format!("{definitions}\n{}", include_str!("refuted.v"))).unwrap();
}
