"""Directed networks against their peers, their repair after changes, and their flows."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from statistics import median
from timeit import repeat
from typing import Any

import dynmincut
import numpy as np
from numpy.random import Generator

from benches import networks
from benches.compare.inputs import Inputs
from benches.compare.measure import timed
from benches.compare.report import (
    MISSING,
    Report,
    Target,
    duration,
    each_at_least,
    mean_at_least,
    ratio,
    table,
)
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section
from benches.compare.sections.between_sets import far_regions
from benches.networks import Network, Numbers

REPEATS, CHANGES, PIXELS = 3, 50, 525_000
IMAGES, SEEDS, OTHERS = "images", "seeds", "others"
# For each group of networks: what it is, the goal for the mean, and that for every row.
GOALS = {
    IMAGES: ("Supply on every pixel, against PyMaxflow", 2, 1),
    SEEDS: ("Scattered seeds, against PyMaxflow", 1, 1),
    OTHERS: ("Mines, matchings and roads, against the fastest peer", 1.5, 0.8),
}
Maker = Callable[[Generator], Network]


def problems(inputs: Inputs) -> dict[str, tuple[str, Maker]]:
    pixels, found = inputs.size(PIXELS), {}
    for noise in (0.5, 1.0):
        found[f"picture, noise {noise}"] = IMAGES, partial(networks.noisy_blobs, pixels, 2, noise)
        found[f"volume, noise {noise}"] = IMAGES, partial(networks.noisy_blobs, pixels, 3, noise)
    if find_spec("skimage") and not inputs.quick:
        for name in ("camera", "astronaut", "coins"):
            found[name] = IMAGES, lambda _, name=name: networks.photograph(name)
        found["scattered seeds"] = SEEDS, networks.scattered_seeds

    def mine(rng: Generator) -> Network:
        if inputs.data is None:
            return networks.mine(networks.ore_body(inputs.size(375_000), rng))
        values = np.loadtxt(inputs.data / "directed/bauxitemed.dat.gz", dtype=np.int64)
        return networks.mine(values.reshape(26, 120, 120))

    def roads(rng: Generator, *, has_terminals: bool) -> Network:
        graph = inputs.graph("luxembourg" if inputs.data else "delaunay")
        regions = far_regions(graph, rng)
        terminals = (regions.sources, regions.sinks) if has_terminals else None
        return networks.streets(graph, rng, terminals=terminals)

    return found | {
        "mine": (OTHERS, mine),
        "matching, 3 choices": (OTHERS, partial(networks.matching, inputs.size(600_000), 3)),
        "matching, 10 choices": (OTHERS, partial(networks.matching, inputs.size(600_000), 10)),
        "roads, two regions": (OTHERS, partial(roads, has_terminals=True)),
        "roads, many trips": (OTHERS, partial(roads, has_terminals=False)),
    }


def bounded(network: Network) -> Network:
    """With a number above every finite cut in place of infinity, which the peers do not have."""
    both = (network.capacities, network.supply)
    finite = [np.abs(numbers[np.isfinite(numbers)]).sum() for numbers in both]
    large = (finite[0] if np.isinf(network.supply).any() else network.supply.clip(0).sum()) + 1
    capacities, supply = (np.where(np.isinf(it), np.sign(it) * large, it) for it in both)
    return Network(network.arcs, capacities, supply, network.directed)


def with_terminals(network: Network) -> tuple[Numbers, Numbers, Numbers]:
    """The tails, heads and capacities, with n as the source and n + 1 as the sink."""
    supply, n = network.supply, len(network.supply)
    given = np.flatnonzero(supply)
    tails = np.r_[network.arcs[:, 0], np.where(supply[given] > 0, n, given)]
    heads = np.r_[network.arcs[:, 1], np.where(supply[given] > 0, given, n + 1)]
    return tails, heads, np.r_[network.capacities, np.abs(supply[given])].astype(np.int64)


def by_pymaxflow(network: Network) -> Callable[[], float]:
    import maxflow

    kind = maxflow.GraphInt if network.supply.dtype.kind == "i" else maxflow.GraphFloat
    backwards = network.capacities * (not network.directed)

    def solve() -> float:
        graph = kind(len(network.supply), len(network.arcs))
        ids = graph.add_nodes(len(network.supply))
        graph.add_edges(*network.arcs.T, network.capacities, backwards)
        graph.add_grid_tedges(ids, network.supply.clip(0), -network.supply.clip(None, 0))
        value = graph.maxflow()
        graph.get_grid_segments(ids)
        return float(value)

    return solve


def by_ortools(network: Network) -> Callable[[], float]:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    arcs, n = with_terminals(network), len(network.supply)

    def solve() -> float:
        flow = SimpleMaxFlow()
        flow.add_arcs_with_capacity(*arcs)
        flow.solve(n, n + 1)
        flow.get_source_side_min_cut()
        return float(flow.optimal_flow())

    return solve


def by_scipy(network: Network) -> Callable[[], float]:
    """It gives no cut."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    (*ends, capacities), n = with_terminals(network), len(network.supply)

    def solve() -> float:
        matrix = csr_array((capacities.astype(np.int32), ends), (n + 2, n + 2))
        return float(maximum_flow(matrix, n, n + 1).flow_value)

    return solve


PEERS = {"maxflow": by_pymaxflow, "ortools": by_ortools, "scipy": by_scipy}


def to_mask(network: Network) -> dynmincut.Cut:
    cut = network.build().min_cut()
    cut.mask(len(network.supply))
    return cut


def best(call: Callable[[], Any]) -> float:
    return min(timed(call)[0] for _ in range(REPEATS))


def repairs(network: Network, rng: Generator) -> Row:
    """The seconds of a change with the next value, and of a round with the next mask."""
    kept, supply = network.build(), network.supply.copy()
    kept.min_cut()
    free = np.flatnonzero(np.isfinite(supply))
    spread, kind = np.abs(supply[free]).mean(), supply.dtype.type

    def after(change: Callable[[], None]) -> float:
        return timed(lambda: (change(), kept.min_cut().value))[0]

    def draw(scale: float, count: int | None = None) -> Any:
        noise = rng.normal(0, scale, count)
        return kind(noise if (supply[free] % 1).any() else np.round(noise))

    seconds = []
    for step in range(CHANGES):
        row = rng.integers(len(network.arcs))
        (u, v), capacity = network.arcs[row].tolist(), network.capacities[row].item()
        seconds.append(after(partial(kept.set_capacity, u, v, capacity * 3 if step % 2 else 0)))
        v = int(rng.choice(free))
        seconds.append(after(partial(kept.set_supply, {v: (supply[v] + draw(spread)).item()})))

    def next_round(supply: Numbers) -> None:
        kept.set_supply(supply)
        kept.min_cut().mask(len(supply))

    rounds = []
    for _ in range(REPEATS):
        supply[free] += draw(spread / 50, len(free)) + draw(spread / 50)
        rounds.append(timed(partial(next_round, supply))[0])
    agree = math.isclose(kept.min_cut().value, kept.copy().min_cut().value)
    return {"change": median(seconds), "round": median(rounds), "agree": agree}


def duel(network: Network, group: str) -> Row:
    names = [name for name in (PEERS if group == OTHERS else ["maxflow"]) if find_spec(name)]
    peers = {name: PEERS[name](bounded(network)) for name in names}
    ours, theirs = [], {name: [] for name in peers}
    # The programs take turns, so that a slow spell of the machine hits them alike.
    for _ in range(REPEATS):
        ours.append(timed(partial(to_mask, network)))
        for name, solve in peers.items():
            theirs[name].append(timed(solve))
    summing, value = timed(lambda: ours[0][1].value)
    return {
        "seconds": min(seconds for seconds, _ in ours),
        "summing": summing,
        "peers": {name: min(runs)[0] for name, runs in theirs.items()},
        "flow": best(lambda: network.build().max_flow().to_dict()),
        "agree": all(math.isclose(runs[0][1], value, rel_tol=1e-8) for runs in theirs.values()),
    }


def tiny(rng: Generator) -> Row:
    import igraph

    pairs = [(u, v) for u in range(8) for v in range(8) if u != v]
    rows = [(*pairs[it], int(rng.integers(1, 10))) for it in rng.choice(len(pairs), 20, False)]
    arcs, capacities = [row[:2] for row in rows], [row[2] for row in rows]
    calls = {
        "seconds": lambda: dynmincut.FlowNetwork(rows).min_cut([0], [7]).value,
        "igraph": lambda: igraph.Graph(arcs, directed=True).st_mincut(0, 7, capacities).value,
    }
    row = {key: min(repeat(call, number=500, repeat=5)) / 500 for key, call in calls.items()}
    return row | {"agree": calls["seconds"]() == calls["igraph"]()}


def measure(run: Run) -> Iterator[Row]:
    makers = problems(run.inputs)
    for name in run.graphs(makers):
        group, make = makers[name]
        given = make(run.inputs.rng(name))
        for workload in run.workloads(["integers"] if group == OTHERS else ["integers", "floats"]):
            network = given.in_integers() if workload == "integers" and group != OTHERS else given
            row, later = duel(network, group), repairs(network, run.inputs.rng(name))
            names = {"graph": name, "workload": workload, "group": group}
            yield row | later | names | {"agree": row["agree"] and later["agree"]}
    for name in run.graphs(["20 arcs"] if find_spec("igraph") else []):
        yield {"graph": name, "workload": "integers"} | tiny(run.inputs.rng(name))


def report(rows: list[Row], _: Results) -> Report:
    large = [row for row in rows if "group" in row]

    def over_peer(row: Row) -> float:
        return float(min(row["peers"].values()) / row["seconds"])

    def line(row: Row) -> list[str]:
        gains = [ratio(row["seconds"] / row[key]) for key in ("change", "round")]
        times = [duration(row[key]) for key in ("seconds", "summing")]
        peer = ratio(over_peer(row)) if row["peers"] else MISSING
        flow = f"{row['flow'] / row['seconds']:.2f}"
        return [f"{row['graph']}, {row['workload']}", *times, peer, *gains, flow]

    header = ["Network", "To a mask", "Then its value", "Over the peer", "After one change"]
    header += ["After all supplies", "Flow over cut"]
    blocks = [
        f"From arrays to a mask, best of {REPEATS}. The changes are set against that time: the "
        "median of one capacity or supply with the next value, and of moving all supplies by 2% "
        "with the next mask. The last column is the time from arrays to `max_flow().to_dict()`.",
        table(header, map(line, large)),
    ]
    targets = []
    for group, (what, mean, least) in GOALS.items():
        ratios = [over_peer(row) for row in large if row["group"] == group and row["peers"]]
        targets += mean_at_least(what, ratios, mean) + each_at_least(what, ratios, least)
    changes = [row["seconds"] / row["change"] for row in large]
    targets += mean_at_least("A directed cut after one change", changes, 100)
    what = "A directed cut after all supplies have changed"
    rounds = [row["seconds"] / row["round"] for row in large if row["group"] == IMAGES]
    targets += mean_at_least(what, rounds, 2) + each_at_least(what, rounds, 1)
    if flows := [row["flow"] / row["seconds"] for row in large]:
        worst = max(flows)
        targets.append(
            Target("A flow over a cut", "2 at most", f"{worst:.2f} at worst", worst <= 2)
        )
    for row in (row for row in rows if "igraph" in row):
        targets += each_at_least("20 arcs, against igraph", [row["igraph"] / row["seconds"]], 1)
    return Report(blocks, targets)


SECTION = Section("directed", "Directed networks", measure, report)
