"""Reading a command's files, and saying how they were read."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from .. import _core
from .._core import DynamicMinCut
from .._files import display_name
from .output import counted, tell
from .progress import Progress

STANDARD_INPUT = "-"


class Reading(NamedTuple):
    """How one file was read."""

    path: str
    notes: list[str]
    doubts: list[str]
    sizes: list[str]


def name_of(path: str) -> str:
    return "standard input" if path == STANDARD_INPUT else display_name(path)


def tell_readings(*readings: Reading) -> None:
    parts = ((name_of(each.path), each.notes + each.sizes) for each in readings)
    tell(" | ".join(f"{name}: {'; '.join(facts)}" for name, facts in parts))
    for reading in readings:
        for doubt in reading.doubts:
            tell(f"warning: {name_of(reading.path)}: {doubt}")


def standard_input(**options: str | None) -> _core.Input:
    if sys.stdin is None:
        raise ValueError("standard input is closed")
    # Unlike `read`, this returns what has arrived.
    read = sys.stdin.buffer.read1  # type: ignore[union-attr]
    return _core.Input(read, name_of(STANDARD_INPUT), **options)


@contextmanager
def open_with_progress(path: str, **options: str | None) -> Iterator[_core.Input]:
    if path == STANDARD_INPUT:
        yield standard_input(**options)
        return
    with open(path, "rb", buffering=0) as file:
        size = os.fstat(file.fileno()).st_size
        with Progress("reading", size or None, "B") as progress:

            def read(count: int) -> bytes:
                chunk = file.read(count)
                progress.advance(len(chunk))
                return chunk

            yield _core.Input(read, name_of(path), **options)


def load_graph(path: str, **options: str | None) -> tuple[DynamicMinCut, Reading]:
    with open_with_progress(path, **options) as source:
        graph, rows, (notes, doubts) = _core.read_graph(source)
    sizes = [
        counted(graph.num_vertices, "vertex", "vertices"),
        counted(graph.num_edges, "edge"),
        counted(rows - graph.num_edges, "repeat") + " merged",
    ]
    return graph, Reading(path, notes, doubts, [", ".join(sizes)])
