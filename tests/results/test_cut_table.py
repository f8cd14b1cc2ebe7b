"""`cut_table`, against a scan of the rows for each cut."""

import pickle
import random

import dynmincut as dmc
import numpy as np
import pandas as pd
import polars as pl
import pytest


def rows_of(table):
    return list(zip(*(column.tolist() for column in table.values()), strict=True))


@pytest.mark.parametrize("name", [int, "bus {}".format])
def test_the_rows_are_those_that_cross(name):
    for seed in range(40):
        rng = random.Random(seed)
        rows = [
            (name(rng.randrange(7)), name(rng.randrange(7)), rng.choice([1, 2])) for _ in range(14)
        ]
        graph, source = dmc.DynamicMinCut(rows), rows[0][0]
        cuts = [graph.min_cut(), *graph.cuts_up_to(5), *graph.vertex_cuts_up_to(1)]
        cuts += graph.worst_outages(6, sources=[source], sizes={v: 0.5 for v, _, _ in rows})
        cuts += pickle.loads(pickle.dumps(cuts[:2]))
        table = dmc.cut_table(iter(cuts))
        assert list(table) == ["cut", "value", "size", "u", "v", "weight"]
        assert table["u"].dtype == (np.int64 if name is int else object)
        assert rows_of(table) == [
            (at, cut.value, cut.size, *edge) for at, cut in enumerate(cuts) for edge in cut.edges
        ]
        expected = [
            (at, cut.value, cut.size, *((u, v) if u in cut.side else (v, u)), row)
            for at, cut in enumerate(cuts)
            for row, (u, v, _) in enumerate(rows)
            if not cut.separator and (u in cut.side) != (v in cut.side)
        ]
        frame = pd.DataFrame(rows, columns=["source", "target", "weight"], index=range(50, 64))
        for edges in (
            rows,
            iter(rows),
            frame,
            pl.from_dicts(frame.to_dict("records")),
            frame.to_numpy(),
        ):
            table = dmc.cut_table(cuts, edges)
            assert (list(table)[-1], rows_of(table)) == ("row", expected)


def test_columns_and_part_of_the_edges():
    lines = pd.DataFrame({"id": [7, 8, 9], "a": [0, 1, 2], "b": [1, 0, 0], "c": [5, 5, 5]})
    cut = dmc.DynamicMinCut([(0, 1, 0.5), (0, 3, 0.25), (1, 3, 9)]).min_cut()
    table = dmc.cut_table(cut, lines, columns={"u": "a", "v": "b"})
    assert rows_of(table) == [(0, 0.75, 1, 0, 1, 0), (0, 0.75, 1, 0, 1, 1)]
    assert pd.DataFrame(table).join(lines.id, on="row").id.tolist() == [7, 8]


@pytest.mark.parametrize(("directed", "rows"), [(True, [0, 2]), (False, [0, 1, 2])])
def test_an_arc_is_crossed_only_forwards(directed, rows):
    arcs = [("s", "t"), ("t", "s"), ("s", "t")]
    network = dmc.FlowNetwork(arcs, directed=directed)
    cut = network.min_cut(["s"], ["t"])
    for same in (cut, network.max_flow(["s"], ["t"]).cut, pickle.loads(pickle.dumps(cut))):
        assert dmc.cut_table(same, arcs)["row"].tolist() == rows


def test_no_cuts_and_wrong_arguments():
    assert pd.DataFrame(dmc.cut_table([])).shape == (0, 6)
    cut = dmc.min_cut([(0, 1)])
    assert rows_of(dmc.cut_table(cut, [])) == []
    with pytest.warns(UserWarning, match="no row is in a cut"):
        dmc.cut_table(cut, [("0", "1")])
    with pytest.raises(TypeError, match="expected cuts"):
        dmc.cut_table([cut.side])
    with pytest.raises(TypeError, match="columns"):
        dmc.cut_table(cut, columns="u,v")
