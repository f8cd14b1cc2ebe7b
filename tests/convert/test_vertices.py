"""One rule for sets of vertices, and one for numbers by vertex."""

import math

import dynmincut as dmc
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

COLUMNS = [list, tuple, iter, np.array, pl.Series, pa.array, lambda it: pa.chunked_array([it])]
BLOCKS = [lambda it: np.array(it).reshape(2, -1), lambda it: np.array(it).reshape(-1, 2).T.copy().T]
SETS = [*COLUMNS, *BLOCKS, set, pd.Series, pd.Index, lambda it: pa.array(it).dictionary_encode()]


@pytest.mark.parametrize("make", SETS)
@pytest.mark.parametrize("label", [int, lambda v: 2**60 + v, "v{}".format])
def test_a_set_of_vertices(make, label):
    path = dmc.DynamicMinCut([(label(v), label(v + 1), w) for v, w in enumerate([1, 1, 1, 3, 2])])
    left, right = list(map(label, range(4))), [label(5)]
    assert path.cut_between_sets(make(left), right).value == 2
    assert [cut.value for cut in path.cuts_up_to(2, sources=make(left))] == [2]
    assert path.subgraph(make(left)).vertices() == left
    assert dmc.well_connected_clusters(path, [make(left)], threshold=0.5) == [set(left)]
    assert dmc.membership([make(left)], path.vertices()).tolist() == [0] * 4 + [-1] * 2
    assert set(dmc.DynamicMinCut(vertices=make(left)).vertices()) == set(left)


def test_a_string_that_is_a_vertex_means_that_vertex():
    graph = dmc.DynamicMinCut([("25", "2", 1), ("2", "5", 5), ("5", "9", 3)])
    assert graph.subgraph("25").vertices() == ["25"]
    assert graph.subgraph("52").vertices() == ["2", "5"]
    assert graph.cut_between_sets("25", "9").value == 1
    assert {cut.value for cut in graph.cuts_up_to(5, sources="25")} == {1, 3, 5}
    with pytest.raises(KeyError, match="no vertex '27'"):
        graph.subgraph("27")


def test_a_set_with_a_gap_is_refused():
    for gappy in (pa.array([0, None]), pl.Series([0, None]), pd.array([0, None], "Int64")):
        with pytest.raises(ValueError, match="row 1: a vertex of sources is missing"):
            dmc.DynamicMinCut([(0, 1), (1, 2)]).cut_between_sets(gappy, [2])


@pytest.mark.parametrize("make", [*COLUMNS, *BLOCKS])
@pytest.mark.parametrize("scale", [1, 0.5])
def test_numbers_in_the_order_of_the_vertices(make, scale):
    graph = dmc.DynamicMinCut([("x", "a"), ("a", "b"), ("b", "c")])
    graph.remove_vertex("x")
    graph.insert_edge("c", "d")
    sizes = [scale * size for size in (1, 2, 4, 8)]
    for given in (make(sizes), dict(zip("abcd", sizes, strict=True)), pd.Series(sizes, [*"abcd"])):
        found = sorted(cut.size for cut in graph.cuts_up_to(1, sources="a", sizes=given))
        assert repr(found) == repr([scale * size for size in (8, 12, 14)])


@pytest.mark.parametrize("make", [list, np.array, pa.array])
@pytest.mark.parametrize(
    ("sizes", "cause"),
    [
        ([1, 2], "each of the 3 vertices, not 2"),
        *(([1, bad, 2], "size at index 1") for bad in (-1, -0.5, math.nan, math.inf)),
    ],
)
def test_bad_numbers(make, sizes, cause):
    with pytest.raises(ValueError, match=cause):
        dmc.DynamicMinCut([(0, 1), (1, 2)]).cuts_up_to(1, sizes=make(sizes))
