"""NetworkX's graphs, read by NetworkX's rules for nodes, weights and capacities."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from itertools import chain, compress
from math import inf
from typing import Any, TypeVar

import numpy as np

from .._core import DynamicMinCut, FlowNetwork

Built = TypeVar("Built")


class Graph:
    """Version 0.2 left one of these in a graph's cache, and so in its pickles. They still open."""


def is_symmetric(graph: Any) -> bool:
    """Whether every arc of a directed graph has its opposite."""
    adjacency = dict(graph.adjacency())
    return all(u in adjacency[v] for u, neighbors in adjacency.items() for v in neighbors)


class Numbered:
    """The arcs of a graph between the numbers of its nodes, with both directions of each edge.

    Numbers make anything a node that NetworkX takes as one, even NaN.
    """

    def __init__(self, graph: Any) -> None:
        self.nodes = list(graph)
        self.ids = dict(zip(self.nodes, range(len(self.nodes)), strict=True))
        adjacency = dict(graph.adjacency())
        self.rows = list(map(adjacency.__getitem__, self.nodes))
        heads = list(map(self.ids.__getitem__, chain.from_iterable(self.rows)))
        self.arcs = np.empty((len(heads), 2), np.int64)
        self.arcs[:, 0] = np.arange(len(self.rows)).repeat(list(map(len, self.rows)))
        self.arcs[:, 1] = heads

    def named(self, ids: Iterable[int]) -> set[Any]:
        return set(map(self.nodes.__getitem__, ids))

    def looped(self) -> set[int]:
        """The nodes that have a loop."""
        tails, heads = self.arcs.T
        return set(tails[tails == heads].tolist())

    def values(self, attribute: Hashable, default: float) -> list[Any]:
        """The attribute of each arc, if NetworkX computes with these as with plain numbers."""
        values = [data.get(attribute, default) for row in self.rows for data in row.values()]
        for kind in set(map(type, values)) - {int, float, np.int64}:
            if issubclass(kind, np.signedinteger):
                # NetworkX takes three times the total for infinity, which must not wrap around.
                total = sum(float(value) for value in values if 0 < value < inf)
                if 3 * total <= np.iinfo(kind).max:
                    continue
            if not issubclass(kind, (int, float, np.floating)):
                raise NotImplementedError(f"NetworkX computes otherwise with {kind.__name__}")
        return values

    def of_edges(self, values: list[Any]) -> list[Any]:
        """Of a value for each arc, those of the edges: each once, and no loop."""
        return list(compress(values, self._is_edge().tolist()))

    def _is_edge(self) -> Any:
        return self.arcs[:, 0] < self.arcs[:, 1]

    def undirected(self, weights: list[Any] | None = None) -> DynamicMinCut:
        """The graph of those edges."""
        edges, count = self.arcs[self._is_edge()], len(self.nodes)
        return _built(lambda: DynamicMinCut(edges, weights or 1, vertices=count))

    def network(self, capacities: Any, *, reverse: bool = False, limit: Any = None) -> FlowNetwork:
        """`limit` is the capacity of every node."""
        arcs, count = self.arcs[:, ::-1] if reverse else self.arcs, len(self.nodes)
        return _built(
            lambda: FlowNetwork(arcs, capacities, vertices=count, vertex_capacities=limit)
        )

    def capacities(self, attribute: Hashable) -> list[Any]:
        """A missing one is infinite, and NetworkX passes over those that are not above 0."""
        return [value if value > 0 else 0 for value in self.values(attribute, inf)]


def _built(build: Callable[[], Built]) -> Built:
    try:
        return build()
    except (OverflowError, ValueError) as error:
        raise NotImplementedError(str(error)) from error
