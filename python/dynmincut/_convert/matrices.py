"""SciPy's sparse matrices as edges."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np

from .._core import check_weights, matrix_edges, require_vertices
from .arrays import as_numbers, packed
from .source import Source, directed

# SciPy's own passes over this many entries take too long to leave Ctrl-C waiting.
_MANY_ENTRIES = 1 << 21


def read_matrix(matrix: Any, weights: object, goal: str) -> Source:
    """All entries, or those above the diagonal if a symmetric matrix is read as undirected."""
    if weights is not None and not isinstance(weights, numbers.Number):
        raise ValueError("a matrix holds its weights; `weights` can only be one number for all")
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"weights must be real numbers, not {matrix.dtype}")
    require_vertices(count := int(matrix.shape[0]))  # A few bytes can claim any number of rows.
    if goal != "network" and matrix.format in ("csr", "csc") and (half := _half(matrix, goal)):
        return half
    if matrix.nnz < _MANY_ENTRIES:
        matrix = _canonical(matrix, goal)
    else:
        from concurrent.futures import ThreadPoolExecutor

        # Those passes cannot be interrupted, but waiting for them can.
        pool = ThreadPoolExecutor(1)
        work = pool.submit(_canonical, matrix, goal)
        pool.shutdown(wait=False)
        matrix = work.result()
        pool.shutdown()
    if goal != "network" and (half := _half(matrix, goal)):
        return half
    if goal == "graph":
        raise directed("the matrix is not symmetric", "A + A.T or A.maximum(A.T)")
    entries = matrix.tocoo()
    places = np.column_stack([entries.row, entries.col]).astype(np.uint32).ravel()
    return Source(count, places=places, weights=as_numbers(entries.data))


def _half(matrix: Any, goal: str) -> Source | None:
    entries = as_numbers(matrix.data)
    starts = matrix.indptr.astype(matrix.indices.dtype, copy=False)
    indexes = packed(starts), packed(matrix.indices)
    edges = None if entries is None else matrix_edges(indexes, packed(entries), goal)
    return edges and Source(int(matrix.shape[0]), places=edges[0], weights=edges[1])


def _canonical(matrix: Any, goal: str) -> Any:
    """In compressed rows, sorted, and without repeats, zeros or the diagonal."""
    entries = matrix.tocoo()
    with np.errstate(over="ignore"):
        floats = entries.data.astype(np.float64)
    check_weights(floats, "the matrix", goal)
    kept = (entries.row != entries.col) & (entries.data != 0)
    # Repeated entries add up, which must not round or wrap around in a narrow type.
    kind = matrix.dtype.kind
    data = floats if kind == "f" else entries.data.astype(bool if kind == "b" else np.uint64)
    ends = entries.row[kept], entries.col[kept]
    summed = type(entries)((data[kept], ends), shape=matrix.shape).tocsr()
    summed.sort_indices()
    if kind != "f" and (floats[kept].sum() > 3 * 2**63 or as_numbers(summed.data) is None):
        raise OverflowError("integer weights may total at most 2**63 - 1")
    if not floats[kept].all() or np.isinf(summed.data).sum() > np.isinf(floats).sum():
        raise ValueError("the matrix has a weight that is beyond the range of floats")
    return summed
