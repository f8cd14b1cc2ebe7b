"""The file of `dynmincut cut --sizes`."""

from __future__ import annotations

import math
from collections.abc import Hashable
from decimal import Decimal, InvalidOperation

from .._core import DynamicMinCut, FormatError, read_stream
from .output import counted, printable, tell
from .reading import Reading, load_pairs, name_of

Sizes = dict[Hashable, int | float]

_LAYOUT = "sizes have two columns, vertex and then size"


def load_sizes(path: str, encoding: str | None, mark: str | None) -> tuple[Sizes, Reading]:
    """Rows of the same vertex add up, as several loads at one bus do."""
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
            if size is None or not math.isfinite(size) or size < 0:
                found = printable(f"{vertex} has the size {cell}")
                raise ValueError(f"{found}, which is no number of 0 or more")
            sums[vertex] = sums.get(vertex, 0) + size
    except ValueError as error:
        place = "" if isinstance(error, FormatError) else f"{name_of(path)}: "
        raise ValueError(f"{place}{error}; {_LAYOUT}") from None
    sizes: Sizes = {v: size if isinstance(size, int) else float(size) for v, size in sums.items()}
    return sizes, reading._replace(sizes=[counted(len(sizes), "size")])


def _number(cell: int | str, mark: str | None) -> int | Decimal | None:
    if isinstance(cell, int):
        return cell
    try:
        return Decimal(cell.replace(mark or ".", "."))
    except InvalidOperation:
        return None


def sizes_in(graph: DynamicMinCut, sizes: Sizes, path: str) -> Sizes:
    """The sizes of the graph's vertices."""
    found = {v: size for v, size in sizes.items() if v in graph}
    if not found:
        raise ValueError(f"{name_of(path)}: it names no vertex of the graph; {_LAYOUT}")
    if lacking := len(sizes) - len(found):
        tell(f"warning: left out {counted(lacking, 'size')} of vertices that the graph lacks")
    return found
