"""Failure rate (SN 29500), MTBF and capacitor life from a KiCad schematic.

The public interface is what `__all__` names, and the attributes of `Result` that the docs list.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from .errors import InputError
from .version import __version__

if TYPE_CHECKING:
    from .analysis import analyze
    from .result import Result, Targets

__all__ = ["InputError", "Result", "Targets", "__version__", "analyze"]

_LATE = {"analyze": ".analysis", "Result": ".result", "Targets": ".result"}


def __getattr__(name: str) -> object:
    """Imports late, so that `kifit --help` and the plugin's registration cost nothing."""
    if name not in _LATE:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LATE[name], __name__), name)
