"""A stream of updates, as four arrays in time order."""

from __future__ import annotations

import numbers
import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from datetime import date, datetime, timezone
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import plain
from ._files import Path, column_list, display_name, open_input, warn_about

_INT64 = np.iinfo(np.int64)


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Updates:
    """A stream: row i adds `weight[i]` to the edge between `u[i]` and `v[i]` at `time[i]`.

    A negative weight takes weight off. The rows are put in time order, and those of equal time
    keep the order they had.

    Args:
        u, v: Labels of any hashable kind.
        weight: An array, or one number for all rows. By default 1.
        time: Numbers, or dates as `datetime64`, `datetime` or ISO text. By default 0, 1, 2, ...
    """

    __module__ = "dynmincut"

    u: NDArray[Any]
    v: NDArray[Any]
    weight: NDArray[Any]
    time: NDArray[Any]

    def __init__(
        self,
        u: ArrayLike | Iterable[Hashable],
        v: ArrayLike | Iterable[Hashable],
        weight: ArrayLike | None = None,
        time: ArrayLike | None = None,
    ) -> None:
        columns = {"u": _labels(u), "v": _labels(v)}
        self._fill(columns, columns["u"].size, weight, time)

    def _fill(
        self, columns: dict[str, NDArray[Any]], rows: int, weight: Any, time: ArrayLike | None
    ) -> None:
        weights = _numbers(_to_array(1 if weight is None else weight), "weight")
        columns["weight"] = np.full(rows, weights) if weights.ndim == 0 else weights
        columns["time"] = np.arange(rows, dtype=np.int64) if time is None else _times(time)
        if any(columns[name].shape != (rows,) for name in columns.keys() - {"_places"}):
            shapes = ", ".join(f"{name} {column.shape}" for name, column in columns.items())
            raise ValueError(f"the columns must be flat and of one length, but they are {shapes}")
        order = _time_order(columns["time"])
        for name, column in columns.items():
            object.__setattr__(self, name, column if order is None else column[order])

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """Makes `u` and `v` of a file's rows. They can be written to, so the numbering ends."""
            state = vars(self)
            if name in ("u", "v") and (places := state.get("_places")) is not None:
                for column, end in (("u", 0), ("v", 1)):
                    state.setdefault(column, _labels(state["_labels"][places[:, end]]))
                state.pop("_places", None)
            return object.__getattribute__(self, name)

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("u", "v", "weight", "time")}

    def __len__(self) -> int:
        return len(self.time)

    def __repr__(self) -> str:
        span = f", time {self.time[0]} to {self.time[-1]}" if len(self) else ""
        return f"<Updates: {len(self):,} row{'s' * (len(self) != 1)}{span}>"


def read_updates(
    path: Path,
    *,
    columns: str | Iterable[str] | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Updates:
    """Reads an edge list with a time column, plain or gzipped.

    A header names the columns. Without one they are `u v`, `u v time` or `u v weight time`.
    The options and errors are those of `read_graph`.
    """
    with open_input(
        path, columns=column_list(columns), encoding=encoding, decimal=decimal
    ) as source:
        updates, _, (_, doubts) = read_stream(source)
    warn_about(display_name(path), doubts)
    return updates


def read_stream(source: _core.Input) -> tuple[Updates, int, tuple[list[str], list[str]]]:
    """The updates, their number of vertices, and the remarks on how they were read."""
    (labels, ends, weights, times), remarks = _core.read_stream(source)
    table = np.array(labels, dtype=object) if isinstance(labels, list) else labels
    return _numbered(table, ends.reshape(-1, 2), weights, times), len(labels), remarks


def _numbered(labels: NDArray[Any], places: NDArray[Any], weight: Any, time: Any) -> Updates:
    """Keeps the reader's numbering of the labels, so that `track` need not number them again."""
    updates = object.__new__(Updates)
    vars(updates)["_labels"] = labels
    updates._fill({"_places": places}, len(places), weight, time)
    return updates


def checked(updates: Updates) -> Updates:
    """The same rows, checked again: the arrays may have been written to."""
    if (places := vars(updates).get("_places")) is not None:
        return _numbered(vars(updates)["_labels"], places, updates.weight, updates.time)
    return Updates(updates.u, updates.v, updates.weight, updates.time)


def end_columns(updates: Updates) -> tuple[Any, Any]:
    """The ends of the rows, in the leanest of the forms that the extension takes."""
    if (places := vars(updates).get("_places")) is not None:
        return vars(updates)["_labels"], places
    u, v = updates.u, updates.v
    return (packed(u), packed(v)) if u.dtype == v.dtype == np.int64 else (u.tolist(), v.tolist())


def packed(array: NDArray[Any]) -> NDArray[Any]:
    return np.require(array, requirements=["C_CONTIGUOUS", "ALIGNED"])


def _labels(column: Any) -> NDArray[Any]:
    """Integers as int64 where they fit, since those are tracked without Python objects."""
    if isinstance(column, str | bytes):
        raise TypeError("u and v must be arrays of labels, not text")
    if not hasattr(column, "__array__"):
        # NumPy would turn [1, "a"] into text, and a list of tuples into a table.
        column = np.fromiter(column, dtype=object)
        if all(isinstance(label, numbers.Integral) for label in column):
            return column.astype(np.int64) if _fits_int64(column) else column  # type: ignore[no-any-return]
    array = plain(column)
    if array.dtype.kind == "f" or hasattr(column, "isna"):
        missing = np.asarray(column.isna()) if hasattr(column, "isna") else np.isnan(array)
        if missing.any():
            raise ValueError(f"row {missing.argmax()}: a vertex is missing")
    is_whole = array.dtype.kind in "iu" or (
        array.dtype.kind == "f" and (array == np.floor(array)).all()
    )
    return array.astype(np.int64, copy=False) if is_whole and _fits_int64(array) else array


def _to_array(column: ArrayLike) -> NDArray[Any]:
    """Keeps integers of 64 bits and of both signs from turning into floats."""
    array = plain(column)
    is_list = array.dtype.kind == "f" and isinstance(column, list | tuple)
    if is_list and all(isinstance(item, numbers.Integral) for item in column):  # type: ignore[union-attr]
        return np.array(column, dtype=object)
    return array


def _fits_int64(array: NDArray[Any]) -> bool:
    if array.size == 0 or array.dtype.kind == "i":
        return True
    low, high = (
        end.item() if isinstance(end, np.generic) else end for end in (array.min(), array.max())
    )
    return bool(_INT64.min <= low and high <= _INT64.max)


def _numbers(array: NDArray[Any], what: str) -> NDArray[Any]:
    """As int64, or else as finite float64."""
    kind = array.dtype.kind
    if kind == "O" and all(isinstance(item, numbers.Number) for item in array.flat):
        kind = "u" if all(isinstance(item, numbers.Integral) for item in array.flat) else "f"
    if kind in "biu" or array.size == 0:
        if not _fits_int64(array):
            raise OverflowError(f"an integer {what} must fit in 64 bits")
        return array.astype(np.int64, copy=False)
    if kind != "f":
        raise TypeError(f"a {what} must be a real number, not {array.flat[0]!r}")
    array = array.astype(np.float64, copy=False)
    finite = np.isfinite(array)
    if not finite.all():
        row = finite.argmin()
        raise ValueError(f"row {row}: a {what} must be finite, not {array.flat[row]}")
    return array


def _times(column: ArrayLike) -> NDArray[Any]:
    array = _to_array(column)
    if array.dtype.kind in "OUT" and array.size and isinstance(array.flat[0], str | date):
        array = np.array([_date(item) for item in array.flat]).reshape(array.shape)
    if array.dtype.kind not in "Mm":
        return _numbers(array, "time")
    if np.isnat(array).any():
        raise ValueError(f"row {np.isnat(array).argmax()}: a time is missing (NaT)")
    # Months and years differ in length, so a window cannot be measured in them.
    unit, _ = np.datetime_data(array.dtype)
    if array.dtype.kind == "M" and unit in "YM":
        return array.astype("datetime64[D]")
    return array.astype(array.dtype.newbyteorder("="), copy=False)


def _date(item: object) -> np.datetime64:
    """NumPy knows no time zones, so a time with one is moved to UTC."""
    if isinstance(item, str):
        if not re.match(r"\s*\d{4}-", item):
            raise ValueError(f"the time {str(item)!r} is text, but no ISO date")
        if item.endswith("Z") or "+" in item[10:] or "-" in item[10:]:
            item = datetime.fromisoformat(item.replace("Z", "+00:00"))
    if isinstance(item, datetime) and item.tzinfo is not None:
        item = item.astimezone(timezone.utc).replace(tzinfo=None)
    if not isinstance(item, str | date):
        raise TypeError(f"the times mix dates with {item!r}")
    # The timestamp of pandas has nanoseconds, which NumPy would drop.
    return item.to_datetime64() if hasattr(item, "to_datetime64") else np.datetime64(item)


def _time_order(times: NDArray[Any]) -> NDArray[np.int64] | None:
    if (times[1:] >= times[:-1]).all():
        return None
    return _core.time_order(packed(times if times.dtype.kind == "f" else times.view(np.int64)))
