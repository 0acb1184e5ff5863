//! The published JSON Schema describes what the solver writes.

use std::time::Duration;

use regex_lite::Regex;
use rootflow::{Error, FloatType, GaussRule, Options, Region, gauss, solve};
use serde_json::Value;

use crate::solved::{FIXTURES, samples};
use crate::{SQRT_2, edited};

/// Validates with the keywords that the schema uses. Unlike a validator, it also insists that
/// every key is described.
fn conforms(value: &Value, schema: &Value, root: &Value) -> bool {
    schema.as_object().unwrap().iter().all(|(keyword, rule)| {
        let list = || rule.as_array().unwrap().iter();
        let text = || rule.as_str().unwrap();
        match keyword.as_str() {
            "$schema" | "$defs" | "title" | "description" => true,
            "$ref" => conforms(value, root.pointer(&text()[1..]).unwrap(), root),
            "oneOf" => list().filter(|option| conforms(value, option, root)).count() == 1,
            "const" => value == rule,
            "enum" => list().any(|option| option == value),
            "required" => list().all(|key| value.get(key.as_str().unwrap()).is_some()),
            "minimum" => value.as_i64() >= rule.as_i64(),
            "maximum" => value.as_i64() <= rule.as_i64(),
            "pattern" => value.as_str().is_some_and(|s| Regex::new(text()).unwrap().is_match(s)),
            "items" => value.as_array().into_iter().flatten().all(|v| conforms(v, rule, root)),
            "properties" => (value.as_object().into_iter().flatten())
                .all(|(key, v)| rule.get(key).is_some_and(|rule| conforms(v, rule, root))),
            "type" => match text() {
                "object" => value.is_object(),
                "array" => value.is_array(),
                "string" => value.is_string(),
                "boolean" => value.is_boolean(),
                "integer" => value.is_i64(),
                other => panic!("the type {other} is not handled"),
            },
            other => panic!("the keyword {other} is not handled"),
        }
    })
}

fn is_valid(text: &str) -> bool {
    let schema = serde_json::from_str(include_str!("../../docs/certificate.schema.json")).unwrap();
    conforms(&serde_json::from_str(text).unwrap(), &schema, &schema)
}

#[test]
fn real_output_conforms() {
    for solution in samples() {
        assert!(is_valid(&solution.to_json()), "{}", solution.to_json());
    }
    let options =
        Options::new().region(Region::real()).round(FloatType::F32).condition(true).polar(true);
    assert!(is_valid(&solve(&"(x^3 - 2)^2 (x - 1)".parse().unwrap(), &options).unwrap().to_json()));
    let rule = gauss(&GaussRule::jacobi(3, 1, (1, 2)), &Options::new().round(FloatType::F64));
    assert!(is_valid(&rule.unwrap().to_json()));
    for (name, text) in FIXTURES {
        assert!(is_valid(text), "{name}");
    }
    let stopped =
        solve(&"x^9 - x - 1".parse().unwrap(), &Options::new().time_limit(Duration::ZERO));
    let Err(Error::NotCertified(unfinished)) = stopped else { panic!("{stopped:?}") };
    assert!(is_valid(&unfinished.to_json()));
}

#[test]
fn malformed_files_do_not() {
    assert!(is_valid(SQRT_2));
    for (old, new) in [
        ("1e-9", "-1e-9"),
        ("1e-9", "1/0"),
        (r#""1e-9""#, "1e-9"),
        (r#", "real": true"#, ""),
        (r#""multiplicity": 1"#, r#""multiplicity": 0"#),
        (r#""version": 1"#, r#""version": 2"#),
    ] {
        assert!(!is_valid(&edited(old, new)), "{new}");
    }
}
