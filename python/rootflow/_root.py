"""Certified numbers, and their conversions. None depends on a global precision."""

import decimal
import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from . import _native


class Enclosed(NamedTuple):
    """A real number that is proved to be within `radius` of `value`."""

    value: Decimal
    radius: Decimal

    def __float__(self) -> float:
        return float(self.value)


@dataclass(frozen=True, slots=True, repr=False)
class Root:
    """A closed disc that is proved to hold exactly `multiplicity` roots.

    `re`, `im` and `radius` are exact. `is_real` is None where inexact coefficients leave it open,
    and `is_isolated` is false for a cluster, whose roots may be distinct. The other attributes are
    None unless a keyword of `solve` asked for them.
    """

    re: Decimal
    im: Decimal
    radius: Decimal
    multiplicity: int
    is_real: bool | None
    is_isolated: bool
    location: str | None = None
    rounded: complex | None = None
    condition: Decimal | None = None
    modulus: Enclosed | None = None
    angle: Enclosed | None = None

    def __complex__(self) -> complex:
        """The centre, rounded to doubles."""
        return complex(float(self.re), float(self.im))

    def __repr__(self) -> str:
        disc = f"re={self.re}, im={self.im}, radius={self.radius:g}"
        return f"Root({disc}, multiplicity={self.multiplicity}, is_real={self.is_real})"

    def to_mpmath(self) -> Any:
        """The centre as an `mpf` if the root is real, and otherwise as an `mpc`."""
        return to_mpf(self.re) if self.is_real and not self.im else to_mpc(self.re, self.im)


def parse_root(entry: dict[str, Any]) -> Root:
    """Reads an entry of a certificate's `roots`."""
    rounded = None
    if "rounded" in entry:
        rounded = complex(*(float.fromhex(entry["rounded"][key]) for key in ("re_hex", "im_hex")))
    return Root(
        re=Decimal(entry["re"]),
        im=Decimal(entry["im"]),
        radius=Decimal(entry["radius"]),
        multiplicity=entry["multiplicity"],
        is_real=entry["real"],
        is_isolated=entry["isolated"],
        location=entry.get("location"),
        rounded=rounded,
        condition=optional_decimal(entry.get("condition")),
        modulus=parse_enclosed(entry, "modulus") if "modulus" in entry else None,
        angle=parse_enclosed(entry, "angle") if "angle" in entry else None,
    )


def parse_enclosed(entry: dict[str, Any], key: str) -> Enclosed:
    return Enclosed(Decimal(entry[key]), Decimal(entry[f"{key}_radius"]))


def optional_decimal(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)


def to_mpf(x: Decimal) -> Any:
    import mpmath

    return mpmath.mp.make_mpf(_raw_mpf(x))


def to_mpc(re: Decimal, im: Decimal) -> Any:
    import mpmath

    return mpmath.mp.make_mpc((_raw_mpf(re), _raw_mpf(im)))


def _raw_mpf(x: Decimal) -> Any:
    """Rounded at 64 bits beyond the last digit."""
    from mpmath.libmp import from_man_exp

    text = str(x)
    significand, power = _native.binary(text, len(text) * 10 // 3 + 64)
    return from_man_exp(int(significand, 16), power)


_OUTWARDS = [
    decimal.Context(60, way, decimal.MIN_EMIN, decimal.MAX_EMAX, clamp=0, traps=[])
    for way in (decimal.ROUND_FLOOR, decimal.ROUND_CEILING)
]


def is_in_range(x: Decimal) -> bool:
    """Whether `x` is 0, or rounds to neither 0 nor infinity."""
    return not x or abs(x.adjusted()) < 300 or 0 < abs(float(x)) < math.inf


def nearest_double(value: Decimal, radius: Decimal) -> float | None:
    """The double that every number within `radius` of `value` rounds to, if there is one."""
    if not radius:
        return float(value)
    # Rounding is monotone, and the hex form tells the two zeros apart.
    low, high = float(_OUTWARDS[0].subtract(value, radius)), float(_OUTWARDS[1].add(value, radius))
    return low if low.hex() == high.hex() else None
