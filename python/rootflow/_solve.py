"""Roots to any number of digits."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._call import (
    Arithmetic,
    Basis,
    Call,
    FloatType,
    Problem,
    Settings,
    exact,
    reading,
    searching,
    whole,
)
from ._certified import Certified
from ._count import Count, parse_count
from ._errors import InputWarning, NotCertifiedError, warn, warn_of_range
from ._root import Root, is_in_range, nearest_double, parse_root
from ._sources import Source


class Solution(Certified):
    """Disjoint discs that are proved to hold all the roots of a polynomial. See `solve`.

    `subject` says what they are to the input: "roots", "zeros", "poles", "solutions" or
    "eigenvalues". `infinite` counts the infinite eigenvalues of a pencil.
    """

    def __init__(
        self, source: Source, problem: Problem, settings: Settings, native: _native.Solution
    ):
        super().__init__(settings, native)
        self.subject = problem.subject
        self.infinite = problem.infinite
        self._source = source
        self._problem: Problem | None = problem
        self._count = native.count()

    @cached_property
    def roots(self) -> tuple[Root, ...]:
        """The distinct roots: the real ones ascending, then the others by real part."""
        return tuple(map(parse_root, self._certificate()["roots"]))

    @property
    def count(self) -> Count | None:
        """The count of all the roots, if these were chosen from a region."""
        return None if self._count is None else parse_count(self._count)

    def refine(
        self,
        digits: int,
        *,
        threads: int | None = None,
        time_limit: float | None = None,
        progress: bool = False,
    ) -> "Solution":
        """Returns the same roots to other digits, without searching for them again.

        >>> solve("x^3 - 2", digits=5).refine(1000).digits
        1000
        """
        settings = self._settings | {"digits": whole("digits", digits, 1, _native.MAX_DIGITS)}
        with Call(settings, threads, time_limit, progress) as call:
            return self._again(settings, call)

    def to_numpy(self) -> NDArray[np.complex128]:
        """Returns the roots, repeated by multiplicity, with each part correctly rounded.

        That holds whatever the digits. Where inexact coefficients leave it open, the centres are
        rounded instead.

        >>> solve("(x^2 - 2)^2", digits=3).to_numpy().real.tolist()
        [-1.4142135623730951, -1.4142135623730951, 1.4142135623730951, 1.4142135623730951]
        """
        pairs = [(_decided(root), root) for root in self.roots]
        if any(z is None for z, _ in pairs):
            pairs = [(complex(root), root) for root in self.roots]
            if self._settings.get("uncertainty") is None:
                plain = {"round": "f64", "condition": False, "polar": False, "digits": 20}
                with suppress(NotCertifiedError), Call(self._settings | plain) as call:
                    rounded = self._again(plain, call)
                    pairs = [(root.rounded, root) for root in rounded.roots]
        if not all(is_in_range(part) for _, root in pairs for part in (root.re, root.im)):
            warn_of_range()
        return np.array([z for z, root in pairs for _ in range(root.multiplicity)], np.complex128)

    def to_mpmath(self) -> list[Any]:
        """Returns the centres, repeated by multiplicity, with all their digits whatever `mp.dps`.

        >>> import mpmath
        >>> mpmath.nstr(solve("x^2 - 2").to_mpmath()[1], 30)
        '1.41421356237309504880168872421'
        """
        return [z for root in self.roots for z in [root.to_mpmath()] * root.multiplicity]

    def __iter__(self) -> Iterator[Root]:
        return iter(self.roots)

    def __repr__(self) -> str:
        return f"<Solution: {len(self.roots)} discs, certified to {self.digits} digits>"

    def __getstate__(self) -> dict[str, Any]:
        state = super().__getstate__() | {"_problem": None}
        state.pop("roots", None)
        return state

    def _compute(self, call: Call) -> _native.Solution:
        # After unpickling, the roots make a good start, unless a region left some out.
        is_warm = self._problem is None and self.roots and self._count is None
        start = self.to_json() if is_warm else None
        return _native.solve(call.run, self._read(call).native, start)

    def _read(self, call: Call) -> Problem:
        self._problem = self._problem or call.read(self._source, warns=False)
        return self._problem

    def _again(self, settings: Settings, call: Call) -> "Solution":
        native = self._compute(call)
        return Solution(self._source, self._read(call), settings, native)

    def _repr_html_(self) -> str:
        columns = {"real part": "re", "imaginary part": "im"}
        for name in (
            "radius",
            "multiplicity",
            "location",
            "rounded",
            "condition",
            "modulus",
            "angle",
        ):
            if any(getattr(root, name) is not None for root in self.roots):
                columns[name] = name
        cells = [[getattr(root, name) for name in columns.values()] for root in self.roots]
        return self._html([*columns], [[getattr(x, "value", x) for x in row] for row in cells])


def _decided(root: Root) -> complex | None:
    re = nearest_double(root.re, root.radius)
    im = nearest_double(root.im, Decimal(0) if root.is_real else root.radius)
    return None if re is None or im is None else complex(re, im)


def solve(
    p: object,
    digits: int = 30,
    *,
    region: str | None = None,
    round: FloatType | None = None,
    condition: bool = False,
    polar: bool = False,
    uncertainty: object = None,
    start: object = None,
    plot: bool = False,
    ascending: bool = False,
    basis: Basis = "monomial",
    as_f64: bool = False,
    poles: bool = False,
    matrix: bool = False,
    seed: int = 0,
    arithmetic: Arithmetic = "auto",
    threads: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
) -> Solution:
    """Finds all the roots of a polynomial, and proves each to `digits` significant digits.

    region
        Keeps only the roots in it and on its boundary. See `count`.
    round, condition, polar
        Also give each root correctly rounded, its condition number, or its modulus and angle.
    uncertainty
        Makes the discs hold for all coefficients within this relative error.
    start
        Approximate roots, or an earlier solution.
    plot
        Keeps the paths of the flow for the picture.
    seed, arithmetic
        Pick the starting points, and the numbers that the flow is integrated in.

    `help(rootflow)` has the other keywords.

    >>> solution = solve("(x - 1)^3 (x^2 + 2)", digits=10)
    >>> [(complex(root), root.multiplicity, root.is_real) for root in solution.roots][:2]
    [((1+0j), 3, True), (-1.41421356237j, 1, False)]
    """
    settings = searching(digits, seed, arithmetic) | {
        "region": region,
        "round": round,
        "condition": bool(condition),
        "polar": bool(polar),
        "uncertainty": exact("uncertainty", uncertainty),
        "trace": bool(plot),
    }
    with Call(settings, threads, time_limit, progress) as call:
        source = call.source(p, reading(ascending, basis, as_f64, poles, matrix))
        problem = call.read(source)
        if problem.subject != "roots" and (condition or uncertainty is not None):
            warn(
                "condition and uncertainty refer to the coefficients of the polynomial whose roots "
                f"are the {problem.subject}, and not to the numbers of the input",
                InputWarning,
            )
        points = None if start is None else call.points(start, "starting points")
        return Solution(source, problem, settings, _native.solve(call.run, problem.native, points))
