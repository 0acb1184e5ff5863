"""Grading another solver's roots."""

import json
import math
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from . import _native
from ._call import Arithmetic, Basis, Call, reading, searching, whole
from ._printed import Drawn
from ._root import Root, optional_decimal
from ._solve import Solution


@dataclass(frozen=True)
class Grade:
    """The grade of one given point.

    `status` is "matched", "duplicated" or "spurious". `correct_digits` is a proved lower bound, and
    `error_bound` a proved upper bound on the distance to `root`. `backward_error` is the least
    relative change of the coefficients that makes the point a root.
    """

    status: str
    correct_digits: float
    error_bound: Decimal | None
    backward_error: Decimal
    condition: Decimal | None
    root: Root | None


@dataclass(frozen=True)
class Report(Drawn):
    """How well some points approximate the roots. See `check`.

    It is true if they are matched one to one, to any digits that were required. `grades` are in the
    order given, and `missed` has each root as often as it lacks a point.
    """

    is_one_to_one: bool
    correct_digits: float
    required_digits: int
    grades: tuple[Grade, ...] = field(repr=False)
    missed: tuple[Root, ...] = field(repr=False)
    solution: Solution = field(repr=False)

    def meets(self, digits: float) -> bool:
        """Returns whether the points are matched one to one, each to `digits` proved digits."""
        return self.is_one_to_one and self.correct_digits >= digits

    def __bool__(self) -> bool:
        return self.meets(self.required_digits)


def check(
    p: object,
    roots: object,
    *,
    require_digits: int = 0,
    digits: int = 30,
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
) -> Report:
    """Grades approximate roots, given in any order as numbers or as a solver printed them.

    `digits` are those of the true roots in the report. The grades do not depend on them.

    >>> report = check("x^2 - 2", [1.41421356, -1.414], require_digits=4)
    >>> [grade.correct_digits for grade in report.grades], bool(report)
    ([8.7, 3.8], False)
    """
    required = whole("require_digits", require_digits, 0, _native.MAX_DIGITS)
    settings = searching(digits, seed, arithmetic)
    with Call(settings, threads, time_limit, progress) as call:
        source = call.source(p, reading(ascending, basis, as_f64, poles, matrix))
        problem = call.read(source)
        given = call.points(roots, "roots")
        printed, text, svg, native = _native.check(call.run, problem.native, given, bool(plot))
    solution, report = Solution(source, problem, settings, native), json.loads(printed)
    by_centre = {(root.re, root.im): root for root in solution.roots}

    def root_of(entry: dict[str, Any]) -> Root:
        return by_centre[Decimal(entry["re"]), Decimal(entry["im"])]

    grades = tuple(
        Grade(
            status=entry["status"],
            correct_digits=math.inf if entry["exact"] else entry["correct_digits"],
            error_bound=optional_decimal(entry["error_bound"]),
            backward_error=Decimal(entry["backward_error"]),
            condition=optional_decimal(entry["condition"]),
            root=entry["root"] and root_of(entry["root"]),
        )
        for entry in report["roots"]
    )
    fewest = min((grade.correct_digits for grade in grades), default=math.inf)
    return Report(
        printed,
        text,
        svg,
        is_one_to_one=report["one_to_one"],
        correct_digits=fewest if report["one_to_one"] else 0.0,
        required_digits=required,
        grades=grades,
        missed=tuple(root_of(entry) for entry in report["missed"] for _ in range(entry["times"])),
        solution=solution,
    )
