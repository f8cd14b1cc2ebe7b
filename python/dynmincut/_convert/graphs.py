"""Bring a graph of any supported kind to the forms that the extension reads."""

from __future__ import annotations

import numbers
import operator
import os
import sys
from collections.abc import Hashable, Iterable, Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any

from .._advice import Columns, warn
from .._core import DynamicMinCut, require_vertices
from .._libraries import is_instance
from .objects import by_attribute, read_object, rows_of_view
from .source import Source

if TYPE_CHECKING:
    from .labels import Numbered

_VIEWS = ("OutEdgeView", "OutEdgeDataView", "OutMultiEdgeDataView")


def read_source(
    graph: Any, weights: Any, vertices: Any, columns: Columns, duplicates: str | None
) -> Source:
    """Take the arguments of `DynamicMinCut`."""
    if is_instance(weights, "numpy", "ndarray") and weights.ndim == 0:
        weights = weights.item()
    source = _read_graph(() if graph is None else graph, weights, columns, duplicates)
    if isinstance(weights, numbers.Number):
        source = source._replace(weight=weights, weights=None)
    elif weights is not None and not isinstance(weights, str):
        source = _with_weights(source, weights)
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
    if hasattr(vertices, "__array__") and getattr(vertices, "ndim", 1) > 0:
        from .vertices import labels_in

        return labels_in(vertices)
    if not isinstance(vertices, Iterable):
        raise TypeError(f"vertices must be a count or an iterable, not {type(vertices).__name__}")
    if isinstance(vertices, range):
        require_vertices(len(vertices[: 2**31]))
    return vertices


def _with_weights(source: Source, weights: Any) -> Source:
    if isinstance(weights, (Mapping, set, frozenset, bytes)) or not isinstance(weights, Iterable):
        raise TypeError(
            "weights must be an array, a number, or the name of an attribute or column, "
            f"not {type(weights).__name__}"
        )
    if not hasattr(weights, "__array__"):
        return source._replace(weights=weights, weights_are_array=False)
    from .arrays import read_weights

    weights, is_array = read_weights(weights)
    return source._replace(weights=weights, weights_are_array=is_array)


def _read_graph(graph: Any, weights: Any, columns: Columns, duplicates: str | None) -> Source:
    """Read the edges, with their own weights unless `weights` is about to replace those."""
    name = weights if isinstance(weights, str) else None
    if is_instance(graph, "dask.dataframe", "DataFrame"):
        raise TypeError("for a Dask table use dynmincut.distributed.min_cut(edges)")
    if is_instance(graph, "polars", "LazyFrame"):
        raise TypeError("a LazyFrame has no rows yet; pass frame.collect()")
    # Every kind of table has a shape. Looking no further at a list saves importing NumPy.
    if hasattr(graph, "shape") and (source := _from_table(graph, weights, columns)) is not None:
        return source
    if columns is not None:
        raise TypeError(f"columns are for tables, not for {type(graph).__name__}")
    if (source := read_object(graph, weights)) is not None:
        return source
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return _from_scipy(graph, weights)
    if is_instance(graph, "numpy", "ndarray"):
        return _from_array(graph, weights)
    if isinstance(graph, DynamicMinCut):
        return Source(graph.vertices(), rows=graph)
    if is_instance(graph, "networkx.classes.reportviews", *_VIEWS):
        graph = rows_of_view(graph, weights, duplicates)
    return _from_iterable(graph, name)


def _from_array(array: Any, weights: Any) -> Source:
    from .arrays import edge_array_columns, other_reading
    from .labels import number

    if isinstance(weights, str):
        raise ValueError(f"an array has no column {weights!r}; pass the weights themselves")
    u, v, *third = edge_array_columns(array)
    if weights is None and (doubt := other_reading(array)):
        warn(f'{doubt}; as it is read, it has columns="u,v{",weight" * len(third)}"')
    return _from_ends(number(u, v) or (u, v), third[0] if third and weights is None else None)


def _from_iterable(rows: Any, name: str | None) -> Source:
    if isinstance(rows, (str, bytes, os.PathLike)):
        raise TypeError("to read a file, use dynmincut.read_graph(path)")
    if isinstance(rows, dict):
        raise TypeError(
            "a dict is not a list of edges; pass rows (u, v) or (u, v, w), "
            "or networkx.Graph(adjacency)"
        )
    if not isinstance(rows, Iterable):
        raise TypeError(f"cannot make a graph from {type(rows).__name__}")
    return Source(rows=rows if name is None else by_attribute(rows, name))


def _from_table(graph: Any, weights: Any, columns: Columns) -> Source | None:
    from . import tables

    table = tables.as_table(graph)
    if_mirrored = None if table is None else _warn_of_mirrored_rows
    if table is None and columns is not None and is_instance(graph, "numpy", "ndarray"):
        table = tables.nameless(graph) if graph.ndim == 2 else None
    if table is None:
        return None
    if columns is None and tables.is_adjacency(graph):
        raise ValueError("this is an adjacency table; pass networkx.from_pandas_adjacency(table)")
    places = tables.choose(table, columns, weights)
    ends = table.read_ends(places)
    source = _from_ends(ends, None if places.weight is None else table.read(places.weight))
    for doubt in places.doubts_about(ends):
        warn(doubt)
    return source._replace(if_mirrored=if_mirrored)


def _warn_of_mirrored_rows() -> None:
    warn(
        "each edge of the table is listed in both directions, and the two add up; "
        'try duplicates="max" to count it once, or duplicates="sum"'
    )


def _from_scipy(matrix: Any, weights: Any) -> Source:
    from .matrices import read_matrix

    if weights is not None and not isinstance(weights, numbers.Number):
        raise ValueError("a matrix holds its weights; `weights` can only be one number for all")
    places, entries = read_matrix(matrix)
    return Source(int(matrix.shape[0]), places=places, weights=entries, weights_are_array=True)


def _from_ends(ends: Numbered | tuple[Any, Any], weights: Any) -> Source:
    from .arrays import integer_columns, items
    from .labels import Numbered

    if isinstance(ends, Numbered):
        source = Source(places=ends.places, labels=ends.labels)
    elif (columns := integer_columns(*ends)) is not None:
        source = Source(columns=columns)
    else:
        source = Source(rows=zip(*map(items, ends), strict=True))
    return source if weights is None else _with_weights(source, weights)
