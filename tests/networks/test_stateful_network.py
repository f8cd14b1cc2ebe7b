"""Every method of a directed network in any order, valid and not, against the reference."""

import copy
import pickle
from math import inf, nan

import dynmincut as dmc
import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule
from reference_flows import ReferenceNetwork

LABELS = st.sampled_from([0, 1, 10**12, "a", (0, "b")])
CAPACITIES = st.integers(0, 4) | st.sampled_from([inf, 0.1, 0.3, 2.25])
SUPPLIES = CAPACITIES | CAPACITIES.map(lambda capacity: -capacity)
ARCS = st.lists(st.tuples(LABELS, LABELS, CAPACITIES), max_size=8)


class NetworkMachine(RuleBasedStateMachine):
    @initialize(arcs=ARCS, directed=st.booleans(), limit=st.none() | CAPACITIES)
    def start(self, arcs, directed, limit):
        self.network = dmc.FlowNetwork(arcs, directed=directed, vertex_capacities=limit)
        self.reference = ReferenceNetwork(self.network.vertices(), directed=directed)
        self.limit, self.snapshots = limit, []
        for arc in arcs:
            self.reference.add(*arc)

    @rule(u=LABELS, v=LABELS, capacity=CAPACITIES)
    def set_capacity(self, u, v, capacity):
        self.network.set_capacity(u, v, capacity)
        self.reference.set_capacity(u, v, capacity)

    @rule(arcs=ARCS)
    def set_capacities(self, arcs):
        self.network.set_capacities(arcs, None)
        for arc in arcs:
            self.reference.set_capacity(*arc)

    @rule(supply=st.dictionaries(LABELS, SUPPLIES))
    def set_supply(self, supply):
        self.network.set_supply(supply)
        self.reference.supply |= supply
        self.reference.vertices += [v for v in supply if v not in self.reference.vertices]

    @rule(arcs=ARCS, bad=st.sampled_from([[nan], [-1], [1e308, 1e308]]))
    def set_badly(self, arcs, bad):
        with pytest.raises((ValueError, OverflowError)):
            self.network.set_capacities(
                [*arcs, *((0, -v, it) for v, it in enumerate(bad, 1))], None
            )

    @rule(
        how=st.sampled_from([copy.copy, copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
    )
    def go_on_with_a_copy(self, how):
        self.network = how(self.network)

    @rule(kinds=st.dictionaries(LABELS, st.booleans(), max_size=3))
    def ask(self, kinds):
        known = [v for v in kinds if v in self.network]
        sources, sinks = ([v for v in known if kinds[v] is kind] for kind in (True, False))
        if self.limit is not None:
            self.reference.limits = dict.fromkeys(self.reference.vertices, self.limit)
        if cut := self.reference.check(self.network, sources, sinks):
            self.snapshots.append((self.network.min_cut(sources, sinks), copy.deepcopy(cut)))

    @invariant()
    def holds_the_same_network(self):
        assert set(self.network.vertices()) == set(self.reference.vertices)
        arcs = {(u, v): capacity for u, v, capacity in self.network.edges()}
        assert len(arcs) == self.network.num_edges
        if not self.reference.directed:
            arcs |= {(v, u): capacity for (u, v), capacity in arcs.items()}
        assert arcs == {arc: it for arc, it in self.reference.arcs.items() if it}

    def teardown(self):
        assert all(late == early for late, early in getattr(self, "snapshots", ()))


TestNetworkMachine = NetworkMachine.TestCase
TestNetworkMachine.settings = settings(max_examples=60, stateful_step_count=30)
