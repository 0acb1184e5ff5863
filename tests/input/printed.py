"""Prints random polynomials and roots as numpy, pandas, SymPy and mpmath do, with their values."""

import json
import random
from collections.abc import Iterable
from fractions import Fraction

import mpmath
import numpy as np
import pandas as pd
import sympy as sp

X = sp.Symbol("x")


def emit(kind: str, values: Iterable[complex] | Iterable[sp.Expr], texts: list[str]) -> None:
    parts = (sp.sympify(value).as_real_imag() for value in values)
    numbers = " ".join(f"{sp.Rational(re)},{sp.Rational(im)}" for re, im in parts)
    for text in texts:
        print(json.dumps([kind, numbers, text]))


def short_floats(count: int, is_complex: bool) -> list[complex]:
    """Numbers that every format prints in full."""

    def part() -> float:
        return random.choice([-1, 1]) * random.randint(1, 39) / 4

    return [complex(part(), part()) if is_complex else part() for _ in range(count)]


def from_numpy(values: list[complex]) -> None:
    array = np.array(values)
    lists = [repr(array), str(array), repr(list(array)), repr(values)]
    lists += [repr([mpmath.mpmathify(value) for value in values]), str(mpmath.matrix(values))]
    lists += [repr(mpmath.matrix(values)), mpmath.nstr([mpmath.mpmathify(v) for v in values])]
    series = np.polynomial.Polynomial(array[::-1])
    drawn = [str(np.poly1d(array)), repr(np.poly1d(array)), repr(series), f"{series:unicode}"]
    emit("polynomial", values, [*lists, *drawn, f"{series:ascii}"])
    frames = [pd.Series(array), pd.DataFrame(array), pd.DataFrame({"root": array})]
    frames += [pd.DataFrame({"z": array}), pd.DataFrame({"re": array.real, "im": array.imag})]
    emit("roots", values, [*lists, *map(str, frames), *(frame.to_csv() for frame in frames)])


def from_sympy(degree: int) -> None:
    def part() -> sp.Expr:
        return sp.Rational(Fraction(random.randint(-999, 999), random.choice([1, 1, 2, 7, 1000])))

    terms = (X**k * (part() + sp.I * part() * int(degree % 4 == 0)) for k in range(degree))
    dense = X**degree * random.choice([1, -1, sp.Rational(-2, 3)]) + sum(terms)
    for formula in [
        dense,
        (X + part()) ** 2 * (X**2 - part()) ** 3 / 5,
        sp.Eq(dense, part() + 1000),
    ]:
        poly = sp.Poly(formula, X)
        texts = [str(formula), sp.latex(formula), str(poly), sp.mathematica_code(formula)]
        texts += [sp.pretty(formula, use_unicode=u, num_columns=70) for u in (True, False)]
        emit("polynomial", poly.all_coeffs(), texts)


def with_constants() -> None:
    constants = [
        sp.pi,
        sp.sqrt(2),
        sp.E,
        sp.I,
        sp.cbrt(5),
        sp.sqrt(1 + sp.pi),
        sp.log(3),
        sp.exp(2),
    ]
    formula = X**4 + sum(random.choice(constants) * X**k / random.randint(1, 3) for k in range(4))
    for text in [sp.latex(formula), sp.pretty(formula), sp.pretty(formula, use_unicode=False)]:
        print(json.dumps(["same", str(formula), text]))


random.seed(1)
for size in [3, 4, 5, 6, 8, 15, 16, 21]:
    from_numpy(short_floats(size, size % 2 == 0))
    from_sympy(size)
    with_constants()
