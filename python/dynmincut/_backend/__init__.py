"""The backend that NetworkX dispatches to: its functions by their names, and what it declines."""

from __future__ import annotations

import inspect
from typing import Any

from networkx.algorithms import flow

from . import functions
from .fallback import VERSION
from .functions import *  # noqa: F403
from .graphs import is_symmetric
from .overall import has_low_degree, is_in_one_piece

_PARAMETERS = {
    name: [
        parameter.name
        for parameter in inspect.signature(getattr(functions, name)).parameters.values()
        if parameter.kind != parameter.VAR_KEYWORD
    ]
    for name in functions.__all__
}
# They all find a maximum flow, so which of them is asked for changes no value.
_OWN_FLOWS = (
    flow.boykov_kolmogorov,
    flow.dinitz,
    flow.edmonds_karp,
    flow.preflow_push,
    flow.shortest_augmenting_path,
)
# On fewer nodes and arcs NetworkX is done in the time that it takes to call a backend.
_TINY = 36
# NetworkX starts these with a search for components, and is done if there are several.
_FOR_CONNECTED = ("all_node_cuts", "minimum_node_cut", "node_connectivity", "stoer_wagner")


def convert_from_nx(graph: Any, *_: object, **__: object) -> Any:
    """Each function reads the graph as it is at that moment, so there is nothing to convert.

    NetworkX is about to cache the result in a dict that it has already looked up. Taking that dict
    off the graph leaves nothing of ours there.
    """
    _clear_cache(graph)
    return graph


def convert_to_nx(result: Any, **_: object) -> Any:
    return result


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """True, or why the call is left to NetworkX. Version 3.2 takes any text for a yes."""
    objection = _objection(name, args, kwargs)
    return objection is None or (VERSION >= (3, 3) and objection)


def should_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """Asked only where the backend is chosen by priority."""
    graph, given = _arguments(name, args, kwargs)
    if len(graph) < _TINY and sum(1 + len(row) for _, row in graph.adjacency()) < _TINY:
        return "the graph is tiny"
    if name != "all_node_cuts" and given.get("k") == 1:
        return "a search for components costs less than converting the graph"
    if name == "is_k_edge_connected" and has_low_degree(graph, given["k"]):
        return "the degrees tell"
    if name in _FOR_CONNECTED and given.get("s") is None and not is_in_one_piece(graph):
        return "the graph is in pieces"
    return True


def _arguments(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> tuple[Any, Any]:
    """The graph, and all arguments by their names. It is quicker than `Signature.bind`."""
    given = dict(zip(_PARAMETERS[name], args, strict=False), **kwargs)
    return given[_PARAMETERS[name][0]], given


def _objection(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> str | None:
    graph, given = _arguments(name, args, kwargs)
    # NetworkX would use a network of the caller's, or leave its result there.
    for option in ("auxiliary", "residual"):
        if given.get(option) is not None:
            return f"{option} is given"
    if len(given) < len(args) + len(kwargs) or not kwargs.keys() <= set(_PARAMETERS[name]):
        return "there are further arguments"
    if (flow_func := given.get("flow_func")) is not None:
        if flow_func not in _OWN_FLOWS:
            return "flow_func is not one of NetworkX's"
        if given.get("cutoff") is not None and flow_func is not flow.edmonds_karp:
            return "this flow_func may go past the cutoff"
    if callable(given.get("capacity")) or callable(given.get("weight")):
        return "the weights come from a function"
    # Between two given nodes, NetworkX counts parallel edges once. Elsewhere it has no one rule.
    if graph.is_multigraph() and given.get("s") is None:
        return "the graph is a multigraph"
    has_ends = given.get("s") is not None or "_s" in given
    if graph.is_directed() and not has_ends and not is_symmetric(graph):
        return "some arc lacks its opposite"
    # A graph that was pickled under dynmincut 0.2 may still have an entry.
    _clear_cache(graph)
    return None


def _clear_cache(graph: Any) -> None:
    cache = getattr(graph, "__networkx_cache__", None)
    if cache and (backends := cache.get("backends")) is not None:
        backends.pop("dynmincut", None)
        if not backends:
            cache.pop("backends", None)
