"""What dynmincut must answer, computed slowly and plainly."""

from fractions import Fraction
from itertools import combinations


def exact(weight):
    """A float stands for the decimal that Python prints for it."""
    return Fraction(repr(weight)) if isinstance(weight, float) else weight


class Reference:
    """A graph as a list of vertices and a dict of edges. A cut is a frozenset of its two sides."""

    def __init__(self, edges=(), vertices=()):
        self.vertices = list(vertices)
        self.weights = {}
        for edge in edges:
            self.insert_edge(*edge)

    def add_vertex(self, v):
        if v not in self.vertices:
            self.vertices.append(v)

    def remove_vertex(self, v):
        self.vertices.remove(v)
        self.weights = {pair: weight for pair, weight in self.weights.items() if v not in pair}

    def weight(self, u, v):
        return self.weights.get(frozenset((u, v)), 0)

    def set_weight(self, u, v, weight):
        self.add_vertex(u)
        self.add_vertex(v)
        self.weights.pop(frozenset((u, v)), None)
        if u != v and weight > 0:
            self.weights[frozenset((u, v))] = exact(weight)

    def insert_edge(self, u, v, weight=1):
        self.set_weight(u, v, self.weight(u, v) + exact(weight))

    def delete_edge(self, u, v, weight=None):
        held = self.weights[frozenset((u, v))]
        if weight is not None and exact(weight) > held:
            raise ValueError("more than the edge has")
        self.set_weight(u, v, 0 if weight is None else held - exact(weight))

    def edges(self):
        """In the order of DynamicMinCut.edges()."""
        pairs = combinations(self.vertices, 2)
        return [(u, v, self.weight(u, v)) for u, v in pairs if self.weight(u, v)]

    def cut_weight(self, side):
        return sum(weight for (u, v), weight in self.weights.items() if (u in side) != (v in side))

    def sides(self):
        """One side of every cut: the one without the first vertex."""
        rest = self.vertices[1:]
        return (frozenset(s) for size in range(len(rest)) for s in combinations(rest, size + 1))

    def min_cuts(self):
        """The value and the set of all minimum cuts, by brute force."""
        weights = {side: self.cut_weight(side) for side in self.sides()}
        value, everyone = min(weights.values()), frozenset(self.vertices)
        return value, {frozenset((s, everyone - s)) for s in weights if weights[s] == value}

    def connectivity(self, u, v):
        return min(self.cut_weight(side) for side in self.sides() if (u in side) != (v in side))

    def min_cut_value(self):
        return self.min_cuts()[0] if len(self.vertices) <= 7 else self.stoer_wagner()

    def stoer_wagner(self):
        neighbors = {v: {} for v in self.vertices}
        for (u, v), weight in self.weights.items():
            neighbors[u][v] = neighbors[v][u] = weight
        phase_cuts = []
        while len(neighbors) > 1:
            attachment, order = dict.fromkeys(neighbors, 0), []
            while attachment:
                order.append(max(attachment, key=attachment.get))
                del attachment[order[-1]]
                for v, weight in neighbors[order[-1]].items():
                    if v in attachment:
                        attachment[v] += weight
            *_, kept, last = order
            phase_cuts.append(sum(neighbors[last].values()))
            for v, weight in neighbors.pop(last).items():
                del neighbors[v][last]
                if v != kept:
                    neighbors[v][kept] = neighbors[kept][v] = neighbors[v].get(kept, 0) + weight
        return min(phase_cuts)
