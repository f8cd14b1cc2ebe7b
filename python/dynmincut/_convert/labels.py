"""Columns of labels. The extension numbers text without a Python object for each row."""

from __future__ import annotations

import sys
from collections.abc import Callable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from .._advice import warn
from .._core import doubt_labels, number_labels
from .._libraries import is_instance
from .arrays import Array, cast, fits_int64, integer_columns, items, plain, read_column
from .source import Source


class Numbered(NamedTuple):
    # As they occur.
    labels: list[int | str]
    # Each cell's place among the labels, row after row.
    places: Array
    has_integers: bool


class Ends(NamedTuple):
    """Two columns of labels or, with `labels`, of places among those."""

    columns: tuple[Array, Array]
    labels: list[Any] | None = None
    # With `labels`: both columns, row after row.
    places: Array | None = None

    @classmethod
    def among(cls, labels: list[Any], places: Array) -> Ends:
        return cls((places[0::2], places[1::2]), labels, places)

    def labelled(self, side: int) -> Array:
        """Rows share their labels' objects, so none is made for a row."""
        column = self.columns[side]
        return column if self.labels is None else np.array(self.labels, object)[column]

    def are_integers(self) -> bool:
        u, v = self.columns
        return self.labels is not None or (u.dtype == v.dtype and u.dtype in (np.int32, np.int64))

    def take(self, rows: Array) -> Ends:
        if self.labels is None or self.places is None:
            return Ends((self.columns[0][rows], self.columns[1][rows]))
        return Ends.among(self.labels, self.places.reshape(-1, 2)[rows].ravel())

    def source(self) -> Source:
        if self.labels is not None:
            return Source(places=self.places, labels=self.labels)
        if self.are_integers():
            return Source(columns=self.columns)
        return Source(rows=zip(*map(items, self.columns), strict=True))


def read_ends(u: Any, v: Any, as_arrays: Callable[[], tuple[Array, Array]] | None = None) -> Ends:
    """The ends of a table, which gives `as_arrays`, or of an array. Warns of doubtful labels."""
    could_be_text = as_arrays is not None or u.dtype.kind in "OUT"
    if could_be_text and (numbered := number(u, v)) is not None:
        if numbered.has_integers and as_arrays is not None:
            warn(*doubt_labels(numbered.labels))
        return Ends.among(numbered.labels, numbered.places)
    u, v = (u, v) if as_arrays is None else as_arrays()
    integers = integer_columns(u, v)
    check_labels(u, v, are_cast=integers is not None)
    return Ends(integers or (u, v))


def check_labels(*columns: Array, are_cast: bool) -> None:
    """Shows the gate what it will not see: objects, and floats that `are_cast` to integers."""
    if any(column.dtype == object for column in columns):
        warn(*doubt_labels(chain.from_iterable(map(items, columns))))
    floats = [it for it in columns if are_cast and it.dtype.kind == "f" and it.size]
    if floats:
        largest = max(max(float(it.max()), -float(it.min())) for it in floats)
        warn(*doubt_labels([largest], min(np.finfo(it.dtype).nmant for it in floats) + 1))


def number(*columns: Any) -> Numbered | None:
    """Numbers columns of any library together.

    Returns None unless all labels are text or integers and some are text. A missing one is neither.
    """
    texts = list(map(_as_text, columns))
    if all(text is None for text in texts):
        return None
    ready = [_as_integers(c) if t is None else t for c, t in zip(columns, texts, strict=True)]
    if any(column is None for column in ready):
        return None
    found = number_labels(ready, len(columns[0]))
    return None if found is None else Numbered(*found)


def _as_text(column: Any) -> Any:
    """An array of objects or an Arrow table of one column; None if the column cannot hold text."""
    if is_instance(column, "polars", "Series"):
        is_text = str(column.dtype.base_type()) in ("String", "Categorical", "Enum")
        frame = column.to_frame()
        return frame if is_text and hasattr(frame, "__arrow_c_stream__") else None
    if is_instance(column, "pyarrow", "Array", "ChunkedArray"):
        values = str(getattr(column.type, "value_type", None) if _is_coded(column) else column.type)
        table = sys.modules["pyarrow"].table([column], ["labels"])
        is_text = values in ("string", "large_string", "string_view")
        return table if is_text and hasattr(table, "__arrow_c_stream__") else None
    if is_instance(column, "pandas", "Series", "Index"):
        return _pandas_text(column.array)
    if isinstance(column, np.ndarray) and column.ndim == 1 and column.dtype.kind in "OUT":
        return np.require(plain(column), object, ["ALIGNED"])
    return None


def _is_coded(column: Any) -> bool:
    return bool(sys.modules["pyarrow"].types.is_dictionary(column.type))


def _pandas_text(array: Any) -> Any:
    if is_instance(array, "pandas.arrays", "ArrowExtensionArray"):
        return _as_text(array.__arrow_array__())
    if not is_instance(array, "pandas", "Categorical"):
        return _as_text(np.asarray(array)) if array.dtype.kind in "OU" else None
    values = _pandas_text(array.categories.array)
    if values is None or (array.codes < 0).any():
        return None
    if isinstance(values, np.ndarray):
        return values[array.codes]
    arrow = sys.modules["pyarrow"]
    dictionary = values.column(0).combine_chunks()
    return _as_text(arrow.DictionaryArray.from_arrays(array.codes, dictionary, safe=False))


def _as_integers(column: Any) -> Array | None:
    try:
        array = read_column(column, "")
    except ValueError:
        return None
    is_plain = array.ndim == 1 and array.dtype.kind in "iu" and fits_int64(array)
    return cast(array, np.int64) if is_plain else None
