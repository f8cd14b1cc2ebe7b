"""Small graphs with known shapes, and seeded sequences of updates on them."""

from itertools import combinations

import numpy as np


def ring(n):
    return [(i, (i + 1) % n) for i in range(n)]


def path(n):
    return [(i, i + 1) for i in range(n - 1)]


def star(n):
    return [(0, i) for i in range(1, n)]


def clique(n, first=0):
    return list(combinations(range(first, first + n), 2))


def ring_of_cliques(count, size):
    inside = [edge for i in range(count) for edge in clique(size, i * size)]
    return inside + [(i * size + size - 1, (i + 1) % count * size) for i in range(count)]


def grid(rows, columns):
    across = [(v, v + 1) for v in range(rows * columns) if (v + 1) % columns]
    return across + [(v, v + columns) for v in range((rows - 1) * columns)]


def triangles(count):
    return [edge for i in range(count) for edge in clique(3, 3 * i)]


def ring_array(n):
    return np.column_stack([np.arange(n), np.roll(np.arange(n), -1)])


def torus_array(side):
    ids = np.arange(side * side).reshape(side, side)
    pairs = [np.column_stack([ids.ravel(), np.roll(ids, 1, axis).ravel()]) for axis in (0, 1)]
    return np.concatenate(pairs)


def tree_of_cycles(rng, n):
    """Cycles of unit edges and bridges of weight 2, so that very many cuts tie."""
    edges, size = [], 1
    while size < n:
        length = min(rng.randint(1, 5), n - size)
        cycle = [rng.randrange(size), *range(size, size + length)]
        edges += [(cycle[i - 1], cycle[i]) for i in range(len(cycle))]
        size += length
    return edges


def random_update(rng, reference, heaviest, *, only_deletions=False):
    """The name and the arguments of a valid update, or None if there is nothing left to delete."""
    edges, vertices = reference.edges(), reference.vertices
    roll = rng.random()
    if edges and (only_deletions or roll < 0.42):
        u, v, held = rng.choice(edges)
        return "delete_edge", (u, v, rng.choice([None, rng.randint(1, held)]))
    if only_deletions:
        return None
    u, v = rng.sample(vertices, 2)
    if roll < 0.86:
        return "insert_edge", (u, v, rng.randint(1, heaviest))
    if roll < 0.96:
        return "set_weight", (u, v, rng.randint(0, heaviest))
    if roll < 0.98 and len(vertices) > 2:
        return "remove_vertex", (u,)
    return "insert_edge", (u, max(vertices) + 1, rng.randint(0, heaviest))


def perform(update, *graphs):
    name, arguments = update
    for graph in graphs:
        getattr(graph, name)(*arguments)
