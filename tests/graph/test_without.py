"""`without` and `set_weights`: the graph is exactly what it should be afterwards."""

import copy
import gc
import math
import pickle
import random
import threading
from itertools import combinations

import dynmincut as dmc
import families
import numpy as np
import pandas as pd
import pytest
from checks import check_all_cuts, state_of
from reference_failures import check_min_vertex_cut
from signals import posix_only, signal_after
from test_failures import WEIGHTS, mesh, random_case


def check_same(graph, reference, is_exact=True):
    assert graph.vertices() == reference.vertices
    assert graph.edges() == [(u, v, pytest.approx(w, rel=1e-15)) for u, v, w in reference.edges()]
    if len(reference.vertices) > 1:
        check_min_vertex_cut(graph, reference)
        value = float(reference.min_cut_value())
        assert graph.min_cut_value() == pytest.approx(value, rel=1e-9, abs=0)
        if is_exact:
            check_all_cuts(graph, reference)


def explore(rng, graph, reference, depth, is_exact, watch):
    """Takes some things out, checks the rest, and goes deeper."""
    before = pickle.dumps(graph)
    edges = [edge for edge in reference.edges() if rng.random() < 0.2] * rng.randint(1, 2)
    vertices = [v for v in reference.vertices if rng.random() < 0.15] * rng.randint(1, 2)
    rest = copy.deepcopy(reference)
    for u, v, _ in edges:
        rest.set_weight(u, v, 0)
    for v in set(vertices):
        rest.remove_vertex(v)
    with graph.without([(v, u) for u, v, _ in edges], vertices):
        if rng.random() < 0.7:
            twin = rng.choice([graph, graph, graph.copy(), pickle.loads(pickle.dumps(graph))])
            check_same(twin, rest, is_exact)
            assert not any(v in twin for v in vertices)
            assert set(watch) == set(graph.k_edge_subgraphs(2))
        if depth:
            explore(rng, graph, rest, depth - 1, is_exact, watch)
    assert pickle.dumps(graph) == before
    if rng.random() < 0.7:
        check_same(graph, reference, is_exact)
        assert set(watch) == set(graph.k_edge_subgraphs(2))


@pytest.mark.parametrize("kind", WEIGHTS)
def test_blocks_against_brute_force(kind):
    for seed in range(40):
        rng = random.Random(seed)
        graph, reference, _, _ = random_case(rng, WEIGHTS[kind])
        # These make sums that no float holds.
        for u, v, _ in reference.edges()[::3]:
            families.perform(("insert_edge", (u, v, WEIGHTS[kind](rng))), graph, reference)
        watch = graph.watch_subgraphs(2)
        for _ in range(3):
            explore(rng, graph, reference, 2, kind in ("ones", "integers"), watch)


def test_snapshots_keep_the_vertices_of_their_moment():
    graph = dmc.DynamicMinCut([(str(u), v) for u, v in combinations(range(4), 2)])
    everyone, before = set(graph.vertices()), graph.min_cut()
    with graph.without(vertices=["1", 1]):
        inside, tree, cactus = graph.min_cut(), graph.cut_tree(), graph.cactus()
        assert before.side | before.other == everyone
        assert next(graph.cuts_up_to(9, sizes=np.ones(4), min_side=2)).size == 2
    graph.remove_vertex(3)
    assert inside.side | inside.other == set().union(*cactus.nodes) == everyone - {"1", 1}
    assert len(pickle.loads(pickle.dumps(tree)).edges) == 3


def test_updates_inside_are_refused():
    graph = dmc.DynamicMinCut(families.ring(5), 0.5)
    state, before = graph.__reduce__()[2], state_of(graph)
    updates = [
        lambda: graph.insert_edge(0, 2),
        lambda: graph.insert_edge(4, "new"),
        lambda: graph.delete_edge(0, 1),
        lambda: graph.set_weight(0, 1, 2),
        lambda: graph.set_weights([(0, 1)], [2]),
        lambda: graph.add_vertex(4),
        lambda: graph.remove_vertex(0),
        lambda: graph.apply([(0, 1, -0.5)]),
        lambda: graph.__setstate__(state),
    ]
    for update in updates:
        with pytest.raises(RuntimeError, match="inside `without`"), graph.without(vertices=[4]):
            update()
        assert state_of(graph) == before
    with graph.without(vertices=[4]):
        twin = graph.copy()
    twin.insert_edge(3, 4)
    assert twin.edges()[-1] == (3, 4, 1)


def test_what_is_missing_is_refused_and_nothing_changes():
    graph = dmc.DynamicMinCut(families.ring(5))
    before = state_of(graph)
    for arguments, message in [
        (([(0, 1), (0, 2)], [3]), r"no edge \(0, 2\)"),
        (([(0, "x")],), r"no edge \(0, 'x'\)"),
        (([(0, 1)], [3, 9]), "no vertex 9"),
    ]:
        with pytest.raises(KeyError, match=message), graph.without(*arguments):
            pass
        assert state_of(graph) == before
    graph.insert_edge(0, 2)


def test_edges_come_as_tables_and_cuts():
    lines = pd.DataFrame({"from_bus": ["a", "a", "b"], "to_bus": ["b", "b", "c"], "mw": [1, 2, 3]})
    graph = dmc.DynamicMinCut(lines, weights="mw")
    for edges in (lines[:2], lines.to_numpy()[:1, :2], graph.cut_between("a", "b").edges):
        with graph.without(edges):
            assert graph.edges() == [("b", "c", 3)]


def test_blocks_may_end_out_of_order_or_be_dropped():
    graph = dmc.DynamicMinCut(families.ring(5))
    before = state_of(graph)
    first, second = graph.without([(0, 1)], [3]), graph.without(vertices=[1])
    first.__enter__()
    second.__enter__()
    first.__exit__(None, None, None)
    assert (graph.vertices(), graph.num_edges) == ([0, 2, 3, 4], 3)
    del second
    gc.collect()
    assert state_of(graph) == before


@posix_only
def test_ctrl_c_at_any_moment_leaves_the_graph_whole():
    edges = mesh(100)
    graph, rng = dmc.DynamicMinCut(edges, 1 / 3), random.Random(0)
    before, is_done = pickle.dumps(graph), threading.Event()

    def compete():
        while not is_done.is_set():
            graph.components()

    def ask_for_ever():
        with signal_after(rng.uniform(0.01, 0.03)):
            while True:
                with graph.without(edges[::3], range(0, 10_000, 7)):
                    graph.min_cut_value()

    (other := threading.Thread(target=compete)).start()
    try:
        for _ in range(15):
            with pytest.raises(KeyboardInterrupt):
                ask_for_ever()
            assert pickle.dumps(graph) == before
    finally:
        is_done.set()
        other.join()


@pytest.mark.parametrize("kind", WEIGHTS)
def test_set_weights_is_a_loop_of_set_weight(kind):
    for seed in range(60):
        rng = random.Random(seed)
        graph, reference, _, _ = random_case(rng, rng.choice([WEIGHTS[kind], WEIGHTS["integers"]]))
        for u, v, _ in reference.edges()[::3]:
            families.perform(("insert_edge", (u, v, WEIGHTS[kind](rng))), graph, reference)
        twin, watch = graph.copy(), graph.watch_subgraphs(2)
        for _ in range(3):
            labels = rng.sample([*reference.vertices, "new"], 3) + [-1, -2][: rng.randint(0, 2)]
            edges = [rng.choices(labels, k=2) for _ in range(rng.choice([0, 1, 5, 17, 30]))]
            weights = [rng.choice([0, WEIGHTS[kind](rng)]) for _ in edges]
            graph.set_weights(edges, weights)
            for (u, v), weight in zip(edges, weights, strict=True):
                families.perform(("set_weight", (u, v, weight)), twin, reference)
            assert pickle.dumps(graph) == pickle.dumps(twin)
            assert set(watch) == set(twin.k_edge_subgraphs(2))
            if len(reference.vertices) < 9:
                check_same(graph, reference, kind in ("ones", "integers"))


@pytest.mark.parametrize("share", [0.001, 0.02, 0.5, 1])
@pytest.mark.parametrize("scale", [1, 7])
def test_any_share_of_a_larger_graph(share, scale):
    rng, edges = np.random.default_rng(0), mesh(50)

    def draw(count):
        integers = rng.integers(5, 20, count)
        return integers / scale if scale > 1 else integers

    weights = draw(len(edges))
    graph = dmc.DynamicMinCut(edges, weights)
    for _ in range(3):
        graph.count_min_cuts()
        rows = rng.permutation(len(edges))[: round(share * len(edges))]
        weights[rows] = draw(len(rows))
        graph.set_weights(edges[rows, ::-1], weights[rows])
        new = dmc.DynamicMinCut(edges, weights)
        assert graph.edges() == new.edges()
        assert set(graph.min_cuts()) == set(new.min_cuts())
    stats = graph.stats()
    assert (stats["insertions"] > 0) == (share < 0.5)
    assert stats["full_recomputations"] + stats["cactus_builds"] >= (1 if share < 0.01 else 4)


@pytest.mark.parametrize("rows", [1, 40])
def test_set_weights_is_all_or_nothing(rows):
    graph = dmc.DynamicMinCut(families.ring(5))
    before = state_of(graph)
    edges = [(0, f"new {row}") for row in range(rows)] + [(0, 1), (1, 2)]
    for error, last in [
        (ValueError, [1, -1]),
        (ValueError, [0.5, math.nan]),
        (ValueError, [1]),
        (OverflowError, [2**62, 2**62]),
        (OverflowError, [1.5e308, 1.5e308]),
    ]:
        with pytest.raises(error):
            graph.set_weights(edges, [1] * rows + last)
        assert state_of(graph) == before


def test_only_the_final_total_is_limited():
    graph = dmc.DynamicMinCut([(0, 1, 2**62), (1, 2, 1)])
    graph.set_weights([(1, 2), (0, 1)], [2**62 + 1, 1])
    assert graph.edges() == [(0, 1, 1), (1, 2, 2**62 + 1)]
    graph.set_weights(pd.DataFrame({"source": [0], "target": [2], "p": [0.5]}), "p")
    assert graph.connectivity(1, 2) == 2.0**62
    graph.set_weight(1, 2, 0)
    graph.set_weights(np.array([[0, 1]]), 3)
    assert graph.edges() == [(0, 1, 3.0), (0, 2, 0.5)]
