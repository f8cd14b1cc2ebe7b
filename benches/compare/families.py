"""Generated graphs of a chosen number of edges, for the sections that need to scale them."""

from __future__ import annotations

from collections.abc import Callable

from numpy.random import Generator

from benches import graphs
from benches.compare.inputs import Inputs
from benches.graphs import Graph

FAMILIES: dict[str, Callable[[int, Generator], Graph]] = {
    "power-law": lambda edges, rng: graphs.power_law(edges // 10, 10, rng),
    "triangulated-grid": lambda edges, rng: graphs.triangulated_grid(int((edges / 3) ** 0.5), rng),
}


def sized(inputs: Inputs, family: str, edges: int) -> Graph:
    return inputs.cached(f"{family}-{edges}", lambda rng: FAMILIES[family](edges, rng))
