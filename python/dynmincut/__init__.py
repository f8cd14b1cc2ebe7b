"""The exact global minimum cut of a weighted graph, kept while edges come and go."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from ._clusters import well_connected_clusters
from ._core import DynamicMinCut, FlowNetwork, FormatError, NoCutError, SubgraphWatch, __version__
from ._reading.files import read_graph, read_network
from ._results.cactus import Cactus
from ._results.cut import Cut, min_cut
from ._results.cut_table import cut_table
from ._results.flow import Flow
from ._results.hierarchy import Hierarchy
from ._results.tree import CutTree

if TYPE_CHECKING:
    from ._results.membership import membership
    from ._results.timeline import Timeline
    from ._streams.files import read_updates
    from ._streams.tracking import track
    from ._streams.updates import Updates

__all__ = [
    "Cactus",
    "Cut",
    "CutTree",
    "DynamicMinCut",
    "Flow",
    "FlowNetwork",
    "FormatError",
    "Hierarchy",
    "NoCutError",
    "SubgraphWatch",
    "Timeline",
    "Updates",
    "__version__",
    "cut_table",
    "membership",
    "min_cut",
    "read_graph",
    "read_network",
    "read_updates",
    "track",
    "well_connected_clusters",
]

# Public names and their modules, for those that load NumPy: it is most of the time of an import.
_LAZY: dict[str, str] = {
    "membership": "._results.membership",
    "Timeline": "._results.timeline",
    "track": "._streams.tracking",
    "Updates": "._streams.updates",
    "read_updates": "._streams.files",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "distributed":
            return importlib.import_module(".distributed", __name__)
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(importlib.import_module(_LAZY[name], __name__), name)
        return value

    def __dir__() -> list[str]:
        return sorted({*__all__, *(name for name in globals() if name.startswith("__"))})
