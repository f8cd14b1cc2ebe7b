"""Searches for slow queries from scratch: draws graphs, weights and queries, and lists the worst.

Each case runs at two sizes, with its weights and without. The search fails if the time for four
times the edges grows too much, or if the weights make a query too slow. It needs Unix's timers.
"""

from __future__ import annotations

import argparse
import itertools
import math
import os
import random
import sys
import time
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from benches.compare.inputs import REAL_GRAPHS, read_graph
from benches.compare.measure import warm_up
from benches.compare.report import duration, number, table
from benches.graphs import Graph
from benches.hunt.scratch.problems import FAMILIES, QUERIES, WEIGHTS, Problem, ball, slowest
from benches.hunt.trial import watched

REAL = {name: file for name, (file, k) in REAL_GRAPHS.items() if k == 1}
GROWTH = 4
# The clock says little about fewer seconds, so they count as that many.
SHORTEST_TIMED = 0.005
# Without weights there are few levels, and a hierarchy is what any question about them may cost.
BASELINES = dict.fromkeys(("subgraphs", "watch", "clusters", "clusters-by-size"), "hierarchy")


@dataclass(frozen=True)
class Finding:
    """Times are infinite if they ran out."""

    case: str
    small: float
    large: float
    unweighted: float
    # How many times the edges of the small graph the large one has.
    scale: float

    @property
    def growth(self) -> float:
        """For four times the edges."""
        if math.isinf(self.large):
            return math.inf
        return float((self.large / self.small) ** math.log(GROWTH, self.scale))

    @property
    def ratio(self) -> float:
        return math.inf if math.isinf(self.large) else self.large / self.unweighted


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benches.hunt.scratch", description=__doc__)
    add = parser.add_argument
    add("--minutes", type=float, default=10, help="stop after this long (%(default)s)")
    add("--seed", type=int, default=0, help="of the graphs and the cases' order (%(default)s)")
    add("--edges", type=int, default=100_000, help="of the larger graph (%(default)s)")
    add("--limit", type=float, default=5, help="seconds for a query at one size (%(default)s)")
    add("--growth", type=float, default=6, help="allowed for four times the edges (%(default)s)")
    add("--ratio", type=float, default=10, help="allowed over no weights (%(default)s)")
    add("--top", type=int, default=15, help="rows of each table (%(default)s)")
    data = os.environ.get("DYNMINCUT_DATA") or None
    add("--data", type=Path, default=data, help="the folder with static/ ($DYNMINCUT_DATA)")
    for option, names in ("graphs", FAMILIES | REAL), ("weights", WEIGHTS), ("queries", QUERIES):
        add(f"--{option}", nargs="+", choices=names, metavar="NAME", help=", ".join(names))
    arguments = parser.parse_args()
    if not arguments.data and REAL.keys() & set(arguments.graphs or ()):
        parser.error("a real graph needs --data")
    return arguments


@lru_cache(maxsize=len(REAL))
def real_graph(path: Path) -> Graph:
    return read_graph(path).largest_component()


def both_sizes(name: str, arguments: argparse.Namespace) -> list[Graph]:
    if name in FAMILIES:
        rng = np.random.default_rng(arguments.seed)
        return [FAMILIES[name](m, rng) for m in (arguments.edges // GROWTH, arguments.edges)]
    large = ball(real_graph(arguments.data / "static" / REAL[name]), arguments.edges)
    return [ball(large, large.m // GROWTH), large]


def seconds(problem: Problem, query: str, limit: float, repeats: int) -> float:
    found = math.inf
    with watched(limit * repeats):
        found = max(slowest(problem, query, repeats), SHORTEST_TIMED)
    return found


def examine(name: str, kind: str, query: str, arguments: argparse.Namespace) -> Finding:
    """A case that fails is timed again, since one run can be disturbed."""
    small, large = both_sizes(name, arguments)
    rng = np.random.default_rng(arguments.seed)
    runs = [(Problem(g.edges[:, :2], WEIGHTS[kind](g.m, rng)), query) for g in (small, large)]
    runs.append((Problem(large.edges[:, :2], None), BASELINES.get(query, query)))
    for repeats in 1, 3:
        times = [seconds(*run, arguments.limit, repeats) for run in runs]
        found = Finding(f"{query}, {name}, {kind}", times[0], times[1], times[2], large.m / small.m)
        if not fails(found, arguments) or math.inf in times:
            break
    return found


def fails(finding: Finding, arguments: argparse.Namespace) -> bool:
    return bool(finding.growth > arguments.growth or finding.ratio > arguments.ratio)


def worst(findings: list[Finding], measure: str, title: str, top: int) -> str:
    def row(it: Finding) -> list[str]:
        times = (it.small, it.large, it.unweighted)
        cells = ["over the limit" if math.isinf(t) else duration(t) for t in times]
        figure = getattr(it, measure)
        return [it.case, *cells, "" if math.isinf(figure) else number(figure)]

    ranked = sorted(findings, key=lambda finding: -getattr(finding, measure))
    return table(["Case", "Small", "Large", "Without weights", title], map(row, ranked[:top]))


def main() -> int:
    arguments = parse_arguments()
    names = arguments.graphs or [*FAMILIES, *(REAL if arguments.data else ())]
    choices = names, arguments.weights or WEIGHTS, arguments.queries or QUERIES
    cases = list(itertools.product(*choices))
    random.Random(arguments.seed).shuffle(cases)
    warm_up()
    findings, deadline = [], time.monotonic() + 60 * arguments.minutes
    for name, kind, query in cases:
        findings.append(examine(name, kind, query, arguments))
        if time.monotonic() > deadline:
            break
    failures = sum(fails(finding, arguments) for finding in findings)
    print(f"{len(findings)} of {len(cases)} cases, of which {failures} fail.", end="\n\n")
    print(worst(findings, "growth", "Four times the edges", arguments.top), end="\n\n")
    print(worst(findings, "ratio", "Over no weights", arguments.top))
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
