"""All complex roots of a polynomial, to any number of digits, with proof.

>>> import rootflow
>>> rootflow.roots([1, -3, 2]).tolist()
[(1+0j), (2+0j)]
>>> str(rootflow.solve("x^2 - 2", digits=40).roots[1].re)[:41]
'1.414213562373095048801688724209698078569'

A polynomial is a string, a `pathlib.Path` to a file, its coefficients with the highest power first,
or a polynomial of numpy, SymPy or python-flint. A float means its exact binary value.

Every function that computes takes these keywords:

threads
    The number of threads. The default is one for each core.
time_limit
    The seconds after which it raises `NotCertifiedError`.
progress
    Whether to show a bar, on standard error or in the notebook.

Those that read a polynomial also take:

ascending
    Whether a list of coefficients starts with the constant term.
basis
    What a list of coefficients multiplies: "monomial", "chebyshev", "legendre" or "bernstein".
as_f64
    Whether to round the coefficients to doubles first, as other solvers see them.
poles
    Whether a ratio gives its poles, in place of its zeros.
matrix
    Whether the input is a square matrix, whose eigenvalues are wanted.

Bad input raises `ValueError` or `TypeError`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._native import VERSION as __version__

__all__ = [
    "Count",
    "Enclosed",
    "Estimate",
    "Flow",
    "GaussRule",
    "Grade",
    "InputWarning",
    "NotCertifiedError",
    "Report",
    "Root",
    "Solution",
    "Verdict",
    "__version__",
    "check",
    "count",
    "eigvals",
    "flow",
    "gauss",
    "roots",
    "solve",
    "testing",
    "verify",
]

if TYPE_CHECKING:
    from . import testing
    from ._arrays import eigvals, roots
    from ._check import Grade, Report, check
    from ._count import Count, count
    from ._errors import Estimate, InputWarning, NotCertifiedError
    from ._flow import Flow, flow
    from ._gauss import GaussRule, gauss
    from ._root import Enclosed, Root
    from ._solve import Solution, solve
    from ._verify import Verdict, verify
else:
    # Names load on first use, so that the `rootflow` command does not wait for numpy.
    _HOMES = [
        "_errors",
        "_root",
        "_arrays",
        "_count",
        "_solve",
        "_check",
        "_flow",
        "_gauss",
        "_verify",
    ]

    def __getattr__(name):
        if name == "testing":
            return import_module(".testing", __name__)
        for home in _HOMES if name in __all__ else ():
            found = getattr(import_module(f".{home}", __name__), name, None)
            if found is not None:
                globals()[name] = found
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return __all__
