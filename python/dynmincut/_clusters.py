"""Well-connected clusters."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import Any

from ._core import Clustering, DynamicMinCut, check_threshold, split_clusters
from ._libraries import is_instance


def well_connected_clusters(
    graph: object,
    clusters: Mapping[Any, Hashable] | Iterable[Iterable[Hashable]] | None = None,
    *,
    threshold: float | str | Callable[[int], float] = "log10",
    weights: object = None,
    threads: int | None = None,
) -> list[frozenset[Any]]:
    """Splits clusters until each is well connected (Park et al.). Returns them largest first.

    A piece of n vertices stands if its minimum cut is above `threshold(n)` by more than 1e-9.
    Otherwise it is split along a most balanced minimum cut, and so on. Single vertices are dropped.

    Args:
        graph, weights: As for `DynamicMinCut`, or one of those, which is not changed.
        clusters: A mapping from vertex to cluster, or an iterable of vertex sets; by default the
            whole graph is one. Vertices in no cluster (or in None or NaN), and members that the
            graph lacks, are left out.
        threshold: A number; text such as "log10", "log2", "1log_10(n)", "0.2n^0.5" or "0.5n"; or a
            function, which is called once for each n from 2 to the size of the largest cluster.
        threads: How many to use; by default all cores, or as many as a `DynamicMinCut` was given.

    Examples:
        >>> import dynmincut as dmc
        >>> edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]
        >>> dmc.well_connected_clusters(edges, threshold=1)
        [frozenset({0, 1, 2}), frozenset({3, 4, 5})]
    """
    check_threshold(threshold)
    clustering = None if clusters is None else _read_clustering(clusters)
    if not isinstance(graph, DynamicMinCut) or weights is not None:
        graph = DynamicMinCut(graph, weights, threads=threads)
    return split_clusters(graph, clustering, threshold, threads)[0].sets()


def _read_clustering(clusters: Any) -> Clustering:
    if is_instance(clusters, "pandas", "Series"):
        clusters = clusters.dropna()
        if not (
            len(clusters) and _is_set(clusters.iloc[0]) and type(clusters.iloc[0]) is not tuple
        ):
            return Clustering.of_pairs(clusters.items())
    if isinstance(clusters, Mapping):
        # NaN is the one label that differs from itself.
        pairs = ((v, name) for v, name in clusters.items() if name is not None and name == name)
        return Clustering.of_pairs(pairs)
    return Clustering.of_sets(_checked_sets(clusters))


def _is_set(cluster: object) -> bool:
    return isinstance(cluster, Iterable) and not isinstance(cluster, str | bytes)


def _checked_sets(clusters: Iterable[Any]) -> Iterator[Any]:
    for cluster in clusters:
        if not _is_set(cluster):
            raise TypeError(
                f"a cluster must be a set of vertices, not {cluster!r:.80}; "
                "for a list with each vertex's cluster, pass dict(enumerate(membership))"
            )
        yield cluster
