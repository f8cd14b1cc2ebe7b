"""NetworkX's functions with `backend="dynmincut"`, conversion included, against its own code."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from itertools import chain
from timeit import repeat
from typing import Any

from benches import graphs
from benches.compare.duel import speed_ups
from benches.compare.inputs import HEAVIEST_WEIGHT, fingerprint
from benches.compare.measure import Figures, isolated, median_run, timed
from benches.compare.parts.peers import digest, digest_of_sets
from benches.compare.parts.report import against, speed_up
from benches.compare.report import Report, duration, each_at_least, mean_at_least, outcome, table
from benches.compare.results import Results, Row
from benches.compare.run import Run, Section
from benches.graphs import Graph

# In multiples of the limit for a row.
PEER_LIMIT = 5
# The first node and the last, which are seldom neighbours.
ENDS = (0, -1)
SMALL = "about 20 edges"
# The arguments after the graph, and what has to be the same in both answers.
CALLS: dict[str, tuple[tuple[int, ...], Callable[[Any], object]]] = {
    "stoer_wagner": ((), lambda answer: answer[0]),
    "edge_connectivity": ((), int),
    "local_edge_connectivity": (ENDS, int),
    "minimum_edge_cut": ((), len),
    "is_k_edge_connected": ((3,), bool),
    "minimum_cut": (ENDS, lambda answer: digest([answer[0], *sorted(answer[1][1])])),
    "minimum_cut_value": (ENDS, int),
    "k_edge_subgraphs": ((5,), digest_of_sets),
    "k_edge_components": ((5,), digest_of_sets),
    "gomory_hu_tree": ((), lambda tree: digest(sorted(w for *_, w in tree.edges(data="weight")))),
    "maximum_flow": (ENDS, lambda answer: answer[0]),
    "maximum_flow_value": (ENDS, int),
    "minimum_st_edge_cut": (ENDS, lambda edges: digest(sorted(chain(*edges)))),
    "edge_disjoint_paths": (ENDS, len),
    "node_disjoint_paths": (ENDS, len),
    "node_connectivity": ((), int),
    "local_node_connectivity": (ENDS, int),
    "minimum_node_cut": ((), len),
    "minimum_st_node_cut": (ENDS, lambda nodes: digest(sorted(nodes))),
    "all_node_cuts": ((), digest_of_sets),
}


def prepared(name: str, graph: Graph) -> Callable[..., Any]:
    """The call, which still takes NetworkX's keywords."""
    import networkx as nx

    source = nx.empty_graph(graph.n)
    source.add_edges_from((u, v, {"weight": w, "capacity": w}) for u, v, w in graph.edges.tolist())
    function = getattr(nx, name, None) or getattr(nx.connectivity, name)
    arguments = CALLS[name][0] if CALLS[name][0] != ENDS else [end % graph.n for end in ENDS]

    def answer(**options: str) -> Any:
        result = function(source, *arguments, **options)
        return list(result) if isinstance(result, Iterator) else result

    return answer


def call(name: str, graph: Graph, backend: str) -> Figures:
    answer = partial(prepared(name, graph), backend=backend)
    if backend == "dynmincut":
        answer()
    seconds, result = median_run(lambda: timed(answer), lambda run: run[0], 1)
    return {"seconds": seconds, "answer": str(CALLS[name][1](result))}


def under_priority(name: str, graph: Graph) -> Row:
    import networkx as nx

    answer, runs = prepared(name, graph), []
    for priority in ([], ["dynmincut"]):
        nx.config.backend_priority.algos = nx.config.backend_priority.generators = priority
        seconds = min(repeat(answer, number=10, repeat=5)) / 10
        runs.append({"seconds": seconds, "answer": str(CALLS[name][1](answer()))})
    nx.config.backend_priority.algos = nx.config.backend_priority.generators = []
    return against(runs[0], runs[1]["seconds"], runs[1]["answer"])


def dispatch_seconds() -> float:
    """What any call takes longer once a backend is installed, be it used or not."""
    import networkx as nx

    graph, function = nx.Graph(), nx.is_empty
    calls = (partial(it, graph) for it in (function, function.orig_func))
    dispatched, plain = (min(repeat(it, number=10_000, repeat=5)) / 10_000 for it in calls)
    return dispatched - plain


def measure(run: Run) -> Iterator[Row]:
    if not find_spec("networkx"):
        return
    edges, rng = run.inputs.size(10_000), run.inputs.rng("backend")
    shapes = {
        "power-law": graphs.power_law(edges // 5, 5, rng),
        "delaunay": graphs.delaunay(edges // 3, rng),
        SMALL: graphs.delaunay(10, rng),
    }
    limit = PEER_LIMIT * run.limit
    for shape in run.graphs(shapes):
        graph = shapes[shape].reweighted(HEAVIEST_WEIGHT, run.inputs.rng(shape))
        for name in run.workloads(CALLS):
            if shape == SMALL:
                yield {"graph": shape, "workload": name} | under_priority(name, graph)
                continue

            def theirs(_: object, name: str = name, graph: Graph = graph) -> Figures:
                figures = isolated(call, name, graph, "networkx", limit=limit)
                is_late = figures.get("failure", "").startswith("over")
                return figures | ({"at_least": limit} if is_late else {})

            peer = run.peer(f"networkx {name} {fingerprint(graph)}", run.inputs.cache, theirs)
            ours = call(name, graph, "dynmincut")
            yield {"graph": shape, "workload": name} | against(
                peer, ours["seconds"], ours["answer"]
            )
    for name in run.graphs(["dispatch"]):
        yield {"graph": name, "workload": "", "dispatch": dispatch_seconds()}


def report(rows: list[Row], _: Results) -> Report:
    calls = [row for row in rows if "dispatch" not in row]
    lines = [
        [
            f"`{row['workload']}`, {row['graph']}",
            duration(row["seconds"]),
            outcome(row["peer"]),
            speed_up(row),
        ]
        for row in calls
    ]
    blocks = [
        "On 10,000 edges with weights from 1 to 100, and under the priority on 20. Every call "
        "reads the graph anew.",
        table(["Call", "dynmincut", "NetworkX", "Speed-up"], lines),
    ]
    for row in (row for row in rows if "dispatch" in row):
        blocks.append(f"With a backend installed, any call takes {duration(row['dispatch'])} more.")
    what = "The NetworkX backend"
    large = speed_ups([row for row in calls if row["graph"] != SMALL])
    small = speed_ups([row for row in calls if row["graph"] == SMALL])
    targets = mean_at_least(what, large, 50) + each_at_least(what, large, 3)
    return Report(blocks, targets + each_at_least(f"{what} on {SMALL}", small, 1))


SECTION = Section("networkx", "The NetworkX backend", measure, report)
