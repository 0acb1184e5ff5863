"""Counting the roots in a region."""

import json
from dataclasses import dataclass, field

from . import _native
from ._call import Arithmetic, Basis, Call, exact, reading, searching


@dataclass(frozen=True)
class Count:
    """The exact numbers of roots in and around a region, with multiplicity.

    With `assumes_real_coefficients`, it holds only while uncertain coefficients stay real.
    """

    inside: int
    on_boundary: int
    outside: int
    assumes_real_coefficients: bool = field(default=False, repr=False)


def parse_count(text: str) -> Count:
    return Count(**json.loads(text))


def count(
    p: object,
    region: str,
    *,
    uncertainty: object = None,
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
) -> Count:
    """Counts the roots inside a region, on its boundary and outside it, exactly.

    The region is "real", "interval:A,B", "left-half-plane" (or right, upper or lower), "unit-disc"
    or "disc:RE,IM,R". The keywords are those of `solve`.

    >>> count("(x^2 + 1)(x - 2)(3x - 1)", "unit-disc")
    Count(inside=1, on_boundary=2, outside=1)
    """
    settings = searching(30, seed, arithmetic) | {"uncertainty": exact("uncertainty", uncertainty)}
    with Call(settings, threads, time_limit, progress) as call:
        problem = call.read(call.source(p, reading(ascending, basis, as_f64, poles, matrix))).native
        return parse_count(_native.count(call.run, problem, region))
