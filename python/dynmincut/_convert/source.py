"""Edges as a way in delivers them to the extension's gate: columns, and facts about them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple


class Adjacency(NamedTuple):
    """A NetworkX graph's own dicts."""

    neighbors: dict[Any, Any]
    attribute: str
    # The weight of an edge without the attribute.
    default: float
    # Called if there are edges, and none has that attribute.
    if_unweighted: Callable[[], None]


class Told(NamedTuple):
    """The column that a constructor was told to take the weights from, if any, and all it saw."""

    weight: str | None
    names: tuple[str, ...] = ()


class Source(NamedTuple):
    """The edges are in one of `columns`, `places`, `adjacency` and `rows`."""

    vertices: int | Iterable[Hashable] = 0
    # Two integer arrays.
    columns: tuple[Any, Any] | None = None
    # The ends, row after row, as places among `labels`, or without those among the vertices.
    places: Any = None
    labels: list[Any] | None = None
    adjacency: Adjacency | None = None
    # An iterable, or a `DynamicMinCut`.
    rows: Any = ()
    # One for all edges, or else one for each. Either overrides the edges' own. An array among
    # these has int64 or float64.
    weight: Any = None
    weights: Any = None
    # Whether the rows may well list an edge in both directions.
    is_table: bool = False
    # None if the source does not say.
    is_directed: bool | None = None
    # Whether it is a graph object, whose edges exist even if they weigh 0.
    is_object: bool = False
    told: Told | None = None


def directed(what: str, fix: str) -> ValueError:
    return ValueError(
        f"{what}; use FlowNetwork for directed cuts, or make it undirected with {fix}"
    )
