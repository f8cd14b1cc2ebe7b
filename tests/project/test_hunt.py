"""The search for slow cases runs every sequence, ranks by work, and notices a missing poll."""

import random
import subprocess
import sys
from itertools import islice
from pathlib import Path

import dynmincut as dmc
import numpy as np
import pytest

if sys.platform != "linux":
    pytest.skip("the search runs on Linux only", allow_module_level=True)

from benches.compare.measure import build
from benches.graphs import HUNT_FAMILIES, near_tie
from benches.hunt import trial
from benches.hunt.cases import SEQUENCES, WEIGHTS, Case
from benches.hunt.scratch import __main__ as scratch
from benches.hunt.scratch import problems


@pytest.mark.parametrize("sequence", SEQUENCES)
def test_each_sequence_ends_at_the_value_of_a_new_graph(sequence):
    for seed, family in enumerate(HUNT_FAMILIES):
        weights = random.Random(f"{family} {sequence}").choice(list(WEIGHTS))
        start = Case(family, weights, sequence, seed).graph(1500)
        graph = build(start)
        assert graph.min_cut_value() > 0
        assert list(islice(SEQUENCES[sequence](graph, start, random.Random(seed)), 60))
        if graph.num_vertices > 1:
            new = dmc.DynamicMinCut(graph.edges(), vertices=graph.vertices())
            assert graph.min_cut_value() == new.min_cut_value()
            assert graph.count_min_cuts() == new.count_min_cuts()


def test_a_near_tie_has_three_degrees_close_together():
    degrees = np.sort(near_tie(90, np.random.default_rng(1)).degrees())
    assert degrees[0] == degrees[1] < degrees[2] < 1.01 * degrees[0]


def test_a_long_call_without_a_poll_is_noticed(monkeypatch):
    def deaf(*_):
        while True:
            yield sum(range(20_000_000))

    monkeypatch.setitem(SEQUENCES, "deaf", deaf)
    found = trial.run(Case("ring", "unit", "deaf", 0), edges=100, queries=1, limit=60)
    assert found.queries == 1
    assert found.longest_gap > found.seconds / 2


def test_one_slow_query_among_many_is_reported(monkeypatch):
    def one_storm(graph, start, _):
        yield from (graph.min_cut_value() for _ in range(50))
        for u, v, _ in start.edges[::2].tolist():
            graph.delete_edge(u, v)
        yield from (graph.min_cut_value() for _ in range(50))

    monkeypatch.setitem(SEQUENCES, "one-storm", one_storm)
    monkeypatch.setattr(trial, "SHORTEST_TIMED", 0)
    found = trial.run(Case("clique", "unit", "one-storm", 0), edges=2000, queries=99, limit=60)
    assert found.most_passes == 1
    assert found.passes_per_query == 1 / 99
    assert found.most_solves > 0


def test_the_command_lists_the_worst_first():
    cases = ["--families", "ring", "halves", "--weights", "small", "--edges", "500", "2000"]
    limits = ["--queries", "50", "--gap", "60", "--solves", "1e9"]
    command = [sys.executable, "-m", "benches.hunt", *cases, *limits]
    root = Path(__file__).parents[2]
    output = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8", check=True)
    queries, sequences = (
        [[cell.strip(" |") for cell in line.split(" | ")] for line in table.splitlines()[2:17]]
        for table in output.stdout.split("\n\n")[1:3]
    )
    solves = [max(float(cell.replace(",", "")) for cell in row[1:3]) for row in queries]
    passes = [float(row[2]) for row in sequences]
    for column in solves, passes:
        assert column == sorted(column, reverse=True)
    assert passes[0] > 0


@pytest.mark.parametrize("query", problems.QUERIES)
def test_each_query_from_scratch_runs_on_each_kind_of_weights(query):
    rng = np.random.default_rng(1)
    names = random.Random(query).sample(list(problems.FAMILIES), len(problems.WEIGHTS))
    for name, draw in zip(names, problems.WEIGHTS.values(), strict=True):
        graph = problems.FAMILIES[name](300, rng)
        problem = problems.Problem(graph.edges[:, :2], draw(graph.m, rng))
        calls = problems.QUERIES[query](problem)
        assert calls
        assert all(call(problem.build()) is not None for call in calls)


def test_the_critical_levels_lie_on_both_sides_of_the_collapse():
    rng = np.random.default_rng(1)
    graph = problems.ball(problems.FAMILIES["triangulated"](6000, rng), 3000)
    assert 3000 <= graph.m < 3010
    problem = problems.Problem(graph.edges[:, :2], problems.WEIGHTS["1-100"](graph.m, rng))
    largest = [len(problem.build().k_edge_subgraphs(k)[0]) for k in problem.critical_levels]
    assert largest[0] > graph.n / 2 > largest[-1]


@pytest.mark.parametrize(("power", "factor", "status"), [(1, 2, 0), (2, 2, 1), (1, 20, 1)])
def test_the_search_from_scratch_fails_on_growth_and_on_weights(power, factor, status, monkeypatch):
    def made_up(problem, *_):
        return (len(problem.ends) / 400) ** power * (1 if problem.weights is None else factor)

    monkeypatch.setattr(scratch, "slowest", made_up)
    cases = ["--graphs", "ring", "--weights", "floats", "--queries", "cut_tree", "--edges", "400"]
    monkeypatch.setattr(sys, "argv", ["scratch", *cases])
    assert scratch.main() == status
