use super::*;

#[test]
fn what_is_rational_stays_exact() {
    all_read_as(
        "1 -2",
        &[
            "x - sqrt(4)",
            "x - 2exp(0)",
            "x - sqrt(2)^2",
            "x - sqrt(6)sqrt(2/3)",
            "x - 8^(1/3)",
            "pi x^2 + x - 2 - π*x^2",
            "x + 2cos(pi)",
            "x - 4sin(pi/6)",
            "x - log(e^2)",
            "x - exp(ln(2))",
            "x + 2exp(i pi)",
            "x + i - sqrt(3 + 4i)",
            "x + sqrt(-2)^2",
            "x - 2pi/Pi + log(1)",
            "x + pi - sqrt(2 + pi)^2",
            r"x - \sqrt{4}",
            "x - Sqrt[4]",
            "x - √4",
            "x - 2log(-1)/(i pi)",
        ],
    );
    all_read_as("1 0 -2", &["(x - sqrt(2))(x + 2^0.5)"]);
}

#[test]
fn degree_and_realness_are_proved() {
    let p = parse("(x - pi)^2");
    assert!(p.exact().is_none() && p.degree() == 2 && p.is_real());
    assert_eq!(p.to_string(), "x^2 - 2*pi*x + pi^2");
    assert!(parse("(x - exp(i))(x - exp(-i))").is_real());
    assert!(!parse("x - sqrt(3 - pi)").is_real());
    assert_eq!(parse("(sqrt(1 + 1e-900) - 1) x^3 + x").degree(), 3);
    let many: String = (1..=40).map(|k| format!("(x - cos({k}pi/41))")).collect();
    assert_eq!(parse(&many).degree(), 40);
    assert_eq!(parse(&parse(&many).to_string()), parse(&many));
}

#[test]
fn undefined_and_undecidable_constants_are_refused() {
    all_refused(&[
        ("x - log(0)", "not a finite"),
        ("sqrt(x)", "of the variable"),
        ("x/(pi - pi)", "division by zero"),
        ("(sin(1)^2 + cos(1)^2 - 1)x^2 + x", "leading coefficient"),
        ("e^x", "exponent"),
        ("x/(sin(1)^2 + cos(1)^2 - 1)", "divisor"),
        ("x^pi", "fractional power"),
        ("x - exp(exp(exp(9)))", "limit"),
        ("x - exp(-1e30)", "limit"),
        ("(x + sqrt(2))^900000", "limit"),
        ("x - sin(1e99999)", "too large"),
        ("x - pi^99999999999", "limit"),
    ]);
}

#[test]
fn constants_round_to_doubles() {
    use std::f64::consts::{E, LN_2, PI, SQRT_2};
    let rounded = parse("pi x^3 + e x^2 + log(2) x + sqrt(2)").rounded_to_f64().unwrap();
    assert_eq!(rounded, Polynomial::from_descending([PI, E, LN_2, SQRT_2]).unwrap());
}
