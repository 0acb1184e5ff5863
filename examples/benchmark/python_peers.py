"""Times the Python package beside numpy, python-flint and mpmath, and prints a Markdown table.

    pip install . python-flint mpmath && python examples/benchmark/python_peers.py

The contenders take turns, and each keeps its best round. Their answers are compared first.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import flint
import mpmath
import numpy as np

import rootflow

ROUNDS = 5
DIGITS = 30
BITS = 100


class Entry(NamedTuple):
    name: str
    solve: Callable[[], Sequence[Any]]
    # A slow peer solves only one part in so many, and its time is scaled.
    parts: int = 1


def by_flint(p: list[int]) -> list[Any]:
    with flint.ctx.workprec(BITS):
        return [z for z, _ in flint.fmpz_poly(p[::-1]).complex_roots()]


def by_mpmath(p: Sequence[Any], digits: int) -> Any:
    with mpmath.workdps(digits):
        return mpmath.polyroots(p, maxsteps=200)


def races() -> Iterator[tuple[str, int, list[Entry]]]:
    """A title, the number of calls that a time is divided by, and rootflow with its peers."""
    rng = np.random.default_rng(0)
    small = (rng.integers(1, 1001, (200, 11)) * rng.choice([-1, 1], (200, 11))).tolist()
    yield (
        f"`solve`, degree 10, {DIGITS} digits",
        len(small),
        [
            Entry("", lambda: [rootflow.solve(p, DIGITS, arithmetic="doubles") for p in small]),
            Entry("python-flint", lambda: [by_flint(p) for p in small]),
            Entry("mpmath", lambda: [by_mpmath(p, DIGITS) for p in small[:10]], 20),
        ],
    )
    rows = rng.standard_normal((10_000, 11))
    yield (
        "`roots`, 10,000 rows of degree 10",
        1,
        [
            Entry("", lambda: rootflow.roots(rows)),
            Entry("numpy", lambda: [np.roots(row) for row in rows]),
            Entry("mpmath", lambda: [by_mpmath(row.tolist(), 15) for row in rows[:10]], 1000),
        ],
    )
    large = rng.standard_normal(1001)
    yield (
        "`roots`, degree 1,000",
        1,
        [Entry("", lambda: [rootflow.roots(large)]), Entry("numpy", lambda: [np.roots(large)])],
    )


def seconds(entry: Entry) -> float:
    started = time.perf_counter()
    entry.solve()
    return (time.perf_counter() - started) * entry.parts


def compare(entries: list[Entry]) -> None:
    ours, *others = (np.array([complex(z) for z in entry.solve()[0]]) for entry in entries)
    for theirs in others:
        distances = abs(ours[:, None] - theirs)
        if max(distances.min(0).max(), distances.min(1).max()) > 1e-8:
            raise SystemExit("the answers differ")


def main() -> None:
    print("| Call | Time | Peer | Its time | rootflow is so many times as fast |")
    print("|---|--:|---|--:|--:|")
    for title, calls, entries in races():
        compare(entries)
        rounds = [[seconds(entry) for entry in entries] for _ in range(ROUNDS)]
        ours, *others = np.min(rounds, axis=0) * 1000 / calls
        for peer, theirs in zip(entries[1:], others, strict=True):
            times = f"{ours:.3g} ms | {peer.name} | {float(f'{theirs:.3g}'):g} ms"
            print(f"| {title} | {times} | {theirs / ours:.3g} |", flush=True)


if __name__ == "__main__":
    main()
