"""Graphs as NumPy arrays, and the seeded generators of the comparison, the soak and the search.

The tables at the end name the families that each of those draws from.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int64]
# Some edges, as their tails, heads and weights.
Part = tuple[ArrayLike, ...]

# Far above any count of light edges, and low enough for sums to stay within 63 bits.
HEAVY = 10**9
COMMUNITY_SIZE, MOST_LINKS = 50, 9
HEAVIEST_IN_CLIQUE = 100_000


@dataclass(frozen=True)
class Graph:
    """A simple graph on 0..n-1. `edges` has one row `(u, v, weight)` an edge, with u < v."""

    n: int
    edges: Ints

    @classmethod
    def from_pairs(cls, n: int, u: ArrayLike, v: ArrayLike) -> Graph:
        """Unit weights. Loops, repeats and directions are dropped."""
        low, high = np.minimum(u, v).astype(np.int64), np.maximum(u, v).astype(np.int64)
        keys = np.sort((low * n + high)[low != high])
        keys = keys[np.diff(keys, prepend=-1) != 0]
        return cls(n, np.column_stack([keys // n, keys % n, np.ones_like(keys)]))

    @classmethod
    def empty(cls, n: int) -> Graph:
        return cls(n, np.empty((0, 3), np.int64))

    @property
    def m(self) -> int:
        return len(self.edges)

    def degrees(self) -> Ints:
        """The weighted degree of each vertex."""
        degrees = np.zeros(self.n, np.int64)
        for end in (0, 1):
            np.add.at(degrees, self.edges[:, end], self.edges[:, 2])
        return degrees

    def reweighted(self, heaviest: int, rng: Generator, lightest: int = 1) -> Graph:
        """The same edges with random weights from `lightest` to `heaviest`."""
        weights = rng.integers(lightest, heaviest + 1, self.m)
        return Graph(self.n, np.column_stack([self.edges[:, :2], weights]))

    def after(self, updates: Ints) -> Graph:
        """The graph once the rows `(u, v, change)` are applied."""
        rows = np.concatenate([self.edges, updates])
        u, v = rows[:, 0], rows[:, 1]
        keys = np.minimum(u, v) * self.n + np.maximum(u, v)
        order = np.argsort(keys, kind="stable")
        starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
        keys, weights = keys[order[starts]], np.add.reduceat(rows[order, 2], starts)
        return Graph(self.n, np.column_stack([keys // self.n, keys % self.n, weights])[weights > 0])

    def induced(self, kept: NDArray[np.bool_]) -> Graph:
        """The subgraph on the marked vertices, numbered anew in the same order."""
        edges = self.edges[kept[self.edges[:, 0]] & kept[self.edges[:, 1]]]
        edges[:, :2] = (np.cumsum(kept) - 1)[edges[:, :2]]
        return Graph(int(kept.sum()), edges)

    def core(self, k: int) -> Graph:
        """The largest subgraph in which every degree is at least k."""
        graph = self
        while not (kept := graph.degrees() >= k).all():
            graph = graph.induced(kept)
        return graph

    def largest_component(self) -> Graph:
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        u, v, weight = self.edges.T
        _, component = connected_components(coo_array((weight, (u, v)), (self.n, self.n)), False)
        return self.induced(component == np.bincount(component).argmax())

    def write_metis(self, path: Path) -> None:
        arcs = np.concatenate([self.edges[:, [1, 0, 2]], self.edges])
        arcs = arcs[np.argsort(arcs[:, 0], kind="stable")]
        weighted = bool((arcs[:, 2] != 1).any())
        arcs[:, 1] += 1
        fields = arcs[:, 1:] if weighted else arcs[:, 1]
        starts = np.searchsorted(arcs[:, 0], np.arange(1, self.n))
        with path.open("w") as file:
            print(self.n, self.m, *["1"] * weighted, file=file)
            for line in np.split(fields, starts):
                print(" ".join(map(str, line.ravel().tolist())), file=file)


def joined(n: int, *parts: Part) -> Graph:
    """The sum of parts `(tails, heads, weights)`. Ends are taken modulo n."""
    rows = np.concatenate([np.column_stack(np.broadcast_arrays(*part)) for part in parts])
    rows[:, :2] %= n
    return Graph.empty(n).after(rows[rows[:, 0] != rows[:, 1]])


def shuffled(graph: Graph, rng: Generator) -> Graph:
    """So that no solver gains from the order in which a generator numbers the vertices."""
    u, v = rng.permutation(graph.n)[graph.edges[:, :2]].T
    return joined(graph.n, (u, v, graph.edges[:, 2]))


# Generators that take a number of vertices, or a shape.


def path(n: int) -> Graph:
    return Graph.from_pairs(n, np.arange(n - 1), np.arange(1, n))


def ring(n: int) -> Graph:
    return mesh((n,), wrap=True)


def heavy_ring(n: int, chords: Part, weight: int = HEAVY) -> Graph:
    """Light chords beside a heavy ring. Nothing contracts, and short paths carry little."""
    ids = np.arange(n)
    return joined(n, (ids, ids + 1, weight), chords)


def clique(n: int) -> Graph:
    return Graph.from_pairs(n, *np.triu_indices(n, 1))


def wheel(n: int) -> Graph:
    """A ring on 1..n-1, and vertex 0 joined to all of it."""
    rim = np.arange(1, n)
    return Graph.from_pairs(n, np.r_[rim, rim], np.r_[np.roll(rim, 1), np.zeros_like(rim)])


def mesh(shape: tuple[int, ...], *, wrap: bool = False) -> Graph:
    """A grid of any dimension; with `wrap`, a torus."""
    ids = np.arange(np.prod(shape)).reshape(shape)
    tails, heads = [], []
    for axis in range(ids.ndim):
        layers = np.moveaxis(ids, axis, 0)
        tails.append((layers if wrap else layers[1:]).ravel())
        heads.append((np.roll(layers, 1, axis=0) if wrap else layers[:-1]).ravel())
    return Graph.from_pairs(ids.size, np.concatenate(tails), np.concatenate(heads))


def triangulated_grid(side: int, rng: Generator) -> Graph:
    """A grid with a random diagonal in each cell: like `delaunay`, and quick at any size."""
    ids = np.arange(side * side).reshape(side, side)
    corner = ids[:-1, :-1].ravel()
    flipped = rng.integers(0, 2, len(corner))
    grid = mesh((side, side)).edges
    tails = np.r_[grid[:, 0], corner + flipped]
    return Graph.from_pairs(ids.size, tails, np.r_[grid[:, 1], corner + side + 1 - flipped])


def delaunay(n: int, rng: Generator) -> Graph:
    from scipy.spatial import Delaunay

    triangles = Delaunay(rng.random((n, 2))).simplices
    return Graph.from_pairs(n, triangles.ravel(), np.roll(triangles, 1, axis=1).ravel())


def nearest_neighbours(n: int, rng: Generator) -> tuple[Graph, NDArray[np.float64]]:
    """Points in ten blobs, each tied to its ten nearest, and the weights of a Gaussian kernel."""
    from scipy.spatial import KDTree

    points = rng.normal(size=(n, 2)) + 15 * rng.random((10, 2))[rng.integers(0, 10, n)]
    _, nearest = KDTree(points).query(points, 11)
    graph = Graph.from_pairs(n, np.repeat(np.arange(n), 11), nearest.ravel())
    lengths = np.linalg.norm(points[graph.edges[:, 0]] - points[graph.edges[:, 1]], axis=1)
    return graph, np.exp(-((lengths / np.median(lengths)) ** 2) / 2) + 1e-300


def power_law(n: int, links: int, rng: Generator) -> Graph:
    """Every vertex picks `links` others, the i-th with odds that fall as 1 / sqrt(i)."""
    popular = rng.permutation(n)[(n * rng.random(n * links) ** 2).astype(np.int64)]
    return Graph.from_pairs(n, np.repeat(np.arange(n), links), popular)


def regular(n: int, degree: int, rng: Generator) -> Graph:
    """The union of `degree / 2` random tours. An edge that two of them share weighs 2."""
    tours = np.array([rng.permutation(n) for _ in range(degree // 2)])
    tails, heads = tours.ravel(), np.roll(tours, 1, axis=1).ravel()
    return Graph.empty(n).after(np.column_stack([tails, heads, np.ones_like(tails)]))


def ring_of_cliques(count: int, size: int) -> Graph:
    """Cliques in a ring, each joined to the next by one edge."""
    first = np.arange(count) * size
    u, v = (np.add.outer(first, end).ravel() for end in np.triu_indices(size, 1))
    return Graph.from_pairs(count * size, np.r_[u, first + 1], np.r_[v, np.roll(first, 1)])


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


def even_clusters(n: int, rng: Generator) -> Graph:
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


def communities(n: int, rng: Generator) -> Graph:
    """Groups of consecutive vertices, each with its own density, and a few edges between them."""
    n -= n % COMMUNITY_SIZE
    links = rng.integers(1, MOST_LINKS + 1, n // COMMUNITY_SIZE)
    tails = np.repeat(np.arange(n), np.repeat(links, COMMUNITY_SIZE))
    heads = tails - tails % COMMUNITY_SIZE + rng.integers(0, COMMUNITY_SIZE, len(tails))
    between = rng.integers(0, n, (2, 2 * len(links)))
    return Graph.from_pairs(n, np.r_[tails, between[0]], np.r_[heads, between[1]])


def near_tie(n: int, rng: Generator) -> Graph:
    """A weighted clique and a hub, the last vertex, whose degree is just above the two least.

    The hub hangs mostly on one vertex, so that the two together are a light cut as well.
    """
    dense = clique(n).reweighted(HEAVIEST_IN_CLIQUE, rng)
    degrees = dense.degrees()
    lifted, first, second, third = np.argsort(degrees)[:4].tolist()
    spokes = {first: degrees[second] - degrees[first] + 1, second: 1, lifted: degrees[lifted]}
    spokes[third] = max(1, degrees[second] + HEAVIEST_IN_CLIQUE // 10 - sum(spokes.values()))
    return Graph(n + 1, np.r_[dense.edges, [(v, n, weight) for v, weight in spokes.items()]])


# Generators that take a number of edges, and come near it.


def uneven_clusters(m: int, rng: Generator) -> Graph:
    """Dense groups of very different sizes, each tied to earlier ones by a few edges."""
    tails, heads, n = [], [], 0
    while 8 * n < m:
        size = min(int(10 / (1 - rng.random()) ** 0.8), m // 24 + 10)
        inner = regular(size, 16, rng).edges + n
        ties = int(rng.integers(1, 12)) if n else 0
        tails += [inner[:, 0], rng.integers(n, n + size, ties)]
        heads += [inner[:, 1], rng.integers(0, max(n, 1), ties)]
        n += size
    return Graph.from_pairs(n, np.concatenate(tails), np.concatenate(heads))


def halves(m: int, rng: Generator) -> Graph:
    """Two expanders with three edges between them."""
    n = m // 16
    expanders = [regular(n, 16, rng).edges + first for first in (0, n)]
    ends = np.concatenate([*expanders, rng.integers(0, n, (3, 3)) + np.array([0, n, 0])])
    return Graph.from_pairs(2 * n, ends[:, 0], ends[:, 1])


def small_world(m: int, rng: Generator) -> Graph:
    """A ring with chords of two and three steps, of which one in a hundred leads anywhere."""
    n = m // 3
    tails, steps = np.tile(np.arange(n), 3), np.repeat([1, 2, 3], n)
    is_far = (steps > 1) & (rng.random(3 * n) < 0.015)
    return Graph.from_pairs(
        n, tails, np.where(is_far, rng.integers(0, n, 3 * n), tails + steps) % n
    )


def ring_lattice(m: int, _: Generator) -> Graph:
    """A ring with all chords of two and three steps."""
    ids = np.arange(m // 3)
    return joined(len(ids), *((ids, ids + step, 1) for step in (1, 2, 3)))


def band(m: int, _: Generator) -> Graph:
    """Each vertex is tied to the eight before it, so the light cuts are nested."""
    n = m // 8
    heads = np.repeat(np.arange(n), 8)
    return Graph.from_pairs(n, np.maximum(heads - np.tile(np.arange(1, 9), n), 0), heads)


def roads(edges: int, rng: Generator) -> Graph:
    """A grid that has lost a quarter of its edges. Its cuts for each edge do not vary with size."""
    side = round((edges / 1.5) ** 0.5)
    grid = mesh((side, side))
    return Graph(grid.n, grid.edges[rng.random(grid.m) < 0.75]).largest_component()


def weighted_clusters(m: int, rng: Generator, *, density: float, clusters: int) -> Graph:
    """A tour and random edges, n times as heavy within a cluster as between two."""
    n = int((2 * m / density) ** 0.5)
    u, v = np.triu_indices(n, 1)
    kept = (rng.random(len(u)) < density) | (v == u + 1)
    u, v, cluster = u[kept], v[kept], rng.integers(0, clusters, n)
    return joined(n, (u, v, rng.integers(0, np.where(cluster[u] == cluster[v], 100 * n, 100)) + 1))


def irregular(m: int, rng: Generator) -> Graph:
    """A regular graph and part of one more matching, so that only some degrees are least."""
    graph = regular(m // 4, 8, rng)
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
    ids, weak = np.arange(n), np.array([0, n // 2])
    # The heavier chords beside the two weak edges keep the degrees up.
    hidden = (weak, weak + 1, -3), (weak - 3, weak, 3), (weak + 1, weak + 4, 3)
    return joined(n, (ids, ids + 1, 1000), (ids, ids + 3, 1), *hidden)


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
    half = np.arange(n // 2)
    return heavy_ring(n, (half, half + n // 2, 1))


def matched_ring(m: int, rng: Generator) -> Graph:
    """A heavy ring whose chords are a random matching, with random weights."""
    n = m // 3 * 2
    u, v = rng.permutation(n).reshape(2, -1)
    return heavy_ring(n, (u, v, rng.integers(1, 100, len(u))))


Family = Callable[[int, Generator], Graph]

# For timings at several sizes: graphs of about so many edges.
GROWTH_FAMILIES: dict[str, Family] = {
    "power-law": lambda edges, rng: power_law(edges // 10, 10, rng),
    "triangulated-grid": lambda edges, rng: triangulated_grid(int((edges / 3) ** 0.5), rng),
}

# Graphs of about m edges that are hard to solve from scratch. All but the last two follow Chekuri,
# Goldberg, Karger, Levine and Stein, "Experimental study of minimum cut algorithms" (1997), in kind
# but not in every parameter.
HARD_FAMILIES: dict[str, Family] = {
    "noi-1": partial(weighted_clusters, density=0.5, clusters=1),
    "noi-2": partial(weighted_clusters, density=0.5, clusters=2),
    "pr-1": partial(weighted_clusters, density=0.02, clusters=1),
    "pr-2": partial(weighted_clusters, density=0.02, clusters=2),
    "regular-4": lambda m, rng: regular(m // 2, 4, rng),
    "regular-16": lambda m, rng: regular(m // 8, 16, rng),
    "irregular": irregular,
    "bicycle-wheel": bicycle_wheel,
    "double-cycle": double_cycle,
    "tsp-like": tour_mixture,
    "heavy-ladder": heavy_ladder,
    "heavy-ring": matched_ring,
}

# For the soak: about n vertices, chosen for ties, cycles and cuts that are not degrees.
SOAK_FAMILIES: dict[str, Family] = {
    "random": sparse_random,
    "regular": lambda n, rng: regular(n, 2 * int(rng.integers(2, 5)), rng),
    "power-law": lambda n, rng: power_law(n, int(rng.integers(2, 6)), rng),
    "complete": lambda n, _: clique(n // 6 + 3),
    "clusters": even_clusters,
    "bipartite": bipartite,
    "tree": tree,
    "cactus": cactus,
    "ring": lambda n, _: ring(n // 2),
    "heavy-ring": lambda n, rng: heavy_ring(n, tuple(regular(n, 2, rng).edges.T), 1000),
    "ring-of-cliques": lambda n, rng: ring_of_cliques(n // 5, int(rng.integers(3, 7))),
    "wheel": lambda n, _: wheel(n),
    "ladder": lambda n, _: mesh((2, n // 2)),
    "mesh-3d": lambda n, _: mesh((3, 3, n // 9)),
    "torus": lambda n, _: mesh((round(n**0.5),) * 2, wrap=True),
    "triangulated": lambda n, rng: triangulated_grid(round(n**0.5), rng),
}

# For the search for slow cases: connected graphs of about m edges.
HUNT_FAMILIES: dict[str, Family] = {
    "band": band,
    "clique": lambda m, _: clique(int((2 * m) ** 0.5)),
    "clusters": uneven_clusters,
    "halves": halves,
    "heavy-ring": matched_ring,
    "ladder": lambda m, _: mesh((m // 3, 2)),
    "mesh": lambda m, _: mesh((int((m / 2) ** 0.5),) * 2),
    "power-law": lambda m, rng: power_law(m // 8, 8, rng),
    "regular": lambda m, rng: regular(m // 3, 6, rng),
    "ring": lambda m, _: ring(m),
    "ring-of-cliques": lambda m, _: ring_of_cliques(m // 16, 6),
    "small-world": small_world,
    "torus": lambda m, _: mesh((int((m / 3) ** (1 / 3)),) * 3, wrap=True),
    "tree": lambda m, rng: tree(m + 1, rng),
    "triangulated": lambda m, rng: triangulated_grid(int((m / 3) ** 0.5), rng),
    "tube": lambda m, _: mesh((m // 8, 4), wrap=True),
    "wheel": lambda m, _: wheel(m // 2),
}
