"""maturin's build backend, but it first names any missing tool.

GMP is compiled from source, and its own complaint is lost in pages of output.
"""

import shutil
from collections.abc import Callable
from typing import Any

import maturin

# Each tool, and the package that usually has it.
TOOLS = {"m4": "m4", "make": "make", "cmp": "diffutils", "cc": "gcc"}


def checked(build: Callable[..., str]) -> Callable[..., str]:
    def hook(*arguments: Any, **keywords: Any) -> str:
        missing = [tool for tool in TOOLS if shutil.which(tool) is None]
        if missing:
            packages = " ".join(TOOLS[tool] for tool in missing)
            raise SystemExit(
                f"error: rootflow compiles GMP, which needs {' and '.join(missing)} on the PATH.\n"
                f"Run `apt install {packages}`, `dnf install {packages}` or "
                f"`brew install {packages}`, and then try again."
            )
        return build(*arguments, **keywords)

    return hook


build_wheel = checked(maturin.build_wheel)
build_editable = checked(maturin.build_editable)


def __getattr__(hook: str) -> Any:
    return getattr(maturin, hook)
