"""A table in memory as a stream, in linear time.

Its columns are chosen by the rule for a stream's file. Text is numbered by the extension, so the
ends and the marks cost a Python object for each distinct value, and none for a row.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _core
from .._advice import Columns, warn
from .._convert.arrays import Array, packed
from .._convert.labels import number
from .._convert.tables import Places, Table, choose
from .._libraries import is_instance
from .columns import Stream, has_zone, in_time_order, read_times, read_weights


def from_table(table: Table, columns: Columns) -> Stream:
    ends, places = table.read_ends(choose(table._replace(kind="stream"), columns))
    warn(*places.doubts)
    count = len(ends.columns[0])
    weights = np.ones(count, np.int64) if places.weight is None else table.read(places.weight)
    if places.op is not None:
        weights = _core.apply_marks(packed(read_weights(weights)), *_marks(table, places.op))
    return in_time_order(ends, weights, *_times(table, places))


def _times(table: Table, places: Places) -> tuple[Array | None, bool]:
    if places.time is None:
        return None, False
    column = table.column(places.time)
    if is_instance(getattr(column, "dtype", None), "pandas", "DatetimeTZDtype"):
        times, is_utc = read_times(column)
    else:
        times, is_utc = read_times(table.values(places.time))
    if places.clock is None:
        return times, is_utc or has_zone(column)
    clocks = table.values(places.clock)
    if clocks.dtype.kind == "m":
        return times + clocks, False
    days = np.datetime_as_string(times, "D").tolist()
    return _core.read_dates(days, list(map(str, clocks.tolist())))


def _marks(table: Table, place: int) -> tuple[list[str], Array]:
    """The distinct marks as a file would have them, and each row's place among them."""
    marks: Any
    if (numbered := number(table.column(place))) is not None:
        marks, places = numbered.labels, numbered.places
    else:
        marks, places = np.unique(table.values(place), return_inverse=True)
    return [str(mark).removesuffix(".0") for mark in marks], packed(places.astype(np.uint32))
