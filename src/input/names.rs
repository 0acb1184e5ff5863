//! The one table of known names.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::polynomial::{Basis, Function, Named};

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
    Identity,
    Eigenvalues,
    Determinant,
    Factorial,
    Binomial,
    Sum,
    Product,
    Derivative,
    /// A named polynomial, and the number of parameters that it takes as a rule.
    Family(Named, usize),
    /// The ratio of two polynomials or lists.
    Transfer,
    Zeros,
    Poles,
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
    ("Polynomials PolynomialRoots LinearAlgebra control ct linalg la LA signal special", Module),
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
    ("expand Expand simplify Simplify FullSimplify factor Factor together Together", Same),
    ("sympify S N double as_expr doit convert print println disp", Same),
    ("symbols Symbol var", Symbol),
    ("Eq Equal", Equation),
    ("array asarray vector Vector Vec vec! Any list tolist transpose T", Array),
    ("c List", Items),
    ("flip rev reverse Reverse reversed", Reverse),
    ("matrix Matrix mat Mat ImmutableMatrix MatrixForm", Matrix),
    ("eig eigvals eigenvals eigenvalues Eigenvalues eigen polyeig", Eigenvalues),
    ("eye identity IdentityMatrix identity_matrix matid", Identity),
    ("Eigensystem mateigen charpoly CharacteristicPolynomial", Eigenvalues),
    ("det Det matdet", Determinant),
    ("factorial Factorial", Factorial),
    ("binomial Binomial binom comb choose nchoosek", Binomial),
    ("sum Sum summation symsum", Sum),
    ("prod product Product symprod", Product),
    ("diff D Derivative derivative deriv derivn", Derivative),
    (
        "legendre legendre_poly eval_legendre LegendreP legendreP legendre_P pollegendre",
        Family(Named::Legendre, 0),
    ),
    (
        "chebyshevt chebyshevt_poly ChebyshevT chebyshevT chebyshev_T chebyt eval_chebyt",
        Family(Named::ChebyshevT, 0),
    ),
    ("polchebyshev", Family(Named::ChebyshevT, 1)),
    (
        "chebyshevu chebyshevu_poly ChebyshevU chebyshevU chebyshev_U chebyu eval_chebyu",
        Family(Named::ChebyshevU, 0),
    ),
    ("hermite hermite_poly HermiteH hermiteH polhermite eval_hermite", Family(Named::Hermite, 0)),
    ("hermite_prob hermite_prob_poly hermitenorm", Family(Named::HermiteE, 0)),
    ("laguerre laguerre_poly LaguerreL laguerreL eval_laguerre", Family(Named::Laguerre, 0)),
    (
        "assoc_laguerre genlaguerre gen_laguerre eval_genlaguerre pollaguerre",
        Family(Named::Laguerre, 1),
    ),
    ("jacobi jacobi_poly JacobiP jacobiP jacobi_P eval_jacobi", Family(Named::Jacobi, 2)),
    (
        "gegenbauer gegenbauer_poly GegenbauerC gegenbauerC eval_gegenbauer ultraspherical",
        Family(Named::Gegenbauer, 1),
    ),
    ("bessel bessel_poly besselpoly BesselPolynomial", Family(Named::Bessel, 0)),
    ("reverse_bessel reverse_bessel_poly", Family(Named::ReverseBessel, 0)),
    ("bernoulli bernoulli_poly BernoulliB bernpol", Family(Named::Bernoulli, 0)),
    (
        "cyclotomic cyclotomic_poly cyclotomic_polynomial Cyclotomic polcyclo",
        Family(Named::Cyclotomic, 0),
    ),
    ("tf TransferFunction TransferFunctionContinuous TransferFunctionDiscrete lti", Transfer),
    ("zero zeros", Zeros),
    ("pole poles", Poles),
    ("poly1d Pol Poly PurePoly poly2sym", Series(Monomial, Descending)),
    ("Polynomial Polrev", Series(Monomial, Ascending)),
    ("Chebyshev", Series(Chebyshev, Ascending)),
    ("Legendre", Series(Legendre, Ascending)),
    ("roots mp.polyroots mpmath.polyroots", Solver(Some((Monomial, Descending)))),
    ("polyroots", Solver(Some((Monomial, Doubtful("numpy's polyroots, unlike mpmath's,"))))),
    (
        "polyroot polynomial.polyroots P.polyroots poly.polyroots npp.polyroots PolynomialRoots.roots",
        Solver(Some((Monomial, Ascending))),
    ),
    ("chebroots", Solver(Some((Chebyshev, Ascending)))),
    ("legroots", Solver(Some((Legendre, Ascending)))),
    ("solve solveset nroots all_roots vpasolve fsolve polroots allroots", Solver(None)),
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
    let path = name.trim_start_matches(['\\', '%']).split(['{', ':']).next().unwrap_or(name);
    let tails = path.match_indices('.').map(|(dot, _)| &path[dot + 1..]);
    let known = [path].into_iter().chain(tails).find_map(|tail| ROWS.get(tail));
    let stem = bare(path).trim_end_matches(|c: char| c.is_ascii_digit());
    *known.or_else(|| ROWS.get(stem).filter(|row| matches!(row, Number(_)))).unwrap_or(&Free)
}

/// Looks a name up in the imported modules, and keeps its plain meaning unless they agree on another.
pub(super) fn imported_meaning(name: &str, modules: &[&str]) -> Meaning {
    let within = |module: &&str| ROWS.get(&*format!("{}.{}", bare(module), bare(name)));
    let (mut found, plain) = (modules.iter().filter_map(within), meaning(name));
    match found.next() {
        Some(first) if plain == meaning(bare(name)) && found.all(|other| other == first) => *first,
        _ => plain,
    }
}

/// The family that a symbol such as `T_5` or `P₃` stands for, its name and the subscript.
pub(super) fn family_symbol(symbol: &str) -> Option<(Named, &'static str, &str)> {
    let (letters, subscript) = symbol.split_at(symbol.find(|c| matches!(c, '_' | '₀'..='₉'))?);
    let (family, name) = match letters {
        "P" => (Named::Legendre, "Legendre"),
        "T" => (Named::ChebyshevT, "first-kind Chebyshev"),
        "U" => (Named::ChebyshevU, "second-kind Chebyshev"),
        "H" => (Named::Hermite, "physicists' Hermite"),
        "He" => (Named::HermiteE, "probabilists' Hermite"),
        "L" => (Named::Laguerre, "Laguerre"),
        "C" => (Named::Gegenbauer, "Gegenbauer"),
        "B" => (Named::Bernoulli, "Bernoulli"),
        "Phi" | "Φ" => (Named::Cyclotomic, "cyclotomic"),
        _ => return None,
    };
    Some((family, name, subscript.trim_start_matches('_'))).filter(|found| !found.2.is_empty())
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
