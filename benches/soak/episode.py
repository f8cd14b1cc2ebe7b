"""One object's life: a starting graph, random updates, and a check of every answer."""

from __future__ import annotations

import math
import random
from collections import Counter, defaultdict

import dynmincut
import numpy as np

from benches.graphs import SOAK_FAMILIES
from benches.soak import failures
from benches.soak.oracle import Oracle, pair

Update = tuple[int, int, int]

LEGS, LEG_LENGTH = 6, 150
SMALLEST = 20
MOST_WATCHES = 2


class WrongAnswer(Exception):
    pass


class Episode:
    """All that happens follows from the seed. `tally` counts what was checked."""

    def __init__(
        self, seed: int, largest: int, tally: Counter[str], smallest: int = SMALLEST
    ) -> None:
        self._tally = tally
        self._random = chance = random.Random(seed)
        rng = np.random.default_rng(seed)
        family = list(SOAK_FAMILIES)[seed % len(SOAK_FAMILIES)]
        start = SOAK_FAMILIES[family](
            round(smallest * (largest / smallest) ** chance.random()), rng
        )
        self._heaviest = chance.choice([1, 1, 1, 2, 3, 100, 10**9])
        if self._heaviest > 1:
            start = start.reweighted(self._heaviest, rng)
        # The oracle counts in whole numbers, which dynmincut may see as tenths, or as thirds.
        # Thirds use all digits of a float, so they are rounded, and sums and ties are inexact.
        self._divisor = chance.choices([1, 10, 3], [14, 3, 3])[0]
        self._is_exact = self._divisor != 3
        options = {
            "threads": chance.choice([1, 1, 2]),
            "relabel_depth": chance.choice([0, 1, 1, 2, 100]),
            "cache_ratio": chance.choice([0.1, 2.0, 2.0, 50.0]),
        }
        self.description = f"{family}, {start.n} vertices, {options}"
        self.description += f", weights to {self._heaviest} / {self._divisor}"
        self._oracle = Oracle(start)
        self._usual = dict(self._oracle.weights)
        self._graph = dynmincut.DynamicMinCut(
            [(u, v, self._scaled(weight)) for u, v, weight in start.edges.tolist()],
            vertices=start.n,
            **options,
        )
        self._next_vertex = start.n
        self._terminals: tuple[set[int], set[int]] = (set(), set())
        self._watches: list[tuple[int, dynmincut.SubgraphWatch, dict[int, int | None]]] = []

    def run(self, retraces: int) -> None:
        for _ in range(LEGS):
            self._replace_watch()
            updates, values = self._walk()
            self._retrace(updates, values, retraces * len(updates))
            self._check_watches()
            self._replace_vertex()
            self._check_watches()
            self._check_failures()
            self._reweigh()
        self._check_all_cuts()

    def counters(self) -> dict[str, int]:
        return self._graph.stats()

    def _walk(self) -> tuple[list[Update], list[int]]:
        """Single calls in one mood. Returns them, and the right value before and after each."""
        chance = self._random
        moves = [self._cross_cut, self._weaken_cut, self._insert, self._delete, self._restore]
        odds = [chance.choice([0, 1, 3]) for _ in moves[1:]] + [chance.choice([2, 6])]
        asking = chance.choice([1, 1, 1, 1, 0.3, 0.03])
        cuts, counting = chance.choice([0, 0.05, 0.3]), chance.choice([0, 0, 0.1, 1])
        watching, separating = chance.choice([0.02, 0.2, 1]), chance.choice([0, 0, 0.1, 1])
        updates, values = [], [self._oracle.value]
        for move in chance.choices(moves, odds, k=LEG_LENGTH):
            updates.append(move())
            self._update(*updates[-1])
            values.append(self._oracle.value)
            if chance.random() < watching:
                # igraph is too slow to ask each time, but a bad repair stays in the watch.
                self._check_watches(by_oracle=chance.random() < 0.03)
            if chance.random() < cuts / 3:
                self._check_between_sets()
            if chance.random() < separating:
                # As with watches, a floor that is wrong stays until igraph is asked.
                self._check_vertex_cut(by_oracle=chance.random() < 0.02)
            if chance.random() < asking:
                self._check_value()
                if chance.random() < cuts:
                    self._check_cut(self._graph.min_cut())
                if chance.random() < counting:
                    # Listing is too slow to check each time, but a bad repair stays in the cactus.
                    self._graph.count_min_cuts()
                    if chance.random() < 0.01:
                        self._check_all_cuts()
        if counting:
            self._check_all_cuts()
        return updates, values

    def _retrace(self, updates: list[Update], values: list[int], count: int) -> None:
        """Undoes and redoes the walk in random stretches, through graphs of known value."""
        if not self._is_exact:
            return
        end = at = len(updates)
        rows, expected = [], []
        while len(rows) < count or at != end:
            stride = self._random.choice([-1, 1]) * round(end ** self._random.random())
            goal = min(max(at + stride, 0), end) if len(rows) < count else end
            while at != goal:
                u, v, change = updates[at if goal > at else at - 1]
                rows.append((u, v, self._scaled(change if goal > at else -change)))
                at += 1 if goal > at else -1
                expected.append(self._scaled(values[at]))
        found = self._graph.apply(rows)
        wrong = np.flatnonzero(
            ~np.isclose(found, expected, rtol=1e-9 * (self._divisor > 1), atol=0)
        )
        for row in wrong[:1]:
            raise WrongAnswer(f"apply gave {found[row]} at row {row}, not {expected[row]}")
        self._tally["retraced updates"] += len(rows)

    def _replace_vertex(self) -> None:
        """One vertex goes, and a new one comes with some of its edges and some others."""
        oracle, chance = self._oracle, self._random
        old = chance.choice(sorted(oracle.side) if chance.random() < 0.5 else oracle.vertices)
        new = old if chance.random() < 0.5 else self._next_vertex
        self._next_vertex += 1
        neighbours = [v for _, v in oracle.crossing(frozenset([old]))]
        self._graph.remove_vertex(old)
        oracle.remove_vertex(old)
        self._usual = {ends: weight for ends, weight in self._usual.items() if old not in ends}
        self._tally["vertex removals"] += 1
        self._check_value()
        self._check_cut(self._graph.min_cut())

        neighbours = neighbours[:8] + chance.sample(oracle.vertices, chance.randint(0, 2))
        self._graph.add_vertex(new)
        oracle.add_vertex(new)
        for v in neighbours:
            self._update(new, v, self._amount())
            self._usual[pair(new, v)] = oracle.weights[pair(new, v)]
            if chance.random() < 0.5:
                self._check_value()

    def _reweigh(self) -> None:
        """One call gives new weights to a few edges or to many."""
        oracle, chance = self._oracle, self._random
        share = chance.choice([0.02, 0.5, 1])
        edges = [ends for ends in oracle.weights if chance.random() < share]
        weights = [chance.choice([self._usual.get(ends, 0), self._amount()]) for ends in edges]
        self._graph.set_weights(edges, [self._scaled(weight) for weight in weights])
        for ends, weight in zip(edges, weights, strict=True):
            oracle.change_weight(*ends, weight - oracle.weights[ends])
        oracle.solve()
        self._check_value()

    def _check_failures(self) -> None:
        """Inside a block of `without`, and then after it."""
        whole, chance = self._oracle, self._random
        edges = [ends for ends in whole.crossing(whole.side) if chance.random() < 0.3]
        vertices = chance.sample(whole.vertices, chance.randint(0, 2))
        self._oracle = whole.without(edges, vertices)
        with self._graph.without(edges, vertices):
            self._check_cut(self._graph.min_cut())
            self._check_vertex_cut()
            self._check_watches(by_oracle=False)
            source, shape = chance.choice(self._oracle.vertices), self._oracle.shape()
            self._expect("fault of the separators", failures.separators(self._graph, shape), None)
            bound = self._scaled(2 * max(self._oracle.value, 1) + 0.5)
            fault = failures.outages(self._graph, shape, source, bound)
            self._expect("fault of the outages", fault, None)
        self._oracle = whole
        self._check_cut(self._graph.min_cut())
        self._check_vertex_cut()
        self._tally["blocks of without"] += 1

    def _check_vertex_cut(self, *, by_oracle: bool = True) -> None:
        if by_oracle:
            fault = failures.min_vertex_cut(self._graph, self._oracle.shape())
            self._expect("fault of the vertex cut", fault, None)
        anew = self._graph.copy().vertex_connectivity()
        self._expect("vertex connectivity", self._graph.vertex_connectivity(), anew)
        self._tally["vertex cuts against " + ("igraph" if by_oracle else "a fresh start")] += 1

    def _replace_watch(self) -> None:
        """The oldest watch may go. A new one has a k near the value or near some degree."""
        oracle, chance = self._oracle, self._random
        degree = sum(oracle.crossing(frozenset([chance.choice(oracle.vertices)])).values())
        k = max(chance.choice([oracle.value, oracle.value + 1, degree // 2, degree - 1, degree]), 1)
        level = self._scaled(k if self._is_exact else k - 0.5)
        self._watches.append((k, self._graph.watch_subgraphs(level), {}))
        del self._watches[:-MOST_WATCHES]

    def _amount(self) -> int:
        return self._random.randint(1, self._heaviest)

    def _insert(self) -> Update:
        u, v = self._random.sample(self._oracle.vertices, 2)
        return u, v, self._amount()

    def _cross_cut(self) -> Update:
        side = self._oracle.side
        other = [v for v in self._oracle.vertices if v not in side]
        return self._random.choice(sorted(side)), self._random.choice(other), self._amount()

    def _take_from(self, edges: dict[tuple[int, int], int]) -> Update:
        if not edges:
            return self._restore()
        u, v = self._random.choice(list(edges))
        return u, v, -self._random.choice([edges[u, v], self._random.randint(1, edges[u, v])])

    def _delete(self) -> Update:
        return self._take_from(self._oracle.weights)

    def _weaken_cut(self) -> Update:
        return self._take_from(self._oracle.crossing(self._oracle.side))

    def _restore(self) -> Update:
        """A step back to the starting graph, so that the family's structure lasts."""
        weights = self._oracle.weights
        changed = sorted(weights.items() ^ self._usual.items())
        if not changed:
            return self._cross_cut()
        ends, _ = self._random.choice(changed)
        return *ends, self._usual.get(ends, 0) - weights.get(ends, 0)

    def _scaled(self, weight: float) -> float:
        return weight / self._divisor if self._divisor > 1 else weight

    def _update(self, u: int, v: int, change: int) -> None:
        self._update_graph(u, v, change)
        self._oracle.change(u, v, change)

    def _update_graph(self, u: int, v: int, change: int) -> None:
        weight = self._oracle.weights.get(pair(u, v), 0) + change
        # Thirds that were added and taken off in other portions would not cancel.
        if self._random.random() < 0.2 or (change < 0 and not self._is_exact):
            self._graph.set_weight(u, v, self._scaled(weight))
        elif change > 0:
            self._graph.insert_edge(u, v, self._scaled(change))
        else:
            self._graph.delete_edge(u, v, self._scaled(-change) if weight else None)

    def _expect(self, what: str, found: object, right: object) -> None:
        if found != right:
            raise WrongAnswer(f"{what}: {found}, not {right}")

    def _expect_weight(self, what: str, found: float, right: int) -> None:
        if not (self._divisor > 1 and math.isclose(found, self._scaled(right), rel_tol=1e-9)):
            self._expect(what, found, self._scaled(right))

    def _check_value(self) -> None:
        self._expect_weight("value", self._graph.min_cut_value(), self._oracle.value)
        self._tally["new updates"] += 1

    def _check_watches(self, *, by_oracle: bool = True) -> None:
        for k, watch, number_of in self._watches:
            right = set(self._graph.k_edge_subgraphs(watch.k))
            if by_oracle:
                self._expect(
                    "subgraphs missing or made up", right ^ self._oracle.subgraphs(k), set()
                )
                all_k = self._graph.hierarchy()
                self._expect("subgraphs of the hierarchy", set(all_k.subgraphs(watch.k)), right)
            self._expect("number of subgraphs", len(watch), len(right))
            self._expect("largest subgraph", watch.largest_size, max(map(len, right), default=0))
            self._expect("watched subgraphs missing or made up", right ^ set(watch), set())
            number_of.update(watch.changes())
            members = defaultdict(set)
            for vertex, number in number_of.items():
                members[number].add(vertex)
            replayed = {frozenset(it) for number, it in members.items() if number is not None}
            self._expect("replayed subgraphs missing or made up", right ^ replayed, set())
            self._tally["watches against " + ("igraph" if by_oracle else "a fresh start")] += 1

    def _check_cut(self, cut: dynmincut.Cut) -> None:
        oracle = self._oracle
        crossing = oracle.crossing(cut.side)
        self._expect("side is the smaller", 0 < 2 * len(cut.side) <= len(oracle.vertices), True)
        self._expect(
            "vertices of the cut", sorted([*cut.side, *cut.other]), sorted(oracle.vertices)
        )
        self._expect("weight across the side", sum(crossing.values()), oracle.value)
        self._expect_weight("value of the cut", cut.value, oracle.value)
        self._expect("edges of the cut", sorted(edge[:2] for edge in cut.edges), sorted(crossing))
        for u, v, weight in cut.edges:
            self._expect_weight("weight of a cut edge", weight, crossing[u, v])
        self._tally["cuts"] += 1

    def _check_between_sets(self) -> None:
        """The terminals mostly stay, so that the graph repairs its flow."""
        oracle, chance = self._oracle, self._random
        sources, sinks = self._terminals
        for terminals in self._terminals:
            terminals.intersection_update(oracle.vertices)
            if chance.random() < 0.2 and terminals:
                terminals.remove(chance.choice(sorted(terminals)))
            while len(terminals) < 3:
                terminals |= {chance.choice(oracle.vertices)} - sources - sinks
        cut, side = self._graph.cut_between_sets(sources, sinks), oracle.between(sources, sinks)
        value = sum(oracle.crossing(side).values())
        self._expect_weight("value between sets", cut.value, value)
        self._expect("weight between sets", sum(oracle.crossing(cut.side).values()), value)
        self._expect("terminals in the side", cut.side & (sources | sinks), sources)
        if self._is_exact:
            self._expect("side of the sources", cut.side, side)
        self._tally["cuts between sets"] += 1

    def _check_all_cuts(self) -> None:
        if not self._is_exact:
            self._check_cut(self._graph.min_cut(balanced=True))
            self._tally["balanced cuts of rounded weights"] += 1
            return
        oracle, n = self._oracle, len(self._oracle.vertices)
        if oracle.value == 0:
            components = oracle.component_sizes()
            count, sizes = 2 ** (len(components) - 1) - 1, {0}
            for size in components:
                sizes |= {total + size for total in sizes}
        else:
            sides, first = oracle.all_sides(), oracle.vertices[0]
            count, sizes = len(sides), set(map(len, sides))
            listed = [c.side if first in c.side else c.other for c in self._graph.min_cuts()]
            self._expect("cuts listed", len(listed), count)
            self._expect("cuts missing or made up", sides ^ set(listed), set())
        self._expect("number of cuts", self._graph.count_min_cuts(), count)
        balanced = self._graph.min_cut(balanced=True)
        self._check_cut(balanced)
        self._expect("balanced side", len(balanced.side), max(min(k, n - k) for k in sizes))
        self._tally["complete sets of cuts"] += 1
