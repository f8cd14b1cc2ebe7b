"""NumPy arrays of any type and strides, as the few types that the extension reads.

An array that has such a type already is passed on as it is, without a copy.
"""

from __future__ import annotations

import numbers
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._libraries import is_instance

Array = NDArray[Any]

# One NumPy call cannot be interrupted, so long columns are taken this many rows at a time.
_ROWS_PER_STEP = 1 << 20


def _steps(column: Array) -> Iterator[slice]:
    return (slice(row, row + _ROWS_PER_STEP) for row in range(0, len(column), _ROWS_PER_STEP))


def items(column: Array) -> Iterator[Any]:
    """Yield a column's items as Python's own objects."""
    for step in _steps(column):
        yield from column[step] if column.dtype.kind in "mM" else column[step].tolist()


def plain(array: Any) -> Array:
    if isinstance(array, np.ndarray) and type(array) is not np.ndarray and np.ma.is_masked(array):
        raise ValueError("the array has masked entries; drop or fill them first")
    return np.asarray(array)


def read_column(column: Any, fault: str) -> Array:
    """A column of any library as an array. A missing value is refused, with its row and `fault`."""
    is_polars = is_instance(column, "polars", "Series")
    if hasattr(getattr(getattr(column, "dtype", None), "pyarrow_dtype", None), "index_type"):
        column = sys.modules["pyarrow"].array(column)
    is_arrow = is_instance(column, "pyarrow", "Array", "ChunkedArray")
    if is_arrow and hasattr(column.type, "index_type"):
        # NumPy would get a null of a dictionary as another value, or all its integers as floats.
        column = column.cast(column.type.value_type)
    if is_polars or is_arrow:
        missing = np.asarray(column.is_null())
    else:
        missing = np.asarray(column.isna() if hasattr(column, "isna") else False)
    if missing.any():
        raise ValueError(f"row {missing.argmax()}: {fault}")
    if is_polars and str(column.dtype).endswith("Int128"):
        return unboxed(np.array(column.to_list(), object))
    # Asked by NumPy, Polars would pad its text to the longest.
    return plain(column.to_numpy() if is_polars else column)


def packed(array: Array) -> Array:
    return np.require(array, requirements=["C_CONTIGUOUS", "ALIGNED"])


def cast(column: Array, dtype: type[np.number[Any]]) -> Array:
    if column.dtype == dtype and column.flags.aligned:
        return column
    result = np.empty(len(column), dtype)
    with np.errstate(over="ignore"):
        for step in _steps(column):
            result[step] = column[step]
    return result


def fits_int64(column: Array) -> bool:
    if column.dtype.kind == "f":
        limit = np.float64(2**63)
        parts = (column[step] for step in _steps(column))
        return all(((np.abs(part) < limit) & (np.floor(part) == part)).all() for part in parts)
    if column.dtype.kind == "u" and column.dtype.itemsize == 8:
        return all(int(column[step].max()) < 2**63 for step in _steps(column))
    return column.dtype.kind in "iu"


def integer_columns(u: Array, v: Array) -> tuple[Array, Array] | None:
    """Return both as int32 or as int64, or None if some label is no such integer."""
    if not (fits_int64(u) and fits_int64(v)):
        return None
    is_narrow = np.can_cast(u.dtype, np.int32) and np.can_cast(v.dtype, np.int32)
    dtype = np.int32 if is_narrow else np.int64
    return cast(u, dtype), cast(v, dtype)


def as_numbers(column: Array) -> Array | None:
    """Return the column as int64 or float64, or None if it must be read item by item."""
    if column.dtype.kind == "f" and column.dtype.itemsize <= 8:
        return cast(column, np.float64)
    if column.dtype.kind == "b" or (column.dtype.kind in "iu" and fits_int64(column)):
        return cast(column, np.int64)
    return None


def unboxed(column: Array) -> Array:
    """Python's numbers, decimals and long floats as int64 or float64; anything else as it is."""
    kinds = set(map(type, column.flat)) if column.dtype == object else {column.dtype.type}
    if column.dtype == object and all(issubclass(kind, numbers.Integral) for kind in kinds):
        with suppress(OverflowError):
            return np.array(list(map(int, column.flat)), np.int64).reshape(column.shape)
    elif column.dtype.kind in "Of" and all(
        issubclass(kind, numbers.Real | Decimal) for kind in kinds
    ):
        return column.astype(np.float64, copy=False)
    return column


def read_weights(weights: Any) -> Iterable[Any]:
    """An array of int64 or float64, or else the items."""
    column = read_column(weights, "a weight is missing or NaN")
    if column.ndim != 1:
        raise ValueError(f"weights must have one dimension, not shape {column.shape}")
    array = as_numbers(column)
    return items(column) if array is None else array


def split_columns(array: Array) -> list[Array]:
    """Return the columns of an array of rows; none if it has more than three, or another shape."""
    if array.ndim == 1 and array.size == 0:
        return [np.empty(0, np.int64)] * 3
    return list(array.T) if array.ndim == 2 and array.shape[1] <= 3 else []


def edge_array_columns(edges: Any) -> list[Array]:
    array = plain(edges)
    columns = split_columns(array)
    if len(columns) < 2:
        hint = ""
        if array.ndim == 2 and array.shape[0] == array.shape[1]:
            hint = "; for an adjacency matrix pass scipy.sparse.csr_array(matrix)"
        elif array.ndim == 2 and array.shape[0] in (2, 3):
            hint = "; pass edges.T"
        raise ValueError(f"edges must have shape (m, 2) or (m, 3), not {array.shape}{hint}")
    return columns
