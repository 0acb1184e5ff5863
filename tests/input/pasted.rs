//! Code and displays that hold a polynomial, as people paste them.

use super::*;

#[test]
fn what_follows_a_call_is_applied_or_refused() {
    all_read_as(
        "1 -1 1 -1",
        &["Poly(x**2 + 1, x)*Poly(x - 1, x)", "poly1d([1, 0, 1])*poly1d([1, -1])"],
    );
    all_read_as("4 4 1", &["Polynomial([1, 2], symbol='x')**2", "Poly(2*x + 1, x)**2"]);
    all_read_as(
        "-2 0 1",
        &[
            "np.array([1, 0, -2], dtype=float)[::-1]",
            "[1, 0, -2][::-1]",
            "list(reversed([1, 0, -2]))",
            "np.flip([1, 0, -2])",
            "polyroot(rev(c(-2, 0, 1)))",
            "Poly(x**2, x) + Poly(1 - 3*x**2, x, domain='ZZ')",
        ],
    );
    all_refused(&[
        ("np.array([1, 0, -2], dtype=float)*5", "cannot tell"),
        ("np.array([1, 0, -2], dtype=float) + 1", "cannot tell"),
        ("np.array([1, 0, -2], dtype=float)[1:]", "expected"),
        ("np.array([1, 0, -2], dtype=float).cumsum()", "cannot tell"),
        ("np.array([1.5, 0, -2], dtype=int)", "could change"),
        ("np.array([1, 0, -2], dtype=bool)", "could change"),
        ("[1, int(2.5)]", "rounded"),
        ("[1, int('10', 16)]", "unknown argument"),
        ("[1, complex(imag=2)]", "unknown argument"),
        ("Poly(x**2 + 1, x).shift(2)", "unknown function"),
        ("Poly(x**2 + 1, x, domain='GF(5)')", "unknown argument"),
        ("Poly(x**2 + 1, y)", "two variables"),
        ("poly1d([1, 2])(x + 1)", "argument or a factor"),
        ("p = x^2 - 2; p(x + 1)", "argument or a factor"),
        ("poly1d([1, 2], r=True)", "unknown argument"),
        ("x**3 % (x + 1)", "found `%`"),
        ("x**3 % x", "found `%`"),
    ]);
}

#[test]
fn calls_that_wrap_a_polynomial_have_their_own_order() {
    all_read_as(
        "1 -5 6",
        &[
            "roots([1 -5 6])",
            "r = np.roots([1, -5, 6])",
            "numpy.roots(np.array([1., -5., 6.]))",
            "mpmath.polyroots([1, -5, 6], maxsteps=100)",
            "np.polynomial.polynomial.polyroots([6, -5, 1])",
            "np.polynomial.Polynomial([6, -5, 1]).roots()",
            "np.poly1d([1, -5, 6]).roots",
            "roots(Polynomial([6, -5, 1]))",
            "polyroot(c(6, -5, 1))",
            "P.polyroots([6, -5, 1])",
            "print(jnp.roots([1, -5, 6]))",
            "polroots(x^2 - 5*x + 6)",
            "polroots(Pol([1, -5, 6]))",
            "polroots(Polrev([6, -5, 1]))",
            "Poly([1, -5, 6], x)",
            "solve(x**2 - 5*x + 6, x)",
            "solve(x^2 + 6 == 5*x)",
            "sp.solve(sp.Eq(x**2, 5*x - 6), x, dict=True)",
            "solve([x^2 - 5*x + 6], [x])",
            "solveset(Eq(x**2 + 6, 5*x), x, domain=S.Complexes)",
            "NSolve[x^2 - 5 x + 6 == 0, x, 20]",
            "Solve[{x^2 + 6 == 5 x}, {x}]",
            "NSolve[j^2 - 5 j + 6 == 0, j, WorkingPrecision -> 30]",
            "Eq(x**2, 5*x - 6)",
            "expand((x - 2)*(x - 3))",
            "sympify('x**2 - 5*x + 6')",
            "p <- c(1, -5, 6)",
            "p := x^2 - 5*x + 6;",
            "double p[3] = {1, -5, 6};",
            "const P: [f64; 3] = [1.0, -5.0, 6.0];",
            "let p = vec![1, -5, 6];",
            "import numpy as np\np = [6, -5, 1]\np = p[::-1]\nnp.roots(p)",
            "syms x; b = -5; solve(x^2 + b*x + 6)",
            "from sympy import *\nx = symbols('x')\np = x**2 - 5*x + 6\nsolve(p, x)",
            ">> p = [1 -5 6];\n>> roots(p)",
            ">>> p\npoly1d([ 1, -5,  6])\n>>> ",
            "In[1]:= Expand[(x - 2) (x - 3)]\nOut[1]= 6 - 5 x + x^2",
            "[[array([1., -5., 6.])]]",
        ],
    );
    all_read_as("2 0 -1", &["chebroots([0, 0, 1])"]);
    all_refused(&[
        ("solve([1, -5, 6])", "not a list"),
        ("solve(x^2 - a, x)", "two variables"),
        ("solve(y == x^2 - 2, x)", "two variables"),
        ("solve(x = 1, 2, x^2 - 2)", "unknown argument"),
        ("Solve[x^2 == 2, x, Modulus -> 7]", "unknown argument"),
        ("2*roots([1, -5, 6])", "cannot be read here"),
        ("a = 2\nx^2 - 3", "does not use it"),
        ("x < 2", "an equation"),
        ("x <- 2", "expected `=`"),
        (">>> np.roots([1, -5, 6])\narray([3., 2.])", "found `>`"),
    ]);
    let ascending = ReadOptions::new().ascending(true);
    assert!(input::read("np.roots([1, 2])", &ascending).is_err());
    assert_eq!(input::read("c(1, 2)", &ascending).unwrap().polynomial, descending("2 1"));
}

#[test]
fn pythons_lists_and_dictionaries() {
    all_read_as(
        "-50 7 7 7",
        &[
            "[-50]+[7]*3",
            "[-50] + 3*[7]",
            "(-50,) + (7,)*3",
            "n = 3\nnp.roots([-50] + [7]*n)",
            "[-50, 7] + [7]*(3 - 1) + [1]*0",
        ],
    );
    all_read_as(
        "1 0 0 0 -1 -1",
        &["{0: -1, 1: -1, 5: 1}", r#"{"5": 1, "1": -1, "0": -1}"#, "{(0,): -1, (1,): -1, (5,): 1}"],
    );
    all_read_as("1 -2", &["[x - 1] + [-1]", "[2 x - 4]/2"]);
    all_refused(&[
        ("[1 2]*3", "cannot tell"),
        ("[1, 2]*0.5", "whole number"),
        ("[1, 2] - [3, 4]", "cannot tell"),
        ("[1, 2]/2", "cannot tell"),
        ("-[1, 2]", "a list"),
        ("[1]*10**9", "limit"),
        ("{0: 1, 0: 2}", "twice"),
        ("{x**2: 1, 1: -2}", "a power"),
        ("{-1: 1, 1: 2}", "a power"),
    ]);
}

#[test]
fn every_column_and_key_has_a_role() {
    all_read_as(
        "1 0 0 0 -1 -1",
        &[
            "k,coefficient\n5,1\n1,-1\n0,-1",
            "Order,Value\n0,-1\n1,-1\n5,1",
            "coef n\n1 5\n-1 1\n-1 0",
            "# power coefficient\n5 1\n1 -1\n0 -1",
            "term,coefficient\nx^5,1\nx,-1\n1,-1",
            "x^5,x,1\n1,-1,-1",
            "x⁵,x,1\n1,-1,-1",
            "i,value\n5,1\n1,-1\n0,-1",
            r#"{"id": 7, "roots": [], "coefficients": [1, 0, 0, 0, -1, -1]}"#,
            "| power | value |\n|---|---|\n| 5 | 1 |\n| 1 | -1 |\n| 0 | -1 |",
            r#"[{"k": 0, "value": -1}, {"k": 1, "value": -1}, {"k": 5, "value": 1}]"#,
            r#"{"powers": [5, 1, 0], "coefficients": [1, -1, -1]}"#,
            r#"{"degree": 5, "coefficients": [1, 0, 0, 0, -1, -1]}"#,
        ],
    );
    all_read_as("1 0,1", &[r#"[1, {"re": 0, "im": 1}]"#, r#"[{"re": 1}, {"im": 1, "re": 0}]"#]);
    all_refused(&[
        ("q,coefficient\n5,1\n1,-1\n0,-1", "column `q`"),
        ("q,re,im\n5,1,0\n1,-1,0", "column `q`"),
        ("index,value\n5,1\n1,-1\n0,-1", "powers or row numbers"),
        ("k,value\n1,1\n2,-1\n3,-1", "powers or row numbers"),
        ("name,value\na5,1\na1,-1\na0,-1", "could be powers"),
        ("name,value\na0,1\na1,-1", "constant term"),
        ("value,coefficient\n1,2\n3,4", "column `coefficient`"),
        ("re,im,multiplicity\n1,0,2\n3,0,1", "column `multiplicity`"),
        ("num,den\n1.5,2\n2.5,3", "column `num`"),
        ("re,im\n1,0\n2,0,5", "cannot tell"),
        (r#"{"coefficients": [1, -4], "coefficients": [1, -9]}"#, "twice"),
        (r#"{"coefficients": [1, -4], "terms": [1, -9]}"#, "`terms`"),
        (r#"{"coefficients": [1, -4], "degree": 2}"#, "`degree`"),
        (r#"{"coefficients": [1, -4], "scale": 2}"#, "`scale`"),
        (r#"[{"q": 0, "value": -2}, {"q": 2, "value": 1}]"#, "column `q`"),
        (r#"[{"re": 1, "re": 2}]"#, "twice"),
    ]);
    assert!(notes(r#"{"coefficients": [1, -4], "name": "p"}"#).contains("`name` was ignored"));
    assert!(notes("re,im,weight\n1,0,0.5\n2,0,1.5").contains("`weight` was ignored"));
}

#[test]
fn settings_formulas_and_lists_are_no_titles() {
    all_refused(&[
        ("radix=16;\ncoefdata=\n10,\n21,\n10;", "setting"),
        ("radix=16;\n[10, 21]", "setting"),
        ("scale: 1e-3\n1\n2", "setting"),
        ("base 16\n10\n21", "setting"),
        ("Chebyshev coefficients\n1\n2", "another basis"),
        ("coeffs_ascending = [1, 2]", "constant term"),
        ("coef_0,coef_1\n1,2", "constant term"),
        ("gain\n----\ns + 1", "two variables"),
        ("Taps in hexadecimal\n10\n21", "setting"),
        ("basis: chebyshev\n[1, 2]", "setting"),
        ("Coefficients in ascending order\n1\n2", "constant term"),
        ("Lowest degree first\n[1, 2]", "constant term"),
        ("x^2 - 2\n1\n2", "line 1"),
        ("x - 2\n[1, 2]", "line 2"),
        ("[1, 2]\n[3, 4]", "one list"),
        ("1\n---\n2", "line 2"),
        ("[1,000, 2,500]", "thousands"),
        ("[1. 2. 3. ...\n 7. 8. 9.]", "shortened"),
        ("Columns 1 through 2\n1 2\nColumn 4\n3", "from 3 on"),
    ]);
    all_read_as("1 1 0", &["speed\n+ speed^2", "coef_2,coef_1,coef_0\n1,1,0"]);
    assert_eq!(parse("1\n-pi"), parse("x - pi"));
    assert!(notes("# ascending\n1\n2").contains("no effect"));
}

#[test]
fn drawings_are_read_whole() {
    all_read_as("1/3 0 0 -1/2", &[" 3    \nx    1\n── - ─\n3    2", " 3\nx    1\n-- - -\n3    2"]);
    all_read_as("1 0 2 0 1", &["        2\n⎛ 2    ⎞\n⎝x  + 1⎠", "        2\n/ 2    \\\n\\x  + 1/"]);
    assert_eq!(parse("     pi\n-x - --\n     2"), parse("-x - pi/2"));
    assert_eq!(parse("    3 ___\nx - ╲╱ 2"), parse("x - 2^(1/3)"));
    all_refused(&[("x + 1\n-----\n2 +\n", "bars"), ("x^3\n---------\nx^2 - 2\n+ x", "bars")]);
}

#[test]
fn second_readings_get_a_note_or_an_error() {
    for (text, coefficients, note) in [
        ("[[0, 1], [-2, -3]]", "0,1 -2,-3", "matrix"),
        ("c(1, -2)", "1 -2", "R's polyroot"),
        ("{1, -2}", "1 -2", "CoefficientList"),
        ("polyroots([1, -2])", "1 -2", "numpy"),
        ("2-element Vector{Int64}:\n 1\n -2", "1 -2", "Julia"),
        ("[1 2\n 3 4]", "1 2 3 4", "matrix"),
        ("[1, 2] + [3, 4]", "1 2 3 4", "joined"),
        ("[1, 2]*2", "1 2 1 2", "repeated"),
        ("[1,5, 2,5]", "1 5 2 5", "comma"),
        ("x - 3//4", "1 -3/4", "Python"),
        ("x^1/2", "1/2 0", "x^(1/2)"),
        ("x - 2^1^2", "1 -2", "MATLAB"),
        ("index,value\n0,1\n1,-2", "1 -2", "row numbers"),
        ("k,value\n0,-2\n1,1", "1 -2", "powers"),
    ] {
        assert_eq!(parse(text), descending(coefficients), "{text}");
        assert!(notes(text).contains(note), "{text}: {}", notes(text));
    }
    assert!(notes("x - (-8)^(1/3)").contains("principal"));
    all_read_as("1 -2", &[r"x - \sqrt[3]{8}", r"x - \sqrt[4]{16}", "x - √[3]8"]);
    all_refused(&[
        ("x - 3j**2", "one imaginary number"),
        ("x - 2**1j", "one imaginary number"),
        (r"x - \sqrt[3]{-8}", "real or the principal"),
        ("x^2 - 1.5 x 10^-3", "an operator"),
        ("x - 5!!", "found `!`"),
        ("xⁿ - 1", "found `ⁿ`"),
        ("np.array([[0, 1], [-2, -3]])", "matrix"),
    ]);
}

#[test]
fn hints_are_true() {
    let hint = |text| fault(text).hint.unwrap_or_default();
    for text in ["(x +)", "x*()", "[x^2, 1]", "f(x, y)", "(x + 1)(,)"] {
        assert!(!hint(text).contains("pair up"), "{text}");
    }
    assert!(hint("x + 1)").contains("pair up") && hint("(x + 1]").contains("pair up"));
    assert!(!hint("x, x^2").contains("decimals"));
}

#[test]
fn root_lists_account_for_every_line() {
    roots::all_give(
        "3/2 -5/2",
        &[
            "0    1.5\n1   -2.5\ndtype: float64",
            "1   1.5\n0  -2.5\nName: root, dtype: float64",
            "     0\n0  1.5\n1 -2.5",
            "   root\n0   1.5\n1  -2.5",
            ",0\n0,1.5\n1,-2.5",
            ",z\n0,(1.5+0j)\n1,(-2.5+0j)",
            "0\n(1.5+0j)\n(-2.5+0j)",
            ",0,1\n0,1.5,0.0\n1,-2.5,0.0",
            "     0    1\n0  1.5  0.0\n1 -2.5  0.0",
            "Unnamed: 0,re,im\n0,1.5,0\n1,-2.5,0",
            r#"{"0": 1.5, "1": -2.5}"#,
            r#"{"re": {"0": 1.5, "1": -2.5}, "im": {"0": 0, "1": 0}}"#,
            "[{x: 3/2}, {x: -5/2}]",
            "{3/2: 1, -5/2: 1}",
            "x1 = 1.5\nx2 = -2.5",
            "np.array([-2.5, 1.5], dtype=float)[::-1]",
        ],
    );
    for text in [
        "np.array([1.414, -1.414], dtype=float)*5",
        "np.roots([1, 0, -2])",
        "poly1d([1, 0, -2])",
        "root = 1.5\nerror = 1e-9",
        "n = 2\n1.5\n2.5",
        "x^2 = 2",
        "{{x -> 1, y -> 2}}",
        "a =\n 1\nb =\n 2",
        ">> a\n1\n>> b\n2",
        "modulus,angle\n1.5,0.5\n2.5,0.5",
        "Matrix([[1.5, 2], [3, 4]])",
    ] {
        assert!(input::roots(text).is_err(), "{text}");
    }
    let notes = |text| input::root_list(text).unwrap().notes.join("\n");
    assert!(notes("Beam data\n1.5\n2.5").contains("title"));
    assert!(notes("0\n1.5\n2.5").contains("pandas"));
    assert_eq!(notes("re,im\n1.5,0\n2.5,1"), "");
}

#[test]
fn no_nesting_overflows_the_stack() {
    let depth = rootflow::limits::MAX_NESTING;
    let chain: String = (0..900).map(|k| format!("a{} = -(1 + 2*a{k}^1)\n", k + 1)).collect();
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("1+2*-(", ")^1"),
        ("sqrt(", ")"),
        ("array(", ")[::-1]"),
        ("{\"roots\":", "}"),
        ("2^", ""),
        ("√", ""),
        ("", "'"),
        ("", ".T"),
        ("[1]+(", ")"),
        ("mpf(", ")"),
        ("Poly(", ")"),
        (r"\frac{1}{", "}"),
    ] {
        for levels in [depth - 1, 50 * depth] {
            let text = format!("{}1{}", open.repeat(levels), close.repeat(levels));
            let (polynomial, roots) = (text.parse::<Polynomial>(), input::roots(&text));
            assert!(levels < depth || polynomial.is_err() && roots.is_err(), "{open}");
        }
    }
    all_refused(&[(&format!("a0 = x\n{chain}a900"), "limit")]);
}
