"""`Cut`, `Cactus` and a running `min_cuts()`: unchanging, cheap and exportable."""

import json
import pickle
import random
import tracemalloc

import dynmincut as dmc
import families
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from checks import check_cut, cuts_shown_by, partition
from reference import Reference


def test_the_parts_of_a_cut():
    graph = dmc.DynamicMinCut([("a", "b", 3), ("b", "c", 5), ("a", "c", 1)])
    cut = graph.min_cut()
    assert repr(cut) == "Cut(value=4, side={'a'})"
    assert (type(cut), type(cut.side), type(cut.other)) == (dmc.Cut, frozenset, frozenset)
    assert (cut.other, cut.edges) == ({"b", "c"}, [("a", "b", 3), ("a", "c", 1)])
    assert len({cut, graph.min_cut(), graph.min_cut(balanced=True)}) == 1
    graph.insert_edge("b", "d", 9)
    assert graph.min_cut() != cut


def test_snapshots_cannot_be_changed():
    graph = dmc.DynamicMinCut(families.ring(4))
    cut, cactus = graph.min_cut(), graph.cactus()
    for snapshot, names in [(cut, "value side other edges new"), (cactus, "value nodes cycles")]:
        for name in names.split():
            with pytest.raises(AttributeError):
                setattr(snapshot, name, None)
    cut.edges.clear()
    assert len(cut.edges) == 2
    for part in (cactus.nodes, cactus.edges, cactus.cycles, cactus.cycles[0]):
        with pytest.raises(TypeError, match="cannot be changed"):
            part.pop()


def test_cuts_stay_right_while_vertices_come_and_go():
    rng = random.Random(0)
    graph, reference, kept = dmc.DynamicMinCut(), Reference(), []
    for step in range(1500):
        name = rng.choice([step, f"v{step}", "recurring"])
        families.perform(("insert_edge", (name, rng.randrange(3), 2)), graph, reference)
        if len(reference.vertices) > 9:
            families.perform(("remove_vertex", (rng.choice(reference.vertices),)), graph, reference)
        if step % 13 == 12:
            then = Reference(reference.edges(), reference.vertices)
            kept.append((graph.min_cut(), graph.min_cuts(), graph.cactus(), then))
    del graph
    for cut, cuts, cactus, then in kept:
        check_cut(cut, then, then.min_cut_value())
        check_cut(next(cuts), then, cut.value)
        assert set().union(*cactus.nodes) == set(then.vertices)


@pytest.mark.parametrize("weight", [2, 1 / 3])
def test_updates_disturb_neither_an_iterator_nor_a_cactus(weight):
    graph = dmc.DynamicMinCut(families.ring(8), weight)
    expected = Reference(families.ring(8)).min_cuts()[1]
    cactus, listed = graph.cactus(), []
    for step, cut in enumerate(graph.min_cuts()):
        listed.append(cut)
        graph.remove_vertex(graph.vertices()[0])
        graph.insert_edge(f"new {step}", graph.vertices()[0], weight * 10**step % 1e15)
        graph.count_min_cuts()
    assert len(listed) == 28
    assert {partition(cut) for cut in listed} == cuts_shown_by(cactus) == expected
    assert {(cut.value, w) for cut in listed for *_, w in cut.edges} == {(2 * weight, weight)}


def test_a_small_cut_makes_no_object_for_each_vertex():
    graph = dmc.DynamicMinCut(families.ring_array(100_000), 1000)
    graph.min_cut()
    tracemalloc.start()
    cuts = []
    for step in range(50):
        graph.insert_edge(f"leaf {step}", step, 100 - step)
        cuts.append(graph.min_cut())
        assert cuts[-1].side == {f"leaf {step}"}
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000
    assert len(cuts[0].other) == 100_000


def test_reprs_stay_short():
    graph = dmc.DynamicMinCut(families.ring_array(10_000))
    assert repr(graph.min_cut(balanced=True)).endswith(", ... 4992 more})")
    assert repr(graph.cactus()) == "Cactus(value=2, nodes=10000, cycles=1)"
    assert len(repr(dmc.min_cut([("a" * 999, "b" * 999)]))) < 80


def test_the_cactus_of_k4_has_an_empty_center():
    cactus = dmc.DynamicMinCut(families.clique(4)).cactus()
    assert sorted(map(sorted, cactus.nodes)) == [[], [0], [1], [2], [3]]
    assert [weight for *_, weight in cactus.edges] == [3] * 4
    with pytest.raises(KeyError, match="no vertex 4"):
        cactus.node_of(4)


def test_to_networkx():
    cactus = dmc.DynamicMinCut([*families.ring_of_cliques(5, 4), (0, 20, 2)]).cactus()
    graph = cactus.to_networkx()
    assert [vertices for _, vertices in graph.nodes(data="vertices")] == cactus.nodes
    assert sorted(weight for *_, weight in graph.edges(data="weight")) == [1, 1, 1, 1, 1, 2]
    assert nx.stoer_wagner(graph)[0] == cactus.value == graph.graph["value"]


@pytest.mark.parametrize("weight", [1, 0.25, 2**60])
def test_graphml_keeps_labels_as_text(tmp_path, weight):
    labels = ["<a>&amp;]]>", 'x,"y"\n\r\t', "\0\x1b\ufffe\ud800", "Zoë 😀", (1, 2)]
    graph = dmc.DynamicMinCut([("gone", labels[3])])
    for u, v in families.ring(5):
        graph.insert_edge(labels[u], labels[v], weight)
    graph.insert_edge(labels[0], labels[1], weight)
    graph.remove_vertex("gone")
    cactus, path = graph.cactus(), tmp_path / "cactus.graphml"
    cactus.write_graphml(path)

    loaded = nx.read_graphml(path, node_type=int)
    for i, node in loaded.nodes(data=True):
        members = [graph.vertices()[int(at)] for at in node["containedVertices"].split(",")]
        assert set(members) == cactus.nodes[i]
        assert json.loads(node["labels"]) == [str(label) for label in members]
    assert [loaded.edges[i, j]["weight"] for i, j, _ in cactus.edges] == [weight] * 4
    assert igraph.Graph.Read_GraphML(str(path)).es["weight"] == [weight] * 4


@pytest.mark.parametrize(
    "name", [int, lambda v: v * 10**12 - 5, float, str, lambda v: v if v % 2 else f"v{v}"]
)
def test_a_mask_is_the_membership_of_the_side(name):
    graph = dmc.DynamicMinCut([(name(u), name(v)) for u, v in families.ring(12)])
    cuts = [graph.min_cut(balanced=True), *graph.cuts_up_to(2, min_side=5)]
    cuts.append(pickle.loads(pickle.dumps(cuts[0])))
    labels = [name(v) for v in range(-2, 14)]
    ids = np.arange(-4, 20)
    asked = [labels, np.array(labels, object), pd.Series(labels), 9, np.int8(3), 0, []]
    asked += [range(-3, 40), range(9, 2), range(11, 0, -2), ids, ids[::-3], ids / 2, ids[:0]]
    asked += [ids.astype(np.int16), ids.astype(np.uint64), ids * 10**12 - 5]
    for cut in cuts:
        for vertices in asked:
            mask = cut.mask(vertices)
            assert mask.dtype == bool
            assert mask.tolist() == (dmc.membership([cut.side], vertices) == 0).tolist()
        block = ids.reshape(2, 3, 4).T
        assert cut.mask(block).tolist() == cut.mask(ids).reshape(2, 3, 4).T.tolist()
        with pytest.raises(ValueError, match="0 or more"):
            cut.mask(-1)
        with pytest.raises(MemoryError):
            cut.mask(10**30)


def test_a_repr_shows_a_size_that_is_no_count():
    graph = dmc.DynamicMinCut([("plant", "town")])
    cuts = graph.cuts_up_to(1, sources=["plant"], sizes={"town": 2.5})
    assert repr(next(cuts)) == "Cut(value=1, size=2.5, side={'town'})"
