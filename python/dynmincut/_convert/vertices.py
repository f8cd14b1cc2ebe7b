"""Sets of vertices and numbers by vertex, from the arrays of any library."""

from __future__ import annotations

from collections.abc import Iterable, Set
from typing import Any

import numpy as np

from .arrays import as_numbers, cast, fits_int64, items, packed, read_column


def read_vertices(name: str, vertices: Any) -> Any:
    """An array of any shape as a flat one of int64, or else as its labels."""
    array = read_column(vertices, f"a vertex of {name} is missing")
    if array.dtype.kind == "b":
        raise TypeError(f"{name} must list vertices; for a mask, pass np.flatnonzero(mask)")
    if array.ndim == 0:
        return array.item()
    flat = array.reshape(-1)
    is_whole = flat.dtype.kind in "iu" and fits_int64(flat)
    return packed(cast(flat, np.int64)) if is_whole else items(flat)


def labels_in(vertices: Any) -> Iterable[Any]:
    """Arrow's own items equal no label, and those of NumPy are slow to make."""
    if not hasattr(vertices, "__array__"):
        labels: Iterable[Any] = vertices
        return labels
    return items(read_column(vertices, "a vertex is missing").reshape(-1))


def read_numbers(name: str, numbers: Any) -> Any:
    """A mapping as it is, and an array as a flat one of int64 or float64, or else as its items."""
    if hasattr(numbers, "items") and getattr(numbers, "ndim", 1) == 1:
        return numbers
    if isinstance(numbers, str | bytes | Set) or not isinstance(numbers, Iterable):
        raise TypeError(f"{name} must map vertices to numbers or be an array, not {numbers!r:.80}")
    if not hasattr(numbers, "__array__"):
        return numbers
    flat = read_column(numbers, f"a number of {name} is missing").reshape(-1)
    array = as_numbers(flat)
    return items(flat) if array is None else packed(array)
