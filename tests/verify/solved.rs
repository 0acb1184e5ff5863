//! What the solver writes now, and what it wrote when version 1 was fixed.

use rootflow::{Options, Solution, solve, verify, verify_for};
use serde_json::Value;

use crate::failure;

/// These files are never regenerated: every later release must prove them as they are.
pub const FIXTURES: [(&str, &str); 12] = [
    ("simple", include_str!("fixtures/v1-simple.json")),
    ("factors", include_str!("fixtures/v1-factors.json")),
    ("complex", include_str!("fixtures/v1-complex.json")),
    ("selection", include_str!("fixtures/v1-selection.json")),
    ("uncertainty", include_str!("fixtures/v1-uncertainty.json")),
    ("constants", include_str!("fixtures/v1-constants.json")),
    ("ties", include_str!("fixtures/v1-ties.json")),
    ("ranges", include_str!("fixtures/v1-ranges.json")),
    ("circle", include_str!("fixtures/v1-circle.json")),
    ("interval", include_str!("fixtures/v1-interval.json")),
    ("constants-details", include_str!("fixtures/v1-constants-details.json")),
    ("uncertainty-details", include_str!("fixtures/v1-uncertainty-details.json")),
];

/// A solution of each kind.
pub fn samples() -> impl Iterator<Item = Solution> {
    let uncertain = Options::new().uncertainty(rootflow::input::number("1e-9").unwrap());
    [
        ("5", Options::new()),
        ("x", Options::new()),
        ("x^5 - x - 1", Options::new().digits(1)),
        ("x^5 - x - 1", Options::new().digits(5000)),
        ("x^300 - 1", Options::new()),
        ("x^2 (3x - 1)^3 (x^2 + 1)^2 (x - 2)", Options::new()),
        ("(x^2 - 2)(x - 1 - i/3)^2 (x^3 + i)", Options::new()),
        ("i x^2 - 3i", Options::new()),
        ("x^20 - 2(1000x - 1)^2", Options::new()),
        ("(x - 1e-3000)(x^2 + 1e5000)", Options::new()),
        ("x (x - 1)^2 (x^2 + 3)", uncertain.clone()),
        ("x^3 - pi", Options::new()),
        ("(x - sqrt(2))^2 (x - i)", uncertain),
    ]
    .into_iter()
    .map(|(text, options)| solve(&text.parse().unwrap(), &options).expect(text))
}

#[test]
fn version_1_verifies_for_ever() {
    for (name, text) in FIXTURES {
        let verdict = verify(text, &Options::new()).unwrap();
        assert!(verdict.is_proved() && verdict.unproved_keys().is_empty(), "{name}: {verdict}");
    }
}

#[test]
fn the_solvers_certificates_are_proved_in_both_layouts() {
    for solution in samples() {
        let (indented, line) = (solution.to_json(), solution.to_json_line());
        let verdict = verify_for(&line, solution.polynomial(), &Options::new()).unwrap();
        assert!(verdict.is_proved() && verdict.unproved_keys().is_empty(), "{verdict}");
        let [a, b] = [&indented, &line].map(|text| serde_json::from_str::<Value>(text).unwrap());
        assert!(a == b && !line.contains('\n'));
    }
}

#[test]
fn the_examples_in_the_manual_are_proved() {
    let manual = include_str!("../../docs/certificate.md");
    let blocks = manual.split("```json\n").skip(1).filter_map(|rest| rest.split("```").next());
    let certificates: Vec<_> =
        blocks.filter(|text| text.contains("rootflow-certificate")).collect();
    assert!(!certificates.is_empty());
    certificates.iter().for_each(|text| assert_eq!(failure(text), None));
}
