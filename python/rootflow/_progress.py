"""The progress bar."""

import shutil
import sys
import time
from typing import Any

_CELLS = 24
# Each redrawing of a notebook is a message to the browser.
_PAUSE = 0.1


class Bar:
    """One line that is drawn again and again, in the notebook or else on standard error."""

    def __init__(self) -> None:
        self._started = self._drawn = time.monotonic()
        self._fraction = 0.0
        self._display = _notebook_display()
        self._draw("starting")

    def update(self, stage: str, fraction: float, seconds_left: float | None) -> None:
        self._fraction = fraction
        if time.monotonic() - self._drawn >= _PAUSE:
            left = "" if seconds_left is None else f"{_duration(seconds_left + 0.5)} left"
            self._draw(", ".join(filter(None, [stage, left])))

    def close(self, is_done: bool) -> None:
        if is_done:
            self._fraction = 1.0
        self._draw("done" if is_done else "stopped", end="\n")

    def _draw(self, detail: str, end: str = "") -> None:
        self._drawn = time.monotonic()
        words = f"{self._fraction:4.0%} {_duration(self._drawn - self._started)}  {detail}"
        line = f"rootflow [{'#' * int(self._fraction * _CELLS):-<{_CELLS}}] {words}"
        if self._display is not None:
            html = f'<progress value="{self._fraction:.3f}"></progress> {words}'
            self._display.update({"text/html": html, "text/plain": line}, raw=True)
        elif sys.stderr is not None:
            width = min(shutil.get_terminal_size().columns, 80) - 1
            print(f"\r{line:{width}.{width}}", end=end, file=sys.stderr, flush=True)


def _notebook_display() -> Any:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if not hasattr(shell, "kernel"):
        return None
    return sys.modules["IPython"].display.display({"text/plain": ""}, raw=True, display_id=True)


def _duration(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 100 else f"{seconds / 60:.0f} min"
