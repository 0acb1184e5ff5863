//! JSON Lines, as a batch writes them.

use rootflow::{Claim, Error, Options, solve, verify_lines};

fn line(constant: usize) -> String {
    let polynomial = format!("x^3 - {constant}").parse().unwrap();
    solve(&polynomial, &Options::new().digits(10).condition(true)).unwrap().to_json_line()
}

#[test]
fn every_line_that_fails_is_named() {
    let mut lines: Vec<_> = (2..42).map(line).collect();
    let verdicts = verify_lines(&lines, None, &Options::new()).unwrap();
    assert_eq!(verdicts.to_string(), "Proved: 40 of 40 certificates.");

    lines[0].truncate(200);
    lines[3] = String::new();
    lines[4] = "# a remark".into();
    lines[7] = lines[7].replace(r#""digits": 10"#, r#""digits": 20"#);
    lines[8] = lines[8].replace("certified", "not-certified");
    lines[20] = r#"{"format": "rootflow-error", "version": 1, "status": "error"}"#.into();
    lines[21] = "no record".into();
    lines[39] = lines[39].replace("0.667", "0.669");
    let verdicts = verify_lines(&lines, None, &Options::new().threads(3)).unwrap();
    let failures = verdicts.failures().iter().map(|failed| (failed.line, failed.claim));
    let (digits, status, condition) =
        (Some(Claim::Digits), Some(Claim::Status), Some(Claim::Condition));
    let expected = [(1, None), (8, digits), (9, status), (21, None), (22, None), (40, condition)];
    assert_eq!(Vec::from_iter(failures), expected);
    assert_eq!((verdicts.is_proved(), verdicts.proved()), (false, 32));
    assert_eq!(verdicts.unproved_keys(), ["(title or comment lines)"]);
    let text = verdicts.to_string();
    assert!(
        text.contains("\nline 8: NOT PROVED (digits)") && text.ends_with("6 of 38 lines."),
        "{text}"
    );
}

#[test]
fn a_polynomial_is_insisted_on_for_every_line() {
    let polynomial = "x^3 - 2".parse().unwrap();
    let verdicts = verify_lines([2, 3, 2].map(line), Some(&polynomial), &Options::new()).unwrap();
    assert!(matches!(verdicts.failures(), [only] if only.line == 2));
}

#[test]
fn nothing_is_no_proof() {
    assert!(matches!(verify_lines(["", "# empty"], None, &Options::new()), Err(Error::Input(_))));
    let stopped =
        verify_lines([line(2)], None, &Options::new().time_limit(std::time::Duration::ZERO));
    assert!(matches!(stopped, Err(Error::NotCertified(_))));
}
