"""Runs ECo-Decompose and constrained-clustering, and reads what they write."""

from __future__ import annotations

import hashlib
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import IO, Any

import numpy as np

from benches.compare.inputs import Inputs, fingerprint
from benches.compare.measure import Figures, keep_to_one_core, timed
from benches.graphs import Graph, Ints

ECO_LIMIT = 60
# As for our own calls, the median of this many runs counts.
REPEATS = 3


def digest(numbers: Iterable[int]) -> str:
    """Stands for an answer in results.json, so that a reused figure is still compared."""
    return hashlib.sha256(np.fromiter(numbers, np.int64).data).hexdigest()[:16]


def digest_of_sets(sets: Iterable[Iterable[int]]) -> str:
    return digest(v for members in sorted(map(sorted, sets)) for v in (*members, -1))


def subgraphs(program: Path, inputs: Inputs, graph: Graph, k: int) -> Figures:
    def read(text: str) -> str:
        lines = (line.partition(":")[2].split() for line in text.splitlines())
        return digest_of_sets(map(int, members) for members in lines if len(members) > 1)

    return _eco([program, "-g", _eco_folder(inputs, graph), "-a", "kecc-space", "-k", k], read)


def hierarchy(program: Path, inputs: Inputs, graph: Graph) -> Figures:
    def read(text: str) -> str:
        """Two counts, each vertex's node or -1, and then rows of node, strength and parent."""
        numbers = np.array(text.split(), np.int64)
        homes, nodes = numbers[2 : 2 + graph.n], numbers[2 + graph.n :].reshape(-1, 3)
        return digest(np.r_[nodes[:, 1], 0][homes])

    return _eco([program, "-g", _eco_folder(inputs, graph), "-a", "eco-decompose-buso"], read)


def _eco(command: list[Any], read: Callable[[str], str]) -> Figures:
    """Its own clock leaves out reading but not writing, so the answer has a run to itself."""

    def seconds(*options: object) -> float:
        words = list(map(str, [*command, *options]))
        output = subprocess.check_output(words, text=True, timeout=ECO_LIMIT)
        return int(re.findall(r"excluding I/O: ([\d,]+)", output)[0].replace(",", "")) / 1e6

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "answer"
        try:
            seconds("-o", path)
            times = sorted(seconds() for _ in range(REPEATS))
        except subprocess.TimeoutExpired:
            return {"failure": f"over {ECO_LIMIT} s", "at_least": ECO_LIMIT}
        except subprocess.CalledProcessError:
            return {"failure": "crashed"}
        return {"seconds": times[REPEATS // 2], "answer": read(path.read_text())}


def _eco_folder(inputs: Inputs, graph: Graph) -> Path:
    def write(folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        arcs = np.concatenate([graph.edges[:, :2], graph.edges[:, 1::-1]])
        arcs = arcs[np.lexsort(arcs.T[::-1])]
        degrees = np.bincount(arcs[:, 0], minlength=graph.n)
        # The first number is the size of the others in bytes.
        np.r_[4, graph.n, len(arcs), degrees].astype(np.uint32).tofile(folder / "b_degree.bin")
        arcs[:, 1].astype(np.uint32).tofile(folder / "b_adj.bin")

    return inputs.file(f"{fingerprint(graph)}.eco", write)


def file_to_file(
    command: list[Any],
    limit: float,
    *,
    one_core: bool,
    output: IO[bytes] | None = None,
    environment: dict[str, str] | None = None,
) -> Figures:
    """The seconds from the program's start to its end."""
    try:
        seconds, _ = timed(
            lambda: subprocess.run(
                list(map(str, command)),
                stdout=output or subprocess.PIPE,
                # With a pipe to wait on, the end is seen at once and not by polling.
                stderr=subprocess.PIPE,
                env=environment,
                timeout=limit,
                check=True,
                preexec_fn=keep_to_one_core if one_core else None,
            )
        )
    except subprocess.TimeoutExpired:
        return {"failure": f"over {limit:.0f} s", "at_least": limit}
    except subprocess.CalledProcessError:
        return {"failure": "crashed"}
    return {"seconds": seconds}


def clusters(program: Path, edges: Path, clustering: Path, limit: float) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "clusters.csv"
        command = [
            *(program, "MincutOnly", "--edgelist", edges, "--existing-clustering", clustering),
            *("--connectedness-criterion", "1log_10(n)", "--num-processors", 1),
            *("--output-file", output, "--log-file", Path(folder) / "log", "--log-level", 0),
        ]
        figures = file_to_file(command, limit, one_core=True)
        return figures if "failure" in figures else figures | totals(read_clusters(output))


def read_clusters(path: Path) -> Ints:
    """The rows `(vertex, cluster)` under the header."""
    return np.array(path.read_text().replace(",", " ").split()[2:], np.int64).reshape(-1, 2)


def totals(rows: Ints) -> Figures:
    return {"clusters": len(np.unique(rows[:, 1])), "vertices": len(rows)}
