use serde_json::{Value, json};

use crate::report;

#[test]
fn json_keeps_the_order_and_names_the_faults() {
    let report = report("(x - 1)(x - 2)(x - 3)(x - 4)", "[3.003, 1, 1.0000001, -0.5+7i]");
    let json: Value = serde_json::from_str(&report.to_json()).unwrap();
    let column = |key: &str| Value::from_iter((0..4).map(|n| json["roots"][n][key].clone()));
    assert_eq!(column("re"), json!(["3.003", "1", "1.0000001", "-0.5"]));
    assert_eq!(column("status"), json!(["matched", "matched", "duplicated", "spurious"]));
    assert_eq!(column("correct_digits"), json!([3.0, 1e7, 0.3, 0.0]));
    assert_eq!(column("exact"), json!([false, true, false, false]));
    assert_eq!(json["roots"][1]["condition"], "20.0");
    assert_eq!(json["roots"][2]["duplicate_of"]["re"], "1");
    assert_eq!(json["duplicated"], json!([{"index": 2, "re": "1.0000001", "im": "0"}]));
    assert_eq!(json["spurious"], json!([{"index": 3, "re": "-0.5", "im": "7"}]));
    assert_eq!([&json["missed"][0]["re"], &json["missed"][1]["re"]], ["2", "4"]);
    assert_eq!(json["one_to_one"], false);
}

#[test]
fn the_text_ends_in_a_verdict() {
    let bad = report("(x - 1)^2 (x - 2)", "[2, 1, 2]").to_string();
    assert!(bad.contains("duplicated: 2 again\n\nmissed: 1 (1 of its 2 copies)\n"), "{bad}");
    assert!(bad.ends_with("Not one to one: 2 of 3 matched, 1 missed, 1 duplicated."), "{bad}");
    let good = report("x^2 - 2", "[1.414, -1.41421]").to_string();
    assert!(good.ends_with("All 2 roots are matched, to at least 3.8 digits."), "{good}");
}

#[test]
fn a_backward_error_is_that_of_the_true_coefficients() {
    let error = |polynomial, point| {
        let grade = report(polynomial, point).grades()[0].clone();
        (grade.backward_error.to_string(), grade.backward_error_is_bound)
    };
    // exp(-3000) / 2, and exp(-100) / 2.
    assert_eq!(error("x - 1 - exp(-3000)", "[1]"), ("6.54e-1304".into(), false));
    assert_eq!(error("x - 1 - exp(-100)", "[1]"), ("1.86e-44".into(), false));
    assert_eq!(error("x^2 - pi x", "[0]"), ("0".into(), false));
    for unknown in ["x - 1 - exp(-30000)", "(x - 1)(x - pi)"] {
        let report = report(unknown, "[1]");
        let grade = &report.grades()[0];
        assert!(grade.backward_error_is_bound && !grade.backward_error.is_zero());
        assert!(report.to_string().contains("<=") && report.to_json().contains("is_bound"));
    }
}
