"""`worst_outages`, `set_weights` and `cut_table`, each against the calls that it stands on."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from itertools import islice
from statistics import median
from typing import Any

import dynmincut
import numpy as np

from benches.compare.measure import build, timed
from benches.compare.report import Report, each_at_most, grid, number
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section
from benches.compare.sections.small_cuts import GENERATED, NETWORKS, network
from benches.compare.sections.vertex_cuts import REPEATS
from benches.graphs import Graph

LINES, WORST = 3, 10
VERTICES_PER_SOURCE = 20
REAL_GRAPHS = ("luxembourg", "delaunay_n16", "vibrobox", "musae-github-core10")
SHARES = (0.0001, 0.001, 0.01, 0.03, 0.2, 0.5, 1)


def ratio_row(graph: str, workload: str, ours: Callable[[], Any], base: Callable[[], Any]) -> Row:
    """Each returns its seconds first. They take turns, so that a slow moment falls on both."""
    runs = [(ours()[0], base()[0]) for _ in range(REPEATS)]
    seconds, base_seconds = map(median, zip(*runs, strict=True))
    return {
        "graph": graph,
        "workload": workload,
        "seconds": seconds,
        "times": seconds / base_seconds,
    }


def reporter(text: str, what: str, most: float) -> Callable[[list[Row], Results], Report]:
    def report(rows: list[Row], _: Results) -> Report:
        times = [row["times"] for row in rows]
        return Report(
            [text, grid(rows, lambda row: number(row["times"]))], each_at_most(what, times, most)
        )

    return report


def outage_row(name: str, workload: str, graph: Graph, sides: dict[str, Any]) -> Row:
    built = build(graph)

    def worst() -> list[float]:
        return [cut.size for cut in islice(built.worst_outages(LINES, **sides), WORST)]

    def minimal() -> list[float]:
        return [cut.size for cut in built.cuts_up_to(LINES, **sides)]

    row = ratio_row(name, workload, partial(timed, worst), partial(timed, minimal))
    # Each minimal cut is an outage too.
    pairs = zip(worst(), sorted(minimal(), reverse=True), strict=False)
    return row | {"agree": all(outage >= cut for outage, cut in pairs)}


def measure_outages(run: Run) -> Iterator[Row]:
    for name in run.graphs(NETWORKS if run.inputs.data else [GENERATED]):
        graph, rng = network(run.inputs, name)[0], run.inputs.rng(name)
        sizes = rng.uniform(0, 100, graph.n).round(1)
        many = rng.choice(graph.n, graph.n // VERTICES_PER_SOURCE + 1, replace=False)
        sources = {"one source": [graph.degrees().argmax()], "many sources": many}
        for workload in run.workloads(sources):
            yield outage_row(name, workload, graph, {"sources": sources[workload], "sizes": sizes})


def set_weights_row(run: Run, name: str, kind: str, share: float) -> Row:
    rng = run.inputs.rng(f"{name} {share}")
    ends = rng.permutation(run.inputs.graph(name).edges[:, :2])

    def draw(count: int) -> Any:
        return rng.integers(1, 101, count) if kind == "integers" else rng.uniform(1, 2, count)

    before = draw(len(ends))
    changed, new = ends[: max(round(share * len(ends)), 1)], before.copy()
    new[: len(changed)] = draw(len(changed))

    def update() -> tuple[float, float]:
        graph = dynmincut.DynamicMinCut(ends, before, threads=1)
        graph.min_cut_value()
        setting = timed(lambda: graph.set_weights(changed, new[: len(changed)]))[0]
        asking, value = timed(graph.min_cut_value)
        return setting + asking, value

    def anew() -> tuple[float, float]:
        return timed(lambda: dynmincut.DynamicMinCut(ends, new, threads=1).min_cut_value())

    row = ratio_row(f"{name}, {kind}", f"{share * 100:g}%", update, anew)
    return row | {"agree": bool(np.isclose(update()[1], anew()[1], rtol=1e-9, atol=0))}


def measure_set_weights(run: Run) -> Iterator[Row]:
    for name in run.graphs(REAL_GRAPHS if run.inputs.data else None):
        for kind in run.workloads(["integers", "floats"]):
            yield from (set_weights_row(run, name, kind, share) for share in SHARES)


def cut_table_row(name: str, workload: str, lines: Any) -> Row:
    def list_cuts() -> list[dynmincut.Cut]:
        return list(dynmincut.DynamicMinCut(lines, 1, threads=1).cuts_up_to(LINES))

    cuts = list_cuts()
    tabulate = partial(dynmincut.cut_table, cuts, lines)
    row = ratio_row(name, workload, partial(timed, tabulate), partial(timed, list_cuts))
    # Every line counts 1.
    return row | {"agree": np.bincount(tabulate()["cut"]).tolist() == [cut.value for cut in cuts]}


def measure_cut_table(run: Run) -> Iterator[Row]:
    for name in run.graphs(NETWORKS if run.inputs.data else [GENERATED]):
        edges = network(run.inputs, name)[0].edges
        tables: dict[str, Any] = {"array": np.repeat(edges[:, :2], edges[:, 2], axis=0)}
        if find_spec("pandas"):
            import pandas as pd

            table = pd.DataFrame(tables["array"], columns=["from_bus", "to_bus"])
            tables["table of text"] = table.map("bus {}".format)
        for workload in run.workloads(tables):
            yield cut_table_row(name, workload, tables[workload])


OUTAGES = Section(
    "outages",
    "Worst outages",
    measure_outages,
    reporter(
        f"The time for the {WORST} `worst_outages` of up to {LINES} lines, over that for "
        f"the sizes of all `cuts_up_to({LINES})`. "
        f"Many sources are one vertex in {VERTICES_PER_SOURCE}.",
        "The worst outages, over listing the cuts",
        2,
    ),
)
SET_WEIGHTS = Section(
    "set-weights",
    "Setting many weights",
    measure_set_weights,
    reporter(
        "The time for `set_weights` on a share of a solved graph's edges and a query, over that "
        "for building anew and the query. Weights are integers to 100, or floats from 1 to 2.",
        "`set_weights` and a query, over building anew",
        1.5,
    ),
)
CUT_TABLE = Section(
    "cut-table",
    "Cuts as a table",
    measure_cut_table,
    reporter(
        f"The time for `cut_table` with `edges`, over that for building the graph and listing its "
        f"`cuts_up_to({LINES})`.",
        "`cut_table`, over building and listing",
        1,
    ),
)
