"""Arrays and other libraries' graphs, each against the real library."""

import dynmincut as dmc
import families
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse
from checks import run_python

EDGES = [(0, 1, 3), (0, 2, 1), (1, 2, 4), (2, 3, 2)]
UNIT = [(u, v, 1) for u, v, _ in EDGES]


def edges_of(*arguments, **options):
    return dmc.DynamicMinCut(*arguments, **options).edges()


@pytest.mark.parametrize("dtype", [*"bBhHiIlLefdgO", ">i4", ">u8", ">f8"])
@pytest.mark.parametrize(
    "lay_out",
    [
        np.ascontiguousarray,
        np.asfortranarray,
        lambda array: array[::-1],
        lambda array: np.repeat(np.repeat(array, 2, 0), 2, 1)[::2, ::2],
    ],
)
def test_arrays_of_any_type_and_strides(dtype, lay_out):
    array = lay_out(np.array(EDGES, dtype))
    array.flags.writeable = False
    kind = float if array.dtype.kind == "f" else int
    assert repr(edges_of(array)) == repr([(u, v, kind(w)) for u, v, w in EDGES])
    assert edges_of(array[:, :2]) == UNIT
    assert edges_of(array[:, :2], array[:, 2]) == EDGES


def test_unusual_arrays():
    unaligned = np.frombuffer(b"\0" + np.array(EDGES).tobytes(), int, offset=1).reshape(4, 3)
    assert edges_of(unaligned) == edges_of(np.array(EDGES, "i1,i8,f4")) == EDGES
    nothing = np.frombuffer(bytes(9), int, offset=1)[:0].reshape(0, 3)
    assert edges_of(nothing) == dmc.DynamicMinCut().apply(nothing).tolist() == []
    assert edges_of(np.broadcast_to([0, 1, 2], (5, 3))) == [(0, 1, 10)]
    assert edges_of(np.array([("a", "b")])) == [("a", "b", 1)]
    assert edges_of(np.array([(0.5, 1, 2)])) == [(0.5, 1, 2.0)]
    assert edges_of(np.array([(2**64 - 1, 1)], np.uint64)) == [(2**64 - 1, 1, 1)]
    assert edges_of(np.array([(2**63 - 1, -(2**63))])) == [(-(2**63), 2**63 - 1, 1)]
    assert edges_of(np.empty((0, 2), int)) == edges_of(np.array([])) == []


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    "relabel",
    [
        lambda v: v + 1,
        lambda v: 7 * v - 900,
        lambda v: v + 2**32 - 9,
        lambda v: v * 2654435761 % 2**40,
    ],
    ids=["consecutive", "with gaps", "across 32 bits", "sparse"],
)
def test_a_large_array_is_numbered_in_parallel(relabel, threads):
    pairs = relabel(np.random.default_rng(0).integers(0, 3000, (140_000, 2)))
    distinct, counts = np.unique(np.sort(pairs, axis=1), axis=0, return_counts=True)
    expected = np.column_stack([distinct, counts])[distinct[:, 0] != distinct[:, 1]]
    graph = dmc.DynamicMinCut(pairs, threads=threads)
    assert graph.vertices() == np.unique(pairs).tolist()
    assert np.array_equal(graph.edges(), expected)
    backwards = dmc.DynamicMinCut(pairs, vertices=np.unique(pairs)[::-1], threads=threads)
    assert np.array_equal(np.array(backwards.edges())[:, [1, 0, 2]].sum(0), expected.sum(0))
    assert all(backwards.weight(u, v) == w for u, v, w in expected[::500].tolist())


def test_over_a_million_sparse_labels():
    labels = np.random.default_rng(1).permutation(1_100_000) * 10**9
    assert dmc.DynamicMinCut(labels.reshape(-1, 2)).vertices() == np.sort(labels).tolist()


def test_the_order_of_vertices():
    def order(*arguments, **options):
        return dmc.DynamicMinCut(*arguments, **options).vertices()

    assert order([(5, 3), (3, 4)]) == order(np.array([(5, 3), (3, 4)])) == [3, 4, 5]
    assert order([(5, 3), ("a", 4)]) == [5, 3, "a", 4]
    assert order([(5, 1)], vertices=np.int8(3)) == [0, 1, 2, 5]
    assert order(np.array([(5, 1)]), vertices=iter([9, 5, 9])) == [9, 5, 1]
    assert order(nx.Graph([("b", "a")]), vertices=2) == ["b", "a", 0, 1]


def test_weights_override_the_rows():
    assert edges_of(EDGES, "weight") == EDGES
    assert edges_of(EDGES, 1) == edges_of(EDGES, np.array(1)) == UNIT
    assert edges_of(np.array(EDGES), 0.5) == [(u, v, 0.5) for u, v, _ in EDGES]
    for weights in ([3, 1, 4, 2], iter([3, 1, 4, 2]), pd.Series([3, 1, 4, 2], dtype="Int8")):
        assert edges_of(UNIT, weights) == EDGES
    assert edges_of([(0, 1, "unused")], [2**62 + 1]) == [(0, 1, 2**62 + 1)]


@pytest.mark.parametrize(
    ("graph", "weights", "error", "message"),
    [
        ([(0, 1), (1,)], None, ValueError, "row 1: expected"),
        ([(0, 1, 2, 3)], None, ValueError, "row 0: expected"),
        (["ab"], None, TypeError, "row 0: expected"),
        ([(0, 1), (1, 2, -1)], None, ValueError, "row 1: .*negative"),
        (np.array([(0, 1, 1), (1, 2, -1)]), None, ValueError, "row 1: .*negative"),
        (np.array([(0, 1, np.inf)]), None, ValueError, "row 0: .*finite"),
        (np.array([(0, np.nan)]), None, ValueError, "row 0: NaN"),
        (np.array([(0, 1, 2**63)], np.uint64), None, OverflowError, "row 0"),
        (np.array([("a", "b", "3")]), None, TypeError, "real number"),
        (np.array([(0, 1)]), np.array([1j]), TypeError, "real number"),
        (np.ones((5, 5)), None, ValueError, "scipy.sparse"),
        (np.ones((2, 5)), None, ValueError, "edges.T"),
        (np.ones(4), None, ValueError, "shape"),
        (np.ma.array([(0, 1)], mask=[(0, 1)]), None, ValueError, "masked"),
        (np.array(EDGES), "weight", ValueError, "no column"),
        (EDGES, [1, 2], ValueError, "2 weights for 4 edges"),
        (EDGES, range(10**18), ValueError, "too many weights"),
        (EDGES, np.ones(5), ValueError, "5 weights for 4 edges"),
        (EDGES, np.ones((4, 1)), ValueError, "one dimension"),
        (EDGES, -1, ValueError, "negative"),
        (EDGES, 1j, TypeError, "real number"),
        (EDGES, 2**70, OverflowError, "total"),
        (EDGES, {(0, 1): 2}, TypeError, "weights must be"),
        (EDGES, "capacity", ValueError, "capacity"),
        ("graph.metis", None, TypeError, "read_graph"),
        ({(0, 1): 2}, None, TypeError, "dict"),
        ([{"source": 0, "target": 1}, (1, 2)], None, TypeError, "row 1: expected"),
        (np.array(EDGES, [("a", int), ("b", int), ("time", int)]), None, ValueError, "'time'"),
        (7, None, TypeError, "cannot make a graph from int"),
    ],
)
def test_bad_input_says_what_is_wrong(graph, weights, error, message):
    with pytest.raises(error, match=message):
        dmc.DynamicMinCut(graph, weights)


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil", "dok", "bsr", "dia"])
@pytest.mark.parametrize("kind", [scipy.sparse.csr_array, scipy.sparse.csr_matrix])
@pytest.mark.parametrize("dtype", [np.uint8, np.int64, np.float32, bool])
def test_scipy(kind, layout, dtype):
    dense = np.diag([0, 9, 0, 0, 0]).astype(dtype)
    for u, v, weight in EDGES:
        dense[u, v] = dense[v, u] = weight
    matrix = kind(dense).asformat(layout)
    graph = dmc.DynamicMinCut(matrix)
    assert graph.vertices() == [0, 1, 2, 3, 4]
    assert graph.edges() == (UNIT if dtype is bool else EDGES)
    assert type(graph.min_cut_value()) is (float if dtype is np.float32 else int)
    assert edges_of(matrix, 1) == UNIT


def test_a_large_matrix():
    n = 1_100_000
    matrix = scipy.sparse.diags_array([2.0, 2.0], offsets=[-1, 1], shape=(n, n), format="csr")
    assert dmc.DynamicMinCut(matrix).num_edges == n - 1


def test_repeated_entries_of_a_matrix_add_up_without_wrapping():
    data = np.array([100, 100, 100, 100, 0], np.int8)
    matrix = scipy.sparse.coo_array((data, ([0, 0, 1, 1, 0], [1, 1, 0, 0, 2])), shape=(3, 3))
    assert edges_of(matrix) == [(0, 1, 200)]
    assert matrix.nnz == 5


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[0, 1], [0, 0]], r"not symmetric.*A \+ A\.T"),
        ([[0, 1], [2, 0]], "not symmetric"),
        ([[0, -1], [-1, 0]], "negative"),
        ([[0, np.nan], [np.nan, 0]], "NaN"),
        ([[0, 1, 1]], "square"),
    ],
)
def test_bad_matrices(rows, message):
    with pytest.raises(ValueError, match=message):
        dmc.DynamicMinCut(scipy.sparse.csr_array(np.array(rows)))


def test_networkx():
    graph = nx.les_miserables_graph()
    graph.add_edge("Valjean", "Valjean", weight=5)
    cut = dmc.min_cut(graph)
    assert cut.value == nx.stoer_wagner(graph)[0] == nx.cut_size(graph, cut.side, weight="weight")
    graph.add_node("alone")
    assert dmc.DynamicMinCut(graph).vertices() == list(graph)


def test_networkx_attributes_and_multigraphs():
    assert edges_of(nx.Graph([(0, 1, {"km": 3})]).edges, "km") == [(0, 1, 3)]
    graph = nx.MultiGraph()
    graph.add_edges_from([("a", "b", {"weight": 2, "km": 0.5}), ("a", "b", {"km": 7}), ("b", "c")])
    for source in (graph, graph.edges, graph.edges(data=True)):
        assert edges_of(source) == edges_of(source, "weight") == [("a", "b", 3), ("b", "c", 1)]
        assert edges_of(source, "km") == [("a", "b", 7.5), ("b", "c", 1)]
        assert edges_of(source, 1) == [("a", "b", 2), ("b", "c", 1)]
    with pytest.raises(ValueError, match="no edge has the attribute 'miles'"):
        dmc.DynamicMinCut(graph, "miles")


def test_igraph():
    graph = igraph.Graph.Famous("Meredith")
    assert dmc.min_cut(graph).value == graph.mincut_value()
    graph.es["weight"] = [1 + i * i % 7 for i in range(graph.ecount())]
    graph.es["km"] = [0.5 + i % 3 for i in range(graph.ecount())]
    assert dmc.min_cut(graph).value == graph.mincut_value(capacity="weight")
    assert dmc.min_cut(graph, "km").value == graph.mincut_value(capacity="km")
    assert dmc.min_cut(graph, [2] * graph.ecount()).value == 2 * graph.mincut_value()
    graph.add_vertex()
    assert dmc.min_cut(graph).side == {70}
    with pytest.raises(ValueError, match="miles"):
        dmc.DynamicMinCut(graph, "miles")


def test_igraph_names_are_labels_if_they_are_distinct():
    graph = igraph.Graph.TupleList([("x", "y", 2), ("y", "z", None)], weights=True)
    assert edges_of(graph) == [("x", "y", 2), ("y", "z", 1)]
    graph.vs["name"] = ["x", "y", "x"]
    assert edges_of(graph) == [(0, 1, 2), (1, 2, 1)]


def test_rustworkx():
    graph = rustworkx.PyGraph()
    graph.add_nodes_from([["unhashable"]] * 6)
    graph.add_edges_from([(u, v, 1.5 + u * v % 4) for u, v in families.clique(6)])
    graph.remove_node(2)
    assert dmc.DynamicMinCut(graph).vertices() == [0, 1, 3, 4, 5]
    assert dmc.min_cut(graph).value == rustworkx.stoer_wagner_min_cut(graph, float)[0]
    graph.clear_edges()
    graph.add_edges_from([(0, 1, None), (0, 1, {"weight": 4}), (1, 3, {"km": 9}), (3, 4, "road")])
    assert edges_of(graph) == [(0, 1, 5), (1, 3, 1), (3, 4, 1)]
    assert edges_of(graph, "km") == [(0, 1, 2), (1, 3, 9), (3, 4, 1)]


@pytest.mark.parametrize(
    ("graph", "fix"),
    [
        (nx.DiGraph([(0, 1)]), "G.to_undirected()"),
        (nx.MultiDiGraph([(0, 1)]), "G.to_undirected()"),
        (igraph.Graph([(0, 1)], directed=True), 'g.as_undirected(combine_edges="sum")'),
        (rustworkx.generators.directed_path_graph(2), "g.to_undirected()"),
    ],
)
def test_a_directed_graph_is_refused_with_a_fix_that_works(graph, fix):
    with pytest.raises(ValueError, match="directed") as refusal:
        dmc.DynamicMinCut(graph)
    assert str(refusal.value).endswith(fix)
    assert edges_of(eval(fix, {"G": graph, "g": graph})) == [(0, 1, 1)]


def test_fields_are_found_by_name():
    fields = [("weight", int), ("source", int), ("target", int)]
    assert edges_of(np.array([(w, u, v) for u, v, w in EDGES], fields)) == EDGES


def test_pandas_columns():
    u, v, w = zip(*EDGES, strict=True)
    assert edges_of(pd.DataFrame({"weight": w, "id": 9, "target": v, "source": u})) == EDGES
    assert edges_of(pd.DataFrame({"Id": 9, "Source": u, "Target": v, "Weight": w})) == EDGES
    assert edges_of(pd.DataFrame({"a": u, "b": v, "time": w}, index=[7, 7, 2, 1])) == UNIT
    assert edges_of(pd.DataFrame({"km": w, "a": u, "b": v, "weight": 8}), "km") == EDGES
    assert edges_of(pd.DataFrame(EDGES)) == EDGES
    assert edges_of(pd.DataFrame(EDGES[:3])) == EDGES[:3]
    assert edges_of(pd.DataFrame({"a": u, "b": v, "weight": None}), 1) == UNIT
    assert edges_of(pd.DataFrame(columns=["source", "target"])) == []


@pytest.mark.parametrize(
    ("labels", "dtype"),
    [
        (["x", "y"], None),
        (["x", "y"], "category"),
        (["x", "y"], "string[pyarrow]"),
        ([2**60, 2**60 + 1], "Int64"),
        ([("x", 1), 2], object),
        ([pd.Timestamp(1), pd.Timestamp(2)], None),
    ],
)
def test_pandas_labels(labels, dtype):
    column = pd.Series(labels, dtype=dtype)
    table = pd.DataFrame({"u": column, "v": column[::-1].array, "weight": [0.25, 2]})
    assert edges_of(table) == [(*labels, 2.25)]


@pytest.mark.parametrize(
    ("table", "weights", "message"),
    [
        (pd.DataFrame({"u": ["a", None], "v": "b"}), None, "row 1: column 'u' has no value"),
        (pd.DataFrame({"u": [1], "v": [2]}), "km", "no column 'km'"),
        (pd.DataFrame({"u": [1], "weight": [2]}), None, "two columns"),
        (pd.DataFrame([(1, 2)], columns=["u", "u"]), None, "more than one column"),
        (nx.to_pandas_adjacency(nx.path_graph(3)), None, "adjacency table"),
        (pd.DataFrame(np.ones((4, 4))), None, "adjacency table"),
    ],
)
def test_bad_tables(table, weights, message):
    with pytest.raises(ValueError, match=message):
        dmc.DynamicMinCut(table, weights)


def test_min_cut_in_one_call():
    assert dmc.min_cut(EDGES) == dmc.min_cut(dmc.DynamicMinCut(EDGES))
    assert dmc.min_cut(EDGES).edges == [(3, 2, 2)]
    assert dmc.min_cut(EDGES, [1, 9, 1, 9]).side == {1}
    assert len(dmc.min_cut(families.path(10), balanced=True).side) == 5


def test_no_other_library_is_loaded_before_it_is_needed():
    loaded = run_python("""
        import sys, dynmincut as dmc
        dmc.DynamicMinCut([("a", "b", 0.5), (1, 2)], vertices=3).cactus().nodes
        dmc.min_cut([(1, 2)]).other
        heavy = "numpy scipy pandas networkx igraph rustworkx matplotlib dask"
        print([name for name in heavy.split() if name in sys.modules])
    """)
    assert loaded == "[]"
