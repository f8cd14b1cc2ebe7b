"""Parquet files and workbooks keep the types of their cells."""

import io
import random
import uuid
import zipfile
from decimal import Decimal

import dynmincut as dmc
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from test_archives import parquet, save, workbook  # noqa: F401

# The fixture is imported, which looks like a name that each test's argument hides.
# ruff: noqa: F811


def test_a_typed_number_has_no_decimal_mark(save):
    sheet = workbook(roads=[["from", "to", "weight"], ["a", "b", 1.234], ["b", "c", "2,5"]])
    assert dmc.read_graph(save(sheet)).edges() == [("a", "b", 1.234), ("b", "c", 2.5)]
    for weight in (pa.array([1.234]), pa.array([1.234], "float32"), [Decimal("1.234")]):
        file = save(parquet(u=["a"], v=["b"], weight=weight))
        assert dmc.read_graph(file, decimal=",").edges() == [("a", "b", 1.234)]


IDS = [uuid.UUID(int=2**127 + at) for at in (0, 1)]


@pytest.mark.parametrize(
    ("column", "labels"),
    [
        (["1,0", "1"], ["1,0", 1]),
        (["8.0", "8"], ["8.0", 8]),
        (["a ", "a"], ["a ", "a"]),
        ([1.0, 1.5], [1, "1.5"]),
        (["é".encode(), b"e"], ["é", "e"]),
        (pa.array([Decimal(0), Decimal(1)], pa.decimal128(38, 9)), [0, 1]),
        (pa.array([Decimal(10**20), Decimal(5)], pa.decimal128(38, 9)), [str(10**20), 5]),
        (pa.array([2**64 - 1, 1], pa.uint64()), [str(2**64 - 1), 1]),
        (pa.array([it.bytes for it in IDS], pa.uuid()), list(map(str, IDS))),
        (pa.array(["b", "a"], pa.large_string()).dictionary_encode(), ["b", "a"]),
    ],
)
def test_labels_of_parquet_stay_apart(save, column, labels):
    assert dmc.read_updates(save(parquet(u=column, v=["x", "x"]))).u.tolist() == labels


def test_labels_of_a_sheet_stay_apart(save):
    sheet = workbook(roads=[["from", "to"], ["a\nb", 1], ["a b", "1,0"]])
    assert dmc.read_graph(save(sheet)).vertices() == ["a\nb", 1, "a b", "1,0"]


@pytest.mark.parametrize(("column", "cause"), [([b"K\xf6ln"], "not UTF-8"), ([[1]], "holds list")])
def test_what_is_no_label_is_refused(save, column, cause):
    with pytest.raises(dmc.FormatError, match=cause):
        dmc.read_graph(save(parquet(u=column, v=["x"])))


def test_only_the_columns_that_are_used_are_read(save):
    data = bytearray(parquet(source=["a"], target=["b"], body=["x\n" * (1 << 20)]))
    assert dmc.read_graph(save(data)).edges() == [("a", "b", 1)]
    start = pq.read_metadata(io.BytesIO(data)).row_group(0).column(2).dictionary_page_offset
    data[start : start + 40] = bytes(40)
    graph = dmc.read_graph(save(data), columns={"u": "source", "v": "target"})
    assert graph.edges() == [("a", "b", 1)]


@pytest.mark.parametrize("index", ["time", ["source", "target"]])
def test_the_index_of_pandas_counts_as_columns(save, index):
    frame = pd.DataFrame({"time": [10, 20, 30], "source": [1, 2, 3], "target": [2, 3, 1]})
    updates = dmc.read_updates(save(frame.set_index(index).to_parquet()))
    assert (updates.time.tolist(), updates.v.tolist()) == ([10, 20, 30], [2, 3, 1])


def test_an_index_without_a_name(save):
    frame = pd.DataFrame({"source": [*"aab"], "target": [*"bcc"], "weight": [5, 2, 1]})
    nameless = frame.set_index(["source", "target"]).rename_axis([None, None])
    for table in (frame.iloc[[2, 0, 1]], frame.set_axis([*"xyz"]), nameless):
        assert dmc.read_graph(save(table.to_parquet())).min_cut_value() == 3


def test_a_long_table_is_the_same_graph_from_memory_csv_and_parquet(save):
    rng = random.Random(1)
    names = [f"user{v}" for v in range(20_000)]
    ends = {end: rng.choices(names, k=150_000) for end in ("source", "target")}
    frame = pd.DataFrame(ends).assign(weight=[rng.random() for _ in range(150_000)])
    expected = dmc.DynamicMinCut(frame.to_numpy().tolist()).edges()
    assert dmc.DynamicMinCut(frame).edges() == expected
    assert dmc.read_graph(save(frame.to_csv(index=False))).edges() == expected
    assert dmc.read_graph(save(frame.to_parquet(row_group_size=100_000))).edges() == expected
    frame.loc[140_000, "weight"] = -1
    with pytest.raises(dmc.FormatError, match="line 140002: negative"):
        dmc.read_graph(save(frame.to_parquet()))


def with_values(book, value, is_computed):
    """The workbook with a value saved for each formula."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            for empty in ("<v />", "<v/>", "<v></v>"):
                text = text.replace(empty, f"<v>{value}</v>")
            new.writestr(name, text.replace('fullCalcOnLoad="1"', "") if is_computed else text)
    return packed.getvalue()


def test_a_formula_counts_only_by_a_value_that_was_computed(save):
    book = workbook(roads=[["from", "to", "weight"], ["a", "b", "=1+1"], ["b", "c", 3]])
    matrix = workbook(roads=[[None, "a", "b"], ["a", 0, "=1+1"], ["b", "=C2", 0]])
    for data, options in [
        (book, {}),
        (with_values(book, 0, is_computed=False), {}),
        (workbook(roads=[["a", "b", "=1+1"]]), {}),
        (matrix, {"format": "matrix"}),
    ]:
        with pytest.raises(dmc.FormatError, match="no saved value"):
            dmc.read_graph(save(data), **options)
    assert dmc.read_graph(save(book), columns="u,v").num_edges == 2
    for value in (0, 2):
        assert dmc.read_graph(save(with_values(book, value, True))).min_cut_value() == value
