"""Separators and outages of a `Reference`, by trying every set of vertices."""

from itertools import combinations

from reference import exact


def subsets(items, most=None):
    items = list(items)
    sizes = range(len(items) + 1 if most is None else min(most, len(items)) + 1)
    return (frozenset(subset) for size in sizes for subset in combinations(items, size))


class Shape:
    """The graph without its weights. The sources are joined to one another."""

    def __init__(self, reference, sources=()):
        self.vertices = frozenset(reference.vertices)
        self.sources = frozenset(sources)
        self.rows = {v: set(sources) if v in self.sources else set() for v in self.vertices}
        for u, v in reference.weights:
            self.rows[u].add(v)
            self.rows[v].add(u)

    def around(self, part):
        return frozenset().union(*(self.rows[v] for v in part)) - part

    def reach(self, part, removed=frozenset()):
        part = frozenset(part)
        while more := self.around(part) - removed:
            part |= more
        return part

    def parts(self, removed):
        left, parts = set(self.vertices - removed), []
        while left:
            parts.append(self.reach([left.pop()], removed))
            left -= parts[-1]
        return parts

    def connectivity(self):
        sizes = (len(it) for it in subsets(self.vertices) if len(self.parts(it)) > 1)
        return next(sizes, len(self.vertices) - 1)

    def separators(self, count, size=len):
        """Each minimal separator with the sides that it may have, which tie."""
        found = {}
        for separator in filter(None, subsets(self.vertices - self.sources, count)):
            parts = [part for part in self.parts(separator) if self.around(part)]
            full = [part for part in parts if self.around(part) == separator]
            if len(full) > 1 and (not self.sources or any(self.sources <= it for it in full)):
                ranks = {part: (bool(part & self.sources), size(part), len(part)) for part in parts}
                kept = [part for part in parts if ranks[part] == max(ranks.values())]
                found[separator] = [frozenset().union(*parts) - part for part in kept]
        return found

    def outages(self):
        """Each set without which the rest of the sources' component still reaches them."""
        component = self.reach(self.sources)
        sides = filter(None, subsets(component - self.sources))
        return [side for side in sides if self.reach(self.sources, side) == component - side]


def sizer(sizes):
    return len if sizes is None else lambda side: sum(exact(sizes.get(v, 0)) for v in side)


def check_min_vertex_cut(graph, reference):
    shape = Shape(reference)
    value = shape.connectivity()
    assert graph.vertex_connectivity() == value
    if value < len(shape.vertices) - 1:
        cut = graph.min_vertex_cut()
        parts = shape.parts(cut.separator)
        assert (cut.value, len(cut.separator), cut.edges) == (value, value, [])
        assert len(parts) > 1
        assert cut.other in parts
        assert len(cut.other) == max(map(len, parts))
        assert cut.side == shape.vertices - cut.separator - cut.other


def check_vertex_cuts(graph, reference, count, sources=None, sizes=None, min_side=0):
    size = sizer(sizes)
    expected = Shape(reference, sources or ()).separators(count, size)
    expected = {key: sides for key, sides in expected.items() if size(sides[0]) >= exact(min_side)}
    cuts = list(graph.vertex_cuts_up_to(count, sources=sources, sizes=sizes, min_side=min_side))
    assert [cut.value for cut in cuts] == sorted(map(len, expected))
    for cut in cuts:
        assert cut.side in expected.pop(cut.separator)
        assert (cut.value, cut.size, cut.edges) == (len(cut.separator), float(size(cut.side)), [])
        assert cut.other == set(reference.vertices) - cut.side - cut.separator


def check_outages(graph, reference, max_value, sources, sizes=None, tolerance=0):
    size = sizer(sizes)
    weights = {side: reference.cut_weight(side) for side in Shape(reference, sources).outages()}
    expected = {side for side, weight in weights.items() if float(weight) <= max_value}
    cuts = list(graph.worst_outages(max_value, sources=sources, sizes=sizes))
    assert [cut.size for cut in cuts] == sorted(map(float, map(size, expected)), reverse=True)
    assert {cut.side for cut in cuts} == expected
    for cut in cuts:
        assert abs(cut.value - float(weights[cut.side])) <= tolerance * cut.value
        crossing = {(u, v) for u in cut.side for v in cut.other if reference.weight(u, v)}
        assert sorted((u, v) in crossing for u, v, _ in cut.edges) == [True] * len(crossing)
        assert all(w == float(reference.weight(u, v)) for u, v, w in cut.edges)
        assert (cut.size, cut.separator) == (float(size(cut.side)), set())
