//! Ratios, sums, named polynomials and matrices, against polynomials worked out another way.

use rootflow::input::{Reading, Subject};

use super::*;

fn read(text: &str, options: ReadOptions) -> Reading {
    input::read(text, &options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each text has the roots of `expected`, with their multiplicities.
#[track_caller]
pub fn all_pose(options: ReadOptions, subject: Subject, expected: &str, texts: &[&str]) {
    let monic = |polynomial: &Polynomial| {
        let terms = polynomial.exact().unwrap().terms();
        let scale = terms.last().unwrap().coefficient.recip().unwrap();
        ExactPolynomial::from_terms(terms.iter().map(|t| (t.power, &t.coefficient * &scale)))
    };
    none_wrong(texts.iter().filter_map(|text| match input::read(text, &options) {
        Ok(found)
            if found.subject == subject && monic(&found.polynomial) == monic(&parse(expected)) =>
        {
            None
        }
        Ok(found) => Some(format!("{text} gave the {:?} {}", found.subject, found.polynomial)),
        Err(error) => Some(format!("{text}: {error}")),
    }));
}

#[test]
fn a_ratio_gives_its_zeros_or_its_poles() {
    let ratios = [
        "H(s) = (s + 1)/(s^2 + 3s + 5)",
        r"\frac{s + 1}{s^2 + 3s + 5}",
        "(z^-1 + z^{-2})/(1 + 3z⁻¹ + 5z**-2)",
        "(s - 7)(s + 1)/((s - 7)(s^2 + 3s + 5))",
        "tf([1 1], [1 3 5])",
        "num = [1, 1]; den = [1, 3, 5]; G = tf(num, den, 0.1)",
        "s = tf('s'); G = (s + 1)/(s^2 + 3*s + 5)",
        "    s + 1\n-------------\ns^2 + 3 s + 5\n",
        "s + 1\n---\ns^2 + 3 s + 5",
        "s + 1\n–––––\ns^2 + 3 s + 5",
        "   s + 1    \n────────────\n 2          \ns  + 3⋅s + 5",
        "           s + 1\nH(s) = -------------\n       s^2 + 3 s + 5",
        ">> G\n\nG =\n \n      s + 1\n  -------------\n  s^2 + 3 s + 5\n \nContinuous-time transfer function.\nModel Properties\n",
        "<TransferFunction>: sys[0]\nInputs (1): ['u[0]']\nOutputs (1): ['y[0]']\n\n    z + 1\n-------------\nz^2 + 3 z + 5\n\ndt = 0.1\n",
        "Transfer function 'G' from input 'u1' to output ...\n\n          s + 1\n y1:  -------------\n      s^2 + 3 s + 5\n\nContinuous-time model.",
    ];
    all_pose(ReadOptions::new(), Subject::Zeros, "x + 1", &ratios);
    all_pose(ReadOptions::new().poles(true), Subject::Poles, "x^2 + 3x + 5", &ratios);
    all_pose(ReadOptions::new(), Subject::Poles, "x + 2", &["pole(tf(1, [1 2]))"]);
    all_pose(ReadOptions::new().poles(true), Subject::Poles, "x + 2", &["  1\n-----\ns + 2"]);
    assert!(notes(ratios[3]).contains("s - 7 cancels") && notes(ratios[0]).contains("zeros"));
    assert!(!notes(ratios[2]).contains("cancels"));
    assert!(notes("(s + 1)/2s + 1/s").contains("1/(2s)"));
    assert!(input::read("x^2 - 2", &ReadOptions::new().poles(true)).is_err());
    all_refused(&[
        ("1/(s + 1)(s + 2)", "denominator"),
        ("(s + 1)/s(s + 2)", "denominator"),
        ("x/(1/x - 1/x)", "zero"),
    ]);
}

#[test]
fn an_undefined_point_is_no_solution() {
    let equations = [
        "x^2/(x - 1) = 1/(x - 1)",
        "(x - 1)^2 (x + 1)/(x - 1) = 0",
        "Eq((x + 1)/(1/x), 0)",
        "solve(1/x + 1, x)",
    ];
    all_pose(ReadOptions::new(), Subject::Solutions, "x + 1", &equations);
    assert!(notes(equations[1]).contains("undefined"));
    let annuity = "Sum(100/(1 + r)**k, (k, 1, 120)) = 5000";
    all_pose(
        ReadOptions::new(),
        Subject::Solutions,
        "100 sum(k = 0, 119, (1 + x)^k) - 5000 (1 + x)^120",
        &[annuity],
    );
}

#[test]
fn sums_products_and_derivatives_in_every_spelling() {
    all_read_as(
        "3 2 1 0",
        &[
            r"\sum_{k=1}^{3} k x^k",
            r"\sum\limits_{i=1}^3 ix^i",
            r"x \sum_{k=0}^{2} \left(k + 1\right) x^{k}",
            "Sum(k*x**k, (k, 1, 3)).doit()",
            "x, k = symbols('x k')\nsummation(k*x**k, (k, 0, 3))",
            "Sum[k x^k, {k, 3}]",
            "Sum[k/2 x^(k/2), {k, 6, 2, -2}]",
            "Sum[x^k, {k, 1, 3}, {j, 1, k}]",
            "Sum(x**k, (j, 1, k), (k, 1, 3))",
            "n = 3; sum(k = 1, n, k*x^k)",
            "symsum(k*x^k, k, 1, 3)",
            r"x \frac{d}{dx} (x^3 + x^2 + x)",
            r"\frac{\mathrm{d}^{2}}{\mathrm{d} x^{2}} \left(\frac{3x^5}{20} + \frac{x^4}{6}\right) + x",
            "x*diff(x**3 + x**2 + x, x)",
            "x D[(x^4/4 + x^3/3 + x^2/2), {x, 2}]",
            "x*Derivative(x**4/4 + x**3/3 + x**2/2, x, x)",
            "x*derivn(x^4/4 + x^3/3 + x^2/2, 2)",
            "x*(x^3 + x^2 + x)'",
            "Poly(3*x**4/4 + 2*x**3/3 + x**2/2, x).diff(x)",
        ],
    );
    all_read_as(
        "1 -3 2 0",
        &[
            r"\prod_{k=0}^{2} (x - k)",
            r"x \prod_{k=1}^{2} \left(- k + x\right)",
            "Product[x - k, {k, 0, 2}]",
            "Product(x - k, (k, 0, 2))*prod(k = 1, 0, x)",
            r"3! \binom{x}{3}",
            "factorial(3)*binomial(x, 3)",
            "x^3 - Binomial[3, 2] x^2 + 2! x",
        ],
    );
    all_refused(&[
        (r"\sum_{k=0}^{\infty} x^k", "not a finite"),
        (r"\sum_{k=0}^{n} x^k", "whole number"),
        (r"\sum_{i=0}^{2} x^i + i", "outside its sum"),
        (r"\prod_{k=1}^{2} (x - k) \prod_{k=1}^{2} (x + k)", "inside the operator"),
        (r"\prod_{k=1}^{2} (x - k) x", "inside the operator"),
        (r"\frac{d}{dx} (x + 1)(x + 2)", "inside the operator"),
        ("Sum(x**k, (k, 5, 1))", "backwards"),
        ("diff(x**3, y)", "two variables"),
        ("sum([1, 2])", "limits"),
        ("legendre(5)(x)", "argument or a factor"),
        ("LegendreP[3, 1, x]", "parameter"),
        ("x - bernoulli(4)", "number"),
        ("sum(k = 0, 10^9, x^k)", "limit"),
        ("sum(k = 0, 10^5, x^k/k!)", "limit"),
        ("sum(k = 0, 10^6, k!)*x", "limit"),
        ("prod(k = 1, 10^5, x - k)", "limit"),
        ("Sum[x^j, {k, 10^5}, {j, 10^4}]", "limit"),
        ("legendre(10^6, x)", "limit"),
    ]);
}

#[test]
fn long_sums_agree_with_their_terms_written_out() {
    for term in [
        "x^k/k!",
        "binomial(150, k)^2 ((x - 1)/2)^k",
        "(-2/3)^k (2k)!/(k!^2 (k + 1)) x^(130 - k)",
        r"\frac{\binom{k}{7} 5^{k^2}}{\binom{2k}{k}} (x + 1)^{2} x^k",
        "x^2 (x + i)^k/(3/(k + 1)!) + 0",
        "pi x^k/(2^(-k) factorial(130 - k))",
    ] {
        let written: Vec<_> = (0..=130).map(|k| format!("sum(k = {k}, {k}, {term})")).collect();
        assert!(
            parse(&format!("sum(k = 0, 130, {term})")) == parse(&written.join(" + ")),
            "{term}"
        );
    }
    assert!(parse("sum(k = 0, 4000, 4000!/(k! (4000 - k)!) x^k)") == parse("(x + 1)^4000"));
}

#[test]
fn named_polynomials_are_part_of_any_expression() {
    all_read_as(
        "8 0 -8 0 1",
        &[
            "T_4(x)",
            "T₄(x)",
            "ChebyshevT[2, chebyshevt(2, t)]",
            r"2 T_{1+1}\left(x\right)^2 - 1",
            "polchebyshev(4)",
            "T_5'(x)/5 - U_4(x) + T_4(x)",
            "T_4(x) = 0",
        ],
    );
    all_read_as("2 0 -1", &["ChebyshevT([0, 0, 1])", "T_4(x) = 2x^2 - 1"]);
    all_read_as("15 15 6 1", &["bessel(3, x)"]);
    all_read_as("1 6 15 15", &["reverse_bessel(3, x)"]);
    all_read_as("1 0 0", &["T_1 + T_1(T_1 - 1)"]);
}

#[test]
#[ignore = "needs sympy"]
fn named_polynomials_are_those_of_sympy() {
    let script = r#"
import json
import sympy as sp
x, m = sp.symbols("x m")
a, b = sp.Rational(1, 2), sp.Rational(-7, 3)
families = [(sp.legendre,), (sp.chebyshevt,), (sp.chebyshevu,), (sp.hermite,), (sp.hermite_prob,), (sp.laguerre,),
    (sp.assoc_laguerre, b), (sp.jacobi, a, b), (sp.gegenbauer, b), (sp.bernoulli,), (sp.cyclotomic_poly,)]
for n in [1, 2, 7, 12]:
    for f, *rest in families:
        texts = [f"{f.__name__}({', '.join(map(str, [n, *rest, x]))})"]
        if f not in (sp.cyclotomic_poly, sp.hermite_prob):
            texts += [sp.latex(f(m, *rest, x)).replace("{m}", f"{{{n}}}")]
        if f not in (sp.cyclotomic_poly, sp.hermite_prob, sp.bernoulli):
            texts += [sp.mathematica_code(f(m, *rest, x)).replace("[m,", f"[{n},")]
        for text in texts:
            print(json.dumps(["same", str(sp.expand(f(n, *rest, x))), text]))
"#;
    printed::compare("python3", &["-"], script);
}

#[test]
#[ignore = "needs gp"]
fn named_polynomials_are_those_of_pari() {
    let script = r#"
        calls = ["pollegendre(%d)", "pollegendre(%d, 2*x - 1)", "polchebyshev(%d)", "polchebyshev(%d, 2)", \
            "polchebyshev(%d, 1, x^2)", "polhermite(%d)", "pollaguerre(%d)", "pollaguerre(%d, 3/2)", \
            "pollaguerre(%d, 2, -x)", "bernpol(%d)", "polcyclo(%d)", "deriv(polcyclo(%d, x + 1))", \
            "sum(k=0, %d, binomial(2*k, k)/k!*x^k)", "prod(k=1, %d, 1 - x^k)"];
        foreach([1, 6, 15, 105], n, foreach(calls, call, text = strprintf(call, n); print(["same", Str(eval(text)), text])))
    "#;
    printed::compare("gp", &["-q", "-f"], script);
}

#[test]
fn a_matrix_in_every_spelling() {
    const CHARACTERISTIC: &str = "x^3 - 5x^2 - 24x + 85";
    let named = [
        "Matrix([[4, -1, 2], [3, 0, 5], [-2, 7, 1]])",
        "Matrix([\n[ 4, -1, 2],\n[ 3,  0, 5],\n[-2,  7, 1]]).eigenvals()",
        "Matrix(3, 3, [4, -1, 2, 3, 0, 5, -2, 7, 1])",
        "matrix(QQ, [[4, -1, 2], [3, 0, 5], [-2, 7, 1]])",
        "matrix([4, -1, 2], [3, 0, 5], [-2, 7, 1])",
        "A <- matrix(c(4, 3, -2, -1, 0, 7, 2, 5, 1), nrow = 3)",
        "np.matrix('4 -1 2; 3 0 5; -2 7 1')",
        "A = np.array([[4, -1, 2], [3, 0, 5], [-2, 7, 1]], dtype=float)\nnp.linalg.eigvals(A.T)",
        "eig([4 -1 2; 3 0 5; -2 7 1])",
        "charpoly([4, -1, 2; 3, 0, 5; -2, 7, 1], t)",
        "MatrixForm[{{4, -1, 2}, {3, 0, 5}, {-2, 7, 1}}] // MatrixForm",
        "Eigenvalues[{{4, -1, 2}, {3, 0, 5}, {-2, 7, 1}}]",
        "Det[{{4 - x, -1, 2}, {3, -x, 5}, {-2, 7, 1 - x}}]",
        r"\left[\begin{matrix}4 & -1 & 2\\3 & 0 & 5\\-2 & 7 & 1\end{matrix}\right]",
        "A = \\begin{pmatrix} 4 & -1 & 2 \\\\\n 3 & 0 & 5 \\\\\n -2 & 7 & 1 \\\\ \\end{pmatrix}",
        "⎡4   -1  2⎤\n⎢         ⎥\n⎢3   0   5⎥\n⎢         ⎥\n⎣-2  7   1⎦",
        "3×3 Matrix{Int64}:\n  4  -1  2\n  3   0  5\n -2   7  1",
        "%%MatrixMarket matrix array integer general\n% remark\n3 3\n4\n3\n-2\n-1\n0\n7\n2\n5\n1\n",
    ];
    let unnamed = [
        "[4 -1 2; 3 0 5; -2 7 1]",
        "A = [4, -1, 2\n 3, 0, 5\n -2, 7, 1];",
        "[4 -1 2\n 3 0 5\n -2 7 1]'",
        "[[ 4. -1.  2.]\n [ 3.  0.  5.]\n [-2.  7.  1.]]",
        "array([[ 4, -1,  2],\n       [ 3,  0,  5],\n       [-2,  7,  1]])",
        "{{4, -1, 2}, {3, 0, 5}, {-2, 7, 1}}",
        "4,-1,2\n3,0,5\n-2,7,1\n",
        "a;b;c\n4;-1;2,0\n3;0;5\n-2;7;1",
        ",0,1,2\n0,4,-1,2\n1,3,0,5\n2,-2,7,1",
        "[ 4 -1  2]\n[ 3  0  5]\n[-2  7  1]",
        "A =\n\n  1.0e+01 *\n\n Columns 1 through 2\n\n 0.4 -0.1\n 0.3 0\n -0.2 0.7\n\n Column 3\n\n 0.2\n 0.5\n 0.1\n",
        "x - 4,1,-2\n-3,x,-5\n2,-7,x - 1",
    ];
    all_pose(ReadOptions::new(), Subject::Eigenvalues, CHARACTERISTIC, &named);
    all_pose(
        ReadOptions::new().matrix(true),
        Subject::Eigenvalues,
        CHARACTERISTIC,
        &[&named[..], &unnamed].concat(),
    );
    none_wrong(
        unnamed
            .iter()
            .filter(|text| text.parse::<Polynomial>().is_ok() && !notes(text).contains("matrix"))
            .map(|text| text.to_string()),
    );
    let matrix = || ReadOptions::new().matrix(true);
    all_pose(
        matrix(),
        Subject::Eigenvalues,
        "x^2 - 5x + 4 + 6i",
        &["[1 -2i; 3 4]", "[[1, -2j], [3, 4]]"],
    );
    all_pose(matrix(), Subject::Eigenvalues, "x^2 - 7x + 10", &["4,1\n2,3"]);
    all_pose(matrix(), Subject::Eigenvalues, "x - 5", &["5", "[5]", "[[5]]"]);
    for text in [
        "[1 2 3; 4 5 6]",
        "[1 2; 3]",
        "1,2\n3,4\n5,6",
        "[1, 2, 3, 4]",
        "[1 2; 3 4] + 2",
        "[[1, 2], [3, y*x]]",
        "[]",
    ] {
        let read = input::read(text, &matrix());
        assert!(read.is_err(), "{text}: {read:?}");
    }
}

#[test]
fn pencils_and_rounded_entries() {
    let pencil = read("eig([1 2; 3 4], [1 0; 0 0])", ReadOptions::new());
    assert_eq!((pencil.polynomial, pencil.infinite), (parse("-4x - 2"), 1));
    let quadratic = read("[[x^2 + 1, x], [2, x - 3]]", ReadOptions::new().matrix(true));
    assert_eq!((quadratic.polynomial, quadratic.infinite), (parse("(x^2 + 1)(x - 3) - 2x"), 1));
    assert_eq!(
        parse("polyeig([1 0; 2 -3], [0 1; 0 1], [1 0; 0 0])"),
        parse("(x^2 + 1)(x - 3) - 2x")
    );
    let refusal = |text: &str| text.parse::<Polynomial>().unwrap_err().to_string();
    assert!(refusal("Matrix([[x, x], [1, 1]])").contains("singular pencil"));
    assert!(refusal("eig([1 2; 3 4], [0 0; 0 0])").contains("drops out"));
    assert!(refusal("eig([x 2; 3 4])").contains("constant entries"));
    let rounded = read("[0.1 1; 0 0.1]", ReadOptions::new().matrix(true).as_f64(true));
    assert_eq!(rounded.polynomial, parse("(x - 3602879701896397/2^55)^2"));
}

#[test]
fn matrix_market_in_every_layout_field_and_symmetry() {
    let file = |(header, body)| format!("%%MatrixMarket matrix {header}\n{body}\n");
    for (parts, expected) in [
        (("coordinate real general", "2 2 3\n1 1 1.5\n1 2 2\n2 1 3e0"), "x^2 - 1.5x - 6"),
        (("coordinate integer symmetric", "2 2 2\n1 1 1\n2 1 3"), "x^2 - x - 9"),
        (("coordinate pattern symmetric", "2 2 1\n2 1"), "x^2 - 1"),
        (("coordinate real skew-symmetric", "2 2 1\n2 1 3"), "x^2 + 9"),
        (("coordinate complex hermitian", "2 2 2\n1 1 1 0\n2 1 3 4"), "x^2 - x - 25"),
        (("coordinate complex symmetric", "2 2 1\n2 1 3 4"), "x^2 - (3 + 4i)^2"),
        (("coordinate real general", "1 1 2\n1 1 2\n1 1 3"), "x - 5"),
        (("coordinate real general", "2 2 0"), "x^2"),
        (("array real symmetric", "3 3\n1\n2\n0\n3\n0\n7"), "(x^2 - 4x - 1)(x - 7)"),
        (("array real skew-symmetric", "3 3\n1\n2\n3"), "x^3 + 14x"),
        (("ARRAY Complex Hermitian", "2 2\n1 0\n0 2\n3 0"), "x^2 - 4x - 1"),
    ] {
        assert_eq!(parse(&file(parts)), parse(expected), "{parts:?}");
    }
    for (parts, cause) in [
        (("coordinate real general", "2 3 0"), "not square"),
        (("coordinate real general", "2 2 2\n1 1 1"), "truncated"),
        (("coordinate real general", "2 2 1\n1 1 1\n2 2 1"), "follows all"),
        (("coordinate real general", "2 2 1\n0 1 1"), "from 1 to 2"),
        (("coordinate real general", "2 2 1\n1 1 1 2"), "one real entry"),
        (("coordinate integer general", "2 2 1\n1 1 1.5"), "integer"),
        (("coordinate real symmetric", "2 2 2\n1 2 1\n2 1 1"), "cannot hold"),
        (("coordinate real skew-symmetric", "2 2 1\n1 1 1"), "cannot hold"),
        (("coordinate complex hermitian", "2 2 1\n1 1 1 1"), "cannot hold"),
        (("coordinate real general", "99999 99999 1"), "limit"),
        (("array real banded", "1 1\n1"), "in the banner"),
    ] {
        all_refused(&[(&file(parts), cause)]);
    }
}
