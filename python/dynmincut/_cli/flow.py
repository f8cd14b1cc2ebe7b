"""`dynmincut flow`."""

from __future__ import annotations

from argparse import Namespace
from functools import partial

from .. import _core
from .._reading.files import network_goal
from .describe import describe, find_vertex, json_fields, show
from .output import print_json
from .progress import Progress
from .reading import STANDARD_INPUT, graph_options, load_built, tell_readings
from .sizes import SUPPLY, check_vertices, load_sizes


def run(arguments: Namespace) -> None:
    limit = arguments.vertex_capacity
    if limit is not None and not limit >= 0:
        raise ValueError(f"--vertex-capacity must be 0 or more, not {limit}")
    if arguments.graph == arguments.supply == STANDARD_INPUT:
        raise ValueError("the graph and the supplies cannot both come from standard input")
    # The supplies come first, since they are the smaller file: a fault in them shows at once.
    supply, readings = None, []
    if arguments.supply is not None:
        supply, reading = load_sizes(
            arguments.supply, arguments.encoding, arguments.decimal, SUPPLY
        )
        readings.append(reading)
    read = partial(_core.read_network, vertex_capacities=limit)
    goal = network_goal(not arguments.undirected)
    network, reading = load_built(read, arguments.graph, goal=goal, **graph_options(arguments))
    if supply is not None:
        check_vertices(network, supply, arguments.supply, SUPPLY)
        network.set_supply(supply)
    sources, sinks = (
        [
            find_vertex(text, network, f"--{name}: the graph")
            for text in getattr(arguments, name) or ()
        ]
        for name in ("source", "sink")
    )

    with Progress("solving"):
        cut = network.min_cut(sources, sinks)
        paths = network.max_flow(sources, sinks).paths() if arguments.paths else None
    tell_readings(reading, *readings)
    if arguments.json:
        fields = json_fields(cut, has_sizes=False, has_separator=limit is not None)
        print_json(fields if paths is None else fields | {"paths": paths})
        return
    print(f"value: {cut.value}", *describe(cut, network.num_vertices, link="->"), sep="\n")
    if paths is not None:
        print(f"paths: {len(paths)}")
        for amount, vertices in paths:
            print(f"{amount}: {' -> '.join(map(show, vertices))}")
