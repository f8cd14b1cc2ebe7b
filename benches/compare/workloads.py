"""Sequences of updates: the paper's, and others that aim at the weakest part of a graph."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from benches.graphs import Graph, Ints

DELETION = np.array([1, 1, -1])


@dataclass(frozen=True)
class Workload:
    """A starting graph, and rows `(u, v, change)`."""

    start: Graph
    updates: Ints

    def graph_after(self, rows: int) -> Graph:
        return self.start.after(self.updates[:rows])


def random_edges(graph: Graph, rng: Generator, *, inserted: float, deleted: float) -> Workload:
    """Section 4.4 of the paper: shares of the edges come and go, and each vertex keeps one."""
    order = rng.permutation(graph.m)
    kept = np.zeros(graph.n, np.int64)
    kept[graph.edges[order, :2].ravel()] = np.repeat(order, 2)
    is_free = np.ones(graph.m, bool)
    is_free[kept] = False
    free = rng.permutation(np.flatnonzero(is_free))
    insertions, deletions = round(inserted * graph.m), round(deleted * graph.m)
    coming, going = free[:insertions], free[insertions : insertions + deletions]
    updates = np.concatenate([graph.edges[coming], graph.edges[going] * DELETION])
    start = Graph(graph.n, np.delete(graph.edges, coming, axis=0))
    return Workload(start, rng.permutation(updates))


def flap(graph: Graph, rng: Generator, *, times: int = 500) -> Workload:
    """An edge goes and comes back: by turns one at a vertex of least degree, and any one."""
    degrees = graph.degrees()
    at_weakest = np.flatnonzero((degrees == degrees.min())[graph.edges[:, :2]].any(axis=1))
    chosen = rng.integers(0, graph.m, times)
    chosen[::2] = rng.choice(at_weakest, len(chosen[::2]))
    return flapping(graph, chosen)


def flapping(graph: Graph, chosen: Ints) -> Workload:
    """Each of the chosen edges in turn is deleted and put back."""
    updates = np.repeat(graph.edges[chosen], 2, axis=0)
    updates[::2] *= DELETION
    return Workload(graph, updates)


class _NewEdges:
    """Edges that a graph did not have, some of which are deleted again in between."""

    def __init__(self, graph: Graph, rng: Generator) -> None:
        self._graph, self._rng = graph, rng
        self._old_keys = np.sort(graph.edges[:, 0] * graph.n + graph.edges[:, 1])
        self._present: dict[tuple[int, int], int] = {}

    def is_free(self, u: int, v: int) -> bool:
        u, v = min(u, v), max(u, v)
        key = u * self._graph.n + v
        place = min(int(self._old_keys.searchsorted(key)), self._graph.m - 1)
        return u != v and self._old_keys[place] != key and (u, v) not in self._present

    def rows(
        self, pick: Callable[[], tuple[int, int]], insertions: int, deletions: int
    ) -> Iterator[tuple[int, int, int]]:
        """Lazy, so that `pick` can depend on the rows so far."""
        heaviest = int(self._graph.edges[:, 2].max())
        while insertions or deletions:
            if self._present and self._rng.integers(insertions + deletions) < deletions:
                deletions -= 1
                u, v = list(self._present)[self._rng.integers(len(self._present))]
                yield u, v, -self._present.pop((u, v))
            else:
                insertions -= 1
                u, v = sorted(pick())
                self._present[u, v] = int(self._rng.integers(1, heaviest + 1))
                yield u, v, self._present[u, v]


def weak(graph: Graph, rng: Generator, *, insertions: int = 1000, deletions: int = 500) -> Workload:
    """Each insertion joins the two vertices of least degree that are not yet neighbours."""
    new_edges = _NewEdges(graph, rng)
    degrees, ties = graph.degrees().tolist(), rng.permutation(graph.n).tolist()
    queue = sorted(zip(degrees, ties, range(graph.n), strict=True))

    def pop_weakest() -> int:
        while True:
            degree, _, vertex = heapq.heappop(queue)
            if degree == degrees[vertex]:
                return vertex

    def push(vertex: int) -> None:
        heapq.heappush(queue, (degrees[vertex], ties[vertex], vertex))

    def pick() -> tuple[int, int]:
        u = pop_weakest()
        while_looking = [pop_weakest()]
        while not new_edges.is_free(u, while_looking[-1]):
            while_looking.append(pop_weakest())
        for vertex in while_looking[:-1]:
            push(vertex)
        return u, while_looking[-1]

    updates = []
    for u, v, change in new_edges.rows(pick, insertions, deletions):
        updates.append((u, v, change))
        for vertex in (u, v):
            degrees[vertex] += change
            push(vertex)
    return Workload(graph, np.array(updates))


def worst_case(graph: Graph, rng: Generator, *, insertions: int = 1000, deletions: int) -> Workload:
    """Section 4.5 of the paper: every insertion crosses a minimum cut of that moment.

    The cut is the one that dynmincut holds, so each insertion costs it its best witness.
    """
    import dynmincut

    new_edges = _NewEdges(graph, rng)
    current = dynmincut.DynamicMinCut(graph.edges, vertices=graph.n)

    def pick() -> tuple[int, int]:
        side = current.min_cut().side
        members = sorted(side)
        while True:
            u, v = members[rng.integers(len(members))], int(rng.integers(graph.n))
            if v not in side and new_edges.is_free(u, v):
                return u, v

    updates = []
    for row in new_edges.rows(pick, insertions, deletions):
        updates.append(row)
        current.apply([row])
    return Workload(graph, np.array(updates))


def sliding_window(rows: Ints, window: int) -> Ints:
    """Updates that hold one unit of weight for each row `(u, v, _, time)` of the last `window`.

    VieCut keeps repeats as parallel edges and deletes whichever it finds first, so only with
    equal weights do both programs see the same graph.
    """
    times = rows[:, 3]
    insertions = np.column_stack([rows[:, :2], np.ones_like(times)])
    expired = times + window <= times[-1]
    updates = np.concatenate([insertions[expired] * DELETION, insertions])
    return updates[np.argsort(np.r_[times[expired] + window, times], kind="stable")]


Recipe = Callable[[Graph, Generator], Workload]

MAIN: dict[str, Recipe] = {
    "insert": partial(random_edges, inserted=0.01, deleted=0),
    "mixed": partial(random_edges, inserted=0.01, deleted=0.01),
    "delete": partial(random_edges, inserted=0, deleted=0.01),
    "weak": weak,
    "flap": flap,
}
WORST: dict[str, Recipe] = {
    f"worst-{deletions}": partial(worst_case, deletions=deletions)
    for deletions in (0, 100, 250, 500, 1000)
}
