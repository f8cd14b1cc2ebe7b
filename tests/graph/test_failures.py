"""Cuts through vertices and combined outages, against brute force."""

import csv
import math
import pickle
import random
from collections import Counter
from itertools import combinations, islice

import dynmincut as dmc
import families
import igraph
import numpy as np
import pytest
from reference import Reference
from reference_failures import Shape, check_min_vertex_cut, check_outages, check_vertex_cuts
from signals import posix_only, signal_after

WEIGHTS = {
    "ones": lambda rng: 1,
    "integers": lambda rng: rng.randint(1, 4),
    "tenths": lambda rng: rng.randint(1, 30) / 10,
    "long": lambda rng: rng.random() * 3,
    "wide": lambda rng: rng.random() * 10.0 ** rng.choice([0, 0, -30, -200, 50]),
}


def random_case(rng, weight=WEIGHTS["ones"]):
    """A graph with mixed labels and a removed vertex, its reference, some sources and sizes."""
    labels = [rng.choice([v, f"v{v}"]) for v in range(rng.randint(2, 8))]
    density = rng.uniform(0.2, 0.9)
    edges = [(u, v, weight(rng)) for u, v in combinations(labels, 2) if rng.random() < density]
    graph = dmc.DynamicMinCut(edges, vertices=["gone", *labels])
    graph.remove_vertex("gone")
    scale = rng.choice([None, 1, 10])
    sizes = scale and {
        v: rng.randint(0, 9) / scale if scale > 1 else rng.randint(0, 9) for v in labels
    }
    return graph, Reference(edges, labels), rng.sample(labels, rng.randint(1, 2)), sizes


def mesh(side):
    ids = np.arange(side * side).reshape(side, side)
    pairs = [(ids[1:], ids[:-1]), (ids[:, 1:], ids[:, :-1])]
    return np.concatenate([np.column_stack([u.ravel(), v.ravel()]) for u, v in pairs])


def test_vertex_cuts_are_those_of_brute_force():
    for seed in range(500):
        rng = random.Random(seed)
        graph, reference, sources, sizes = random_case(rng, WEIGHTS["long"])
        check_min_vertex_cut(graph, reference)
        least = rng.choice([0, 0, 2] if sizes is None else [0, 0.9, 3])
        check_vertex_cuts(
            graph, reference, rng.randint(0, 6), rng.choice([None, sources]), sizes, least
        )
        assert graph.component_of(sources[0]) == Shape(reference).reach(sources[:1])


@pytest.mark.parametrize("kind", WEIGHTS)
def test_outages_are_those_of_brute_force(kind):
    for seed in range(150):
        rng = random.Random(seed)
        graph, reference, sources, sizes = random_case(rng, WEIGHTS[kind])
        bound = rng.choice([0, 1, 2.5, 3, 4.3, 6, 1e-25, math.inf])
        check_outages(graph, reference, bound, sources, sizes, 1e-15 * (kind in ("long", "wide")))


def test_a_reported_outage_is_within_its_own_value():
    rng = random.Random(0)
    star = dmc.DynamicMinCut([(0, v, rng.random()) for v in range(1, 7)] + [(0, 7, 1e12)])
    for cut in star.worst_outages(10, sources=[0]):
        assert cut in star.worst_outages(cut.value, sources=[0])


def test_between_sets():
    graph = dmc.DynamicMinCut([*families.ring(8), (0, 8), (9, 10)])
    cut = graph.min_vertex_cut([0], np.array([3, 4]))
    assert (cut.value, cut.separator, cut.side) == (2, {1, 7}, {0, 8})
    assert cut.other == {2, 3, 4, 5, 6, 9, 10}
    assert repr(graph.min_vertex_cut([9], [0])) == "Cut(value=0, side={9, 10})"
    with pytest.raises(dmc.NoCutError, match="an edge joins a source to a sink"):
        graph.min_vertex_cut([0, 2], [3])


def test_bad_arguments_are_refused_at_the_call():
    graph = dmc.DynamicMinCut(families.ring(5))
    refusals = [
        (ValueError, "both", lambda: graph.min_vertex_cut([0])),
        (ValueError, "at least one", lambda: graph.min_vertex_cut([0], [])),
        (ValueError, "both a source and a sink", lambda: graph.min_vertex_cut([0], [2, 0])),
        (KeyError, "no vertex 9", lambda: graph.min_vertex_cut([0], [9])),
        (ValueError, "count must be 0 or more", lambda: graph.vertex_cuts_up_to(-1)),
        (TypeError, "count must be an integer", lambda: graph.vertex_cuts_up_to(2.5)),
        (ValueError, "at least one", lambda: graph.vertex_cuts_up_to(2, sources=[])),
        (ValueError, "at least one", lambda: graph.worst_outages(2, sources=[])),
        (ValueError, "max_value", lambda: graph.worst_outages(math.nan, sources=[0])),
        (TypeError, "sources", lambda: graph.worst_outages(2, sources=None)),
        (KeyError, "no vertex 9", lambda: graph.worst_outages(2, sources=[9])),
        (KeyError, "no vertex 9", lambda: graph.component_of(9)),
        (dmc.NoCutError, "complete", dmc.DynamicMinCut(families.clique(4)).min_vertex_cut),
        (dmc.NoCutError, "two vertices", dmc.DynamicMinCut(vertices=1).vertex_connectivity),
    ]
    for error, message, call in refusals:
        with pytest.raises(error, match=message):
            call()
    assert len(list(graph.vertex_cuts_up_to(10**30))) == 5
    assert list(dmc.DynamicMinCut().vertex_cuts_up_to(3)) == []


def test_the_cuts_are_snapshots_that_pickle():
    graph = dmc.DynamicMinCut(families.ring(6), 1 / 3)
    calls = [lambda: graph.vertex_cuts_up_to(2), lambda: graph.worst_outages(2, sources=[0, 3])]
    expected = pickle.loads(pickle.dumps([list(call()) for call in calls]))
    iterators, smallest = [call() for call in calls], graph.min_vertex_cut()
    graph.remove_vertex(2)
    graph.insert_edge("new", 4, 1e30)
    assert [list(cuts) for cuts in iterators] == expected
    assert [len(set(cuts)) for cuts in expected] == [9, 15]
    assert smallest in expected[0]
    assert repr(iterators[0]) == "<iterator over the vertex cuts up to 2: 9 given and no more>"


def test_updates_cost_local_flows():
    edges = mesh(100)
    graph = dmc.DynamicMinCut(edges)
    assert graph.vertex_connectivity() == 2
    for u, v in [(0, 1), *edges[::97].tolist()]:
        graph.delete_edge(u, v)
        assert graph.vertex_connectivity() == min(2, graph.degree(u), graph.degree(v))
        graph.insert_edge(u, v)
        assert graph.vertex_connectivity() == 2
    graph.remove_vertex(5050)
    graph.insert_edge("new", 7000)
    assert graph.min_vertex_cut().separator == {7000}
    graph.insert_edge("new", 7001)
    assert graph.vertex_connectivity() == 2
    stats = graph.stats()
    assert stats["full_recomputations"] == 1
    assert stats["flow_work"] < 200 * stats["flows"]


def test_a_small_side_is_found_from_either_end():
    graph = dmc.DynamicMinCut([*mesh(200).tolist(), *combinations(range(-8, 0), 2), (-1, 0)])
    assert graph.vertex_connectivity() == 1
    with graph.without([(-1, 0)]):
        assert graph.vertex_connectivity() == 0
    assert graph.vertex_connectivity() == 1
    assert graph.stats()["flow_work"] < graph.num_edges / 10


def test_the_first_of_billions_of_outages():
    rng = random.Random(0)
    loads = {v: rng.random() for v in range(1, 5001)}
    star = dmc.DynamicMinCut([(0, v) for v in loads])
    worst = islice(star.worst_outages(4, sources=[0], sizes=loads), 10)
    greatest = combinations(sorted(loads, key=loads.get)[-14:], 4)
    expected = sorted(greatest, key=lambda side: -sum(map(loads.get, side)))[:10]
    assert [cut.side for cut in worst] == list(map(set, expected))


def test_articulation_points_of_a_long_path():
    path = dmc.DynamicMinCut(families.ring_array(100_001)[:-1])
    assert sum(cut.size for cut in path.vertex_cuts_up_to(1)) == 50_000 * 49_999 + 50_000


def test_a_separator_with_very_many_parts_is_examined_once():
    graph = dmc.DynamicMinCut([(hub, v) for hub in "abc" for v in range(30_000)])
    assert [(cut.separator, cut.size) for cut in graph.vertex_cuts_up_to(5)] == [({*"abc"}, 29_999)]


def test_pairs_are_the_articulation_points_after_one_failure():
    rng = random.Random(0)
    edges = [edge for edge in mesh(14).tolist() if rng.random() < 0.75]
    whole = igraph.Graph(edges)
    block = whole.subgraph(max(whole.biconnected_components(), key=len))
    block.vs["name"] = range(block.vcount())
    expected = set()
    for v in range(block.vcount()):
        rest = block.subgraph([u for u in range(block.vcount()) if u != v])
        expected.update(frozenset((v, rest.vs[u]["name"])) for u in rest.articulation_points())
    assert len(expected) > 50
    assert {cut.separator for cut in dmc.DynamicMinCut(block).vertex_cuts_up_to(2)} == expected


@posix_only
@pytest.mark.parametrize("kind", ["vertices", "outages"])
def test_iterators_lose_nothing_to_interrupts(kind):
    graph = dmc.DynamicMinCut(mesh(40))

    def start():
        if kind == "vertices":
            return graph.vertex_cuts_up_to(5)
        return graph.worst_outages(6, sources=[820])

    expected = [(cut.separator, cut.edges) for cut in start()]
    cuts, listed, interrupts = start(), [], 0
    while len(listed) < len(expected):
        try:
            with signal_after(0.01):
                listed.extend(cuts)
        except KeyboardInterrupt:
            interrupts += 1
    assert interrupts > 0
    assert [(cut.separator, cut.edges) for cut in listed] == expected


def test_real_graphs(data_dir):
    with (data_dir / "vertex-cuts.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    for row in rows:
        options = {"columns": "_,u,v"} if "zlin" in row["file"] else {}
        graph = dmc.read_graph(data_dir / row["file"], duplicates="first", **options)
        while row["core"] and (
            light := [v for v in graph.vertices() if graph.degree(v) < int(row["core"])]
        ):
            graph = graph.subgraph(set(graph.vertices()).difference(light))
        graph = graph.subgraph(graph.components()[0])
        assert graph.num_vertices == int(row["vertices"])
        assert graph.vertex_connectivity() == int(row["vertex_connectivity"])
        counts = Counter(cut.value for cut in graph.vertex_cuts_up_to(2))
        for size in (1, 2):
            assert row[f"separators_of_{size}"] in ("", str(counts[size]))
