"""A directed network in exact fractions, whose cuts are found by trying them all."""

from collections import Counter
from fractions import Fraction
from graphlib import TopologicalSorter
from itertools import pairwise, product
from math import inf

import dynmincut as dmc
import pytest

SIDE, SEPARATOR, OTHER = range(3)


def exact(number):
    return number if abs(number) == inf else Fraction(repr(number))


def is_close(found, truth, scale=None):
    return abs(exact(found) - truth) <= Fraction(1, 10**9) * (truth if scale is None else scale)


class ReferenceNetwork:
    def __init__(self, vertices, *, directed=True, limits=None):
        self.vertices, self.directed, self.limits = list(vertices), directed, limits
        self.arcs, self.supply = {}, {}

    def add(self, u, v, capacity):
        held = self.arcs.get((u, v), 0)
        total = inf if inf in (held, capacity) else exact(held) + exact(capacity)
        self.set_capacity(u, v, type(held + capacity)(total))

    def set_capacity(self, u, v, capacity):
        self.vertices += [end for end in dict.fromkeys((u, v)) if end not in self.vertices]
        if u != v:
            self.arcs.update(dict.fromkeys([(u, v), (v, u)][: 2 - self.directed], capacity))

    def terminals(self, sources, sinks):
        fixed = ({v for v, it in self.supply.items() if it == end} for end in (inf, -inf))
        return [set(given) | more for given, more in zip((sources, sinks), fixed, strict=True)]

    def cut_arcs(self, places):
        return [
            (u, v, capacity)
            for (u, v), capacity in self.arcs.items()
            if capacity and (places[u], places[v]) == (SIDE, OTHER)
        ]

    def weigh(self, places):
        terms = [capacity for _, _, capacity in self.cut_arcs(places)]
        for v, place in places.items():
            supply = self.supply.get(v, 0)
            if place == SEPARATOR:
                terms.append(self.limits.get(v, inf))
            else:
                terms.append(max(-supply if place == SIDE else supply, 0))
        return inf if inf in terms else sum(map(exact, terms))

    def lightest(self, sources, sinks):
        """The value, and the places of the lightest cut that reaches least far."""
        sources, sinks = self.terminals(sources, sinks)
        free = (SIDE, OTHER) if self.limits is None else (SIDE, SEPARATOR, OTHER)
        choices = [
            [SIDE] if v in sources else [OTHER] if v in sinks else free for v in self.vertices
        ]
        cuts = (dict(zip(self.vertices, it, strict=True)) for it in product(*choices))
        best = min(cuts, key=lambda places: (self.weigh(places), -sum(places.values())))
        return inf if sources & sinks else self.weigh(best), best

    def check(self, network, sources, sinks, *, is_exact=True):
        """Asks for a flow and its cut, and checks all about them."""
        if not (sources and sinks) and not any(self.supply.values()):
            with pytest.raises(ValueError, match="at least one source and one sink"):
                network.min_cut(sources, sinks)
            return
        value, best = self.lightest(sources, sinks)
        if value == inf:
            with pytest.raises(dmc.NoCutError, match="every cut is infinite"):
                network.min_cut(sources, sinks)
            return
        cut = network.min_cut(sources, sinks)
        parts = (cut.side, cut.separator, cut.other)
        places = {v: place for place, part in enumerate(parts) for v in part}
        assert sum(map(len, parts)) == len(places) == len(self.vertices)
        assert cut.side >= set(sources) and cut.other >= set(sinks)
        assert Counter(cut.edges) == Counter(self.cut_arcs(places))
        if is_exact:
            assert (places, exact(cut.value)) == (best, value)
        else:
            assert is_close(cut.value, value)
            assert cut.value == pytest.approx(float(self.weigh(places)), rel=1e-15, abs=0)
        flow = network.max_flow(sources, sinks)
        assert flow.cut == cut
        self.check_flow(flow, sources, sinks, slack=0 if is_exact else value / 10**9)
        return cut

    def check_flow(self, flow, sources, sinks, slack=0):
        sources, sinks = self.terminals(sources, sinks)
        columns = (column.tolist() for column in flow.to_dict().values())
        left = {(u, v): exact(amount) for u, v, amount in zip(*columns, strict=True)}
        assert all(0 < amount <= exact(self.arcs[arc]) for arc, amount in left.items())
        order = TopologicalSorter()
        for arc in left:
            order.add(*arc)
        order.prepare()
        starts, ends, through = Counter(), Counter(), Counter()
        for amount, path in flow.paths():
            assert amount > 0
            starts[path[0]] += exact(amount)
            ends[path[-1]] += exact(amount)
            through.update(dict.fromkeys(path, exact(amount)))
            for arc in pairwise(path):
                left[arc] -= exact(amount)
        assert all(abs(amount) <= slack for amount in left.values())
        assert abs(starts.total() - exact(flow.value)) <= slack
        for v in self.vertices:
            supply = exact(self.supply.get(v, 0))
            assert v in sources or starts[v] <= max(supply, 0) + slack
            assert v in sinks or ends[v] <= max(-supply, 0) + slack
            if self.limits is not None and v not in sources and v not in sinks:
                assert through[v] <= exact(self.limits.get(v, inf)) + slack
