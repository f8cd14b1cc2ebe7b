"""The exact global minimum cut of a weighted graph, kept while edges come and go."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from ._cactus import Cactus
from ._core import DynamicMinCut, NoCutError, __version__
from ._cut import Cut, min_cut

__all__ = ["Cactus", "Cut", "DynamicMinCut", "NoCutError", "__version__", "min_cut"]

# Public names and their modules, for those that load NumPy: it is most of the time of an import.
_LAZY: dict[str, str] = {}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "distributed":
            return importlib.import_module(".distributed", __name__)
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(importlib.import_module(_LAZY[name], __name__), name)
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LAZY})
