"""Every public method in any order, valid and not, against the reference."""

import copy
import pickle

import dynmincut as dmc
import numpy as np
import pytest
import reference_failures as failures
import reference_parts as parts
from checks import partition
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule
from reference import Reference, exact

LABELS = st.sampled_from([0, 1, 2, 10**12, "a", (0, "b")])
INTEGERS = st.integers(0, 4)
FLOATS = st.sampled_from([0.1, 0.2, 0.3, 0.5, 1.0, 2.25])
KS = st.sampled_from([0.3, 1, 2, 2.5, 3, 5])
BAD_WEIGHTS = st.sampled_from(
    [
        (-1, ValueError),
        (-0.5, ValueError),
        (float("nan"), ValueError),
        (float("inf"), ValueError),
        (2**63, OverflowError),
        ("1", TypeError),
    ]
)


class Machine(RuleBasedStateMachine):
    @initialize(
        edges=st.lists(st.tuples(LABELS, LABELS, INTEGERS), max_size=15), ints=st.booleans()
    )
    def start(self, edges, ints):
        self.graph = dmc.DynamicMinCut(edges)
        self.reference = Reference(edges, self.graph.vertices())
        self.weights = INTEGERS if ints else INTEGERS | FLOATS
        self.kind = int
        self.snapshots = []
        self.watches = [self.graph.watch_subgraphs(2)]

    def note(self, weight):
        if isinstance(weight, float):
            self.kind = float

    def shown(self, value):
        return repr(self.kind(value))

    @rule(name=st.sampled_from(["insert_edge", "set_weight"]), u=LABELS, v=LABELS, data=st.data())
    def put(self, name, u, v, data):
        weight = data.draw(self.weights)
        assert getattr(self.graph, name)(u, v, weight) is None
        getattr(self.reference, name)(u, v, weight)
        self.note(weight)

    @rule(name=st.sampled_from(["insert_edge", "set_weight"]), u=LABELS, bad=BAD_WEIGHTS)
    def put_badly(self, name, u, bad):
        with pytest.raises(bad[1]):
            getattr(self.graph, name)(u, "new", bad[0])
        with pytest.raises(TypeError):
            getattr(self.graph, name)(u, {}, 1)

    @rule(u=LABELS, v=LABELS, data=st.data())
    def delete_edge(self, u, v, data):
        weight = data.draw(st.none() | self.weights)
        try:
            self.reference.delete_edge(u, v, weight)
        except (KeyError, ValueError) as error:
            with pytest.raises(type(error)):
                self.graph.delete_edge(u, v, weight)
        else:
            self.graph.delete_edge(u, v, weight)
            self.note(weight)

    @rule(v=LABELS)
    def add_vertex(self, v):
        self.graph.add_vertex(v)
        self.reference.add_vertex(v)

    @rule(v=LABELS)
    def remove_vertex(self, v):
        if v in self.reference.vertices:
            self.reference.remove_vertex(v)
            self.graph.remove_vertex(v)
        with pytest.raises(KeyError):
            self.graph.remove_vertex(v)

    @rule(data=st.data(), as_array=st.booleans())
    def apply(self, data, as_array):
        labels = st.integers(0, 3) if as_array else LABELS
        changes = self.weights | self.weights | self.weights.map(lambda weight: -weight)
        rows = data.draw(st.lists(st.tuples(labels, labels, changes), max_size=8))
        updates = np.array(rows) if as_array else rows
        after, values = copy.deepcopy(self.reference), []
        try:
            for u, v, change in rows:
                (after.delete_edge if change < 0 else after.insert_edge)(u, v, abs(change))
                values.append(after.min_cut_value())
        except (KeyError, ValueError) as error:
            with pytest.raises(type(error), match=f"row {len(values)}:"):
                self.graph.apply(updates)
            return
        for *_, change in rows:
            self.note(change)
        assert list(map(repr, self.graph.apply(updates).tolist())) == list(map(self.shown, values))
        self.reference = after

    @rule(data=st.data(), repeats=st.sampled_from([1, 9]))
    def set_weights(self, data, repeats):
        rows = data.draw(st.lists(st.tuples(LABELS, LABELS, self.weights), max_size=4)) * repeats
        edges, weights = [row[:2] for row in rows], [row[2] for row in rows]
        with pytest.raises(ValueError, match="negative"):
            self.graph.set_weights([*edges, (0, "new")], [*weights, -1])
        self.graph.set_weights(edges, weights)
        for row in rows:
            self.reference.set_weight(*row)
            self.note(row[2])

    @rule(rng=st.randoms(use_true_random=True), source=LABELS)
    def ask_what_if(self, rng, source):
        whole, self.reference = self.reference, copy.deepcopy(self.reference)
        edges = [edge[:2] for edge in whole.edges() if rng.random() < 0.2]
        vertices = [v for v in whole.vertices if rng.random() < 0.2]
        for edge in edges:
            self.reference.delete_edge(*edge)
        for v in vertices:
            self.reference.remove_vertex(v)
        with self.graph.without(edges, vertices):
            with pytest.raises(RuntimeError):
                self.graph.insert_edge(source, 0, 0.5)
            self.holds_the_same_graph()
            self.ask_for_cuts(rng.choice(["min_cut", "min_cuts", "cactus"]), False)
            self.ask_the_watches(rng)
            self.ask_about_failures(source, {})
        self.reference = whole

    @rule(source=LABELS, sizes=st.dictionaries(LABELS, INTEGERS | FLOATS))
    def ask_about_failures(self, source, sizes):
        graph, reference = self.graph, self.reference
        if len(reference.vertices) > 1:
            failures.check_min_vertex_cut(graph, reference)
        failures.check_vertex_cuts(graph, reference, 3)
        if source in reference.vertices:
            sizes = {**sizes, source: 1}
            failures.check_vertex_cuts(graph, reference, 3, [source], sizes)
            failures.check_outages(graph, reference, 5, [source], sizes)
            assert graph.component_of(source) == failures.Shape(reference).reach([source])
            cuts = list(graph.worst_outages(5, sources=[source]))
            weights = [weight for cut in cuts for *_, weight in cut.edges]
            assert dmc.cut_table(cuts)["weight"].tolist() == weights

    @rule(duplicate=st.sampled_from([copy.copy, lambda graph: pickle.loads(pickle.dumps(graph))]))
    def go_on_with_a_copy(self, duplicate):
        original, self.graph = self.graph, duplicate(self.graph)
        self.watches = []
        # The invariant would notice if the copy shared these updates with the original.
        original.insert_edge(0, "new", 1)
        original.remove_vertex(0)

    @rule(u=LABELS, v=LABELS)
    def ask_about_a_pair(self, u, v):
        vertices, weight = self.reference.vertices, self.reference.weight(u, v)
        assert (u in self.graph, self.graph.has_edge(u, v)) == (u in vertices, weight > 0)
        if weight:
            assert repr(self.graph.weight(u, v)) == self.shown(weight)
        else:
            with pytest.raises(KeyError):
                self.graph.weight(u, v)
        if u in vertices and v in vertices and u != v:
            value = self.reference.connectivity(u, v)
            assert repr(self.graph.connectivity(u, v)) == self.shown(value)
        else:
            with pytest.raises(ValueError if u in vertices and u == v else KeyError):
                self.graph.connectivity(u, v)

    @rule(sources=st.sets(LABELS, max_size=2), sinks=st.sets(LABELS, max_size=2))
    def ask_between_sets(self, sources, sinks):
        everyone = frozenset(self.reference.vertices)
        sources, sinks = sources & everyone, sinks & everyone
        if not sources or not sinks or sources & sinks:
            with pytest.raises(ValueError, match="source"):
                self.graph.cut_between_sets(sources, sinks)
            return
        sides = (side for one in self.reference.sides() for side in (one, everyone - one))
        sides = (side for side in sides if sources <= side and not sinks & side)
        best = min(sides, key=lambda side: (self.reference.cut_weight(side), len(side)))
        cut = self.graph.cut_between_sets(sources, sinks)
        assert (repr(cut.value), cut.side) == (self.shown(self.reference.cut_weight(best)), best)

    @rule(source=LABELS, sizes=st.dictionaries(LABELS, INTEGERS))
    def ask_for_outages(self, source, sizes):
        if source in self.reference.vertices:
            sizes = {**sizes, source: 1}
            component = next(part for part in self.graph.components() if source in part)
            sides = [cut.side for cut in self.graph.cuts_up_to(4) if cut.side < component]
            sides = {component - side if source in side else side for side in sides}
            cuts = self.graph.cuts_up_to(4, sources=[source], sizes=sizes)
            loads = {side: sum(sizes.get(v, 0) for v in side) for side in sides}
            assert {cut.side: cut.size for cut in cuts} == loads

    @rule(
        query=st.sampled_from(["min_cut_value", "min_cut", "count_min_cuts", "min_cuts", "cactus"]),
        balanced=st.booleans(),
    )
    def ask_for_cuts(self, query, balanced):
        if len(self.reference.vertices) < 2:
            with pytest.raises(dmc.NoCutError):
                getattr(self.graph, query)()
            return
        value, cuts = self.reference.min_cuts()
        if query == "min_cut_value":
            assert repr(self.graph.min_cut_value()) == self.shown(value)
        elif query == "min_cut":
            cut = self.graph.min_cut(balanced=balanced)
            assert (repr(cut.value), partition(cut) in cuts) == (self.shown(value), True)
            assert not balanced or len(cut.side) == max(min(map(len, each)) for each in cuts)
        elif query == "count_min_cuts":
            assert self.graph.count_min_cuts() == len(cuts)
        elif query == "min_cuts":
            self.snapshots.append((self.graph.min_cuts(), cuts))
        else:
            cactus, vertices = self.graph.cactus(), self.reference.vertices
            for u in vertices:
                together = [v for v in vertices if all((u in a) == (v in a) for a, _ in cuts)]
                assert cactus.nodes[cactus.node_of(u)] == set(together)

    @rule()
    def ask_twice(self):
        if len(self.reference.vertices) >= 2:
            value, counters = self.graph.min_cut_value(), self.graph.stats()
            assert (self.graph.min_cut_value(), self.graph.stats()) == (value, counters)

    @rule()
    def finish_an_old_listing(self):
        if self.snapshots:
            listing, cuts = self.snapshots.pop(0)
            assert {partition(cut) for cut in listing} == cuts

    @rule(k=KS)
    def keep_a_watch(self, k):
        self.watches = [*self.watches[-2:], self.graph.watch_subgraphs(k)]

    @rule(rng=st.randoms(use_true_random=True))
    def ask_the_watches(self, rng):
        for watch in self.watches:
            expected = parts.subgraphs(self.reference, exact(watch.k))
            parts.check_watch(watch, expected, self.reference.vertices, rng)

    @rule(k=KS)
    def ask_for_subgraphs(self, k):
        expected = parts.subgraphs(self.reference, exact(k))
        parts.check_sets(self.graph.k_edge_subgraphs(k), expected)
        parts.check_sets(self.graph.hierarchy().subgraphs(k), expected)
        joined = parts.subgraphs(self.reference, exact(1e-9))
        alone = {frozenset([v]) for v in set(self.reference.vertices).difference(*joined)}
        parts.check_sets(self.graph.components(), joined | alone)

    @rule(v=LABELS)
    def ask_about_a_vertex(self, v):
        if v not in self.reference.vertices:
            for query in (self.graph.neighbors, self.graph.degree):
                with pytest.raises(KeyError):
                    query(v)
            return
        row = parts.rows_of(self.reference)[v]
        assert dict(self.graph.neighbors(v)) == {u: self.kind(weight) for u, weight in row.items()}
        assert repr(self.graph.degree(v)) == self.shown(sum(row.values()))
        around = self.graph.subgraph(list(row))
        assert set(around.vertices()) == row.keys()
        assert {frozenset((a, b)): exact(weight) for a, b, weight in around.edges()} == {
            pair: weight for pair, weight in self.reference.weights.items() if pair <= row.keys()
        }

    @invariant()
    def holds_the_same_graph(self):
        edges = [(u, v, self.kind(weight)) for u, v, weight in self.reference.edges()]
        assert repr(self.graph.edges()) == repr(edges)
        assert self.graph.vertices() == self.reference.vertices
        assert self.graph.num_vertices == len(self.reference.vertices)
        assert self.graph.num_edges == len(edges)


TestMachine = Machine.TestCase
TestMachine.settings = settings(max_examples=80, stateful_step_count=50)
