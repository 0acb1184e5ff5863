"""Calogero's flow, as his paper gives it."""

import json
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._call import Basis, Call, reading, searching
from ._errors import Estimate
from ._printed import Drawn
from ._root import to_mpc


@dataclass(frozen=True)
class Flow(Drawn):
    """The roots that `flow` reached, and their estimated relative error. None of it is proved.

    With `trajectory=True`, `paths[k][j]` is the point of path k at `times[j]`.
    """

    roots: tuple[Estimate, ...]
    error_estimate: Decimal
    times: tuple[Decimal, ...] = field(repr=False)
    paths: tuple[tuple[Estimate, ...], ...] = field(repr=False)

    def to_numpy(self) -> NDArray[np.complex128]:
        """Returns the estimates, rounded to doubles."""
        return np.array([complex(root) for root in self.roots], np.complex128)

    def to_mpmath(self) -> list[Any]:
        """Returns the estimates with all their digits, whatever `mp.dps`."""
        return [to_mpc(root.re, root.im) for root in self.roots]


def flow(
    p: object,
    digits: int = 30,
    *,
    start: object = None,
    single_pass: bool = False,
    trajectory: bool = False,
    plot: bool = False,
    ascending: bool = False,
    basis: Basis = "monomial",
    as_f64: bool = False,
    poles: bool = False,
    matrix: bool = False,
    seed: int = 0,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
) -> Flow:
    """Estimates the roots by integrating Calogero's equation, from one point `start` for each.

    `single_pass` gets all the digits from one uninterrupted pass, which is far slower.

    >>> flow("x^2 - 2", digits=20).to_numpy().real.tolist()
    [-1.4142135623730951, 1.4142135623730951]
    """
    settings = searching(digits, seed, "auto") | {"single_pass": bool(single_pass)}
    with Call(settings, threads, time_limit, progress) as call:
        problem = call.read(call.source(p, reading(ascending, basis, as_f64, poles, matrix))).native
        points = None if start is None else call.points(start, "starting points")
        printed, text, svg, csv = _native.flow(
            call.run, problem, points, bool(plot), bool(trajectory)
        )
    found = json.loads(printed)
    rows = [line.split(",") for line in (csv or "").splitlines()[1:]]
    paths: dict[str, list[Estimate]] = {}
    for _, path, re, im in rows:
        paths.setdefault(path, []).append(Estimate(Decimal(re), Decimal(im)))
    return Flow(
        printed,
        text,
        svg,
        roots=tuple(Estimate(Decimal(z["re"]), Decimal(z["im"])) for z in found["roots"]),
        error_estimate=Decimal(found["error_estimate"]),
        times=tuple(Decimal(t) for t, path, _, _ in rows if path == "1"),
        paths=tuple(map(tuple, paths.values())),
    )
