"""Writes one number, of any library, as exact text.

Integers and floats are written in hex, which takes linear time and has no limit on its length. A
huge exponent stays an exponent, so that the reader can refuse it before it is written out. No
optional library is imported: whoever holds one of its numbers has done that.
"""

import math
import numbers
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from . import _symbolic

_UNSIGNED = r"(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?"
_WRITTEN = re.compile(rf"\s*[+-]?{_UNSIGNED}(/{_UNSIGNED})?\s*", re.ASCII)


class NotFiniteError(ValueError):
    """A number is NaN or infinite."""

    def __init__(self, message: str = "it is NaN or infinite"):
        super().__init__(message)


@dataclass(frozen=True)
class Parts:
    """A complex number with decimal parts."""

    real: Decimal
    imag: Decimal


def library(value: object) -> str:
    """The top-level package that defines the value's type."""
    return type(value).__module__.partition(".")[0]


def is_formula(value: Any) -> bool:
    """Whether it is a symbolic object, other than a number with rational parts."""
    return not _symbolic.is_gaussian(value) if _symbolic.is_sympy(value) else _is_lazy(value)


def spell(value: Any) -> str:
    """Any complex constant."""
    if type(value) is np.ndarray and not value.ndim:
        value = value[()]
    if isinstance(value, np.bool_):
        value = int(value)
    if _symbolic.is_sympy(value):
        return _symbolic.constant(value, spell_real)
    if _is_lazy(value):
        return _lazy_constant(value)
    if hasattr(value, "_mpc_") and library(value) == "mpmath":
        # Its `real` and `imag` are exact too, but `_mpc_` says so.
        re, im = map(_mpf, value._mpc_)
    elif _is_complex(value):
        re, im = spell_real(value.real), spell_real(value.imag)
    else:
        return spell_real(value)
    return f"{re} - {im[1:]}*I" if im.startswith("-") else f"{re} + {im}*I"


def spell_real(value: Any) -> str:
    """A rational number, as one word."""
    kind = library(value), type(value).__name__
    if isinstance(value, str):
        if not _WRITTEN.fullmatch(value):
            raise ValueError(f"{value[:40]!r} is not a decimal number or a fraction")
        return value.strip()
    if isinstance(value, float):
        _require_finite(math.isfinite(value))
        return value.hex()
    if isinstance(value, Decimal):
        _require_finite(value.is_finite())
        return str(value)
    if isinstance(value, np.timedelta64):
        raise TypeError("a timedelta64 is not a number")
    if isinstance(value, numbers.Rational) or kind in (("flint", "fmpz"), ("flint", "fmpq")):
        return _ratio(value.numerator, value.denominator)
    if _symbolic.is_sympy(value) and value.is_Number:
        _require_finite(bool(value.is_finite))
    if kind == ("gmpy2", "mpfr"):
        _require_finite(value.is_finite())
        return _binary(*value.as_mantissa_exp())
    if kind == ("flint", "arb"):
        _require_finite(value.is_finite())
        if not value.is_exact():
            raise ValueError("it is a ball with a radius; pass its mid(), and state an uncertainty")
        return _binary(*value.man_exp())
    if hasattr(value, "_mpf_") and not hasattr(value, "_mpi_") and kind[1] != "constant":
        return _mpf(value._mpf_)
    if isinstance(value, np.floating):
        _require_finite(bool(np.isfinite(value)))
        return _ratio(*value.as_integer_ratio())
    raise TypeError(f"the type {type(value).__name__} is not a number that can be read exactly")


def _is_complex(value: object) -> bool:
    is_complex = isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real)
    return (
        is_complex
        or isinstance(value, Parts)
        or (library(value), type(value).__name__) == ("flint", "acb")
    )


def _is_lazy(value: object) -> bool:
    return (library(value), type(value).__name__) == ("mpmath", "constant")


def _lazy_constant(value: Any) -> str:
    """Such a constant has no digits of its own, and would take them from the global precision."""
    for name in "pi", "e":
        if value is getattr(value.context, name):
            return name
    raise TypeError(f"mpmath's constant {value.name} has no fixed value; make it an mpf first")


def _require_finite(is_finite: bool) -> None:
    if not is_finite:
        raise NotFiniteError


def _binary(significand: Any, power: Any = 0) -> str:
    # The reader refuses such a power, and any larger.
    return f"{int(significand):#x}p{max(-(10**18), min(int(power), 10**18))}"


def _ratio(numerator: Any, denominator: Any) -> str:
    return _binary(numerator) + ("" if denominator == 1 else f"/{_binary(denominator)}")


def _mpf(parts: tuple[Any, Any, Any, Any]) -> str:
    sign, significand, power, _ = parts
    # mpmath marks its special values by a zero with an exponent.
    _require_finite(bool(significand) or not power)
    return _binary(-significand if sign else significand, power)
