"""The stand-ins for numpy's functions."""

import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._call import Arithmetic, Basis, Call, Settings, reading, searching
from ._errors import InputWarning, warn, warn_of_range
from ._polynomials import as_matrix, describe, of_coefficients, of_rows, require_square
from ._sources import Doubles, How

# Enough for nearly every root to be rounded without further polishing.
_ROUNDING_DIGITS = 20


def roots(
    p: object,
    *,
    ascending: bool = False,
    basis: Basis = "monomial",
    poles: bool = False,
    seed: int = 0,
    arithmetic: Arithmetic = "doubles",
    threads: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
) -> NDArray[np.complex128]:
    """Returns the roots of a polynomial, each part correctly rounded, in place of `numpy.roots`.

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
        how = reading(ascending, basis, False, poles, False)
        source = describe(call.text(p), how)
        if isinstance(source, np.ndarray):
            if source.ndim == 2:
                shape = len(source), max(source.shape[1] - 1, 0)
                if source.shape[1] == 1:
                    warn("each row of a column is a constant, which has no roots", InputWarning)
                rows = of_rows(source, how)
                return _array(*_native.rows(call.run, rows, shape)).reshape(shape)
            source = of_coefficients(source, how)
        small = isinstance(source, Doubles) and _native.small_roots(call.run, source.descending)
        return _array(*small or _native.roots(call.run, call.read(source).native))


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
        if isinstance(stack, np.ndarray) and stack.ndim > 2:
            require_square(stack.shape[-2:])
            return np.array([*map(of_stack, stack)], np.complex128).reshape(stack.shape[:-1])
        problem = call.read(call.source(stack, How(matrix=True)))
        return _array(*_native.roots(call.run, problem.native))

    with Call(_rounding(seed, arithmetic), threads, time_limit, progress) as call:
        return of_stack(a if isinstance(a, str | os.PathLike) else as_matrix(a))


def _rounding(seed: int, arithmetic: str) -> Settings:
    return searching(_ROUNDING_DIGITS, seed, arithmetic) | {"round": "f64"}


def _array(doubles: bytearray, is_in_range: bool) -> NDArray[np.complex128]:
    if not is_in_range:
        warn_of_range()
    return np.frombuffer(doubles, np.complex128)
