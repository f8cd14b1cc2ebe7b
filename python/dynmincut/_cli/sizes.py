"""The files of numbers by vertex: `cut --sizes` and `flow --supply`."""

from __future__ import annotations

import math
from collections.abc import Container, Hashable
from decimal import Decimal, InvalidOperation

from .._core import DynamicMinCut, FormatError, read_stream
from .output import counted, printable, tell
from .reading import Reading, load_pairs, name_of

Sizes = dict[Hashable, int | float]

_LAYOUT = "{1} have two columns, vertex and then {0}"
SIZE, SUPPLY = ("size", "sizes"), ("supply", "supplies")


def load_sizes(
    path: str, encoding: str | None, mark: str | None, kind: tuple[str, str] = SIZE
) -> tuple[Sizes, Reading]:
    """Rows of the same vertex add up, as several loads at one bus do.

    A supply may be negative or infinite.
    """
    try:
        (labels, ends, *_), reading = load_pairs(read_stream, path, encoding=encoding)
        cells = labels if isinstance(labels, list) else labels.tolist()
        sums: dict[Hashable, int | Decimal] = {}
        for row, (vertex, cell) in enumerate(
            (cells[u], cells[v]) for u, v in ends.reshape(-1, 2).tolist()
        ):
            size = _number(cell, mark)
            # The reader cannot tell a header from two labels where the vertices have names.
            if size is None and row == 0 and not any(map(str.isdigit, str(cell))):
                continue
            if size is None or math.isnan(size) or not (kind == SUPPLY or 0 <= size < math.inf):
                found = printable(f"{vertex} has the {kind[0]} {cell}")
                raise ValueError(f"{found}, which is no number{' of 0 or more' * (kind == SIZE)}")
            if abs(size) == math.inf and sums.get(vertex) == -size:
                raise ValueError(printable(f"{vertex} has the supplies inf and -inf"))
            sums[vertex] = sums.get(vertex, 0) + size
    except ValueError as error:
        place = "" if isinstance(error, FormatError) else f"{name_of(path)}: "
        raise ValueError(f"{place}{error}; {_LAYOUT.format(*kind)}") from None
    sizes: Sizes = {v: size if isinstance(size, int) else float(size) for v, size in sums.items()}
    return sizes, reading._replace(sizes=[counted(len(sizes), *kind)])


def _number(cell: int | str, mark: str | None) -> int | Decimal | None:
    if isinstance(cell, int):
        return cell
    try:
        return Decimal(cell.replace(mark or ".", "."))
    except InvalidOperation:
        return None


def check_vertices(
    graph: Container[Hashable], sizes: Sizes, path: str, kind: tuple[str, str]
) -> None:
    if not any(v in graph for v in sizes):
        layout = _LAYOUT.format(*kind)
        raise ValueError(f"{name_of(path)}: it names no vertex of the graph; {layout}")


def sizes_in(graph: DynamicMinCut, sizes: Sizes, path: str) -> Sizes:
    """The sizes of the graph's vertices."""
    check_vertices(graph, sizes, path, SIZE)
    found = {v: size for v, size in sizes.items() if v in graph}
    if lacking := len(sizes) - len(found):
        tell(f"warning: left out {counted(lacking, 'size')} of vertices that the graph lacks")
    return found
