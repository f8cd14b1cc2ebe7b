"""One call at a time from Python, against NetworkX storing the edge and no more."""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable, Iterator
from importlib.util import find_spec
from statistics import median

import dynmincut

from benches import graphs
from benches.compare.report import Report, duration, each_at_least, ratio, table
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section
from benches.compare.workloads import random_edges

Pairs = list[tuple[Hashable, Hashable]]

REPEATS = 3
LABELS: dict[str, Callable[[int], Hashable]] = {"integers": int, "strings": "v{}".format}


def time_ours(start: Pairs, added: Pairs) -> float:
    graph = dynmincut.DynamicMinCut(start, threads=1)
    graph.min_cut_value()
    began = time.perf_counter()
    for u, v in added:
        graph.insert_edge(u, v)
        graph.min_cut_value()
    return (time.perf_counter() - began) / len(added)


def time_networkx(start: Pairs, added: Pairs) -> float:
    import networkx

    graph = networkx.Graph(start)
    began = time.perf_counter()
    for u, v in added:
        graph.add_edge(u, v)
    return (time.perf_counter() - began) / len(added)


def measure(run: Run) -> Iterator[Row]:
    if not find_spec("networkx"):
        return
    rng = run.inputs.rng("python")
    graph = graphs.power_law(run.inputs.size(30_000), 10, rng)
    last_fifth = random_edges(graph, rng, inserted=0.2, deleted=0)
    shuffled = rng.permutation(graph.edges)
    cases = {
        "last-fifth": (last_fifth.start.edges, last_fifth.updates),
        "whole-graph": (shuffled[:1], shuffled[1:]),
    }
    for case in run.graphs(cases):
        for kind in run.workloads(LABELS):
            labels = list(map(LABELS[kind], range(graph.n)))
            start, added = (
                [(labels[u], labels[v]) for u, v, _ in rows.tolist()] for rows in cases[case]
            )
            yield {
                "graph": case,
                "workload": kind,
                "updates": len(added),
                "ours": median(time_ours(start, added) for _ in range(REPEATS)),
                "networkx": median(time_networkx(start, added) for _ in range(REPEATS)),
            }


def report(rows: list[Row], _: Results) -> Report:
    gains = [row["networkx"] / row["ours"] for row in rows]
    lines = [
        [
            row["graph"],
            row["workload"],
            f"{row['updates']:,}",
            duration(row["ours"]),
            duration(row["networkx"]),
            ratio(gain),
        ]
        for row, gain in zip(rows, gains, strict=True)
    ]
    text = (
        "`insert_edge` and `min_cut_value` together, against NetworkX's `add_edge` alone. The "
        "edges of a power-law graph come in random order."
    )
    header = ["Inserted", "Labels", "Calls", "dynmincut", "NetworkX", "Speed-up"]
    return Report([text, table(header, lines)], each_at_least("Calls from Python", gains, 1))


SECTION = Section("python", "Calls from Python", measure, report)
