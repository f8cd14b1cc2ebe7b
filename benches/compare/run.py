"""What a section is given, and what it hands back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from benches.compare.inputs import Inputs
from benches.compare.measure import Figures
from benches.compare.report import Report
from benches.compare.results import Results, Row


@dataclass(frozen=True)
class Run:
    """The choices of the command line. `limit` is the seconds that a program gets for a row."""

    inputs: Inputs
    graph_patterns: list[str]
    workload_patterns: list[str]
    dynamic_mincut: Path | None
    mincut: Path | None
    lemon: Path | None
    eco: Path | None
    wcc: Path | None
    mincuts: Path | None
    akiba: Path | None
    gomory_hu: Path | None
    limit: float
    huge: bool
    earlier: Results
    results: Results
    local_vc: Path | None = None

    def graphs(self, names: Iterable[str] | None = None) -> list[str]:
        """Those of the names that were asked for; by default, of the static graphs."""
        return _matching(self.inputs.graph_names() if names is None else names, self.graph_patterns)

    def workloads(self, names: Iterable[str]) -> list[str]:
        return _matching(names, self.workload_patterns)

    def peer(self, key: str, program: Path | None, measure: Callable[[Path], Figures]) -> Figures:
        """A peer's figures: an earlier run's if they are to be reused, else measured now."""
        if key not in self.results.peers:
            if key in self.earlier.peers:
                self.results.peers[key] = self.earlier.peers[key] | {"reused": True}
            elif program is None:
                return {"failure": "absent"}
            else:
                self.results.peers[key] = measure(program)
        return self.results.peers[key]


@dataclass(frozen=True)
class Section:
    """`report` gets the section's own rows, and all results for what it sets them against."""

    name: str
    title: str
    measure: Callable[[Run], Iterator[Row]]
    report: Callable[[list[Row], Results], Report]


def _matching(names: Iterable[str], patterns: list[str]) -> list[str]:
    return [name for name in names if any(fnmatchcase(name, pattern) for pattern in patterns)]
