"""NetworkX's functions of two nodes, for directed and undirected graphs.

Of several minimum cuts NetworkX gives the one nearest to the sink. That is the least side of the
sink in the reversed network.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from math import ceil, inf
from typing import Any, TypeVar

import networkx as nx

from .._core import NoCutError
from .fallback import Degenerate, falls_back, original
from .graphs import Numbered

Answer = TypeVar("Answer")

UNBOUNDED = "Infinite capacity path, flow unbounded above."


@falls_back
def maximum_flow(
    flowG: Any, _s: Any, _t: Any, capacity: Hashable = "capacity", flow_func: Any = None
) -> tuple[float, dict[Any, dict[Any, float]]]:
    graph, s, t = _numbered(flowG, _s, _t)
    flow = _bounded(graph.network(graph.capacities(capacity)).max_flow, s, t)
    rows: list[dict[Any, float]] = [dict.fromkeys(row, 0) for row in graph.rows]
    for u, v, amount in zip(*(column.tolist() for column in flow.to_dict().values()), strict=True):
        rows[u][graph.nodes[v]] = amount
    return flow.value, dict(zip(graph.nodes, rows, strict=True))


@falls_back
def maximum_flow_value(
    flowG: Any, _s: Any, _t: Any, capacity: Hashable = "capacity", flow_func: Any = None
) -> float:
    graph, s, t = _numbered(flowG, _s, _t)
    return _bounded(graph.network(graph.capacities(capacity)).min_cut, s, t).value


@falls_back
def minimum_cut(
    flowG: Any, _s: Any, _t: Any, capacity: Hashable = "capacity", flow_func: Any = None
) -> tuple[float, tuple[set[Any], set[Any]]]:
    graph, s, t = _numbered(flowG, _s, _t)
    cut = _bounded(graph.network(graph.capacities(capacity), reverse=True).min_cut, t, s)
    sink_side = graph.named(cut.side)
    return cut.value, (set(graph.nodes) - sink_side, sink_side)


@falls_back
def minimum_cut_value(
    flowG: Any, _s: Any, _t: Any, capacity: Hashable = "capacity", flow_func: Any = None
) -> float:
    return maximum_flow_value(flowG, _s, _t, capacity, flow_func)


@falls_back
def local_edge_connectivity(
    G: Any,
    s: Any,
    t: Any,
    flow_func: Any = None,
    auxiliary: None = None,
    residual: None = None,
    cutoff: float | None = None,
) -> float:
    graph, source, sink = _numbered(G, s, t)
    return _up_to(graph.network(1).min_cut(source, sink).value, cutoff)


@falls_back
def local_node_connectivity(
    G: Any,
    s: Any,
    t: Any,
    flow_func: Any = None,
    auxiliary: None = None,
    residual: None = None,
    cutoff: float | None = None,
) -> float:
    graph, source, sink = _numbered(G, s, t)
    return _up_to(graph.network(1, limit=1).min_cut(source, sink).value, cutoff)


@falls_back
def minimum_st_edge_cut(
    G: Any, s: Any, t: Any, flow_func: Any = None, auxiliary: None = None, residual: None = None
) -> set[tuple[Any, Any]]:
    graph, source, sink = _numbered(G, s, t)
    cut = graph.network(1, reverse=True).min_cut(sink, source)
    return {(graph.nodes[v], graph.nodes[u]) for u, v, _ in cut.edges}


@falls_back
def minimum_st_node_cut(
    G: Any, s: Any, t: Any, flow_func: Any = None, auxiliary: None = None, residual: None = None
) -> set[Any]:
    if G.has_edge(s, t) or G.has_edge(t, s):
        # Older versions give an empty dict for neighbours, and newer ones an empty set.
        empty: set[Any] = original("minimum_st_node_cut")(nx.Graph([(0, 1)]), 0, 1)
        return empty
    graph, source, sink = _numbered(G, s, t)
    return graph.named(graph.network(inf, reverse=True, limit=1).min_cut(sink, source).separator)


@falls_back
def edge_disjoint_paths(
    G: Any,
    s: Any,
    t: Any,
    flow_func: Any = None,
    cutoff: float | None = None,
    auxiliary: None = None,
    residual: None = None,
) -> Iterator[list[Any]]:
    yield from _disjoint_paths(G, s, t, cutoff, limit=None)


@falls_back
def node_disjoint_paths(
    G: Any,
    s: Any,
    t: Any,
    flow_func: Any = None,
    cutoff: float | None = None,
    auxiliary: None = None,
    residual: None = None,
) -> Iterator[list[Any]]:
    yield from _disjoint_paths(G, s, t, cutoff, limit=1)


def _disjoint_paths(
    G: Any, s: Any, t: Any, cutoff: float | None, limit: int | None
) -> list[list[Any]]:
    """The shortest come first."""
    graph, source, sink = _numbered(G, s, t)
    flow = graph.network(1, limit=limit).max_flow(source, sink)
    if (count := int(_up_to(flow.value, cutoff))) == 0:
        raise nx.NetworkXNoPath
    paths = sorted((path for _, path in flow.paths()), key=len)
    return [[graph.nodes[v] for v in path] for path in paths[:count]]


def _numbered(G: Any, s: Any, t: Any) -> tuple[Numbered, list[int], list[int]]:
    """The graph, its sources and its sinks."""
    # NetworkX looks for the sink with `==`, and so never finds NaN.
    if s not in G or t not in G or s == t or s != s or t != t:
        raise Degenerate
    graph = Numbered(G)
    return graph, [graph.ids[s]], [graph.ids[t]]


def _bounded(ask: Callable[[Any, Any], Answer], sources: list[int], sinks: list[int]) -> Answer:
    try:
        return ask(sources, sinks)
    except NoCutError:
        raise nx.NetworkXUnbounded(UNBOUNDED) from None


def _up_to(paths: float, cutoff: float | None) -> float:
    """NetworkX adds one path at a time until it has reached the cutoff."""
    return paths if cutoff is None or paths <= cutoff else max(ceil(cutoff), 0)
