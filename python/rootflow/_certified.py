"""What the results of `solve` and `gauss` have in common: a certificate."""

import json
from abc import ABC, abstractmethod
from html import escape
from typing import Any

from . import _native
from ._call import Call, Settings

# Larger results are cut short in a notebook, and their picture is left out.
_SHOWN_LINES = 60
_SHOWN_COLUMNS = 400
_DRAWN_ROOTS = 5000


class Certified(ABC):
    """A pickle holds the certificate and the table. Anything else is then computed again."""

    def __init__(self, settings: Settings, native: _native.Solution):
        self._settings = settings
        self._native: _native.Solution | None = native
        self._texts: dict[str, str] = {}
        self._parsed: dict[str, Any] | None = None

    @abstractmethod
    def _compute(self, call: Call) -> _native.Solution:
        """Answers the same question with the settings of `call`."""

    @property
    def digits(self) -> int:
        """The digits that are proved. Uncertain coefficients may support fewer than were asked."""
        return int(self._certificate()["digits"])

    def format(self, name: str) -> str:
        """Returns what the command prints with `--format name`, such as "csv" or "julia"."""
        if name not in self._texts:
            with Call(self._settings) as call:
                self._native = self._native or self._compute(call)
                self._texts[name] = self._native.render(call.run, name)
        return self._texts[name]

    def to_json(self) -> str:
        """Returns the certificate, which `verify` proves again."""
        return self.format("json")

    def to_svg(self) -> str:
        """Returns a picture of the roots."""
        return self.format("svg")

    @property
    def stats(self) -> str:
        """The legs, steps, precision and times that the work took, as a table."""
        return self.format("stats")

    def __str__(self) -> str:
        return self.format("text")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Certified) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __getstate__(self) -> dict[str, Any]:
        texts = {name: self.format(name) for name in ("json", "text")}
        if self._native is not None:
            texts["stats"] = self.stats
        return vars(self) | {"_native": None, "_parsed": None, "_texts": texts}

    def _certificate(self) -> dict[str, Any]:
        if self._parsed is None:
            parsed = json.loads(self.to_json())
            self._parsed = {key: parsed[key] for key in ("digits", "roots")}
        return self._parsed

    def _html(self, heads: list[str], rows: list[list[object]]) -> str:
        """The table between the first and the last line of the text, and the picture."""
        lines = str(self).splitlines()
        shown = rows[:_SHOWN_LINES]
        body = "".join(f"<tr>{''.join(_cell('td', x) for x in row)}</tr>" for row in shown)
        if len(rows) > len(shown):
            body += f'<tr><td colspan="{len(heads)}">and {len(rows) - len(shown)} more</td></tr>'
        head = "".join(_cell("th", name) for name in heads)
        picture = self.to_svg() if len(rows) <= _DRAWN_ROOTS else ""
        return (
            f"<div><pre>{escape(lines[0])}</pre><table><thead><tr>{head}</tr></thead>"
            f"<tbody>{body}</tbody></table><p>{escape(lines[-1])}</p>{picture}</div>"
        )


def _cell(tag: str, value: object) -> str:
    text = str(value)
    if len(text) > _SHOWN_COLUMNS:
        # The end has the exponent.
        text = f"{text[: _SHOWN_COLUMNS // 2]}...{text[-20:]}"
    return f'<{tag} style="text-align: left; font-family: monospace">{escape(text)}</{tag}>'
