"""One case: its counted work, its processor time, and its longest wait for a poll."""

from __future__ import annotations

import itertools
import random
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from benches.compare.measure import build
from benches.hunt.cases import SEQUENCES, Case

# Signals are raised this often, in seconds of processor time, and handled at the next poll.
TICK = 0.005
# Reaching a vertex costs about as much as looking at this many arcs.
ARCS_PER_VERTEX = 4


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
    longest_gap: float = 0.0

    @property
    def passes_per_query(self) -> float:
        return self.passes / max(self.queries, 1)

    @property
    def speed_up(self) -> float:
        """Over building and solving the first graph for every query."""
        return (self.one_cut or 0) * self.queries / self.seconds if self.seconds else 0.0


@contextmanager
def _watched(trial: Trial, limit: float) -> Iterator[None]:
    """Notes the longest gap between two polls, and ends the block after `limit` seconds."""
    began = last = time.thread_time()

    def poll(*_: object) -> None:
        nonlocal last
        now = time.thread_time()
        trial.longest_gap, last = max(trial.longest_gap, now - last), now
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
    with _watched(trial, limit):
        began = time.thread_time()
        graph = build(start)
        graph.min_cut_value()
        trial.one_cut = time.thread_time() - began
    if trial.one_cut is None:
        return trial
    with _watched(trial, limit):
        other, began = graph.copy(), time.thread_time()
        other.count_min_cuts()
        trial.all_cuts = time.thread_time() - began

    # The first query is left out, since it may have to build a cactus.
    steps = SEQUENCES[case.sequence](graph, start, random.Random(case.seed))
    before, began = graph.stats(), time.thread_time()
    with _watched(trial, limit):
        next(steps)
        before, began = graph.stats(), time.thread_time()
        for _ in itertools.islice(steps, queries):
            trial.queries += 1
    trial.seconds = time.thread_time() - began
    spent = {name: count - before[name] for name, count in graph.stats().items()}
    flow_passes = spent["flow_work"] / (2 * start.m + ARCS_PER_VERTEX * start.n)
    trial.passes = flow_passes + spent["full_recomputations"] + spent["cactus_builds"]
    return trial
