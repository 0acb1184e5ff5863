"""Recognises each kind of polynomial and of matrix."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _symbolic
from ._lists import as_array, as_doubles, as_numbers, as_text, as_vector
from ._loaded import loaded
from ._native import MAX_DEGREE, MAX_MATRIX_SIZE
from ._scalars import is_formula, library, spell_real
from ._sources import PLAIN, Doubles, How, Matrix, Series, Source, Text

_FAMILIES = ("Polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE")
_FLINT = ("fmpz_poly", "fmpq_poly", "arb_poly", "acb_poly")


def describe(p: Any, how: How) -> Source | NDArray[Any]:
    """The source of a polynomial, or else the array of numbers that `p` is."""
    if isinstance(p, str):
        return Text(p, how)
    if how.matrix:
        return of_matrix(as_matrix(p), how)
    source = None if isinstance(p, list | tuple | np.ndarray) else _of_object(p, how)
    return as_array(p, "coefficients") if source is None else source


def of_coefficients(array: NDArray[Any], how: How) -> Source:
    if array.ndim != 1:
        hint = "; use roots for each row, or matrix=True for eigenvalues" * (array.ndim == 2)
        raise ValueError(
            f"the coefficients must be one list, but their shape is {array.shape}{hint}"
        )
    if not array.size:
        raise ValueError("the list has no coefficients")
    doubles = _descending_doubles(array, how)
    if doubles is None:
        return Text(as_text(array, "coefficients"), how, has_notes=how.as_f64)
    return Doubles(doubles.tobytes())


def of_rows(array: NDArray[Any], how: How) -> bytes | list[Source]:
    doubles = _descending_doubles(array, how) if array.size else None
    if doubles is not None:
        return doubles.tobytes()
    sources: list[Source] = []
    try:
        for row in array:
            sources.append(of_coefficients(row, how))
    except (TypeError, ValueError) as error:
        raise type(error)(f"row {len(sources)}: {error}") from None
    return sources


def _descending_doubles(array: NDArray[Any], how: How) -> NDArray[np.complex128] | None:
    doubles = as_doubles(array) if how.basis == "monomial" and not how.poles else None
    if doubles is None or not how.ascending:
        return doubles
    # An error must give the index in the user's order.
    return doubles[..., ::-1] if np.isfinite(doubles).all() else None


def as_matrix(a: object) -> Any:
    """An array, unless it is a sparse matrix."""
    is_sparse = loaded("scipy.sparse", "issparse")
    return a if is_sparse and is_sparse(a) else as_array(a, "entries of the matrix")


def require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"the matrix must be square, but its shape is {shape}")


def of_matrix(a: Any, how: How) -> Source:
    """The source of the characteristic polynomial of an array or a sparse matrix."""
    how.refuse("a matrix", "matrix", "as_f64")
    require_square(a.shape)
    size = a.shape[0]
    if size > MAX_MATRIX_SIZE:
        raise ValueError(f"the matrix is larger than the limit of {MAX_MATRIX_SIZE} rows")
    if size == 0:
        return Text("[1]", PLAIN, has_notes=False)
    if not isinstance(a, np.ndarray):
        # Entries that share a place add up as they do for scipy, in its arithmetic.
        a = a.toarray()
    is_symbolic = a.dtype.char == "O" and any(map(is_formula, a.flat))
    if is_symbolic or (how.as_f64 and as_doubles(a) is None):
        rows = ", ".join(as_text(row, f"matrix's row {index}") for index, row in enumerate(a))
        return Text(f"[{rows}]", how, has_notes=False)
    if a.dtype.kind in "fc" and not np.isfinite(a).all():
        row, column = np.argwhere(~np.isfinite(a))[0]
        raise ValueError(f"the entry at index ({row}, {column}) is NaN or infinite")
    rows_and_columns = np.nonzero(a if a.dtype.kind in "biufc" else np.ones(a.shape))
    places = np.column_stack(rows_and_columns).astype(np.uint64).tobytes()
    return Matrix(size, places, as_numbers(a[rows_and_columns], "entries of the matrix"))


def _of_object(p: Any, how: How) -> Source | None:
    form = f"a {type(p).__name__}"
    descending = _coefficients_of(p)
    if descending is not None:
        how.refuse(form, "as_f64")
        return of_coefficients(as_array(descending, "coefficients"), how)
    if _symbolic.is_sympy(p) and not hasattr(p, "tolist"):
        how.refuse("an expression", "as_f64", "poles")
        return Text(_symbolic.expression(p.as_expr() if p.is_Poly else p, spell_real), how)
    for family in _FAMILIES if hasattr(p, "window") else ():
        if isinstance(p, getattr(np.polynomial, family)):
            how.refuse(f"{form} series")
            ends = as_numbers(as_vector([*p.domain, *p.window], "ends"), "domain and window")
            return Series(family, as_numbers(p.coef, "coefficients"), ends)
    return None


def _coefficients_of(p: Any) -> Any:
    """Those of a polynomial that is stored as a list, the highest power first."""
    if isinstance(p, np.poly1d):
        return p.coeffs
    if library(p) == "flint" and hasattr(p, "coeffs"):
        if type(p).__name__ not in _FLINT:
            raise TypeError(f"python-flint's {type(p).__name__} is not one of {', '.join(_FLINT)}")
        # Whole numbers may be small enough to go as doubles.
        return [int(c) if type(c).__name__ == "fmpz" else c for c in p.coeffs()[::-1]] or [0]
    if _symbolic.is_sympy(p) and not hasattr(p, "tolist"):
        if p.is_Poly:
            return _symbolic.coefficients(p, MAX_DEGREE)
        if not p.free_symbols:
            return [p]
    return None
