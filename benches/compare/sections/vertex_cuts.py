"""Vertex connectivity, from scratch and under updates, and the separators of up to two vertices."""

from __future__ import annotations

import subprocess
import time
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from statistics import median

import numpy as np

from benches.compare.duel import speed_ups
from benches.compare.inputs import fingerprint
from benches.compare.measure import Figures, build, timed
from benches.compare.parts.peers import digest_of_sets
from benches.compare.parts.report import against, speed_up
from benches.compare.report import (
    Report,
    duration,
    each_at_least,
    mean_at_least,
    outcome,
    ratio,
    table,
)
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section
from benches.compare.sections.small_cuts import GENERATED, NETWORKS, network
from benches.compare.workloads import MAIN, Workload
from benches.graphs import Graph

PEER_LIMIT = 20
REPEATS = 5
REAL_GRAPHS = (
    "cs4",
    "vibrobox",
    "delaunay_n16",
    "musae-github-core10",
    "ca-AstroPh-core20",
    "zlin",
)


def median_seconds(measure: Callable[[], tuple[float, object]]) -> float:
    return median(measure()[0] for _ in range(REPEATS))


def local_vc(program: Path, run: Run, graph: Graph) -> Figures:
    """It prints the connectivity and the seconds, less those for reading and its certificate."""
    ends = graph.edges[:, 1::-1]
    path = run.inputs.file(f"{fingerprint(graph)}.ends", lambda path: np.savetxt(path, ends, "%d"))
    try:
        text = subprocess.check_output([program, "1", path], text=True, timeout=PEER_LIMIT)
    except subprocess.TimeoutExpired:
        return {"failure": f"over {PEER_LIMIT} s", "at_least": PEER_LIMIT}
    except subprocess.CalledProcessError:
        return {"failure": "crashed"}
    value, seconds = text.split()[-2:]
    return {"seconds": float(seconds), "answer": value}


def follow(workload: Workload) -> tuple[float, int]:
    """The seconds for one update and its query from Python, and the last value."""
    graph, rows = build(workload.start), workload.updates.tolist()
    value = graph.vertex_connectivity()
    began = time.perf_counter()
    for u, v, change in rows:
        if change > 0:
            graph.insert_edge(u, v, change)
        else:
            graph.delete_edge(u, v)
        value = graph.vertex_connectivity()
    return (time.perf_counter() - began) / len(rows), value


def solve(graph: Graph) -> tuple[float, int]:
    return timed(build(graph).vertex_connectivity)


def measure_connectivity(run: Run) -> Iterator[Row]:
    for name in run.graphs(REAL_GRAPHS if run.inputs.data else None):
        graph = network(run.inputs, name)[0] if name in NETWORKS else run.inputs.graph(name)
        theirs = partial(local_vc, run=run, graph=graph)
        peer = run.peer(f"vertex connectivity {fingerprint(graph)}", run.local_vc, theirs)
        seconds, value = median_seconds(partial(solve, graph)), solve(graph)[1]
        row = {"graph": name, "workload": "from scratch", "value": value}
        yield row | against(peer, seconds, str(value))

        workload = MAIN["mixed"](graph, run.inputs.rng(f"{name}.mixed"))
        last = workload.graph_after(len(workload.updates))
        seconds = median_seconds(partial(follow, workload))
        solving = median_seconds(partial(solve, last))
        building = median_seconds(partial(timed, partial(build, last)))
        yield {
            **{"graph": name, "workload": "mixed", "seconds": seconds},
            **{"speed_up": (building + solving) / seconds, "over_solve": solving / seconds},
            "agree": follow(workload)[1] == solve(last)[1],
        }


def report_connectivity(rows: list[Row], _: Results) -> Report:
    solves = [row for row in rows if row["workload"] != "mixed"]
    updates = {row["graph"]: row for row in rows if row["workload"] == "mixed"}
    lines = [
        [
            *(row["graph"], row["value"], duration(row["seconds"])),
            *(outcome(row["peer"]), speed_up(row), duration(updates[row["graph"]]["seconds"])),
            *(ratio(updates[row["graph"]][key]) for key in ("over_solve", "speed_up")),
        ]
        for row in solves
        if row["graph"] in updates
    ]
    header = ["Graph", "Value", "dynmincut", "ouLOCAL2+", "Speed-up", "An update"]
    text = (
        "`vertex_connectivity()` of a built graph, against the time that ouLOCAL2+ prints. An "
        "update is one of *mixed* with its query, in a Python loop. It is set against our own "
        "solve, and against building and solving."
    )
    over_solve = [row["over_solve"] for row in updates.values()]
    return Report(
        [text, table([*header, "Over a solve", "With building"], lines)],
        mean_at_least("Vertex connectivity", speed_ups(solves), 30)
        + each_at_least("Vertex connectivity", speed_ups(solves), 3)
        + mean_at_least("Vertex connectivity after an update, over a solve", over_solve, 100),
    )


def by_articulation_points(graph: Graph, limit: float) -> Figures:
    """Removes each vertex in turn. Past the limit, the time so far is scaled up."""
    import igraph

    whole = igraph.Graph(graph.n, graph.edges[:, :2])
    began, found = time.perf_counter(), []
    for v in range(graph.n):
        rest = whole.copy()
        rest.delete_edges(rest.incident(v))
        found.append(rest.articulation_points())
        if (seconds := time.perf_counter() - began) > limit:
            return {"seconds": seconds * graph.n / (v + 1), "is_scaled": True}
    # The answer to compare is found untimed: a minimal pair lies within one block.
    separators = {frozenset([v]) for v in whole.articulation_points()}
    for block in whole.biconnected_components():
        inner = whole.subgraph(members := sorted(block))
        for at, v in enumerate(members):
            rest = inner.copy()
            rest.delete_edges(rest.incident(at))
            separators.update(frozenset((v, members[u])) for u in rest.articulation_points())
    return {"seconds": seconds, "answer": digest_of_sets(separators)}


def list_separators(graph: Graph, sizes: dict[int, float]) -> tuple[float, list[frozenset[int]]]:
    built = build(graph)
    cuts = partial(built.vertex_cuts_up_to, 2, sizes=sizes)
    return timed(lambda: [cut.separator for cut in cuts() if cut.size >= 0])


def measure_separators(run: Run) -> Iterator[Row]:
    for name in run.graphs(NETWORKS if run.inputs.data else [GENERATED]):
        graph = network(run.inputs, name)[0]
        sizes = dict(enumerate(run.inputs.rng(name).uniform(0, 100, graph.n).round(1).tolist()))
        peer: Figures = {"failure": "absent"}
        if find_spec("igraph"):
            peer = by_articulation_points(graph, run.limit)
        found = list_separators(graph, sizes)[1]
        seconds = median_seconds(partial(list_separators, graph, sizes))
        row = {"graph": name, "workload": "up to 2", "cuts": len(found)}
        yield row | against(peer, seconds, digest_of_sets(found))


def report_separators(rows: list[Row], _: Results) -> Report:
    lines = [
        [
            *(row["graph"], f"{row['cuts']:,}", duration(row["seconds"])),
            *("about " * row["peer"].get("is_scaled", False) + outcome(row["peer"]), speed_up(row)),
        ]
        for row in rows
    ]
    text = (
        "`vertex_cuts_up_to(2)` with float sizes, and each cut's separator and size in a Python "
        "loop. The peer is igraph's articulation points after removing each vertex in turn, which "
        "gives no sizes. Where that takes too long, its time is scaled up from the first vertices."
    )
    return Report(
        [text, table(["Graph", "Separators", "dynmincut", "igraph", "Speed-up"], lines)],
        each_at_least("Separators of up to two vertices", speed_ups(rows), 10),
    )


CONNECTIVITY = Section(
    "vertex-connectivity", "Vertex connectivity", measure_connectivity, report_connectivity
)
SEPARATORS = Section("separators", "Small separators", measure_separators, report_separators)
