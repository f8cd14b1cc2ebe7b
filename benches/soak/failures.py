"""Checks of vertex cuts and outages against igraph. Each returns what is wrong, or None."""

from __future__ import annotations

from itertools import combinations, islice, pairwise

import dynmincut
import igraph

Side = frozenset[int]

OUTAGES_CHECKED = 30
# The ranking first lists the minimal cuts, so it is left out where they are too many.
MOST_MINIMAL_CUTS = 3000
SIDES_COMBINED = 15


def _parts(shape: igraph.Graph, removed: Side) -> list[Side]:
    rest = shape.subgraph(shape.vs.select(vertex_notin=removed))
    return [frozenset(rest.vs[part]["vertex"]) for part in rest.connected_components()]


def min_vertex_cut(graph: dynmincut.DynamicMinCut, shape: igraph.Graph) -> str | None:
    """A smaller separator misses one of any `value` vertices, so flows from those would find it."""
    value, count = graph.vertex_connectivity(), shape.vcount()
    if value == count - 1:
        return None if 2 * shape.ecount() == count * value else "the graph is not complete"
    cut = graph.min_vertex_cut()
    parts = _parts(shape, cut.separator)
    if len(cut.separator) != value or len(parts) < 2:
        return f"{cut} is no separator of {value} vertices"
    if cut.other not in parts or len(cut.other) < max(map(len, parts)):
        return f"{cut} does not leave a largest part"
    for source in range(value):
        for target in set(range(source + 1, count)).difference(shape.neighbors(source)):
            if shape.vertex_connectivity(source, target) < value:
                return f"fewer than {value} vertices separate the graph"
    return None


def separators(graph: dynmincut.DynamicMinCut, shape: igraph.Graph) -> str | None:
    """A minimal pair is a vertex of a block, and an articulation point of the rest of it."""
    right = {frozenset([v]) for v in shape.vs[shape.articulation_points()]["vertex"]}
    for block in shape.biconnected_components():
        for v in block:
            rest = shape.subgraph([u for u in block if u != v])
            points = rest.vs[rest.articulation_points()]["vertex"]
            right.update(frozenset((shape.vs[v]["vertex"], u)) for u in points)
    found = [cut.separator for cut in graph.vertex_cuts_up_to(2)]
    is_right = len(found) == len(right) and set(found) == right
    return None if is_right else f"repeated, missing or made up: {right ^ set(found)}"


def outages(
    graph: dynmincut.DynamicMinCut, shape: igraph.Graph, source: int, bound: float
) -> str | None:
    """The first are real outages in order, and no one or two minimal cuts beat the last unseen."""
    minimal = list(islice(graph.cuts_up_to(bound, sources=[source]), MOST_MINIMAL_CUTS))
    if len(minimal) == MOST_MINIMAL_CUTS:
        return None
    component = next(part for part in _parts(shape, frozenset()) if source in part)
    if graph.component_of(source) != component:
        return "the source's component is wrong"
    worst = list(islice(graph.worst_outages(bound, sources=[source]), OUTAGES_CHECKED))
    sides = {cut.side for cut in worst}
    if len(sides) < len(worst) or any(a.size < b.size for a, b in pairwise(worst)):
        return "they repeat, or are out of order"
    for cut in worst:
        if component - cut.side not in _parts(shape, cut.side) or cut.value > bound:
            return f"{cut} is no outage"
    rivals = [cut.side for cut in minimal]
    for a, b in combinations(sorted(minimal, key=lambda cut: -cut.size)[:SIDES_COMBINED], 2):
        side = a.side | b.side
        if a.value + b.value <= bound and component - side in _parts(shape, side):
            rivals.append(side)
    least = worst[-1].size if len(worst) == OUTAGES_CHECKED else 0
    missed = [side for side in rivals if len(side) > least and side not in sides]
    return f"{set(missed[0])} is missing" if missed else None
