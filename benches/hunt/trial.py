"""One case: its slowest query, its mean work and time, and its longest wait for a poll."""

from __future__ import annotations

import itertools
import math
import random
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

from dynmincut import DynamicMinCut

from benches.compare.measure import build
from benches.hunt.cases import SEQUENCES, Case

# Signals are raised this often, in seconds of processor time, and handled at the next poll.
TICK = 0.005
# Reaching a vertex costs about as much as looking at this many arcs.
ARCS_PER_VERTEX = 4
# The clock says little about a query that takes fewer seconds.
SHORTEST_TIMED = 2e-4
QUERIES = ("min_cut_value", "min_cut", "count_min_cuts")


class OutOfTimeError(Exception):
    """Raised where Ctrl-C would raise KeyboardInterrupt."""


@dataclass
class Trial:
    """Times are processor seconds of the one thread, which other programs hardly disturb."""

    case: Case
    edges: int
    # To build the graph and find its value, and then for all cuts; None if time ran out.
    one_cut: float | None = None
    all_cuts: float | None = None
    queries: int = 0
    seconds: float = 0.0
    # The counted work of the queries, in passes over the graph. A solve counts as one.
    passes: float = 0.0
    # The slowest single query: in solves from scratch by the clock, and in counted passes.
    most_solves: float = 0.0
    most_passes: float = 0.0
    longest_gap: float = 0.0

    @property
    def passes_per_query(self) -> float:
        return self.passes / max(self.queries, 1)

    @property
    def speed_up(self) -> float:
        """Over building and solving the first graph for every query."""
        return (self.one_cut or 0) * self.queries / self.seconds if self.seconds else 0.0


class _Timed:
    """Stands in for a graph, and notes in a trial what each of its queries costs."""

    def __init__(self, graph: DynamicMinCut, trial: Trial) -> None:
        self._graph, self._trial = graph, trial
        self._quickest_solve = math.inf
        # The seconds that went into measuring, and not into the sequence.
        self.overhead = 0.0

    def __getattr__(self, name: str) -> Any:
        return partial(self._ask, name) if name in QUERIES else getattr(self._graph, name)

    def _ask(self, query: str, **options: bool) -> object:
        graph, trial = self._graph, self._trial
        entered, before = time.thread_time(), graph.stats()
        began = time.thread_time()
        answer = getattr(graph, query)(**options)
        seconds = time.thread_time() - began
        spent = {name: count - before[name] for name, count in graph.stats().items()}
        passes = spent["flow_work"] / (2 * graph.num_edges + ARCS_PER_VERTEX * graph.num_vertices)
        passes += spent["full_recomputations"] + spent["cactus_builds"]
        trial.passes += passes
        if seconds > SHORTEST_TIMED:
            trial.most_passes = max(trial.most_passes, passes)
            # Solving after every query would leave time for few. This one may be a record.
            if not trial.most_solves or 2 * seconds > trial.most_solves * self._quickest_solve:
                solve = min(self._from_scratch(query, options) for _ in range(2))
                self._quickest_solve = min(self._quickest_solve, solve)
                trial.most_solves = max(trial.most_solves, seconds / solve)
        self.overhead += time.thread_time() - entered - seconds
        return answer

    def _from_scratch(self, query: str, options: dict[str, bool]) -> float:
        """The seconds of the same query on the graph as it is now, built but not yet solved."""
        unsolved = DynamicMinCut(self._graph, threads=1)
        began = time.thread_time()
        getattr(unsolved, query)(**options)
        return time.thread_time() - began


@contextmanager
def watched(limit: float, trial: Trial | None = None) -> Iterator[None]:
    """Ends the block after `limit` seconds, and notes the longest gap between two polls."""
    began = last = time.thread_time()

    def poll(*_: object) -> None:
        nonlocal last
        now = time.thread_time()
        if trial:
            trial.longest_gap = max(trial.longest_gap, now - last)
        last = now
        if now - began > limit:
            signal.setitimer(signal.ITIMER_PROF, 0)
            raise OutOfTimeError

    signal.signal(signal.SIGPROF, poll)
    with suppress(OutOfTimeError):
        signal.setitimer(signal.ITIMER_PROF, TICK, TICK)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)


def run(case: Case, edges: int, queries: int, limit: float) -> Trial:
    """Each of the three parts gets `limit` seconds: one cut, all cuts, and the sequence."""
    start = case.graph(edges)
    trial = Trial(case, start.m)
    with watched(limit, trial):
        began = time.thread_time()
        graph = build(start)
        graph.min_cut_value()
        trial.one_cut = time.thread_time() - began
    if trial.one_cut is None:
        return trial
    with watched(limit, trial):
        other, began = graph.copy(), time.thread_time()
        other.count_min_cuts()
        trial.all_cuts = time.thread_time() - began

    timed = _Timed(graph, trial)
    steps = SEQUENCES[case.sequence](cast("DynamicMinCut", timed), start, random.Random(case.seed))
    began = time.thread_time()
    with watched(limit, trial):
        # The means leave out the first query, since it may have to build a cactus.
        next(steps)
        began, timed.overhead, trial.passes = time.thread_time(), 0.0, 0.0
        for _ in itertools.islice(steps, queries):
            trial.queries += 1
    trial.seconds = time.thread_time() - began - timed.overhead
    return trial
