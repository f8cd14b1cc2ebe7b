"""One workload, run by dynmincut and by VieCut's dynamic algorithm."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from benches.compare import viecut
from benches.compare.inputs import fingerprint
from benches.compare.measure import Figures, median_run, run_updates
from benches.compare.report import REUSED, STOPPED, duration, ratio
from benches.compare.results import Row
from benches.compare.run import Run
from benches.compare.workloads import Workload
from benches.graphs import Graph, Ints

SETUP_LIMIT = 30
ATTEMPTS = 3


def duel(run: Run, workload: Workload, *, like: Graph, limit: float) -> Row:
    """`like` is a graph whose set-up takes VieCut about as long as this workload's."""
    key = f"dynamic {fingerprint(workload.start, workload.updates)}"
    peer = run.peer(key, run.dynamic_mincut, lambda path: _viecut(run, path, workload, like, limit))
    shared = peer.get("reached", 0)
    ours = median_run(lambda: run_updates(workload, limit, shared), lambda one: one.seconds, 0.5)
    row: Row = {
        "updates": len(workload.updates),
        "setup": ours.setup,
        "reached": ours.reached,
        "per_update": ours.seconds / ours.reached,
        "viecut": peer,
    }
    if shared:
        answer = ours.values[shared], np.count_nonzero(np.diff(ours.values[: shared + 1]))
        row["agree"] = bool(answer == (peer["value"], peer["changes"]))
        row["shared_seconds"] = ours.head_seconds
        row["speed_up"] = peer["seconds"] / ours.head_seconds
    return row


def _viecut(run: Run, program: Path, workload: Workload, like: Graph, limit: float) -> Figures:
    # VieCut's limit includes its set-up, which must not eat the time meant for the updates.
    usual = run.peer(
        f"set-up {fingerprint(like)}",
        program,
        lambda _: viecut.set_up(program, run.inputs.metis_file(like), like.n, SETUP_LIMIT),
    )
    if "failure" in usual:
        return usual
    start = run.inputs.metis_file(workload.start)
    allowed = round(1.2 * usual["setup"] + limit)

    def attempt(updates: Ints, allowed: int) -> Figures:
        return median_run(
            lambda: viecut.dynamic(program, start, workload.start.n, updates, allowed),
            lambda figures: figures.get("seconds", allowed),
            limit,
        )

    # When VieCut stalls or crashes in an update it reports nothing. Leaving that update out
    # gives a figure, and one in its favour.
    updates = workload.updates
    for _ in range(ATTEMPTS):
        figures = attempt(updates, allowed)
        if "failure" not in figures:
            break
        if figures["failure"] == viecut.SLOW_SETUP:
            allowed *= 2
        else:
            updates = updates[: len(updates) // 6 + 1]
    return figures


def speed_ups(rows: Iterable[Row]) -> list[float]:
    return [row["speed_up"] for row in rows if "speed_up" in row]


def cell(row: Row) -> str:
    """The speed-up, and our time for an update."""
    peer = row["viecut"]
    if "speed_up" not in row:
        ours = duration(row["per_update"]) + STOPPED * (row["reached"] < row["updates"])
        return ours if peer["failure"] == "absent" else f"VieCut {peer['failure']} ({ours})"
    marks = STOPPED * (peer["reached"] < row["updates"]) + REUSED * peer.get("reused", False)
    ours = duration(row["shared_seconds"] / peer["reached"])
    return f"{ratio(row['speed_up'])}{marks} ({ours})"
