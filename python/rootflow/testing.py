"""Assertions for the tests of another solver."""

from typing import Any

from ._call import whole
from ._check import Report, check
from ._native import MAX_DIGITS
from ._scalars import NotFiniteError

__all__ = ["assert_roots"]


def assert_roots(p: object, computed: object, digits: int = 10, **keywords: Any) -> Report:
    """Asserts that `computed` holds every root of `p`, each to `digits` significant digits.

    The order does not matter, and a multiple root must be repeated. A failure shows the grade of
    each point. The keywords and the result are those of `rootflow.check`.

    >>> import numpy
    >>> _ = assert_roots([1, 0, -2], numpy.roots([1, 0, -2]), digits=14)
    """
    __tracebackhide__ = True
    digits = whole("digits", digits, 0, MAX_DIGITS)
    try:
        report = check(p, computed, require_digits=digits, **keywords)
    except NotFiniteError as error:
        if str(error).startswith("in the roots"):
            raise AssertionError(f"the roots are wrong: {error}") from None
        raise
    if not report:
        raise AssertionError(f"the roots are not matched one to one to {digits} digits\n\n{report}")
    return report
