"""Peak memory against VieCut's, and memory over a long run at a steady size."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benches import graphs
from benches.compare import viecut
from benches.compare.inputs import fingerprint
from benches.compare.measure import Figures, build, isolated, resident_bytes
from benches.compare.report import (
    MISSING,
    REUSED,
    Report,
    Target,
    each_at_least,
    megabytes,
    number,
    table,
)
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section
from benches.compare.workloads import DELETION
from benches.graphs import Ints

LIMIT = 300
LARGEST_GRAPHS = 3
ROUNDS = 100
MOST_DRIFT = 0.1


# A program of its own, so that the benchmark's imports are not counted.
READ_AND_UPDATE = """
import sys, numpy, dynmincut
def print_peak():
    print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
print_peak()
graph = dynmincut.read_graph(sys.argv[1])
graph.min_cut_value()
graph.apply(numpy.frombuffer(sys.stdin.buffer.read(), numpy.int64).reshape(-1, 3))
print_peak()
"""


def peak_of_workload(path: Path, updates: Ints) -> Figures:
    one_based = updates + np.array([1, 1, 0])
    command = [sys.executable, "-c", READ_AND_UPDATE, str(path)]
    idle, peak = map(int, subprocess.check_output(command, input=one_based.tobytes()).split())
    return {"idle": idle * 1024, "peak": peak * 1024}


def steady_churn(n: int, updates: int, seed: int) -> Figures:
    """Round after round, new random edges come and those of the round before go."""
    rng = np.random.default_rng(seed)
    graph = build(graphs.power_law(n, 5, rng))
    old, resident = np.empty((0, 3), np.int64), []
    for _ in range(ROUNDS):
        u = rng.integers(0, n, updates // ROUNDS // 2)
        new = np.column_stack([u, (u + rng.integers(1, n, len(u))) % n, np.ones_like(u)])
        graph.apply(rng.permutation(np.concatenate([new, old * DELETION])))
        old = new
        resident.append(resident_bytes())
    return {"updates": updates, "early": resident[ROUNDS // 5 - 1], "last": resident[-1]}


def measure(run: Run) -> Iterator[Row]:
    edges = {name: run.inputs.graph(name).m for name in run.inputs.graph_names()}
    for name in run.graphs(sorted(edges, key=edges.__getitem__, reverse=True)[:LARGEST_GRAPHS]):
        workload = run.inputs.workload(name, "mixed")
        path = run.inputs.metis_file(workload.start)
        theirs = partial(viecut.peak_memory, graph=path, updates=workload.updates, limit=run.limit)
        key = f"memory {fingerprint(workload.start, workload.updates)}"
        yield {
            "graph": name,
            "workload": "mixed",
            "edges": edges[name],
            "viecut": run.peer(key, run.dynamic_mincut, theirs),
        } | peak_of_workload(path, workload.updates)
    for name in run.graphs(["churn"]):
        sizes = run.inputs.size(10_000), run.inputs.size(10_000_000)
        figures = isolated(steady_churn, *sizes, run.inputs.seed, limit=LIMIT)
        yield {"graph": name, "workload": "steady"} | figures


def report(rows: list[Row], _: Results) -> Report:
    lines, savings, blocks, targets = [], [], [], []
    for row in rows:
        if "failure" in row:
            targets.append(Target(f"Memory, {row['graph']}", "finishes", row["failure"], False))
        elif row["workload"] == "mixed":
            ours, peer = row["peak"], row["viecut"]
            line = [row["graph"], megabytes(row["peak"]), number(ours / row["edges"])]
            if "peak" in peer:
                savings.append(peer["peak"] / ours)
                line.append(megabytes(peer["peak"]) + REUSED * peer.get("reused", False))
                line.append(number(peer["peak"] / row["edges"]))
            lines.append(line + [MISSING] * (5 - len(line)))
        else:
            drift = row["last"] / row["early"] - 1
            blocks.append(
                f"Over {row['updates']:,} updates at a steady size, the process holds "
                f"{megabytes(row['early'])} after a fifth and {megabytes(row['last'])} at the end."
            )
            goal = f"grows {MOST_DRIFT:.0%} at most"
            targets.append(
                Target("Memory at a steady size", goal, f"{drift:+.1%}", drift <= MOST_DRIFT)
            )
    if lines:
        text = (
            "The whole process's peak while it reads a METIS file and runs *mixed*. Ours includes "
            f"{megabytes(max(row.get('idle', 0) for row in rows))} for Python and NumPy."
        )
        header = ["Graph", "dynmincut", "Bytes an edge", "VieCut", "Bytes an edge"]
        blocks = [text, table(header, lines), *blocks]
    return Report(blocks, each_at_least("VieCut's peak memory over ours", savings, 2) + targets)


SECTION = Section("memory", "Memory", measure, report)
