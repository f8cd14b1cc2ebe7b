"""Reading a command's files, and saying how they were read."""

from __future__ import annotations

import io
import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple, TypeVar

from .. import _core
from .._core import DynamicMinCut, FlowNetwork
from .._reading import files
from .._reading.files import Reader, Rows, display_name
from .output import counted, tell
from .progress import Progress

Built = TypeVar("Built", DynamicMinCut, FlowNetwork)

STANDARD_INPUT = "-"
_TEXT_OPTIONS = ("columns", "encoding", "decimal", "separator", "skip_rows", "member")
_GAP_OPTIONS = ("skip_incomplete", "default_weight")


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


def as_flag(option: str, value: str) -> str:
    """Advice in the words of the command line."""
    import shlex

    flag = f"--{option.replace('_', '-')}"
    return flag if option == "skip_incomplete" else f"{flag} {shlex.quote(value)}"


def graph_options(arguments: Namespace) -> dict[str, Any]:
    keys = (*_TEXT_OPTIONS, *_GAP_OPTIONS, "format", "duplicates", "names")
    return {key: getattr(arguments, key) for key in keys}


def stream_options(arguments: Namespace) -> dict[str, Any]:
    return {key: getattr(arguments, key) for key in (*_TEXT_OPTIONS, *_GAP_OPTIONS, "date_order")}


def _standard_input() -> IO[bytes]:
    if sys.stdin is None:
        raise ValueError("standard input is closed")
    return sys.stdin.buffer


def live_input(**options: Any) -> _core.Input:
    if options.pop("member") is not None:
        raise ValueError("a live stream is no archive, so it has no member")
    # Unlike `read`, this returns what has arrived.
    read = _standard_input().read1  # type: ignore[attr-defined]
    return _core.Input(read, name_of(STANDARD_INPUT), wording=as_flag, **options)


@contextmanager
def open_with_progress(path: str) -> Iterator[IO[bytes]]:
    if path == STANDARD_INPUT:
        yield _standard_input()
        return

    class Watched(io.FileIO):
        def read(self, count: int | None = -1, /) -> bytes:
            chunk = super().read(count)
            # Archives are read out of order, so a file's position says more than a sum would.
            progress.reach(self.tell()) if size else progress.advance(len(chunk))
            return chunk

    with Watched(path) as file:
        size = os.fstat(file.fileno()).st_size if file.seekable() else 0
        with Progress("reading", size or None, "B") as progress:
            yield file


def load_pairs(read: Reader[Rows], path: str, **options: Any) -> tuple[Rows, Reading]:
    """What `read` makes of the first two columns of an edge list, such as a clustering."""
    options = {"columns": "u,v", "wording": as_flag, **options}
    with open_with_progress(path) as file:
        rows, (notes, doubts) = files.load_rows(read, file, name_of(path), **options)
    return rows, Reading(path, notes, doubts, [])


def load_graph(path: str, **options: Any) -> tuple[DynamicMinCut, Reading]:
    return load_built(_core.read_graph, path, **options)


def load_built(read: Reader[tuple[Built, int]], path: str, **options: Any) -> tuple[Built, Reading]:
    """A graph or a network. `read` also tells how many rows it was merged from."""
    options.setdefault("wording", as_flag)
    with open_with_progress(path) as file:
        (graph, rows), (notes, doubts) = files.load_rows(read, file, name_of(path), **options)
    sizes = [
        counted(graph.num_vertices, "vertex", "vertices"),
        counted(graph.num_edges, "edge"),
        counted(max(rows - graph.num_edges, 0), "repeat") + " merged",
    ]
    return graph, Reading(path, notes, doubts, [", ".join(sizes)])
