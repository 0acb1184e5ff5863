use rootflow::input::Basis;

use super::*;

#[test]
fn every_layout_gives_the_same_coefficients() {
    all_read_as(
        "1 0 -5/2",
        &[
            "[1, 0, -2.5]",
            "[1 0 -2.5]",
            "{1, 0, -5/2}",
            "(1, 0, -2.5)",
            "p = [1; 0; -2.5];",
            "1 0 -2.5",
            "1,0,-2.5",
            "1\n0\n-2.5\n",
            "1\t0\t-2.5",
            "1, 0,\n-2.5",
            "[1,\n 0,\n -2.5,\n]",
            "array([ 1. ,  0. , -2.5])",
            "np.array([1, 0, -2.5], dtype=float)",
            "poly1d([1, 0, -2.5])",
            "[np.float64(1.0), np.int64(0), Fraction(-5, 2)]",
            r#"["1", "0", "-5/2"]"#,
            "[[1, 0, -2.5]]",
            r#"{"coefficients": [1, 0, -2.5]}"#,
            "[0, 0, 1, 0, -2.5]",
            "[1 0 −2.5]'",
            "c(1, 0, -2.5)",
            "```\n[1, 0, -2.5]\n```",
            "re,im,remark\n1,0,top one\n0,0,\n-2.5,0,last",
            "label,value\na,1\nb,0\nc,-2.5",
            "Polynomial 7\n1 0 -2.5",
            "x^2,x,1\n1,0,-2.5",
            "Polynomial([-2.5, 0., 1.], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')",
            "coefficient\n1\n0\n-2.5",
            "a,b,c\n1,0,-2.5",
            "power,coefficient\n0,-2.5\n2,1",
            "My 2nd polynomial,\n\nre,im\n1,0\n,\n0,0\n-2.5,0",
            "1;0;-2,5",
            "\"1\"\n\"0\"\n\"-2,5\"",
            "# made today\n1 # leading\n\n0\n% more\n-2.5",
            "p =\n\n   1.0e+01 *\n\n  0.1  0  -0.25\n",
            "\"\",\"x\"\n\"1\",1\n\"2\",0\n\"3\",-2.5",
            "index,value\n1,1\n2,0\n3,-2.5",
            "3-element Vector{Float64}:\n  1.0\n  0.0\n -2.5",
            "sep=;\n1;0;-2.5",
            "A quadratic\nx^2 - 2.5 # remark",
            "Poly(x**2 - 5/2, x, domain='QQ')",
            "[x^2 - 2.5]",
            "{x - 1}{x + 1} - 1.5",
            "x^2\n-2.5",
        ],
    );
    all_read_as(
        "1,2 0 -3,-1/2",
        &[
            "[1+2i, 0, -3-0.5i]",
            "[1 + 2i 0 -3 - 0.5i]",
            "[1 + 2 I 0 -3-0.5 i]",
            "[1 +2i, 0, -3 -0.5i]",
            "[ 1.+2.j   0.+0.j  -3.-0.5j]",
            "re,im\n1,2\n0,0\n-3,-0.5",
            "im;re\n2;1\n0;0\n-0,5;-3",
            "[[1, 2], [0, 0], [-3, -0.5]]",
        ],
    );
    all_read_as("1 -2", &["1 -2", "1\n-2", "c\n+1\n-2"]);
    all_read_as("1 2 0,1", &["[1 2 i]", "[1, 5 - 3, I]"]);
    all_read_as("-1", &["1 - 2", "[-1]"]);
    assert_eq!(parse("[1, 0, -pi]"), parse("x^2 - pi"));
}

#[test]
fn ambiguous_and_damaged_lists_are_refused() {
    all_refused(&[
        ("1,5\n2,25\n3", "decimal comma"),
        ("\"1,234\"\n5", "thousands"),
        ("1.234,5;2", "thousands"),
        ("[1,5; 2,5]", "decimal commas"),
        ("[1 2; 3 4]", "matrix"),
        ("re,im\nn/a,0\n1,0\n2,0", "line 2"),
        ("oops,0\n1.5,0\n2,0", "line 1"),
        ("n/a\n1\n2", "line 1"),
        ("value\nabout 1.5\n1\n2", "line 2"),
        ("１\n2\n3", "line 1"),
        ("1\n(2.5)\n3", "negative"),
        ("value\n1\n\"\"\n2", "empty"),
        ("coefficient\n", "no numbers"),
        ("weight,value\n2.5,1\n1.5,2", "cannot tell"),
        ("p = [1, 2]\nq = [3, 4]", "line"),
        ("1,,2", "empty"),
        ("[1, 0 -2]", "one entry or two"),
        ("[1, 2\n-3, 4]", "one entry or two"),
        ("1, 2 +3, 4", "one entry or two"),
        ("[1, 0, -2", "truncated"),
        ("[1, nan, 2]", "not a finite"),
        ("NaN\n1\n2", "not a finite"),
        ("1\n#N/A\n2", "line 2"),
        ("1O\n0\n2", "line 1"),
        ("1\n0\nabc\n2", "line 3"),
        ("[1, x]", "expected a number"),
        ("0,5.5\n1,3\n2,1", "powers"),
        ("1 2 3\n4 5 6", "columns"),
        ("a0,a1,a2\n1,2,3", "the option `ascending`"),
        ("power,value\n1,2\n1,3", "twice"),
        ("[]", "no coefficients"),
        ("poly([1, 2])", "cannot tell"),
        ("poly1d([1, 2], True)", "unknown argument"),
        ("\n", "empty"),
        ("Polynomial([1., 2.], domain=[0., 5.], window=[-1., 1.])", "convert"),
        ("[1 2i]'", "conjugate"),
        ("# type: double_range\n# base, limit, increment\n1 4 1", "a range"),
        ("Poly(x**2 + 1, x, modulus=5)", "Poly"),
        ("x^2 + y\n+ 3", "two variables"),
        (&"1,".repeat(1_000_002), "limit"),
        (&"[".repeat(100_000), "limit"),
    ]);
}

#[test]
fn notes_say_what_was_dropped_or_assumed() {
    assert!(notes("[0, 0, 1, 2]").contains("2 leading zeros"));
    assert!(notes("Beam data\n1\n2").contains("`Beam data` was skipped"));
    assert!(notes("Beam data\n[1, 2]").contains("skipped"));
    assert!(notes("value\n1\n\n2").contains("blank"));
    assert!(notes("1;2,5").contains("decimal comma"));
    assert!(notes("[1, 2 pi]").contains("one number"));
    assert_eq!(notes("array([1. +2.j , 2.5-1.5j])"), "");
    assert_eq!(notes("re,im\n1,0\n2,1"), "");
}

fn in_basis(text: &str, basis: Basis) -> Polynomial {
    input::read(text, &ReadOptions::new().ascending(true).basis(basis)).unwrap().polynomial
}

#[test]
fn options_apply_to_lists_alone() {
    assert_eq!(in_basis("[-2, 0, 1]", Basis::Monomial), descending("1 0 -2"));
    assert_eq!(in_basis("[0, 1, pi]", Basis::Chebyshev), parse("x + pi(2x^2 - 1)"));
    assert_eq!(parse("Legendre([0., 0., 2.])"), descending("3 0 -1"));
    assert!(input::read("x^2 - 2", &ReadOptions::new().ascending(true)).is_err());
}

#[test]
fn series_agree_with_their_definitions() {
    let mut rng = fastrand::Rng::with_seed(3);
    for n in 0..14usize {
        let c: Vec<_> =
            (0..=n).map(|_| format!("({}/7+{}i)", rng.i8(-2..3), rng.i8(0..2))).collect();
        let choose = |n: usize, k: usize| format!("({n}!/{k}!/({n}-{k})!)");
        let sum = |last: usize, term: &dyn Fn(usize) -> String| {
            format!("({})", (0..=last).map(term).collect::<Vec<_>>().join("+"))
        };
        for &basis in Basis::ALL {
            let member = |k: usize| match basis {
                Basis::Chebyshev => {
                    sum(k / 2, &|j| format!("{}(x^2-1)^{j}x^{}", choose(k, 2 * j), k - 2 * j))
                }
                Basis::Legendre => {
                    sum(k, &|j| format!("{}{}((x-1)/2)^{j}", choose(k, j), choose(k + j, j)))
                }
                Basis::Bernstein => format!("{}x^{k}(1-x)^{}", choose(n, k), n - k),
                _ => format!("x^{k}"),
            };
            let expected = parse(&sum(n, &|k| format!("{}*{}", c[k], member(k))));
            assert_eq!(in_basis(&format!("[{}]", c.join(",")), basis), expected, "{basis} {n}");
        }
    }
}

#[test]
fn a_row_without_cells_is_refused() {
    for text in
        ["| a | b |\n| 1 | 2 |\n|\n| 5 | 7 |", "|\n| 1 | | value |\n| 3 | -1 |", ",re,im\n0,1,2\n1"]
    {
        assert!(text.parse::<Polynomial>().is_err(), "{text}");
    }
    assert!(
        "|\n| 1 |  | value |\n|---|---x'^5,x-1 |\n| 0M-1 | -1 |".parse::<Polynomial>().is_err()
    );
}
