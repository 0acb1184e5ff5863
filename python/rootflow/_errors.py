"""What a call raises or warns of, beside Python's own exceptions."""

import os
import sys
import warnings
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple


class Estimate(NamedTuple):
    """An unproved approximation to a root, or to `multiplicity` roots."""

    re: Decimal
    im: Decimal
    multiplicity: int = 1

    def __complex__(self) -> complex:
        return complex(float(self.re), float(self.im))


class NotCertifiedError(ArithmeticError):
    """The work stopped before the answer was proved.

    `estimates` are the points reached, which may be few or none. `obstacle` is "time_limit",
    "no_convergence", "collision", "repeated_root", "proof_failed", "undecided", "too_large" or
    "other", and `reason` says it in words.

    >>> import rootflow
    >>> try:
    ...     rootflow.count("x - 1", "unit-disc", uncertainty="0.1")
    ... except rootflow.NotCertifiedError as error:
    ...     error.obstacle
    'undecided'
    """

    def __init__(self, reason: str, obstacle: str, estimates: Iterable[tuple[str, str, int]]):
        self.reason = reason
        self.obstacle = obstacle
        self.estimates = tuple(Estimate(Decimal(re), Decimal(im), m) for re, im, m in estimates)
        # Unpickling calls the class with these, and then restores the attributes.
        super().__init__(reason, obstacle, ())

    def __str__(self) -> str:
        return f"not certified: {self.reason}"

    def __repr__(self) -> str:
        return f"<NotCertifiedError: {self.reason}; {len(self.estimates)} estimates>"


class InputWarning(UserWarning):
    """Something in the input was dropped, assumed or open to another reading."""


def warn_of_range() -> None:
    warn("a part of a root rounds to 0 or to infinity; a Solution has its digits", RuntimeWarning)


def warn(message: str, category: type[Warning]) -> None:
    """Warns at the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
