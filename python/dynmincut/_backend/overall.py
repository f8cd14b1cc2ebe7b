"""NetworkX's functions of a whole graph, which is undirected or has the opposite of every arc."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from math import inf
from typing import Any

import networkx as nx
import numpy as np

from .._core import DynamicMinCut
from . import between
from .fallback import Degenerate, falls_back
from .graphs import Numbered


@falls_back
def stoer_wagner(
    G: Any, weight: Hashable = "weight", heap: object = None
) -> tuple[float, tuple[list[Any], list[Any]]]:
    graph = _with_cuts(G)
    weights = graph.of_edges(graph.values(weight, 1))
    if min(weights, default=0) < 0:
        raise Degenerate
    cut = graph.undirected(weights).min_cut()
    # An edge of weight 0 connects, too.
    if cut.value == 0 and not is_in_one_piece(G):
        raise Degenerate
    return cut.value, ([graph.nodes[v] for v in cut.side], [graph.nodes[v] for v in cut.other])


@falls_back
def edge_connectivity(
    G: Any, s: Any = None, t: Any = None, flow_func: Any = None, cutoff: float | None = None
) -> float:
    if _has_ends(G, s, t):
        return between.local_edge_connectivity(G, s, t, flow_func, cutoff=cutoff)
    value = _edge_solved(G)[1].min_cut_value()
    return value if cutoff is None or value == 0 else min(cutoff, value)


@falls_back
def minimum_edge_cut(
    G: Any, s: Any = None, t: Any = None, flow_func: Any = None
) -> set[tuple[Any, Any]]:
    if _has_ends(G, s, t):
        return between.minimum_st_edge_cut(G, s, t, flow_func)
    graph, solved = _edge_solved(G)
    if not (edges := solved.min_cut().edges):
        raise nx.NetworkXError("Input graph is not connected")
    return {(graph.nodes[u], graph.nodes[v]) for u, v, _ in edges}


@falls_back
def is_k_edge_connected(G: Any, k: float) -> bool:
    if k < 1 or has_low_degree(G, k):
        raise Degenerate
    return bool(_edge_solved(G)[1].min_cut_value() >= k)


@falls_back
def node_connectivity(G: Any, s: Any = None, t: Any = None, flow_func: Any = None) -> float:
    if _has_ends(G, s, t):
        return between.local_node_connectivity(G, s, t, flow_func)
    return _vertex_solved(G)[1].vertex_connectivity()


@falls_back
def minimum_node_cut(G: Any, s: Any = None, t: Any = None, flow_func: Any = None) -> set[Any]:
    if _has_ends(G, s, t):
        return between.minimum_st_node_cut(G, s, t, flow_func)
    graph, solved = _vertex_solved(G)
    return graph.named(solved.min_vertex_cut().separator)


@falls_back
def all_node_cuts(G: Any, k: int | None = None, flow_func: Any = None) -> Iterator[set[Any]]:
    graph, solved = _vertex_solved(G)
    count = solved.vertex_connectivity()
    # NetworkX takes a graph for complete if its edges and loops are as many.
    if k not in (None, count) or G.is_directed() or (graph.looped() and nx.density(G) == 1):
        raise Degenerate
    for cut in solved.vertex_cuts_up_to(count):
        yield graph.named(cut.separator)


@falls_back
def k_edge_subgraphs(G: Any, k: float) -> Iterator[set[Any]]:
    graph, k = Numbered(G), _level(G, k)
    sets = graph.undirected().k_edge_subgraphs(k)
    # NetworkX counts a loop in a degree, and so may keep a node that has too few other edges.
    if (k > 2 or G.is_directed()) and graph.looped().difference(*sets):
        raise Degenerate
    return _with_single_nodes(graph, sets)


@falls_back
def k_edge_components(G: Any, k: float) -> Iterator[set[Any]]:
    graph, k = Numbered(G), _level(G, k)
    solved = graph.undirected()
    # Two paths between two nodes are a cycle, which lies within their component.
    sets = solved.k_edge_subgraphs(k) if k <= 2 else solved.cut_tree().components(k)
    return _with_single_nodes(graph, sets)


@falls_back
def gomory_hu_tree(G: Any, capacity: Hashable = "capacity", flow_func: Any = None) -> Any:
    graph = _with_cuts(G)
    capacities = graph.of_edges(graph.capacities(capacity))
    if inf in capacities:
        raise nx.NetworkXUnbounded(between.UNBOUNDED)
    tree, nodes = nx.Graph(), graph.nodes
    tree.add_nodes_from(nodes)
    edges = graph.undirected(capacities).cut_tree().edges
    tree.add_weighted_edges_from((nodes[u], nodes[v], value) for u, v, value in edges)
    return tree


def has_low_degree(G: Any, k: float) -> bool:
    return len(G) < k + 1 or any(degree < k for _, degree in G.degree())


def _has_ends(G: Any, s: object, t: object) -> bool:
    if (s is None) != (t is None) or (s is not None and not (s in G and t in G)):
        raise Degenerate
    return s is not None


def is_in_one_piece(G: Any) -> bool:
    return bool(nx.is_weakly_connected(G) if G.is_directed() else nx.is_connected(G))


def _with_cuts(G: Any) -> Numbered:
    if len(G) < 2:
        raise Degenerate
    return Numbered(G)


def _edge_solved(G: Any) -> tuple[Numbered, DynamicMinCut]:
    """The graph without weights, unless its loops mislead NetworkX.

    NetworkX finds a cut below the least degree by flows, and otherwise takes that degree, in which
    it counts the loops.
    """
    graph = _with_cuts(G)
    solved = graph.undirected()
    if (looped := graph.looped()) and not G.is_directed():
        degrees = np.bincount(graph.arcs[:, 0], minlength=len(G))
        degrees[list(looped)] -= 1
        lightest = np.flatnonzero(degrees == solved.min_cut_value()).tolist()
        if lightest and looped.issuperset(lightest):
            raise Degenerate
    return graph, solved


def _vertex_solved(G: Any) -> tuple[Numbered, DynamicMinCut]:
    """The graph without weights, if it is connected and not complete."""
    graph = _with_cuts(G)
    solved = graph.undirected()
    if 2 * solved.num_edges == len(G) * (len(G) - 1) or solved.vertex_connectivity() == 0:
        raise Degenerate
    return graph, solved


def _level(G: Any, k: float) -> float:
    """A finite k with the same answer."""
    if not k >= 1 or len(G) < 2:
        raise Degenerate
    return min(k, len(G) + 1)


def _with_single_nodes(graph: Numbered, sets: list[frozenset[int]]) -> Iterator[set[Any]]:
    held = set().union(*sets)
    singles = ({node} for v, node in enumerate(graph.nodes) if v not in held)
    return iter([*map(graph.named, sets), *singles])
