"""The arguments of `apply`, in the two forms that the extension reads."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from .._advice import Columns, as_keyword, columns_text, warn
from .arrays import Array, as_numbers, cast, items, plain, read_column, split_columns, unboxed
from .graphs import look_at_rows
from .labels import Ends, read_ends
from .source import Told
from .tables import Table, as_table, choose, nameless, refuse_time, warn_if_reordered


class Batch(NamedTuple):
    """Updates as three arrays or as rows, and after which of them a value is wanted."""

    columns: tuple[Array, Array, Array] | None
    rows: Iterable[Any]
    stops: Array | None
    # With these, the first two arrays have places among them.
    labels: list[Any] | None = None


def read_batch(
    updates: Any, times: Any, weights: Any, columns: Columns, told: Told | None
) -> Batch:
    """Take the arguments of `apply`, and what the graph's constructor was told."""
    stops = None if times is None else _ends_of_runs(times)
    updates, _ = look_at_rows(updates)
    table, is_said = as_table(updates), weights is not None or columns is not None
    if table is None and is_said and isinstance(updates, np.ndarray) and updates.ndim == 2:
        table = nameless(updates)
    if table is not None:
        warn_if_reordered(updates, times, "times")
        warn_if_reordered(updates, weights, "weights")
        ends, changes = _read_table(table, weights, columns, told, has_times=times is not None)
    elif isinstance(updates, np.ndarray):
        if len(split := split_columns(plain(updates))) != 3:
            raise ValueError(f"updates must have shape (k, 3), not {updates.shape}")
        ends, changes = read_ends(split[0], split[1]), split[2]
    elif isinstance(updates, (str, bytes, os.PathLike, dict)) or not isinstance(updates, Iterable):
        raise TypeError(f"updates must be rows (u, v, change), not {type(updates).__name__}")
    elif is_said:
        raise TypeError("weights and columns are for tables; other rows are (u, v, change)")
    else:
        return Batch(None, updates, stops)

    numbers = as_numbers(changes)
    # The slow way also names the row of a change that is not finite.
    is_finite = numbers is not None and (numbers.dtype.kind != "f" or np.isfinite(numbers).all())
    if numbers is None or not is_finite or not ends.are_integers():
        rows = zip(*map(items, (ends.labelled(0), ends.labelled(1), changes)), strict=True)
        return Batch(None, rows, stops)
    u, v = ends.columns
    return Batch((cast(u, np.int64), cast(v, np.int64), numbers), (), stops, ends.labels)


def _read_table(
    table: Table, weights: Any, columns: Columns, told: Told | None, has_times: bool
) -> tuple[Ends, Array]:
    if len(table.names) < 3 and weights is None:
        raise ValueError(f"updates must have shape (k, 3), not {len(table.names)} columns")
    places = choose(table._replace(kind="records"), columns, weights)
    if not has_times and columns is None:
        refuse_time(table, places.time)
    ends, places = table.read_ends(places)
    if places.is_ambiguous or (places.weight is None and weights is None):
        raise ValueError(
            "the names of the table's columns leave it open which are the ends and the change; "
            "give columns and weights, or pass just those three, in the order u, v, change"
        )
    warn(*places.doubts)
    if places.weight is None:
        if hasattr(weights, "__array__"):
            changes = read_column(weights, "a weight is missing or NaN")
        else:
            changes = np.array(list(weights) if isinstance(weights, Iterable) else weights, object)
        if changes.shape not in ((), ends.columns[0].shape):
            raise ValueError(f"there are {changes.size} weights for {len(ends.columns[0])} rows")
        return ends, np.broadcast_to(unboxed(changes), ends.columns[0].shape)
    name = str(table.names[places.weight])
    given = columns_text(columns) or "="
    is_said = weights is not None or "=" not in given or f"={name}" in given
    if not is_said and told is not None and name != told.weight:
        is_passed_over = told.weight in list(map(str, table.names))
        if is_passed_over or name in told.names:
            advice = " or ".join(as_keyword("weights", it) for it in (told.weight or "", name))
            warn(f"apply took the changes from {name!r}, unlike this graph's weights; try {advice}")
    return ends, table.read(places.weight)


def _ends_of_runs(times: Any) -> Array:
    # A list stays objects: a common type could make 2**60 and 2**60 + 1 equal, or 1 and "1".
    column = plain(times) if hasattr(times, "__array__") else np.fromiter(times, object)
    if column.ndim != 1:
        raise ValueError(f"times must have one dimension, not shape {column.shape}")
    if column.dtype.kind not in "iub" and (undefined := column != column).any():
        raise ValueError(f"row {undefined.argmax()}: the time is {column[undefined.argmax()]}")
    stops = np.ones(len(column), bool)
    stops[:-1] = column[1:] != column[:-1]
    return stops
