"""The minimum cut and the subgraphs along a stream of updates.

The extension applies each row when it comes and takes it back when it leaves the window, so a
stream costs up to two updates for each row and a query for each time. This module converts columns.
"""

from __future__ import annotations

from collections.abc import Callable
from datetime import timedelta
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._advice import Columns, warn
from .._convert.arrays import Array, packed, unboxed
from .._convert.graphs import look_at_rows
from .._convert.tables import as_table
from .._core import DynamicMinCut
from .._progress import progress_bar
from .._results.timeline import Timeline
from .columns import Stream
from .tables import from_table
from .ticks import from_ticks, to_ticks
from .updates import Updates, as_stream
from .window import Duration, Settings, parse_window, warnings_for


class Tracked(NamedTuple):
    """What the extension returns for a stream."""

    times: Array
    # For dates: the nanoseconds in a unit of `times`.
    tick: int | None
    values: Array
    # With a k: their number, and the size of the largest.
    subgraphs: list[Array]
    # For each change: an index into `times`, one into `labels`, and a subgraph's number.
    members: list[Array]
    labels: list[Any]
    # How many rows took off more than was there.
    overdrawn: int
    # A warning about the window.
    doubt: str | None


def track(
    updates: Updates | object,
    *,
    graph: object = None,
    window: float | str | timedelta | np.timedelta64 | None = None,
    active: bool = False,
    k: float | None = None,
    members: bool = False,
    expiries: bool = False,
    columns: Columns = None,
    progress: bool = False,
) -> Timeline:
    """The value of the minimum cut after each distinct time of a stream, as a `Timeline`.

    Rows that take off more weight than is there remove what is there; one warning counts them.
    It costs an update for each row, one more when the row leaves, and a query for each time.

    Args:
        updates: `Updates`, or any table that `DynamicMinCut` takes.
        graph: The starting graph, which is not changed: a `DynamicMinCut`, or what one is built
            from. Its edges do not leave the window.
        window: The graph at time t has only the rows of (t - window, t]. A number in the unit of
            the times, or a duration such as "2h". That is for dates, also as digits like 20240131,
            and for Unix times in seconds, milliseconds, microseconds or nanoseconds.
        active: Count only the vertices that have an edge at that moment; with no edge the value
            is 0. Otherwise every vertex of the stream exists from the start.
        k: Also keep the k-edge-connected subgraphs, for `subgraph_counts` and `largest_sizes`.
        members: With a k, also say who changes subgraph at each time, in `Timeline.members`.
        expiries: With a window, also answer at the times when rows leave it, up to the last row's.
        columns: The roles of a table's columns, as for `read_updates`. By default they are found
            by their names and contents.
        progress: Show a bar, in a terminal or a notebook.

    Returns:
        A `Timeline`, with the `times` and the `values` at them.

    Raises:
        ValueError: If the window does not fit the times, or a table lacks a value.
        NoCutError: If there are fewer than two vertices, unless `active` is set.

    See Also:
        `read_updates` for a file, and `SubgraphWatch.changes` for a graph that you update yourself.

    Examples:
        >>> import dynmincut as dmc
        >>> contacts = dmc.Updates([1, 2, 3, 3], [2, 3, 1, 4], time=[10, 20, 30, 40])
        >>> dmc.track(contacts).values.tolist()
        [0, 0, 0, 1]
        >>> dmc.track(contacts, active=True).values.tolist()
        [1, 1, 2, 1]
        >>> members = dmc.track(contacts, k=2, members=True).members
        >>> members["time"].tolist(), members["vertex"].tolist(), members["subgraph"].tolist()
        ([30, 30, 30], [1, 2, 3], [0, 0, 0])
    """
    length = parse_window(window)
    rows = _read_stream(updates, columns)
    start = graph if graph is None or isinstance(graph, DynamicMinCut) else DynamicMinCut(graph)
    has_members = bool(members) and k is not None
    settings = Settings(start, length, bool(active), k, has_members, bool(expiries))
    with progress_bar(progress, "tracking", len(rows.time), " rows") as report:
        timeline, doubts = follow(rows, settings, report)
    warn(*doubts)
    return timeline


def _read_stream(stream: object, columns: Columns) -> Stream:
    if isinstance(stream, Updates):
        if columns is not None:
            raise ValueError("columns is for a table; Updates has its columns already")
        return as_stream(stream)
    if (table := as_table(look_at_rows(stream)[0])) is None:
        raise TypeError(
            f"expected Updates or a table, not {type(stream).__name__}: "
            "use read_updates(path) or Updates(u, v, weight, time)"
        )
    return from_table(table, columns)


def follow(
    stream: Stream,
    settings: Settings,
    progress: Callable[[int], object] | None = None,
) -> tuple[Timeline, list[str]]:
    """The timeline, and what there is to warn of."""
    window = settings.window
    ticks, tick = to_ticks(stream.time, has_window=window is not None)
    columns = (stream.ends.source(), packed(stream.weight), ticks, tick)
    tracked = Tracked(**_core.track(columns, settings, progress))

    times = from_ticks(tracked.times, tracked.tick, stream.time.dtype, tick)
    counts, sizes = (None, None) if settings.k is None else tracked.subgraphs
    members = None
    if settings.members:
        batches, vertices, subgraphs = tracked.members
        vertices = _label_array(tracked.labels)[vertices]
        members = {"time": times[batches], "vertex": vertices, "subgraph": subgraphs}
    timeline = Timeline(times, tracked.values, counts, sizes, members)
    # A window is stored as plain data, so that a pickle names no private class.
    stored = f"{window.nanoseconds}ns" if isinstance(window, Duration) else window
    timeline._annotate(stream.is_utc, None if settings.expiries else stored)
    return timeline, warnings_for(tracked.overdrawn, tracked.doubt)


def _label_array(labels: list[Any]) -> Array:
    array = np.fromiter(labels, object, len(labels))
    return unboxed(array) if set(map(type, labels)) <= {int} else array
