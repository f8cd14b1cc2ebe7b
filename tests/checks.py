"""Assertions that several test files share."""

import os
import subprocess
import sys
import textwrap
from itertools import combinations
from pathlib import Path

import dynmincut as dmc


def partition(cut):
    return frozenset((cut.side, cut.other))


def state_of(graph):
    """All that a refused call must leave alone. As text, so that 1 differs from 1.0."""
    value = graph.min_cut_value() if graph.num_vertices > 1 else None
    return repr((graph.vertices(), graph.edges(), graph.num_vertices, graph.num_edges, value))


def check_cut(cut, reference, value):
    assert cut.value == value == reference.cut_weight(cut.side)
    assert cut.side | cut.other == set(reference.vertices)
    assert not cut.side & cut.other
    assert 0 < len(cut.side) <= len(cut.other)
    crossing = [(u, v, reference.weight(u, v)) for u in cut.side for v in cut.other]
    assert set(cut.edges) == {edge for edge in crossing if edge[2]}
    assert len(cut.edges) == len(set(cut.edges))


def cuts_shown_by(cactus):
    """Cut each edge that is on no cycle, and each two edges of one cycle."""
    edges = {frozenset((i, j)) for i, j, _ in cactus.edges}
    assert len(edges) == len(cactus.edges)
    cycles = [
        [frozenset((cycle[k - 1], cycle[k])) for k in range(len(cycle))] for cycle in cactus.cycles
    ]
    on_cycles = {edge for cycle in cycles for edge in cycle}
    assert len(on_cycles) == sum(map(len, cycles))
    assert len(edges) == len(cactus.nodes) - 1 + len(cycles)
    for i, j, weight in cactus.edges:
        assert weight * (2 if frozenset((i, j)) in on_cycles else 1) == cactus.value

    everyone = frozenset().union(*cactus.nodes)
    removals = [{edge} for edge in edges - on_cycles]
    removals += [set(two) for cycle in cycles for two in combinations(cycle, 2)]
    cuts = set()
    for removed in removals:
        reached, kept = {0}, edges - removed
        while frontier := [edge for edge in kept if len(edge & reached) == 1]:
            reached.update(*frontier)
        side = frozenset().union(*(cactus.nodes[i] for i in reached))
        cuts.add(frozenset((side, everyone - side)))
    return cuts


def check_all_cuts(graph, reference, queries=("count", "list", "balanced", "cactus")):
    value, cuts = reference.min_cuts()
    for query in queries:
        if query == "count":
            assert graph.count_min_cuts() == len(cuts)
        elif query == "list":
            listed = list(graph.min_cuts())
            assert len(listed) == len(cuts)
            assert {partition(cut) for cut in listed} == cuts
            for cut in listed[:2] + listed[-1:]:
                check_cut(cut, reference, value)
        elif query == "balanced":
            cut = graph.min_cut(balanced=True)
            check_cut(cut, reference, value)
            assert len(cut.side) == max(min(map(len, sides)) for sides in cuts)
        else:
            cactus = graph.cactus()
            assert cactus.value == value
            assert sum(map(len, cactus.nodes)) == len(reference.vertices)
            assert all(v in cactus.nodes[cactus.node_of(v)] for v in reference.vertices)
            if value > 0:
                assert cuts_shown_by(cactus) == cuts
            else:
                assert (cactus.edges, cactus.cycles) == ([], [])
                assert 2 ** (len(cactus.nodes) - 1) - 1 == len(cuts)
                assert all(node and reference.cut_weight(node) == 0 for node in cactus.nodes)


def run_python(code, **environment):
    """Run code in a new interpreter, where a crash or a hang fails one test and not the run."""
    folders = [Path(dmc.__file__).parents[1], Path(__file__).parent]
    result = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(code)],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, folders)), **environment},
        capture_output=True,
        text=True,
        timeout=240,
    )
    assert result.returncode == 0, result.stderr
    return result.stdout.strip()
