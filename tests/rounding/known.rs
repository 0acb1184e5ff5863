use rootflow::rug::{Complex, Float};
use rootflow::{FloatRange, FloatType, Options, Rounded, solve, verify};

use crate::constructed::parse;

fn rounded(polynomial: &str, to: FloatType) -> Vec<Rounded> {
    let solution = solve(&parse(polynomial), &Options::new().digits(3).round(to));
    solution.unwrap_or_else(|error| panic!("{polynomial}: {error}")).rounded().unwrap().to_vec()
}

/// The last root, as `re im` in hexadecimal.
fn last(polynomial: &str, to: FloatType) -> String {
    let root = rounded(polynomial, to).pop().unwrap();
    format!("{} {}", root.re.hex(), root.im.hex())
}

#[test]
fn zero_parts_terminate() {
    assert_eq!(last("x^2 + 1", FloatType::F64), "0x0p+0 0x1p+0");
    assert_eq!(last("x^2 - 2x + 3", FloatType::F64), "0x1p+0 0x1.6a09e667f3bcdp+0");
    assert_eq!(
        last("(x^2 + 2)(x^3 + 2x^2 + 5x + 7)(x + 1)", FloatType::F32),
        "0x0p+0 0x1.6a09e6p+0"
    );
    assert_eq!(last("x^3", FloatType::F32), "0x0p+0 0x0p+0");
}

#[test]
fn imaginary_and_real_roots_print_as_such() {
    let solution = solve(&parse("(x^2 + 3)(x^2 - 2)(x^2 + i x + 5 + i)"), &Options::new()).unwrap();
    assert_eq!(solution.roots().iter().filter(|root| root.re().is_zero()).count(), 2);
    let real = solution.roots().iter().map(|root| root.is_real().unwrap());
    assert_eq!(real.collect::<Vec<_>>(), [true, true, false, false, false, false]);
}

#[test]
fn roots_of_unity_agree_with_mpc() {
    for n in [3, 8, 12, 35, 120] {
        let found = rounded(&format!("x^{n} - 1"), FloatType::F64);
        assert_eq!(found.len(), n as usize);
        for k in 0..n {
            let z = Complex::with_val(53, Complex::root_of_unity(n, k));
            let parts = [z.real(), z.imag()].map(Float::to_f64);
            assert!(
                found.iter().any(|root| [root.re.value(), root.im.value()] == parts),
                "{k}/{n}"
            );
        }
    }
}

#[test]
fn ties_go_to_even_when_the_other_part_is_irrational() {
    let root2 = "0x1.6a09e667f3bcdp+0";
    for (re, hex) in [
        ("1 + 2^-53", "0x1p+0"),
        ("1 + 2^-53 + 1e-200", "0x1.0000000000001p+0"),
        ("1 + 3*2^-53", "0x1.0000000000002p+0"),
        ("1 + 3*2^-53 - 1e-200", "0x1.0000000000001p+0"),
        ("-1 - 3*2^-53", "-0x1.0000000000002p+0"),
        ("2^-1075", "0x0p+0"),
        ("3*2^-1075", "0x0.0000000000002p-1022"),
        ("2^1024 - 2^970", "inf"),
        ("2^1024 - 2^970 - 1", "0x1.fffffffffffffp+1023"),
    ] {
        assert_eq!(last(&format!("(x - ({re}))^2 + 2"), FloatType::F64), format!("{hex} {root2}"));
        assert_eq!(
            last(&format!("(x - ({re}) i)^2 - 2"), FloatType::F64),
            format!("{root2} {hex}")
        );
    }
}

#[test]
fn the_range_is_reported() {
    for (root, to, text, range) in [
        ("1e400", FloatType::F64, "inf", FloatRange::Overflow),
        ("-1e39", FloatType::F32, "-inf", FloatRange::Overflow),
        ("-1e-400", FloatType::F64, "-0.0", FloatRange::Underflow),
        ("1e-40", FloatType::F32, "1e-40", FloatRange::Subnormal),
        ("0.1", FloatType::F32, "0.1", FloatRange::Normal),
        ("0", FloatType::F64, "0.0", FloatRange::Zero),
    ] {
        let found = rounded(&format!("x - ({root})"), to)[0];
        assert_eq!((found.re.to_string().as_str(), found.re.range()), (text, range));
        assert_eq!(
            found.is_in_range(),
            !matches!(range, FloatRange::Overflow | FloatRange::Underflow)
        );
    }
}

#[test]
fn everything_combines_in_a_certificate_that_verifies() {
    let options = Options::new().round(FloatType::F32).condition(true);
    let options = options.region("interval:0,inf".parse().unwrap());
    let text = solve(&parse("(x^2 - 2)(x - 3)^2 (x^2 + 1)"), &options).unwrap().to_json();
    assert_eq!(verify(&text, &Options::new()).unwrap().failure(), None);
    let json: serde_json::Value = serde_json::from_str(&text).unwrap();
    let expected = serde_json::json!({"type": "f32", "re": "1.4142135", "im": "0.0",
        "re_hex": "0x1.6a09e6p+0", "im_hex": "0x0p+0", "re_range": "normal", "im_range": "zero"});
    assert_eq!(json["roots"][0]["rounded"], expected);
    assert_eq!(json["roots"][1]["condition"], "inf");
    assert!(json["roots"][1]["holder_condition"].is_string() && json["roots"][2].is_null());
}
