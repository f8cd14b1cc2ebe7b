"""Starting graphs of about n vertices, chosen for ties, cycles and cuts that are not degrees."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from benches import graphs
from benches.graphs import Graph


def sparse_random(n: int, rng: Generator) -> Graph:
    return Graph.from_pairs(n, *rng.integers(0, n, (2, n * int(rng.integers(1, 5)))))


def tree(n: int, rng: Generator) -> Graph:
    children = np.arange(1, n)
    return Graph.from_pairs(n, children, rng.integers(0, children))


def cactus(n: int, rng: Generator) -> Graph:
    """Cycles hung on one another. A cycle of two is an edge of weight 2."""
    rows, count = [], 1
    while count < n:
        cycle = [int(rng.integers(count)), *range(count, count + int(rng.integers(1, 8)))]
        rows += [(u, v, 1) for u, v in zip(cycle, np.roll(cycle, 1), strict=True)]
        count += len(cycle) - 1
    return Graph.empty(count).after(np.array(rows))


def clusters(n: int, rng: Generator) -> Graph:
    """Dense groups with a few edges between them."""
    size = int(rng.integers(6, 16))
    groups = max(2, n // size)
    u = np.repeat(np.arange(groups * size), 6)
    v = u // size * size + rng.integers(0, size, len(u))
    between = rng.integers(0, groups * size, (2, 3 * groups))
    return Graph.from_pairs(groups * size, np.r_[u, between[0]], np.r_[v, between[1]])


def bipartite(n: int, rng: Generator) -> Graph:
    """A few hubs, each joined to all the other vertices."""
    hubs = int(rng.integers(1, 5))
    return Graph.from_pairs(n, *np.mgrid[:hubs, hubs:n].reshape(2, -1))


def heavy_ring(n: int, rng: Generator) -> Graph:
    """Light shortcuts beside a heavy way, on which contraction stalls."""
    return graphs.regular(n, 2, rng).after(graphs.ring(n).edges * [1, 1, 1000])


FAMILIES: dict[str, Callable[[int, Generator], Graph]] = {
    "random": sparse_random,
    "regular": lambda n, rng: graphs.regular(n, 2 * int(rng.integers(2, 5)), rng),
    "power-law": lambda n, rng: graphs.power_law(n, int(rng.integers(2, 6)), rng),
    "complete": lambda n, _: Graph.from_pairs(n // 6 + 3, *np.triu_indices(n // 6 + 3, 1)),
    "clusters": clusters,
    "bipartite": bipartite,
    "tree": tree,
    "cactus": cactus,
    "ring": lambda n, _: graphs.ring(n // 2),
    "heavy-ring": heavy_ring,
    "ring-of-cliques": lambda n, rng: graphs.ring_of_cliques(n // 5, int(rng.integers(3, 7))),
    "wheel": lambda n, _: graphs.wheel(n),
    "ladder": lambda n, _: graphs.mesh((2, n // 2)),
    "mesh-3d": lambda n, _: graphs.mesh((3, 3, n // 9)),
    "torus": lambda n, _: graphs.mesh((round(n**0.5),) * 2, wrap=True),
    "triangulated": lambda n, rng: graphs.triangulated_grid(round(n**0.5), rng),
}
