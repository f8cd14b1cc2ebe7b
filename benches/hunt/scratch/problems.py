"""What the search draws from: graphs of two sizes, weights, and every query at its hardest."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from math import log
from typing import Any

import dynmincut as dmc
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from benches import graphs
from benches.graphs import HEAVY, HUNT_FAMILIES, Family, Graph, Ints

Weights = NDArray[Any]

WEIGHTS: dict[str, Callable[[int, Generator], Weights]] = {
    "1-100": lambda m, rng: rng.integers(1, 101, m),
    "100-200": lambda m, rng: rng.integers(100, 201, m),
    "100-110": lambda m, rng: rng.integers(100, 111, m),
    "floats": lambda m, rng: 1 + rng.random(m),
    "narrow-floats": lambda m, rng: 1 + rng.random(m) / 10,
    "spread": lambda m, rng: float(HEAVY) ** rng.random(m),
}
FAMILIES: dict[str, Family] = HUNT_FAMILIES | {
    "nearest-neighbours": lambda m, rng: graphs.nearest_neighbours(m // 6, rng)[0],
    "ring-lattice": graphs.ring_lattice,
    "roads": graphs.roads,
}
# So many cuts are taken from a listing.
LISTED = 10


def ball(graph: Graph, edges: int) -> Graph:
    """The vertices nearest to the first, with about so many edges: a real graph at another size."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import breadth_first_order

    u, v, weight = graph.edges.T
    order, _ = breadth_first_order(coo_array((weight, (u, v)), (graph.n, graph.n)), 0, False)
    place = np.full(graph.n, graph.n)
    place[order] = np.arange(len(order))
    last = np.sort(np.maximum(place[u], place[v]))[min(edges, graph.m) - 1]
    return graph.induced(place <= last)


@dataclass
class Problem:
    """A graph with its weights, and the arguments that make its queries hard."""

    ends: Ints
    weights: Weights | None

    def build(self, threads: int = 1) -> dmc.DynamicMinCut:
        return dmc.DynamicMinCut(self.ends, self.weights, threads=threads)

    @cached_property
    def critical_levels(self) -> list[Any]:
        """The values of k around which most of the graph falls apart, and the next ones up."""
        hierarchy = self.build().hierarchy()
        levels = np.array(hierarchy.levels)
        strengths = np.quantile([*hierarchy.strengths.values()], [0.1, 0.4, 0.7], method="lower")
        places = np.searchsorted(levels, strengths)
        return [*levels[np.unique(np.r_[places, places + 1].clip(0, len(levels) - 1))].tolist()]

    @cached_property
    def bound(self) -> float:
        return 1.5 * self.build().min_cut_value()

    @cached_property
    def terminals(self) -> list[list[int]]:
        """Two sets of a hundredth of the vertices each, from the two ends of the ids."""
        ids = np.unique(self.ends).tolist()
        count = len(ids) // 100 + 1
        return [ids[:count], ids[-count:]]


Call = Callable[[dmc.DynamicMinCut], object]


def _plain(method: str) -> Callable[[Problem], list[Call]]:
    return lambda _: [getattr(dmc.DynamicMinCut, method)]


def _at_critical_levels(call: Callable[[Any, Any], object]) -> Callable[[Problem], list[Call]]:
    return lambda problem: [partial(call, k) for k in problem.critical_levels]


def _clusters_by_size(k: float, graph: dmc.DynamicMinCut) -> object:
    """A threshold that grows as the logarithm, and is k for the whole graph."""
    n = graph.num_vertices
    return dmc.well_connected_clusters(graph, threshold=lambda size: k * log(size, n), threads=1)


def _first_cuts(count: int) -> Callable[[Problem], list[Call]]:
    def calls(problem: Problem) -> list[Call]:
        bound = problem.bound
        return [lambda graph: [*islice(graph.cuts_up_to(bound), count)]]

    return calls


def _worst_outages(problem: Problem) -> list[Call]:
    bound, (sources, _) = problem.bound, problem.terminals
    return [lambda graph: [*islice(graph.worst_outages(bound, sources=sources[:1]), LISTED)]]


def _between(call: Callable[[Any, list[int], list[int]], object]) -> Callable[..., list[Call]]:
    def calls(problem: Problem) -> list[Call]:
        sources, sinks = problem.terminals
        return [lambda graph: call(graph, sources, sinks)]

    return calls


def _network(method: str) -> Callable[[Problem], list[Call]]:
    def calls(problem: Problem) -> list[Call]:
        terminals = problem.terminals
        build = partial(dmc.FlowNetwork, problem.ends, problem.weights, directed=False)
        return [lambda _: getattr(build(), method)(*terminals)]

    return calls


# Each gives calls on a graph that has not been solved, of which the slowest counts.
QUERIES: dict[str, Callable[[Problem], list[Call]]] = {
    **{
        method: _plain(method)
        for method in ("min_cut", "cactus", "components", "hierarchy", "cut_tree")
    },
    "balanced": lambda _: [lambda graph: graph.min_cut(balanced=True)],
    "subgraphs": _at_critical_levels(lambda k, graph: graph.k_edge_subgraphs(k)),
    "watch": _at_critical_levels(lambda k, graph: len(graph.watch_subgraphs(k))),
    "clusters": _at_critical_levels(
        lambda k, graph: dmc.well_connected_clusters(graph, threshold=k * (1 - 1e-6), threads=1)
    ),
    "clusters-by-size": _at_critical_levels(_clusters_by_size),
    "first-cut": _first_cuts(1),
    "first-cuts": _first_cuts(LISTED),
    "worst-outages": _worst_outages,
    "cut_between": _between(lambda graph, u, v: graph.cut_between(u[0], v[-1])),
    "cut_between_sets": _between(dmc.DynamicMinCut.cut_between_sets),
    "vertex_connectivity": _plain("vertex_connectivity"),
    "vertex-cuts": lambda _: [lambda graph: [*islice(graph.vertex_cuts_up_to(2), LISTED)]],
    "network-cut": _network("min_cut"),
    "network-flow": _network("max_flow"),
}


def slowest(problem: Problem, query: str, repeats: int = 1) -> float:
    """In processor seconds of the one thread. Of the repeats of a call, the quickest counts."""

    def seconds(call: Call) -> float:
        graph = problem.build()
        began = time.thread_time()
        call(graph)
        return time.thread_time() - began

    return max(min(seconds(call) for _ in range(repeats)) for call in QUERIES[query](problem))
