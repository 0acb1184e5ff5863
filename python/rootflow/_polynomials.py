"""Recognises each kind of polynomial and of matrix."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _symbolic
from ._lists import as_array, as_doubles, as_numbers, as_text, as_vector
from ._native import MAX_DEGREE, MAX_MATRIX_SIZE
from ._scalars import library, spell, spell_real
from ._sources import Doubles, Matrix, Series, Source, Text

_FAMILIES = ("Polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE")
_FLINT = ("fmpz_poly", "fmpq_poly", "arb_poly", "acb_poly")


def describe(p: Any, ascending: bool, basis: str) -> Source | NDArray[Any]:
    """The source of a polynomial, or else the array of numbers that `p` is."""
    if isinstance(p, str):
        return Text(p, ascending, basis)
    source = None if isinstance(p, list | tuple | np.ndarray) else _of_object(p)
    if source is None:
        return as_array(p, "coefficients")
    if ascending or basis != "monomial":
        kind = type(p).__name__
        raise ValueError(f"ascending and basis apply to a list of coefficients, not to a {kind}")
    return source


def of_coefficients(array: NDArray[Any], ascending: bool, basis: str) -> Source:
    if array.ndim != 1:
        raise ValueError(f"the coefficients must be one list, but their shape is {array.shape}")
    if not array.size:
        raise ValueError("the list has no coefficients")
    doubles = as_doubles(array) if basis == "monomial" else None
    if doubles is None:
        return Text(as_text(array, "coefficients"), ascending, basis, has_notes=False)
    return Doubles((doubles[::-1] if ascending else doubles).tobytes())


def of_rows(array: NDArray[Any], ascending: bool, basis: str) -> list[Source]:
    doubles = as_doubles(array) if basis == "monomial" and array.size else None
    if doubles is not None:
        return [Doubles(row.tobytes()) for row in (doubles[:, ::-1] if ascending else doubles)]
    sources: list[Source] = []
    try:
        for row in array:
            sources.append(of_coefficients(row, ascending, basis))
    except (TypeError, ValueError) as error:
        raise type(error)(f"row {len(sources)}: {error}") from None
    return sources


def is_sparse(a: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(a))


def of_matrix(a: Any) -> Source:
    """The source of the characteristic polynomial of an array or a sparse matrix."""
    if len(a.shape) != 2 or a.shape[0] != a.shape[1]:
        raise ValueError(f"the matrix must be square, but its shape is {a.shape}")
    size = a.shape[0]
    if size > MAX_MATRIX_SIZE:
        raise ValueError(f"the matrix is larger than the limit of {MAX_MATRIX_SIZE} rows")
    if size == 0:
        return Text("[1]", has_notes=False)
    if is_sparse(a):
        # Entries that share a place add up as they do for scipy, in its arithmetic.
        a = a.toarray()
    if a.dtype.char == "O" and any(_is_symbolic(entry) for entry in a.flat):
        rows = ", ".join(as_text(row, f"row {index} of the matrix") for index, row in enumerate(a))
        return Text(f"Matrix([{rows}])", has_notes=False)
    if a.dtype.kind in "fc" and not np.isfinite(a).all():
        row, column = np.argwhere(~np.isfinite(a))[0]
        raise ValueError(f"the entry at index ({row}, {column}) is NaN or infinite")
    rows_and_columns = np.nonzero(a if a.dtype.kind in "biufc" else np.ones(a.shape))
    places = np.column_stack(rows_and_columns).astype(np.uint64).tobytes()
    return Matrix(size, places, as_numbers(a[rows_and_columns], "entries of the matrix"))


def _is_symbolic(entry: Any) -> bool:
    return _symbolic.is_sympy(entry) and not entry.is_Number


def _of_object(p: Any) -> Source | None:
    if isinstance(p, np.poly1d):
        return of_coefficients(p.coeffs, False, "monomial")
    if library(p) == "flint" and hasattr(p, "coeffs"):
        if type(p).__name__ not in _FLINT:
            raise TypeError(f"python-flint's {type(p).__name__} is not one of {', '.join(_FLINT)}")
        return _of_list(p.coeffs()[::-1] or [0])
    if _symbolic.is_sympy(p) and not hasattr(p, "tolist"):
        coefficients = _symbolic.coefficients(p, MAX_DEGREE) if p.is_Poly else None
        if coefficients is not None:
            return _of_list(coefficients)
        expression = p.as_expr() if p.is_Poly else p
        if not expression.free_symbols and not expression.is_Equality:
            return Text(f"[{spell(expression)}]", has_notes=False)
        return Text(_symbolic.expression(expression, spell_real))
    for family in _FAMILIES if hasattr(p, "window") else ():
        if isinstance(p, getattr(np.polynomial, family)):
            ends = as_vector([*p.domain, *p.window], "domain and window")
            coefficients_and_ends = as_numbers(p.coef, "coefficients"), as_numbers(ends, "ends")
            return Series(family, *coefficients_and_ends)
    return None


def _of_list(descending: list[Any]) -> Source:
    # Whole numbers may be small enough to go as doubles.
    plain = [int(c) if type(c).__name__ == "fmpz" else c for c in descending]
    return of_coefficients(as_array(plain, "coefficients"), False, "monomial")
