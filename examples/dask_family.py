"""Spreads a large family over dask's workers: all polynomials with coefficients 1 and -1.

    python examples/dask_family.py [DEGREE [SCHEDULER]]

Without a scheduler's address it starts workers on this machine. Each worker needs rootflow.
"""

import sys
from collections.abc import Iterator

import numpy as np
from dask.distributed import Client
from numpy.typing import NDArray

import rootflow


def littlewood(degree: int, members: range) -> NDArray[np.int64]:
    """A row for each member. It starts with 1, and the member's bits are its other signs."""
    return 1 - 2 * (np.array(members)[:, None] >> np.arange(degree, -1, -1) & 1)


def solve_members(members: range, degree: int) -> NDArray[np.complex128]:
    # dask runs a task on each core already.
    return rootflow.roots(littlewood(degree, members), threads=1)


def solve_family(
    client: Client, degree: int, chunk: int = 4096
) -> Iterator[NDArray[np.complex128]]:
    """The roots, a chunk of rows at a time. Workers make their own rows, so only roots travel."""
    family = range(2**degree)
    chunks = [family[first : first + chunk] for first in family[::chunk]]
    futures = client.map(solve_members, chunks, degree=degree)
    while futures:
        yield futures.pop(0).result()


if __name__ == "__main__":
    degree = int(sys.argv[1]) if sys.argv[1:] else 16
    with Client(*sys.argv[2:3]) as client:
        real = sum(np.count_nonzero(roots.imag == 0) for roots in solve_family(client, degree))
    print(f"{2**degree} polynomials of degree {degree} have {real} real roots in all.")
