//! Short programs that build a problem before they pose it.

use rootflow::input::Subject;

use super::problems::all_pose;
use super::*;

#[test]
fn equations_and_functions_can_be_named() {
    all_read_as(
        "1 -5 6",
        &[
            "syms x\neqn = x^2 - 5*x == -6;\ndouble(solve(eqn, x))",
            "p = [1 -5 6];\nr = roots(p);\ndisp(r)",
            "N[Solve[x^2 - 5 x + 6 == 0, x], 30]",
            "Solve[x^2 - 5 x + 6 == 0, x] // N",
            "f[x_] := x^2 - x; NSolve[f[x - 2] == 0, x]",
            "f(x) = x - 2; f(x)^2 - f(x)",
            "N(s) = s - 1; N(N(s))*N(s - 2)",
            "x**2 - S(10)/2*x + S('6')",
            "N(N - 5) + 6",
            "S(S - 5) + 6",
            r"\begin{equation} x^2 - \frac{10}2 x + \binom42 \end{equation}",
        ],
    );
    all_refused(&[
        ("p = x^3; p'(x)", "argument or a factor"),
        ("f(x) = x^2; g(x) = x; f(x)", "does not use it"),
        ("x^2 - 2   (1.1)", "number of the equation"),
        (r"x^2 = 2 \quad (3)", "number of the equation"),
        ("100 = 60/(1 + i) + 60/(1 + i)^2", "has no variable"),
        ("[((2,), 1), ((0,), -2)]", "list"),
        ("coefficient,sign\n1,+\n2,-", "`sign`"),
    ]);
}

#[test]
fn the_language_decides_what_a_list_means() {
    all_read_as(
        "1 -5 6",
        &[
            "from numpy.polynomial.polynomial import polyroots\npolyroots([6, -5, 1])",
            "from numpy.polynomial import polynomial as pp\npp.polyroots([6, -5, 1])",
            "from mpmath import polyroots\npolyroots([1, -5, 6])",
            "using PolynomialRoots\nroots([6, -5, 1])",
            "roots([1] + [-5, 6])",
        ],
    );
    all_read_as("1 2 1 2", &["np.roots([1, 2]*2)", "np.roots([1, 2] + [1, 2])"]);
    all_refused(&[
        ("roots([1, 2, 3] + [0, 0, 1])", "add or scale"),
        ("p = [1, 2, 3]; 2*p", "add or scale"),
        ("Pol([1, 2, 3]*2)", "add or scale"),
    ]);
}

#[test]
fn more_spellings_of_sums_and_named_polynomials() {
    all_read_as(
        "1 3 3 1",
        &[
            "sum(binomial(3, k)*x**k for k in range(4))",
            "sum([comb(3, k) * x**k for k in range(3, -1, -1)])",
            "sum(binomial(3, k)*x^k for k in 0:3)",
            "prod(x + 1 for k in range(2, 8, 2))",
            r"\sum^{3}_{k=0} {3 \choose k} x^k",
            r"∑_{k=0}^{3} {3! \over k!(3-k)!} x^k",
            r"\frac{8}{2^3 5!} \frac{d^2}{dx^2} 6(x+1)^5",
            "n = 1; diff((x + 1)^5, x, 2*n)/20",
        ],
    );
    all_read_as(
        "1/2 -3 3",
        &["laguerre_poly(2, x, 1)", "laguerre_poly(2, x, alpha=1, polys=True)"],
    );
    all_refused(&[
        ("sum(x**k for k in range(4) if k)", "expected"),
        ("[k for k in range(4)]", "expected"),
        (r"{1 \over x \over 2}", "how far"),
    ]);
}

#[test]
fn transfer_functions_with_their_signals() {
    let ratios = [
        "Y(s)/U(s) = (s + 1)/(s^2 + 3s + 5)",
        r"\frac{Y(s)}{U(s)} = \frac{s + 1}{s^2 + 3s + 5}",
        "TransferFunction(\narray([1, 1]),\narray([1, 3, 5]),\noutputs=1, inputs=1)",
        "TransferFunctionContinuous(\narray([1., 1.]),\narray([1., 3., 5.]),\ndt: None\n)",
    ];
    all_pose(ReadOptions::new().poles(true), Subject::Poles, "x^2 + 3x + 5", &ratios);
    all_pose(ReadOptions::new(), Subject::Zeros, "x + 1", &["zero(tf([1 1], [1 3 5]))"]);
}

#[test]
fn matrices_are_added_and_scaled() {
    let expected = "(x - 1)(x - 4) - 6";
    all_pose(
        ReadOptions::new(),
        Subject::Eigenvalues,
        expected,
        &[
            "A = [1 2; 3 4]; det(x*eye(2) - A)",
            "A = [2 4; 6 8]/2;\n[V, D] = eig(A)",
            "A = np.array([[1, 2], [3, 4]])\nw, v = np.linalg.eig(A)",
            "Solve[Det[{{1, 2}, {3, 4}} - x IdentityMatrix[2]] == 0, x]",
            "polroots(charpoly([1, 2; 3, 4]))",
            "{{1, 2}, {3, 4}} // MatrixForm",
            "matrix(c(1, 3, 0, 0), 2) + matrix(c(0, 2, 0, 4), 2, byrow = TRUE)",
            "2×2 Array{Float64,2}:\n 1.0  2.0\n 3.0  4.0",
            r"\frac12 \left(\begin{array}{cc} 2 & 4 \\ 6 & 8 \end{array}\right)",
            r"\begin{vmatrix} 1 - \lambda & 2 \\ 3 & 4 - \lambda \end{vmatrix} = 0",
        ],
    );
    let flagged = ReadOptions::new().matrix(true);
    all_pose(
        flagged.clone(),
        Subject::Eigenvalues,
        expected,
        &[",a,b\na,1,2\nb,3,4", "-[-1 -2; -3 -4]"],
    );
    assert!(
        input::read("(1,1) 5\n(2,2) 3", &flagged)
            .is_err_and(|it| it.to_string().contains("sparse"))
    );
    all_refused(&[
        ("Matrix([[1, 2], [3, 4]]) + 1", "expected a matrix"),
        ("Matrix([[1, 2], [3, 4]])*Matrix([[1, 2], [3, 4]])", "one matrix"),
        ("1/Matrix([[1, 2], [3, 4]])", "one matrix"),
        ("2*eig([1 2; 3 4])", "expected a matrix"),
        ("det([x 2; 3 4]) = 1", "expected a matrix"),
        ("solve(Matrix([[1, 2], [3, 4]]))", "expected a determinant"),
        ("det(x*eye(3) - [1 2; 3 4])", "differ in size"),
        ("3×3 Matrix{Int64}:\n 1  2\n 3  4", "another size"),
    ]);
}

#[test]
fn the_marks_of_a_list_are_no_part_of_its_roots() {
    for (text, cause) in [
        ("- 1.5\n- -2.5", "bullets"),
        ("1. 1.5\n2. -2.5", "row numbers"),
        ("2,0.5\n0,1.5\n1,-2.5", "row numbers"),
        ("root,\n1.5,0\n-2.5,1", "row numbers"),
    ] {
        assert!(input::roots(text).is_err_and(|it| it.to_string().contains(cause)), "{text}");
    }
    roots::all_give("3/2 -5/2", &["k,eigenvalue\n0,1.5\n1,-2.5"]);
}
