use rootflow::num_complex::Complex64;
use rootflow::rug::Integer;

use super::*;

#[test]
fn every_spelling_gives_the_same_coefficients() {
    all_read_as(
        "1 -3 2",
        &[
            "x^2 - 3*x + 2",
            "z**2 - 3z + 2",
            "(x-1)(x-2)",
            "lambda^2 - 3 lambda + 2",
            "x^2 = 3x - 2",
            "x^2 + 2 == 3 x",
            "p(x) = x^2 - 3x + 2",
            "y = x^2 - 3x + 2;",
            "p[t_] := t^2 - 3 t + 2",
            "p(x) = x^2 - 3x + 2 = 0",
            "-3(x - 1) + x^2 - 1",
            "x² − 3·x + 2",
            "λ² – 3×λ + 2λ⁰",
            r"x^{2} - \frac{6}{2} \cdot x + 2",
            r"$\left(x - 1\right)\,(x - 2)$",
            "x.^2 - 3.*x + 2",
            r"x^2 - 3\*x + 2 \\ as PARI has it",
            "x(x - 3) + 2",
            "x^2 -\n 3x\n + 2",
            "E^2 - 3E + 2",
            "p(j) = j^2 - 3j + 2",
            "x_1^2 - 3x_1 + 2",
            "x_{1}^2 - 3x_{1} + 2",
            "x^2 - 3!/2 x + 2^3^0",
            "x^3 + x^2 - 3x + 2 - x^3",
        ],
    );
    all_read_as("1 0,-2", &["x - 2i", "x - 2*I", "x - 2j", "x - 2im", "x + 2/i", "x - (1+i)^2"]);
    all_read_as(
        "3/2000 0",
        &["1.5e-3x", "1.5D-3 x", "1.5*^-3 x", "3//2000*x", ".0015x", "1.5`20*^-3x"],
    );
    all_read_as("3 1/16", &["0x1.8p1*x + 0x1p-4", "3x + 2^-4"]);
    all_read_as("1/2 0", &["1/2x", "x/2", "0x^2 + 0.5x"]);
    all_read_as("-1 0 0", &["-x^2", "-(-x)^2", "i^99999999999999999998 x^2"]);
    all_read_as("1 -3", &["x = 3"]);
    all_read_as("", &["0", "x - x"]);
}

#[test]
fn faults_name_their_cause_and_place() {
    all_refused(&[
        ("x^2 + y", "two variables"),
        ("x^2 + ix", "i*x"),
        ("x2 + x", "x^2"),
        ("x^0.5", "fractional power"),
        ("2^x", "exponent"),
        ("sqrt(1/x)", "dividing by the variable"),
        ("x/(1-1)", "division by zero"),
        ("x + NaN", "not a finite"),
        ("inf*x", "not a finite"),
        ("x^2 +", "truncated"),
        ("(x + 1", "never closed"),
        ("(x + 1]", "expected `)`"),
        ("x 2", "operator"),
        ("x[1]^2 - 2", "index"),
        ("x^2 - 1\nx^3 - 2", "batch"),
        ("d^2+2d-3", "mark an exponent"),
        ("x + 1,5", "point"),
        ("tan(1)", "unknown function"),
        ("x = 1 = 2", "one `=`"),
        ("x^3 + ... + 1", "every term"),
    ]);
    let position = fault("x² +\n 3·y").position.unwrap();
    assert_eq!((position.line, position.column), (2, 4));
}

#[test]
fn other_notation_is_not_taken_for_a_product() {
    all_refused(&[
        (r"x - \sqrt[3]x", "fractional power"),
        ("x - sqrt[4]{16}", "a^(1/n)"),
        (r"x^2 - 1\frac{1}{2}", "mixed number"),
        ("x - 1.5 e-3", "mark an exponent"),
        ("x - 2 E+00", "mark an exponent"),
        ("x - 1.5e -3", "mark an exponent"),
        ("[1, 1.5 e-3]", "mark an exponent"),
        ("x + 3 != 0", "give an equation"),
        (r"x^2 - 2\,\frac{1}{2}", "mixed number"),
        ("[1.5 e-3 2]", "mark an exponent"),
        ("x^2 - 1.234(5)", "error bar"),
        ("x^2 - 0.(3)", "period"),
        (r"x^3 + 2x \\ + 5", "found `\\`"),
        ("1 - 3 #1 + #1^2 &", "found `#`"),
    ]);
    all_read_as(
        "1 -6",
        &["x = Sqrt[9] Sqrt[4]", "x - 3! = 0", r"2\frac{x}{2} - 6", r"x^1\frac{2}{2} - 6", "1 E-6"],
    );
    assert_eq!(parse("x - 2 e - 3"), parse("x - 2*exp(1) - 3"));
    assert!(notes("x^3 + 0x2 - 1").contains("hexadecimal"));
    assert_eq!(notes("x - 0x1p2"), "");
}

#[test]
fn powers_on_the_line_above_are_read() {
    all_read_as("1 0 2", &["   2\n1 x + 2"]);
    all_read_as("-16 0 64", &["     2\n-16 x + 64", "      2     \n- 16⋅x  + 64\n"]);
    assert_eq!(
        parse("    11     10\n-1 x  + 3 x \n      2\n + 2 x + 5"),
        parse("5 + 2x^2 + 3x^10 - x^11")
    );
    all_refused(&[("x\n-\n2", "bars"), ("  x   1\n- - - -\n  2   2", "bars")]);
    all_read_as("1 -3 2", &["2\n-3x\n+x^2"]);
    all_refused(&[
        ("2\n-16 x + 64", "powers of the next"),
        ("   3  2\n- x  + x", "powers of the next"),
    ]);
}

#[test]
fn doubtful_readings_get_a_note() {
    assert!(notes("ix + 1").contains("name of the variable"));
    assert!(notes("j^2 - 2").contains("p(j) ="));
    assert!(notes("x/2(x + 1)").contains("multiplies"));
    assert_eq!(notes("1/2x^2 + 2i"), "");
}

#[test]
fn oversized_input_is_refused() {
    let nested = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    let tower = format!("x{}", "^1".repeat(100_000));
    let factors = "(x+99999)".repeat(20_000);
    for text in [
        "x^99999999999",
        "9^9^9^9*x",
        "1e99999999999*x",
        "1e-99999999999*x",
        "(x+3)^900000",
        "(x^2+x+3)^900000+1",
        "x^1000000*x",
        "(1+i)^9999999999x",
        "99999999999!x",
        &nested,
        &tower,
        &factors,
    ] {
        all_refused(&[(text, "limit")]);
    }
    let depth = rootflow::limits::MAX_NESTING;
    all_read_as("1 0", &[&format!("{}x{}", "(".repeat(depth), ")".repeat(depth))]);
}

#[test]
fn a_dense_expression_of_100000_terms_is_read() {
    let text: String = (0..100_000).map(|k| format!("+{}*x^{k}", k + 1)).collect();
    assert!(parse(&text) == Polynomial::from_ascending(1..=100_000).unwrap());
    assert_eq!(parse("(x^500000 + 1)^2").exact().unwrap().terms().len(), 3);
}

#[test]
fn printing_then_parsing_is_the_identity() {
    let mut rng = fastrand::Rng::with_seed(1);
    let part = |rng: &mut fastrand::Rng| match rng.u8(..4) {
        0 | 1 => Rational::from(rng.i8(-1..=1)),
        2 => Rational::from((rng.i8(..), rng.u8(1..))),
        _ => Rational::from((Integer::from(rng.i128(..)) << 70, rng.u64(1..))),
    };
    for _ in 0..2000 {
        let terms = (0..rng.usize(..6))
            .map(|_| (rng.usize(..5).pow(3), Gaussian::new(part(&mut rng), part(&mut rng))));
        let polynomial = Polynomial::from(ExactPolynomial::from_terms(terms));
        assert_eq!(parse(&polynomial.to_string()), polynomial);
    }
}

#[test]
fn a_summary_marks_what_it_leaves_out() {
    assert_eq!(parse("x^2 - 1e-30x + 2^100").summary(), "x^2 - 1e-30*x + 1.26765060022...e30");
}

#[test]
fn floats_are_taken_exactly() {
    let tenth = "3602879701896397/36028797018963968";
    assert_eq!(Polynomial::from_ascending([0.1, 2.0]).unwrap(), descending(&format!("2 {tenth}")));
    let complex = [Complex64::new(1.0, 0.5), Complex64::new(0.0, -2.0)];
    assert_eq!(Polynomial::from_descending(complex.iter()).unwrap(), descending("1,1/2 0,-2"));
    assert!(Polynomial::from_descending([1.0, f64::NAN]).is_err());
    assert!(Polynomial::from_descending([Complex64::new(0.0, f64::INFINITY)]).is_err());
}

#[test]
fn rounding_to_doubles_agrees_with_the_standard_library() {
    let mut rng = fastrand::Rng::with_seed(2);
    let random = (0..3000).map(|_| format!("{}e{}", rng.i64(..), rng.i32(-350..280)));
    let edges = [
        "9007199254740993",
        "2.4703282292062328e-324",
        "2.4703282292062327e-324",
        "-7.4109846876186982e-324",
    ];
    for text in random.chain(edges.map(String::from)) {
        let expected = Polynomial::from_ascending([text.parse::<f64>().unwrap()]).unwrap();
        assert_eq!(parse(&text).rounded_to_f64().unwrap(), expected, "{text}");
    }
    assert!(parse("1e309x").rounded_to_f64().is_err());
}
