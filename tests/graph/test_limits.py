"""Sizes that could overflow a stack or exhaust memory. Each runs in a process of its own."""

import sys

import pytest
from checks import run_python
from memory_ladder import CALLS, SMALL_SETS

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on address space")


@pytest.mark.parametrize(
    ("edges", "expected"),
    [("ring", "2 2 12499997500000 2500000 2 2"), ("ring[:-1]", "1 1 4999999 2500000 1 1")],
)
def test_five_million_vertices_in_a_row_overflow_no_stack(edges, expected):
    output = run_python(f"""
        import threading, families, dynmincut as dmc

        def run():
            ring = families.ring_array(5_000_000)
            graph = dmc.DynamicMinCut({edges})
            value, across = graph.min_cut_value(), graph.connectivity(0, 2_500_000)
            count, half = graph.count_min_cuts(), len(graph.min_cut(balanced=True).side)
            print(value, across, count, half, next(graph.min_cuts()).value, graph.cactus().value)
            copy = graph.copy()
            copy.delete_edge(1_000_000, 1_000_001)
            assert copy.min_cut().value == value - 1

        threading.excepthook = lambda failure: print(repr(failure.exc_value))
        threading.stack_size(512 * 1024)
        threading.Thread(target=run).start()
    """)
    assert output == expected


@linux_only
@pytest.mark.parametrize(
    ("call", "error"),
    [
        ("DynamicMinCut(vertices=2**31)", "OverflowError"),
        ("DynamicMinCut(vertices=10**30)", "OverflowError"),
        ("DynamicMinCut(vertices=range(10**12))", "OverflowError"),
        ("DynamicMinCut(vertices=range(10**30))", "OverflowError"),
        ("DynamicMinCut(vertices=2**31 - 1)", "MemoryError"),
        ("DynamicMinCut(vertices=10**8)", "MemoryError"),
        ("DynamicMinCut(vertices=itertools.count())", "MemoryError"),
        ("DynamicMinCut(itertools.repeat((0, 1)))", "MemoryError"),
        ("DynamicMinCut(DynamicMinCut([(0, 1)]), vertices=10**30)", "OverflowError"),
        ("DynamicMinCut(np.broadcast_to([0, 1], (10**12, 2)))", "MemoryError"),
        ("DynamicMinCut().apply(np.broadcast_to([0, 1, 1], (10**12, 3)))", "MemoryError"),
        (
            "DynamicMinCut(__import__('scipy.sparse').sparse.coo_array((10**9, 10**9)))",
            "MemoryError",
        ),
        ("any(map(DynamicMinCut().add_vertex, itertools.count()))", "MemoryError"),
    ],
)
def test_what_cannot_fit_is_refused(call, error):
    output = run_python(
        f"""
        import itertools, resource, numpy as np
        from dynmincut import DynamicMinCut

        resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
        try:
            {call}
        except Exception as error:
            print(type(error).__name__)
        """,
        OPENBLAS_NUM_THREADS="1",
    )
    assert output == error


@linux_only
@pytest.mark.parametrize(
    ("calls", "run"),
    [
        *((list(CALLS)[share::3], "eval") for share in range(3)),
        ([*SMALL_SETS, "cactus", "cuts_up_to", "cut_tree", "float_hierarchy"], "in_new_thread"),
    ],
)
def test_every_call_is_refused_or_right_at_any_cap_and_leaves_the_graph_usable(calls, run):
    output = run_python(
        f"from memory_ladder import *; climb(240, 3, {calls}, {run})", OPENBLAS_NUM_THREADS="1"
    )
    ladders = {call: steps for call, *steps in map(str.split, output.splitlines())}
    assert list(ladders) == calls
    assert {call: steps for call, steps in ladders.items() if {*steps} != {"refused", "ok"}} == {}


@linux_only
def test_memory_stays_flat_while_vertices_come_and_go():
    growth = run_python("""
        import resource, dynmincut as dmc

        graph = dmc.DynamicMinCut([(0, 1, 5)])

        def churn(labels):
            for v in labels:
                graph.insert_edge(v, 0, 1 / 3)
                if v % 100 == 0:
                    assert graph.min_cut().side == {v}
                graph.remove_vertex(v)
            with open("/proc/self/statm") as pages:
                return int(pages.read().split()[1]) * resource.getpagesize()

        before = churn(range(2, 50_000))
        print(churn(range(50_000, 450_000)) - before)
    """)
    assert int(growth) < 1 << 20
