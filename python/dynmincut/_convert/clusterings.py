"""Clusterings as people have them: mappings, sets, tables, arrays of labels and igraph's own."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

from .._advice import warn
from .._core import Clustering, DynamicMinCut
from .._libraries import is_instance
from .objects import igraph_names

Pairs = Iterable[tuple[Any, Any]]


def read_clustering(clusters: Any, graph: DynamicMinCut) -> Clustering:
    pairs = _pairs(clusters, graph)
    if pairs is None:
        return Clustering.of_sets(_checked_sets(clusters))
    clustering = Clustering.of_pairs(pair for pair in pairs if not _is_missing(pair[1]))
    if doubt := noise_doubt(clustering):
        warn(f"{doubt}; to leave them out, give them None")
    return clustering


def noise_doubt(clustering: Clustering) -> str | None:
    if not any(name in (-1, "-1") for name in clustering.names()):
        return None
    return "the vertices of cluster -1 were taken as a cluster, though DBSCAN and others mean noise"


def _is_missing(name: Any) -> bool:
    # NaN is the one label that differs from itself.
    return name is None or type(name).__name__ == "NAType" or bool(name != name)


def _pairs(clusters: Any, graph: DynamicMinCut) -> Pairs | None:
    """Each vertex with its cluster, or None if these are sets of vertices."""
    if isinstance(clusters, Mapping):
        return clusters.items()
    if is_instance(clusters, "igraph", "VertexClustering"):
        names = igraph_names(clusters.graph) or range(clusters.graph.vcount())
        return zip(names, clusters.membership, strict=True)
    if is_instance(clusters, "pandas", "Series"):
        return None if _has_sets(clusters.dropna().iloc[:1]) else clusters.dropna().items()
    is_array = is_instance(clusters, "numpy", "ndarray")
    if (
        (is_array and clusters.ndim == 1 and not clusters.dtype.names)
        or is_instance(clusters, "polars", "Series")
        or is_instance(clusters, "pyarrow", "Array", "ChunkedArray")
    ):
        labels = _listed(clusters)
        is_of_sets = not labels or _is_set(labels[0])
        return None if is_of_sets else zip(_vertices(graph, len(labels)), labels, strict=True)
    return _rows(clusters) if hasattr(clusters, "shape") else None


def _listed(column: Any) -> list[Any]:
    name = next(name for name in ("to_pylist", "to_list", "tolist") if hasattr(column, name))
    return list(getattr(column, name)())


def _vertices(graph: DynamicMinCut, count: int) -> Iterable[Hashable]:
    """The vertices that an array of so many labels is about."""
    vertices = graph.vertices()
    are_integers = all(type(vertex) is int for vertex in vertices)
    are_indices = are_integers and all(0 <= vertex < count for vertex in vertices)
    if not are_indices and count != len(vertices):
        raise ValueError(f"there are {count} labels for {len(vertices)} vertices")
    if are_integers and count == len(vertices) and vertices != sorted(vertices):
        order = "their numbers" if are_indices else "graph.vertices()"
        warn(
            f"the labels were matched to the vertices in the order of {order}, though the graph "
            "does not list its vertices ascending; pass a dict from vertex to cluster to be sure"
        )
    return range(count) if are_indices else vertices


def _rows(thing: Any) -> Pairs | None:
    from .tables import as_table, choose

    table = as_table(thing)
    if table is None:
        return None
    places = choose(table._replace(kind="clustering"))
    vertices, names = table.read(places.u).tolist(), _listed(table.column(places.v))
    homes: dict[Any, Any] = {}
    for vertex, name in zip(vertices, names, strict=True):
        if not _is_missing(name) and homes.setdefault(vertex, name) != name:
            raise ValueError(
                f"vertex {vertex!r} is in two clusters, {homes[vertex]!r} and {name!r}"
            )
    if len(table.names) > 2 and len(set(homes.values())) == len(homes):
        raise ValueError(
            f"no two rows have the same {table.names[places.v]!r}; "
            "pass just the two columns of vertex and cluster"
        )
    return homes.items()


def _has_sets(first: Iterable[object]) -> bool:
    return any(_is_set(item) and type(item) is not tuple for item in first)


def _is_set(cluster: object) -> bool:
    return isinstance(cluster, Iterable) and not isinstance(cluster, str | bytes)


def _checked_sets(clusters: Any) -> Iterator[Any]:
    if is_instance(clusters, "pandas", "Series"):
        clusters = clusters.dropna()
    for cluster in _listed(clusters) if hasattr(clusters, "to_pylist") else clusters:
        if not _is_set(cluster):
            raise TypeError(
                f"a cluster must be a set of vertices, not {cluster!r:.80}; for a list with each "
                "vertex's cluster, pass numpy.array(membership) or dict(enumerate(membership))"
            )
        yield _labels(cluster) if hasattr(cluster, "__array__") else cluster


def _labels(array: Any) -> Iterable[Any]:
    from .vertices import labels_in

    return labels_in(array)
