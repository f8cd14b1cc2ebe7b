"""The subgraphs for one k, and for all k, against ECo-Decompose."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from operator import itemgetter
from typing import TypeVar

from benches.compare.duel import speed_ups
from benches.compare.inputs import fingerprint
from benches.compare.measure import build, timed
from benches.compare.parts import peers
from benches.compare.parts.inputs import graph_names, graphs_with_k, whole_graph
from benches.compare.parts.report import against, speed_up
from benches.compare.report import Report, duration, each_at_least, mean_at_least, outcome, table
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section

T = TypeVar("T")

GOAL = 3


def median_call(call: Callable[[], T]) -> tuple[float, T]:
    return sorted((timed(call) for _ in range(peers.REPEATS)), key=itemgetter(0))[
        peers.REPEATS // 2
    ]


def measure_subgraphs(run: Run) -> Iterator[Row]:
    for name, workload, k in graphs_with_k(run):
        graph = whole_graph(run.inputs, name)
        theirs = partial(peers.subgraphs, inputs=run.inputs, graph=graph, k=k)
        peer = run.peer(f"subgraphs {k} {fingerprint(graph)}", run.eco, theirs)
        seconds, found = median_call(partial(build(graph).k_edge_subgraphs, k))
        row = {"graph": name, "workload": workload, "found": len(found)}
        yield row | against(peer, seconds, peers.digest_of_sets(found))


def measure_hierarchy(run: Run) -> Iterator[Row]:
    for name in graph_names(run):
        # The peer does not take a vertex without edges, and gives it a wrong strength.
        graph = whole_graph(run.inputs, name).core(1)
        theirs = partial(peers.hierarchy, inputs=run.inputs, graph=graph)
        peer = run.peer(f"hierarchy {fingerprint(graph)}", run.eco, theirs)
        seconds, found = median_call(build(graph).hierarchy)
        answer = peers.digest(map(found.strengths.__getitem__, range(graph.n)))
        row = {"graph": name, "workload": "all k", "found": len(found.levels)}
        yield row | against(peer, seconds, answer)


def report(what: str, found: str, text: str, rows: list[Row], _: Results) -> Report:
    lines = [
        [
            f"{row['graph']}, {row['workload']}",
            f"{row['found']:,}",
            duration(row["seconds"]),
            outcome(row["peer"]),
            speed_up(row),
        ]
        for row in rows
    ]
    text += " Both programs start from a graph in memory, on one thread, and write nothing."
    return Report(
        [text, table(["Graph", found, "dynmincut", "ECo-Decompose", "Speed-up"], lines)],
        mean_at_least(what, speed_ups(rows), GOAL) + each_at_least(what, speed_ups(rows), 1),
    )


SUBGRAPHS = Section(
    "subgraphs",
    "Subgraphs for one k",
    measure_subgraphs,
    partial(
        report,
        "Subgraphs for one k",
        "Subgraphs",
        "`k_edge_subgraphs`, with the making of its Python sets, against `kecc-space`.",
    ),
)
HIERARCHY = Section(
    "hierarchy",
    "The hierarchy",
    measure_hierarchy,
    partial(report, "The hierarchy", "Levels", "`hierarchy` against `eco-decompose-buso`."),
)
