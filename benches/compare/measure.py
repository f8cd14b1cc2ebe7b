"""Timing of dynmincut, and of anything that needs a process of its own."""

from __future__ import annotations

import multiprocessing
import os
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, TypeVar

import dynmincut
import numpy as np

from benches.compare.workloads import Workload
from benches.graphs import Graph, Ints

T = TypeVar("T")
Figures = dict[str, Any]

# A shorter run than this is repeated, and the median counts.
STEADY_SECONDS = 0.05
MOST_REPEATS = 5


def timed(call: Callable[[], T]) -> tuple[float, T]:
    began = time.perf_counter()
    result = call()
    return time.perf_counter() - began, result


def median_run(call: Callable[[], T], seconds_of: Callable[[T], float], budget: float) -> T:
    """Repeats a short measurement two more at a time, while `budget` seconds last."""
    began = time.perf_counter()
    runs = [call()]
    while (
        len(runs) < MOST_REPEATS
        and seconds_of(runs[0]) < STEADY_SECONDS
        and (time.perf_counter() - began) / len(runs) * (len(runs) + 2) < budget
    ):
        runs += [call(), call()]
    return sorted(runs, key=seconds_of)[len(runs) // 2]


def build(graph: Graph, threads: int = 1) -> dynmincut.DynamicMinCut:
    return dynmincut.DynamicMinCut(graph.edges, vertices=graph.n, threads=threads)


def from_scratch(graph: Graph) -> tuple[float, int | float]:
    """The seconds to build the graph and find its value, and that value."""
    building, built = timed(lambda: build(graph))
    solving, value = timed(built.min_cut_value)
    return building + solving, value


@dataclass(frozen=True)
class Pass:
    """One pass over a workload. `values[i]` is the value after i updates."""

    setup: float
    head_seconds: float
    seconds: float
    values: Ints

    @property
    def reached(self) -> int:
        return len(self.values) - 1


def run_updates(workload: Workload, limit: float, head: int = 0) -> Pass:
    """Applies the first `head` updates in one call, and then the rest while `limit` lasts."""
    began = time.perf_counter()
    graph = build(workload.start)
    values = [np.array([graph.min_cut_value()])]
    setup = time.perf_counter() - began

    done, step, seconds = 0, head or 16, []
    while done < len(workload.updates) and sum(seconds) < limit:
        rows = workload.updates[done : done + step]
        began = time.perf_counter()
        values.append(graph.apply(rows))
        seconds.append(time.perf_counter() - began)
        done += len(rows)
        step = done
    return Pass(setup, seconds[0], sum(seconds), np.concatenate(values))


def isolated(function: Callable[..., Figures], *args: Any, limit: float) -> Figures:
    """Calls the function in a fresh process, which is ended `limit` seconds after it is ready."""
    context = multiprocessing.get_context("spawn")
    results, sender = context.Pipe(duplex=False)
    process = context.Process(target=_serve, args=(sender, function, args))
    process.start()
    sender.close()
    try:
        results.recv()
        return dict(results.recv()) if results.poll(limit) else {"failure": f"over {limit:.0f} s"}
    except EOFError:
        return {"failure": "crashed"}
    finally:
        process.kill()
        process.join()


def _serve(sender: Connection, function: Callable[..., Figures], args: tuple[Any, ...]) -> None:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    warm_up()
    sender.send("ready")
    sender.send(function(*args))


def _end_with_parent() -> None:
    """A worker left behind would spoil whatever is timed next."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def warm_up() -> None:
    """dynmincut imports parts of itself on first use, which is not what is being timed."""
    for name in dynmincut.__all__:
        getattr(dynmincut, name)
    edge = np.array([[0, 1, 1]])
    build(Graph(2, edge)).apply(edge)


def keep_to_one_core() -> None:
    """For calls that have no setting for threads. Linux only, as are the memory figures."""
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def resident_bytes(*, peak: bool = False) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return int(dict(line.split(":", 1) for line in lines)["VmHWM" if peak else "VmRSS"][:-2]) * 1024
