"""Gauss rules."""

from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._call import Arithmetic, Call, FloatType, Settings, exact, searching, whole
from ._certified import Certified
from ._root import Enclosed, Root, nearest_double, parse_enclosed, parse_root, to_mpf


class Request(NamedTuple):
    family: str
    points: int
    parameters: tuple[str | None, str | None]


class GaussRule(Certified):
    """The proved nodes and weights of a quadrature rule. See `gauss`."""

    def __init__(self, request: Request, settings: Settings, native: _native.Solution):
        super().__init__(settings, native)
        self._request = request

    @property
    def nodes(self) -> tuple[Root, ...]:
        """In ascending order."""
        return tuple(map(parse_root, self._certificate()["roots"]))

    @property
    def weights(self) -> tuple[Enclosed, ...]:
        """The weight at each node."""
        return tuple(parse_enclosed(entry, "weight") for entry in self._certificate()["roots"])

    def to_numpy(self) -> tuple[NDArray[np.floating[Any]], NDArray[np.floating[Any]]]:
        """Returns the nodes and the weights correctly rounded, to doubles unless `round="f32"`."""
        to = self._settings["round"]
        if to is not None:
            entries, kind = self._certificate()["roots"], np.float32 if to == "f32" else np.float64
            nodes = [float.fromhex(entry["rounded"]["re_hex"]) for entry in entries]
            weights = [float.fromhex(entry[f"weight_{to}"]["hex"]) for entry in entries]
            return np.array(nodes, kind), np.array(weights, kind)
        x = [nearest_double(node.re, node.radius) for node in self.nodes]
        w = [nearest_double(*weight) for weight in self.weights]
        if None not in x + w:
            return np.array(x, np.float64), np.array(w, np.float64)
        settings = self._settings | {"round": "f64", "digits": 20}
        with Call(settings) as call:
            return GaussRule(self._request, settings, self._compute(call)).to_numpy()

    def to_mpmath(self) -> tuple[list[Any], list[Any]]:
        """Returns the nodes and the weights with all their digits, whatever `mp.dps`."""
        return [to_mpf(x.re) for x in self.nodes], [to_mpf(w.value) for w in self.weights]

    def __repr__(self) -> str:
        family, points, _ = self._request
        return f"<GaussRule: {family} with {points} points, certified to {self.digits} digits>"

    def _compute(self, call: Call) -> _native.Solution:
        return _native.gauss(call.run, *self._request)

    def _repr_html_(self) -> str:
        rows = zip(self.nodes, self.weights, strict=True)
        heads = ["node", "radius", "weight", "radius"]
        return self._html(heads, [[x.re, x.radius, *w] for x, w in rows])


def gauss(
    family: Literal["legendre", "laguerre", "hermite", "jacobi"],
    n: int,
    digits: int = 30,
    *,
    alpha: object = None,
    beta: object = None,
    round: FloatType | None = None,
    seed: int = 0,
    arithmetic: Arithmetic = "auto",
    threads: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
) -> GaussRule:
    """Finds the `n` nodes and weights of a Gauss rule, and proves them to `digits` digits.

    The weight function is 1 on [-1, 1], x^alpha exp(-x) on [0, inf), exp(-x^2) on the real line, or
    (1 - x)^alpha (1 + x)^beta on [-1, 1]. The exponents are exact, and 0 by default.

    >>> nodes, weights = gauss("legendre", 3).to_numpy()
    >>> nodes.tolist(), weights.tolist() == [5 / 9, 8 / 9, 5 / 9]
    ([-0.7745966692414834, 0.0, 0.7745966692414834], True)
    """
    settings = searching(digits, seed, arithmetic) | {"round": round}
    parameters = exact("alpha", alpha), exact("beta", beta)
    request = Request(family, whole("n", n, 1, _native.MAX_DEGREE), parameters)
    with Call(settings, threads, time_limit, progress) as call:
        return GaussRule(request, settings, _native.gauss(call.run, *request))
