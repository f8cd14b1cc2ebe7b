"""Tries calls under ever looser caps on the address space, each time in a forked child.

`python memory_ladder.py SIDE FACTOR [CALL...]` prints a line for each call, with what happened at
each cap until it succeeded. The graph is a torus of that side, and each cap leaves FACTOR times the
room of the last. With `--thread` first, each call runs in a thread that starts under the cap.
"""

import ctypes
import os
import pickle  # noqa: F401 (the calls use it)
import sys
import tempfile
import threading
from pathlib import Path

import dynmincut as dmc
import families
import numpy as np

# The guard keeps this much free for the small allocations that it is not asked about.
LEAST_ROOM = 2 << 20

MMAP_THRESHOLD, ARENA_MAX = -3, -8

# Each gives a small result, which must be the same after a refusal as without one.
CALLS = {
    "from_array": "dmc.DynamicMinCut(edges).num_edges",
    "from_sparse_labels": "dmc.DynamicMinCut(far_edges).num_edges",
    "from_rows": "dmc.DynamicMinCut(zip(*columns)).num_edges",
    "from_floats": "dmc.DynamicMinCut(edges, floats).num_edges",
    "from_names": "dmc.DynamicMinCut(names).degree('v1')",
    "apply_names": "g.apply(names, times).tolist()",
    "read_names": "dmc.read_graph(named_path).num_edges",
    "read_document": "dmc.read_graph(document_path).num_edges",
    "from_graph": "dmc.DynamicMinCut(g).num_edges",
    "read_graph": "dmc.read_graph(path).num_edges",
    "read_updates": "len(dmc.read_updates(path))",
    "copy": "g.copy().num_edges",
    "pickle": "pickle.loads(pickle.dumps(g)).num_edges",
    "vertices": "len(g.vertices())",
    "edges": "len(g.edges())",
    "apply": "g.apply(rows, times).tolist()",
    "apply_floats": "g.apply(rows / 1, times).tolist()",
    "rescale": "g.set_weight(0, 1, 0.5) or g.min_cut_value()",
    "min_cut": "len(g.min_cut().other)",
    "balanced": "len(g.min_cut(balanced=True).side)",
    "count_min_cuts": "g.count_min_cuts()",
    "min_cuts": "next(g.min_cuts()).value",
    "cactus": "len(g.cactus().nodes)",
    "connectivity": "g.connectivity(0, far)",
    "cut_between": "len(g.cut_between(0, far).other)",
    "cut_between_sets": "len(g.cut_between_sets(range(side), range(far, far + side)).side)",
    "repair": "[g.set_weight(0, far, w) or g.cut_between_sets(*halves).value for w in (1, 2)]",
    "network": "dmc.FlowNetwork(edges, floats, supply=supply).min_cut().mask(far).sum()",
    "split_network": "len(dmc.FlowNetwork(edges, vertex_capacities=1).min_cut([0], [far]).other)",
    "network_copies": "len(pickle.loads(pickle.dumps(n.copy())).edges())",
    "network_updates": "n.set_capacities(rows, 0.5) or n.set_supply(loads) or n.num_edges",
    "flow": "len((flow := n.max_flow()).paths()) > 0 < len(flow.to_dict()['u'])",
    "outages": "len(list(g.cuts_up_to(3, sources=[0, far], sizes=loads)))",
    "cuts_up_to": "len(list(g.cuts_up_to(3)))",
    "vertex_connectivity": "g.vertex_connectivity() + len(g.min_vertex_cut().other)",
    "vertex_cut_between": "len(g.min_vertex_cut(range(side), range(far, far + side)).other)",
    "vertex_cuts_up_to": "len(list(g.vertex_cuts_up_to(3, sizes=loads)))",
    "worst_outages": "next(g.worst_outages(4, sources=[0, far], sizes=loads)).size",
    "without": "what_if(g, edges[::2], range(far // 2))",
    "set_weights": "g.set_weights(edges, floats) or g.degree(0)",
    "component_of": "len(g.component_of(0))",
    "cut_table": "len(dmc.cut_table(g.cuts_up_to(4), edges)['row'])",
    "grow": "any(map(g.add_vertex, range(-far, 0))) or g.num_vertices",
    "components": "len(g.components())",
    "subgraph": "g.subgraph(range(far)).num_edges",
    "k_edge_subgraphs": "len(g.k_edge_subgraphs(4))",
    "hierarchy": "len(pickle.loads(pickle.dumps(g.hierarchy())).strengths)",
    "cut_tree": "len(pickle.loads(pickle.dumps(g.cut_tree())).edges)",
    "cut_tree_queries": "(t := g.cut_tree()).connectivity(*edges.T[:2]).sum() + len(t.side(0, 1))",
    "watch": "len(list(g.watch_subgraphs(4)))",
    "changes": "len(g.watch_subgraphs(4).changes())",
    "clusters": "len(dmc.well_connected_clusters(g, [range(far)], threshold=2))",
    "float_subgraph": "f.subgraph(range(far)).num_edges",
    "float_subgraphs": "len(f.k_edge_subgraphs(3)) + len(f.watch_subgraphs(3))",
    "float_hierarchy": "len(f.hierarchy().levels)",
    "float_cut_tree": "dmc.DynamicMinCut(edges, np.where(edges.min(1), 1 / 3, 1e-30)).cut_tree()",
    "track": "dmc.track(updates, graph=g, window=5, k=4).largest_sizes.tolist()",
    "members": "len(dmc.track(updates, graph=g, k=4, members=True).members['time'])",
}

# These make very many small sets. In a new thread, each allocation for one can take a page.
SMALL_SETS = {
    "many_subgraphs": "len(pairs.k_edge_subgraphs(9))",
    "many_tree_components": "len(pairs_tree.components(9))",
    "many_levels": "len(pairs.hierarchy().subgraphs(9))",
    "many_watched": "len(list(pairs.watch_subgraphs(9)))",
    "many_clusters": "len(dmc.well_connected_clusters(pairs, [range(far)], threshold=4))",
    "many_apart": "len(apart.components())",
}
CALLS |= SMALL_SETS


def what_if(graph, edges, vertices):
    with graph.without(edges, vertices):
        inside = graph.num_edges
    return inside, graph.num_edges


def make_names(side, folder):
    edges = families.torus_array(side)
    path = Path(folder, "torus.txt")
    columns = edges.T.tolist()
    path.write_text("".join(map("{} {}\n".format, *columns)))
    floats, times = np.where(np.arange(len(edges)) % 2, 1.0, 1e20), np.zeros(len(edges), int)
    floats[0] = 1 / 3
    names = np.array([(f"v{u}", f"v{v}", 1) for u, v in edges.tolist()], "O,O,i8")
    named_path, document_path = Path(folder, "named.txt"), Path(folder, "torus.graphml")
    named_path.write_text("".join(map("v{} v{}\n".format, *columns)))
    elements = "".join(map('<edge source="{}" target="{}"/>\n'.format, *columns))
    document_path.write_text(f"<graphml><graph>{elements}</graph></graphml>")
    supply = np.random.default_rng(1).integers(-3, 4, side * side)
    # A thread that had ended would leave its arena to the next one.
    is_paired = edges[:, 0] // 2 == edges[:, 1] // 2
    pairs = dmc.DynamicMinCut(edges, np.where(is_paired, 9 + edges[:, 0] % 5, 1), threads=1)
    pairs_tree, apart = pairs.cut_tree(), dmc.DynamicMinCut(edges[is_paired])
    return {
        **globals(),
        **locals(),
        "g": dmc.DynamicMinCut(edges),
        "f": dmc.DynamicMinCut(edges, floats),
        "n": dmc.FlowNetwork(edges, directed=False, supply=supply),
        "far": side * side // 2,
        "halves": np.arange(side * side // 2 * 2).reshape(2, -1),
        "loads": dict.fromkeys(range(side * side), 0.5),
        "far_edges": edges * 10**9,
        "rows": np.c_[edges + side * side, times + 1],
        "updates": dmc.Updates(*edges.T, time=times),
    }


def in_new_thread(code, names):
    """With little address space, glibc can give a new thread no arena of its own."""
    outcome = []

    def run():
        try:
            outcome.append(eval(code, names))
        except BaseException as error:
            outcome.append(error)

    threading.stack_size(1 << 20)
    thread = threading.Thread(target=run)
    thread.start()
    thread.join()
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]


def attempt(code, names, room, run):
    """Runs the code in a child, and again without the cap if it was refused."""
    import resource  # Windows has none, and reads this file for `CALLS`.

    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            with open("/proc/self/statm") as pages:
                used = int(pages.read().split()[0]) * resource.getpagesize()
            limits = resource.getrlimit(resource.RLIMIT_AS)
            resource.setrlimit(resource.RLIMIT_AS, (used + room, limits[1]))
            try:
                outcome = f"ok {run(code, names)}"
            except (MemoryError, dmc.FormatError):
                resource.setrlimit(resource.RLIMIT_AS, limits)
                outcome = f"refused {eval(code, names)}"
        except BaseException as error:
            outcome = f"{type(error).__name__} -"
        os.write(writer, outcome.encode())
        os._exit(0)
    os.close(writer)
    with open(reader) as pipe:
        outcome = pipe.read()
    os.waitpid(child, 0)
    return (outcome or "aborted -").split(" ", 1)


def climb(side, factor, calls, run=eval):
    # Otherwise glibc keeps what is freed, and a call finds more room than the cap means to leave.
    ctypes.CDLL(None).mallopt(MMAP_THRESHOLD, 1 << 17)
    if run is eval:
        ctypes.CDLL(None).mallopt(ARENA_MAX, 1)
    with tempfile.TemporaryDirectory() as folder:
        names = make_names(side, folder)
        for call in calls:
            room, steps = LEAST_ROOM, []
            while not steps or (steps[-1][0] != "ok" and room < 1 << 32):
                steps.append(attempt(CALLS[call], names, room, run))
                room = int(room * factor)
            answer = steps[-1][1]
            print(
                call,
                *(what if seen in (answer, "-") else "wrong" for what, seen in steps),
                flush=True,
            )


if __name__ == "__main__":
    run = in_new_thread if sys.argv[1] == "--thread" else eval
    side, factor, *calls = sys.argv[1 + (run is not eval) :]
    climb(int(side), float(factor), calls or CALLS, run)
