"""The columns of a stream, checked and put in time order in linear time."""

from __future__ import annotations

import numbers
from datetime import date, datetime
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from .._convert.arrays import as_numbers, packed, plain, read_column, unboxed
from .._convert.labels import Ends
from .._libraries import is_instance


class Stream(NamedTuple):
    """Rows in time order. Text labels stay numbered, as the extension has delivered them."""

    ends: Ends
    weight: NDArray[Any]
    time: NDArray[Any]
    # Whether dates were moved to UTC.
    is_utc: bool

    @property
    def u(self) -> NDArray[Any]:
        return self.ends.labelled(0)

    @property
    def v(self) -> NDArray[Any]:
        return self.ends.labelled(1)


def in_time_order(ends: Ends, weight: Any, time: Any, is_utc: bool = False) -> Stream:
    """By default the weights are 1, and the times number the rows."""
    u, v = ends.columns
    weights = read_weights(1 if weight is None else weight)
    weights = np.full(u.size, weights) if weights.ndim == 0 else weights
    times, has_zone = read_times(np.arange(u.size, dtype=np.int64) if time is None else time)
    columns = {"u": u, "v": v, "weight": weights, "time": times}
    if any(column.shape != (u.size,) for column in columns.values()):
        shapes = ", ".join(f"{name} {column.shape}" for name, column in columns.items())
        raise ValueError(f"the columns must be flat and of one length, but they are {shapes}")
    if not (times[1:] >= times[:-1]).all():
        order = _core.time_order(packed(times if times.dtype.kind == "f" else times.view(np.int64)))
        ends, weights, times = ends.take(order), weights[order], times[order]
    return Stream(ends, weights, times, is_utc or has_zone)


def _to_array(column: ArrayLike) -> NDArray[Any]:
    """Keeps integers of 64 bits and of both signs from turning into floats."""
    array = (
        read_column(column, "a value is missing") if hasattr(column, "is_null") else plain(column)
    )
    is_list = array.dtype.kind == "f" and isinstance(column, list | tuple)
    if is_list and all(isinstance(item, numbers.Integral) for item in column):  # type: ignore[union-attr]
        return np.array(column, dtype=object)
    return array


def _finite(array: NDArray[Any], what: str) -> NDArray[Any]:
    """As int64, or else as finite float64."""
    flat = as_numbers(unboxed(array).ravel() if array.size else np.empty(0, np.int64))
    if flat is None:
        odd = [item for item in array.flat if not isinstance(item, numbers.Real)]
        if odd:
            raise TypeError(f"a {what} must be a real number, not {odd[0]!r}")
        raise OverflowError(f"an integer {what} must fit in 64 bits")
    if flat.dtype.kind == "f" and not (finite := np.isfinite(flat)).all():
        row = finite.argmin()
        raise ValueError(f"row {row}: a {what} must be finite, not {flat[row]}")
    return flat.reshape(array.shape)


def read_weights(column: Any) -> NDArray[Any]:
    return _finite(_to_array(column), "weight")


def has_zone(column: Any) -> bool:
    """Whether a column of pandas, Polars or Arrow has a time zone. NumPy gets such dates in UTC."""
    kind = getattr(column, "dtype", getattr(column, "type", None))
    return any(getattr(kind, name, None) is not None for name in ("tz", "time_zone"))


def read_times(column: Any) -> tuple[NDArray[Any], bool]:
    """The times as numbers or dates, and whether they were moved to UTC."""
    is_utc = has_zone(column)
    if is_instance(getattr(column, "dtype", None), "pandas", "DatetimeTZDtype"):
        # This is in UTC, and makes no object for each row.
        column = np.asarray(column, f"datetime64[{column.dtype.unit}]")
    array = _to_array(column)
    if array.dtype.kind in "OUT" and array.size and isinstance(array.flat[0], str | date):
        dates, is_utc = _dates(array.ravel().tolist())
        array = dates.reshape(array.shape)
    if array.dtype.kind not in "Mm":
        return _finite(array, "time"), False
    if np.isnat(array).any():
        raise ValueError(f"row {np.isnat(array).argmax()}: a time is missing (NaT)")
    # Months and years differ in length, so a window cannot be measured in them.
    unit, _ = np.datetime_data(array.dtype)
    if array.dtype.kind == "M" and unit in "YM":
        return array.astype("datetime64[D]"), is_utc
    return array.astype(array.dtype.newbyteorder("="), copy=False), is_utc


def _dates(items: list[object]) -> tuple[NDArray[Any], bool]:
    """By the rules for files. NumPy knows no time zones, and wraps around where a unit ends."""
    if odd := [item for item in items if not isinstance(item, str | date)]:
        raise TypeError(f"the times mix dates with {odd[0]!r}")
    dates, is_utc = _core.read_dates(
        [it.isoformat() if isinstance(it, date) else str(it) for it in items]
    )
    # A `datetime` has microseconds, whether or not it uses them.
    is_coarse = isinstance(items[0], datetime) and dates.dtype != "datetime64[ns]"
    return dates.astype("datetime64[us]") if is_coarse else dates, is_utc
