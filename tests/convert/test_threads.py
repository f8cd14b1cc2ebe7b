"""A table with names is numbered the same on any number of threads."""

import dynmincut as dmc
import numpy as np
import pytest

pa = pytest.importorskip("pyarrow")


def test_threads_keep_the_order_of_names_across_uneven_batches():
    ends = np.random.default_rng(1).integers(0, 40_000, (100_000, 2))
    u, v = ([f"v{end}" for end in column] for column in ends.T.tolist())
    source = pa.chunked_array([u[:5], [], u[5:70_001], u[70_001:]], pa.string())
    target = pa.chunked_array([v[:20_000], v[20_000:]], pa.string())
    expected = dmc.DynamicMinCut(zip(u, v, strict=True))
    for threads in 1, 3:
        graph = dmc.DynamicMinCut(pa.table({"source": source, "target": target}), threads=threads)
        assert graph.vertices() == expected.vertices()
        assert sorted(graph.edges()) == sorted(expected.edges())
