//! The one table of known names.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::polynomial::{Basis, Function};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    /// Any other name.
    Free,
    Greek,
    ImaginaryUnit,
    Pi,
    E,
    NotFinite,
    /// A prefix, such as the `np` of `np.array`.
    Module,
    Function(Function),
    /// A function that could pass for a variable times a bracket.
    Unsupported,
    Number(NumberType),
    /// Leaves a polynomial as it is.
    Same,
    /// Declares the variable.
    Symbol,
    Equation,
    /// Leaves a list as it is.
    Array,
    /// A list of its arguments.
    Items,
    Reverse,
    Matrix,
    /// The polynomial with a list of coefficients.
    Series(Basis, Order),
    /// Asks for the roots of a polynomial. Some take its coefficients too.
    Solver(Option<(Basis, Order)>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum NumberType {
    Whole,
    /// A second argument is a precision.
    Real,
    Fraction,
    Complex,
    /// The first argument is a type.
    Parse,
}

/// The coefficient that comes first in a list.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Order {
    Descending,
    Ascending,
    #[default]
    Unstated,
    /// Unstated, in a notation that is often ascending: the sentence says whose.
    Doubtful(&'static str),
    /// Unstated, but something suggests the constant term.
    SeemsAscending,
}

use {Basis::*, Meaning::*, NumberType::*, Order::*};

const TABLE: &[(&str, Meaning)] = &[
    ("i I j im ⅈ", ImaginaryUnit),
    ("pi Pi PI π", Pi),
    ("e E ℯ", E),
    ("NA oo zoo ComplexInfinity ∞ nan NaN NAN Nan nanj NaNi NaNim nanim Indeterminate", NotFinite),
    ("inf Inf INF infj Infi infinity Infinity infty", NotFinite),
    ("alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau", Greek),
    ("phi chi psi omega Alpha Beta Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega", Greek),
    ("np numpy sp sy sympy scipy mp mpmath math cmath gmpy2 fractions decimal", Module),
    ("Polynomials LinearAlgebra control ct", Module),
    ("sqrt Sqrt √", Function(Function::Sqrt)),
    ("exp Exp", Function(Function::Exp)),
    ("log Log ln", Function(Function::Log)),
    ("sin Sin", Function(Function::Sin)),
    ("cos Cos", Function(Function::Cos)),
    ("arg Arg", Function(Function::Arg)),
    ("tan Tan cot abs Abs sinh cosh tanh asin acos atan log2 log10 cbrt conj", Unsupported),
    ("int Int Integer BigInt mpz fmpz", Number(Whole)),
    ("float Float longdouble mpf mpfr Decimal big BigFloat vpa sym", Number(Real)),
    ("Fraction Rational mpq fmpq", Number(Fraction)),
    ("complex Complex ComplexF clongdouble mpc", Number(Complex)),
    ("parse", Number(Parse)),
    ("expand Expand simplify Simplify factor Factor sympify as_expr doit convert", Same),
    ("symbols Symbol var", Symbol),
    ("Eq Equal", Equation),
    ("array asarray vector Vector Vec vec! Any list tolist transpose T", Array),
    ("c List", Items),
    ("flip rev reverse Reverse reversed", Reverse),
    ("matrix Matrix", Matrix),
    ("poly1d Pol Poly poly2sym", Series(Monomial, Descending)),
    ("Polynomial Polrev", Series(Monomial, Ascending)),
    ("Chebyshev ChebyshevT", Series(Chebyshev, Ascending)),
    ("Legendre", Series(Legendre, Ascending)),
    ("roots mp.polyroots mpmath.polyroots", Solver(Some((Monomial, Descending)))),
    ("polyroots", Solver(Some((Monomial, Doubtful("numpy's polyroots, unlike mpmath's,"))))),
    ("polyroot polynomial.polyroots", Solver(Some((Monomial, Ascending)))),
    ("chebroots", Solver(Some((Chebyshev, Ascending)))),
    ("legroots", Solver(Some((Legendre, Ascending)))),
    ("solve solveset nroots all_roots vpasolve polroots allroots", Solver(None)),
    ("Solve NSolve Roots NRoots SolveValues NSolveValues Reduce", Solver(None)),
];

static ROWS: LazyLock<HashMap<&str, Meaning>> = LazyLock::new(|| {
    let row = |&(names, meaning): &(&'static str, _)| names.split(' ').map(move |n| (n, meaning));
    TABLE.iter().flat_map(row).collect()
});

/// Looks a name up, with or without its modules and the width or parameters of a type.
pub(super) fn meaning(name: &str) -> Meaning {
    if name == "x" {
        return Free;
    }
    let path = name.split(['{', ':']).next().unwrap_or(name);
    let tails = path.match_indices('.').map(|(dot, _)| &path[dot + 1..]);
    let known = [path].into_iter().chain(tails).find_map(|tail| ROWS.get(tail));
    let stem = bare(path).trim_end_matches(|c: char| c.is_ascii_digit());
    *known.or_else(|| ROWS.get(stem).filter(|row| matches!(row, Number(_)))).unwrap_or(&Free)
}

/// The name without its modules.
pub(super) fn bare(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

impl Meaning {
    /// Whether it is a constant or a function of one. Any other name may serve as the variable.
    pub fn is_reserved(self) -> bool {
        matches!(self, ImaginaryUnit | Pi | E | NotFinite | Function(_) | Unsupported)
    }

    pub fn takes_arguments(self) -> bool {
        !matches!(self, Free | Greek | ImaginaryUnit | Pi | E | NotFinite | Module)
    }
}

/// Whether a name is known to mathematics, and so is no word of a sentence or a file name.
pub(super) fn is_mathematical(name: &str) -> bool {
    meaning(name).is_reserved() || meaning(name) == Greek
}
