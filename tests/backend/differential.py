"""Every function of the backend against NetworkX's own. Run it to try another version."""

import random
import sys
from collections import Counter
from itertools import combinations, pairwise
from math import inf, isclose

import networkx as nx
import numpy as np
from dynmincut import _backend

FLOWS = [nx.flow.edmonds_karp, nx.flow.preflow_push, nx.flow.dinitz]
CAPACITIES = [
    [1, 1, 2, 3, 5],
    [1, 2, 3, 0, -1, None],
    [1, 2, 3, inf],
    [0.25, 0.5, 1, 1.5, None],
    [np.int64(1), np.int32(2), np.float32(0.5)],
    [np.uint8(1), np.uint8(2)],
]
# How a version of NetworkX reports that a backend has declined.
DECLINED = (NotImplementedError, RuntimeError)


def outcome(function, *args, **kwargs):
    try:
        result = function(*args, **kwargs)
        return list(result) if hasattr(result, "__next__") else result
    except DECLINED:
        raise
    except Exception as error:
        return error


def random_graph(rng):
    n, kind = rng.choice([0, 1, 2, 3, *range(4, 10), *range(4, 10)]), rng.randrange(4)
    graph = nx.gnp_random_graph(n, rng.choice([0.3, 0.6, 0.8, 1]), rng.randrange(10**6), kind == 0)
    graph = graph.to_directed() if kind == 1 else graph
    if rng.random() < 0.25:
        graph.add_edges_from((v, v) for v in list(graph) if rng.random() < 0.5)
    choices = rng.choice(CAPACITIES)
    for _, _, data in graph.edges(data=True):
        if (capacity := rng.choice(choices)) is not None:
            data.update(weight=capacity, capacity=capacity)
    if rng.random() < 0.3:
        graph = nx.relabel_nodes(graph, {2: "two", 3: (3,)})
    return graph


def without(graph, nodes=(), edges=()):
    return nx.restricted_view(graph, nodes, edges)


def is_connected(graph):
    return nx.is_strongly_connected(graph) if graph.is_directed() else nx.is_connected(graph)


def same_flow(graph, ours, theirs, s, t, *_):
    (value, flow), sent = ours, dict.fromkeys(graph, 0)
    assert value == theirs[0]
    assert {u: list(row) for u, row in flow.items()} == {
        u: list(row) for u, row in theirs[1].items()
    }
    for u, row in flow.items():
        for v, amount in row.items():
            assert 0 <= amount <= max(graph[u][v].get("capacity", inf), 0)
            sent[u] += amount
            sent[v] -= amount
    assert sent == dict.fromkeys(graph, 0) | {s: value, t: -value}


def same_paths(graph, ours, theirs, s, t, *_, nodes=False):
    assert len(ours) == len(theirs)
    assert all(nx.is_path(graph, path) and (path[0], path[-1]) == (s, t) for path in ours)
    pair = tuple if graph.is_directed() else frozenset
    used = [it for path in ours for it in (path[1:-1] if nodes else map(pair, pairwise(path)))]
    assert len(used) == len(set(used))


def same_edge_cut(graph, ours, theirs, *_):
    assert len(ours) == len(theirs) and not is_connected(without(graph, edges=ours))


def same_node_cut(graph, ours, theirs, *_):
    assert len(ours) == len(theirs) and not is_connected(without(graph, ours))


def same_sets(graph, ours, theirs, *_):
    assert Counter(map(frozenset, ours)) == Counter(map(frozenset, theirs))


def all_separators(graph, ours, theirs, *_):
    """Some versions of NetworkX miss a cut or give a wrong one, so this is by brute force."""
    sets = map(set, combinations(graph, len(ours[0])))
    same_sets(graph, ours, [it for it in sets if not is_connected(without(graph, it))])


def same_partition(graph, ours, theirs, *_):
    assert ours[0] == theirs[0] == nx.cut_size(graph, *ours[1], weight="weight")
    assert sorted(map(str, ours[1][0] + ours[1][1])) == sorted(map(str, graph))


def same_tree(graph, ours, theirs, *_):
    def lightest(tree, u, v):
        return min(tree.edges[edge]["weight"] for edge in pairwise(nx.shortest_path(tree, u, v)))

    assert list(ours) == list(graph) and nx.is_tree(ours)
    for u, v in combinations(graph, 2):
        assert isclose(lightest(ours, u, v), lightest(theirs, u, v))


def calls(rng):
    """The name, the arguments, the options, and what makes another answer as good."""
    ends, k = rng.choice([(0, 1), (1, 0), (0, 1), (4, 0), (0, 0)]), rng.randrange(5)
    flow = rng.choice([{}, {}, {"flow_func": rng.choice(FLOWS)}])
    cutoff = rng.choice([{}, {}, {"cutoff": rng.choice([0, 1, 1.5, 2])}])
    for name in ("maximum_flow_value", "minimum_cut", "minimum_cut_value"):
        yield name, ends, flow, None
    yield "maximum_flow", ends, flow, same_flow
    for name in ("minimum_st_edge_cut", "minimum_st_node_cut", "node_connectivity"):
        yield name, ends, flow, None
    for name in ("minimum_edge_cut", "minimum_node_cut"):
        yield name, ends[: rng.choice([1, 2, 2, 2])], flow, None
    for name in ("edge_connectivity", "local_edge_connectivity", "local_node_connectivity"):
        yield name, ends, flow | cutoff, None
    yield "edge_disjoint_paths", ends, flow | cutoff, same_paths
    yield "node_disjoint_paths", ends, flow | cutoff, lambda *it: same_paths(*it, nodes=True)
    yield "edge_connectivity", (), flow | cutoff, None
    yield "node_connectivity", (), flow, None
    yield "is_k_edge_connected", (k,), {}, None
    yield "minimum_edge_cut", (), flow, same_edge_cut
    yield "minimum_node_cut", (), flow, same_node_cut
    yield "all_node_cuts", (), {}, all_separators
    yield "k_edge_subgraphs", (k,), {}, same_sets
    yield "k_edge_components", (k,), {}, same_sets
    yield "stoer_wagner", (), {}, same_partition
    yield "gomory_hu_tree", (), flow, same_tree


def compare(graph, rng, served):
    for name, arguments, options, as_good in calls(rng):
        function = getattr(nx.connectivity, name, None) or getattr(nx.flow, name)
        try:
            ours = outcome(function, graph, *arguments, **options, backend="dynmincut")
        except DECLINED:
            continue
        served.add(name)
        theirs = outcome(function, graph, *arguments, **options)
        context = (name, arguments, options, ours, theirs)
        if isinstance(theirs, Exception) or isinstance(ours, Exception):
            assert (type(ours), str(ours)) == (type(theirs), str(theirs)), context
        elif ours != theirs:
            try:
                assert as_good is not None and type(ours) is type(theirs)
                as_good(graph, ours, theirs, *arguments)
            except AssertionError as error:
                raise AssertionError(context) from error


def follow(seeds):
    served = set()
    for seed in seeds:
        rng = random.Random(seed)
        graph = random_graph(rng)
        asked = graph.subgraph(list(graph)[:7]) if seed % 5 == 0 else graph
        for _ in range(2):
            try:
                with np.errstate(all="ignore"):
                    compare(asked, rng, served)
            except AssertionError as error:
                raise AssertionError(f"seed {seed}: {error}") from error
            edges = rng.sample(list(graph.edges), min(2, graph.number_of_edges()))
            nx.set_edge_attributes(graph, dict.fromkeys(edges[:1], 4), "capacity")
            graph.remove_edges_from(edges[1:] + [(v, u) for u, v in edges[1:]])
        assert not getattr(graph, "__networkx_cache__", None)
    assert sorted(served) == _backend.functions.__all__


if __name__ == "__main__":
    follow(range(int(sys.argv[1])))
