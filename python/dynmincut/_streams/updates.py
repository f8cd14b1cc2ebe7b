"""A stream of updates, as four arrays in time order.

Rows share the objects of their labels, so text costs no object for each row.
"""

from __future__ import annotations

import numbers
import operator
import sys
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._convert.arrays import fits_int64, read_column, unboxed
from .._convert.labels import Ends, check_labels, number
from .._convert.tables import warn_if_reordered
from .columns import Stream, in_time_order


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Updates:
    """A stream: row i adds `weight[i]` to the edge between `u[i]` and `v[i]` at `time[i]`.

    A negative weight takes weight off. The rows are put in time order, and those of equal time
    keep the order they had.

    Args:
        u, v: Labels of any hashable kind.
        weight: An array, or one number for all rows. By default 1.
        time: Numbers, or dates as `datetime64`, `datetime` or text. By default 0, 1, 2, ...

    Examples:
        >>> import dynmincut as dmc
        >>> dmc.Updates(["a", "b"], ["b", "c"], time=[20, 10]).u.tolist()
        ['b', 'a']
    """

    __module__ = "dynmincut"

    u: NDArray[Any]
    v: NDArray[Any]
    weight: NDArray[Any]
    time: NDArray[Any]
    # Whether dates were moved to UTC. The default also serves older pickles.
    _is_utc = False

    def __init__(
        self,
        u: ArrayLike | Iterable[Hashable],
        v: ArrayLike | Iterable[Hashable],
        weight: ArrayLike | None = None,
        time: ArrayLike | None = None,
    ) -> None:
        (us, u_labels), (vs, v_labels) = _labels(u), _labels(v)
        self._fill(in_time_order(Ends((us, vs)), weight, time))
        for name, column in [("v", v), ("weight", weight), ("time", time)]:
            warn_if_reordered(u, column, name)
        # A table's columns have their types from a reader's guess, where lists and arrays do not.
        is_guessed = hasattr(u, "to_numpy")
        seen = (it for it in (u_labels, v_labels) if is_guessed or it.dtype != object)
        check_labels(*seen, are_cast=us.dtype == vs.dtype == np.int64)

    def _fill(self, stream: Stream) -> Updates:
        vars(self).update(u=stream.u, v=stream.v, weight=stream.weight, time=stream.time)
        if stream.is_utc:
            vars(self).update(_is_utc=True)
        return self

    def __len__(self) -> int:
        return len(self.time)

    def __repr__(self) -> str:
        span = f", time {self.time[0]} to {self.time[-1]}" if len(self) else ""
        return f"<Updates: {len(self):,} row{'s' * (len(self) != 1)}{span}>"


def as_updates(stream: Stream) -> Updates:
    return object.__new__(Updates)._fill(stream)


def as_stream(updates: Updates) -> Stream:
    """The same rows, checked again: the arrays may have been written to."""
    if (numbered := number(updates.u, updates.v)) is not None:
        ends = Ends.among(numbered.labels, numbered.places)
    else:
        ends = Ends((_narrowed(_any_labels(updates.u)), _narrowed(_any_labels(updates.v))))
    return in_time_order(ends, updates.weight, updates.time, updates._is_utc)


def _labels(column: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """The column as an array, and an array that has each of its labels at least once."""
    if isinstance(column, np.ndarray) or (numbered := number(column)) is None:
        array = _any_labels(column)
        return _narrowed(array), array
    labels = np.array(numbered.labels, object)
    return labels[numbered.places], labels


def _any_labels(column: Any) -> NDArray[Any]:
    if isinstance(column, str | bytes):
        raise TypeError("u and v must be arrays of labels, not text")
    if hasattr(column, "__array__"):
        array = read_column(column, "a vertex is missing")
    else:
        # NumPy would turn [1, "a"] into text, and a list of tuples into a table.
        array = np.fromiter(column, dtype=object)
        if all(isinstance(label, numbers.Integral) for label in array):
            return unboxed(array)
    missing = np.isnan(array) if array.dtype.kind == "f" else np.zeros(0, bool)
    if array.dtype == object and (pandas := sys.modules.get("pandas")):
        missing = np.fromiter(map(operator.is_, array.flat, repeat(pandas.NA)), bool)
    if missing.any():
        raise ValueError(f"row {missing.argmax()}: a vertex is missing")
    return array


def _narrowed(array: NDArray[Any]) -> NDArray[Any]:
    """Integers as int64 where they fit, since those are tracked without Python objects."""
    return array.astype(np.int64, copy=False) if array.ndim and fits_int64(array) else array
