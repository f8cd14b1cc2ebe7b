"""Graphs as NumPy arrays, and seeded generators of the families that the benchmarks use."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int64]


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

    def reweighted(self, heaviest: int, rng: Generator) -> Graph:
        """The same edges with random weights from 1 to `heaviest`."""
        weights = rng.integers(1, heaviest + 1, self.m)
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


def path(n: int) -> Graph:
    return Graph.from_pairs(n, np.arange(n - 1), np.arange(1, n))


def ring(n: int) -> Graph:
    return mesh((n,), wrap=True)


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
