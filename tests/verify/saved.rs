//! Certificates as editors, shells and other programs save them.

use rootflow::input::decode;
use rootflow::{Options, verify};

use crate::{SQRT_2, complaint, edited, failure};

#[test]
fn encodings_and_line_ends_change_nothing() {
    let clean = verify(SQRT_2, &Options::new()).unwrap();
    let windows = format!("\u{feff}\r\n{}\r\n\r\n", SQRT_2.replace('\n', "\r\n\r\n"));
    assert_eq!(verify(&windows, &Options::new()).unwrap(), clean);
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<u8> = windows.encode_utf16().flat_map(to_bytes).collect();
        assert_eq!(verify(&decode(&bytes).unwrap(), &Options::new()).unwrap(), clean);
    }
}

#[test]
fn a_title_and_comment_lines_are_passed_over_and_disowned() {
    for text in [
        format!("```json\n{SQRT_2}\n```"),
        format!("Wurzeln, geprüft\n\n{SQRT_2}"),
        format!("# solved on Monday {{}}\n{SQRT_2}\n% the end"),
        edited("  \"roots\"", "  // both \"real\"\n  \"roots\""),
    ] {
        let verdict = verify(&text, &Options::new()).unwrap();
        assert!(verdict.is_proved());
        assert_eq!(verdict.unproved_keys(), ["(title or comment lines)"]);
    }
}

#[test]
fn other_spellings_of_a_number_are_read_exactly() {
    assert_eq!(failure(&edited(r#""degree": 2"#, r#""degree": 2.0"#)), None);
    assert!(complaint(&edited(r#""degree": 2"#, r#""degree": 2.5"#)).contains("whole number"));
    for two in ["-2.000", "-4/2", "-0.2E+1", "-200e-2"] {
        assert_eq!(failure(&edited(r#""-2""#, &format!("{two:?}"))), None);
    }
}

#[test]
fn what_cannot_be_read_is_explained() {
    for (text, cause) in [
        (edited("-1.4142", "-1,4142"), "decimal point"),
        (edited("8,", "8, // digits"), "line of its own"),
        (SQRT_2.replace('"', "'"), "double quotes"),
        (format!("{SQRT_2}\n{SQRT_2}"), "one certificate"),
        ("root  radius\n1.41  1e-2\n".into(), "`Solution::to_json`"),
    ] {
        assert!(complaint(&text).contains(cause), "{}", complaint(&text));
    }
    let titled = format!("title\n{}", edited("2e-9", "two"));
    assert!(complaint(&titled).contains("(line 9, column 49)"), "{}", complaint(&titled));
}
