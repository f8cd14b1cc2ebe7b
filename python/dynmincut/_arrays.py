"""NumPy arrays of any type and strides, as the few types that the extension reads.

An array that has such a type already is passed on as it is, without a copy.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._core import require_vertices
from ._inputs import is_instance

Array = NDArray[Any]

# One NumPy call cannot be interrupted, so long columns are taken this many rows at a time.
_ROWS_PER_STEP = 1 << 20

_PLACES = {"source": 0, "target": 1, "weight": 2, "change": 2}
_TIME_NAMES = ("time", "timestamp", "date")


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


def _cast(column: Array, dtype: type[np.number[Any]]) -> Array:
    if column.dtype == dtype and column.flags.aligned:
        return column
    result = np.empty(len(column), dtype)
    with np.errstate(over="ignore"):
        for step in _steps(column):
            result[step] = column[step]
    return result


def _fits_int64(column: Array) -> bool:
    if column.dtype.kind == "f":
        limit = np.float64(2**63)
        parts = (column[step] for step in _steps(column))
        return all(((np.abs(part) < limit) & (np.floor(part) == part)).all() for part in parts)
    if column.dtype.kind == "u" and column.dtype.itemsize == 8:
        return all(int(column[step].max()) < 2**63 for step in _steps(column))
    return column.dtype.kind in "iu"


def integer_columns(u: Array, v: Array) -> tuple[Array, Array] | None:
    """Return both as int32 or as int64, or None if some label is no such integer."""
    if not (_fits_int64(u) and _fits_int64(v)):
        return None
    is_narrow = np.can_cast(u.dtype, np.int32) and np.can_cast(v.dtype, np.int32)
    dtype = np.int32 if is_narrow else np.int64
    return _cast(u, dtype), _cast(v, dtype)


def _numbers(column: Array) -> Array | None:
    """Return the column as int64 or float64, or None if it must be read item by item."""
    if column.dtype.kind == "f" and column.dtype.itemsize <= 8:
        return _cast(column, np.float64)
    if column.dtype.kind == "b" or (column.dtype.kind in "iu" and _fits_int64(column)):
        return _cast(column, np.int64)
    return None


def read_weights(weights: Any) -> tuple[Iterable[Any], bool]:
    """Return the weights, and whether they are an int64 or float64 array."""
    column = plain(weights)
    if column.ndim != 1:
        raise ValueError(f"weights must have one dimension, not shape {column.shape}")
    numbers = _numbers(column)
    return (items(column), False) if numbers is None else (numbers, True)


def _in_row_order(names: Iterable[object]) -> list[int]:
    """Return the positions of named columns in the order u, v, weight, as far as the names tell."""
    lowered = [str(name).lower() for name in names]
    if time := next((name for name in lowered if name in _TIME_NAMES), None):
        raise ValueError(f"the column {time!r} is neither a vertex nor a weight; leave it out")
    free = iter(sorted({*range(len(lowered))} - {_PLACES.get(name) for name in lowered}))
    places = [_PLACES[name] if name in _PLACES else next(free) for name in lowered]
    return sorted(range(len(places)), key=places.__getitem__)


def _split(array: Array) -> list[Array] | None:
    """Return the columns of a table, which may be a structured array; None if it is no table."""
    if array.ndim == 1 and array.dtype.names:
        return [array[array.dtype.names[i]] for i in _in_row_order(array.dtype.names)]
    if array.ndim == 1 and array.size == 0:
        return [np.empty(0, np.int64)] * 3
    return list(array.T) if array.ndim == 2 and array.shape[1] <= 3 else None


def edge_array_columns(edges: Any) -> list[Array]:
    array = plain(edges)
    columns = _split(array)
    if columns is None or len(columns) not in (2, 3):
        hint = ""
        if array.ndim == 2 and array.shape[0] == array.shape[1]:
            hint = "; for an adjacency matrix pass scipy.sparse.csr_array(matrix)"
        elif array.ndim == 2 and array.shape[0] in (2, 3):
            hint = "; pass edges.T"
        raise ValueError(f"edges must have shape (m, 2) or (m, 3), not {array.shape}{hint}")
    return columns


def matrix_columns(matrix: Any) -> tuple[Array, Array, Array]:
    """Return the upper triangle of a symmetric SciPy matrix."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"weights must be real numbers, not {matrix.dtype}")
    require_vertices(matrix.shape[0])  # A matrix of a few bytes can claim any number of rows.
    entries = matrix.tocoo()
    data = entries.data
    if not ((data >= 0) & (data < np.inf)).all():
        raise ValueError("the matrix has a negative, NaN or infinite weight")
    # Repeated entries add up, which must not round or wrap around in a narrow type.
    if data.dtype.kind == "f":
        data = data.astype(np.result_type(data.dtype, np.float64))
    elif data.dtype.kind != "b":
        if data[entries.row < entries.col].sum(dtype=np.float64) > 1.5 * 2**63:
            raise OverflowError("integer weights may total at most 2**63 - 1")
        data = data.astype(np.uint64)
    summed = type(entries)((data, (entries.row, entries.col)), shape=matrix.shape).tocsr()
    if (summed != summed.T).nnz:
        raise ValueError("the matrix is not symmetric; make it so with A + A.T or A.maximum(A.T)")
    entries = summed.tocoo()
    upper = (entries.row < entries.col) & (entries.data != 0)
    return entries.row[upper], entries.col[upper], entries.data[upper]


class Batch(NamedTuple):
    """Updates as three arrays or as rows, and after which of them a value is wanted."""

    columns: tuple[Array, Array, Array] | None
    rows: Iterable[Any]
    stops: Array | None


def read_batch(updates: Any, times: Any) -> Batch:
    """Take the arguments of `apply`."""
    stops = None if times is None else _ends_of_runs(times)
    if isinstance(updates, np.ndarray):
        columns = _split(plain(updates))
    elif is_instance(updates, "pandas", "DataFrame"):
        columns = [updates.iloc[:, i].to_numpy() for i in _in_row_order(updates.columns)]
    elif isinstance(updates, (str, bytes, os.PathLike, dict)) or not isinstance(updates, Iterable):
        raise TypeError(f"updates must be rows (u, v, change), not {type(updates).__name__}")
    else:
        return Batch(None, updates, stops)
    if columns is None or len(columns) != 3:
        raise ValueError(f"updates must have shape (k, 3), not {updates.shape}")

    u, v, changes = columns
    numbers = _numbers(changes)
    # The slow way also names the row of a change that is not finite.
    if (
        numbers is None
        or not (_fits_int64(u) and _fits_int64(v))
        or (numbers.dtype.kind == "f" and not np.isfinite(numbers).all())
    ):
        return Batch(None, zip(items(u), items(v), items(changes), strict=True), stops)
    return Batch((_cast(u, np.int64), _cast(v, np.int64), numbers), (), stops)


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
