"""`dynmincut clusters`, from files to a file, against constrained-clustering."""

from __future__ import annotations

import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

import dynmincut
import numpy as np

from benches.compare.duel import speed_ups
from benches.compare.inputs import fingerprint
from benches.compare.measure import Figures
from benches.compare.parts import peers
from benches.compare.parts.inputs import (
    CLUSTERED,
    LEIDEN,
    clustering_file,
    edge_file,
    graph_names,
    leiden,
    whole_graph,
)
from benches.compare.parts.report import against, speed_up
from benches.compare.report import (
    MISSING,
    Report,
    Target,
    duration,
    each_at_least,
    mean_at_least,
    outcome,
    ratio,
    table,
)
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section
from benches.graphs import Graph, Ints

GOAL, LEAST, THREADS_GOAL = 50, 5, 1.5
# Tied cuts are chosen differently, so the totals can only be close.
MOST_DIFFERENCE = 0.01
# A program's seconds for a row, as a multiple of --limit.
PATIENCE = 60
# Runs are repeated only while they are this short.
SHORT_SECONDS = 1
# igraph's solver takes vertices times edges. Larger clusters are checked by our own static one.
MOST_VERTICES_FOR_IGRAPH = 300


def is_valid(graph: Graph, given: Ints, rows: Ints) -> bool:
    """Whether the clusters in `rows` are disjoint, lie in given ones, and are well connected."""
    import igraph

    vertices, clusters = rows.T
    sizes = np.bincount(clusters)
    cluster_of = np.full(graph.n, -1)
    cluster_of[vertices] = clusters
    if len(np.unique(vertices)) < len(vertices):
        return False
    if len(np.unique(clusters * graph.n + given[vertices])) != len(sizes):
        return False
    homes = cluster_of[graph.edges[:, :2]]
    inside = np.flatnonzero((homes[:, 0] == homes[:, 1]) & (homes[:, 0] >= 0))
    inside = inside[np.argsort(homes[inside, 0])]
    starts = np.searchsorted(homes[inside, 0], np.arange(1, len(sizes) + 1))
    for size, edges in zip(sizes, np.split(graph.edges[inside], starts), strict=False):
        labels, ends = np.unique(edges[:, :2], return_inverse=True)
        if len(labels) != size:
            return False
        if size <= MOST_VERTICES_FOR_IGRAPH:
            value = igraph.Graph(ends.reshape(-1, 2).tolist()).mincut_value(
                capacity=edges[:, 2].tolist()
            )
        else:
            value = dynmincut.min_cut(edges).value
        if value <= math.log10(size):
            return False
    return True


def as_installed(cache: Path) -> dict[str, str]:
    """An environment in which Python finds the package compiled, as it is after `pip install`."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(cache)}
    command = [sys.executable, "-m", "dynmincut", "clusters", "-"]
    subprocess.run(command, input=b"0 1\n", env=environment, capture_output=True, check=True)
    return environment


def run_command(
    edges: Path, clustering: Path, limit: float, environment: dict[str, str]
) -> tuple[Figures, list[Ints]]:
    """Our seconds on one core and on all, and what each run wrote."""
    command = [sys.executable, "-m", "dynmincut", "clusters", edges, "--clustering", clustering]
    seconds: dict[str, list[float]] = {"one": [], "all": []}
    written = []
    for _ in range(peers.REPEATS):
        # By turns, so that a slow spell of the machine hits both alike.
        for cores, times in seconds.items():
            with tempfile.NamedTemporaryFile() as output:
                figures = peers.file_to_file(
                    command, limit, one_core=cores == "one", output=output, environment=environment
                )
                if "failure" in figures:
                    return figures, []
                times.append(figures["seconds"])
                written.append(peers.read_clusters(Path(output.name)))
        if seconds["one"][0] > SHORT_SECONDS:
            break
    return {cores: median(times) for cores, times in seconds.items()}, written


def measure(run: Run) -> Iterator[Row]:
    limit, environment = PATIENCE * run.limit, as_installed(run.inputs.cache / "bytecode")
    for name in (name for name in graph_names(run) if name in CLUSTERED):
        graph, edges = whole_graph(run.inputs, name), edge_file(run.inputs, name)
        for method in run.workloads(LEIDEN):
            given = leiden(run.inputs, name, method)
            clustering = clustering_file(run.inputs, name, method)
            theirs = partial(peers.clusters, edges=edges, clustering=clustering, limit=limit)
            peer = run.peer(f"clusters {fingerprint(graph, given)}", run.wcc, theirs)
            ours, written = run_command(edges, clustering, limit, environment)
            row = {"graph": name, "workload": method} | ours
            if written:
                is_repeatable = all(np.array_equal(written[0], rows) for rows in written)
                row |= against(peer, ours["one"]) | peers.totals(written[0])
                row["agree"] = is_repeatable and is_valid(graph, given, written[0])
            yield row


def report(rows: list[Row], _: Results) -> Report:
    targets = [
        Target(f"Clusters, {row['graph']}, {row['workload']}", "finishes", row["failure"], False)
        for row in rows
        if "failure" in row
    ]
    rows = [row for row in rows if "failure" not in row]

    def total(row: Row, key: str) -> str:
        return f"{row[key]:,} / " + (f"{row['peer'][key]:,}" if key in row["peer"] else MISSING)

    lines = [
        [
            f"{row['graph']}, {row['workload']}",
            duration(row["one"]),
            outcome(row["peer"]),
            speed_up(row),
            ratio(row["one"] / row["all"]),
            total(row, "clusters"),
            total(row, "vertices"),
        ]
        for row in rows
    ]
    text = (
        "Leiden clusterings (CPM at 0.01, and modularity) under the threshold log10 n. Times are "
        "of the whole process, on one core. The totals are ours and then the peer's. Each of our "
        "clusters is checked: it lies in a given one, and its minimum cut is above the threshold."
    )
    header = ["Graph", "dynmincut", "Peer", "Speed-up", "All cores", "Clusters", "Vertices"]
    what = "Clusters, file to file"
    targets += mean_at_least(what, speed_ups(rows), GOAL)
    targets += each_at_least(what, speed_ups(rows), LEAST)
    gains = [row["one"] / row["all"] for row in rows]
    targets += mean_at_least("Clusters, all cores against one", gains, THREADS_GOAL)
    for key in ("clusters", "vertices"):
        compared = [row for row in rows if row["peer"].get(key)]
        if gaps := [abs(row[key] / row["peer"][key] - 1) for row in compared]:
            goal, worst = f"within {MOST_DIFFERENCE:.0%} of the peer's", max(gaps)
            met = worst <= MOST_DIFFERENCE
            targets.append(Target(f"Clusters, number of {key}", goal, f"up to {worst:.2%}", met))
    return Report([text, table(header, lines)], targets)


SECTION = Section("well-connected", "Well-connected clusters", measure, report)
