"""A float that the graph reports can be given back to it, and each path of the floats runs."""

import math
import random
from fractions import Fraction
from itertools import combinations

import dynmincut as dmc
import families
import numpy as np
import pytest
from checks import partition

WEIGHTS = {
    "uniform": lambda rng: rng.random(),
    "thirds": lambda rng: rng.randint(1, 5) / 3,
    "multiples of 0.1": lambda rng: rng.randint(1, 9) * 0.1,
    "gaussian": lambda rng: math.exp(-46 * rng.random()),
    "all magnitudes": lambda rng: 10 ** rng.uniform(-300, 300),
}


def graphs(kind, count=60):
    """Cliques, trees and sparse graphs of few and of many edges, new and after updates."""
    for seed in range(count):
        rng = random.Random(seed)
        n = rng.choice([3, 5, 8, 30] if seed % 3 == 0 else [2, 4, 9, 300])
        tree = [(v, rng.randrange(v)) for v in range(1, n)]
        pairs = [list(combinations(range(n), 2)), tree, tree + families.ring(n)][seed % 3]
        graph = dmc.DynamicMinCut([(u, v, WEIGHTS[kind](rng)) for u, v in pairs])
        yield graph
        u, v, _ = rng.choice(graph.min_cut().edges)
        graph.insert_edge(u, v, WEIGHTS[kind](rng))
        graph.insert_edge(u, "new", WEIGHTS[kind](rng))
        yield graph


def true_weight(edges):
    return sum(Fraction(repr(weight)) for *_, weight in edges)


@pytest.mark.parametrize("kind", WEIGHTS)
def test_the_whole_graph_is_a_subgraph_at_its_own_value(kind):
    for graph in graphs(kind):
        whole, value = [set(graph.vertices())], graph.min_cut_value()
        assert graph.k_edge_subgraphs(value) == whole
        assert graph.k_edge_subgraphs(value * (1 + 3e-9)) != whole
        hierarchy = graph.hierarchy()
        assert (hierarchy.levels[0], hierarchy.subgraphs(value)) == (value, whole)


@pytest.mark.parametrize("kind", ["uniform", "gaussian"])
def test_values_from_other_graphs_hold_too(kind):
    for graph in graphs(kind, 30):
        value = dmc.DynamicMinCut(graph).min_cut_value()
        assert graph.watch_subgraphs(value).largest_size == graph.num_vertices
        hierarchy = graph.hierarchy()
        for level in hierarchy.levels[:: 1 + len(hierarchy.levels) // 4]:
            assert graph.k_edge_subgraphs(level) == hierarchy.subgraphs(level)
            part = hierarchy.subgraphs(level)[0]
            assert any(
                part <= it for it in graph.k_edge_subgraphs(dmc.min_cut(graph.subgraph(part)).value)
            )


@pytest.mark.parametrize("kind", WEIGHTS)
def test_a_cut_of_one_edge_has_its_weight_as_its_value(kind):
    seen = 0
    for graph in graphs(kind):
        value, (u, *_, v) = graph.min_cut_value(), graph.vertices()
        assert graph.min_cut().value == graph.cactus().value == value
        cuts = [graph.min_cut(), graph.min_cut(balanced=True), graph.cut_between(u, v)]
        assert cuts[2].value == graph.connectivity(u, v)
        cuts += [*graph.min_cuts()][:9]
        if kind not in ("thirds", "multiples of 0.1"):
            cuts += [cut for cut, _ in zip(graph.cuts_up_to(math.inf), range(9), strict=False)]
        for cut in cuts:
            assert cut.value == pytest.approx(float(true_weight(cut.edges)), rel=1e-12, abs=0)
            if len(cut.edges) == 1:
                assert cut.value == cut.edges[0][2]
                seen += 1
    assert seen > 100


@pytest.mark.parametrize("kind", WEIGHTS)
def test_the_cuts_up_to_the_value_are_the_minimum_cuts(kind):
    for graph in graphs(kind):
        listed = list(graph.cuts_up_to(graph.min_cut_value()))
        assert len(listed) == graph.count_min_cuts()
        assert set(map(partition, listed)) == set(map(partition, graph.min_cuts()))


def gaussian_mesh(side, seed):
    """The pixels of noise, joined by a Gaussian kernel of some twenty magnitudes."""
    ids = np.arange(side * side).reshape(side, side)
    edges = np.vstack([np.c_[it[:-1].ravel(), it[1:].ravel()] for it in (ids, ids.T)])
    shades = np.random.default_rng(seed).random(side * side)
    return edges, np.exp(-46 * np.diff(shades[edges]).ravel() ** 2)


def test_gaussian_weights_need_no_warning():
    # A warning is an error here. So many edges are light that their number proves nothing.
    edges, weights = gaussian_mesh(230, 1)
    graph = dmc.DynamicMinCut(edges, weights)
    hierarchy, degrees = graph.hierarchy(), np.bincount(edges.ravel(), weights.repeat(2))
    for u, v in np.argsort(degrees)[[[0, -1], [30, -2], [900, -3], [-5, -4]]].tolist():
        cut = graph.cut_between(u, v)
        assert cut.value == float(true_weight(cut.edges))
        assert hierarchy.strength(u, v) <= cut.value <= degrees[u] * (1 + 1e-12)
    for level in hierarchy.levels[:: len(hierarchy.levels) // 4]:
        assert graph.k_edge_subgraphs(level) == hierarchy.subgraphs(level)


def work(graph):
    names = ["rescales", "rounded_copies", "weighed_cuts", "exact_sums"]
    return {name: count for name in names if (count := graph.stats()[name])}


def test_ordinary_floats_take_no_copy_and_no_change_of_scale():
    edges, rng = np.array(list(combinations(range(60), 2))), np.random.default_rng(2)
    graph = dmc.DynamicMinCut(edges, rng.random(len(edges)) + 0.01)
    (inner,) = graph.min_cut().side
    assert graph.k_edge_subgraphs(20.5) == graph.subgraph(range(60)).k_edge_subgraphs(20.5)
    for u, v, weight in graph.edges()[::7]:
        graph.delete_edge(u, v, weight)
        graph.insert_edge(u, v, weight * (0.9 if inner in (u, v) else 1.1))
        assert graph.min_cut_value() == graph.degree(inner)
    assert work(graph) == {"weighed_cuts": 1}
    graph.insert_edge(0, 1, math.pi * 1e-9)
    graph.insert_edge(0, 60, 1e30)
    assert work(graph) == {"weighed_cuts": 1, "exact_sums": 1, "rescales": 1}


def test_the_first_scale_suits_the_least_degree_and_one_copy_serves_many_pairs():
    edges = families.ring_array(5000)
    weights = np.random.default_rng(3).random(5000) + 1
    graph = dmc.DynamicMinCut(np.r_[edges, [[0, 5000]]], np.r_[weights, math.pi * 1e-20])
    assert graph.min_cut_value() == math.pi * 1e-20
    for v in range(1, 6):
        graph.set_weight(v, v + 1, 1 + 1 / (v + 6))
        paths = [(0, u, graph.weight(u, (u + 1) % 5000)) for u in range(5000)]
        lightest = [min(paths[:9], key=lambda it: it[2]), min(paths[9:], key=lambda it: it[2])]
        assert graph.connectivity(0, 9) == float(true_weight(lightest))
    assert work(graph) == {"weighed_cuts": 6, "rounded_copies": 1}


def test_weights_of_few_digits_take_none_of_those_paths():
    graph = dmc.DynamicMinCut([(u, v, (u + v) / 100) for u, v in combinations(range(30), 2)])
    graph.insert_edge(0, 1, 0.07)
    assert (graph.min_cut_value(), graph.hierarchy().levels[0], work(graph)) == (4.42, 4.42, {})


@pytest.mark.parametrize("kind", WEIGHTS)
def test_a_subgraph_is_as_a_new_graph_of_its_edges(kind):
    rng = random.Random(kind)
    for graph in graphs(kind, 18):
        members = rng.sample(graph.vertices(), min(7, graph.num_vertices))
        part = graph.subgraph(members)
        inside = {(frozenset([u, v]), w) for u, v, w in graph.edges() if {u, v} <= set(members)}
        assert {(frozenset([u, v]), w) for u, v, w in part.edges()} == inside
        fresh = dmc.DynamicMinCut(part.edges(), vertices=members)
        assert part.min_cut_value() == pytest.approx(fresh.min_cut_value(), rel=1e-12, abs=0)


@pytest.mark.parametrize("padding", [0, 300])
def test_a_cut_between_two_vertices_takes_off_no_light_leaf(padding):
    for seed in range(40):
        rng = random.Random(seed)
        middle = 1 + rng.random()
        edges = [("a", "b", middle), ("b", "c", 3e9 * (1 + rng.random()))]
        edges += [(rng.choice("abc"), f"leaf {i}", 1e-11 * rng.random()) for i in range(3)]
        end = rng.choice("ac")
        edges += [(end, v, 1 + rng.random()) for v in range(padding)]
        rng.shuffle(edges)
        for u, v in "ac", "ca":
            graph = dmc.DynamicMinCut(edges)
            cut = graph.cut_between(u, v)
            assert [{x, y} for x, y, _ in cut.edges] == [{"a", "b"}]
            assert len(cut.side) <= len(cut.other)
            assert graph.connectivity(u, v) == cut.value == middle
            assert any({u, v} <= part for part in graph.cut_tree().components(middle))


def test_a_small_graph_cuts_the_lighter_of_two_very_light_edges():
    for light, lighter in ("ab", "ba"):
        edges = [("a", "b", 1.5073318811078635), ("b", "c", 3119645366.819686)]
        graph = dmc.DynamicMinCut([*edges, (light, "x", 6.4e-12), (lighter, "x", 1.3e-12)])
        cut = graph.cut_between("a", "c")
        assert sorted(weight for *_, weight in cut.edges) == [1.3e-12, edges[0][2]]
        assert any({"a", "c"} <= part for part in graph.cut_tree().components(cut.value))


def test_edges_far_below_the_lightest_cut_change_no_listing():
    for seed in range(30):
        rng = random.Random(seed)
        low = rng.choice([-200, -30, 0])
        weights = {pair: 10 ** rng.uniform(low, low + 25) for pair in families.ring(7)}
        weights |= {(v, (v + 3) % 7): 10 ** rng.uniform(-300, -250) for v in range(7)}
        graph = dmc.DynamicMinCut([(u, v, weight) for (u, v), weight in weights.items()])
        expected = []
        for side in (set(side) for size in (1, 2, 3) for side in combinations(range(7), size)):
            parts = side, set(range(7)) - side
            if all(len(graph.subgraph(part).components()) == 1 for part in parts):
                crossing = (w for (u, v), w in weights.items() if (u in side) != (v in side))
                expected.append(math.fsum(crossing))
        listed = [cut.value for cut in graph.cuts_up_to(math.inf)]
        assert listed == pytest.approx(sorted(expected), rel=1e-9, abs=0)
