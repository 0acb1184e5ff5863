"""Reads sequences and arrays of numbers."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._loaded import loaded
from ._native import MAX_DEGREE
from ._scalars import NotFiniteError, is_formula, spell
from ._sources import Numbers

_EXACT_INTEGERS = 2**53


def as_array(values: Any, what: str) -> NDArray[Any]:
    """An array of the very same numbers. numpy alone would round [10**17 + 1, 0.5]."""
    masked = loaded("numpy.ma", "MaskedArray")
    if masked and isinstance(values, masked) and np.ma.is_masked(values):
        raise ValueError(f"some of the {what} are masked")
    if isinstance(values, np.ndarray):
        return np.asarray(values)
    if hasattr(values, "dtypes") and hasattr(values, "astype") and len(values.shape) == 2:
        # A data frame would convert its columns to one type.
        return np.asarray(values.astype(object))
    if hasattr(values, "tolist"):
        values = values.tolist()
    if isinstance(values, Sequence) and not isinstance(values, str | bytes | bytearray):
        if len(values[: MAX_DEGREE + 2] if isinstance(values, range) else ()) > MAX_DEGREE + 1:
            raise ValueError(f"there are more {what} than the limit of degree {MAX_DEGREE} allows")
        return _nested(values, what)
    if hasattr(values, "__array__") and np.ndim(values):
        return np.asarray(values)
    raise TypeError(f"the {what} must be a sequence or an array, not {type(values).__name__}")


def as_vector(values: Any, what: str) -> NDArray[Any]:
    """The same, for a list, or a matrix of one row or one column."""
    array = as_array(values, what)
    # [(a, b)] may be a number's two parts, or a root and its multiplicity.
    is_one_group = isinstance(values, list | tuple) and len(values) < array.size
    if array.ndim == 0 or array.size not in array.shape or is_one_group:
        raise ValueError(f"the {what} must be one list, but their shape is {array.shape}")
    return array.reshape(-1)


def as_doubles(array: NDArray[Any]) -> NDArray[np.complex128] | None:
    """The array as complex128, if that changes no number."""
    code = array.dtype.char
    if code == "O":
        if not all(map(_is_double, array.flat)):
            return None
    elif array.dtype.kind in "iu":
        if array.size and max(-int(array.min()), int(array.max())) > _EXACT_INTEGERS:
            return None
    elif code not in "?efdFD":
        return None
    return array.astype(np.complex128)


def as_text(vector: NDArray[Any], what: str) -> str:
    if vector.dtype.kind not in "biufcOU":
        raise TypeError(f"the {what} must be numbers, not {vector.dtype}")
    words: list[str] = []
    try:
        for value in vector:
            words.append(spell(value))
    except (TypeError, ValueError) as error:
        raise type(error)(f"in the {what}, at index {len(words)}: {error}") from None
    return f"[{', '.join(words)}]"


def as_numbers(vector: NDArray[Any], what: str) -> Numbers:
    doubles = as_doubles(vector)
    if doubles is None:
        text = as_text(vector, what)
        for index, value in enumerate(vector):
            if is_formula(value):
                raise ValueError(
                    f"in the {what}, at index {index}: it must be rational, or a float"
                )
        return text
    if not np.isfinite(doubles).all():
        index = int(np.isfinite(doubles).argmin())
        raise NotFiniteError(f"in the {what}, at index {index}: it is NaN or infinite")
    return doubles.tobytes()


def _nested(values: Sequence[Any], what: str) -> NDArray[Any]:
    first = values[0] if len(values) else None
    if not (isinstance(first, list | tuple) or (isinstance(first, np.ndarray) and first.ndim)):
        # Left to itself, numpy would look inside each entry.
        return np.fromiter(values, dtype=object, count=len(values))
    try:
        rows = [as_array(row, what).astype(object) for row in values]
    except RecursionError:
        raise ValueError(f"the {what} are nested too deeply") from None
    if any(row.shape != rows[0].shape for row in rows):
        raise ValueError(f"the rows of the {what} differ in length")
    return np.array(rows, dtype=object)


def _is_double(value: object) -> bool:
    if isinstance(value, int):
        return abs(value) <= _EXACT_INTEGERS
    return isinstance(value, float | complex)
