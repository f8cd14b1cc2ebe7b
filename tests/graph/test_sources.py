"""Cuts with a source, against brute force in exact fractions and against igraph."""

import math
import pickle
import random
from fractions import Fraction
from itertools import combinations

import dynmincut as dmc
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from signals import posix_only, signal_after

NUMBERS = {
    "integers": lambda rng: rng.randint(1, 4),
    "tenths": lambda rng: rng.randint(1, 5) / 10,
    "all digits": lambda rng: rng.random() + 0.01,
    "magnitudes": lambda rng: rng.random() * 10.0 ** rng.randint(-40, 40),
}


def exact(number):
    return Fraction(str(number))


def subsets(items):
    return (set(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size))


def weight_of(side, edges):
    return sum(exact(w) for (u, v), w in edges.items() if (u in side) != (v in side))


def check_edges(cut, edges):
    leaving = {(*sorted(ends, key=lambda v: v not in cut.side), w) for ends, w in edges.items()}
    assert set(cut.edges) == {(u, v, w) for u, v, w in leaving if u in cut.side and v in cut.other}


def grid(shape, rng, heaviest):
    ids = np.arange(math.prod(shape)).reshape(shape)
    steps = [np.moveaxis(ids, axis, 0) for axis in range(len(shape))]
    edges = np.vstack([np.c_[step[:-1].ravel(), step[1:].ravel()] for step in steps])
    return ids, edges, rng.integers(1, heaviest + 1, len(edges))


@pytest.mark.parametrize("kind", NUMBERS)
def test_each_step_equals_brute_force(kind):
    for seed in range(40):
        rng = random.Random(seed)
        names = list("abcdefg")
        edges = {ends: NUMBERS[kind](rng) for ends in rng.sample(list(combinations(names, 2)), 10)}
        g = dmc.DynamicMinCut([(*ends, w) for ends, w in edges.items()], vertices=names)
        for _ in range(5):
            ends = tuple(sorted(rng.sample(names, 2)))
            edges[ends] = NUMBERS[kind](rng)
            g.set_weight(*ends, edges[ends])
            rng.shuffle(names)
            few = rng.randint(1, 2)
            sources, sinks, free = names[:few], names[few:3], names[3:]
            cut = g.cut_between_sets(sources, iter(sinks))
            sides = [side | set(sources) for side in subsets(free)]
            best = min(sides, key=lambda side: weight_of(side, edges))
            assert cut.side in sides and cut.other == set(names) - cut.side
            assert cut.size == len(cut.side)
            check_edges(cut, edges)
            assert cut.value == pytest.approx(float(weight_of(best, edges)), rel=1e-9, abs=0)
            assert cut.side == best or kind == "magnitudes"
            outside = nx.Graph(list(edges)).subgraph(cut.other)
            for _, head, _ in cut.edges:
                assert nx.node_connected_component(outside, head) & set(sinks)


@pytest.mark.parametrize(
    ("shape", "heaviest", "unit"), [((60, 60), 1, 1), ((50, 80), 99, 1), ((14, 14, 14), 9, 0.1)]
)
def test_a_grid_follows_igraph_through_edits_and_new_seeds(shape, heaviest, unit):
    rng = np.random.default_rng(1)
    ids, edges, weights = grid(shape, rng, heaviest)
    scaled = (lambda weight: weight) if unit == 1 else (lambda weight: weight / 10)
    g = dmc.DynamicMinCut(edges, scaled(weights))
    roles = np.zeros(ids.size, int)
    roles[ids[0]], roles[ids[-1]] = -1, -2
    for step in range(24):
        sources, sinks = np.flatnonzero(roles == -1), np.flatnonzero(roles == -2)
        cut = g.cut_between_sets(sources, sinks)
        merged = np.where(roles < 0, roles, ids.ravel()) + 2
        # igraph gives the least side of the target.
        theirs = igraph.Graph(ids.size + 2, merged[edges]).st_mincut(0, 1, weights.tolist())
        assert cut.value == scaled(int(theirs.value))
        assert cut.side == set(np.flatnonzero(np.array(theirs.membership)[merged]).tolist())
        if step % 3 == 0:
            roles[rng.integers(ids.size)] = -rng.integers(3)
        on_cut = np.flatnonzero(np.isin(edges, list(cut.side)).sum(axis=1) == 1)
        for edge in (rng.choice(on_cut), *rng.integers(len(edges), size=5)):
            weights[edge] = rng.integers(3 * heaviest)
            g.set_weight(*edges[edge], scaled(weights[edge]))
    assert g.stats()["flow_repairs"] >= 20


def test_floats_run_one_flow_and_a_repair_is_local():
    rng = np.random.default_rng(2)
    ids, edges, _ = grid((150, 150), rng, 1)
    g = dmc.DynamicMinCut(edges, rng.random(len(edges)))
    cut = g.cut_between_sets(ids[0], ids[-1])
    solve = g.stats()["flow_work"]
    assert g.cut_between_sets(ids[0].tolist(), ids[-1, ::-1].astype(np.uint32)) == cut
    for u, v in rng.choice(edges, 100):
        g.set_weight(u, v, rng.random())
        g.cut_between_sets(ids[0], ids[-1])
    assert (g.stats()["large_flows"], g.stats()["flow_repairs"]) == (1, 101)
    assert (g.stats()["flow_work"] - solve) / 100 < solve / 300
    assert g.copy().cut_between_sets(ids[0], ids[-1]) == g.cut_between_sets(ids[0], ids[-1])


def test_a_spot_that_hangs_on_the_side_by_next_to_nothing_is_in_it():
    rng = np.random.default_rng(4)
    ids, edges, _ = grid((40, 40), rng, 1)
    weights = rng.random(len(edges)) + 10
    weights[np.isin(edges, ids[:20]).sum(axis=1) == 1] = rng.random(40)
    for spot in (ids[5:8, 5:8], ids[30, 30], ids[20:22, 10]):
        around = np.isin(edges, spot).sum(axis=1) == 1
        weights[around] = 1e-30 * rng.random(around.sum())
    cut = dmc.DynamicMinCut(edges, weights).cut_between_sets(ids[0], ids[-1])
    assert cut.side - set(ids[20:22, 10]) == set(ids[:20].ravel())
    assert cut.value == pytest.approx(math.fsum(w for *_, w in cut.edges), rel=1e-15)


def test_a_small_flow_costs_the_same_in_any_grid():
    def work(width):
        ids, edges, _ = grid((width, width), np.random.default_rng(1), 1)
        g = dmc.DynamicMinCut(edges)
        frame = np.setdiff1d(ids[20:30, 20:30], ids[21:29, 21:29])
        assert g.cut_between_sets(ids[24, 24:26], frame).value == 6
        assert g.connectivity(ids[40, 40], ids[40, 42]) == 4
        return g.stats()["flow_work"], g.stats()["large_flows"]

    assert work(100) == work(200) == (work(100)[0], 0)


def test_two_vertices_keep_their_large_flow_too():
    ids, edges, weights = grid((60, 60), np.random.default_rng(3), 99)
    merged = ids.copy()
    merged[0], merged[-1] = -1, -2
    g = dmc.DynamicMinCut(merged.ravel()[edges], weights)
    cut = g.cut_between(-1, -2)
    g.delete_edge(*cut.edges[0][:2])
    assert g.connectivity(-1, -2) == cut.value - cut.edges[0][2]
    assert (g.stats()["large_flows"], g.stats()["flow_repairs"]) == (1, 1)


@pytest.mark.parametrize("kind", NUMBERS)
@pytest.mark.parametrize("source_count", [0, 1, 3])
def test_outages_equal_brute_force(kind, source_count):
    for seed in range(25):
        rng = random.Random(seed)
        pairs = rng.sample(list(combinations(range(7), 2)), 8)
        edges = {ends: rng.choice([1, 0.1, 0.1 + 0.2, rng.random()]) for ends in pairs}
        g = dmc.DynamicMinCut([(*ends, w) for ends, w in edges.items()], vertices=7)
        sources = rng.sample(range(7), source_count)
        sizes = {v: NUMBERS[kind](rng) for v in rng.sample(range(7), 5)}
        joined = nx.Graph([*edges, *combinations(sources, 2)])
        joined.add_nodes_from(range(7))
        expected = {}
        for part in nx.connected_components(joined):
            for side in subsets(part - set(sources)) if set(sources) <= part else ():
                halves = (side, part - side)
                if all(half and nx.is_connected(joined.subgraph(half)) for half in halves):
                    own, rest = (sum(exact(sizes.get(v, 0)) for v in half) for half in halves)
                    expected[frozenset(side)] = own, rest if not sources else math.inf
        options = {"sources": sources or None, "sizes": sizes}
        cuts = list(g.cuts_up_to(math.inf, **options))
        assert len({cut.side for cut in cuts}) == len(cuts) == len(expected) / (1 if sources else 2)
        for cut in cuts:
            own, rest = expected[cut.side]
            assert cut.size == float(own) and isinstance(cut.size, int) == (kind == "integers")
            assert own <= rest + exact(sum(sizes.values())) / 10**25
            check_edges(cut, edges)
        if cuts:
            size = rng.choice(cuts).size
            for least in (size, math.nextafter(size, math.inf)):
                large = {cut.side for cut in g.cuts_up_to(math.inf, min_side=least, **options)}
                assert large == {cut.side for cut in cuts if cut.size >= least}


def test_sizes_from_a_series_add_up_and_survive_a_pickle():
    g = dmc.DynamicMinCut([("plant", "a"), ("a", "b"), ("b", "c"), ("x", "y")])
    loads = pd.Series([0.1, 0.2, 5, 9], index=["b", "b", "x", "elsewhere"])
    cuts = sorted(g.cuts_up_to(1, sources=["plant"], sizes=loads), key=lambda cut: len(cut.side))
    assert [cut.size for cut in cuts] == [0, 0.3, 0.3]
    copy = pickle.loads(pickle.dumps(cuts[2]))
    assert (copy, copy.size, copy.other) == (cuts[2], 0.3, {"plant", "x", "y"})
    larger = g.cut_between_sets(["a", "b", "c", "x"], ["plant"])
    assert pickle.loads(pickle.dumps(larger)).size == 5


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda g: g.cut_between_sets([], [1]), ValueError, "at least one source"),
        (lambda g: g.cut_between_sets([0], np.array([], int)), ValueError, "one sink"),
        (lambda g: g.cut_between_sets([0, 1], [1.0]), ValueError, "both"),
        (lambda g: g.cut_between_sets(np.array([0, 7]), [1]), KeyError, "no vertex 7"),
        (lambda g: g.cut_between_sets([0], ["x"]), KeyError, "no vertex 'x'"),
        (lambda g: g.cut_between_sets(0, [1]), TypeError, "iterable of vertices"),
        (lambda g: g.cut_between_sets(np.array([True]), [2]), TypeError, "flatnonzero"),
        (lambda g: g.cuts_up_to(1, sources=[]), ValueError, "at least one"),
        (lambda g: g.cuts_up_to(1, sources=[7]), KeyError, "no vertex 7"),
        (lambda g: g.cuts_up_to(1, sizes=5), TypeError, "must map"),
        (lambda g: g.cuts_up_to(1, sizes={0: -1}), ValueError, "size of 0"),
        (lambda g: g.cuts_up_to(1, sizes={0: math.nan}), ValueError, "size of 0"),
        (lambda g: g.cuts_up_to(1, sizes={0: "1"}), TypeError, "size of 0"),
        (lambda g: g.cuts_up_to(1, sizes={"0": 1}), KeyError, "no key"),
        (lambda g: g.cuts_up_to(1, sizes={0: 2**62, 1: 2**62}), OverflowError, "63"),
        (lambda g: g.cuts_up_to(1, sizes={0: 1e308, 1: 1e308}), OverflowError, "float"),
        (lambda g: g.cuts_up_to(1, sizes={}, min_side=math.nan), ValueError, "min_side"),
        (lambda g: g.cuts_up_to(1, sources=[0], min_side=1.5), TypeError, "integer"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call(dmc.DynamicMinCut([(0, 1), (1, 2)]))


@posix_only
@pytest.mark.parametrize("listing", [lambda g: g.min_cuts(), lambda g: g.cuts_up_to(2)])
def test_a_storm_of_signals_loses_no_cut(listing):
    g = dmc.DynamicMinCut([(v, (v + 1) % 200) for v in range(200)])
    cuts, taken, is_armed, interrupts = listing(g), [], False, 0

    def interrupt(*_):
        nonlocal is_armed
        if is_armed:
            is_armed = False
            raise KeyboardInterrupt

    with signal_after(1e-4, interrupt, interval=1e-4):
        while True:
            try:
                is_armed = True
                taken.extend(cuts)
                is_armed = False
                break
            except KeyboardInterrupt:
                interrupts += 1
    assert interrupts > 0
    assert [cut.edges for cut in taken] == [cut.edges for cut in listing(g)]
