"""What every call does: check the keywords, start the clock and the bar, and read the input."""

import json
import numbers
import operator
import os
from contextlib import suppress
from decimal import Decimal
from types import TracebackType
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from . import _native
from ._errors import Estimate, InputWarning, NotCertifiedError, warn
from ._lists import as_numbers, as_vector
from ._polynomials import describe, of_coefficients
from ._progress import Bar
from ._root import Root
from ._scalars import Parts, library, spell_real
from ._sources import How, Numbers, Source, Text

Arithmetic: TypeAlias = Literal["auto", "mpc", "doubles"]
Basis: TypeAlias = Literal["monomial", "chebyshev", "legendre", "bernstein"]
FloatType: TypeAlias = Literal["f64", "f32"]
# The keywords of `_native.Run`.
Settings: TypeAlias = dict[str, Any]

_MOST_THREADS = 1024


class Problem(NamedTuple):
    """A polynomial that has been read, and what its roots stand for."""

    native: _native.Problem
    subject: str
    infinite: int


class Call:
    def __init__(
        self,
        settings: Settings,
        threads: int | None = None,
        time_limit: float | None = None,
        progress: bool = False,
    ):
        if threads is not None:
            threads = whole("threads", threads, 1, _MOST_THREADS)
        if time_limit is not None:
            if not isinstance(time_limit, numbers.Real):
                raise TypeError("time_limit must be a number of seconds")
            if not time_limit >= 0:
                raise ValueError("time_limit must not be negative or NaN")
            time_limit = float(min(time_limit, 1e300))
        self._bar: Bar | None = None
        self._progress = progress
        self._limits = threads, time_limit
        self._problem: _native.Problem | None = None
        self.run = _native.Run(threads, time_limit, self._report if progress else None, **settings)

    def __enter__(self) -> "Call":
        if self._progress:
            self._bar = Bar()
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None
    ) -> None:
        if self._bar is not None:
            self._bar.close(is_done=kind is None)
            # The run refers to this call, and the collector cannot see into it.
            del self.run
        if isinstance(error, NotCertifiedError) and error.obstacle == "undecided":
            error.estimates = error.estimates or self._centres()

    def _centres(self) -> tuple[Estimate, ...]:
        """Where only a question about the roots is left open, they themselves are easily had."""
        if self._problem is not None:
            with suppress(NotCertifiedError):
                run = _native.Run(*self._limits, None, digits=17, arithmetic="doubles")
                found = json.loads(_native.solve(run, self._problem, None).render(run, "json"))
                return tuple(
                    Estimate(Decimal(z["re"]), Decimal(z["im"]), z["multiplicity"])
                    for z in found["roots"]
                )
        return ()

    def _report(self, stage: str, fraction: float, seconds_left: float | None) -> None:
        if self._bar is not None:
            self._bar.update(stage, fraction, seconds_left)

    def text(self, value: Any) -> Any:
        """The text of a file for its path, and anything else as it is."""
        if isinstance(value, os.PathLike):
            return _native.load_text(self.run, os.fsdecode(os.path.abspath(value)))
        if isinstance(value, str) and not value.isascii():
            value.encode()  # Raises if it is not valid Unicode.
        return value

    def source(self, p: object, how: How) -> Source:
        source = describe(self.text(p), how)
        return of_coefficients(source, how) if isinstance(source, np.ndarray) else source

    def read(self, source: Source, warns: bool = True) -> Problem:
        self._problem, (notes, subject, infinite) = _native.read(self.run, source)
        if warns and isinstance(source, Text) and source.has_notes:
            for note in notes:
                warn(note, InputWarning)
        return Problem(self._problem, subject, infinite)

    def points(self, points: Any, what: str) -> Numbers:
        """Approximate roots: numbers, a solver's printed output, or an earlier result."""
        if library(points) == "rootflow" and hasattr(points, "roots"):
            return str(points.to_json())
        points = self.text(points)
        if isinstance(points, list | tuple):
            points = [z for point in points for z in _repeated(point)]
        if not isinstance(points, str):
            return as_numbers(as_vector(points, what), what)
        for note in _native.root_notes(self.run, points):
            warn(f"in the {what}, {note}", InputWarning)
        return points


def _repeated(point: object) -> list[object]:
    """The centre of a `Root` or an `Estimate`, once for each root that it stands for."""
    if isinstance(point, Root | Estimate):
        return [Parts(point.re, point.im)] * point.multiplicity
    return [point]


def reading(ascending: bool, basis: str, as_f64: bool, poles: bool, matrix: bool) -> How:
    if not isinstance(basis, str):
        raise TypeError(f"basis must be a string, not {type(basis).__name__}")
    return How(bool(ascending), basis, bool(as_f64), bool(poles), bool(matrix))


def whole(name: str, value: Any, least: int, most: int) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    if not least <= operator.index(value) <= most:
        raise ValueError(f"{name} must be from {least} to {most}")
    return operator.index(value)


def exact(name: str, value: object) -> str | None:
    """An optional real number, as text."""
    try:
        return None if value is None else spell_real(value)
    except (TypeError, ValueError) as error:
        raise type(error)(f"{name}: {error}") from None


def searching(digits: int, seed: int, arithmetic: str) -> Settings:
    return {
        "digits": whole("digits", digits, 1, _native.MAX_DIGITS),
        "seed": whole("seed", seed, 0, 2**64 - 1),
        "arithmetic": arithmetic,
    }
