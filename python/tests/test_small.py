"""The path in machine arithmetic, beside its twin, the general solver."""

import numpy as np
import pytest

import rootflow
from rootflow import _native

U = 2.0**-53


def in_machine_arithmetic(p):
    run = _native.Run(None, None, None, arithmetic="doubles")
    found = _native.small_roots(run, np.array(p, complex).tobytes())
    return found and bytes(found[0])


def normal(rng, count):
    """Real numbers or complex ones, as chance has it."""
    return rng.standard_normal(count) + 1j * rng.integers(2) * rng.standard_normal(count)


def scaled(rng, n):
    """Up to both ends of the ranges of coefficients and of roots, and beyond."""
    powers = rng.integers(-210, 210) + rng.integers(-17, 18) * np.arange(n + 1) * (n < 20)
    return normal(rng, n + 1) * 2.0**powers


def underflowing(rng, n):
    p = normal(rng, n + 1)
    p[1:-1] *= rng.choice([1, 1, 0, 1e-160, 1e-320], n - 1)
    return p


def clustered(rng, n):
    points = normal(rng, n)
    points[:3] = points[0] + 10 ** -rng.uniform(0, 8) * points[:3]
    return np.poly(points)


def ill_conditioned(rng, n):
    """About as far as twice the precision can follow."""
    return np.poly(np.arange(n) + 10 ** rng.uniform(0, 13 / n) + normal(rng, n) / 10)


def near_an_axis(rng, n):
    """Even, but for small terms: some roots have tiny real parts, or nearly the same ones."""
    p = normal(rng, n + 1)
    p[1::2] *= 10 ** -rng.uniform(0, 20)
    return p


def near_a_tie(rng, n):
    """For odd k, a root of x^n = 1 + n k u is about n k^2 u^2 / 2 below the tie 1 + k u."""
    k = 2 * rng.integers(2 ** rng.integers(1, 12)) + 1
    if n % 2:
        # This root is k^2 u^2 above it.
        return [1 - k * U, -1]
    # The small term moves the root to either side of the tie.
    return [1, n * n * (k * U) ** 2 * rng.uniform(-1, 0), *np.zeros(n - 2), -1 - n * k * U]


FAMILIES = {
    "normal": lambda rng, n: normal(rng, n + 1),
    "uneven": lambda rng, n: normal(rng, n + 1) * 10 ** rng.uniform(-4, 4, n + 1),
    "whole": lambda rng, n: np.append(1, rng.integers(-2, 3, n)),
    "scaled": scaled,
    "underflowing": underflowing,
    "clustered": clustered,
    "ill-conditioned": ill_conditioned,
    "near an axis": near_an_axis,
    "near a tie": near_a_tie,
}


@pytest.mark.parametrize("family", FAMILIES)
def test_the_bytes_are_those_of_the_general_solver(family):
    rng, accepted = np.random.default_rng(1), 0
    for degree in [1, 2, 3, 4, 7, 12] * 8 + [20, 32] * 2:
        p = FAMILIES[family](rng, degree)
        if found := in_machine_arithmetic(p):
            accepted += 1
            assert found == rootflow.roots(p, arithmetic="auto").tobytes()
    assert accepted >= 15


@pytest.mark.parametrize(
    "p",
    [
        pytest.param([1, -2, 1], id="a double root"),
        pytest.param([1, 0, 2], id="real parts of zero"),
        pytest.param([1, -1 - 1j, 1j], id="a real root of a complex polynomial"),
        pytest.param([1, 1, 0], id="the root 0"),
        pytest.param([1, -4, 11, -14, 10], id="an order that rounding leaves open"),
        pytest.param([1 - U, -1], id="1 + u + u^2 + ..., too near a tie"),
        pytest.param([1, np.nan], id="NaN"),
        pytest.param([1e300, 1e300], id="overflow"),
        pytest.param([1e-300, 1e-300], id="underflow"),
    ],
)
def test_what_cannot_be_proved_is_declined(p):
    assert in_machine_arithmetic(p) is None
