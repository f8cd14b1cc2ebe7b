"""Opening files for the readers, and reading graphs."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

from . import _core
from ._core import DynamicMinCut

Path: TypeAlias = "str | bytes | os.PathLike[str] | os.PathLike[bytes]"
Read: TypeAlias = Callable[[int], bytes]


def display_name(path: Path) -> str:
    """The path as one line of valid text."""
    name = os.fsencode(path).decode(errors="replace")
    return name if name.isprintable() else repr(name)


@contextmanager
def open_input(path: Path, **options: str | None) -> Iterator[_core.Input]:
    name = display_name(path)
    with open(path, "rb", buffering=0) as file:
        yield _core.Input(file.read, name, **options)


def column_list(columns: str | Iterable[str] | None) -> str | None:
    return columns if columns is None or isinstance(columns, str) else ",".join(columns)


def warn_about(name: str, doubts: Iterable[str]) -> None:
    """Warns the caller of the function that calls this."""
    for doubt in doubts:
        warnings.warn(f"{name}: {doubt}", stacklevel=3)


def overdrawn_warning(rows: int) -> str:
    return (
        f"{rows} row{'s' * (rows != 1)} took off more weight than was there, and removed only that"
    )


def read_graph(
    path: Path,
    *,
    format: str | None = None,
    columns: str | Iterable[str] | None = None,
    duplicates: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> DynamicMinCut:
    """Reads a METIS, Matrix Market or DIMACS file or an edge list, plain or gzipped.

    Every option is worked out from the content by default. A file that is damaged, or that could
    mean two things, raises `FormatError` with the line, the cause and the option that settles it.

    Args:
        format: "metis", "mtx", "dimacs" or "edgelist".
        columns: The columns in order, as in "time,u,v": u, v, weight, time, or _ to skip one.
        duplicates: "sum", "max" or "first", for rows that join the same pair. By default they are
            one edge without weights, and add up with weights, unless every row has its mirror.
        encoding: A code page such as "cp1251", for names that are neither Unicode nor Western.
        decimal: "." or ",", where a number such as 1,234 leaves it open.
    """
    with open_input(
        path,
        format=format,
        columns=column_list(columns),
        duplicates=duplicates,
        encoding=encoding,
        decimal=decimal,
    ) as source:
        graph, _, (_, doubts) = _core.read_graph(source)
    warn_about(display_name(path), doubts)
    return graph
