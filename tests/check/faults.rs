use std::f64::consts::TAU;

use rootflow::rug::Rational;
use rootflow::{Coefficient, Error, Gaussian, Options, Report, Status, num_complex::Complex64};

use crate::constructed::{parse, with_roots};
use crate::{check, digits, report};

/// A letter for each point's status, then the missed roots.
fn outline(report: &Report) -> String {
    let letters = report.grades().iter().map(|grade| match grade.status {
        Status::Matched => 'm',
        Status::Duplicated(_) => 'd',
        _ => 's',
    });
    let missed = report.missed().iter().map(|missed| {
        format!(" {}", report.solution().roots()[missed.root].re().to_f64()).repeat(missed.times)
    });
    letters.map(String::from).chain(missed).collect()
}

#[test]
fn faults_are_named() {
    let cubic = "(x - 1)(x - 2)(x - 3)";
    for (polynomial, given, expected) in [
        (cubic, "[3, 1.0001, 2]", "mmm"),
        (cubic, "[1, 3]", "mm 2"),
        (cubic, "[1.0000001, 1, 3]", "dmm 2"),
        (cubic, "[1, 2, 100]", "mms 3"),
        (cubic, "[1, 2, 2.5]", "mms 3"),
        (cubic, "[1, 2, 3, 3]", "mmmd"),
        (cubic, "[1, 0, 2, 3, 7i]", "msmms"),
        ("(x - 1)^3 (x - 2)", "[1, 2, 2, 2]", "mmdd 1 1"),
        ("(x - 1)^3 (x - 2)", "[1.00001, 2, 0.99999, 1]", "mmmm"),
        ("(x - 1)(x - 1.001)", "[1, 1]", "md 1.001"),
        ("(x - 1)(x - 1 - 1e-20)(x - 5)", "[1.0000001, 1.0000001, 1.0000001]", "mmd 5"),
        ("x^2 (x - 1)", "[0, 1, 1]", "mmd 0"),
        ("5", "[1, 0]", "ss"),
    ] {
        let report = report(polynomial, given);
        assert_eq!(outline(&report), expected, "{polynomial}\n{report}");
        assert_eq!(report.meets(0), expected.chars().all(|letter| letter == 'm'));
    }
    assert_eq!(outline(&check(&parse("x^2 - 1"), &[])), " -1 1");
    assert!(check(&parse("5"), &[]).meets(100));
}

#[test]
fn a_duplicate_does_not_borrow_the_digits_of_its_twin() {
    assert_eq!(digits(&report("(x - 1)(x - 2)", "[1, 1, 1]")), [f64::INFINITY, 0.3, 0.0]);
}

#[test]
fn one_lost_root_does_not_shift_the_others() {
    let n = 600;
    let point =
        |k: usize| Complex64::from_polar(1.0001, TAU * k as f64 / n as f64).to_exact().unwrap();
    let mut given: Vec<Gaussian> = (0..n).map(point).collect();
    given[n / 2] = point(7);
    let report = check(&parse(&format!("x^{n} - 1")), &given);
    assert_eq!(outline(&report), format!("{}d{} -1", "m".repeat(n / 2), "m".repeat(n / 2 - 1)));
    assert_eq!(digits(&report).iter().filter(|&&digits| digits >= 3.9).count(), n - 1);
}

#[test]
fn a_hard_polynomial_is_told_from_a_bad_solver() {
    // These are the exact roots of (x - 1)^20 - 0.2^20.
    let point =
        |k| (Complex64::from_polar(0.2, TAU * f64::from(k) / 20.0) + 1.0).to_exact().unwrap();
    let report = check(&with_roots(&vec![1.into(); 20]), &(0..20).map(point).collect::<Vec<_>>());
    assert!(report.is_one_to_one() && !report.meets(1));
    for grade in report.grades() {
        assert!(grade.backward_error.to_f64() < 1e-18);
        assert_eq!(grade.condition.as_ref().unwrap().to_f64(), f64::INFINITY);
    }
}

#[test]
fn what_cannot_be_graded_is_refused() {
    let uncertain = Options::new().uncertainty(Rational::from((1, 100)));
    assert!(matches!(rootflow::check(&parse("x"), &[], &uncertain), Err(Error::Invalid(_))));
    assert!(matches!(
        rootflow::check(&parse("0"), &[], &Options::new()),
        Err(Error::ZeroPolynomial)
    ));
}
