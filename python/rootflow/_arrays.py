"""The stand-ins for numpy's functions."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._call import Arithmetic, Basis, Call, Settings, Subject, searching
from ._errors import InputWarning, warn
from ._lists import as_array
from ._polynomials import is_sparse, of_coefficients, of_matrix, of_rows
from ._sources import Doubles

# Enough for nearly every root to be rounded without further polishing.
_ROUNDING_DIGITS = 20


def roots(
    p: object,
    *,
    ascending: bool = False,
    basis: Basis = "monomial",
    seed: int = 0,
    arithmetic: Arithmetic = "doubles",
    threads: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
) -> NDArray[np.complex128]:
    """Returns the roots of a polynomial, each part correctly rounded, as `numpy.roots` would like.

    A root is repeated by its multiplicity. The real ones come first, ascending, and then the others
    by real part. `help(rootflow)` has the keywords.

    >>> roots([1, -3, 3, -1]).tolist()
    [(1+0j), (1+0j), (1+0j)]

    A 2-D array is solved row by row, on all threads. A row with leading zeros has fewer roots, and
    is filled up with NaN.

    >>> roots([[1, 0, 4], [0, 2, -1]]).tolist()
    [[-2j, 2j], [(0.5+0j), (nan+nanj)]]
    """
    with Call(_rounding(seed, arithmetic), threads, time_limit, progress) as call:
        source = call.describe(p, ascending, basis)
        if isinstance(source, np.ndarray):
            if source.ndim == 2:
                shape = len(source), max(source.shape[1] - 1, 0)
                if source.shape[1] == 1:
                    warn("each row of a column is a constant, which has no roots", InputWarning)
                rows = of_rows(source, bool(ascending), basis)
                return _array(*_native.rows(call.run, rows, shape[1])).reshape(shape)
            source = of_coefficients(source, bool(ascending), basis)
        small = isinstance(source, Doubles) and _native.small_roots(call.run, source.descending)
        return _array(*small or _native.roots(call.run, call.read(Subject(source, False))))


def eigvals(
    a: object,
    *,
    seed: int = 0,
    arithmetic: Arithmetic = "doubles",
    threads: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
) -> NDArray[np.complex128]:
    """Returns the eigenvalues of a dense or sparse matrix, or of each in a stack, as `roots` does.

    They are the roots of its exact characteristic polynomial.

    >>> eigvals([[5, 4], [-1, 1]]).tolist()
    [(3+0j), (3+0j)]
    """

    def of_stack(stack: Any) -> NDArray[np.complex128]:
        if len(stack.shape) > 2:
            return np.array([*map(of_stack, stack)], np.complex128).reshape(stack.shape[:-1])
        return _array(*_native.roots(call.run, call.read(Subject(of_matrix(stack), False))))

    with Call(_rounding(seed, arithmetic), threads, time_limit, progress) as call:
        return of_stack(a if is_sparse(a) else as_array(a, "entries of the matrix"))


def _rounding(seed: int, arithmetic: str) -> Settings:
    return searching(_ROUNDING_DIGITS, seed, arithmetic) | {"round": "f64"}


def _array(doubles: bytearray, is_in_range: bool) -> NDArray[np.complex128]:
    if not is_in_range:
        message = "a part of a root rounds to 0 or to infinity; rootflow.solve gives its digits"
        warn(message, RuntimeWarning)
    return np.frombuffer(doubles, np.complex128)
