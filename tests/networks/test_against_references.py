"""Directed networks against brute force and SciPy, while everything about them changes."""

import pickle
import random
from math import inf

import dynmincut as dmc
import numpy as np
import pytest
from reference_flows import ReferenceNetwork
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

KINDS = {
    "integers": lambda rng: rng.randint(1, 5),
    "huge integers": lambda rng: rng.randint(1, 3) * 2**55 + rng.randint(0, 1),
    "tenths": lambda rng: rng.randint(1, 6) / 10,
    "integers, then halves": lambda rng: rng.randint(1, 5) if rng.random() < 0.95 else 2.5,
    "all digits": lambda rng: rng.random(),
    "20 magnitudes": lambda rng: 10 ** rng.uniform(-10, 10),
    "600 magnitudes": lambda rng: 10 ** rng.uniform(-300, 300),
}
ROUNDED = ("all digits", "20 magnitudes", "600 magnitudes")


def follow(seed, kind):
    rng = random.Random(seed)
    is_split, directed, infinite = seed % 4 == 0, seed % 3 > 0, rng.choice([0, 0.1, 0.3])
    labels = list("abcdef" if seed % 2 else range(6))[: 6 - 2 * is_split]

    def capacity():
        return inf if rng.random() < infinite else 0 if rng.random() < 0.1 else KINDS[kind](rng)

    def supply():
        return rng.choice([-1, 1]) * (capacity() if rng.random() < 0.3 else KINDS[kind](rng))

    def rows(count, among):
        return [(rng.choice(among), rng.choice(among), capacity()) for _ in range(count)]

    start = labels[:-1]
    limits = {v: capacity() for v in rng.sample(start, 2)} if is_split else None
    reference, arcs = ReferenceNetwork(start, directed=directed, limits=limits), rows(8, start)
    for row in arcs:
        reference.add(*row)
    reference.supply = {v: supply() for v in rng.sample(start, rng.randint(0, 3))}
    options = {"directed": directed, "vertices": start, "vertex_capacities": limits}
    network = dmc.FlowNetwork(arcs, supply=reference.supply, **options)
    for _ in range(8):
        known = reference.vertices
        ends = rng.sample(known, 2) if rng.random() < 0.2 else known[:2]
        sources, sinks = ([end] if rng.random() < 0.85 else [] for end in ends)
        reference.check(network, sources, sinks, is_exact=kind not in ROUNDED)
        step = rng.randrange(8)
        if step < 3:
            [row] = rows(1, labels)
            network.set_capacity(*row)
            reference.set_capacity(*row)
        elif step == 3:
            batch = rows(5, labels)
            network.set_capacities([row[:2] for row in batch], [row[2] for row in batch])
            for row in batch:
                reference.set_capacity(*row)
        elif step < 6:
            change = {rng.choice(known): rng.choice([supply(), supply(), 0])}
            network.set_supply(change)
            reference.supply |= change
        elif step == 6:
            reference.supply = {v: supply() for v in network.vertices()}
            network.set_supply(list(reference.supply.values()))
        else:
            network = network.copy() if seed % 2 else pickle.loads(pickle.dumps(network))
    listed = [(u, v, it) for (u, v), it in reference.arcs.items() if it and (directed or u < v)]
    assert sorted(
        (*(row[:2] if directed else sorted(row[:2])), row[2]) for row in network.edges()
    ) == sorted(listed)
    assert network.num_edges == len(listed)
    return network.stats()


@pytest.mark.parametrize("kind", KINDS)
def test_every_step_equals_brute_force(kind):
    stats = [follow(seed, kind) for seed in range(120)]
    assert sum(it["flow_repairs"] for it in stats) > 120
    assert "magnitudes" not in kind or sum(it["rescales"] for it in stats) > 10


def by_scipy(arcs, capacities, supply):
    """The value and the least side."""
    n = len(supply)
    supplied, drained = np.flatnonzero(supply > 0), np.flatnonzero(supply < 0)
    tails = np.r_[arcs[:, 0], np.full(len(supplied), n), drained]
    heads = np.r_[arcs[:, 1], supplied, np.full(len(drained), n + 1)]
    entries = np.r_[capacities, supply[supplied], -supply[drained]].astype(np.int32)
    matrix = csr_array((entries, (tails, heads)), (n + 2, n + 2))
    result = maximum_flow(matrix, n, n + 1)
    side = breadth_first_order(csr_array(matrix - result.flow > 0), n, return_predecessors=False)
    return result.flow_value, np.isin(np.arange(n), side)


def large_arcs(shape, rng):
    n = 3600
    if shape == "random":
        arcs = rng.integers(0, n, (4 * n, 2))
    else:
        ids = np.arange(n).reshape(-1, 60 if shape == "grid" else 4)
        arcs = np.r_[
            np.c_[ids[:, :-1].ravel(), ids[:, 1:].ravel()], np.c_[ids[:-1].ravel(), ids[1:].ravel()]
        ]
        arcs = np.r_[arcs, arcs[rng.random(len(arcs)) < 0.9, ::-1]]
    return n, np.unique(arcs[arcs[:, 0] != arcs[:, 1]], axis=0)


@pytest.mark.parametrize("shape", ["grid", "strip", "random"])
@pytest.mark.parametrize("spread", ["everywhere", "at the ends"])
@pytest.mark.parametrize("unit", [1, 0.125])
def test_large_networks_equal_scipy(shape, spread, unit):
    rng = np.random.default_rng(1)
    n, arcs = large_arcs(shape, rng)
    capacities, supply = rng.integers(1, 40, len(arcs)), rng.integers(-30, 31, n)
    if spread == "at the ends":
        supply = np.r_[np.full(60, 500), np.zeros(n - 120, int), np.full(60, -500)]
    network = dmc.FlowNetwork(arcs, unit * capacities, supply=unit * supply, vertices=n)
    for step in range(12):
        value, mask = by_scipy(arcs, capacities, supply)
        flow = network.max_flow()
        assert flow.value == unit * value
        assert (flow.cut.mask(n) == mask).all()
        u, v, amounts = flow.to_dict().values()
        sent = np.bincount(u, amounts, n) - np.bincount(v, amounts, n)
        assert (sent <= unit * supply.clip(0)).all() and (sent >= unit * supply.clip(None, 0)).all()
        assert sent.clip(0).sum() == flow.value == sum(amount for amount, _ in flow.paths())
        rows = rng.choice(len(arcs), [1, 30, len(arcs)][step % 3], replace=False)
        if step % 2:
            capacities[rows] = rng.integers(0, 40, len(rows))
            network.set_capacities(arcs[rows], unit * capacities[rows])
        else:
            supply[rows % n] += rng.integers(-3, 4, len(rows))
            network.set_supply(unit * supply)
    assert network.stats()["large_flows"] == 1


def test_heavy_seeds_and_dust_leave_the_cut_precise():
    """The total is 1e20 times the cut, so the first scale cannot tell it."""
    rng = np.random.default_rng(2)
    n, arcs = large_arcs("grid", rng)
    capacities = rng.integers(1, 1000, len(arcs))
    seeds = rng.choice([-1, 0, 1], n, p=[0.05, 0.9, 0.05])
    value, mask = by_scipy(arcs, capacities, 10**4 * seeds)
    dust = rng.integers(0, n, (2000, 2))
    weights = np.r_[capacities * (1 + rng.random(len(arcs)) / 1e12), np.full(len(dust), 1e-40)]
    network = dmc.FlowNetwork(np.r_[arcs, dust], weights, supply=1e22 * seeds, vertices=n)
    cut = network.min_cut()
    assert cut.value == pytest.approx(value, rel=1e-9)
    assert (cut.mask(n) == mask)[seeds != 0].all() and network.stats()["rescales"] > 0


def test_a_repair_is_local():
    rng = np.random.default_rng(3)
    n, arcs = large_arcs("grid", rng)
    network = dmc.FlowNetwork(arcs, rng.random(len(arcs)), supply=rng.normal(size=n))
    network.min_cut()
    solve = network.stats()["flow_work"]
    for u, v in arcs[rng.integers(0, len(arcs), 100)].tolist():
        network.set_capacity(u, v, rng.random())
        network.set_supply({u: rng.normal()})
        network.min_cut()
    stats = network.stats()
    assert (stats["large_flows"], stats["flow_repairs"]) == (1, 100)
    assert (stats["flow_work"] - solve) / 100 < solve / 100
