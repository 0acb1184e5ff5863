"""What the results of `check`, `verify` and `flow` have in common."""

from dataclasses import dataclass, field
from html import escape


@dataclass(frozen=True)
class Printed:
    _json: str = field(repr=False)
    _text: str = field(repr=False)
    _svg: str | None = field(repr=False)

    def to_json(self) -> str:
        """Returns what the command prints with `--format json`."""
        return self._json

    def __str__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return f"<div><pre>{escape(self._text)}</pre>{self._svg or ''}</div>"


@dataclass(frozen=True)
class Drawn(Printed):
    def to_svg(self) -> str:
        """Returns the picture that `plot=True` asked for."""
        if self._svg is None:
            raise ValueError("there is a picture only with plot=True")
        return self._svg
