"""The right answers, from igraph. Nothing here uses dynmincut."""

from __future__ import annotations

import copy

import igraph

from benches.graphs import Graph

Side = frozenset[int]


def pair(u: int, v: int) -> tuple[int, int]:
    return (u, v) if u < v else (v, u)


class Oracle:
    """A graph with its minimum cut `value`, and one `side` of a cut of that value."""

    def __init__(self, graph: Graph) -> None:
        self.vertices = list(range(graph.n))
        self.weights = {(u, v): weight for u, v, weight in graph.edges.tolist()}
        self.solve()

    def solve(self) -> None:
        graph, capacities = self._as_igraph()
        self._degrees = dict(zip(self.vertices, graph.strength(weights=capacities), strict=True))
        cut = graph.mincut(capacity=capacities)
        self._keep(cut.value, cut.partition[0])

    def change_weight(self, u: int, v: int, change: int) -> int:
        """Returns the new weight. The value and the side are left for `solve` to put right."""
        if weight := self.weights.pop(pair(u, v), 0) + change:
            self.weights[pair(u, v)] = weight
        self._degrees[u] += change
        self._degrees[v] += change
        return weight

    def change(self, u: int, v: int, change: int) -> None:
        """A full solve is slow, and needed only when the value may have risen."""
        weight = self.change_weight(u, v, change)
        is_across = (u in self.side) != (v in self.side)
        if change > 0 and is_across:
            # No cut got lighter, so any that still has the old value is a minimum.
            weakest = min(self._degrees, key=self._degrees.__getitem__)
            if self._degrees[weakest] == self.value:
                self.side = frozenset([weakest])
            else:
                self.solve()
        elif is_across:
            # No cut lost more than this one.
            self.value += change
        elif change < 0 and weight < self.value:
            # Only cuts between u and v got lighter.
            graph, capacities = self._as_igraph()
            ends = self.vertices.index(u), self.vertices.index(v)
            if graph.maxflow_value(*ends, capacities) < self.value:
                cut = graph.mincut(*ends, capacities)
                self._keep(cut.value, cut.partition[0])

    def add_vertex(self, v: int) -> None:
        self.vertices.append(v)
        self.solve()

    def remove_vertex(self, v: int) -> None:
        self.vertices.remove(v)
        self.weights = {ends: weight for ends, weight in self.weights.items() if v not in ends}
        self.solve()

    def without(self, edges: list[tuple[int, int]], vertices: list[int]) -> Oracle:
        rest, gone = copy.copy(self), {pair(*ends) for ends in edges}
        rest.vertices = [v for v in self.vertices if v not in vertices]
        rest.weights = {
            ends: weight
            for ends, weight in self.weights.items()
            if ends not in gone and not any(end in vertices for end in ends)
        }
        rest.solve()
        return rest

    def crossing(self, side: Side) -> dict[tuple[int, int], int]:
        """The edges that leave `side`, each from its end inside."""
        return {
            (u, v) if u in side else (v, u): weight
            for (u, v), weight in self.weights.items()
            if (u in side) != (v in side)
        }

    def between(self, sources: set[int], sinks: set[int]) -> Side:
        """The least side with the sources of a minimum cut between the two sets."""
        graph, capacities = self._as_igraph()
        source, sink, heavy = graph.vcount(), graph.vcount() + 1, sum(capacities) + 1
        ties = [(source, self.vertices.index(v)) for v in sources]
        ties += [(sink, self.vertices.index(v)) for v in sinks]
        graph.add_vertices(2)
        graph.add_edges(ties)
        # igraph gives the least side of its target.
        sides = graph.st_mincut(sink, source, capacities + [heavy] * len(ties)).membership
        return frozenset(
            v for place, v in enumerate(self.vertices) if sides[place] == sides[source]
        )

    def component_sizes(self) -> list[int]:
        return list(self._as_igraph()[0].connected_components().sizes())

    def all_sides(self) -> set[Side]:
        """Each minimum cut of a connected graph, as its side with the first vertex.

        A cut is found when the target is the first vertex on its other side. Heavy arcs tie the
        earlier vertices to the source.
        """
        graph, capacities = self._as_igraph()
        graph.to_directed("mutual")
        capacities = capacities * 2
        sides = set()
        for target in range(1, len(self.vertices)):
            if graph.maxflow_value(0, target, capacities) == self.value:
                for cut in graph.all_st_mincuts(0, target, capacities):
                    near = next(part for part in cut.partition if 0 in part)
                    sides.add(frozenset(self.vertices[place] for place in near))
            graph.add_edge(0, target)
            capacities.append(self.value + 1)
        return sides

    def subgraphs(self, k: int) -> set[Side]:
        """The k-edge-connected subgraphs: what is left once every cut below k has been cut."""
        whole, capacities = self._as_igraph()
        whole.vs["vertex"], whole.es["weight"] = self.vertices, capacities
        found, pending = set(), [whole]
        while pending:
            graph = pending.pop()
            degrees = graph.strength(weights="weight") if graph.ecount() else []
            firm = [place for place, degree in enumerate(degrees) if degree >= k]
            if len(firm) < graph.vcount():
                pending += [graph.subgraph(firm)] if firm else []
            elif (cut := graph.mincut(capacity="weight")).value < k:
                pending += map(graph.subgraph, cut.partition)
            else:
                found.add(frozenset(graph.vs["vertex"]))
        return found

    def shape(self) -> igraph.Graph:
        """The graph without weights. Each vertex has its label as the attribute `vertex`."""
        graph = self._as_igraph()[0]
        graph.vs["vertex"] = self.vertices
        return graph

    def _as_igraph(self) -> tuple[igraph.Graph, list[int]]:
        place = {vertex: index for index, vertex in enumerate(self.vertices)}
        graph = igraph.Graph(len(place), [(place[u], place[v]) for u, v in self.weights])
        return graph, list(self.weights.values())

    def _keep(self, value: float, places: list[int]) -> None:
        self.value = round(value)
        self.side = frozenset(self.vertices[place] for place in places)
