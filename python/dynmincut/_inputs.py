"""Bring a graph of any supported kind to the two forms that the extension reads.

No library is imported to recognize its objects: if one is at hand, its library is loaded already.
"""

from __future__ import annotations

import numbers
import operator
import os
import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

from ._core import DynamicMinCut, require_vertices


class Source(NamedTuple):
    """Edges as two integer arrays or as rows. `weight` or `weights` overrides the rows' own."""

    vertices: int | Iterable[Hashable] = 0
    columns: tuple[Any, Any] | None = None
    rows: Any = ()
    weight: Any = None
    weights: Any = None
    weights_are_array: bool = False


def is_instance(thing: object, module: str, *names: str) -> bool:
    loaded = sys.modules.get(module)
    return any(isinstance(thing, getattr(loaded, name, ())) for name in names)


def read_source(graph: Any, weights: Any, vertices: Any) -> Source:
    """Take the arguments of `DynamicMinCut`."""
    if is_instance(weights, "numpy", "ndarray") and weights.ndim == 0:
        weights = weights.item()
    source = _read_graph(() if graph is None else graph, weights)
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
    if is_instance(vertices, "numpy", "ndarray") and vertices.ndim == 1:
        from ._arrays import items

        return items(vertices)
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
    from ._arrays import read_weights

    weights, is_array = read_weights(weights)
    return source._replace(weights=weights, weights_are_array=is_array)


def _read_graph(graph: Any, weights: Any) -> Source:
    """Read the edges, with their own weights unless `weights` is about to replace those."""
    name = weights if isinstance(weights, str) else None
    if is_instance(graph, "networkx", "Graph"):
        return _from_networkx(graph, name)
    if is_instance(graph, "igraph", "Graph"):
        return _from_igraph(graph, name)
    if is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        return _from_rustworkx(graph, name)
    if is_instance(graph, "pandas", "DataFrame"):
        return _from_pandas(graph, name, weights is None)
    if is_instance(graph, "dask.dataframe", "DataFrame"):
        raise TypeError("for a Dask table use dynmincut.distributed.min_cut(edges)")
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return _from_scipy(graph, weights)
    if is_instance(graph, "numpy", "ndarray"):
        from ._arrays import edge_array_columns

        if name is not None:
            raise ValueError(f"an array has no column {name!r}; pass the weights themselves")
        u, v, *third = edge_array_columns(graph)
        return _from_columns(u, v, third[0] if third and weights is None else None)
    if isinstance(graph, DynamicMinCut):
        return Source(graph.vertices(), rows=graph)
    return _from_iterable(graph, name)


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
    # A view's own rows lack the attributes, and those of a multigraph end in keys.
    view = "OutMultiEdgeView" if name is None else "OutEdgeView"
    if is_instance(rows, "networkx.classes.reportviews", view):
        rows = rows(data=True)  # type: ignore[operator]
    return Source(rows=rows if name is None else _by_attribute(rows, name))


def _by_attribute(rows: Iterable[Any], name: str) -> Iterator[tuple[Any, Any, Any]]:
    """Weigh rows (u, v, data). An edge without the attribute weighs 1, but one must have it."""
    missing = object()
    is_empty, was_found = True, False
    for u, v, *rest in rows:
        data = rest[-1] if rest else None
        if isinstance(data, Mapping):
            weight = data.get(name, missing)
        elif name == "weight" and isinstance(data, numbers.Number):
            weight = data
        else:
            weight = getattr(data, name, missing)
        is_empty, was_found = False, was_found or weight is not missing
        yield u, v, 1 if weight is missing else weight
    if not (is_empty or was_found or name == "weight"):
        raise ValueError(f"no edge has the attribute {name!r}")


def _directed(fix: str) -> ValueError:
    return ValueError(f"the graph is directed; make it undirected with {fix}")


def _from_networkx(graph: Any, name: str | None) -> Source:
    if graph.is_directed():
        raise _directed("G.to_undirected()")
    # Through iter(): asking a view for its length is a pass over the graph.
    rows = iter(graph.edges(data=True))
    return Source(list(graph), rows=rows if name is None else _by_attribute(rows, name))


def _from_igraph(graph: Any, name: str | None) -> Source:
    if graph.is_directed():
        raise _directed('g.as_undirected(combine_edges="sum")')
    source = Source(graph.vcount(), rows=graph.get_edgelist())
    if "name" in graph.vertex_attributes():
        names = graph.vs["name"]
        if len(set(names)) == len(names):
            source = Source(names, rows=((names[u], names[v]) for u, v in source.rows))
    if (name or "weight") in graph.edge_attributes():
        weights = (1 if weight is None else weight for weight in graph.es[name or "weight"])
        return source._replace(weights=weights)
    if name not in (None, "weight") and graph.ecount():
        raise ValueError(f"no edge has the attribute {name!r}")
    return source


def _from_rustworkx(graph: Any, name: str | None) -> Source:
    if is_instance(graph, "rustworkx", "PyDiGraph"):
        raise _directed("g.to_undirected()")
    rows = _by_attribute(graph.weighted_edge_list(), name or "weight")
    return Source(list(graph.node_indices()), rows=rows)


def edge_columns(columns: Sequence[Hashable]) -> tuple[Hashable, Hashable, Hashable | None]:
    """Choose an edge table's columns: its two ends, and its weights if it has any."""

    def named(name: str) -> Hashable | None:
        alike = (column for column in columns if str(column).lower() == name)
        return name if name in columns else next(alike, None)

    source, target, weight = named("source"), named("target"), named("weight")
    if source is None or target is None:
        ends = [column for column in columns if column != weight]
        if len(ends) < 2:
            raise ValueError("an edge table needs two columns for the ends of its edges")
        source, target = ends[:2]
    if list(columns) == [0, 1, 2]:  # Nameless, as from an array: the third item is the weight.
        weight = 2
    return source, target, weight


def _is_adjacency(table: Any) -> bool:
    # Up to three nameless columns of edges are numbered like their rows by chance.
    by_chance = len(table) <= 3 and is_instance(table.columns, "pandas", "RangeIndex")
    return len(table) > 1 and not by_chance and bool(table.index.equals(table.columns))


def _from_pandas(table: Any, name: str | None, has_own_weights: bool) -> Source:
    columns = list(table.columns)
    if _is_adjacency(table):
        raise ValueError("this is an adjacency table; pass networkx.from_pandas_adjacency(table)")
    if name is not None and name not in columns:
        raise ValueError(f"the table has no column {name!r}")
    source, target, weight = edge_columns([c for c in columns if name is None or c != name])

    def read(column: Hashable) -> Any:
        if columns.count(column) > 1:
            raise ValueError(f"the table has more than one column {column!r}")
        series = table[column]
        missing = series.isna().to_numpy()
        if missing.any():
            raise ValueError(f"row {missing.argmax()}: column {column!r} has no value")
        # NumPy's dates would come out as integers.
        return series.to_numpy(dtype=object if series.dtype.kind in "mM" else None)

    weight = name if name is not None else weight if has_own_weights else None
    return _from_columns(read(source), read(target), None if weight is None else read(weight))


def _from_scipy(matrix: Any, weights: Any) -> Source:
    from ._arrays import matrix_columns

    if weights is not None and not isinstance(weights, numbers.Number):
        raise ValueError("a matrix holds its weights; `weights` can only be one number for all")
    if matrix.nnz < 1 << 21:
        columns = matrix_columns(matrix)
    else:
        from concurrent.futures import ThreadPoolExecutor

        # SciPy's own passes cannot be interrupted, but waiting for them can.
        pool = ThreadPoolExecutor(1)
        work = pool.submit(matrix_columns, matrix)
        pool.shutdown(wait=False)
        columns = work.result()
        pool.shutdown()
    return _from_columns(*columns)._replace(vertices=int(matrix.shape[0]))


def _from_columns(u: Any, v: Any, weights: Any) -> Source:
    from ._arrays import integer_columns, items

    columns = integer_columns(u, v)
    if columns is None:
        source = Source(rows=zip(items(u), items(v), strict=True))
    else:
        source = Source(columns=columns)
    return source if weights is None else _with_weights(source, weights)
