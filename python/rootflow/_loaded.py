"""Looks into optional libraries without importing them."""

import sys
from typing import Any


def loaded(module: str, name: str) -> Any:
    """A name of a module, or None if nobody has imported it, or another thread is still at that."""
    return getattr(sys.modules.get(module), name, None)
