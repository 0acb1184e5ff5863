"""Proving a certificate again."""

import json
from dataclasses import dataclass

from . import _native
from ._call import Basis, Call, reading
from ._certified import Certified
from ._printed import Printed


@dataclass(frozen=True)
class Verdict(Printed):
    """The outcome of `verify`, which is true if every claim was proved.

    Otherwise `claim` names the first that was not, and `reason` says what is wrong. Nothing is
    proved of `unproved_keys`.
    """

    is_proved: bool
    claim: str | None
    reason: str | None
    unproved_keys: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.is_proved


def verify(
    certificate: object,
    polynomial: object = None,
    *,
    ascending: bool = False,
    basis: Basis = "monomial",
    as_f64: bool = False,
    poles: bool = False,
    matrix: bool = False,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
) -> Verdict:
    """Proves a certificate again, with code that shares no numerics with the solver.

    It is JSON text, the dictionary that parses from it, a `pathlib.Path`, a `Solution` or a
    `GaussRule`. With `polynomial`, it must be about that one.

    >>> import rootflow
    >>> certificate = rootflow.solve("x^2 - 2").to_json()
    >>> bool(verify(certificate)), bool(verify(certificate.replace("1.41", "1.42")))
    (True, False)
    """
    with Call({}, threads, time_limit, progress) as call:
        problem, how = None, reading(ascending, basis, as_f64, poles, matrix)
        if polynomial is not None:
            problem = call.read(call.source(polynomial, how)).native
        else:
            how.refuse("a certificate without a polynomial")
        printed, text = _native.verify(call.run, _text(call.text(certificate)), problem)
    verdict = json.loads(printed)
    failure = verdict["failure"] or {}
    return Verdict(
        printed,
        text,
        None,
        is_proved=verdict["status"] == "proved",
        claim=failure.get("claim"),
        reason=failure.get("reason"),
        unproved_keys=tuple(verdict["unproved_keys"]),
    )


def _text(certificate: object) -> str:
    if isinstance(certificate, Certified):
        return certificate.to_json()
    if isinstance(certificate, dict):
        return json.dumps(certificate)
    if isinstance(certificate, bytes):
        return certificate.decode()
    if not isinstance(certificate, str):
        raise TypeError(f"the type {type(certificate).__name__} is not a certificate")
    if certificate.endswith(".json"):
        raise ValueError("a string is the certificate itself; name a file by a pathlib.Path")
    return certificate
