"""The graph objects of NetworkX, igraph and rustworkx."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import Any

from .._advice import as_keyword, warn
from .._core import SAMPLE_ROWS, choose_columns
from .._libraries import is_instance
from .source import Adjacency, Source, directed

_VIEWS = ("OutEdgeView", "OutEdgeDataView", "OutMultiEdgeDataView")
_MISSING = object()


def read_object(graph: Any, weights: object, goal: str) -> Source | None:
    """None if it is no such graph. `weights` is the constructor's."""
    if is_instance(graph, "networkx.classes.reportviews", *_VIEWS):
        return _from_view(graph, weights, goal)
    if is_instance(graph, "networkx", "Graph"):
        read, is_directed, fix = _from_networkx, graph.is_directed(), "G.to_undirected()"
    elif is_instance(graph, "igraph", "Graph"):
        read, is_directed = _from_igraph, graph.is_directed()
        fix = 'g.as_undirected(combine_edges="sum")'
    elif is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        read, is_directed = _from_rustworkx, is_instance(graph, "rustworkx", "PyDiGraph")
        fix = "g.to_undirected()"
    else:
        return None
    if is_directed and goal == "graph":
        raise directed("the graph is directed", fix)
    return read(graph, weights, goal)._replace(is_directed=is_directed, is_object=True)


def _value(data: Any, name: str) -> Any:
    if isinstance(data, Mapping):
        return data.get(name, _MISSING)
    is_bare = name == "weight" and isinstance(data, numbers.Number)
    return data if is_bare else getattr(data, name, _MISSING)


def _attribute(weights: object, goal: str, edges: Iterable[Any]) -> str:
    """The name of the weights. `edges` has the attributes of each edge."""
    if isinstance(weights, str):
        return weights
    has_capacities = (_value(data, "capacity") is not _MISSING for data in edges)
    return "capacity" if weights is None and goal != "graph" and any(has_capacities) else "weight"


def _default(name: str, goal: str) -> float:
    """What an edge of NetworkX weighs that lacks the attribute."""
    return math.inf if name == "capacity" and goal != "graph" else 1


def _refuse_or_warn(weights: object, edges: Iterable[Any], goal: str) -> None:
    """For when no edge has the weight's attribute."""
    if isinstance(weights, str) and weights != "weight":
        raise ValueError(f"no edge has the attribute {weights!r}")
    names = {"source": "0", "target": "1"}
    for data in islice(edges, SAMPLE_ROWS if weights is None else 0):
        for name, value in data.items() if isinstance(data, Mapping) else ():
            if isinstance(name, str) and isinstance(value, numbers.Real):
                names[name.encode(errors="replace").decode()] = "1"
    if len(names) > 2:
        wording = partial(as_keyword, goal=goal)
        chosen = choose_columns([*names], 0, [[*names.values()]], "object", goal, None, wording)
        warn(*chosen["doubts"])


def by_attribute(
    rows: Iterable[Any], name: str, weights: object, goal: str = "graph", default: float = 1
) -> Iterator[tuple[Any, Any, Any]]:
    """Weigh rows (u, v, data). If the user has named the attribute, some edge must have it."""
    was_found, first_edges = False, list[Any]()
    for u, v, *rest in rows:
        data = rest[-1] if rest else None
        weight = _value(data, name)
        was_found = was_found or weight is not _MISSING
        if len(first_edges) < SAMPLE_ROWS:
            first_edges.append(data)
        yield u, v, default if weight is _MISSING else weight
    if first_edges and not was_found:
        _refuse_or_warn(weights, first_edges, goal)


def _from_networkx(graph: Any, weights: object, goal: str) -> Source:
    # Through iter(): asking a view for its length is a pass over the graph.
    name = _attribute(weights, goal, (row[2] for row in iter(graph.edges(data=True))))
    # Views and subclasses may keep their edges in other mappings, or compute them.
    is_plain = type(graph).__module__ in ("networkx.classes.graph", "networkx.classes.digraph")
    if not is_plain or type(graph._adj) is not dict:
        rows = by_attribute(iter(graph.edges(data=True)), name, weights, goal, _default(name, goal))
        return Source(list(graph), rows=rows)
    edges = (data for neighbors in graph._adj.values() for data in neighbors.values())
    if_unweighted = partial(_refuse_or_warn, weights, edges, goal)
    adjacency = Adjacency(graph._adj, name, _default(name, goal), if_unweighted)
    return Source(list(graph), adjacency=adjacency)


def _from_view(view: Any, weights: object, goal: str) -> Source:
    """NetworkX's `G.edges` or `G.edges(...)`, which may lack the attributes, and in a multigraph
    have a key where a weight would be."""
    is_whole = not hasattr(view, "_viewer")
    edges, nodes = (view, None) if is_whole else (view._viewer, view._nbunch)
    data = False if is_whole else view._data
    has_keys = edges._graph.is_multigraph() and (is_whole or view.keys)
    name = _attribute(weights, goal, (row[2] for row in edges(nodes, data=True)))
    rows, has_attributes = view, data is True
    weighted = edges(nodes, data=name, default=1)
    if data is not False and has_keys:
        rows = ((row[0], row[1], row[-1]) for row in view)
    elif data is False and (has_keys or isinstance(weights, str)):
        rows, has_attributes = edges(nodes, data=True), True
    elif data is False and weights is None and any(row[2] != 1 for row in weighted):
        advice = " or ".join(as_keyword("weights", it, goal) for it in (name, ""))
        warn(f"the view leaves out the weights of its graph; try {advice}")
    if isinstance(weights, str) or (has_attributes and name == "capacity"):
        rows = by_attribute(rows, name, weights, goal, _default(name, goal))
    is_directed = edges._graph.is_directed()
    return Source(rows=rows, is_table=is_directed, is_directed=is_directed)


def igraph_names(graph: Any) -> list[Any] | None:
    """The labels of the vertices, unless those are their indices."""
    names: list[Any] = graph.vs["name"] if "name" in graph.vertex_attributes() else []
    return names if names and len(set(names)) == len(names) else None


def _from_igraph(graph: Any, weights: object, goal: str) -> Source:
    source = Source(graph.vcount(), rows=graph.get_edgelist())
    if (names := igraph_names(graph)) is not None:
        source = Source(names, rows=((names[u], names[v]) for u, v in source.rows))
    name = _attribute(weights, goal, [dict.fromkeys(graph.edge_attributes())])
    if name in graph.edge_attributes():
        return source._replace(weights=(1 if it is None else it for it in graph.es[name]))
    if graph.ecount():
        _refuse_or_warn(weights, (edge.attributes() for edge in graph.es), goal)
    return source


def _from_rustworkx(graph: Any, weights: object, goal: str) -> Source:
    def rows() -> Iterator[tuple[int, int, Any]]:
        for u, v, data in graph.weighted_edge_list():
            yield u, v, _parsed(data) if isinstance(data, str) else data

    name = _attribute(weights, goal, (row[2] for row in rows()))
    return Source(list(graph.node_indices()), rows=by_attribute(rows(), name, weights, goal))


def _parsed(payload: str) -> object:
    """rustworkx's `read_edge_list` leaves the rest of each line as text: a number, or a dict."""
    from ast import literal_eval

    for parse in (int, float):
        with suppress(ValueError):
            return parse(payload)
    if not payload.startswith("{"):
        return payload
    try:
        return literal_eval(payload)
    except (ValueError, SyntaxError):
        raise ValueError(f"the payload {payload!r:.60} is text; make it a number") from None
