"""`dynmincut cut`."""

from __future__ import annotations

import heapq
import itertools
from argparse import Namespace
from collections.abc import Hashable, Iterable, Iterator
from typing import TYPE_CHECKING, Any

from .output import check_output, check_plot, counted, printable, save_plot, tell
from .progress import Progress
from .reading import graph_options, load_graph, name_of, tell_readings

if TYPE_CHECKING:
    from .. import Cut, DynamicMinCut

_ITEMS_SHOWN = 10
_LABEL_LENGTH = 40
_CUTS_SHOWN = 1000
# From this many components on, the number of cuts is written as a power.
_MANY_COMPONENTS = 40


def run(arguments: Namespace) -> None:
    check_output(arguments.cactus, arguments.graph)
    check_plot(arguments.plot, arguments.graph)
    graph, reading = load_graph(arguments.graph, **graph_options(arguments))
    if graph.num_vertices < 2:
        found = f"the graph has {graph.num_vertices}"
        raise ValueError(f"{name_of(arguments.graph)}: a cut needs two vertices, but {found}")

    with Progress("solving"):
        # The cactus also gives one cut, so asking for it first saves a solve.
        cactus = graph.cactus() if arguments.cactus or arguments.plot else None
        count = graph.count_min_cuts() if arguments.all else None
        cut = graph.min_cut(balanced=arguments.balanced)
        if cactus is not None and arguments.cactus:
            cactus.write_graphml(arguments.cactus)
        if cactus is not None and arguments.plot:
            save_plot(arguments.plot, cactus.plot, (7, 7.4))
        # With c components there are 2**(c - 1) - 1 minimum cuts.
        components = 1 if cut.value else graph.count_min_cuts().bit_length() + 1
    if components > 1 and arguments.json:
        reading.sizes.append(f"{components} components")
    tell_readings(reading)

    cuts = _all_cuts(graph, cut if arguments.balanced else None) if arguments.all else [cut]
    if arguments.json:
        if arguments.all and components >= _MANY_COMPONENTS:
            tell(f"warning: there are {_power(components)} cuts, so the list will not end")
        _print_json(cuts)
        return
    print(f"value: {cut.value}")
    if components > 1:
        print(f"the graph is disconnected: it has {components} components")
    if count is None:
        print(f"side: {_describe_side(cut, graph)}")
        print(f"edges: {_describe_edges(cut)}")
        return
    print(f"minimum cuts: {count if components < _MANY_COMPONENTS else _power(components)}")
    for each in itertools.islice(cuts, _CUTS_SHOWN):
        print(f"side: {_describe_side(each, graph)}; edges: {_describe_edges(each)}")
    if count > _CUTS_SHOWN:
        print(f"... these are the first {_CUTS_SHOWN}; --json lists them all")


def _power(components: int) -> str:
    return f"2**{components - 1} - 1"


def _all_cuts(graph: DynamicMinCut, first: Cut | None) -> Iterator[Cut]:
    if first is None:
        yield from graph.min_cuts()
        return
    yield first
    # Of two equal halves, either may be called the side.
    is_even = 2 * len(first.side) == graph.num_vertices
    same = (first.side, first.other) if is_even else (first.side,)
    yield from (cut for cut in graph.min_cuts() if cut.side not in same)


def _order(label: Hashable) -> tuple[bool, Any]:
    """The labels of a file are integers and text, which do not compare."""
    return isinstance(label, str), label


def _print_json(cuts: Iterable[Cut]) -> None:
    import json

    for cut in cuts:
        side = sorted(cut.side, key=_order)
        print(json.dumps({"value": cut.value, "side": side, "edges": cut.edges}))


def _show(label: Hashable) -> str:
    text = str(label)
    return printable(text if len(text) <= _LABEL_LENGTH else f"{text[:_LABEL_LENGTH]}...")


def _abridged(shown: list[str], count: int) -> str:
    more = f", ... and {count - len(shown)} more" if count > len(shown) else ""
    return f" ({', '.join(shown)}{more})" if shown else ""


def _describe_side(cut: Cut, graph: DynamicMinCut) -> str:
    shown = [_show(label) for label in heapq.nsmallest(_ITEMS_SHOWN, cut.side, key=_order)]
    total = counted(graph.num_vertices, "vertex", "vertices")
    return f"{len(cut.side)} of {total}{_abridged(shown, len(cut.side))}"


def _describe_edges(cut: Cut) -> str:
    edges = cut.edges
    shown = [f"{_show(u)} -- {_show(v)}: {weight}" for u, v, weight in edges[:_ITEMS_SHOWN]]
    return f"{len(edges)}{_abridged(shown, len(edges))}"
