"""Runs VieCut's programs and reads what they print."""

from __future__ import annotations

import math
import re
import socket
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from benches.graphs import Ints

Figures = dict[str, Any]

# VieCut looks at its limit only between updates, and one update can take minutes.
GRACE_SECONDS = 4
# An unfinished run that had less time than this for its updates is too small a sample.
LEAST_SECONDS = 0.3
# Under weights of 10⁹, VieCut can ask for more memory than the machine has.
MOST_KIBIBYTES = 4 << 20
SLOW_SETUP, CRASHED = "timed out in set-up", "crashed"
# From Linux's headers; the socket module lacks them.
SO_TIMESTAMPNS, TIMESPEC = 35, struct.Struct("ll")

# A child starts with its parent's peak memory on record, so the parent has to be small.
PRINT_PEAK_OF_CHILD = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
    "print('peak=%d' % resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def set_up(program: Path, graph: Path, n: int, limit: float) -> Figures:
    """The time that `dynamic_mincut` takes before its first update."""
    figures = dynamic(program, graph, n, np.empty((0, 3), np.int64), limit)
    return figures if "failure" in figures else {"setup": figures["setup"]}


def dynamic(program: Path, graph: Path, n: int, updates: Ints, limit: float) -> Figures:
    """Runs the updates until `limit` seconds, set-up included, have passed.

    VieCut's own clock covers set-up and updates together, and the set-up varies by more than a
    short run of updates takes. So the first row deletes an edge that does not exist. VieCut
    answers with a warning, and the updates are timed from that line to the next.
    """
    rows = np.concatenate([[[0, n, -1]], updates])
    with _stream_file(rows, np.arange(len(rows))) as stream:
        command = [program, "-i", graph, "-d", stream, "-t", math.ceil(limit)]
        lines, failure = _run(command, limit + GRACE_SECONDS)
    warnings = [at for at, (_, line) in enumerate(lines) if line.startswith("Warning: Deleting")]
    if not warnings and failure != CRASHED:
        return {"failure": SLOW_SETUP}
    if len(warnings) > 1:
        raise RuntimeError("the workload deletes an edge that VieCut does not have")
    if failure:
        return {"failure": failure}
    (began, _), (ended, last_state) = lines[warnings[0]], lines[-2]
    result = _fields(lines[-1][1])
    reached = int(result["insert"]) + int(result["delete"]) - 1
    if reached < len(updates) and (not reached or ended - began < LEAST_SECONDS):
        return {"failure": SLOW_SETUP}
    return {
        "setup": float(result["time"]) - (ended - began),
        "seconds": ended - began,
        "reached": reached,
        "value": int(last_state.split()[-1]),
        "changes": int(result["cutchange"]),
    }


def static_per_batch(
    program: Path, graph: Path, updates: Ints, batches: Ints, limit: float
) -> Figures:
    """The paper's baseline: one static solve at the start, and one after each batch."""
    with _stream_file(updates, batches) as stream:
        command = [program, "-s", "-i", graph, "-d", stream, "-t", math.ceil(limit)]
        lines, failure = _run(command, limit + GRACE_SECONDS)
    if failure:
        return {"failure": failure}
    result = _fields(lines[-1][1])
    return {"seconds": float(result["time"]), "solves": int(result["runs_static_alg"]) + 1}


def mincut_arguments(graph: Path, algorithm: str) -> list[object]:
    """VieCut's cactus holds no vertices without `-s`."""
    return [*["-s"] * (algorithm == "cactus"), graph, algorithm]


def solve_alone(command: list[object], limit: float) -> Figures:
    """Runs a program whose last line has `time=` and `cut=`, as that of `mincut` does."""
    capped = ["sh", "-c", f'ulimit -v {MOST_KIBIBYTES} && exec "$@"', "sh", *command]
    lines, failure = _run(capped, limit)
    if failure:
        return {"failure": failure}
    result = _fields(lines[-1][1])
    return {"seconds": float(result["time"]), "value": int(result["cut"])}


def solve(program: Path, graph: Path, algorithm: str, limit: float) -> Figures:
    """Reads and solves with `mincut`."""
    lines, failure = _run([program, *mincut_arguments(graph, algorithm)], limit)
    if failure:
        return {"failure": failure}
    reading = next(float(line.split()[-1]) for _, line in lines if line.startswith("io time"))
    result = _fields(lines[-1][1])
    return {"seconds": reading + float(result["time"]), "value": int(result["cut"])}


def peak_memory(program: Path, graph: Path, updates: Ints, limit: float) -> Figures:
    with _stream_file(updates, np.arange(len(updates))) as stream:
        command = [program, "-i", graph, "-d", stream, "-t", math.ceil(limit)]
        lines, failure = _run([sys.executable, "-Sc", PRINT_PEAK_OF_CHILD, *command], 600)
    return {"failure": failure} if failure else {"peak": int(_fields(lines[-1][1])["peak"]) * 1024}


@contextmanager
def _stream_file(updates: Ints, times: Ints) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "updates"
        rows = zip(updates.tolist(), times.tolist(), strict=True)
        path.write_text("".join(f"{u + 1} {v + 1} {w:+d} {at + 1}\n" for (u, v, w), at in rows))
        yield path


def _run(command: list[Any], limit: float) -> tuple[list[tuple[float, str]], str | None]:
    """Each line of output with the moment it was written, and the reason if the program failed.

    The kernel stamps the lines. A reader on a pipe would wake too late to time a short run.
    They are read at the end, so they must fit in the socket's buffer, as VieCut's few do.
    """
    failure = None
    reader, writer = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
    with reader:
        reader.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
        with writer:
            try:
                subprocess.run(list(map(str, command)), stdout=writer, timeout=limit, check=True)
            except subprocess.TimeoutExpired:
                failure = f"over {limit:.0f} s"
            except subprocess.CalledProcessError:
                failure = CRASHED
        reader.shutdown(socket.SHUT_RD)
        return list(_stamped_lines(reader)), failure


def _stamped_lines(reader: socket.socket) -> Iterator[tuple[float, str]]:
    first, unfinished = None, ""
    while True:
        text, stamps, _, _ = reader.recvmsg(1 << 16, socket.CMSG_SPACE(TIMESPEC.size))
        if not text:
            return
        seconds, nanoseconds = TIMESPEC.unpack(stamps[0][2])
        # Counted from the first line, since a float cannot hold a date to the nanosecond.
        first = first or seconds
        *lines, unfinished = (unfinished + text.decode()).split("\n")
        yield from ((seconds - first + nanoseconds / 1e9, line) for line in lines)


def _fields(line: str) -> dict[str, str]:
    return dict(re.findall(r"(\w+)=(\S+)", line))
