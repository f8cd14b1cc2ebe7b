"""A guess that is not confirmed says so, and offers the likeliest option first."""

import math
import pickle
import random
import re
import sys

import duckdb
import dynmincut as dmc
import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import scipy.sparse
from dynmincut._cli import main

TRIANGLE = pd.DataFrame({"source": [*"aab"], "target": [*"bcc"], "weight": [5, 2, 1]})
GEXF = "<gexf><graph><nodes>{}</nodes><edges>{}</edges></graph></gexf>"
INF = math.inf


@pytest.fixture
def save(tmp_path):
    def save(text):
        (tmp_path / "graph").write_text(text)
        return tmp_path / "graph"

    return save


def first_offer(message):
    return dict([re.search(r'try (\w+)="([^"]*)"', str(message)).groups()])


@pytest.mark.parametrize("label", [int, "v{}".format])
@pytest.mark.parametrize("count", [12, 300])
@pytest.mark.parametrize(
    "names", ["plant,bee,x,y", "x,y,plant,bee", "plant,bee,count1,count2", "lot_a,lot_b,plant,bee"]
)
def test_paired_names_need_the_values_to_agree(save, names, count, label):
    rng = random.Random(count)
    columns = {name: rng.choices(range(2), k=count) for name in names.split(",")}
    columns["plant"] = [label(100 + row // 4 * 4 + row % 3) for row in range(count)]
    columns["bee"] = [label(900 + row) for row in range(count)]
    frame = pd.DataFrame(columns).assign(weight=range(1, count + 1))
    path = save(frame.to_csv(index=False))
    for read, given in [(dmc.DynamicMinCut, frame), (dmc.read_graph, path)]:
        with pytest.warns(UserWarning, match="u=plant,v=bee") as caught:
            read(given)
        assert read(given, **first_offer(caught[0].message)).num_edges == count


@pytest.mark.parametrize("count", [30, 300])
def test_a_name_is_not_joined_to_its_short_form(save, count):
    rng = random.Random(count)
    columns = {}
    for side, first in [("seller", 0), ("buyer", 50)]:
        short = [f"Shop {first + rng.randrange(9)}" for _ in range(count)]
        columns[f"{side}Name"] = [it + " Ltd" * (it[-1] > "2") for it in short]
        columns[f"{side}NameShort"] = short
    with pytest.raises(dmc.FormatError) as caught:
        dmc.read_graph(save(pd.DataFrame(columns).to_csv(index=False)))
    assert first_offer(caught.value) == {"columns": "u=sellerName,v=buyerName"}


@pytest.mark.parametrize("first", [600, 1_600_000_000])
@pytest.mark.parametrize("count", [8, 200])
def test_a_start_is_no_weight(save, first, count):
    rng = random.Random(count)
    starts = [first + rng.randrange(9000) for _ in range(count)]
    rows = (f"{11 + at % 3} 20 {it} {it + rng.randrange(300)}\n" for at, it in enumerate(starts))
    with pytest.warns(UserWarning, match='try columns="u,v,time" '):
        dmc.read_updates(save("".join(rows)))


@pytest.mark.parametrize("run", [5, 20, 2000])
def test_times_in_runs_are_no_weights(save, run):
    rng = random.Random(run)
    times = [time for _ in range(12) for time in sorted(rng.sample(range(10**7), run))]
    rows = ("{} {} {}\n".format(*rng.sample(range(6), 2), time) for time in times)
    with pytest.warns(UserWarning, match='try columns="u,v,time"'):
        dmc.read_graph(save("".join(rows)))


@pytest.mark.parametrize(("count", "mirrored"), [(30, 20), (300, 60), (30_000, 6000)])
def test_a_large_share_of_mirrored_rows(count, mirrored):
    ring = [(v, (v + 1) % count) for v in range(count)]
    table = pd.DataFrame(ring + [(v, u) for u, v in ring[:mirrored]], columns=["u", "v"])
    with pytest.warns(UserWarning, match='duplicates="max"'):
        assert dmc.DynamicMinCut(table).weight(0, 1) == 2
    assert dmc.DynamicMinCut(table[: count + count // 20]).weight(0, 1) == 2


def test_floats_that_are_too_large_for_ids():
    for rows in (np.array([(2.0**60, 1, 1)]), np.array([(2**24, 1, 1)], "f4"), [(2.0**53, 1, 1)]):
        for take in (dmc.DynamicMinCut, dmc.DynamicMinCut().apply):
            with pytest.warns(UserWarning, match="rounded to one"):
                take(rows)
    with pytest.warns(UserWarning, match="rounded to one"):
        dmc.Updates(np.array([2.0**60]), np.array([1.0]))
    assert dmc.DynamicMinCut(np.array([(2.0**53 - 1, 1)])).num_edges == 1


def test_a_series_in_another_order():
    turned = TRIANGLE[::-1]
    for take in (
        lambda weights: dmc.DynamicMinCut(turned, weights),
        lambda weights: dmc.DynamicMinCut().apply(turned, weights=weights),
        lambda weights: dmc.Updates(turned.source, turned.target, weights),
    ):
        with pytest.warns(UserWarning, match="in another order"):
            take(TRIANGLE.weight)
        take(turned.weight)
        take(TRIANGLE.weight.to_numpy())


def test_apply_takes_weights_and_columns():
    scores = pd.DataFrame({"l": [*"ab"], "r": [*"bc"], "match_weight": 4.0, "chance": 0.5})
    for told, offer in [("chance", '"chance"'), (scores.chance, '"chance"'), (1, "1")]:
        graph = dmc.DynamicMinCut(scores, told).copy()
        with pytest.warns(UserWarning, match=f"apply .* try weights={offer}"):
            graph.apply(scores)
        graph.apply(pd.DataFrame({"u": ["a"], "v": ["c"], "change": [1]}))
    for options in (
        {"weights": "chance"},
        {"weights": 0.5},
        {"weights": iter([0.5, 0.5])},
        {"columns": "u,v,_,weight"},
        {"columns": {"u": "r", "v": "l"}, "weights": "chance"},
    ):
        assert dmc.DynamicMinCut().apply(scores, **options).tolist() == [0.5, 0.5]
    with pytest.raises(ValueError, match="3 weights for 2 rows"):
        dmc.DynamicMinCut().apply(scores, weights=[1, 2, 3])
    with pytest.raises(TypeError, match="for tables"):
        dmc.DynamicMinCut().apply([(1, 2, 3)], weights=1)


@pytest.mark.parametrize("end", ["int", "ubigint", "text", "enum('1', '2', '3')"])
@pytest.mark.parametrize("weight", ["tinyint", "float", "double", "decimal(4, 1)"])
def test_an_arrow_stream_needs_no_pyarrow(monkeypatch, end, weight):
    def relation(last):
        return duckdb.sql(f"""
            select u::{end} u, v::{end} v, w::{weight} w, date '2024-01-01' + w as date, [w] note
            from (values ('1', '2', 5), ('2', {last}, 7)) t(u, v, w)
        """)

    def answers():
        timeline = dmc.track(relation("'3'"))
        return dmc.DynamicMinCut(relation("'3'")).edges(), timeline.times.tolist()

    expected = answers()
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert repr(answers()) == repr(expected)
    with pytest.raises(ValueError, match="row 1: column 'v' has no value"):
        dmc.DynamicMinCut(relation("null"))


def test_a_null_that_no_row_uses_rounds_nothing():
    ids = pa.array([2**60 + 1, None, 2**60 + 2]).dictionary_encode("encode").take([0, 2])
    table = pa.table({"u": ids, "v": [1, 2]})
    for given in (table, table.to_pandas(types_mapper=pd.ArrowDtype)):
        assert dmc.DynamicMinCut(given).num_vertices == 4


@pytest.mark.parametrize("first", [INF, math.nan])
@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf])
def test_the_first_value_does_not_choose_the_weight(tmp_path, write, first):
    graph = nx.Graph([(0, 1, {"capacity": first}), (1, 2, {"capacity": 6.5})])
    write(graph, tmp_path / "graph")
    with pytest.raises(dmc.FormatError, match="finite"):
        dmc.read_graph(tmp_path / "graph")


def test_documents_follow_their_specifications(save):
    edges = '<edge source="a" target="b" weight="3"/><edge source="b" target="c"/>'
    assert dmc.read_graph(save(GEXF.format("", edges)), skip_incomplete=True).num_edges == 2
    nodes = '<node id="g"/><node id="a"><parents><parent for="g"/></parents></node>'
    assert dmc.read_graph(save(GEXF.format(nodes, edges))).vertices() == [*"abc"]
    edge = '<g:edge source="a" target="b"><g:data key="k">{}</g:data></g:edge>'
    key = '<g:key id="k" for="edge" attr.name="value" attr.type="float"/>'
    text = f'<g:graphml xmlns:g="x">{key}<g:graph>{edge}</g:graph></g:graphml>'
    assert dmc.read_graph(save(text.format(3))).edges() == [("a", "b", 3)]
    with pytest.raises(dmc.FormatError, match="not a number"):
        dmc.read_graph(save(text.format("0x1.8p+1")))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 7\n", "dynmincut flow"),
        ("graph ring {\n a -- b;\n}\n", "pydot installed"),
        ("3\n2 3\n1\n1\n", "needs the count of edges"),
    ],
)
def test_the_command_line_says_what_to_do(save, capsys, text, said):
    main(["cut", str(save(text))])
    assert said in capsys.readouterr().err


def test_reading_takes_a_limit_on_threads(save):
    path = save("".join(f"v{row} v{row + 1} 0.5\n" for row in range(50_000)))
    graph = dmc.read_graph(path, threads=1)
    assert graph.edges() == dmc.read_graph(path).edges()
    assert pickle.loads(pickle.dumps(graph)).__reduce__()[2]["threads"] == 1
    with pytest.raises(ValueError, match="threads must be"):
        dmc.read_updates(path, threads=0)


ARCS = [(1, 2, INF), (2, 3, 4)]
BOTH = [(1, 2, INF), (2, 3, 4), (3, 2, 4)]


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        ("1 2 inf\n2 3 4\n", ARCS),
        ("from,to,weight,capacity\n1,2,9,Inf\n2,3,9,4\n", ARCS),
        ("1 2 {'weight': 9, 'capacity': inf}\n2 3 {'capacity': 4}\n", ARCS),
        ("p max 3 2\na 1 2 inf\na 2 3 4\n", ARCS),
        ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 Infinity\n2 3 4\n", ARCS),
        ("*Vertices 3\n*Arcs\n1 2 Inf\n*Edges\n2 3 4\n", BOTH),
        ("p sp 3 2\na 1 2 inf\ne 2 3 4\n", BOTH),
        ("2 1\n2 1\n1 2\n", [(1, 2, 1), (2, 1, 2)]),
    ],
)
def test_files_as_networks(save, text, arcs):
    assert repr(sorted(dmc.read_network(save(text)).edges())) == repr(arcs)


@pytest.mark.parametrize(
    "text",
    [
        "% sym positive\n1 2 4\n",
        "# Undirected graph: roads\n1 2 4\n",
        "2 1 1\n2 4\n1 4\n",
        "p cut 2 1\na 1 2 4\n",
        "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 4\n",
    ],
)
def test_files_that_call_themselves_undirected(save, text):
    network = dmc.read_network(save(text))
    assert network.min_cut([1], [2]).value == network.min_cut([2], [1]).value == 4


def test_matrices_and_rules_in_a_network(save):
    path = save("1 2 3\n2 1 5\n1 2 4\n")
    assert sorted(dmc.read_network(path, duplicates="max").edges()) == [(1, 2, 4), (2, 1, 5)]
    for rows, back, either in [([[0, 3], [3, 0]], 3, 3), ([[0, 3], [1, 0]], 1, 4)]:
        matrix = scipy.sparse.csr_array(rows)
        assert dmc.FlowNetwork(matrix).min_cut([1], [0]).value == back
        assert dmc.FlowNetwork(matrix, directed=False).min_cut([1], [0]).value == either
    graph = nx.DiGraph([(1, 2, {"weight": 9}), (2, 3, {"capacity": 4})])
    for given in (graph, nx.MultiDiGraph(graph), graph.edges(data=True)):
        assert repr(sorted(dmc.FlowNetwork(given).edges())) == repr(ARCS)
    with pytest.raises(ValueError, match="FlowNetwork"):
        dmc.DynamicMinCut(graph)
