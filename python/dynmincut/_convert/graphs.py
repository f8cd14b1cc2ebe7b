"""Bring a graph of any supported kind to the forms that the extension reads."""

from __future__ import annotations

import numbers
import operator
import os
import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import Any

from .._advice import Columns
from .._core import DynamicMinCut, require_vertices
from .._libraries import is_instance
from .objects import by_attribute, read_object
from .source import Source, Told

# Small inputs of these types are frequent, and asking each library about them takes long.
_PLAIN = ("list", "tuple", "ndarray")


def read_source(graph: Any, weights: Any, vertices: Any, columns: Columns, goal: str) -> Source:
    """Take the arguments of a constructor. The goal is "graph", or one of the two of networks."""
    if is_instance(weights, "numpy", "ndarray") and weights.ndim == 0:
        weights = weights.item()
    source = _read_graph(() if graph is None else graph, weights, columns, goal)
    if isinstance(weights, numbers.Number):
        source = source._replace(weight=weights)
    elif isinstance(weights, str):
        source = source._replace(told=source.told or Told(weights))
    elif weights is not None:
        source = source._replace(weights=_read_weights(weights))
    if vertices is None:
        return source
    extra = _read_vertices(vertices)
    if isinstance(source.vertices, int) and isinstance(extra, int):
        return source._replace(vertices=max(source.vertices, extra))
    if isinstance(source.vertices, int) and source.vertices == 0:
        return source._replace(vertices=extra)
    parts = (range(part) if isinstance(part, int) else part for part in (source.vertices, extra))
    return source._replace(vertices=chain(*parts))


def _read_vertices(vertices: Any) -> int | Iterable[Hashable]:
    if isinstance(vertices, numbers.Integral) and not isinstance(vertices, bool):
        count = operator.index(vertices)
        if count < 0:
            raise ValueError(f"vertices must be a count of at least 0, not {count}")
        require_vertices(min(count, 2**31))
        return count
    if not isinstance(vertices, Iterable):
        raise TypeError(f"vertices must be a count or an iterable, not {type(vertices).__name__}")
    if hasattr(vertices, "__array__"):
        from .vertices import labels_in

        return labels_in(vertices)
    if isinstance(vertices, range):
        require_vertices(len(vertices[: 2**31]))
    return vertices


def _read_weights(weights: Any) -> Iterable[Any]:
    if isinstance(weights, (Mapping, set, frozenset, bytes)) or not isinstance(weights, Iterable):
        raise TypeError(
            "weights must be an array, a number, or the name of an attribute or column, "
            f"not {type(weights).__name__}"
        )
    if not hasattr(weights, "__array__"):
        return iter(weights)
    from .arrays import read_weights

    return read_weights(weights)


def _read_graph(graph: Any, weights: Any, columns: Columns, goal: str) -> Source:
    """Read the edges, with their own weights unless `weights` is about to replace those."""
    if is_instance(graph, "dask.dataframe", "DataFrame"):
        raise TypeError("for a Dask table use dynmincut.distributed.min_cut(edges)")
    source: Source | None
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        from .matrices import read_matrix

        source = read_matrix(graph, weights, goal)
    elif isinstance(graph, DynamicMinCut):
        source = Source(graph.vertices(), rows=graph, is_directed=False)
    elif type(graph).__name__ in _PLAIN or (source := read_object(graph, weights, goal)) is None:
        graph, could_be_table = look_at_rows(graph)
        if could_be_table:
            from .tables import read_table

            if (source := read_table(graph, weights, columns, goal)) is not None:
                return source
        source = _from_iterable(graph, weights)
    if columns is not None:
        raise TypeError(f"columns are for tables, not for {type(graph).__name__}")
    return source


def look_at_rows(rows: Any) -> tuple[Any, bool]:
    """The same rows, dicts as a list, and whether they could be a table. This imports nothing."""
    if is_instance(rows, "polars", "LazyFrame"):
        raise TypeError("a LazyFrame has no rows yet; pass frame.collect()")
    if hasattr(rows, "__arrow_c_stream__") or hasattr(rows, "shape"):
        return rows, True
    if isinstance(rows, str | bytes | dict) or not isinstance(rows, Iterable):
        return rows, False
    rest: Iterator[Any] = iter(rows)
    first = list(islice(rest, 1))
    rows = rows if isinstance(rows, list | tuple) else chain(first, rest)
    return (list(rows), True) if first and isinstance(first[0], Mapping) else (rows, False)


def _from_iterable(rows: Any, weights: Any) -> Source:
    if isinstance(rows, (str, bytes, os.PathLike)):
        raise TypeError("to read a file, use dynmincut.read_graph(path), or read_network")
    if isinstance(rows, dict):
        raise TypeError(
            "a dict is not a list of edges; pass rows (u, v) or (u, v, w), "
            "or networkx.Graph(adjacency)"
        )
    if not isinstance(rows, Iterable):
        raise TypeError(f"cannot make a graph from {type(rows).__name__}")
    return Source(rows=by_attribute(rows, weights, weights) if isinstance(weights, str) else rows)
