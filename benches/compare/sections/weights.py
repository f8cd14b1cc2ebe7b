"""What weights cost: subgraphs, first cuts and the solve, and what threads gain and take."""

from __future__ import annotations

import os
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from benches import graphs
from benches.compare.measure import Figures, isolated, keep_to_one_core, resident_bytes, timed
from benches.compare.report import (
    MISSING,
    Report,
    duration,
    each_at_least,
    each_at_most,
    mean_at_least,
    number,
    table,
)
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section
from benches.hunt.scratch.problems import WEIGHTS, Problem, slowest

KINDS = ("1-100", "100-200", "100-110", "floats")
NEIGHBOURS = "nearest-neighbours"
MANY_THREADS = 64
# The key of a figure: its title, and the most that it may be.
CEILINGS = {
    "subgraphs": ("Slowest k", 10),
    "watch": ("Watch", 10),
    "hierarchy": ("Hierarchy", 10),
    "first-cut": ("First cut", 5),
    "memory": ("Tree's memory", 4),
}


def peer_solve(problem: Problem) -> Figures:
    keep_to_one_core()
    os.environ["OMP_NUM_THREADS"] = "1"
    import chszlablib
    import scipy.sparse

    shape = (int(problem.ends.max()) + 1,) * 2
    upper = scipy.sparse.coo_array((problem.weights, tuple(problem.ends.T)), shape=shape)
    built = chszlablib.Graph.from_scipy_sparse((upper + upper.T).tocsr())
    seconds, cut = timed(lambda: chszlablib.Decomposition.mincut(built, "exact", threads=1))
    return {"peer": seconds, "agree": bool(cut.cut_value == problem.build().min_cut_value())}


def tree_memory(problem: Problem) -> Figures:
    """The most that a tree adds, over what the graph holds. Sound in a fresh process only."""
    before = resident_bytes()
    graph = problem.build(MANY_THREADS)
    held = resident_bytes()
    # This resets the peak.
    Path("/proc/self/clear_refs").write_text("5")
    graph.cut_tree()
    return {"memory": (resident_bytes(peak=True) - held) / max(held - before, 1)}


def problems(run: Run) -> Iterator[tuple[str, str, Problem]]:
    whole = [name for name in run.inputs.graph_names() if "-core" not in name]
    for name in run.graphs(whole):
        ends = run.inputs.graph(name).edges[:, :2]
        for kind in run.workloads(KINDS):
            yield name, kind, Problem(ends, WEIGHTS[kind](len(ends), run.inputs.rng(name)))
    if run.graphs([NEIGHBOURS]) and run.workloads(["kernel"]):
        count, rng = run.inputs.size(50_000), run.inputs.rng(NEIGHBOURS)
        graph, weights = graphs.nearest_neighbours(count, rng)
        yield NEIGHBOURS, "kernel", Problem(graph.edges[:, :2], weights)


def measure(run: Run) -> Iterator[Row]:
    baselines: dict[str, float] = {}
    for name, kind, problem in problems(run):
        row: Row = {"graph": name, "workload": kind, "solve": slowest(problem, "min_cut", 3)}
        if name not in baselines:
            baselines[name] = slowest(Problem(problem.ends, None), "hierarchy", 3)
            row |= isolated(tree_memory, problem, limit=60)
        for query in "subgraphs", "watch", "hierarchy":
            row[query] = slowest(problem, query) / baselines[name]
        if problem.bound > 0:
            row["first-cut"] = slowest(problem, "first-cut", 3) / row["solve"]
        one, two = (timed(problem.build(threads).hierarchy)[0] for threads in (1, 2))
        row["threads"] = one / two
        if kind[0].isdigit() and find_spec("chszlablib"):
            row |= isolated(peer_solve, problem, limit=60)
        if "peer" in row:
            row["over_peer"] = row.pop("peer") / row["solve"]
        yield row


def report(rows: list[Row], _: Results) -> Report:
    def column(key: str) -> list[float]:
        return [row[key] for row in rows if key in row]

    keys = [*CEILINGS, "threads", "over_peer"]
    lines = [
        [f"{row['graph']}, {row['workload']}", duration(row["solve"])]
        + [number(row[key]) if key in row else MISSING for key in keys]
        for row in rows
    ]
    titles = [title for title, _ in CEILINGS.values()]
    text = (
        "`k_edge_subgraphs` at its slowest k, a watch's first question and `hierarchy`, over "
        "`hierarchy` without weights. The first cut up to 1.5 times the minimum, in solves. What "
        f"`cut_tree` adds on {MANY_THREADS} threads, over the graph's memory. Then two speed-ups: "
        "of `hierarchy` on two threads, and of the solve over chszlablib."
    )
    targets = [
        target
        for key, (title, most) in CEILINGS.items()
        for target in each_at_most(f"With weights: {title.lower()}", column(key), most)
    ]
    targets += mean_at_least("The weighted hierarchy on two threads", column("threads"), 1.5)
    targets += mean_at_least("The weighted solve", column("over_peer"), 35)
    targets += each_at_least("The weighted solve", column("over_peer"), 10)
    header = ["Graph", "Solve", *titles, "Two threads", "Over chszlablib"]
    return Report([text, table(header, lines)], targets)


SECTION = Section("weights", "Weights", measure, report)
