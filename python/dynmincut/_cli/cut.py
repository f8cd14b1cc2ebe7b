"""`dynmincut cut`."""

from __future__ import annotations

import itertools
import math
import sys
from argparse import Namespace
from collections.abc import Hashable, Iterator
from operator import attrgetter
from typing import TYPE_CHECKING

from .describe import describe, find_vertex, print_cuts
from .output import check_output, check_plot, counted, save_plot, tell
from .progress import Progress
from .reading import STANDARD_INPUT, Reading, graph_options, load_graph, name_of, tell_readings
from .sizes import load_sizes, sizes_in

if TYPE_CHECKING:
    from .. import Cut, DynamicMinCut

_CUTS_SHOWN = 1000
_CUTS_SHOWN_OF_A_VALUE = 10
# From this many components on, the number of cuts is written as a power.
_MANY_COMPONENTS = 40
_OPTIONS_FOR_MINIMUM_CUTS = ("balanced", "all", "cactus", "plot")
_HINT = (
    "hint: to look past stray vertices, try --largest, --within K, or --up-to VALUE --min-side N"
)


def run(arguments: Namespace) -> None:
    _check_options(arguments)
    check_output(arguments.cactus, arguments.graph)
    check_plot(arguments.plot, arguments.graph)
    # The sizes come first, since they are the smaller file: a fault in them shows at once.
    sizes, readings = None, []
    if arguments.sizes is not None:
        sizes, reading = load_sizes(arguments.sizes, arguments.encoding, arguments.decimal)
        readings.append(reading)
    graph, reading = load_graph(arguments.graph, **graph_options(arguments))
    if graph.num_vertices < 2:
        found = f"the graph has {graph.num_vertices}"
        raise ValueError(f"{name_of(arguments.graph)}: a cut needs two vertices, but {found}")
    ends, sources, sinks = _named_vertices(arguments, graph, "the graph")
    if sizes is not None:
        sizes = sizes_in(graph, sizes, arguments.sizes)
    if arguments.largest or arguments.within is not None:
        graph = _largest_part(graph, arguments, reading)
        ends, sources, sinks = _named_vertices(arguments, graph, "the part to be cut")

    if sizes is not None:
        sizes = {v: size for v, size in sizes.items() if v in graph}

    if arguments.worst is not None:
        with Progress("solving"):
            outages = graph.worst_outages(arguments.up_to, sources=sources, sizes=sizes)
            worst = list(itertools.islice(outages, 1))
        tell_readings(reading, *readings)
        _list_outages(itertools.chain(worst, outages), graph, arguments)
    elif arguments.up_to is not None:
        sides = {"min_side": arguments.min_side, "sources": sources or None, "sizes": sizes}
        with Progress("solving"):
            if arguments.vertices:
                cuts = graph.vertex_cuts_up_to(min(arguments.up_to, graph.num_vertices), **sides)
            else:
                cuts = graph.cuts_up_to(arguments.up_to, **sides)
        tell_readings(reading, *readings)
        _list_cuts(cuts, graph, ends, arguments)
    elif ends or sinks or arguments.vertices:
        with Progress("solving"):
            if arguments.vertices:
                cut = graph.min_vertex_cut(ends[:1] or sources or None, ends[1:] or sinks or None)
            else:
                cut = graph.cut_between(*ends) if ends else graph.cut_between_sets(sources, sinks)
        tell_readings(reading)
        if arguments.json:
            print_cuts([cut], has_separator=arguments.vertices)
        else:
            print(
                f"value: {cut.value}",
                *describe(cut, graph.num_vertices, arguments.vertices),
                sep="\n",
            )
    else:
        _minimum_cuts(graph, arguments, reading)


def _check_options(arguments: Namespace) -> None:
    if arguments.up_to is not None and not arguments.up_to >= 0:
        raise ValueError(f"--up-to must be 0 or more, not {arguments.up_to}")
    if arguments.within is not None and not 0 < arguments.within < math.inf:
        raise ValueError(f"--within must be a positive number, not {arguments.within}")
    _check_sides(arguments)
    _check_failures(arguments)
    if arguments.between and arguments.between[0] == arguments.between[1]:
        raise ValueError("--between needs two different vertices")
    others = [f"--{name}" for name in ("between", "sink", "vertices") if getattr(arguments, name)]
    if others or arguments.up_to is not None:
        other = others[0] if others else "--up-to"
        for option in _OPTIONS_FOR_MINIMUM_CUTS:
            if getattr(arguments, option):
                raise ValueError(f"--{option} is for minimum cuts, and does not go with {other}")


def _check_failures(arguments: Namespace) -> None:
    if arguments.vertices and arguments.up_to is not None:
        if isinstance(arguments.up_to, float) and arguments.up_to != math.inf:
            raise ValueError(f"with --vertices, --up-to counts them, so not {arguments.up_to}")
        if arguments.between:
            raise ValueError("--between does not go with both --vertices and --up-to")
    if arguments.worst is None:
        return
    if arguments.worst < 1:
        raise ValueError(f"--worst must be 1 or more, not {arguments.worst}")
    if arguments.up_to is None or not arguments.source:
        raise ValueError("--worst needs --up-to and --source")
    if arguments.vertices or arguments.between:
        other = "--vertices" if arguments.vertices else "--between"
        raise ValueError(f"--worst does not go with {other}")


def _check_sides(arguments: Namespace) -> None:
    lists, min_side = arguments.up_to is not None, arguments.min_side
    if min_side is not None and not lists:
        raise ValueError("--min-side needs --up-to")
    if min_side is not None and not min_side >= 0:
        raise ValueError(f"--min-side must be 0 or more, not {min_side}")
    if isinstance(min_side, float) and arguments.sizes is None:
        raise ValueError(f"--min-side counts vertices unless there are --sizes, so not {min_side}")
    if arguments.sizes is not None and not lists:
        raise ValueError("--sizes needs --up-to")
    if arguments.graph == arguments.sizes == STANDARD_INPUT:
        raise ValueError("the graph and the sizes cannot both come from standard input")
    if arguments.sink and (lists or arguments.between):
        raise ValueError(f"--sink does not go with {'--up-to' if lists else '--between'}")
    if arguments.sink and not arguments.source:
        raise ValueError("--sink needs --source")
    if arguments.source and not arguments.sink and not lists:
        raise ValueError("--source needs --sink or --up-to")


def _named_vertices(arguments: Namespace, graph: DynamicMinCut, where: str) -> list[list[Hashable]]:
    """The vertices of --between, of --source and of --sink."""
    return [
        [
            find_vertex(text, graph, f"--{option}: {where}")
            for text in getattr(arguments, option) or ()
        ]
        for option in ("between", "source", "sink")
    ]


def _largest_part(graph: DynamicMinCut, arguments: Namespace, reading: Reading) -> DynamicMinCut:
    kind = "component" if arguments.largest else f"{arguments.within}-edge-connected subgraph"
    with Progress("splitting"):
        parts = (
            graph.components() if arguments.largest else graph.k_edge_subgraphs(arguments.within)
        )
        if not parts or len(parts[0]) < 2:
            raise ValueError(f"{name_of(arguments.graph)}: no {kind} has two vertices")
        part = graph.subgraph(parts[0])
    sizes = f"{part.num_vertices} vertices, {counted(part.num_edges, 'edge')}"
    reading.sizes.append(f"the largest {kind} has {sizes}")
    return part


def _list_cuts(
    cuts: Iterator[Cut], graph: DynamicMinCut, ends: list[Hashable], arguments: Namespace
) -> None:
    has_sizes = arguments.sizes is not None
    if ends:
        cuts = (cut for cut in cuts if (ends[0] in cut.side) != (ends[1] in cut.side))
    if arguments.json:
        print_cuts(cuts, flush=True, has_sizes=has_sizes, has_separator=arguments.vertices)
        return
    total = shown = 0
    for value, of_value in itertools.groupby(cuts, key=attrgetter("value")):
        count = 0
        for count, cut in enumerate(of_value, 1):
            if count <= _CUTS_SHOWN_OF_A_VALUE and shown < _CUTS_SHOWN:
                size = [f"size: {cut.size}"] if has_sizes else []
                parts = describe(cut, graph.num_vertices, arguments.vertices)
                print(f"value: {value}", *size, *parts, sep="; ", flush=True)
                shown += 1
        print(f"cuts of value {value}: {count}", flush=True)
        total += count
    rest = f"; {shown} are shown, and --json lists them all" if shown < total else ""
    print(f"cuts up to {arguments.up_to}: {total}{rest}")


def _list_outages(outages: Iterator[Cut], graph: DynamicMinCut, arguments: Namespace) -> None:
    large = itertools.takewhile(lambda cut: cut.size >= (arguments.min_side or 0), outages)
    worst = itertools.islice(large, min(arguments.worst, sys.maxsize))
    if arguments.json:
        print_cuts(worst, flush=True, has_sizes=True)
        return
    count = 0
    for cut in worst:
        parts = describe(cut, graph.num_vertices)
        print(f"value: {cut.value}", f"size: {cut.size}", *parts, sep="; ", flush=True)
        count += 1
    if count < arguments.worst:
        print(f"outages up to {arguments.up_to}: {count}")


def _minimum_cuts(graph: DynamicMinCut, arguments: Namespace, reading: Reading) -> None:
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
    options = (*_OPTIONS_FOR_MINIMUM_CUTS, "json", "largest", "within")
    is_plain = not any(getattr(arguments, option) for option in options)
    # Among three vertices, every cut takes off a single one.
    if is_plain and (cut.value == 0 or (len(cut.side) == 1 and graph.num_vertices > 3)):
        tell(_HINT)

    cuts = _all_cuts(graph, cut if arguments.balanced else None) if arguments.all else [cut]
    if arguments.json:
        if arguments.all and components >= _MANY_COMPONENTS:
            tell(f"warning: there are {_power(components)} cuts, so the list will not end")
        print_cuts(cuts)
        return
    print(f"value: {cut.value}")
    if components > 1:
        print(f"the graph is disconnected: it has {components} components")
    if count is None:
        print(*describe(cut, graph.num_vertices), sep="\n")
        return
    print(f"minimum cuts: {count if components < _MANY_COMPONENTS else _power(components)}")
    for each in itertools.islice(cuts, _CUTS_SHOWN):
        print(*describe(each, graph.num_vertices), sep="; ")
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
