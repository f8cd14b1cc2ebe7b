"""`dynmincut.distributed.min_cut` gives what one machine gives, however the table is split."""

import logging
import os
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations

import dask
import dask.dataframe as dd
import dynmincut as dmc
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from dask.distributed import Client, LocalCluster, get_task_stream
from dynmincut import distributed

COLUMNS = ["source", "target", "weight"]
LABELS = {
    "dense": lambda v: v,
    "sparse": lambda v: (v - 5) * 10**17 + 1,
    "strings": lambda v: f"v{v}",
    "mixed": lambda v: [v, str(v), (v, "x")][v % 3],
}
WEIGHTS = {
    "ones": lambda rng: 1,
    "small": lambda rng: rng.randrange(4),
    "huge": lambda rng: rng.randrange(10**15),
    "tenths": lambda rng: rng.randrange(4) / 10,
    "wide": lambda rng: rng.random() * 10.0 ** rng.randrange(-12, 12),
}


def table(*partitions, columns=COLUMNS):
    """Each partition gets the types that its own rows suggest."""
    frames = [pd.DataFrame(rows, columns=columns) for rows in partitions]
    with dask.config.set({"dataframe.convert-string": False}):
        parts = [dask.delayed(frame) for frame in frames]
        return dd.from_delayed(parts, meta=frames[0].iloc[:0], verify_meta=False)


def split(rows, rng):
    stops = sorted(rng.randint(0, len(rows)) for _ in range(rng.choice([0, 1, 5])))
    return [rows[a:b] for a, b in zip([0, *stops], [*stops, len(rows)], strict=True)]


def clustered_rows(rng, label, weight):
    """Dense groups with repeats and loops, and a few rows between the groups."""
    groups, size = rng.randint(2, 4), rng.randint(2, 6)
    pairs = [
        (group * size + rng.randrange(size), group * size + rng.randrange(size))
        for group in range(groups)
        for _ in range(rng.choice([8, 25]) * size)
    ]
    pairs += [rng.sample(range(groups * size), 2) for _ in range(rng.choice([1, 8, 40]))]
    rng.shuffle(pairs)
    return [(label(u), label(v), weight(rng)) for u, v in pairs]


def planted(seed, size=60, rows=4000, bridges=11):
    """Two dense halves, 0..size-1 and the rest, with a few unit rows between them."""
    rng = np.random.default_rng(seed)
    ends = rng.integers(0, size, (rows, 2)) + size * rng.integers(0, 2, (rows, 1))
    ends[:bridges] = rng.integers(0, size, (bridges, 2)) + np.array([0, size])
    return pd.DataFrame(rng.permutation(ends), columns=COLUMNS[:2])


def check(cut, rows):
    """The cut is a minimum one by NetworkX, and lists all its edges with their full weights."""
    graph, crossing = nx.Graph(), Counter()
    for u, v, weight in rows:
        graph.add_nodes_from([u, v])
        if u != v and weight:
            held = graph.get_edge_data(u, v, {"weight": 0})["weight"]
            graph.add_edge(u, v, weight=held + Fraction(weight))
            if (u in cut.side) != (v in cut.side):
                crossing[(u, v) if u in cut.side else (v, u)] += weight
    value = nx.stoer_wagner(graph)[0] if nx.is_connected(graph) else 0
    tolerance = {"rel": 1e-9 * isinstance(cut.value, float), "abs": 0}
    assert cut.value == pytest.approx(type(cut.value)(value), **tolerance)
    assert sum(crossing.values()) == pytest.approx(cut.value, **tolerance)
    assert {(u, v): w for u, v, w in cut.edges} == pytest.approx(dict(crossing), **tolerance)
    assert 0 < len(cut.side) <= len(cut.other)
    assert cut.side | cut.other == set(graph)


@pytest.fixture
def rounds(caplog):
    """The `(k, rows kept, rows, value)` of each round so far."""
    caplog.set_level(logging.INFO, distributed.__name__)
    return lambda: [r.args for r in caplog.records if r.name == distributed.__name__]


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("labels", LABELS)
def test_any_partitioning_gives_the_cut_of_the_whole(labels, weights, rounds):
    for seed in range(8):
        rng = random.Random(f"{labels} {weights} {seed}")
        rows = clustered_rows(rng, LABELS[labels], WEIGHTS[weights])
        cut = distributed.min_cut(table(*split(rows, rng)), balanced=True)
        check(cut, rows)
        whole = dmc.min_cut(rows, balanced=True)
        assert (type(cut.value), len(cut.side)) == (type(whole.value), len(whole.side))
    assert any(kept < all_rows for _, kept, all_rows, _ in rounds())


def test_k_rises_until_it_passes_the_value_and_bounds_the_rows(rounds):
    cut = distributed.min_cut(dd.from_pandas(planted(1), npartitions=19))
    assert (cut.value, len(cut.side)) == (11, 60)
    assert len(rounds()) > 1
    assert all(kept <= k * 119 and k <= 2 * 11 for k, kept, _, _ in rounds())


def test_the_least_degree_bounds_k(rounds):
    rows = [(u, v, 1) for u, v in combinations(range(30), 2)]
    assert distributed.min_cut(table(rows, [(0, 30, 1)])).side == {30}
    assert [k for k, *_ in rounds()] == [2]


def test_many_repeats_of_a_pair_are_thinned_too(rounds):
    heavy = [(0, 1, 0.1), (3, 2, 0.1)] * 1000
    cut = distributed.min_cut(table([*heavy, (1, 2, 0.1)], [(2, 1, 0.2), *heavy]))
    assert cut.value == 0.3
    assert rounds()[-1][1] < 20


def test_float_ties_are_kept_for_the_balanced_cut():
    rows = [(0, 1, 0.3), (1, 2, 0.1), (2, 3, 0.3)]
    assert len(distributed.min_cut(table(rows, [(2, 1, 0.2)]), balanced=True).side) == 2


def test_rows_far_lighter_than_k_still_count():
    cut = distributed.min_cut(table([(0, 1, 1.0), (2, 3, 1.0), (1, 2, 1e-30)]))
    assert cut.value == pytest.approx(1e-30, rel=1e-9, abs=0)


@pytest.mark.parametrize("lonely", [(9, 9, 5), (9, 0, 0)])
def test_a_vertex_without_a_proper_edge_is_a_component(lonely):
    cut = distributed.min_cut(table([(0, 1, 1), (1, 2, 1)], [], [lonely]))
    assert (cut.value, cut.side, cut.edges) == (0, {9}, [])


def test_one_float_partition_makes_the_value_a_float():
    cut = distributed.min_cut(table([(0, 1, 2), (1, 2, 3)], [(2, 2, 0.5)]))
    assert (cut.value, type(cut.value)) == (2, float)


def test_columns_are_found_as_for_pandas():
    frame = pd.DataFrame({"weight": [5, 2], "target": ["b", "c"], "source": ["a", "b"], "x": 0})
    assert distributed.min_cut(dd.from_pandas(frame, npartitions=2)).edges == [("c", "b", 2)]
    unnamed = table([(0, 1), (1, 0)], [(1, 2)], columns=["from", "to"])
    assert distributed.min_cut(unnamed).edges == [(2, 1, 1)]


@pytest.mark.parametrize("kinds", [("int8", "uint64"), ("Int64", "category"), ("float64", "int32")])
def test_a_label_is_one_vertex_in_columns_of_different_types(kinds):
    frame = pd.DataFrame({"source": [0, 1, 2, 2], "target": [1, 2, 0, 3]})
    frame = frame.astype(dict(zip(frame, kinds, strict=True)))
    assert distributed.min_cut(dd.from_pandas(frame, npartitions=2)).edges == [(3, 2, 1)]


@pytest.mark.parametrize(
    ("partitions", "error"),
    [
        ([[]], dmc.NoCutError),
        ([[(1, 1, 1)], []], dmc.NoCutError),
        ([[(0, 1, 2)], [(0, 1, -1)]], ValueError),
        ([[(0, 1, 1.0)], [(1, 1, float("nan"))]], ValueError),
        ([[(0, 1, float("inf"))]], ValueError),
        ([[("a", "b", 1), ("a", None, 1)]], ValueError),
        ([[(0, 1, "heavy")]], TypeError),
        ([[(0, 1, 2**62), (1, 2, 2**62)]], OverflowError),
        ([[(0, 1, 2**62)], [(1, 2, 2**62)]], OverflowError),
        ([[(0, 1, 2**63)]], OverflowError),
        ([[(0, 1, 10**30)]], OverflowError),
    ],
)
def test_bad_tables_are_refused(partitions, error):
    with pytest.raises(error):
        distributed.min_cut(table(*partitions))


def test_a_pandas_table_is_sent_to_the_plain_call():
    with pytest.raises(TypeError, match=r"dynmincut\.min_cut"):
        distributed.min_cut(planted(1))


@pytest.fixture(scope="class")
def client():
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            # The scheduler serves its health checks even without a dashboard.
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            silence_logs=logging.CRITICAL,
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


class TestOnWorkerProcesses:
    def test_parquet_is_solved_on_the_current_client(self, client, tmp_path):
        frame = planted(2).map("v{}".format)
        dd.from_pandas(frame, npartitions=9).to_parquet(tmp_path)
        with get_task_stream(client) as stream:
            cut = distributed.min_cut(dd.read_parquet(tmp_path))
        check(cut, [(u, v, 1) for u, v in frame.to_numpy()])
        assert len({task["worker"] for task in stream.data}) == 2

    def test_a_worker_lost_part_way_changes_nothing(self, client, tmp_path):
        frame, reads = planted(3), tmp_path / "reads"

        def read(part):
            if part == 5:
                with reads.open("a") as log:
                    print(os.getpid(), file=log)
                # The second read is in the first round of thinning.
                if len(reads.read_text().split()) == 2:
                    os._exit(1)
            return frame.iloc[part::8]

        cut = distributed.min_cut(dd.from_map(read, range(8), meta=frame.iloc[:0]))
        check(cut, [(u, v, 1) for u, v in frame.to_numpy().tolist()])
        _, lost, *later = reads.read_text().split()
        assert later
        assert lost not in later
