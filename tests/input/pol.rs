use super::*;

#[test]
fn both_dialects_and_every_form() {
    all_read_as(
        "2 0 -1/2",
        &[
            "! remark\nDegree = 2;\nMonomial;\nReal;\nRational;\n\n-1/2\n0\n2\n",
            "degree=2; FloatingPoint;\n-0.5 0\n0 0\n2e0 0 ! remark",
            "Sparse;Real;Degree=2;\n2 2\n0 -1/2",
            "drq\n0\n2\n-1 2\n0 1\n2 1",
            "scf 0 2 2\n0 -0.5 0\n2 2 0",
            "Degree=2;Chebyshev;Real;\n1/2 0 1",
            "Degree=2;Chebyshev;Real;Sparse;\n2 1\n0 1/2",
        ],
    );
    let secular = parse("Secular;Complex;Degree=3;\n1 0 2 0\n0 1 3 0\n5 0 0 -1");
    assert_eq!(secular, parse("(x-2)(x-3)(x+i) - (x-3)(x+i) - i(x-2)(x+i) - 5(x-2)(x-3)"));
}

#[test]
fn notes_and_faults() {
    assert!(notes("dri 0 1 1 2 3").contains("surplus"));
    assert!(notes("drf 15 1 1 2").contains("`uncertainty = 1e-15`"));
    assert!(notes("dri 0 2 1 2 0").contains("leading zeros"));
    assert!(notes("Secular;Real;Degree=2;\n1 2\n1 2").contains("repeated"));
    all_refused(&[
        ("uri 0 31", "user polynomial"),
        ("sri 0 2 2\n2 1\n4 1", "above the stated degree"),
        ("dri 0 3 1 2", "truncated"),
        ("Secular;Real;Degree=2;\n1 2 1", "truncated"),
        ("Degree=1;Real;\n1 nan", "finite"),
        ("Degree=1;Hermite;\n1 1", "unknown option"),
        ("Degree=99999999999;", "limit"),
        ("Degree=900000;Chebyshev;Real;Sparse;\n900000 1", "limit"),
    ]);
}

#[test]
fn writing_then_reading_is_the_identity() {
    for text in ["0", "7", "x^2 - 2", "x^100 - i/3", "(x + 1/3 + 2i)^5", "x^9"] {
        let polynomial = parse(text);
        assert_eq!(parse(&polynomial.exact().unwrap().to_pol()), polynomial, "{text}");
    }
}
