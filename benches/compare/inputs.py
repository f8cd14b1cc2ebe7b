"""The graphs and streams of the comparison, real or generated, with a cache on disk."""

from __future__ import annotations

import gzip
import hashlib
import pickle
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar, cast

import numpy as np
from numpy.random import Generator

from benches import graphs
from benches.compare import workloads
from benches.compare.workloads import Workload
from benches.graphs import Graph, Ints

T = TypeVar("T")

HEAVIEST_WEIGHT = 100

# Name: the file in static/, and the k of the k-core to take.
REAL_GRAPHS = {
    "cnr-2000": ("cnr-2000.graph.gz", 1),
    "cnr-2000-core10": ("cnr-2000.graph.gz", 10),
    "com-dblp": ("com-dblp.csv.gz", 1),
    "com-dblp-core10": ("com-dblp.csv.gz", 10),
    "luxembourg": ("luxembourg.osm.graph", 1),
    "vibrobox": ("vibrobox.graph", 1),
    "cs4": ("cs4.graph", 1),
    "bcsstk29": ("bcsstk29.graph", 1),
    "delaunay_n16": ("delaunay_n16.graph", 1),
    "email-Enron-core10": ("email-Enron.txt.gz", 10),
    "ca-AstroPh-core20": ("ca-AstroPh.txt.gz", 20),
    "musae-github-core10": ("musae-github_edges.csv", 10),
}
GENERATED_GRAPHS: dict[str, Callable[[int, Generator], Graph]] = {
    "delaunay": graphs.delaunay,
    "power-law": lambda n, rng: graphs.power_law(n, 8, rng).core(8),
    "torus": lambda n, _: graphs.mesh((int(n**0.5) // 2,) * 2, wrap=True),
    "ring-of-cliques": lambda n, _: graphs.ring_of_cliques(n // 50, 10),
}

# Name: the file in temporal/, the places of u, v, weight and time in its rows, and a window.
DAY = 86_400
REAL_STREAMS = {
    "ant-colony1": ("insecta-ant-colony1.edges", (0, 1, 2, 3), 3),
    "ant-colony3": ("insecta-ant-colony3.edges", (0, 1, 2, 3), 3),
    "ant-colony5": ("insecta-ant-colony5.edges", (0, 1, 2, 3), 3),
    "aves-weaver": ("aves-weaver-social.edges", (0, 1, None, 2), 3),
    "workplace": ("ia-workplace-contacts.csv", (0, 1, None, 2), 7 * DAY),
    "SFHH": ("SFHH_conference.csv", (1, 2, None, 0), DAY),
    "hospital": ("detailed_list_of_contacts_Hospital.dat_.gz", (1, 2, None, 0), DAY),
    "infectious": ("out.sociopatterns-infectious", (0, 1, 2, 3), 3600),
    "CollegeMsg": ("CollegeMsg.txt", (0, 1, None, 2), 7 * DAY),
    "email-Eu-core": ("email-Eu-core-temporal.txt.gz", (0, 1, None, 2), 30 * DAY),
}
# Name: vertices, heaviest weight, rows.
GENERATED_STREAMS = {"generated-colony": (100, 20, 50_000), "generated-contacts": (1000, 1, 50_000)}
GENERATED_DAYS = 40


@dataclass(frozen=True)
class Stream:
    """Rows `(u, v, weight, time)` on 0..n-1, in time order and without loops."""

    n: int
    rows: Ints
    window: int


@dataclass(frozen=True)
class Inputs:
    """Builds each input once for a seed, and keeps it under `cache`."""

    data: Path | None
    cache: Path
    seed: int
    quick: bool
    # The range of the random weights for every graph that has none.
    weights: tuple[int, int] | None = None

    def graph_names(self) -> list[str]:
        return list(REAL_GRAPHS if self.data else GENERATED_GRAPHS)

    def stream_names(self) -> list[str]:
        return list(REAL_STREAMS if self.data else GENERATED_STREAMS)

    def size(self, full: int) -> int:
        """A count of vertices, edges or updates, made smaller in quick mode."""
        return full // 50 if self.quick else full

    def mean_weight(self) -> int:
        """The factor on a k that was chosen for a graph without weights."""
        return sum(self.weights or (1, 1)) // 2

    def rng(self, name: str) -> Generator:
        return np.random.default_rng([self.seed, zlib.crc32(name.encode())])

    def sized(self, family: str, edges: int) -> Graph:
        return self.cached(
            f"{family}-{edges}", lambda rng: graphs.GROWTH_FAMILIES[family](edges, rng)
        )

    def cached(self, name: str, build: Callable[[Generator], T]) -> T:
        def write(path: Path) -> None:
            rng = self.rng(name)
            built: object = build(rng)
            if self.weights and isinstance(built, Graph) and (built.edges[:, 2] <= 2).all():
                built = built.reweighted(self.weights[1], rng, self.weights[0])
            path.write_bytes(pickle.dumps(built, pickle.HIGHEST_PROTOCOL))

        return cast("T", pickle.loads(self.file(f"{name}.pickle", write).read_bytes()))

    def file(self, name: str, write: Callable[[Path], None]) -> Path:
        """The cached file or folder of that name. `write` makes it if it is missing."""
        weights = "".join(f"-{weight}" for weight in self.weights or ())
        path = self.cache / f"seed-{self.seed}{'-quick' * self.quick}{weights}" / name
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            # An interrupted run must not leave half a file under the real name.
            unfinished = path.with_name(f"{name}.part")
            write(unfinished)
            unfinished.replace(path)
        return path

    def metis_file(self, graph: Graph) -> Path:
        return self.file(f"{fingerprint(graph)}.graph", graph.write_metis)

    def graph(self, name: str, *, weighted: bool = False) -> Graph:
        if weighted:
            return self.graph(name).reweighted(HEAVIEST_WEIGHT, self.rng(f"{name}-w"))

        def build(rng: Generator) -> Graph:
            if self.data is None:
                return GENERATED_GRAPHS[name](self.size(50_000), rng).largest_component()
            file, k = REAL_GRAPHS[name]
            return read_graph(self.data / "static" / file).core(k).largest_component()

        return self.cached(name, build)

    def workload(self, graph: str, name: str, *, weighted: bool = False) -> Workload:
        recipe = (workloads.MAIN | workloads.WORST)[name]
        return self.cached(
            f"{graph}{'-w' * weighted}.{name}",
            lambda rng: recipe(self.graph(graph, weighted=weighted), rng),
        )

    def stream(self, name: str) -> Stream:
        def build(rng: Generator) -> Stream:
            if self.data is None:
                n, heaviest, rows = GENERATED_STREAMS[name]
                return random_stream(n, heaviest, self.size(rows), rng)
            file, columns, window = REAL_STREAMS[name]
            return _read_stream(self.data / "temporal" / file, columns, window)

        return self.cached(name, build)


def fingerprint(graph: Graph, *arrays: Ints) -> str:
    digest = hashlib.sha256(str(graph.n).encode())
    for array in (graph.edges, *arrays):
        digest.update(np.ascontiguousarray(array).data)
    return digest.hexdigest()[:16]


def random_stream(n: int, heaviest: int, rows: int, rng: Generator) -> Stream:
    u = rng.integers(0, n, rows)
    v = (u + rng.integers(1, n, rows)) % n
    days = np.arange(rows) * GENERATED_DAYS // rows
    weights = rng.integers(1, heaviest + 1, rows)
    return Stream(n, np.column_stack([u, v, weights, days]), GENERATED_DAYS // 4)


def _lines(path: Path) -> list[list[str]]:
    """The fields of each line but comments and headers. The files are known, so this will do."""
    content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    lines = (line.split() for line in content.decode().replace(",", " ").splitlines())
    return [fields for fields in lines if not fields or fields[0].isdigit()]


def _renumbered(ends: Ints) -> tuple[int, Ints]:
    labels, ids = np.unique(ends, return_inverse=True)
    return len(labels), ids.reshape(ends.shape)


def read_graph(path: Path) -> Graph:
    lines = _lines(path)
    if ".graph" not in path.suffixes:
        n, ends = _renumbered(np.array(lines, np.int64))
        return Graph.from_pairs(n, *ends.T)
    n = int(lines[0][0])
    lists = lines[1 : n + 1]
    tails = np.repeat(np.arange(n), [len(fields) for fields in lists])
    return Graph.from_pairs(n, tails, [int(head) - 1 for fields in lists for head in fields])


def _read_stream(path: Path, columns: tuple[int | None, ...], window: int) -> Stream:
    rows = np.array(
        [[1 if at is None else int(fields[at]) for at in columns] for fields in _lines(path)]
    )
    rows = rows[rows[:, 0] != rows[:, 1]]
    n, rows[:, :2] = _renumbered(rows[:, :2])
    return Stream(n, rows[np.argsort(rows[:, 3], kind="stable")], window)
