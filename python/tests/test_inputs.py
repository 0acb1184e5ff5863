"""Each kind of input must reach the solver as the very polynomial that was meant."""

import decimal
import json
import random
from decimal import Decimal
from fractions import Fraction

import flint
import gmpy2
import mpmath
import numpy as np
import pytest
import sympy as sp
from numpy import polynomial as npp

import rootflow

x, y = sp.symbols("x y")
BIG = 10**17 + 1
LONG = Fraction(2**200 + 1, 2**200)


def read(p, **keywords):
    """The parts of the coefficients in the certificate, the highest power first."""
    found = json.loads(rootflow.solve(p, 1, **keywords).to_json())["polynomial"]
    terms = {t["power"]: (Fraction(t["re"]), Fraction(t["im"])) for t in found["terms"]}
    return [terms.get(power, (0, 0)) for power in range(found["degree"], -1, -1)]


def real(*coefficients):
    return [(Fraction(c), 0) for c in coefficients]


def long_numbers():
    with mpmath.workprec(300), gmpy2.context(precision=300):
        parts = LONG.numerator, LONG.denominator
        mpf, mpfr = mpmath.fdiv(*parts), gmpy2.mpfr(gmpy2.mpq(*parts))
        reals = [mpf, mpfr, sp.Float(mpf, 100), flint.arb((parts[0], -200))]
        complexes = [mpmath.mpc(mpf, -mpf), gmpy2.mpc(mpfr, -mpfr)]
    return [(z, LONG, 0) for z in reals] + [(z, LONG, -LONG) for z in complexes]


NUMBERS = [
    *((kind(-BIG), -BIG, 0) for kind in (int, np.int64, gmpy2.mpz, flint.fmpz, sp.Integer)),
    *((kind(-1, 3), Fraction(-1, 3), 0) for kind in (Fraction, gmpy2.mpq, flint.fmpq, sp.Rational)),
    *((kind(0), 0, 0) for kind in (mpmath.mpf, gmpy2.mpfr, Decimal, flint.arb, sp.Float)),
    (0.1, Fraction(0.1), 0),
    (5e-324, Fraction(5e-324), 0),
    (np.float32(0.1), Fraction(13421773, 2**27), 0),
    (np.longdouble(1) + np.finfo(np.longdouble).eps, 1 + Fraction(2) ** np.finfo("g").machep, 0),
    (np.array(0.5), Fraction(1, 2), 0),
    (np.uint64(2**64 - 1), 2**64 - 1, 0),
    (0.1 - 30j, Fraction(0.1), -30),
    (np.complex64(0.5 + 14j), Fraction(1, 2), 14),
    (flint.acb(1, -2), 1, -2),
    (Decimal("0." + "1" * 60), Fraction("0." + "1" * 60), 0),
    (Decimal("-1E+30"), -(10**30), 0),
    ("-1.5/7", Fraction(-3, 14), 0),
    (sp.Rational(1, 3) - 2 * sp.I, Fraction(1, 3), -2),
    *long_numbers(),
]


@pytest.mark.parametrize(("number", "re", "im"), NUMBERS, ids=lambda v: type(v).__name__)
def test_a_number_is_exact_at_any_global_precision(number, re, im):
    with mpmath.workprec(10), gmpy2.context(precision=10), decimal.localcontext() as context:
        context.prec = 3
        assert read([1, number]) == [(1, 0), (re, im)]
        assert read([Fraction(1, 7), number, number]) == [(Fraction(1, 7), 0), (re, im), (re, im)]


@pytest.mark.parametrize(
    "p",
    [
        f"2x^2 - {BIG}",
        [2.0, 0, -BIG],
        (0, 0, 2, 0, -BIG),
        np.array([2, 0, -BIG]),
        np.array([2, 9, 0, 9, -BIG])[::2],
        np.array([2, 0, -BIG], dtype=">i8"),
        np.poly1d([2, 0, -BIG]),
        npp.Polynomial(np.array([-BIG, 0, 2], dtype=object)),
        2 * x**2 - BIG,
        2 * sp.Symbol("E") ** 2 - BIG,
        sp.Eq(2 * y**2, BIG),
        sp.Poly(2 * x**2 - BIG),
        flint.fmpz_poly([-BIG, 0, 2]),
        flint.fmpq_poly([-BIG, 0, 2]),
        flint.acb_poly([-BIG, 0, 2]),
    ],
    ids=lambda p: type(p).__name__,
)
def test_every_kind_of_polynomial(p):
    assert read(p) == real(2, 0, -BIG)


def test_only_a_path_names_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "x").write_text("3\n4\n")
    assert read(tmp_path / "x") == real(3, 4)
    assert read("x") == real(1, 0)


def test_the_reading_keywords():
    assert read([1, 2, 3], ascending=True) == real(3, 2, 1)
    assert read([1, 0, 0], basis="chebyshev") == real(2, 0, -1)
    assert read([Fraction(1, 10), 1], as_f64=True) == real(0.1, 1)
    with pytest.warns(rootflow.InputWarning, match="leading zero") as caught:
        read("[0, 1, 2]")
    assert caught[0].filename == __file__


def test_ratios_and_matrices():
    with pytest.warns(rootflow.InputWarning, match="its zeros are taken"):
        assert read((x - 1) / (x + 2)) == real(1, -1)
    assert rootflow.roots((x - 1) / (x + 2), poles=True).tolist() == [-2]
    assert read([[1, 2], [3, 4]], matrix=True) == real(1, -5, -2)
    assert read([[Fraction(1, 10)]], matrix=True, as_f64=True) == real(1, -0.1)
    with pytest.warns(rootflow.InputWarning, match="infinite"):
        pencil = rootflow.solve("[x - 2, x; 0, 3]", matrix=True).refine(40)
    assert (pencil.subject, pencil.infinite, pencil.roots[0].re) == ("eigenvalues", 1, 2)


def test_huge_integers_pass_the_limit_on_decimal_strings():
    huge = 10**5000
    assert rootflow.roots([huge, -3 * huge - 1]).tolist() == [3]
    assert rootflow.roots(huge * x - 3 * huge - 1).tolist() == [3]
    (root,) = rootflow.solve([1, Fraction(-huge, 3)], 5000).roots
    assert abs(Fraction(root.re) - Fraction(huge, 3)) <= Fraction(root.radius) < 1


BASES = {
    npp.Polynomial: lambda k, t: t**k,
    npp.Chebyshev: sp.chebyshevt,
    npp.Legendre: sp.legendre,
    npp.Laguerre: sp.laguerre,
    npp.Hermite: sp.hermite,
    npp.HermiteE: sp.hermite_prob,
}


@pytest.mark.parametrize("kind", BASES)
@pytest.mark.parametrize("domain", [[-1, 1], [0.1, 3], [1j, 2]])
def test_a_series_is_expanded_as_sympy_does(kind, domain):
    def exact(z):
        return sp.Rational(z.real) + sp.I * sp.Rational(z.imag)

    draw = random.Random(1).random
    series = kind([draw() for _ in range(5)] + [0], domain=domain, window=[-1, 0.7])
    (a, b), (c, d) = map(exact, series.domain), map(exact, series.window)
    t = c + (x - a) * sp.expand((d - c) / (b - a))
    whole = sum(exact(weight) * BASES[kind](k, y) for k, weight in enumerate(series.coef))
    expected = sp.Poly(sp.expand(whole).subs(y, t), x).all_coeffs()
    assert read(series) == [tuple(Fraction(v.p, v.q) for v in z.as_real_imag()) for z in expected]


@pytest.mark.parametrize(
    "constant", [sp.pi, sp.sqrt(2) / 3, sp.E**2, sp.tan(1), sp.GoldenRatio, 2 ** sp.Rational(-1, 3)]
)
def test_symbolic_constants(constant):
    for p in x - constant, sp.Poly(x - constant, x), [1, -constant]:
        (root,) = rootflow.solve(p, 50).roots
        assert abs(sp.Rational(str(root.re)) - constant.evalf(80)) < 1e-48


def test_mpmaths_pi_has_no_precision():
    assert rootflow.verify(rootflow.solve([1, mpmath.pi]), "x + pi")


@pytest.mark.parametrize(
    ("p", "error", "cause"),
    [
        ([], ValueError, "no coefficients"),
        ([0, 0], ValueError, "every number is a root"),
        ("x^2 +", ValueError, "column"),
        *(
            ([1, kind("nan"), kind("inf")], ValueError, "index 1.*NaN")
            for kind in (float, Decimal, mpmath.mpf, gmpy2.mpfr, np.longdouble)
        ),
        ([1, mpmath.inf], ValueError, "infinite"),
        ([1, None], TypeError, "index 1: the type NoneType"),
        ([1, [2, 3]], TypeError, "index 1: the type list"),
        ([1, "2, 3"], ValueError, "not a decimal"),
        ([[1, 2], [3]], ValueError, "differ in length"),
        ([[1, 2], [3, 4]], ValueError, "one list"),
        ([1, Decimal("1e999999999")], ValueError, "limit"),
        ([1, mpmath.mpf((1, 10**30))], ValueError, "limit"),
        ([1, mpmath.euler], TypeError, "no fixed value"),
        ([1, mpmath.iv.mpf([1, 2])], TypeError, "ivmpf"),
        ([1, x], ValueError, "depends on x"),
        (range(10**30), ValueError, "limit"),
        (np.ma.array([1, 2], mask=[0, 1]), ValueError, "masked"),
        (np.array([1, 2], "m8[s]"), TypeError, "timedelta"),
        *((p, TypeError, "sequence") for p in (None, 3, b"x", {1, 2}, {2: 1}, iter([1, 2]))),
        (x - sp.oo, ValueError, "infinite"),
        ("x\ud800", ValueError, "surrogate"),
        (2**x - 3, ValueError, r"\(2\)\^x"),
        (sp.Poly(1 / x**2 - 4), ValueError, "in 1/x"),
        (sp.Poly(sp.pi**2 - 2), ValueError, "in pi"),
        (npp.Chebyshev([1, sp.pi]), ValueError, "index 1: it must be rational"),
        (x * y, ValueError, "x, y"),
        (sp.Poly(y, x), ValueError, "depends on y"),
        (sp.Poly(x**2 + 1, modulus=5), ValueError, "GF"),
        (x + sp.Function("sin")(1), ValueError, "sin"),
        (x + sp.O(x**3), ValueError, "Order"),
        (x**2 > 1, ValueError, "GreaterThan"),
        (flint.nmod_poly([1, 2], 5), TypeError, "nmod_poly"),
        (flint.arb_poly([flint.arb(1, 0.1), 1]), ValueError, "radius"),
        (npp.Chebyshev([1, 2], domain=[1, 1]), ValueError, "distinct ends"),
        (npp.Legendre(np.ones(100_000)), ValueError, "limit"),
    ],
    ids=lambda v: v if isinstance(v, str) else "",
)
def test_bad_input_names_its_cause(p, error, cause):
    with pytest.raises(error, match=cause):
        rootflow.solve(p)


@pytest.mark.parametrize(
    ("keyword", "value", "error"),
    [
        *(("digits", value, ValueError) for value in (0, -1, 10**30)),
        ("digits", 2.5, TypeError),
        ("seed", -1, ValueError),
        ("threads", 0, ValueError),
        ("time_limit", float("nan"), ValueError),
        ("arithmetic", "fast", ValueError),
        ("round", "f16", ValueError),
        ("region", "nowhere", ValueError),
        ("uncertainty", -1, ValueError),
        ("basis", "fourier", ValueError),
    ],
)
def test_a_bad_keyword_is_named(keyword, value, error):
    with pytest.raises(error, match=keyword):
        rootflow.solve([1, 2], **{keyword: value})


def test_a_keyword_that_would_be_ignored_is_refused():
    for p in np.poly1d([1, 2]), x + 2, "x + 2":
        with pytest.raises(ValueError, match="ascending"):
            rootflow.solve(p, ascending=True)
        with pytest.raises(ValueError, match="poles"):
            rootflow.solve(p, poles=True)
    with pytest.raises(ValueError, match="poles"):
        rootflow.roots([1, 2], poles=True)
