"""Cut trees against Akiba et al.'s program and LEMON, with their threads, memory and growth."""

from __future__ import annotations

import os
import re
import resource
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from numpy.random import Generator

from benches import graphs
from benches.compare.inputs import HEAVIEST_WEIGHT, fingerprint
from benches.compare.measure import Figures, build, isolated, resident_bytes
from benches.compare.parts.inputs import whole_graph
from benches.compare.parts.peers import digest
from benches.compare.parts.report import against, speed_up
from benches.compare.report import (
    Report,
    duration,
    each_at_least,
    each_at_most,
    mean_at_least,
    number,
    outcome,
    ratio,
    table,
)
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section
from benches.compare.sections.subgraphs import median_call
from benches.graphs import Graph

PEER_LIMIT = 60
FAMILIES: dict[str, Callable[[int, Generator], Graph]] = {
    "power-law": lambda m, rng: graphs.power_law(m // 8, 8, rng),
    "triangulated-grid": lambda m, rng: graphs.triangulated_grid(int((m / 3) ** 0.5), rng),
    "ladder": lambda m, _: graphs.mesh((m // 3, 2)),
    "ring-of-cliques": lambda m, _: graphs.ring_of_cliques(m // 46, 10),
}


def akiba(program: Path, graph: Graph) -> Figures:
    def lift_stack_limit() -> None:
        resource.setrlimit(resource.RLIMIT_STACK, resource.getrlimit(resource.RLIMIT_STACK)[1:] * 2)

    def read(folder: Path, output: str) -> Figures:
        values = np.loadtxt(folder / "tree", np.int64, ndmin=2)[:, 2]
        seconds = float(re.findall(r"test_time = (\S+)", output)[0])
        return {"seconds": seconds, "answer": digest(np.sort(values))}

    options = ["-type=tsv", "-graph=edges", "-cut_tree_output_path=tree"]
    return _run([program, *options], graph.edges[:, :2], read, lift_stack_limit)


def lemon(program: Path, graph: Graph) -> Figures:
    def read(_: Path, output: str) -> Figures:
        seconds, *values = output.split()
        return {"seconds": float(seconds), "answer": digest(sorted(map(int, values)))}

    return _run([program, "edges"], graph.edges, read)


def _run(
    command: list[Path | str],
    rows: graphs.Ints,
    read: Callable[[Path, str], Figures],
    prepare: Callable[[], None] | None = None,
) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(Path(folder) / "edges", rows, "%d")
        try:
            output = subprocess.check_output(
                command,
                cwd=folder,
                env={"USER": "benchmark", **os.environ},
                stderr=subprocess.STDOUT,
                text=True,
                timeout=PEER_LIMIT,
                preexec_fn=prepare,
            )
        except subprocess.TimeoutExpired:
            return {"failure": f"over {PEER_LIMIT} s", "at_least": PEER_LIMIT}
        except subprocess.CalledProcessError:
            return {"failure": "crashed"}
        return read(Path(folder), output)


def memory(graph: Graph) -> Figures:
    """What the graph holds, and the most that its tree adds. Sound in a fresh process only."""
    before = resident_bytes()
    built = build(graph)
    held = resident_bytes()
    # This resets the peak.
    Path("/proc/self/clear_refs").write_text("5")
    built.cut_tree()
    return {"memory": (resident_bytes(peak=True) - held) / max(held - before, 1)}


def measure(run: Run) -> Iterator[Row]:
    names = dict.fromkeys(name.partition("-core")[0] for name in run.inputs.graph_names())
    for name in run.graphs(names):
        is_whole = name in run.inputs.graph_names()
        plain = run.inputs.graph(name) if is_whole else whole_graph(run.inputs, name)
        plain = plain.largest_component()
        weighted = plain.reweighted(HEAVIEST_WEIGHT, run.inputs.rng(f"{name}-w"))
        cases = {
            "unweighted": (plain, run.akiba, akiba),
            "weighted": (weighted, run.gomory_hu, lemon),
        }
        for workload in run.workloads(cases):
            graph, program, theirs = cases[workload]
            peer = run.peer(f"tree {fingerprint(graph)}", program, partial(theirs, graph=graph))
            seconds, tree = median_call(build(graph).cut_tree)
            answer = digest(sorted(value for _, _, value in tree.edges))
            row = {"graph": name, "workload": workload} | against(peer, seconds, answer)
            row["two_threads"] = seconds / median_call(build(graph, 2).cut_tree)[0]
            yield row | isolated(memory, graph, limit=PEER_LIMIT)


def report(rows: list[Row], _: Results) -> Report:
    lines = [
        [
            f"{row['graph']}, {row['workload']}",
            *(duration(row["seconds"]), outcome(row["peer"]), speed_up(row)),
            *(ratio(row["two_threads"]), number(row.get("memory", float("nan")))),
        ]
        for row in rows
    ]
    plain, weighted = (
        {row["graph"]: row for row in rows if row["workload"] == workload}
        for workload in ("unweighted", "weighted")
    )
    akibas, lemons = (
        [row["speed_up"] for row in some.values() if "speed_up" in row]
        for some in (plain, weighted)
    )
    slowdowns = [
        row["seconds"] / plain[name]["seconds"] for name, row in weighted.items() if name in plain
    ]
    text = (
        "`cut_tree()` of each largest component, already in memory, on one thread. The peer is "
        "Akiba et al.'s program, and with weights from 1 to 100 LEMON's `GomoryHu`. Memory is the "
        "peak that the call adds, as a multiple of the graph's."
    )
    return Report(
        [text, table(["Graph", "dynmincut", "Peer", "Speed-up", "Two threads", "Memory"], lines)],
        mean_at_least("Cut trees", akibas, 10)
        + each_at_least("Cut trees", akibas, 2)
        + mean_at_least("Cut trees with weights", lemons, 100)
        + each_at_most("Cut trees, time with weights over without", slowdowns, 5)
        + mean_at_least("Cut trees on two threads", [row["two_threads"] for row in rows], 1.5)
        + each_at_most("Cut trees, memory", [row["memory"] for row in rows if "memory" in row], 3),
    )


def measure_growth(run: Run) -> Iterator[Row]:
    for name in run.graphs(FAMILIES):
        for workload in run.workloads(["unweighted", "weighted"]):
            rng, seconds = run.inputs.rng(name), []
            for edges in (100_000, 1_000_000):
                graph = FAMILIES[name](run.inputs.size(edges), rng)
                graph = graph.reweighted(HEAVIEST_WEIGHT if workload == "weighted" else 1, rng)
                seconds.append(median_call(build(graph).cut_tree)[0])
            yield {"graph": name, "workload": workload, "seconds": seconds}


def report_growth(rows: list[Row], _: Results) -> Report:
    growths = [row["seconds"][1] / row["seconds"][0] for row in rows]
    lines = [
        [f"{row['graph']}, {row['workload']}", *map(duration, row["seconds"]), number(growth)]
        for row, growth in zip(rows, growths, strict=True)
    ]
    return Report(
        [table(["Graph", "100,000 edges", "A million", "Growth"], lines)],
        each_at_most("Cut trees, ten times the edges", growths, 20),
    )


SECTION = Section("cut-tree", "Cut trees", measure, report)
GROWTH = Section("cut-tree-growth", "Growth of cut trees", measure_growth, report_growth)
