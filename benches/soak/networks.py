"""An episode on a directed network, with igraph's maximum flow after every change."""

from __future__ import annotations

import math
import random
from collections import Counter
from itertools import pairwise

import dynmincut
import igraph

STEPS = 150
# Above every finite cut.
HUGE = 1e12


class NetworkEpisode:
    def __init__(self, seed: int, vertices: int, tally: Counter[str]) -> None:
        self._random, self._tally = random.Random(seed), tally
        self._count = count = self._random.randint(vertices // 4, vertices)
        self._unit = self._random.choice([1, 1, 0.25, 1 / 3])
        self._reach = self._random.choice([3, 12, count])
        self._infinite = self._random.choice([0, 0.05, 0.5])
        self._arcs = dict(self._draw_arc() for _ in range(3 * count))
        share = self._random.choice([0.02, 1])
        self._supply = [self._draw_supply() * (self._random.random() < share) for _ in range(count)]
        self._limit = self._random.choice([None, None, 12 * self._unit])
        self._network = dynmincut.FlowNetwork(
            list(self._arcs),
            list(self._arcs.values()),
            supply=self._supply,
            vertex_capacities=self._limit,
            vertices=count,
        )
        self.description = f"a directed network of {count} vertices"

    def counters(self) -> dict[str, int]:
        return self._network.stats()

    def run(self, retraces: int) -> None:
        ends = [0, self._count // 2]
        for _ in range(STEPS):
            kind, many = self._random.randrange(5), self._random.choice([1, 1, 1, 5, self._count])
            if kind < 2:
                arcs = dict(self._draw_arc() for _ in range(many))
                self._network.set_capacities(list(arcs), list(arcs.values()))
                self._arcs |= arcs
            elif kind < 4:
                supply = {
                    v: self._draw_supply() for v in self._random.sample(range(self._count), many)
                }
                self._network.set_supply(supply)
                self._supply = [supply.get(v, it) for v, it in enumerate(self._supply)]
            else:
                ends = self._random.sample(range(self._count), 2)
            self._check(*ends)
            self._tally["new updates"] += 1
        self._tally["directed networks"] += 1

    def _draw_arc(self) -> tuple[tuple[int, int], float]:
        u = self._random.randrange(self._count)
        step = self._random.choice([-1, 1]) * self._random.randrange(1, self._reach)
        is_infinite = self._random.random() < self._infinite
        capacity = math.inf if is_infinite else self._random.randrange(10) * self._unit
        return (u, (u + step) % self._count), capacity

    def _draw_supply(self) -> float:
        return self._random.randint(-9, 9) * self._unit

    def _by_igraph(self, source: int, sink: int) -> float:
        """Vertex v is split into v and n + v, and the source and the sink are made up."""
        n = self._count
        arcs = [(n + u, v, capacity) for (u, v), capacity in self._arcs.items()]
        for v, supply in enumerate(self._supply):
            arcs.append((v, n + v, HUGE if v in (source, sink) else self._limit or HUGE))
            arcs.append((2 * n, v, supply) if supply > 0 else (n + v, 2 * n + 1, -supply))
        arcs += [(2 * n, source, HUGE), (n + sink, 2 * n + 1, HUGE)]
        # Whole units keep igraph's floats exact.
        units = [round(min(arc[2], HUGE) / self._unit) for arc in arcs]
        graph = igraph.Graph(2 * n + 2, [arc[:2] for arc in arcs], directed=True)
        return float(graph.maxflow_value(2 * n, 2 * n + 1, units) * self._unit)

    def _check(self, source: int, sink: int) -> None:
        value = self._by_igraph(source, sink)
        try:
            flow = self._network.max_flow([source], [sink])
        except dynmincut.NoCutError:
            assert value > HUGE / 2, f"no cut was found, but one weighs {value}"
            return
        cut = flow.cut
        terms = [capacity for _, _, capacity in cut.edges] + [self._limit for _ in cut.separator]
        terms += [max(-self._supply[v], 0) for v in cut.side]
        terms += [max(self._supply[v], 0) for v in cut.other]
        carried: Counter[tuple[int, int]] = Counter()
        for amount, path in (paths := flow.paths()):
            carried.update(dict.fromkeys(pairwise(path), amount))
        assert all(amount <= self._arcs[arc] + 1e-9 * value for arc, amount in carried.items())
        for found in (cut.value, sum(terms), sum(amount for amount, _ in paths)):
            assert math.isclose(found, value), f"the value is {value}, not {found}"
