"""Graphs that are hard to solve from scratch, each made to about a given number of edges.

The first group follows the families of Chekuri, Goldberg, Karger, Levine and Stein, "Experimental
study of minimum cut algorithms" (1997), in kind but not in every parameter.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from benches import graphs
from benches.graphs import Graph, Ints

# Far above any count of light edges, and low enough for sums to stay within 63 bits.
HEAVY = 10**9


def joined(n: int, *parts: tuple[ArrayLike, ArrayLike, ArrayLike]) -> Graph:
    """The sum of parts `(tails, heads, weights)`. Ends are taken modulo n."""
    rows = np.concatenate([np.column_stack(np.broadcast_arrays(*part)) for part in parts])
    rows[:, :2] %= n
    return Graph.empty(n).after(rows[rows[:, 0] != rows[:, 1]])


def shuffled(graph: Graph, rng: Generator) -> Graph:
    """So that no solver gains from the order in which a generator numbers the vertices."""
    u, v = rng.permutation(graph.n)[graph.edges[:, :2]].T
    return joined(graph.n, (u, v, graph.edges[:, 2]))


def clustered(m: int, rng: Generator, *, density: float, clusters: int) -> Graph:
    """A tour and random edges, n times as heavy within a cluster as between two."""
    n = int((2 * m / density) ** 0.5)
    u, v = np.triu_indices(n, 1)
    kept = (rng.random(len(u)) < density) | (v == u + 1)
    u, v, cluster = u[kept], v[kept], rng.integers(0, clusters, n)
    return joined(n, (u, v, rng.integers(0, np.where(cluster[u] == cluster[v], 100 * n, 100)) + 1))


def regular(m: int, rng: Generator, *, degree: int) -> Graph:
    return graphs.regular(2 * m // degree, degree, rng)


def irregular(m: int, rng: Generator) -> Graph:
    """A regular graph and part of one more matching, so that only some degrees are least."""
    graph = regular(m, rng, degree=8)
    u, v = rng.permutation(graph.n)[: graph.n // 4 * 2].reshape(2, -1)
    return joined(graph.n, tuple(graph.edges.T), (u, v, 1))


def bicycle_wheel(m: int, _: Generator) -> Graph:
    """A heavy rim, and two hubs with alternate spokes. All degrees are equal."""
    size = m // 4 * 2
    rim = np.arange(size)
    spokes = (rim, size + rim % 2, 4)
    return joined(size + 2, (rim, (rim + 1) % size, size), spokes, ([size], [size + 1], 4))


def double_cycle(m: int, _: Generator) -> Graph:
    """A ring with light chords three steps long. One cut of 2,000 hides among many of 2,006."""
    n = m // 2
    ring, weak = np.arange(n), np.array([0, n // 2])
    # The heavier chords beside the two weak edges keep the degrees up.
    hidden = (weak, weak + 1, -3), (weak - 3, weak, 3), (weak + 1, weak + 4, 3)
    return joined(n, (ring, ring + 1, 1000), (ring, ring + 3, 1), *hidden)


def tour_mixture(m: int, rng: Generator) -> Graph:
    """Like a solution of the subtour relaxation: a weighted sum of tours that differ locally.

    All degrees are equal. The last tour falls into two subtours, which gives a lighter cut.
    """
    n = m // 2
    tours = [np.argsort(np.arange(n) + 2.5 * rng.random(n)) for _ in range(4)]
    cycles = [*tours[:-1], *np.split(tours[-1], [n // 3])]
    shares = rng.integers(1, 1000, len(tours))
    weights = [*shares, shares[-1]]
    return joined(n, *((c, np.roll(c, 1), w) for c, w in zip(cycles, weights, strict=True)))


def heavy_ladder(m: int, _: Generator) -> Graph:
    """A heavy ring with a light rung from each vertex to the one opposite."""
    n = m // 3 * 2
    ring, half = np.arange(n), np.arange(n // 2)
    return joined(n, (ring, ring + 1, HEAVY), (half, half + n // 2, 1))


def heavy_ring(m: int, rng: Generator) -> Graph:
    """A heavy ring with light chords of random ends and weights."""
    n = m // 3 * 2
    ring: Ints = np.arange(n)
    u, v = rng.permutation(n).reshape(2, -1)
    return joined(n, (ring, ring + 1, HEAVY), (u, v, rng.integers(1, 100, len(u))))


FAMILIES: dict[str, Callable[[int, Generator], Graph]] = {
    "noi-1": partial(clustered, density=0.5, clusters=1),
    "noi-2": partial(clustered, density=0.5, clusters=2),
    "pr-1": partial(clustered, density=0.02, clusters=1),
    "pr-2": partial(clustered, density=0.02, clusters=2),
    "regular-4": partial(regular, degree=4),
    "regular-16": partial(regular, degree=16),
    "irregular": irregular,
    "bicycle-wheel": bicycle_wheel,
    "double-cycle": double_cycle,
    "tsp-like": tour_mixture,
    "heavy-ladder": heavy_ladder,
    "heavy-ring": heavy_ring,
}
