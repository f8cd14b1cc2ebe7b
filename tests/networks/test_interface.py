"""What a directed network takes, gives, refuses and stores."""

import copy
import gc
import pickle
import weakref
from math import inf, nan
from pathlib import Path

import dynmincut as dmc
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array

ARCS = [(0, 1, 3), (1, 2, 2), (2, 0, 9)]


def content(network):
    cut = network.min_cut([0], [2])
    return repr((network.vertices(), network.edges(), cut.value, cut.side, cut.edges))


def test_every_kind_of_input_keeps_its_directions():
    table = pd.DataFrame(ARCS, columns=["source", "target", "capacity"])
    graphs = [
        np.array(ARCS),
        table,
        table.assign(weight=100),
        csr_array((table.capacity, (table.source, table.target))),
        nx.from_pandas_edgelist(table, edge_attr=True, create_using=nx.DiGraph),
        igraph.Graph([row[:2] for row in ARCS], True, edge_attrs={"capacity": [3, 2, 9]}),
    ]
    for graph in graphs:
        assert content(dmc.FlowNetwork(graph)) == content(dmc.FlowNetwork(ARCS))
    assert dmc.FlowNetwork(ARCS, directed=False).min_cut([0], [2]).value == 11
    assert dmc.FlowNetwork(dmc.DynamicMinCut(ARCS)).min_cut([2], [0]).value == 11


def test_infinity_alone_makes_no_floats():
    networks = [
        dmc.FlowNetwork([(0, 1, inf), (1, 2, 2)], supply={0: inf, 2: -inf}),
        dmc.FlowNetwork([(0, 1), (1, 2)], np.array([inf, 2]), supply=np.array([inf, 0, -inf])),
        dmc.FlowNetwork([(0, 1), (1, 2)], inf, supply=[5, 0, -2]),
        dmc.FlowNetwork(nx.DiGraph([(0, 1), (1, 2, {"capacity": 2})]), supply=[inf, 0, -inf]),
    ]
    for network in networks:
        assert repr(network.min_cut().value) == "2" and network.edges()[0] == (0, 1, inf)
        network.set_capacity(2, 0, 0.5)
        assert repr(network.min_cut().value) == "2.0"


def test_supplies_by_vertex():
    arcs = [("mine", "port", 5.0)]
    loads = pd.Series([0.1, 0.2, -1, 0.5], ["mine", "mine", "port", "port"])
    assert dmc.FlowNetwork(arcs, supply=loads).min_cut().value == 0.3
    lone = dmc.FlowNetwork(arcs, supply={"mine": 1, "lone": 2, "port": -3})
    assert lone.min_cut().side == {"lone"}
    with pytest.raises(KeyError, match="no key of supply is a vertex"):
        dmc.FlowNetwork(arcs, supply={0: 1, 1: -1})
    image = np.array([[2, 1], [-1, -2]])
    pixels = dmc.FlowNetwork([(0, 1), (2, 3), (0, 2), (1, 3)], directed=False, supply=image)
    assert pixels.min_cut().mask(np.arange(4).reshape(2, 2)).tolist() == [
        [True, True],
        [False, False],
    ]


def test_one_vertex_capacity_holds_for_later_vertices_too():
    network = dmc.FlowNetwork([("s", "a"), ("a", "t")], inf, vertex_capacities=2)
    network.set_capacities([("s", "b"), ("b", "t")], 7)
    for each in (network, pickle.loads(pickle.dumps(network))):
        cut = each.min_cut(["s"], ["t"])
        assert (cut.value, cut.side, cut.separator, cut.edges) == (4, {"s"}, {"a", "b"}, [])


def test_a_vertex_keeps_its_capacity_until_it_gets_arcs():
    network = dmc.FlowNetwork(ARCS, supply=[0, 0, 0], vertex_capacities={1: 9, "later": 1})
    network.set_capacities([(0, "later"), ("later", 2)], 5)
    network.set_capacities(np.empty((0, 2), int), np.empty(0))
    assert repr(network.min_cut([0], [2]).value) == "3"


def test_the_advice_on_mirrored_rows_works():
    table = pd.DataFrame({"source": [0, 1], "target": [1, 0], "capacity": [2, 2]})
    with pytest.warns(UserWarning, match="try directed=True"):
        dmc.FlowNetwork(table, directed=False)
    assert dmc.FlowNetwork(table).min_cut([0], [1]).value == 2


def test_the_largest_total():
    assert (
        dmc.FlowNetwork([(0, 1, 2**63 - 1)], directed=False).max_flow([1], [0]).value == 2**63 - 1
    )
    for rows in ([(0, 1, 2**62), (1, 0, 2**62)], [(0, 1, 2**63)], [(0, 1, 1e308), (1, 2, 1e308)]):
        with pytest.raises(OverflowError):
            dmc.FlowNetwork(rows)


REFUSED = [
    (ValueError, "set_capacity", (0, "new", nan)),
    (ValueError, "set_capacity", (0, "new", -1)),
    (ValueError, "set_capacity", ("new", nan, 1)),
    (TypeError, "set_capacity", (0, "new", "1")),
    (OverflowError, "set_capacity", (7, "new", 2**63 - 2)),
    (ValueError, "set_capacities", ([(0, 1), (1, 2)], [1])),
    (ValueError, "set_capacities", ([(0, 1), (1, 7)], np.array([1, -inf]))),
    (OverflowError, "set_capacities", ([(0, 1), (0, 1), (1, 7)], [0, 2**62, 2**62])),
    (OverflowError, "set_capacities", ([(0, 1), (1, "new")], 1e308)),
    (ValueError, "set_supply", ([1, 2],)),
    (ValueError, "set_supply", (np.array([1, nan, 2]),)),
    (ValueError, "set_supply", (pd.Series([inf, -inf], ["new", "new"]),)),
    (OverflowError, "set_supply", ({0: 2**62, "new": -(2**62)},)),
    (OverflowError, "set_supply", ([1e308, -1e308, 0],)),
    (ValueError, "min_cut", ([0, 1], [1])),
    (ValueError, "min_cut", ([0], [])),
    (ValueError, "max_flow", ()),
    (KeyError, "min_cut", ([0], ["new"])),
]


@pytest.mark.parametrize(("error", "method", "arguments"), REFUSED)
def test_a_refused_call_changes_nothing(error, method, arguments):
    network = dmc.FlowNetwork(ARCS)
    before = content(network)
    with pytest.raises(error):
        getattr(network, method)(*arguments)
    assert content(network) == before and "new" not in network and 7 not in network
    network.set_capacities([(0, "other"), ("other", 2)], 4)
    assert network.min_cut([0], [2]).edges == [(0, "other", 4), (1, 2, 2)]


def test_an_infinite_path_is_shown():
    network = dmc.FlowNetwork([("s", "a", inf), ("a", "t", 1.5), ("s", "t", 1)])
    assert network.min_cut(["s"], ["t"]).value == 2.5
    network.set_capacity("a", "t", inf)
    with pytest.raises(dmc.NoCutError, match="'s' -> 'a' -> 't' has infinite capacity"):
        network.max_flow(["s"], ["t"])
    with pytest.raises(dmc.NoCutError, match=r"path 0 -> 1 .* -> \.\.\. -> .* -> 99 has"):
        dmc.FlowNetwork([(v, v + 1) for v in range(99)], inf).min_cut([0], [99])


def test_answers_are_snapshots_that_can_be_stored():
    network = dmc.FlowNetwork([("s", (1, 2), 3), ((1, 2), "t", 2)], supply={"t": 1})
    flow = network.max_flow(["s"], ["t"])
    network.set_capacities([("s", "u"), ("u", "t"), ((1, 2), "t")], [1.5, 1.5, 0])
    assert network.max_flow(["s"], ["t"]) != flow
    for each in (flow, copy.copy(flow), copy.deepcopy(flow), pickle.loads(pickle.dumps(flow))):
        assert each == flow and hash(each) == hash(flow)
        assert (each.value, each.cut.other) == (3, {"t"})
        assert each.paths() == [(2, ["s", (1, 2), "t"]), (1, ["t"])]
        assert each.to_dict()["v"].tolist() == [(1, 2), "t"]
    empty = dmc.FlowNetwork([(0, 1, 5)], supply=[1, -1]).min_cut()
    assert pickle.loads(pickle.dumps(empty)) == empty and not empty.side


def stored_sample():
    arcs = [("s", 1, 2.5), (1, "t", inf), ("s", "t", 0.1)]
    network = dmc.FlowNetwork(arcs, supply={"s": inf, "t": -2}, vertex_capacities=1.5, threads=1)
    return network, dmc.FlowNetwork(ARCS, directed=False), network.max_flow()


def test_pickles_of_format_1_still_open():
    path = Path(__file__).parents[1] / "results/fixtures/format-1-networks.pickle"
    floats, integers, flow = pickle.loads(path.read_bytes())
    new_floats, new_integers, _ = stored_sample()
    assert floats.edges() == new_floats.edges() and content(integers) == content(new_integers)
    assert floats.min_cut() == flow.cut == new_floats.min_cut()
    assert sum(amount for amount, _ in flow.paths()) == flow.value == 1.5


def test_a_damaged_pickle_is_refused():
    _, _, state = dmc.FlowNetwork(ARCS, supply=[1, 0, -1], vertex_capacities=4).__reduce__()
    for field, value in state.items():
        flipped = bytes([value[0] ^ 1]) + value[1:] if isinstance(value, bytes) else "other"
        with pytest.raises((ValueError, TypeError)):
            dmc.FlowNetwork().__setstate__(state | {field: flipped})


def test_a_network_in_a_cycle_is_freed():
    class Station:
        pass

    station = Station()
    station.network = dmc.FlowNetwork([(station, 1)])
    station.flow = station.network.max_flow([station], [1])
    alive = weakref.ref(station)
    del station
    gc.collect()
    assert alive() is None


def test_files_keep_directions_and_terminals(tmp_path):
    path = tmp_path / "pipes.max"
    path.write_text("p max 4 4\nn 1 s\nn 4 t\na 1 2 7\na 2 4 6\na 3 1 5\na 4 3 5\n")
    assert dmc.read_network(path).min_cut().value == 6
    assert dmc.read_network(path, directed=False).min_cut().value == 11
    path = tmp_path / "pipes.csv"
    path.write_text("from,to,capacity\na,b,inf\nb,c,2\nc,b,2\n")
    assert dmc.read_network(path).edges() == [("a", "b", inf), ("b", "c", 2), ("c", "b", 2)]
