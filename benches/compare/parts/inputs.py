"""Whole graphs with their values of k, their Leiden clusterings, and the files that hold them."""

from __future__ import annotations

import random
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.random import Generator

from benches.compare.inputs import Inputs, read_graph
from benches.compare.run import Run
from benches.graphs import Graph, Ints, communities, delaunay

# Name: the file in static/, and the values of k.
REAL_GRAPHS = {
    "ca-AstroPh": ("ca-AstroPh.txt.gz", (3, 10, 30)),
    "email-Enron": ("email-Enron.txt.gz", (3, 10)),
    "musae-github": ("musae-github_edges.csv", (3,)),
    "com-dblp": ("com-dblp.csv.gz", (3, 10, 20)),
    "cnr-2000": ("cnr-2000.graph.gz", (3, 10, 30)),
    "luxembourg": ("luxembourg.osm.graph", (2,)),
    "vibrobox": ("vibrobox.graph", (12,)),
}
GENERATED_GRAPHS = {
    "communities": (communities, (3, 6)),
    "delaunay": (delaunay, (4,)),
}
CLUSTERED = ("ca-AstroPh", "email-Enron", "com-dblp", "cnr-2000", "communities")
LEIDEN = {
    "cpm": {"objective_function": "CPM", "resolution": 0.01},
    "modularity": {"objective_function": "modularity"},
}


def graph_names(run: Run) -> list[str]:
    return run.graphs(REAL_GRAPHS if run.inputs.data else GENERATED_GRAPHS)


def graphs_with_k(run: Run) -> Iterator[tuple[str, str, int]]:
    """The chosen rows, as the graph's name, the workload's name and k."""
    for name in graph_names(run):
        by_workload = {f"k={k}": k for k in (REAL_GRAPHS | GENERATED_GRAPHS)[name][1]}
        for workload in run.workloads(by_workload):
            yield name, workload, by_workload[workload] * run.inputs.mean_weight()


def whole_graph(inputs: Inputs, name: str) -> Graph:
    """With all its components, unlike the graphs of the other sections."""

    def build(rng: Generator) -> Graph:
        if inputs.data is None:
            return GENERATED_GRAPHS[name][0](inputs.size(50_000), rng)
        return read_graph(inputs.data / "static" / REAL_GRAPHS[name][0])

    return inputs.cached(f"{name}-whole", build)


def leiden(inputs: Inputs, name: str, method: str) -> Ints:
    """The cluster of each vertex."""

    def build(rng: Generator) -> Ints:
        import igraph

        graph = whole_graph(inputs, name)
        igraph.set_random_number_generator(random.Random(int(rng.integers(2**32))))
        found = igraph.Graph(graph.n, graph.edges[:, :2]).community_leiden(**LEIDEN[method])
        return np.array(found.membership)

    return inputs.cached(f"{name}.{method}", build)


def edge_file(inputs: Inputs, name: str) -> Path:
    def write(path: Path) -> None:
        columns = ["source", "target", "weight"][: 3 if inputs.weights else 2]
        _write_rows(path, "\t".join(columns), whole_graph(inputs, name).edges[:, : len(columns)])

    return inputs.file(f"{name}.edges.tsv", write)


def clustering_file(inputs: Inputs, name: str, method: str) -> Path:
    def write(path: Path) -> None:
        clusters = leiden(inputs, name, method)
        rows = np.column_stack([np.arange(len(clusters)), clusters])
        _write_rows(path, "node_id\tcluster_id", rows)

    return inputs.file(f"{name}.{method}.tsv", write)


def _write_rows(path: Path, header: str, rows: Ints) -> None:
    """With a header, because the peer skips each file's first line."""
    line = "\t".join(["%d"] * rows.shape[1]) + "\n"
    path.write_text(header + "\n" + line * len(rows) % tuple(rows.ravel().tolist()))
